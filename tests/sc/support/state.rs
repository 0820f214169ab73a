//! The state tables of SC section 6.2, with the initial values of OpenGL 1.3 section 6.2.

use super::*;

/// How a variable converts when it is queried as another type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A boolean, an integer or a token.
    Whole,
    /// Rounded to an integer.
    Real,
    /// A colour, normal or depth: spread over the integers.
    Fraction,
    /// An unsigned mask. Only its low bits, those of the stencil buffer, have an initial value.
    Mask,
}

/// A variable that glGetBooleanv, glGetIntegerv and glGetFloatv return.
pub struct Variable {
    pub name: u32,
    pub kind: Kind,
    /// Empty if the host decides.
    pub initial: &'static [f64],
}

macro_rules! variables {
    ($($name:ident $kind:ident [$($value:expr),*];)*) => {
        &[$(Variable { name: $name, kind: Kind::$kind, initial: &[$($value as f64),*] }),*]
    };
}

#[allow(clippy::unnecessary_cast, reason = "the table mixes tokens and numbers")]
pub const VARIABLES: &[Variable] = variables! {
    // Table 6.3
    CURRENT_COLOR Fraction [1, 1, 1, 1];
    CURRENT_TEXTURE_COORDS Real [0, 0, 0, 1];
    CURRENT_NORMAL Fraction [0, 0, 1];
    CURRENT_RASTER_COLOR Fraction [1, 1, 1, 1];
    CURRENT_RASTER_TEXTURE_COORDS Real [0, 0, 0, 1];
    // Table 6.4
    CLIENT_ACTIVE_TEXTURE Whole [TEXTURE0];
    VERTEX_ARRAY_SIZE Whole [4];
    VERTEX_ARRAY_STRIDE Whole [0];
    VERTEX_ARRAY_TYPE Whole [FLOAT];
    NORMAL_ARRAY_STRIDE Whole [0];
    NORMAL_ARRAY_TYPE Whole [FLOAT];
    COLOR_ARRAY_SIZE Whole [4];
    COLOR_ARRAY_STRIDE Whole [0];
    COLOR_ARRAY_TYPE Whole [FLOAT];
    TEXTURE_COORD_ARRAY_SIZE Whole [4];
    TEXTURE_COORD_ARRAY_STRIDE Whole [0];
    TEXTURE_COORD_ARRAY_TYPE Whole [FLOAT];
    // Table 6.5
    MODELVIEW_MATRIX Real [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    PROJECTION_MATRIX Real [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    VIEWPORT Whole [0, 0, SIDE, SIDE];
    DEPTH_RANGE Fraction [0, 1];
    MODELVIEW_STACK_DEPTH Whole [1];
    PROJECTION_STACK_DEPTH Whole [1];
    MATRIX_MODE Whole [MODELVIEW];
    // Tables 6.6 and 6.7
    SHADE_MODEL Whole [SMOOTH];
    LIGHT_MODEL_AMBIENT Fraction [0.2, 0.2, 0.2, 1];
    // Table 6.8
    POINT_SIZE Real [1];
    LINE_WIDTH Real [1];
    LINE_STIPPLE_PATTERN Whole [0xFFFF];
    LINE_STIPPLE_REPEAT Whole [1];
    CULL_FACE_MODE Whole [BACK];
    FRONT_FACE Whole [CCW];
    POLYGON_OFFSET_FACTOR Real [0];
    POLYGON_OFFSET_UNITS Real [0];
    // Tables 6.10 and 6.11
    TEXTURE_BINDING_2D Whole [0];
    ACTIVE_TEXTURE Whole [TEXTURE0];
    // Table 6.12
    SCISSOR_BOX Whole [0, 0, SIDE, SIDE];
    ALPHA_TEST_FUNC Whole [ALWAYS];
    ALPHA_TEST_REF Fraction [0];
    STENCIL_FUNC Whole [ALWAYS];
    STENCIL_VALUE_MASK Mask [0xFF];
    STENCIL_REF Whole [0];
    STENCIL_FAIL Whole [KEEP];
    STENCIL_PASS_DEPTH_FAIL Whole [KEEP];
    STENCIL_PASS_DEPTH_PASS Whole [KEEP];
    DEPTH_FUNC Whole [LESS];
    BLEND_SRC Whole [ONE];
    BLEND_DST Whole [ZERO];
    // Table 6.13
    COLOR_WRITEMASK Whole [1, 1, 1, 1];
    DEPTH_WRITEMASK Whole [1];
    STENCIL_WRITEMASK Mask [0xFF];
    COLOR_CLEAR_VALUE Fraction [0, 0, 0, 0];
    DEPTH_CLEAR_VALUE Fraction [1];
    STENCIL_CLEAR_VALUE Whole [0];
    // Table 6.14
    UNPACK_ALIGNMENT Whole [4];
    PACK_ALIGNMENT Whole [4];
    // Table 6.16
    PERSPECTIVE_CORRECTION_HINT Whole [DONT_CARE];
    POINT_SMOOTH_HINT Whole [DONT_CARE];
    LINE_SMOOTH_HINT Whole [DONT_CARE];
    // Table 6.17, with the default limits
    MAX_LIGHTS Whole [2];
    MAX_MODELVIEW_STACK_DEPTH Whole [32];
    MAX_PROJECTION_STACK_DEPTH Whole [4];
    SUBPIXEL_BITS Whole [];
    MAX_TEXTURE_SIZE Whole [2048];
    MAX_LIST_NESTING Whole [4];
    MAX_VIEWPORT_DIMS Whole [];
    ALIASED_POINT_SIZE_RANGE Real [];
    SMOOTH_POINT_SIZE_RANGE Real [];
    SMOOTH_POINT_SIZE_GRANULARITY Real [];
    ALIASED_LINE_WIDTH_RANGE Real [];
    SMOOTH_LINE_WIDTH_RANGE Real [];
    SMOOTH_LINE_WIDTH_GRANULARITY Real [];
    MAX_ELEMENTS_INDICES Whole [];
    MAX_ELEMENTS_VERTICES Whole [];
    MAX_TEXTURE_UNITS Whole [2];
    // Table 6.18, for the harness's surface
    RED_BITS Whole [8];
    GREEN_BITS Whole [8];
    BLUE_BITS Whole [8];
    ALPHA_BITS Whole [8];
    DEPTH_BITS Whole [24];
    STENCIL_BITS Whole [8];
    // Table 6.19
    LIST_BASE Whole [0];
};

/// What glEnable takes. All start disabled.
#[rustfmt::skip]
pub const CAPABILITIES: [u32; 19] = [
    NORMALIZE, RESCALE_NORMAL, LIGHTING, COLOR_MATERIAL, LIGHT0, LIGHT1, POINT_SMOOTH, LINE_SMOOTH,
    LINE_STIPPLE, CULL_FACE, POLYGON_OFFSET_FILL, POLYGON_STIPPLE, TEXTURE_2D, SCISSOR_TEST,
    ALPHA_TEST, STENCIL_TEST, DEPTH_TEST, BLEND, SHARED_TEXTURE_PALETTE_EXT,
];
pub const ARRAYS: [u32; 4] = [VERTEX_ARRAY, NORMAL_ARRAY, COLOR_ARRAY, TEXTURE_COORD_ARRAY];
pub const POINTERS: [u32; 4] =
    [VERTEX_ARRAY_POINTER, NORMAL_ARRAY_POINTER, COLOR_ARRAY_POINTER, TEXTURE_COORD_ARRAY_POINTER];
pub const MATERIAL_NAMES: [u32; 5] = [AMBIENT, DIFFUSE, SPECULAR, EMISSION, SHININESS];
pub const LIGHT_NAMES: [u32; 4] = [AMBIENT, DIFFUSE, SPECULAR, POSITION];
pub const TEXTURE_NAMES: [u32; 4] =
    [TEXTURE_MIN_FILTER, TEXTURE_MAG_FILTER, TEXTURE_WRAP_S, TEXTURE_WRAP_T];

/// What glIsEnabled takes.
pub fn switches() -> Vec<u32> {
    [&CAPABILITIES[..], &ARRAYS].concat()
}

/// What glGetBooleanv, glGetIntegerv and glGetFloatv take.
pub fn names() -> Vec<u32> {
    VARIABLES.iter().map(|variable| variable.name).chain(switches()).collect()
}

/// All that can be queried without changing the active units, by query and name.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot(Vec<Row>);

type Row = (&'static str, u32, Vec<f32>);

pub fn snapshot() -> Snapshot {
    let real = |bytes: &[u8]| -> Vec<f32> { bytes.iter().map(|&byte| f32::from(byte)).collect() };
    let mut rows = Vec::new();
    let shared = string(EXTENSIONS).contains("shared_texture_palette");
    let offered = |&name: &u32| shared || name != SHARED_TEXTURE_PALETTE_EXT;
    for name in names().into_iter().filter(offered) {
        rows.push(("get", name, written(|out| glGetFloatv(name, out))));
    }
    for name in POINTERS {
        rows.push(("pointer", name, real(&pointer(name).to_ne_bytes())));
    }
    for name in MATERIAL_NAMES {
        rows.push(("material", name, written(|out| glGetMaterialfv(FRONT, name, out))));
    }
    for name in LIGHT_NAMES {
        rows.push(("light", name, [light(LIGHT0, name), light(LIGHT1, name)].concat()));
    }
    for name in TEXTURE_NAMES {
        rows.push(("texture", name, vec![texture_parameter(name) as f32]));
    }
    rows.push(("environment", TEXTURE_ENV_MODE, vec![environment_mode() as f32]));
    rows.push(("environment", TEXTURE_ENV_COLOR, environment_color().to_vec()));
    for target in [TEXTURE_2D, SHARED_TEXTURE_PALETTE_EXT].into_iter().filter(offered) {
        let format = palette_parameter(target, COLOR_TABLE_FORMAT_EXT);
        rows.push(("palette format", target, vec![format as f32]));
        rows.push(("palette", target, real(&palette_bytes(target, RGBA))));
    }
    let mut stipple = [0; 256];
    glGetPolygonStipple(&mut stipple);
    let lines = stipple.chunks(integer(PACK_ALIGNMENT).max(4) as usize).take(32);
    rows.push(("stipple", POLYGON_STIPPLE, lines.flat_map(|line| real(&line[..4])).collect()));
    Snapshot(rows)
}

impl Snapshot {
    /// The variables that differ in `later`, each as its query and name.
    pub fn changed(&self, later: &Self) -> Vec<(&'static str, u32)> {
        self.differences(later).map(|(row, _)| (row.0, row.1)).collect()
    }

    /// The same in words, with both values.
    pub fn changes(&self, later: &Self) -> Vec<String> {
        let describe = |((query, name, old), new): (&Row, &Row)| {
            format!("{query} {name:#06x}: {old:?} became {:?}", new.2)
        };
        self.differences(later).map(describe).collect()
    }

    fn differences<'a>(&'a self, later: &'a Self) -> impl Iterator<Item = (&'a Row, &'a Row)> {
        let bits = |row: &Row| row.2.iter().map(|value| value.to_bits()).collect::<Vec<_>>();
        self.0.iter().zip(&later.0).filter(move |(old, new)| old != new && bits(old) != bits(new))
    }
}
