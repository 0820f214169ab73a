//! glBegin and glEnd, vertices and current values.

use crate::support::*;

/// Seven vertices in general position, each with its own colour.
fn zigzag(mode: u32, count: usize) {
    let places =
        [[1.2, 1.3], [14.6, 2.2], [3.3, 9.4], [13.2, 8.3], [2.4, 14.7], [9.7, 13.6], [14.3, 14.8]];
    glBegin(mode);
    for (place, index) in places.iter().take(count).zip(1u8..) {
        color([index & 1, index >> 1 & 1, index >> 2, 1].map(|bit| bit * 255));
        glVertex2fv(place);
    }
    glEnd();
}

/// @relation(HLR-BEGIN-MODE, LLR-TOKEN-TYPES, scope=function)
#[test]
fn begin_takes_the_seven_modes() {
    let _sc = start();
    listen(false);
    for mode in (0..=0xFFFF).chain([1 << 16, 1 << 31 | TRIANGLES]) {
        let legal = MODES.contains(&mode);
        glBegin(mode);
        glEnd();
        assert_eq!(glGetError(), if legal { NO_ERROR } else { INVALID_ENUM }, "{mode:#x}");
    }
    listen(true);
    refused(INVALID_ENUM, || glBegin(QUADS));
}

/// @relation(HLR-BEGIN-MODE, HLR-SHADE-MODEL, scope=function)
#[test]
fn each_mode_assembles_any_count_as_desktop_opengl_does() {
    let program = || {
        pixel_projection();
        glShadeModel(FLAT);
        let mut pictures = Vec::new();
        for mode in MODES {
            for count in 0..=7 {
                clear();
                // Twice, so that a remainder of the first could leak into the second.
                zigzag(mode, count);
                zigzag(mode, count);
                pictures.push((mode, count, pixels(16, 16)));
            }
        }
        pictures
    };
    let setup = Setup::new().size(16, 16);
    for (layer, desktop) in setup.run(program).iter().zip(setup.run_on_desktop(program)) {
        assert!(*layer == desktop, "mode {} with {} vertices", layer.0, layer.1);
    }
}

/// @relation(HLR-BEGIN-MODE, scope=function)
#[test]
fn a_loop_closes_and_a_strip_does_not() {
    let _sc = canvas();
    let corners = [[0.5, 0.5], [3.5, 0.5], [3.5, 3.5], [0.5, 3.5]];
    primitive(LINE_LOOP, &corners);
    assert_picture(&["WWWW", "W..W", "W..W", "WWWW"]);
    clear();
    primitive(LINE_STRIP, &corners);
    assert_picture(&[".WWW", "...W", "...W", "WWWW"]);
}

/// @relation(HLR-BEGIN-MODE, scope=function)
#[test]
fn a_primitive_may_have_any_number_of_vertices() {
    let _sc = canvas();
    // A fan's first vertex and a loop's must outlive any buffer.
    glBegin(TRIANGLE_FAN);
    glVertex2f(0, 0);
    (0..70_000).for_each(|_| glVertex2f(2, 0));
    glVertex2f(2, 2);
    glVertex2f(0, 2);
    glEnd();
    glBegin(LINE_LOOP);
    glVertex2f(0.5, 3.5);
    (0..70_000).for_each(|_| glVertex2f(3.5, 3.5));
    glVertex2f(3.5, 5.5);
    glVertex2f(0.5, 5.5);
    glEnd();
    assert_picture(&["WWWW", "W..W", "WWWW", "", "WW", "WW"]);
}

/// @relation(HLR-VERTEX, scope=function)
#[test]
fn each_vertex_command_places_a_vertex_in_the_current_colour() {
    let _sc = canvas();
    // Shears z into y, so that z shows.
    let mut shear = IDENTITY;
    (shear[9], shear[10]) = (1.0, 0.0);
    glLoadMatrixf(&shear);
    glBegin(POINTS);
    glVertex3f(2.5, 0.5, 2);
    color(RED);
    glVertex2f(0.5, 1.5);
    color(GREEN);
    glVertex3fv(&[3.5, 0.5, 3.0]);
    color(BLUE);
    glVertex2fv(&[1.5, 0.5, 5.0]);
    color(YELLOW);
    glEnd();
    assert_picture(&["...G", "..W", "R", ".B"]);
    assert_eq!(shade(), YELLOW);
}

/// @relation(DR-STRAY-VERTEX, scope=function, role=Robustness)
#[test]
fn a_stray_vertex_is_ignored_with_a_diagnostic() {
    let _sc = canvas();
    for command in commands::ALL.iter().filter(|command| command.name.starts_with("glVertex")) {
        if command.name != "glVertexPointer" {
            let diagnostic = refused(NO_ERROR, || assert!(!(command.call)()));
            assert_eq!(diagnostic.command, command.name);
            assert_eq!(diagnostic.requirement, "DR-STRAY-VERTEX");
        }
    }
    dot(4, 0);
    assert_picture(&["....W"]);
}

/// @relation(HLR-CURRENT-COLOR, scope=function)
#[test]
fn the_current_colour_is_kept_unclamped_and_drawn_clamped() {
    let _sc = canvas();
    glColor4f(2, -1, 0.25, 0.5);
    assert_eq!(floats(CURRENT_COLOR), [2.0, -1.0, 0.25, 0.5]);
    assert_color(shade(), [1.0, 0.0, 0.25, 0.5]);
    glColor4fv(&[0.2, 0.4, 0.6, 0.8]);
    assert_eq!(floats(CURRENT_COLOR), [0.2, 0.4, 0.6, 0.8]);
    assert_eq!(shade(), [51, 102, 153, 204]);
}

/// @relation(HLR-CURRENT-COLOR, scope=function)
#[test]
fn every_byte_colour_comes_back_exactly() {
    let _sc = canvas();
    for byte in 0..=255u8 {
        let bytes = [byte, !byte, byte.wrapping_mul(7), byte ^ 0x55];
        color(bytes);
        assert_close(floats(CURRENT_COLOR), bytes.map(|byte| f32::from(byte) / 255.0));
        assert_eq!(shade(), bytes);
    }
    color(RED);
    assert_eq!(floats(CURRENT_COLOR), [1.0, 0.0, 0.0, 1.0]);
}

/// @relation(HLR-CURRENT-NORMAL, scope=function)
#[test]
fn the_current_normal_is_kept_as_given() {
    let _sc = start();
    glNormal3f(3, -4, 0.5);
    assert_eq!(floats(CURRENT_NORMAL), [3.0, -4.0, 0.5]);
    glBegin(POINTS);
    glNormal3fv(&[0.0, 7.0, -2.0]);
    glEnd();
    assert_eq!(floats(CURRENT_NORMAL), [0.0, 7.0, -2.0]);
}

/// @relation(HLR-CURRENT-TEXCOORD, HLR-TEX-UNIT, scope=function)
#[test]
fn each_unit_has_its_own_texture_coordinates() {
    let _sc = start();
    glMultiTexCoord2f(TEXTURE1, 3, -4);
    assert_eq!(floats(CURRENT_TEXTURE_COORDS), [0.0, 0.0, 0.0, 1.0]);
    glMultiTexCoord2fv(TEXTURE0, &[0.5, 6.0, 9.0]);
    assert_eq!(floats(CURRENT_TEXTURE_COORDS), [0.5, 6.0, 0.0, 1.0]);
    glActiveTexture(TEXTURE1);
    assert_eq!(floats(CURRENT_TEXTURE_COORDS), [3.0, -4.0, 0.0, 1.0]);
    sweep(&[TEXTURE0, TEXTURE1], |unit| glMultiTexCoord2f(unit, 1, 2));
    sweep(&[TEXTURE0, TEXTURE1], |unit| glMultiTexCoord2fv(unit, &[7.0, 8.0]));
    assert_eq!(floats(CURRENT_TEXTURE_COORDS), [7.0, 8.0, 0.0, 1.0]);
}

/// @relation(HLR-SHADE-MODEL, scope=function)
#[test]
fn flat_shading_takes_the_last_vertex_and_smooth_interpolates() {
    let _sc = canvas();
    let draw = || {
        glBegin(TRIANGLES);
        for (corner, paint) in [([0.0, 0.0], RED), ([8.0, 0.0], GREEN), ([0.0, 8.0], BLUE)] {
            color(paint);
            glVertex2fv(&corner);
        }
        glEnd();
        pixel(1, 2)
    };
    let smooth = [0.5, 1.5 / 8.0, 2.5 / 8.0, 1.0];
    assert_color(draw(), smooth);
    glShadeModel(FLAT);
    assert_eq!(draw(), BLUE);
    sweep_setter(&[FLAT, SMOOTH], SHADE_MODEL, glShadeModel);
    assert_color(draw(), smooth);
}

/// @relation(HLR-INVARIANCE, scope=function)
#[test]
fn the_same_geometry_covers_the_same_pixels_at_the_same_depth() {
    let _sc = Setup::new().size(32, 32).start();
    glMatrixMode(PROJECTION);
    glFrustumf(-1, 1, -1, 1, 1, 50);
    glMatrixMode(MODELVIEW);
    glTranslatef(-3.1, -4.3, -9.7);
    glRotatef(37, 0.3, -0.5, 0.8);
    glEnable(DEPTH_TEST);
    let places = [[0.1, 0.3], [9.7, 1.1], [1.3, 7.9], [8.3, 8.7], [4.1, 11.3], [-2.7, 5.3]];
    for mode in MODES {
        compile(1, || primitive(mode, &places));
        let redraws: [&dyn Fn(); 2] = [&|| primitive(mode, &places), &|| call(1)];
        for (first, second) in [(0, 0), (0, 1), (1, 0)] {
            clear();
            glDisable(BLEND);
            glDepthFunc(LESS);
            color(RED);
            redraws[first]();
            let red = pixels(32, 32);
            assert!(red.contains(&RED));
            // Nothing is nearer than itself, and everything is as near.
            glEnable(BLEND);
            color(GREEN);
            redraws[second]();
            assert!(pixels(32, 32) == red, "mode {mode}");
            glDepthFunc(LEQUAL);
            redraws[second]();
            let green = red.iter().map(|&pixel| if pixel == RED { GREEN } else { pixel });
            assert!(green.eq(pixels(32, 32)), "mode {mode}");
        }
    }
}
