//! The form in which the fast paths hand draws to the host. A wrong form draws the right picture,
//! only slowly, so these tests read the host's calls.

use crate::support::*;

const CENTRES: [[f32; 2]; 97] = [[0.5, 0.5]; 97];

/// A draw that the host receives: the function, the mode and the number of vertices.
type Draw = (&'static str, u32, usize);

fn joining() -> Session {
    let session = Setup::new().fast(true).canvas();
    glEnableClientState(VERTEX_ARRAY);
    glVertexPointer(2, FLOAT, 0, &CENTRES);
    session
}

/// The draws that `work` and a glFlush after it cause.
fn draws(work: impl FnOnce()) -> Vec<Draw> {
    glFlush();
    host::take_calls();
    work();
    glFlush();
    let mut draws: Vec<Draw> = Vec::new();
    for host::Call { name, arguments } in host::take_calls() {
        match name {
            "glBegin" => draws.push((name, arguments[0] as u32, 0)),
            "glVertex4fv" => draws.last_mut().unwrap().2 += 1,
            "glDrawArrays" => draws.push((name, arguments[0] as u32, arguments[2] as usize)),
            "glDrawElements" => draws.push((name, arguments[0] as u32, arguments[1] as usize)),
            _ => {}
        }
    }
    draws
}

fn pair(mode: u32, count: usize) {
    primitive(mode, &vec![CENTRES[0]; count]);
}

fn array(mode: u32, count: usize) {
    glDrawArrays(mode, 0, count as i32);
}

/// @relation(DR-FAST-JOIN, scope=function)
#[test]
fn every_mode_is_joined_and_only_connected_ones_need_indices() {
    let _sc = joining();
    // Two primitives of 6 vertices, by OpenGL 1.3 section 2.6.1.
    let expected = [
        (POINTS, ("glDrawArrays", POINTS, 12)),
        (LINES, ("glDrawArrays", LINES, 12)),
        (LINE_LOOP, ("glDrawElements", LINES, 2 * 6 * 2)),
        (LINE_STRIP, ("glDrawElements", LINES, 2 * 5 * 2)),
        (TRIANGLES, ("glDrawArrays", TRIANGLES, 12)),
        (TRIANGLE_STRIP, ("glDrawElements", TRIANGLES, 2 * 4 * 3)),
        (TRIANGLE_FAN, ("glDrawElements", TRIANGLES, 2 * 4 * 3)),
    ];
    for stippled in [false, true] {
        (if stippled { glEnable } else { glDisable })(LINE_STIPPLE);
        for (mode, joined) in expected {
            // The stipple runs on along a strip or a loop, which cannot be cut for that reason.
            let expected = match mode {
                LINE_LOOP | LINE_STRIP if stippled => vec![("glDrawArrays", mode, 6); 2],
                _ => vec![joined],
            };
            for draw in [pair, array] {
                assert_eq!(draws(|| (0..2).for_each(|_| draw(mode, 6))), expected);
            }
        }
    }
}

/// @relation(DR-FAST-JOIN, DR-FAST-PICTURE, scope=function)
#[test]
fn separate_and_connected_pieces_are_joined_in_either_order() {
    let _sc = joining();
    let triangle = |x: f32| primitive(TRIANGLES, &[[x, 0.0], [x + 1.5, 0.0], [x, 1.5]]);
    let work = || {
        triangle(0.0);
        rect(2, 0, 1, 1);
        triangle(4.0);
    };
    assert_eq!(draws(work), [("glDrawElements", TRIANGLES, 12)]);
    assert_picture(&["W.W.W"]);
}

/// @relation(DR-FAST-PICTURE, HLR-BEGIN-MODE, scope=function)
#[test]
fn a_primitive_too_short_for_one_piece_adds_nothing() {
    let _sc = joining();
    for (short, count, class) in
        [(LINE_LOOP, 1, LINES), (LINE_STRIP, 1, LINES), (TRIANGLE_FAN, 2, TRIANGLES)]
    {
        let work = || {
            pair(short, count);
            pair(class, 6);
        };
        assert_eq!(draws(work), [("glDrawArrays", class, 6)]);
    }
}

/// @relation(DR-FAST-JOIN, scope=function)
#[test]
fn up_to_16_vertices_between_other_draws_go_by_the_hosts_pair() {
    let _sc = joining();
    for (count, function) in [(15, "glBegin"), (16, "glBegin"), (17, "glDrawArrays")] {
        let work = || {
            pair(POINTS, count);
            pair(LINES, 2);
        };
        assert_eq!(draws(work), [(function, POINTS, count), ("glDrawArrays", LINES, 2)]);
    }
}

/// @relation(DR-FAST-JOIN, scope=function)
#[test]
fn a_joined_draw_holds_up_to_1024_vertices_and_no_primitive_is_lost_to_the_next() {
    let _sc = joining();
    for (first, counts) in [(64, [1024, 96]), (65, [929, 192])] {
        let work = || {
            array(POINTS, first);
            (0..11).for_each(|_| array(POINTS, 96));
        };
        assert_eq!(draws(work), counts.map(|count| ("glDrawArrays", POINTS, count)));
    }
}

/// @relation(DR-FAST-JOIN, DR-FAST-PICTURE, scope=function)
#[test]
fn a_long_primitive_goes_in_arrays_unless_it_cannot_be_parted() {
    let _sc = joining();
    // The second part of a strip repeats the vertices that its first piece shares.
    for (mode, shared) in [(POINTS, 0), (LINES, 0), (LINE_STRIP, 1), (TRIANGLE_STRIP, 2)] {
        let parts = [1020, 30 + shared].map(|count| ("glDrawArrays", mode, count));
        assert_eq!(draws(|| pair(mode, 1050)), parts);
    }
    assert_eq!(draws(|| pair(TRIANGLE_FAN, 1050)), [("glBegin", TRIANGLE_FAN, 1050)]);
    assert_eq!(draws(|| pair(LINE_LOOP, 1050)), [("glBegin", LINE_STRIP, 1051)]);
    glEnable(LINE_STIPPLE);
    for mode in [LINE_STRIP, LINE_LOOP] {
        assert_eq!(draws(|| pair(mode, 1050)), [("glDrawArrays", mode, 1050)]);
    }
}

/// @relation(DR-FAST-JOIN, LLR-FAST-STAGE, scope=function)
#[test]
fn with_the_depth_test_or_lighting_draws_join_only_under_the_same_matrices() {
    let _sc = joining();
    for (capability, counts) in
        [(BLEND, &[80][..]), (DEPTH_TEST, &[40, 20, 20]), (LIGHTING, &[40, 20, 20])]
    {
        glEnable(capability);
        for draw in [pair, array] {
            let work = || {
                draw(POINTS, 20);
                glPushMatrix();
                draw(POINTS, 20);
                glTranslatef(1, 0, 0);
                draw(POINTS, 20);
                glPopMatrix();
                draw(POINTS, 20);
            };
            assert!(draws(work).iter().map(|draw| &draw.2).eq(counts), "{capability:#x}");
        }
        glDisable(capability);
    }
}

/// @relation(DR-FAST-PICTURE, HLR-MATERIAL, scope=function)
#[test]
fn every_vertex_of_the_longest_small_primitive_can_have_a_material_of_its_own() {
    let _sc = Setup::new().fast(true).size(96, 1).canvas();
    let emit = |red: u8| {
        glMaterialfv(FRONT_AND_BACK, EMISSION, &[f32::from(red) / 255.0, 0.0, 0.0, 1.0]);
    };
    glEnable(LIGHTING);
    glLightModelfv(LIGHT_MODEL_AMBIENT, &[0.0; 4]);
    let work = || {
        dot(0, 0);
        glBegin(POINTS);
        for x in 0..96 {
            emit(x + 100);
            glVertex2f(f32::from(x) + 0.5, 0.5);
        }
        emit(0);
        glEnd();
    };
    assert_eq!(draws(work), [("glDrawArrays", POINTS, 1), ("glBegin", POINTS, 96)]);
    assert_eq!(pixels(96, 1), (100..196).map(|red| [red, 0, 0, 255]).collect::<Vec<_>>());
}

/// @relation(DR-FAST-JOIN, LLR-LAZY-STATE, scope=function)
#[test]
fn state_that_is_set_to_what_it_was_does_not_part_a_joined_draw() {
    let _sc = joining();
    use_texture(1);
    image(0, COLOR_INDEX, [1, 1], &[0_u8]);
    let set = || {
        glBindTexture(TEXTURE_2D, 1);
        palette(TEXTURE_2D, &[RED]);
        glLightfv(LIGHT0, DIFFUSE, &[0.5; 4]);
        glMaterialfv(FRONT_AND_BACK, EMISSION, &[0.5; 4]);
        glPolygonStipple(&[0x55; 128]);
        dot(0, 0);
    };
    assert_eq!(draws(|| (0..3).for_each(|_| set())), [("glDrawArrays", POINTS, 3)]);
}

/// @relation(DR-FAST-JOIN, LLR-HOST-MEMORY, scope=function)
#[test]
fn the_host_reads_only_the_values_that_can_show() {
    let _sc = joining();
    image(0, RGBA, [1, 1], &WHITE);
    for (capability, expected) in [
        (BLEND, [true, false, false]),
        (LIGHTING, [false, true, false]),
        (COLOR_MATERIAL, [true, true, false]),
        (TEXTURE_2D, [true, true, true]),
    ] {
        glEnable(capability);
        shade();
        let enabled = direct(|| {
            glClientActiveTexture(TEXTURE0);
            [COLOR_ARRAY, NORMAL_ARRAY, TEXTURE_COORD_ARRAY].map(is_enabled)
        });
        assert_eq!(enabled, expected, "with {capability:#x}");
    }
}

/// A glyph of two strokes, in separate lines: they come with indices only if it was prepared.
fn glyph(name: u32) {
    compile(name, || {
        (0..2).for_each(|_| pair(LINES, 2));
        glTranslatef(1, 0, 0);
    });
}

/// @relation(DR-FAST-GLYPHS, scope=function)
#[test]
fn every_glyph_of_a_string_is_drawn_from_its_prepared_form() {
    let _sc = joining();
    (1..=3).for_each(glyph);
    for stippled in [false, true] {
        (if stippled { glEnable } else { glDisable })(LINE_STIPPLE);
        for text in [&[1_u8][..], &[2], &[3], &[3, 1, 2, 2]] {
            let work = || glCallLists(text.len() as i32, UNSIGNED_BYTE, text);
            assert_eq!(draws(work), [("glDrawElements", LINES, 4 * text.len())]);
        }
    }
    // A list with a colour is no glyph, and the glyph behind it still is one.
    compile(4, || color(RED));
    assert_eq!(draws(|| glCallLists(2, UNSIGNED_BYTE, &[4_u8, 1])), [("glDrawElements", LINES, 4)]);
}

/// @relation(DR-FAST-GLYPHS, DR-FAST-PICTURE, scope=function)
#[test]
fn a_string_of_filled_glyphs_keeps_every_triangle() {
    let _sc = Setup::new().fast(true).size(16, 1).canvas();
    compile(1, || {
        // 60 triangles from 62 vertices. Only the last two have an area.
        let mut strip = vec![[0.0, 0.0]; 59];
        strip.extend([[1.0, 0.0], [0.0, 1.0], [1.0, 1.0]]);
        primitive(TRIANGLE_STRIP, &strip);
        glTranslatef(1, 0, 0);
    });
    glCallLists(16, UNSIGNED_BYTE, &[1_u8; 16]);
    assert_eq!(pixels(16, 1), [WHITE; 16]);
}

/// @relation(DR-FAST-GLYPHS, HLR-LIST-CALL, scope=function)
#[test]
fn a_string_ends_at_its_count_though_the_base_is_a_glyph() {
    let _sc = joining();
    glyph(1);
    glListBase(1);
    for count in 0..4 {
        glLoadIdentity();
        glCallLists(count, UNSIGNED_BYTE, &[0_u8; 4]);
        assert_eq!(floats::<16>(MODELVIEW_MATRIX)[12], count as f32);
    }
}
