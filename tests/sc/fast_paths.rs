//! The fast paths: what they save, what they never hold back, and OpenGL's invariance.

use crate::random::dice::Dice;
use crate::random::outcome::depths;
use crate::support::*;

const HAS_FAST_PATHS: bool = cfg!(feature = "fast-paths");

fn joining() -> Setup {
    Setup::new().fast(true)
}

/// How many draws the host is given during `work`.
fn host_draws(work: impl FnOnce()) -> usize {
    host::take_calls();
    work();
    let calls = host::take_calls();
    calls
        .iter()
        .filter(|call| matches!(call.name, "glBegin" | "glDrawArrays" | "glDrawElements"))
        .count()
}

/// 64 squares, each with its own matrix and colour, and with modes that are set and set back.
fn symbols() {
    for number in 0..64 {
        glPushMatrix();
        glTranslatef(number % 8, number / 8, 0);
        glEnable(BLEND);
        glDisable(BLEND);
        color([number as u8, 0, 0, 255]);
        rect(0, 0, 1, 1);
        glPopMatrix();
    }
}

fn assert_symbols() {
    assert_eq!(pixels(8, 8), (0..64).map(|red| [red, 0, 0, 255]).collect::<Vec<_>>());
}

/// What the host has drawn, without the layer's knowing that anyone looks.
fn host_pixel() -> Color {
    direct(|| pixel(0, 0))
}

/// @relation(DR-FAST-JOIN, DR-FAST-OPTIONAL, scope=function)
#[test]
fn small_primitives_are_joined_only_with_the_fast_paths() {
    for (setup, joined) in
        [(joining(), HAS_FAST_PATHS), (joining().limit(GLSC_FAST_PATHS, 0), false)]
    {
        let _session = setup.canvas();
        let draws = host_draws(|| {
            symbols();
            glFlush();
        });
        assert_eq!(draws, if joined { 1 } else { 64 });
        assert_symbols();
    }
}

/// @relation(DR-FAST-JOIN, DR-FAST-RELEASE, scope=function)
#[test]
fn without_the_promise_draws_are_joined_within_one_call_only() {
    let _session = joining().limit(GLSC_JOIN_DRAWS, 0).canvas();
    assert_eq!(host_draws(symbols), 64);
    compile(1, symbols);
    clear();
    assert_eq!(host_draws(|| call(1)), if HAS_FAST_PATHS { 1 } else { 64 });
    direct(assert_symbols);
}

/// @relation(DR-FAST-RELEASE, scope=function)
#[test]
fn without_the_promise_every_draw_has_reached_the_host_when_it_returns() {
    let _session = joining().limit(GLSC_JOIN_DRAWS, 0).canvas();
    let centre = [0.5_f32, 0.5];
    glEnableClientState(VERTEX_ARRAY);
    glVertexPointer(2, FLOAT, 0, &centre);
    compile(1, || dot(0, 0));
    let draws: [fn(); 4] = [
        || dot(0, 0),
        || glDrawArrays(POINTS, 0, 1),
        || glDrawElements(POINTS, 1, UNSIGNED_BYTE, &[0_u8]),
        || call(1),
    ];
    for (draw, paint) in draws.into_iter().zip([RED, GREEN, BLUE, YELLOW]) {
        color(paint);
        draw();
        assert_eq!(host_pixel(), paint);
    }
}

/// @relation(DR-FAST-RELEASE, HLR-FLUSH, scope=function)
#[test]
fn nothing_waits_past_a_flush_a_finish_a_read_or_a_change_of_context() {
    let session = joining().canvas();
    let rebind = || {
        assert_eq!(glscMakeCurrent(std::ptr::null_mut()), GLSC_SUCCESS);
        assert_eq!(host_pixel(), YELLOW);
        assert_eq!(glscMakeCurrent(session.context()), GLSC_SUCCESS);
    };
    let read = || assert_eq!(pixel(1, 1)[0], 0);
    let releases: [&dyn Fn(); 4] = [&glFlush, &glFinish, &read, &rebind];
    for (release, paint) in releases.into_iter().zip([RED, GREEN, BLUE, YELLOW]) {
        color(paint);
        dot(0, 0);
        assert_eq!(host_pixel() != paint, HAS_FAST_PATHS);
        release();
        assert_eq!(host_pixel(), paint);
    }
}

/// @relation(DR-FAST-RELEASE, HLR-BEGIN-PAIR, scope=function)
#[test]
fn a_list_may_end_one_primitive_and_leave_the_next_open() {
    let _session = joining().limit(GLSC_JOIN_DRAWS, 0).canvas();
    compile(1, || {
        (0..20).for_each(|_| dot(0, 0));
        glBegin(POINTS);
        (0..20).for_each(|_| glVertex2f(1.5, 0.5));
    });
    color(RED);
    call(1);
    color(GREEN);
    glVertex2f(2.5, 0.5);
    glEnd();
    assert_picture(&["RRG"]);
}

/// @relation(HLR-INVARIANCE, scope=function)
#[test]
fn the_same_geometry_covers_the_same_pixels_at_the_same_depth_however_it_is_drawn() {
    const SIDE: i32 = 32;
    let _session = Setup::new().size(SIDE, SIDE).start();
    glMatrixMode(PROJECTION);
    glFrustumf(-0.7, 0.9, -0.8, 0.7, 1.3, 9.0);
    glMatrixMode(MODELVIEW);
    glTranslatef(0.1, -0.2, -3.3);
    glRotatef(33.0, 0.3, 0.5, 0.7);
    glEnable(DEPTH_TEST);
    glEnableClientState(VERTEX_ARRAY);
    use_texture(1);
    image(0, RGBA, [1, 1], &WHITE);
    glDisable(TEXTURE_2D);
    let mut dice = Dice::new(7);
    for (mode, count) in MODES.into_iter().flat_map(|mode| [6, 96, 97, 1100].map(|n| (mode, n))) {
        let positions: Vec<[f32; 3]> = (0..count).map(|_| dice.reals(-1.0, 1.0)).collect();
        let indices: Vec<u32> = (0..count as u32).collect();
        glVertexPointer(3, FLOAT, 0, &positions);
        let by_pair = |materials: bool| {
            glBegin(mode);
            for (position, number) in positions.iter().zip(0..) {
                if materials {
                    glMaterialf(FRONT_AND_BACK, SHININESS, number % 128);
                }
                glVertex3fv(position);
            }
            glEnd();
        };
        let with = |capabilities: &[u32]| {
            capabilities.iter().for_each(|&capability| glEnable(capability));
            by_pair(false);
            capabilities.iter().for_each(|&capability| glDisable(capability));
        };
        compile(1, || by_pair(false));
        compile(2, || glDrawArrays(mode, 0, count));
        let ways: [&dyn Fn(); 8] = [
            &|| by_pair(false),
            &|| by_pair(true),
            &|| glDrawArrays(mode, 0, count),
            &|| glDrawElements(mode, count, UNSIGNED_INT, &indices),
            &|| call(1),
            &|| call(2),
            &|| with(&[BLEND, STENCIL_TEST, ALPHA_TEST, SCISSOR_TEST]),
            &|| with(&[LIGHTING, TEXTURE_2D]),
        ];
        let drawn = ways.map(|way| {
            clear();
            way();
            depths(SIDE)
        });
        assert!(drawn[0].iter().any(|&depth| depth != u32::MAX), "mode {mode} drew nothing");
        for (way, other) in drawn.iter().enumerate() {
            assert!(*other == drawn[0], "mode {mode}, {count} vertices, way {way}");
        }
    }
}

/// @relation(DR-FAST-PICTURE, HLR-NORMALIZE, scope=function)
#[test]
fn a_lit_primitive_under_a_matrix_with_no_inverse_still_draws() {
    let _session = joining().canvas();
    [LIGHTING, LIGHT0, COLOR_MATERIAL].into_iter().for_each(glEnable);
    glLightModelfv(LIGHT_MODEL_AMBIENT, &[0.0; 4]);
    glScalef(1, 1, 0);
    color(GREEN);
    assert_eq!(shade(), GREEN);
}

/// A short run of small primitives, as the list of a glyph or of something nearly a glyph.
fn random_glyph(dice: &mut Dice) {
    let class = dice.pick(&[&MODES[..1], &MODES[1..4], &MODES[1..4], &MODES[4..], &MODES]);
    let z = if dice.one_in(8) { 0.5 } else { 0.0 };
    for _ in 0..dice.int(0, 3) {
        glBegin(dice.pick(class));
        for _ in 0..dice.pick(&[0, 1, 2, 3, 4, 5, 7, 21, 32]) {
            glVertex3f(dice.real(0.0, 6.0), dice.real(0.0, 6.0), z);
        }
        if dice.one_in(16) {
            color(YELLOW);
        }
        glEnd();
    }
    for _ in 0..dice.pick(&[0, 1, 1, 1, 1, 2]) {
        glTranslatef(dice.real(-3.0, 3.1), dice.real(-3.0, 3.1), 0);
    }
}

/// @relation(DR-FAST-GLYPHS, DR-FAST-PICTURE, scope=function)
#[test]
fn glyph_lists_do_exactly_what_their_commands_do_in_any_state() {
    let states: [fn(); 8] = [
        || (),
        || glEnable(LINE_STIPPLE),
        || glEnable(LIGHTING),
        || glEnable(DEPTH_TEST),
        || glEnable(TEXTURE_2D),
        || glMatrixMode(PROJECTION),
        || glBegin(POINTS),
        || primitive(LINES, &[[0.0, 0.0], [9.0, 9.0]]),
    ];
    let page = |fast: bool, state: fn()| {
        let _session = Setup::new().fast(fast).size(64, 64).canvas();
        let dice = &mut Dice::new(3);
        // Each name is defined twice, so that a glyph replaces another list, and the reverse.
        (0..80).for_each(|name| compile(1 + name % 40, || random_glyph(dice)));
        use_texture(1);
        image(0, RGBA, [2, 1], &[RED, GREEN]);
        glDisable(TEXTURE_2D);
        glMultiTexCoord2f(TEXTURE0, 0.75, 0);
        glLineStipple(1, 0x0F33_u16);
        glTranslatef(30, 30, 0);
        glRotatef(20, 0, 0, 1);
        state();
        for _ in 0..4 {
            color(dice.bytes(4).try_into().unwrap());
            let text: Vec<u8> = (0..100).map(|_| dice.int(1, 41) as u8).collect();
            glCallLists(100, UNSIGNED_BYTE, &text);
        }
        let matrices = [MODELVIEW_MATRIX, PROJECTION_MATRIX].map(floats::<16>);
        (pixels(64, 64), matrices, glGetError(), take_diagnostics(), usage(GLSC_LIST_COMMANDS))
    };
    for (number, state) in states.into_iter().enumerate() {
        assert!(page(true, state) == page(false, state), "state {number}");
    }
}

/// @relation(DR-LIMIT-COMMANDS, DR-FAST-GLYPHS, scope=function)
#[test]
fn glyph_lists_stop_at_the_command_limit() {
    // The call, glBegin, a vertex, glEnd and the translation.
    for (limit, picture, error) in
        [(15, "WWW", NO_ERROR), (14, "WWW", OUT_OF_MEMORY), (12, "WW", OUT_OF_MEMORY)]
    {
        let _session = joining().limit(GLSC_LIST_COMMANDS, limit).canvas();
        compile(1, || {
            dot(0, 0);
            glTranslatef(1, 0, 0);
        });
        glCallLists(3, UNSIGNED_BYTE, &[1_u8; 3]);
        assert_eq!(glGetError(), error);
        assert_picture(&[picture]);
    }
}

/// @relation(DR-FAST-GLYPHS, DR-PALETTE-LAZY, scope=function)
#[test]
fn a_space_moves_text_on_and_samples_no_texture() {
    let _session = joining().canvas();
    compile(1, || glTranslatef(1, 0, 0));
    compile(2, || {
        dot(0, 0);
        glTranslatef(1, 0, 0);
    });
    use_texture(1);
    image(0, COLOR_INDEX, [1, 1], &[0_u8]);
    palette(TEXTURE_2D, &[RED]);
    assert_eq!(host::uploads(|| call(1)), 0);
    assert_eq!(host::uploads(|| glCallLists(5, UNSIGNED_BYTE, &[1_u8, 2, 1, 1, 2])), 1);
    assert_picture(&["..R..R"]);
}

/// A 128 by 128 map of index 0, with index 1 in one texel and index 2 in a 64 by 32 block.
fn map(setup: Setup) -> Session {
    let session = setup.host(Host::board()).size(128, 128).canvas();
    use_texture(1);
    image(0, COLOR_INDEX, [128, 128], NULL);
    sub_image(0, COLOR_INDEX, [127, 127, 1, 1], &[1_u8]);
    sub_image(0, COLOR_INDEX, [32, 64, 64, 32], &[2_u8; 64 * 32]);
    palette(TEXTURE_2D, &[BLUE; 256]);
    assert_eq!(host::uploads(|| show(128, 128)), 128 * 128);
    session
}

fn texels_sent_for(index: i32, entry: Color) -> usize {
    set_entry(TEXTURE_2D, index, entry);
    host::uploads(|| show(128, 128))
}

/// @relation(DR-FAST-TILES, DR-FAST-OPTIONAL, scope=function)
#[test]
fn a_changed_entry_sends_only_the_tiles_that_use_it() {
    for (setup, tiled) in [(joining(), HAS_FAST_PATHS), (Setup::new().fast(false), false)] {
        let _session = map(setup);
        let tiles = |count: usize| if tiled { count * 32 * 32 } else { 128 * 128 };
        assert_eq!(texels_sent_for(1, BLUE), 0, "an entry that is sent again unchanged");
        assert_eq!(texels_sent_for(3, RED), tiles(0), "an entry that no texel uses");
        assert_eq!(texels_sent_for(1, RED), tiles(1));
        assert_eq!(texels_sent_for(2, GREEN), tiles(2));
        assert_eq!(texels_sent_for(0, YELLOW), tiles(14));
        assert_eq!([pixel(127, 127), pixel(32, 64), pixel(31, 64)], [RED, GREEN, YELLOW]);

        // The tile that held index 1 loses it, and another gains it.
        sub_image(0, COLOR_INDEX, [127, 127, 1, 1], &[0_u8]);
        show(128, 128);
        assert_eq!(texels_sent_for(1, WHITE), tiles(0));
        sub_image(0, COLOR_INDEX, [0, 0, 32, 32], &[1_u8; 32 * 32]);
        assert_eq!(texels_sent_for(1, BLACK), tiles(1), "a stale tile is not sent twice");
        assert_eq!(pixel(0, 0), BLACK);
    }
}

/// @relation(DR-FAST-KERNEL, scope=function)
#[test]
fn every_index_expands_to_its_entry_at_every_place_in_a_row() {
    let _session = joining().size(256, 256).exact_texels().canvas();
    let entries: Vec<Color> = noise(1024, 1).as_chunks().0.to_vec();
    let indices: Vec<u8> = (0..256 * 256).map(|at| (at + at / 256) as u8).collect();
    use_texture(1);
    image(0, COLOR_INDEX, [256, 256], &indices);
    palette(TEXTURE_2D, &entries);
    show(256, 256);
    let expected: Vec<Color> = indices.iter().map(|&index| entries[usize::from(index)]).collect();
    assert!(pixels(256, 256) == expected);
}

/// @relation(DR-FAST-KERNEL, scope=function)
#[test]
fn a_row_of_any_length_expands_to_its_end() {
    let _session = joining().size(256, 1).exact_texels().canvas();
    let entries: Vec<Color> = noise(1024, 1).as_chunks().0.to_vec();
    let mut indices = [0_u8; 256];
    use_texture(1);
    image(0, COLOR_INDEX, [256, 1], &indices);
    palette(TEXTURE_2D, &entries);
    for length in 1..=200 {
        let row = noise(length, length as _);
        indices[3..][..length].copy_from_slice(&row);
        sub_image(0, COLOR_INDEX, [3, 0, length as i32, 1], &row);
        show(256, 1);
        assert!(pixels(256, 1) == indices.map(|index| entries[usize::from(index)]), "{length}");
    }
}
