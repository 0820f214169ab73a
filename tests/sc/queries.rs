//! The state tables, through each query command.

use crate::support::state::{Kind, VARIABLES};
use crate::support::*;

/// Checks the three queries of one variable against its value (OpenGL 1.3 section 6.1.2).
#[track_caller]
fn assert_variable(name: u32, value: &[f64]) {
    let kind = VARIABLES.iter().find(|row| row.name == name).map_or(Kind::Whole, |row| row.kind);
    let booleans = written(|out| glGetBooleanv(name, out));
    let integers = written(|out| glGetIntegerv(name, out));
    let floats = written(|out| glGetFloatv(name, out));
    let context = format!("{name:#06x}: {booleans:?} {integers:?} {floats:?}, not {value:?}");
    assert_eq!([booleans.len(), integers.len(), floats.len()], [value.len(); 3], "{context}");
    for (at, &value) in value.iter().enumerate() {
        assert_eq!(booleans[at], u8::from(value != 0.0), "{context}");
        let (integer, float) = (f64::from(integers[at]), floats[at]);
        let right = match kind {
            Kind::Mask => integers[at] as u8 == value as u8 && float == integers[at] as u32 as f32,
            Kind::Whole | Kind::Real => integer == value.round() && float == value as f32,
            Kind::Fraction => {
                let exact = (f64::from(u32::MAX) * f64::from(float) - 1.0) / 2.0;
                (integer - exact).abs() <= 0.5 && float == value as f32
            }
        };
        assert!(right, "{context}");
    }
}

/// @relation(HLR-QUERY-INITIAL, HLR-QUERY-STATE, HLR-QUERY-CONVERT, scope=function)
#[test]
fn every_variable_starts_as_specified() {
    let _sc = start();
    for row in VARIABLES.iter().filter(|row| !row.initial.is_empty()) {
        assert_variable(row.name, row.initial);
    }
    for name in state::switches() {
        assert!(!is_enabled(name));
        assert_variable(name, &[0.0]);
    }
    assert_eq!(state::POINTERS.map(pointer), [0; 4]);
}

/// @relation(HLR-QUERY-INITIAL, scope=function)
#[test]
fn the_state_with_queries_of_its_own_starts_as_specified() {
    let _sc = start();
    const DARK: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
    const AHEAD: [f32; 4] = [0.0, 0.0, 1.0, 0.0];
    let colours = [AMBIENT, DIFFUSE, SPECULAR, EMISSION].map(material);
    assert_eq!(colours, [[0.2, 0.2, 0.2, 1.0], [0.8, 0.8, 0.8, 1.0], DARK, DARK]);
    assert_eq!(material(SHININESS), [0.0]);
    assert_eq!(
        state::LIGHT_NAMES.map(|name| light(LIGHT0, name)),
        [DARK, [1.0; 4], [1.0; 4], AHEAD]
    );
    assert_eq!(state::LIGHT_NAMES.map(|name| light(LIGHT1, name)), [DARK, DARK, DARK, AHEAD]);
    let mut stipple = [0; 128];
    glGetPolygonStipple(&mut stipple);
    assert_eq!(stipple, [0xFF; 128]);
    let first_unit = state::snapshot();
    assert_eq!(
        state::TEXTURE_NAMES.map(texture_parameter),
        [NEAREST_MIPMAP_LINEAR, LINEAR, REPEAT, REPEAT]
    );
    assert_eq!((environment_mode(), environment_color()), (MODULATE, [0.0; 4]));
    glActiveTexture(TEXTURE1);
    glClientActiveTexture(TEXTURE1);
    assert_eq!(
        first_unit.changed(&state::snapshot()),
        [("get", CLIENT_ACTIVE_TEXTURE), ("get", ACTIVE_TEXTURE)]
    );
}

/// @relation(HLR-QUERY-INITIAL, HLR-QUERY-STATE, scope=function)
#[test]
fn the_surface_and_the_implementation_limits_are_the_hosts() {
    let bits =
        [RED_BITS, GREEN_BITS, BLUE_BITS, ALPHA_BITS, DEPTH_BITS, STENCIL_BITS, SUBPIXEL_BITS];
    let host = bits
        .into_iter()
        .zip(1..)
        .fold(Host::mesa(), |host, (name, value)| host.answering(name, value));
    let _sc = Setup::new().host(host).size(13, 7).start();
    assert_eq!(bits.map(integer), [1, 2, 3, 4, 5, 6, 7]);
    assert_eq!([integers(VIEWPORT), integers(SCISSOR_BOX)], [[0, 0, 13, 7]; 2]);
    for row in VARIABLES.iter().filter(|row| row.initial.is_empty() && row.name != SUBPIXEL_BITS) {
        let hosts = direct(|| written(|out| glGetFloatv(row.name, out)));
        assert_variable(row.name, &hosts.into_iter().map(f64::from).collect::<Vec<_>>());
    }
    glStencilFunc(ALWAYS, 100, 1);
    assert_eq!(integer(STENCIL_REF), 63, "clamped to six bits");
}

/// @relation(HLR-QUERY-STATE, HLR-QUERY-CONVERT, scope=function)
#[test]
fn every_variable_follows_its_command_and_no_other() {
    let _sc = start();
    static DATA: [f32; 4] = [0.5, -0.25, 0.0, 1.0];
    let token = |token: u32| vec![f64::from(token)];
    let matrix = |x| vec![1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0., x, -2.75, 0., 1.];
    type Case = (fn(), Vec<(u32, Vec<f64>)>);
    #[rustfmt::skip]
    let cases: Vec<Case> = vec![
        (|| glColor4f(0.5, 0.25, 0, 1), vec![(CURRENT_COLOR, vec![0.5, 0.25, 0., 1.])]),
        (|| glMultiTexCoord2f(TEXTURE0, 2.75, -0.25), vec![(CURRENT_TEXTURE_COORDS, vec![2.75, -0.25, 0., 1.])]),
        (|| glNormal3f(-1, 0.75, -0.25), vec![(CURRENT_NORMAL, vec![-1., 0.75, -0.25])]),
        (|| glRasterPos3f(0, 0, 0), vec![
            (CURRENT_RASTER_COLOR, vec![0.5, 0.25, 0., 1.]),
            (CURRENT_RASTER_TEXTURE_COORDS, vec![2.75, -0.25, 0., 1.])]),
        (|| glVertexPointer(3, FLOAT, 0, NULL), vec![(VERTEX_ARRAY_SIZE, vec![3.])]),
        (|| glColorPointer(3, UNSIGNED_BYTE, 0, NULL), vec![
            (COLOR_ARRAY_SIZE, vec![3.]), (COLOR_ARRAY_TYPE, token(UNSIGNED_BYTE))]),
        (|| glTexCoordPointer(2, FLOAT, 0, NULL), vec![(TEXTURE_COORD_ARRAY_SIZE, vec![2.])]),
        (|| glTranslatef(0.25, -2.75, 0), vec![(MODELVIEW_MATRIX, matrix(0.25))]),
        (glPushMatrix, vec![(MODELVIEW_STACK_DEPTH, vec![2.])]),
        (|| glMatrixMode(PROJECTION), vec![(MATRIX_MODE, token(PROJECTION))]),
        (|| glTranslatef(7.75, -2.75, 0), vec![(PROJECTION_MATRIX, matrix(7.75))]),
        (glPushMatrix, vec![(PROJECTION_STACK_DEPTH, vec![2.])]),
        (|| glViewport(-1, 0, 3, 4), vec![(VIEWPORT, vec![-1., 0., 3., 4.])]),
        (|| glDepthRangef(0.75, 0.25), vec![(DEPTH_RANGE, vec![0.75, 0.25])]),
        (|| glShadeModel(FLAT), vec![(SHADE_MODEL, token(FLAT))]),
        (|| glLightModelfv(LIGHT_MODEL_AMBIENT, &DATA), vec![(LIGHT_MODEL_AMBIENT, vec![0.5, -0.25, 0., 1.])]),
        (|| glPointSize(2.75), vec![(POINT_SIZE, vec![2.75])]),
        (|| glLineWidth(0.25), vec![(LINE_WIDTH, vec![0.25])]),
        (|| glLineStipple(9, 0), vec![(LINE_STIPPLE_PATTERN, vec![0.]), (LINE_STIPPLE_REPEAT, vec![9.])]),
        (|| glCullFace(FRONT), vec![(CULL_FACE_MODE, token(FRONT))]),
        (|| glFrontFace(CW), vec![(FRONT_FACE, token(CW))]),
        (|| glPolygonOffset(-1.25, 3.75), vec![
            (POLYGON_OFFSET_FACTOR, vec![-1.25]), (POLYGON_OFFSET_UNITS, vec![3.75])]),
        (|| glBindTexture(TEXTURE_2D, 70_001), vec![(TEXTURE_BINDING_2D, vec![70_001.])]),
        (|| glScissor(5, -6, 0, 800), vec![(SCISSOR_BOX, vec![5., -6., 0., 800.])]),
        (|| glAlphaFunc(LEQUAL, 0.25), vec![(ALPHA_TEST_FUNC, token(LEQUAL)), (ALPHA_TEST_REF, vec![0.25])]),
        (|| glStencilFunc(LESS, 7, 0x31), vec![
            (STENCIL_FUNC, token(LESS)), (STENCIL_VALUE_MASK, vec![49.]), (STENCIL_REF, vec![7.])]),
        (|| glStencilOp(ZERO, INCR, DECR), vec![
            (STENCIL_FAIL, token(ZERO)), (STENCIL_PASS_DEPTH_FAIL, token(INCR)),
            (STENCIL_PASS_DEPTH_PASS, token(DECR))]),
        (|| glDepthFunc(ALWAYS), vec![(DEPTH_FUNC, token(ALWAYS))]),
        (|| glBlendFunc(SRC_ALPHA_SATURATE, ONE), vec![
            (BLEND_SRC, token(SRC_ALPHA_SATURATE)), (BLEND_DST, token(ONE))]),
        (|| glColorMask(false, true, true, false), vec![(COLOR_WRITEMASK, vec![0., 1., 1., 0.])]),
        (|| glDepthMask(false), vec![(DEPTH_WRITEMASK, vec![0.])]),
        (|| glStencilMask(0), vec![(STENCIL_WRITEMASK, vec![0.])]),
        (|| glClearColor(1, 0, 0.25, 0.5), vec![(COLOR_CLEAR_VALUE, vec![1., 0., 0.25, 0.5])]),
        (|| glClearDepthf(0.125), vec![(DEPTH_CLEAR_VALUE, vec![0.125])]),
        (|| glClearStencil(256), vec![(STENCIL_CLEAR_VALUE, vec![256.])]),
        (|| glPixelStorei(UNPACK_ALIGNMENT, 8), vec![(UNPACK_ALIGNMENT, vec![8.])]),
        (|| glPixelStorei(PACK_ALIGNMENT, 2), vec![(PACK_ALIGNMENT, vec![2.])]),
        (|| glHint(PERSPECTIVE_CORRECTION_HINT, NICEST), vec![(PERSPECTIVE_CORRECTION_HINT, token(NICEST))]),
        (|| glHint(POINT_SMOOTH_HINT, FASTEST), vec![(POINT_SMOOTH_HINT, token(FASTEST))]),
        (|| glHint(LINE_SMOOTH_HINT, NICEST), vec![(LINE_SMOOTH_HINT, token(NICEST))]),
        (|| glListBase(65_536), vec![(LIST_BASE, vec![65_536.])]),
        (|| glClientActiveTexture(TEXTURE1), vec![
            (CLIENT_ACTIVE_TEXTURE, token(TEXTURE1)), (TEXTURE_COORD_ARRAY_SIZE, vec![4.])]),
        (|| glActiveTexture(TEXTURE1), vec![
            (CURRENT_TEXTURE_COORDS, vec![0., 0., 0., 1.]), (CURRENT_RASTER_TEXTURE_COORDS, vec![0., 0., 0., 1.]),
            (TEXTURE_BINDING_2D, vec![0.]), (ACTIVE_TEXTURE, token(TEXTURE1))]),
    ];
    for (command, changes) in cases {
        let before = state::snapshot();
        command();
        let expected: Vec<_> = changes.iter().map(|change| ("get", change.0)).collect();
        assert_eq!(before.changed(&state::snapshot()), expected);
        changes.iter().for_each(|(name, value)| assert_variable(*name, value));
    }
    state::CAPABILITIES.into_iter().for_each(glEnable);
    state::ARRAYS.into_iter().for_each(glEnableClientState);
    state::switches().into_iter().for_each(|name| assert_variable(name, &[1.0]));
}

/// @relation(HLR-QUERY-STATE, HLR-ERROR-NO-EFFECT, scope=function)
#[test]
fn nothing_outside_the_tables_can_be_queried() {
    let _sc = start();
    let names = state::names();
    sweep_query(&names, |name, out| glGetBooleanv(name, out));
    sweep_query(&names, |name, out| glGetIntegerv(name, out));
    sweep_query(&names, |name, out| glGetFloatv(name, out));
    sweep(&state::POINTERS, |name| assert_eq!(pointer(name) == 0, state::POINTERS.contains(&name)));
}

/// @relation(HLR-QUERY-CONVERT, scope=function)
#[test]
fn integers_are_the_nearest_that_can_be_represented() {
    let _sc = start();
    let cases = [(0.499, 0), (0.501, 1), (-0.501, -1), (8_388_609.0, 8_388_609), (0.499_999_97, 0)];
    let extremes = [(3e9, i32::MAX), (-3e9, i32::MIN), (f32::INFINITY, i32::MAX)];
    for (value, expected) in cases.into_iter().chain(extremes) {
        glPolygonOffset(value, 0);
        assert_eq!(integer(POLYGON_OFFSET_FACTOR), expected, "{value}");
    }
    glColor4f(1, -1, 0, 0.5);
    assert_eq!(integers(CURRENT_COLOR), [i32::MAX, i32::MIN, 0, 0x3FFF_FFFF]);
    glColor4f(1e-30, -0.0, -5, 0);
    assert_eq!(written(|out| glGetBooleanv(CURRENT_COLOR, out)), [1, 0, 1, 0]);
}

/// @relation(HLR-QUERY-CONVERT, scope=function)
#[test]
fn a_stencil_mask_can_be_saved_and_set_again() {
    let _sc = start();
    for mask in [0x8000_0001, u32::MAX, 0x7FFF_FF00] {
        glStencilMask(mask);
        glStencilFunc(ALWAYS, 0, mask);
        assert_eq!([integer(STENCIL_WRITEMASK), integer(STENCIL_VALUE_MASK)], [mask as i32; 2]);
        assert_eq!(floats(STENCIL_WRITEMASK), [mask as f32]);
    }
}

/// @relation(HLR-QUERY-STRING, scope=function)
#[test]
fn the_strings_describe_the_layer() {
    let _sc = start();
    assert_eq!(string(VERSION), "OpenGL SC 1.0");
    assert!(string(VENDOR).contains("glsc"));
    assert!(string(RENDERER).contains(&direct(|| string(RENDERER))));
    let extensions = string(EXTENSIONS);
    let mut extensions: Vec<_> = extensions.split_whitespace().collect();
    extensions.sort();
    assert_eq!(
        extensions,
        ["GL_EXT_paletted_texture", "GL_EXT_shared_texture_palette", "GL_OES_single_precision"]
    );
    let names = [VENDOR, RENDERER, VERSION, EXTENSIONS];
    sweep(&names, |name| assert_eq!(glGetString(name).is_null(), !names.contains(&name)));
}
