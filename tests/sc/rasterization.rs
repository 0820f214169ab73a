//! Points, lines and triangles.

use crate::support::*;

/// A line along the bottom row through `length` pixels from `x`.
fn span(x: i32, length: i32) -> [[f32; 2]; 2] {
    [[x as f32 + 0.5, 0.5], [(x + length) as f32 + 0.5, 0.5]]
}

fn has_partial_coverage() -> bool {
    pixels(SIDE, SIDE).iter().any(|pixel| (20..235).contains(&pixel[3]))
}

/// @relation(HLR-POINT, scope=function)
#[test]
fn points_are_squares_of_their_size_or_smooth_discs() {
    let _sc = canvas();
    dot(5, 0);
    glPointSize(3);
    dot(1, 1);
    assert_picture(&["WWW", "WWW", "WWW..W"]);
    assert!(!has_partial_coverage());
    clear();
    glPointSize(7);
    glEnable(POINT_SMOOTH);
    dot(3, 3);
    // How much of a pixel on the rim is covered is the host's to say.
    assert_eq!([pixel(3, 3)[3], pixel(3, 1)[3], pixel(0, 0)[3]], [255, 255, 0]);
}

/// @relation(HLR-LINE, scope=function)
#[test]
fn lines_have_their_width_and_can_be_smooth() {
    let _sc = canvas();
    primitive(LINES, &span(4, 3));
    glLineWidth(3);
    primitive(LINES, &[[0.5, 1.5], [2.5, 1.5]]);
    assert_picture(&["WW", "WW", "WW..WWW"]);
    let slanted = || primitive(LINES, &[[0.0, 1.0], [8.0, 6.0]]);
    slanted();
    assert!(!has_partial_coverage());
    glEnable(LINE_SMOOTH);
    slanted();
    assert!(has_partial_coverage());
}

/// @relation(HLR-POINT, HLR-LINE, DR-NAN, scope=function)
#[test]
fn sizes_and_widths_must_be_positive_and_are_kept_as_given() {
    let _sc = canvas();
    for (set, name) in [(glPointSize as fn(f32), POINT_SIZE), (glLineWidth, LINE_WIDTH)] {
        for size in [0.0, -0.0, -1.0, f32::NEG_INFINITY, f32::NAN] {
            refused(INVALID_VALUE, || set(size));
        }
        for size in [f32::MIN_POSITIVE, 2.25, 1e9] {
            accepted(|| set(size));
            assert_eq!(floats(name), [size]);
            primitive(POINTS, &span(0, 1));
            primitive(LINES, &span(0, 1));
        }
    }
}

/// @relation(HLR-LINE-STIPPLE, scope=function)
#[test]
fn a_stipple_runs_from_its_lowest_bit() {
    let _sc = Setup::new().size(24, 8).canvas();
    let draw = |factor: i32, pattern: u16, expected: &str| {
        clear();
        glLineStipple(factor, pattern);
        primitive(LINES, &span(0, 20));
        assert_picture(&[&format!("{expected:.<24}")]);
    };
    draw(1, 0x800D, "WWWWWWWWWWWWWWWWWWWW");
    glEnable(LINE_STIPPLE);
    draw(1, 0x800D, "W.WW...........WW.WW");
    draw(3, 0x800D, "WWW...WWWWWW");
}

/// @relation(HLR-LINE-STIPPLE, scope=function)
#[test]
fn the_stipple_counter_restarts_at_begin_and_at_separate_lines() {
    let _sc = canvas();
    glEnable(LINE_STIPPLE);
    glLineStipple(1, 0x0013);
    let ([a, b], [_, c]) = (span(0, 3), span(3, 4));
    primitive(LINE_STRIP, &[a, b, c]);
    glTranslatef(0, 1, 0);
    primitive(LINES, &[a, b, b, c]);
    glTranslatef(0, 1, 0);
    primitive(LINE_STRIP, &[a, b]);
    primitive(LINE_STRIP, &[b, c]);
    assert_picture(&["WW.WW", "WW.WW", "WW..W"]);
}

/// @relation(HLR-LINE-STIPPLE, scope=function)
#[test]
fn the_stipple_factor_is_clamped() {
    let _sc = start();
    for (factor, kept) in [(i32::MIN, 1), (0, 1), (2, 2), (256, 256), (257, 256), (i32::MAX, 256)] {
        accepted(|| glLineStipple(factor, 0x8001));
        assert_eq!([integer(LINE_STIPPLE_REPEAT), integer(LINE_STIPPLE_PATTERN)], [kept, 0x8001]);
    }
}

/// @relation(HLR-CULL, HLR-FRONT-FACE, scope=function)
#[test]
fn culling_discards_the_named_faces_of_triangles_only() {
    let _sc = canvas();
    let draw = |expected: &str| {
        clear();
        rect(0, 0, 2, 1);
        rect(4, 0, -2, 1);
        dot(5, 0);
        assert_picture(&[expected]);
    };
    draw("WWWW.W");
    glEnable(CULL_FACE);
    for (winding, front, back) in [(CCW, "WW...W", "..WW.W"), (CW, "..WW.W", "WW...W")] {
        glFrontFace(winding);
        for (face, expected) in [(BACK, front), (FRONT, back), (FRONT_AND_BACK, ".....W")] {
            glCullFace(face);
            draw(expected);
        }
    }
    sweep_setter(&[FRONT, BACK, FRONT_AND_BACK], CULL_FACE_MODE, glCullFace);
    sweep_setter(&[CW, CCW], FRONT_FACE, glFrontFace);
}

/// A stipple with no symmetry.
fn pattern() -> [u8; 128] {
    std::array::from_fn(|index| (index * 73 + 41) as u8)
}

/// @relation(HLR-POLYGON-STIPPLE, scope=function)
#[test]
fn the_polygon_stipple_masks_triangles_in_window_coordinates() {
    let _sc = Setup::new().size(40, 40).canvas();
    glPolygonStipple(&pattern());
    rect(0, 0, 40, 40);
    assert!(pixels(40, 40) == [WHITE; 1600]);
    glEnable(POLYGON_STIPPLE);
    for mask in [pattern(), pattern().map(|byte| !byte)] {
        glPolygonStipple(&mask);
        clear();
        rect(0, 0, 40, 40);
        for (at, drawn) in pixels(40, 40).into_iter().enumerate() {
            let (x, y) = (at % 40 % 32, at / 40 % 32);
            assert_eq!(drawn == WHITE, mask[y * 4 + x / 8] & 0x80 >> (x % 8) != 0, "pixel {at}");
        }
    }
}

/// @relation(HLR-POLYGON-STIPPLE, HLR-PIXEL-STORE, HLR-LIST-DATA, scope=function)
#[test]
fn the_polygon_stipple_is_unpacked_and_packed_by_the_alignments() {
    let _sc = canvas();
    let padded = |padding: u8| -> [u8; 256] {
        std::array::from_fn(|at| if at % 8 < 4 { pattern()[at / 8 * 4 + at % 8] } else { padding })
    };
    let read = || {
        let mut out = [0xEE; 256];
        glGetPolygonStipple(&mut out);
        out
    };
    glPixelStorei(UNPACK_ALIGNMENT, 8);
    compile(1, || glPolygonStipple(&padded(0)));
    glPolygonStipple(&padded(0));
    assert_eq!(read().split_at(128), (&pattern()[..], &[0xEE; 128][..]));
    glEnable(POLYGON_STIPPLE);
    rect(0, 0, 8, 2);
    // 0x29 and 0x4D.
    assert_picture(&[".W..WW.W", "..W.W..W"]);
    glPixelStorei(UNPACK_ALIGNMENT, 1);
    glPolygonStipple(&[0; 128]);
    call(1);
    glPixelStorei(PACK_ALIGNMENT, 8);
    assert_eq!(read(), padded(0xEE));
}

/// @relation(HLR-POLYGON-OFFSET, scope=function)
#[test]
fn polygon_offset_moves_depth_by_units_and_by_slope() {
    let _sc = canvas();
    glEnable(DEPTH_TEST);
    // Whether the left, level half and the right, sloping half get in front of themselves.
    let draw = |factor: f32, units: f32, expected: &str| {
        let halves = || {
            rect(0, 0, 2, 1);
            glBegin(TRIANGLE_STRIP);
            [[2., 0., 0.], [4., 0., 0.5], [2., 1., 0.], [4., 1., 0.5]].iter().for_each(glVertex3fv);
            glEnd();
        };
        clear();
        glPolygonOffset(0, 0);
        color(RED);
        halves();
        glPolygonOffset(factor, units);
        assert_eq!(
            [floats(POLYGON_OFFSET_FACTOR), floats(POLYGON_OFFSET_UNITS)],
            [[factor], [units]]
        );
        color(GREEN);
        halves();
        assert_picture(&[expected]);
    };
    draw(-1.0, -16.0, "RRRR");
    glEnable(POLYGON_OFFSET_FILL);
    draw(0.0, -16.0, "GGGG");
    draw(0.0, 16.0, "RRRR");
    draw(-1.0, 16.0, "RRGG");
    draw(1.0, -16.0, "GGRR");
}

/// @relation(DR-HIDDEN-STATE, scope=function)
#[test]
fn dithering_and_multisampling_are_off_on_the_host() {
    let hosts = [Host::mesa(), Host::bare(), Host::with("1.3", "")];
    let names = ["GL_ARB_multisample", "GL_EXT_multisample", "GL_SGIS_multisample"];
    for host in hosts.into_iter().chain(names.map(|name| Host::with("1.1", name))) {
        let _sc = Setup::new().host(host.clone()).canvas();
        shade();
        assert!(!direct(|| is_enabled(DITHER)));
        assert_eq!(direct(|| is_enabled(MULTISAMPLE)), !host.has_token(MULTISAMPLE), "{host:?}");
        refused(INVALID_ENUM, || glEnable(DITHER));
        refused(INVALID_ENUM, || glEnable(MULTISAMPLE));
    }
}
