//! What later versions and extensions add to OpenGL 1.1's state, where that would change the picture
//! and a function of OpenGL 1.1 can reset it.
//!
//! @relation(DR-HIDDEN-STATE, scope=file)

use crate::token::gl;

// These have no place among the names that a diagnostic prints.
const CONVOLUTION_2D: u32 = 0x8011;
const SEPARABLE_2D: u32 = 0x8012;
const HISTOGRAM: u32 = 0x8024;
const MINMAX: u32 = 0x802E;
// The scale and the bias after the colour matrix.
const POST_COLOR_MATRIX_RED: [u32; 2] = [0x80B4, 0x80B8];
const POST_COLOR_MATRIX_GREEN: [u32; 2] = [0x80B5, 0x80B9];
const POST_COLOR_MATRIX_BLUE: [u32; 2] = [0x80B6, 0x80BA];
const POST_COLOR_MATRIX_ALPHA: [u32; 2] = [0x80B7, 0x80BB];
const COLOR_TABLE: u32 = 0x80D0;
const POST_CONVOLUTION_COLOR_TABLE: u32 = 0x80D1;
const POST_COLOR_MATRIX_COLOR_TABLE: u32 = 0x80D2;
const LIGHT_MODEL_COLOR_CONTROL: u32 = 0x81F8;
const SINGLE_COLOR: u32 = 0x81F9;
const FOG_COORD_ARRAY: u32 = 0x8457;
const COLOR_SUM: u32 = 0x8458;
const SECONDARY_COLOR_ARRAY: u32 = 0x845E;
const TEXTURE_RECTANGLE: u32 = 0x84F5;
const TEXTURE_FILTER_CONTROL: u32 = 0x8500;
const TEXTURE_LOD_BIAS: u32 = 0x8501;
const PRIMITIVE_RESTART_NV: u32 = 0x8558;
const VERTEX_PROGRAM_ARB: u32 = 0x8620;
const DEPTH_CLAMP: u32 = 0x864F;
const PACK_INVERT_MESA: u32 = 0x8758;
const FRAGMENT_PROGRAM_ARB: u32 = 0x8804;
const POINT_SPRITE: u32 = 0x8861;
const DEPTH_BOUNDS_TEST_EXT: u32 = 0x8890;
const STENCIL_TEST_TWO_SIDE_EXT: u32 = 0x8910;
const FRAGMENT_SHADER_ATI: u32 = 0x8920;
const RASTERIZER_DISCARD: u32 = 0x8C89;
const DRAW_FRAMEBUFFER_BINDING: u32 = 0x8CA6;
const READ_FRAMEBUFFER_BINDING: u32 = 0x8CAA;
const PRIMITIVE_RESTART_FIXED_INDEX: u32 = 0x8D69;
const FRAMEBUFFER_SRGB: u32 = 0x8DB9;
const PRIMITIVE_RESTART: u32 = 0x8F9D;

/// One piece of state, by the command that sets it.
#[derive(Clone, Copy)]
pub(super) enum Reset {
    Switch(u32),
    ClientSwitch(u32),
    PixelStore(u32),
    ScaleAndBias([u32; 2]),
    Matrix(u32),
    LightModel(u32, u32),
    Environment(u32, u32),
}
use Reset::*;

/// The version that has it, as 12 for OpenGL 1.2, and the extensions that do, between spaces.
type Source = (u32, &'static str);
/// The version of what only extensions have.
const NEVER: u32 = u32::MAX;

#[rustfmt::skip]
static GLOBAL: [(Source, &[Reset]); 18] = [
    ((12, "GL_EXT_separate_specular_color"),
        &[LightModel(LIGHT_MODEL_COLOR_CONTROL, SINGLE_COLOR)]),
    ((13, "GL_ARB_multisample GL_EXT_multisample GL_SGIS_multisample"), &[Switch(gl::MULTISAMPLE)]),
    ((14, "GL_EXT_secondary_color"), &[Switch(COLOR_SUM), ClientSwitch(SECONDARY_COLOR_ARRAY)]),
    ((14, "GL_EXT_fog_coord"), &[ClientSwitch(FOG_COORD_ARRAY)]),
    ((20, "GL_ARB_point_sprite GL_NV_point_sprite"), &[Switch(POINT_SPRITE)]),
    ((30, "GL_EXT_transform_feedback"), &[Switch(RASTERIZER_DISCARD)]),
    ((30, "GL_ARB_framebuffer_sRGB GL_EXT_framebuffer_sRGB"), &[Switch(FRAMEBUFFER_SRGB)]),
    ((31, ""), &[Switch(PRIMITIVE_RESTART)]),
    ((32, "GL_ARB_depth_clamp GL_NV_depth_clamp"), &[Switch(DEPTH_CLAMP)]),
    ((43, "GL_ARB_ES3_compatibility"), &[Switch(PRIMITIVE_RESTART_FIXED_INDEX)]),
    ((NEVER, "GL_NV_primitive_restart"), &[ClientSwitch(PRIMITIVE_RESTART_NV)]),
    ((NEVER, "GL_ARB_vertex_program GL_NV_vertex_program"), &[Switch(VERTEX_PROGRAM_ARB)]),
    ((NEVER, "GL_ARB_fragment_program"), &[Switch(FRAGMENT_PROGRAM_ARB)]),
    ((NEVER, "GL_ATI_fragment_shader"), &[Switch(FRAGMENT_SHADER_ATI)]),
    ((NEVER, "GL_EXT_depth_bounds_test"), &[Switch(DEPTH_BOUNDS_TEST_EXT)]),
    ((NEVER, "GL_EXT_stencil_two_side"), &[Switch(STENCIL_TEST_TWO_SIDE_EXT)]),
    ((NEVER, "GL_MESA_pack_invert"), &[PixelStore(PACK_INVERT_MESA)]),
    ((NEVER, "GL_ARB_imaging"), &[
        Switch(COLOR_TABLE), Switch(CONVOLUTION_2D), Switch(SEPARABLE_2D),
        Switch(POST_CONVOLUTION_COLOR_TABLE), Matrix(gl::COLOR),
        ScaleAndBias(POST_COLOR_MATRIX_RED), ScaleAndBias(POST_COLOR_MATRIX_GREEN),
        ScaleAndBias(POST_COLOR_MATRIX_BLUE), ScaleAndBias(POST_COLOR_MATRIX_ALPHA),
        Switch(POST_COLOR_MATRIX_COLOR_TABLE), Switch(HISTOGRAM), Switch(MINMAX),
    ]),
];

#[rustfmt::skip]
static PER_UNIT: [(Source, &[Reset]); 4] = [
    ((12, "GL_EXT_texture3D"), &[Switch(gl::TEXTURE_3D)]),
    ((13, "GL_ARB_texture_cube_map GL_EXT_texture_cube_map"), &[Switch(gl::TEXTURE_CUBE_MAP)]),
    ((14, "GL_EXT_texture_lod_bias"), &[Environment(TEXTURE_FILTER_CONTROL, TEXTURE_LOD_BIAS)]),
    ((31, "GL_ARB_texture_rectangle GL_EXT_texture_rectangle GL_NV_texture_rectangle"),
        &[Switch(TEXTURE_RECTANGLE)]),
];

const FRAMEBUFFER_OBJECTS: Source = (30, "GL_ARB_framebuffer_object GL_EXT_framebuffer_object");
/// Without this, one binding serves for drawing and for reading.
const READ_FRAMEBUFFERS: Source = (30, "GL_ARB_framebuffer_object GL_EXT_framebuffer_blit");

/// Which of these additions a host has.
#[derive(Clone, Copy)]
pub(super) struct Additions {
    global: [bool; GLOBAL.len()],
    per_unit: [bool; PER_UNIT.len()],
    framebuffer_objects: bool,
    read_framebuffers: bool,
}

impl Additions {
    pub fn detect(version: u32, extensions: &[u8]) -> Self {
        let has = |source: &Source| is_offered(source, version, extensions);
        Self {
            global: GLOBAL.each_ref().map(|row| has(&row.0)),
            per_unit: PER_UNIT.each_ref().map(|row| has(&row.0)),
            framebuffer_objects: has(&FRAMEBUFFER_OBJECTS),
            read_framebuffers: has(&READ_FRAMEBUFFERS),
        }
    }

    pub fn resets(&self) -> impl Iterator<Item = Reset> {
        offered(&GLOBAL, &self.global)
    }

    /// Those that each texture unit needs.
    pub fn unit_resets(&self) -> impl Iterator<Item = Reset> {
        offered(&PER_UNIT, &self.per_unit)
    }

    /// The queries that give the framebuffer objects bound for drawing and for reading.
    pub fn framebuffer_bindings(&self) -> [Option<u32>; 2] {
        let draw = self.framebuffer_objects.then_some(DRAW_FRAMEBUFFER_BINDING);
        [draw, self.read_framebuffers.then_some(READ_FRAMEBUFFER_BINDING).or(draw)]
    }
}

#[inline(never)]
fn is_offered(&(since, names): &Source, version: u32, extensions: &[u8]) -> bool {
    fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
        text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
    }
    version >= since || words(names.as_bytes()).any(|name| words(extensions).any(|it| it == name))
}

fn offered(rows: &[(Source, &[Reset])], has: &[bool]) -> impl Iterator<Item = Reset> {
    rows.iter().zip(has).filter(|(_, has)| **has).flat_map(|(row, _)| row.1).copied()
}
