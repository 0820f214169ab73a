//! The host report, and the stand-ins for what OpenGL 1.1 lacks.

use glsc::c::types::GLSChostFeature;

use crate::support::*;

fn report() -> Vec<(String, String, i32)> {
    let line = |feature| {
        let mut line = GLSChostFeature::default();
        assert_eq!(glscGetHostFeature(glscGetCurrentContext(), feature, &mut line), GLSC_SUCCESS);
        (text(line.name), text(line.detail), line.support)
    };
    (0..GLSC_FEATURE_COUNT).map(line).collect()
}

/// Draws with each feature that the host may lack.
fn use_every_feature() {
    use_texture(1);
    parameter(TEXTURE_WRAP_S, CLAMP_TO_EDGE);
    image(0, RGBA, [1, 1], &RED);
    glEnable(RESCALE_NORMAL);
    if host::current().has_add() {
        environment(ADD);
    }
    shade();
    state::snapshot();
}

/// @relation(DR-HOST-REPORT, DR-HOST-FUNCTIONS, scope=function)
#[test]
fn the_report_finds_each_feature_under_each_of_its_names() {
    // Clamp, rescale, add, ranges and elements: native, stood in for or missing.
    let cases = [
        ("1.1", "", "SSMSS"),
        ("1.1", "GL_SGIS_texture_edge_clamp", "NSMSS"),
        ("1.1", "GL_EXT_texture_edge_clamp", "NSMSS"),
        ("1.1", "GL_EXT_rescale_normal", "SNMSS"),
        ("1.1", "GL_EXT_texture_env_add", "SSNSS"),
        ("1.1", "GL_ARB_texture_env_add", "SSNSS"),
        ("1.1", "GL_EXT_draw_range_elements", "SSMSN"),
        ("1.1", "GL_EXT_texture_env_add2 GL_EXT_rescale", "SSMSS"),
        ("1.2", "", "NNMNN"),
        ("1.3", "", "NNNNN"),
        ("2.0.1 Vendor 1.1", "", "NNNNN"),
    ];
    for (version, extension, expected) in cases {
        let _sc = Setup::new().host(Host::with(version, extension)).canvas();
        let report = report();
        let found: String = report.iter().map(|line| b"NSM"[line.2 as usize] as char).collect();
        assert_eq!(found, expected, "{version} {extension}");
        for (_, detail, _) in report.iter().filter(|line| line.2 == GLSC_NATIVE) {
            assert!(
                detail.contains(if extension.is_empty() { "OpenGL 1." } else { extension }),
                "{detail}"
            );
        }
        use_every_feature();
        assert_eq!(direct(|| is_enabled(RESCALE_NORMAL)), report[1].2 == GLSC_NATIVE);
    }
}

/// @relation(DR-HOST-REPORT, scope=function)
#[test]
fn the_report_names_its_features_and_has_no_others() {
    let session = Setup::new().host(Host::bare()).start();
    let expected =
        [("CLAMP_TO_EDGE", "border"), ("RESCALE_NORMAL", "NORMALIZE"), ("ADD", "texture_env_add")];
    let report = report();
    for ((name, detail, _), (in_name, in_detail)) in report.iter().zip(expected) {
        assert!(name.contains(in_name) && detail.contains(in_detail), "{name}: {detail}");
    }
    assert!(report[3].0.contains("ranges") && report[4].0.contains("MAX_ELEMENTS"));
    let mut line = GLSChostFeature::default();
    for feature in [-1, GLSC_FEATURE_COUNT, i32::MAX] {
        assert_eq!(glscGetHostFeature(session.context(), feature, &mut line), GLSC_UNKNOWN_KEY);
    }
    assert!(line.name.is_null());
    assert_eq!(glscGetHostFeature(session.context(), 0, std::ptr::null_mut()), GLSC_NULL_ARGUMENT);
}

/// @relation(DR-STANDIN-ADD, scope=function)
#[test]
fn add_is_refused_by_name_on_a_host_without_it() {
    let _sc = Setup::new().host(Host::bare()).canvas();
    use_texture(1);
    image(0, RGBA, [1, 1], &RED);
    accepted(|| compile(1, || environment(ADD)));
    for command in [|| environment(ADD), || call(1)] {
        let diagnostic = refused(INVALID_OPERATION, command);
        assert_eq!(diagnostic.requirement, "DR-STANDIN-ADD");
        assert!(diagnostic.message.contains("texture_env_add"));
    }
    assert_eq!(shade(), RED);
}

/// @relation(DR-STANDIN-RESCALE, scope=function)
#[test]
fn normalize_stands_in_for_rescale_and_each_keeps_its_own_flag() {
    let _sc = Setup::new().host(Host::bare()).canvas();
    glEnable(LIGHTING);
    let mut expected = [false; 2];
    // Every change between the four states.
    for which in [0, 1, 0, 1, 1, 0, 1, 0] {
        expected[which] ^= true;
        let switch: fn(u32) = if expected[which] { glEnable } else { glDisable };
        switch([NORMALIZE, RESCALE_NORMAL][which]);
        shade();
        assert_eq!([NORMALIZE, RESCALE_NORMAL].map(is_enabled), expected);
        assert_eq!(direct(|| is_enabled(NORMALIZE)), expected.contains(&true));
    }
}

/// @relation(DR-STANDIN-RANGES, scope=function)
#[test]
fn ranges_come_from_what_opengl_1_1_can_tell() {
    let _sc = Setup::new().host(Host::bare()).start();
    // OpenGL 1.1's one range of each has the token of the smooth one.
    let ranges = [
        (SMOOTH_POINT_SIZE_RANGE, ALIASED_POINT_SIZE_RANGE, SMOOTH_POINT_SIZE_GRANULARITY),
        (SMOOTH_LINE_WIDTH_RANGE, ALIASED_LINE_WIDTH_RANGE, SMOOTH_LINE_WIDTH_GRANULARITY),
    ];
    for (smooth, aliased, step) in ranges {
        let [least, greatest] = direct(|| floats(smooth));
        assert_eq!(floats(smooth), [least, greatest]);
        assert_eq!(floats::<1>(step), direct(|| floats(step)));
        assert_eq!(floats(aliased), [1.0, greatest.round()]);
    }
    assert!(integer(MAX_ELEMENTS_VERTICES) >= 256 && integer(MAX_ELEMENTS_INDICES) >= 256);
}

/// Pictures of a filtered texture well past its edges, after each kind of change.
fn edges(format: u32, [width, height]: [i32; 2]) -> Vec<Vec<Color>> {
    let mut pictures = Vec::new();
    let mut look = || {
        for extent in [0.25, 1.5] {
            mapped(SIDE, SIDE, -extent, 1.0 + extent);
            pictures.push(pixels(SIDE, SIDE));
        }
    };
    let bytes = |seed| noise((width * height) as usize * 8, seed);
    let recolour = |base: u32, seed| {
        glColorTableEXT(TEXTURE_2D, base, 256, RGBA, UNSIGNED_BYTE, &noise(1024, seed))
    };
    use_texture(format + (width << 16) as u32);
    recolour(RGBA, 0);
    let levels = || {
        (0..=width.max(height).ilog2() as i32)
            .map(|at| (at, [width, height].map(|side| (side >> at).max(1))))
    };
    levels().for_each(|(level, size)| image(level, format, size, &bytes(level as usize)));
    parameter(TEXTURE_MAG_FILTER, LINEAR);
    parameter(TEXTURE_MIN_FILTER, LINEAR);
    look();
    for wrap in [TEXTURE_WRAP_S, TEXTURE_WRAP_T] {
        parameter(wrap, CLAMP_TO_EDGE);
        look();
    }
    let (right, top) = (width - 1, height - 1);
    let corners = [[0, 0, 1, 1], [right, 0, 1, 1], [0, top, 1, 1], [right, top, 1, 1]];
    let sides = [[0, 0, 1, height], [0, top, width, 1], [width / 2, height / 2, 1, 1]];
    for (seed, area) in corners.into_iter().chain(sides).enumerate() {
        sub_image(0, format, area, &bytes(20 + seed));
        look();
    }
    parameter(TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
    look();
    for (level, [width, height]) in levels() {
        compile(1, || sub_image(level, format, [0, 0, width, height], &bytes(40)));
        call(1);
    }
    look();
    set_entry(TEXTURE_2D, bytes(40)[0].into(), RED);
    look();
    recolour(LUMINANCE_ALPHA, 1);
    look();
    image(0, format, [width, height], NULL);
    look();
    pictures
}

/// @relation(DR-STANDIN-CLAMP, scope=function)
#[test]
fn borders_give_the_picture_of_clamp_to_edge_through_every_change() {
    let program = || {
        pixel_projection();
        let cases = [RGB, ALPHA, COLOR_INDEX]
            .into_iter()
            .flat_map(|format| [[4, 8], [1, 1], [2, 1], [128, 64]].map(|size| (format, size)));
        cases.map(|(format, size)| (format, size, edges(format, size))).collect::<Vec<_>>()
    };
    let native = Setup::new().host(Host::mesa()).run(program);
    for (bare, native) in Setup::new().host(Host::bare()).run(program).into_iter().zip(native) {
        assert!(bare == native, "format {:#x}, size {:?}", bare.0, bare.1);
    }
}

/// @relation(DR-STANDIN-CLAMP, scope=function)
#[test]
fn a_host_with_edge_clamping_gets_no_borders() {
    for (host, border) in [(Host::board(), 0.0), (Host::bare(), 1.0)] {
        let _sc = Setup::new().host(host).canvas();
        let images = host::calls_of("glTexImage2D", use_every_feature);
        assert!(!images.is_empty() && images.iter().all(|arguments| arguments[5] == border));
    }
}
