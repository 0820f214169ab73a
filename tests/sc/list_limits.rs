//! The limits on display lists.

use crate::support::*;

fn step() {
    glTranslatef(1, 0, 0);
}

/// How many steps `work` takes.
fn steps(work: impl FnOnce()) -> f32 {
    glLoadIdentity();
    work();
    floats::<16>(MODELVIEW_MATRIX)[12]
}

/// @relation(DR-LIMIT-LISTS, DR-USAGE, scope=function)
#[test]
fn one_list_too_many_fails_at_end_list() {
    let _sc = Setup::new().limit(GLSC_LISTS, 3).start();
    for name in [7, 1 << 31, u32::MAX] {
        accepted(|| compile(name, step));
    }
    let memory = usage(GLSC_LIST_MEMORY)[1];
    accepted(|| glNewList(8, COMPILE));
    assert_eq!(steps(|| compile_rest(8)), 0.0);
    assert_eq!((usage(GLSC_LISTS), usage(GLSC_LIST_MEMORY)[1]), ([3; 3], memory));
    accepted(|| compile(7, || glTranslatef(5, 0, 0)));
    assert_eq!(steps(|| call(7)), 5.0);
}

/// Finishes a list that cannot be kept, and calls it.
fn compile_rest(name: u32) {
    accepted(step);
    raises(OUT_OF_MEMORY, glEndList);
    refused(INVALID_OPERATION, glEndList);
    call(name);
}

/// @relation(DR-LIMIT-LISTS, HLR-LIST-NAMES, scope=function)
#[test]
fn gen_lists_is_all_or_nothing() {
    let _sc = Setup::new().limit(GLSC_LISTS, 5).start();
    let first = glGenLists(2);
    for range in [4, i32::MAX] {
        refused(OUT_OF_MEMORY, || assert_eq!(glGenLists(range), 0));
    }
    assert_eq!(usage(GLSC_LISTS), [5, 2, 2]);
    accepted(|| assert_ne!(glGenLists(3), 0));
    refused(OUT_OF_MEMORY, || assert_eq!(glGenLists(1), 0));
    accepted(|| assert_eq!(glGenLists(0), 0));
    accepted(|| compile(first + 1, step));
    assert_eq!(usage(GLSC_LISTS), [5; 3]);
}

/// @relation(DR-LIMIT-LISTS, HLR-LIST-CALL, LLR-NAMES, scope=function)
#[test]
fn the_default_number_of_lists_fits_under_any_names() {
    let _sc = Setup::defaults().start();
    let names: Vec<u32> = (1..=8192u32)
        .map(|at| if at % 2 == 0 { at << 18 } else { at.wrapping_mul(0x9E37_79B1) })
        .collect();
    accepted(|| names.iter().for_each(|&name| compile(name, step)));
    assert_eq!(steps(|| glCallLists(8192, UNSIGNED_INT, &names)), 8192.0);
    raises(OUT_OF_MEMORY, || compile(2, step));
}

/// @relation(DR-LIMIT-LISTS, DR-LIMIT-LIST-MEMORY, scope=function)
#[test]
fn a_context_can_have_no_lists_or_no_memory_for_them() {
    for (key, value) in [(GLSC_LISTS, 0), (GLSC_LIST_MEMORY, 0), (GLSC_LIST_MEMORY, 511)] {
        let _sc = Setup::new().limit(key, value).start();
        glNewList(1, COMPILE);
        assert_eq!(steps(|| compile_rest(1)), 0.0);
    }
}

/// @relation(DR-LIMIT-LIST-MEMORY, DR-USAGE, LLR-BLOCKS, scope=function)
#[test]
fn list_memory_is_counted_in_blocks_and_holds_exactly_its_limit() {
    let _sc = Setup::new().limit(GLSC_LIST_MEMORY, 3 * 512).start();
    assert_eq!(usage(GLSC_LIST_MEMORY), [1536, 0, 0]);
    for name in 1..=3 {
        accepted(|| compile(name as u32, step));
        assert_eq!(usage(GLSC_LIST_MEMORY), [1536, 512 * name, 512 * name]);
    }
    raises(OUT_OF_MEMORY, || compile(4, step));
    assert_eq!(usage(GLSC_LISTS)[1], 3);
    // An empty list needs no block, and gives the old one back.
    accepted(|| compile(2, || ()));
    assert_eq!(usage(GLSC_LIST_MEMORY), [1536, 1024, 1536]);
    accepted(|| compile(4, step));
    assert_eq!(steps(|| glCallLists(4, UNSIGNED_BYTE, &[1u8, 2, 3, 4])), 3.0);
}

/// @relation(DR-LIMIT-LIST-MEMORY, scope=function)
#[test]
fn a_list_that_does_not_fit_leaves_the_old_one_whole() {
    let _sc = Setup::new().limit(GLSC_LIST_MEMORY, 2048).canvas();
    let bytes = vec![0u8; 1 << 16];
    glVertexPointer(2, FLOAT, 0, &bytes);
    glEnableClientState(VERTEX_ARRAY);
    compile(1, || dot(1, 0));
    let before = usage(GLSC_LIST_MEMORY);
    let too_much: [&dyn Fn(); 10] = [
        &|| (0..1000).for_each(|_| step()),
        &|| primitive(POINTS, &[[0.5; 2]; 1000]),
        &|| glDrawArrays(POINTS, 0, 1000),
        &|| glDrawElements(POINTS, 1000, UNSIGNED_BYTE, &bytes),
        &|| glCallLists(4000, UNSIGNED_BYTE, &bytes),
        &|| glDrawPixels(32, 32, RGBA, UNSIGNED_BYTE, &bytes),
        &|| glBitmap(256, 128, 0, 0, 0, 0, bytes.as_ptr()),
        &|| image(0, RGBA, [32, 32], &bytes),
        &|| sub_image(0, RGBA, [0, 0, 32, 32], &bytes),
        &|| (0..2).for_each(|_| palette(TEXTURE_2D, &[RED; 256])),
    ];
    for commands in too_much {
        glNewList(1, COMPILE);
        accepted(commands);
        raises(OUT_OF_MEMORY, glEndList);
        assert_eq!(usage(GLSC_LIST_MEMORY), before);
        clear();
        accepted(|| call(1));
        assert_picture(&[".W"]);
    }
}

/// @relation(DR-LIMIT-LIST-MEMORY, HLR-LIST-DEFINE, LLR-BLOCKS, scope=function)
#[test]
fn redefining_lists_for_ever_never_fragments_their_memory() {
    let _sc = Setup::new().limit(GLSC_LIST_MEMORY, 64 * 1024).start();
    let mut lengths = [0; 8];
    for (turn, length) in noise(2000, 0).into_iter().enumerate() {
        let name = turn * 5 % 8;
        lengths[name] = length;
        compile(1 + name as u32, || (0..length).for_each(|_| step()));
    }
    for (name, length) in (1..).zip(lengths) {
        assert_eq!(steps(|| call(name)), f32::from(length));
        compile(name, || ());
    }
    assert_eq!(usage(GLSC_LIST_MEMORY)[1], 0);
    accepted(|| (1..=128).for_each(|name| compile(name, step)));
}

/// @relation(DR-LIMIT-NESTING, DR-USAGE, scope=function, role=Robustness)
#[test]
fn a_list_that_calls_itself_stops_at_the_nesting_limit() {
    for depth in [1, 4, 64] {
        let _sc = Setup::new().limit(GLSC_LIST_NESTING, depth).start();
        compile(1, || {
            step();
            call(1);
            glTranslatef(100, 0, 0);
        });
        let diagnostic =
            || assert_eq!(raises(NO_ERROR, || call(1)).requirement, "DR-LIMIT-NESTING");
        assert_eq!([steps(diagnostic), steps(diagnostic)], [101.0 * depth as f32; 2]);
        assert_eq!((integer(MAX_LIST_NESTING), usage(GLSC_LIST_NESTING)), (depth, [depth; 3]));
    }
}

/// @relation(DR-LIMIT-COMMANDS, DR-USAGE, scope=function)
#[test]
fn each_list_and_each_command_counts_against_one_call() {
    let _sc = Setup::new().limit(GLSC_LIST_COMMANDS, 10).start();
    for length in [4, 9, 10] {
        compile(length, || (0..length).for_each(|_| step()));
    }
    assert_eq!(steps(|| accepted(|| call(4))), 4.0);
    assert_eq!(usage(GLSC_LIST_COMMANDS), [10, 5, 5]);
    assert_eq!(steps(|| accepted(|| (0..3).for_each(|_| call(9)))), 27.0);
    assert_eq!(steps(|| accepted(|| glCallLists(2, UNSIGNED_BYTE, &[4u8; 2]))), 8.0);
    assert_eq!(steps(|| drop(raises(OUT_OF_MEMORY, || call(10)))), 9.0);
    assert_eq!(
        steps(|| drop(raises(OUT_OF_MEMORY, || glCallLists(3, UNSIGNED_BYTE, &[4u8; 3])))),
        8.0
    );
    // Names that have no list cost time too.
    raises(OUT_OF_MEMORY, || glCallLists(11, UNSIGNED_BYTE, &[77u8; 11]));
    assert_eq!(usage(GLSC_LIST_COMMANDS), [10; 3]);
}

/// @relation(DR-LIMIT-COMMANDS, scope=function)
#[test]
fn lists_that_multiply_are_stopped_and_tidied_up() {
    let _sc = Setup::new().limit(GLSC_LIST_COMMANDS, 10_000).canvas();
    compile(1, || {
        for mode in [PROJECTION, MODELVIEW, MODELVIEW] {
            glMatrixMode(mode);
            glPushMatrix();
            glTranslatef(50, 0, 0);
        }
        glBegin(LINES);
        call(2);
    });
    compile(2, || {
        glVertex2f(0, 0);
        glCallLists(250, UNSIGNED_BYTE, &[2u8; 250]);
    });
    // The program's own push must survive.
    glPushMatrix();
    step();
    let before = state::snapshot();
    listen(false);
    call(1);
    assert_eq!([glGetError(), glGetError()], [OUT_OF_MEMORY, NO_ERROR]);
    assert_eq!(before.changes(&state::snapshot()), [""; 0]);
    // As must its own primitive.
    glBegin(POINTS);
    call(2);
    glVertex2f(2.5, 3.5);
    glEnd();
    assert_eq!([glGetError(), glGetError()], [OUT_OF_MEMORY, NO_ERROR]);
    assert_eq!(pixel(3, 3), WHITE);
}

/// @relation(DR-LIMIT-COMMANDS, scope=function)
#[test]
fn lists_that_end_the_programs_primitive_are_tidied_up_too() {
    let _sc = Setup::new().limit(GLSC_LIST_COMMANDS, 20).start();
    for begins_another in [false, true] {
        compile(1, || {
            glEnd();
            glPushMatrix();
            if begins_another {
                glBegin(POINTS);
            }
            glCallLists(20, UNSIGNED_BYTE, &[2u8; 20]);
        });
        raises(OUT_OF_MEMORY, || {
            glBegin(LINES);
            call(1);
        });
        assert_eq!(integer(MODELVIEW_STACK_DEPTH), 1);
    }
}
