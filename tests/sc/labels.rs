//! Bitmaps from lists, merged into labels and kept on the host.

use crate::support::meshes::*;
use crate::support::*;

/// A list that holds a bitmap of noise.
fn glyph(name: u32, [width, height]: [i32; 2], [x, y, dx, dy]: [f32; 4]) {
    let mut bits = noise(1024, name as usize);
    bits[0] |= 0x80;
    glPixelStorei(UNPACK_ALIGNMENT, 1);
    compile(name, || glBitmap(width, height, x, y, dx, dy, bits.as_ptr()));
}

/// Three letters, whose rows are padded with noise too, and a space.
fn font() {
    glyph(1, [5, 7], [0.0, 0.0, 6.0, 0.0]);
    glyph(2, [9, 9], [1.0, 2.0, 8.0, 0.0]);
    glyph(3, [3, 11], [-1.0, -1.0, 5.0, 0.0]);
    glyph(4, [0, 0], [0.0, 0.0, 4.0, 0.0]);
}

fn write(text: &[u8]) {
    glCallLists(text.len() as i32, UNSIGNED_BYTE, text);
}

fn write_at(x: f32, y: f32, text: &[u8]) {
    glRasterPos3f(x, y, 0);
    write(text);
}

/// The width and the height of each bitmap that the host gets.
fn sizes(work: impl FnOnce()) -> Vec<[i32; 2]> {
    let calls = host::calls_of("glBitmap", || {
        work();
        glFlush();
    });
    calls.iter().map(|arguments| [arguments[0] as i32, arguments[1] as i32]).collect()
}

/// Checks that the first three runs of `scene` draw what they do with the fast paths off, and gives
/// the sizes of the bitmaps in the first.
fn sizes_with_same_picture([width, height]: [i32; 2], scene: impl Fn()) -> Vec<[i32; 2]> {
    let [(sent, fast), (_, plain)] = [true, false].map(|fast| {
        let _sc = with_host_lists().fast(fast).size(width, height).canvas();
        font();
        let frames = [(); 3].map(|()| {
            clear();
            (sizes(&scene), pixels(width, height))
        });
        (frames[0].0.clone(), frames.map(|frame| frame.1))
    });
    assert!(plain[0].iter().any(|pixel| pixel[..3] != [0; 3]));
    assert!(fast == plain);
    sent
}

/// @relation(DR-FAST-LABELS, LLR-FAST-LABELS, DR-LIMIT-HOST-LISTS, scope=function)
#[test]
fn a_label_is_one_bitmap_and_gets_a_list_when_it_comes_again() {
    let _sc = with_host_lists().canvas();
    font();
    assert_eq!(sizes(|| write_at(3.5, 4.5, &[1, 2, 4, 3])), [[22, 33]]);
    assert_eq!(host_steps(|| write_at(9.5, 19.5, &[1, 2, 4, 3])), SENT);
    assert_eq!(host_steps(|| write_at(3.5, 34.5, &[1, 2, 4, 3])), MADE);
    color(RED);
    assert_eq!(host_steps(|| write_at(5.5, 50.5, &[1, 2, 4, 3])), CALLED);
    assert_eq!(3 * count_of(RED), count_of(WHITE));
    assert_eq!(usage(GLSC_HOST_LIST_MEMORY)[1], 22 * 14 + 1024);
}

/// @relation(DR-FAST-LABELS, scope=function)
#[test]
fn a_bitmap_that_cannot_be_merged_is_a_label_of_its_own() {
    let _sc = with_host_lists().canvas();
    glyph(1, [5, 7], [0.25, 0.0, 6.3, 0.0]);
    assert_eq!(host_steps(|| write_at(2.5, 4.5, &[1; 4])), ["draw", "make", "draw", "call"]);
    assert_eq!(host_steps(|| write_at(2.5, 24.5, &[1; 8])), CALLED);
}

/// @relation(DR-FAST-LABELS, scope=function)
#[test]
fn a_label_shows_its_lists_as_they_are_now() {
    sizes_with_same_picture([WIDE; 2], || {
        for (row, advance) in [(4.5, 6.0), (20.5, 7.0), (36.5, 6.0)] {
            glyph(5, [5, 7], [0.0, 0.0, advance, 0.0]);
            write_at(2.5, row, &[1, 5]);
            color(GREEN);
            // It shows where the first label has left the raster position.
            glBitmap(1, 1, 0, 0, 0, 0, &[0x80]);
            compile(5, || glBitmap(5, 7, 0, 0, advance, 0, &[row as u8; 7]));
            write_at(30.5, row, &[1, 5]);
        }
    });
}

/// @relation(LLR-FAST-LABELS, scope=function)
#[test]
fn a_bitmap_that_does_not_fit_starts_another_label() {
    let sizes_of = |size, places, count| {
        sizes_with_same_picture([400, 128], move || {
            glyph(5, size, places);
            write_at(50.5, 60.5, &vec![5; count]);
        })
    };
    // To the right, to the left, upward, downward, and past 64 words. None is sent with
    // under 33 rows.
    assert_eq!(sizes_of([64, 2], [0.0, 0.0, 64.0, 0.0], 5), [[256, 33], [64, 33]]);
    assert_eq!(sizes_of([8, 2], [0.0, 0.0, -8.0, 0.0], 2), [[8, 33]; 2]);
    assert_eq!(sizes_of([8, 8], [0.0, 0.0, 0.0, 8.0], 9), [[8, 64], [8, 33]]);
    assert_eq!(sizes_of([8, 8], [0.0, 0.0, 0.0, 65.0], 2), [[8, 33]; 2]);
    assert_eq!(sizes_of([8, 8], [0.0, 0.0, 0.0, -8.0], 5), [[8, 33], [8, 33]]);
    assert_eq!(sizes_of([50, 32], [0.0, 0.0, 50.0, 0.0], 3), [[100, 33], [50, 33]]);
    // These are not merged: too large, or not whole pixels apart.
    assert_eq!(sizes_of([65, 2], [0.0, 0.0, 65.0, 0.0], 2), [[65, 2]; 2]);
    assert_eq!(sizes_of([8, 2], [0.5, 0.0, 8.0, 0.0], 2), [[8, 33]; 2]);
    assert_eq!(sizes_of([8, 2], [0.0, 0.0, 8.3, 0.0], 2), [[8, 33]; 2]);
}

/// @relation(LLR-FAST-LABELS, scope=function)
#[test]
fn bitmaps_that_overlap_are_merged_only_where_fragments_do_not_count() {
    for (capability, labels) in [(DEPTH_TEST, 1), (BLEND, 2), (STENCIL_TEST, 2)] {
        let sent = sizes_with_same_picture([WIDE; 2], || {
            glEnable(capability);
            glBlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
            glStencilFunc(EQUAL, 1, 1_u32);
            glStencilOp(INCR, INCR, INCR);
            glColor4f(1, 1, 1, 0.5);
            glyph(5, [8, 8], [0.0, 0.0, 5.0, 0.0]);
            write_at(2.5, 20.5, &[1, 5, 5]);
        });
        assert_eq!(sent.len(), labels, "{capability:#x}");
    }
}

/// @relation(DR-FAST-LABELS, DR-FAST-RELEASE, scope=function)
#[test]
fn a_label_keeps_its_place_among_other_drawing() {
    let others: [fn(); 8] = [
        || rect(0, 18, 30, 6),
        || call(6),
        || glDrawPixels(8, 2, RGBA, UNSIGNED_BYTE, &[GREEN; 16]),
        || glClear(COLOR_BUFFER_BIT),
        || glColorMask(true, false, true, true),
        || glBitmap(0, 0, 0, 0, -9.25, 0.5, &[0]),
        || {
            glRasterPos3f(4.5, 20.5, 0);
            glBitmap(8, 4, 0, 0, 0, 0, &[0xFF; 16]);
            color(RED);
            glRasterPos3f(3.5, 19.5, 0);
        },
        || glBitmap(8, 40, 12, 0, 0, 0, &[0x5A; 40]),
    ];
    for other in others {
        sizes_with_same_picture([WIDE; 2], || {
            compile(6, || points(24 * WIDE));
            glColorMask(true, true, true, true);
            color(YELLOW);
            write_at(2.5, 20.5, &[1, 2]);
            color(BLUE);
            other();
            write(&[3, 1]);
            write_at(4.5, 19.5, &[2, 2]);
        });
    }
}

/// @relation(DR-FAST-RELEASE, scope=function)
#[test]
fn a_label_waits_for_the_next_call_only_if_draws_may_be_joined() {
    for (joins, labels) in [(0, 2), (1, 0)] {
        let _sc = with_host_lists().limit(GLSC_JOIN_DRAWS, joins).canvas();
        font();
        glRasterPos3f(2.5, 20.5, 0);
        assert_eq!(host::calls_of("glBitmap", || [1, 2].into_iter().for_each(call)).len(), labels);
    }
}

/// @relation(LLR-FAST-LABELS, scope=function)
#[test]
fn textured_bitmaps_and_those_of_a_context_without_host_lists_go_one_by_one() {
    let sent = sizes_with_same_picture([WIDE; 2], || {
        use_texture(1);
        image(0, RGBA, [1, 1], &RED);
        write_at(2.5, 20.5, &[1, 2]);
    });
    assert_eq!(sent, [[5, 7], [9, 9]]);
    let _sc = with_host_lists().limit(GLSC_HOST_LIST_MEMORY, 0).canvas();
    font();
    assert_eq!(sizes(|| write_at(2.5, 20.5, &[1, 2])), sent);
}

/// Mesa adds 0.0001 to the raster position before it rounds down. Past 512 that sum is coarser, so a
/// position just short of a pixel can fall in it on one side of 512 and not on the other.
///
/// @relation(LLR-FAST-LABELS, scope=function)
#[test]
fn rounding_puts_each_bitmap_in_the_pixel_that_it_would_have_had_alone() {
    let texts = [
        (500.0, &[1, 1, 1, 1, 1]),
        (520.0, &[5, 5, 5, 5, 5]),
        (3.0, &[5, 5, 1, 1, 1]),
        (500.0, &[1, 1, 1, 5, 5]),
        (514.0, &[5, 6, 1, 1, 1]),
    ];
    for (start, text) in texts {
        sizes_with_same_picture([1024, 256], || {
            glyph(5, [5, 7], [-2.0, 0.0, -6.0, 0.0]);
            glyph(6, [5, 7], [-20.0, 0.0, 30.0, 0.0]);
            for step in 0..24 {
                // Some at a pixel's centre, whose last bit is lost past 512 and shows after a move.
                let (short, nudge) = match step {
                    ..20 => (step as f32 / 32768.0, 0.0),
                    _ => (0.5 + (step - 19) as f32 / 32768.0, 0.5),
                };
                glRasterPos3f(start, 10 * step + 2, 0);
                glBitmap(0, 0, 0, 0, -short, 0.5, &[0]);
                write(text);
                glBitmap(0, 0, 0, 0, nudge, 0, &[0]);
                write(&[1]);
            }
        });
    }
}

/// @relation(LLR-FAST-LABELS, DR-FAR-COORDINATES, scope=function)
#[test]
fn a_raster_position_that_is_invalid_or_goes_far_away_draws_what_it_does_alone() {
    sizes_with_same_picture([WIDE; 2], || {
        write_at(-1.0, 20.5, &[1, 2]);
        for (row, far) in [(4.3, 20_000.0), (20.3, 3e6), (36.3, -30_000.0)] {
            glyph(5, [5, 7], [0.0, 0.0, far, 0.0]);
            glyph(6, [5, 7], [0.0, 0.0, 8.0 - far, 0.0]);
            write_at(2.3, row, &[1, 5, 4, 1, 6, 2]);
        }
    });
}

/// @relation(LLR-FAST-LABELS, DR-LIMIT-HOST-LISTS, DR-CONTEXT-DESTROY, scope=function)
#[test]
fn labels_that_keep_changing_leave_no_more_lists_than_the_cache_holds() {
    // One set of four entries, and room for three such lists.
    let _sc = with_host_lists().limit(GLSC_HOST_LIST_MEMORY, 4096).canvas();
    font();
    let steady = || host_steps(|| write_at(2.5, 20.5, &[3, 3]));
    (0..3).for_each(|_| _ = steady());
    for round in 0..200 {
        glyph(5 + round, [8, 8], [0.0, 0.0, 8.0, 0.0]);
        (0..3).for_each(|_| write_at(2.5, 40.5, &[5 + round as u8]));
        assert_eq!(steady().last(), Some(&"call"));
        assert!((2..=3).contains(&host::list_count()));
    }
    assert_eq!(usage(GLSC_HOST_LIST_MEMORY)[2], 8 * 11 + 2 * 64 + 3 * 1024);
}

/// @relation(DR-FAST-HOST-LISTS-FAILURE, DR-HOST-RECOVERY, scope=function)
#[test]
fn a_label_is_drawn_when_the_host_has_no_memory_for_its_list() {
    for name in ["glGenLists", "glNewList", "glBitmap", "glEndList"] {
        let _sc = with_host_lists().canvas();
        font();
        write_at(2.5, 4.5, &[1, 2]);
        let alone = count_of(WHITE);
        write_at(2.5, 20.5, &[1, 2]);
        glFlush();
        host::fail(name, 0, OUT_OF_MEMORY);
        host::fail_with_damage(|| glPixelStorei(0x0CF2_u32, 3)); // UNPACK_ROW_LENGTH
        accepted(|| write_at(2.5, 36.5, &[1, 2]));
        assert!(host::has_failed(), "{name}");
        assert_eq!((count_of(WHITE), host::list_count()), (3 * alone, 0), "{name}");
    }
}
