//! The meshes that the host keeps in lists of its own: when one is made, what it costs, and what
//! happens when the host cannot make it.

use crate::random::dice::Dice;
use crate::random::outcome::{STENCIL_INDEX, hidden_buffer};
use crate::support::meshes::*;
use crate::support::*;

/// What the layer counts for 200 vertices with a position and a colour, by docs/limits.md.
const BYTES: i32 = 200 * 3 * 16 + 1024;

fn steps_of_call() -> Vec<&'static str> {
    host_steps(|| call(1))
}

fn with_mesh(setup: Setup) -> Session {
    let session = setup.canvas();
    compile(1, || points(200));
    session
}

/// @relation(DR-FAST-HOST-LISTS, DR-LIMIT-HOST-LISTS, DR-USAGE, scope=function)
#[test]
fn a_mesh_is_sent_once_and_called_from_then_on() {
    let _sc = with_mesh(with_host_lists());
    assert_eq!(usage(GLSC_HOST_LIST_MEMORY), [1 << 24, 0, 0]);
    assert_eq!(steps_of_call(), MADE);
    glTranslatef(0, 10, 0);
    assert_eq!(steps_of_call(), CALLED);
    assert_eq!(count_of(WHITE), 400);
    assert_eq!(usage(GLSC_HOST_LIST_MEMORY), [1 << 24, BYTES, BYTES]);
}

/// @relation(DR-FAST-HOST-LISTS-FAILURE, DR-LIMIT-HOST-LISTS, DR-HOST-OPTIONAL, scope=function)
#[test]
fn without_the_limit_the_fast_paths_or_a_function_a_mesh_is_sent_at_each_call() {
    let lacking = ["glCallList", "glDeleteLists", "glEndList", "glGenLists", "glNewList"]
        .map(|name| with_host_lists().host(Host::mesa().lacking(name)));
    let off = [GLSC_FAST_PATHS, GLSC_HOST_LIST_MEMORY].map(|key| with_host_lists().limit(key, 0));
    for setup in lacking.into_iter().chain(off).chain([Setup::defaults().size(WIDE, WIDE)]) {
        let _sc = with_mesh(setup);
        assert_eq!([steps_of_call(), steps_of_call()], [SENT; 2]);
        assert_eq!((count_of(WHITE), usage(GLSC_HOST_LIST_MEMORY)), (200, [0; 3]));
    }
}

/// @relation(DR-LIMIT-HOST-LISTS, scope=function)
#[test]
fn a_mesh_that_does_not_fit_is_sent_with_no_error() {
    for (limit, steps) in [(2 * BYTES - 1, &SENT[..]), (2 * BYTES, &MADE)] {
        let _sc = with_mesh(with_host_lists().limit(GLSC_HOST_LIST_MEMORY, limit));
        compile(2, || points(200));
        call(2);
        glTranslatef(0, 10, 0);
        accepted(|| assert_eq!(steps_of_call(), steps));
        assert_eq!(count_of(WHITE), 400);
    }
}

/// @relation(DR-FAST-CULLING, DR-LIMIT-HOST-LISTS, LLR-FAST-HOST-LISTS, scope=function)
#[test]
fn a_mesh_out_of_view_gets_its_list_ahead_while_half_of_the_limit_is_free() {
    let made_ahead = (2 * BYTES, &["make", "draw"][..], &CALLED[..]);
    for (limit, out_of_view, in_view) in [made_ahead, (2 * BYTES - 2, &NOTHING, &MADE)] {
        let _sc = with_mesh(with_host_lists().limit(GLSC_HOST_LIST_MEMORY, limit));
        glTranslatef(1000, 0, 0);
        assert_eq!([steps_of_call(), steps_of_call()], [out_of_view, &NOTHING]);
        assert_eq!(count_of(WHITE), 0);
        glLoadIdentity();
        assert_eq!((steps_of_call(), count_of(WHITE)), (in_view.into(), 200));
    }
}

/// A fan that outgrows the layer's buffer is compiled vertex by vertex.
///
/// @relation(DR-FAST-HOST-LISTS, LLR-LAZY-STATE, scope=function)
#[test]
fn a_colour_that_was_only_compiled_is_not_taken_for_the_hosts() {
    let _sc = with_host_lists().canvas();
    compile(1, || {
        color(RED);
        primitive(TRIANGLE_FAN, &[[1000.0; 2]; 1100]);
    });
    assert_eq!(steps_of_call(), ["make", "draw"]);
    glRasterPos3f(0.5, 0.5, 0);
    glBitmap(1, 1, 0, 0, 0, 0, &[0x80]);
    assert_eq!(pixel(0, 0), RED);
}

/// @relation(DR-LIMIT-HOST-LISTS, LLR-FAST-HOST-LISTS, scope=function)
#[test]
fn redefining_a_list_frees_what_the_host_has_of_it() {
    let _sc = with_mesh(with_host_lists());
    call(1);
    for round in 0..300 {
        let count = 100 + round;
        if round % 2 == 1 {
            compile(1, || ());
        }
        compile(1, || points(count));
        assert_eq!((host::list_count(), usage(GLSC_HOST_LIST_MEMORY)[1]), (0, 0));
        clear();
        // A list that is made anew every few frames is not worth a list of the host's.
        (0..16).for_each(|_| assert_eq!(steps_of_call(), SENT));
        assert_eq!(steps_of_call(), MADE);
        assert_eq!((host::list_count(), count_of(WHITE)), (1, count as usize));
    }
}

/// @relation(DR-CONTEXT-DESTROY, scope=function)
#[test]
fn destroying_a_context_deletes_its_lists_on_the_host() {
    let session = with_mesh(with_host_lists());
    compile(2, || rect(0, 0, 1, 1));
    call(1);
    assert_eq!(host::list_count(), 1);
    glscDestroyContext(session.context());
    assert_eq!(host::list_count(), 0);
}

/// @relation(LLR-FAST-HOST-LISTS, scope=function)
#[test]
fn a_mesh_that_inherits_its_colour_has_a_list_for_each_of_four() {
    let _sc = with_mesh(with_host_lists());
    let steps_in = |shade| {
        color(shade);
        let steps = steps_of_call();
        assert_eq!(count_of(shade), 200);
        steps
    };
    let four = [RED, GREEN, BLUE, YELLOW];
    assert_eq!(four.map(steps_in), [MADE; 4]);
    // Without lighting and texturing, these make no other form.
    glNormal3f(1, 0, 0);
    glMultiTexCoord2f(TEXTURE0, 1, 1);
    assert_eq!(four.map(steps_in), [CALLED; 4]);
    (0..255).for_each(|_| assert_eq!(steps_in(WHITE), SENT));
    assert_eq!(steps_in(WHITE), ["delete", "make", "draw", "call"]);
    assert_eq!([RED, GREEN, WHITE].map(steps_in), [SENT, CALLED, CALLED]);
    assert_eq!(usage(GLSC_HOST_LIST_MEMORY)[1..], [4 * BYTES; 2]);
}

/// @relation(LLR-FAST-HOST-LISTS, scope=function)
#[test]
fn a_mesh_with_a_colour_of_its_own_has_one_list_for_all_colours() {
    let _sc = with_host_lists().canvas();
    compile(1, || {
        glBegin(POINTS);
        color(RED);
        (0..200).for_each(|index| glVertex2fv(&centre(index)));
        glEnd();
    });
    assert_eq!(steps_of_call(), MADE);
    color(GREEN);
    assert_eq!(steps_of_call(), CALLED);
    // The host's own colour is now the list's, whatever it was told before.
    color(GREEN);
    glRasterPos3f(0.5, 20.5, 0);
    call(1);
    color(GREEN);
    glRasterPos3f(0.5, 20.5, 0);
    glBitmap(1, 1, 0, 0, 0, 0, &[0x80]);
    assert_eq!([count_of(RED), count_of(GREEN)], [200, 1]);
}

/// @relation(LLR-FAST-HOST-LISTS, HLR-INVARIANCE, scope=function)
#[test]
fn small_primitives_go_to_a_list_only_if_the_host_transforms_them_and_they_cannot_join() {
    let _sc = with_host_lists().canvas();
    compile(1, || (0..3).for_each(|_| points(96)));
    compile(2, || points(96));
    assert_eq!(steps_of_call(), SENT);
    glEnable(DEPTH_TEST);
    assert_eq!(steps_of_call(), MADE);
    assert_eq!(host_steps(|| call(2)), SENT);
    glTranslatef(1, 0, 0);
    assert_eq!(host_steps(|| call(2)), MADE);
}

/// @relation(LLR-FAST-HOST-LISTS, scope=function)
#[test]
fn flat_strips_go_to_a_list_except_on_llvmpipe() {
    for (renderer, steps) in [("llvmpipe", &SENT[..]), ("a board's", &MADE)] {
        let _sc = with_host_lists().host(Host::mesa().named(renderer)).canvas();
        compile(1, || primitive(LINE_STRIP, &(0..200).map(centre).collect::<Vec<_>>()));
        assert_eq!(steps_of_call(), steps);
    }
}

/// The strict host would see the state that such a list held.
///
/// @relation(LLR-FAST-HOST-LISTS, scope=function)
#[test]
fn no_list_is_made_under_a_matrix_that_holds_nan() {
    for mode in [MODELVIEW, PROJECTION] {
        let _sc = with_mesh(with_host_lists());
        glMatrixMode(mode);
        glPushMatrix();
        glScalef(1, 1, f32::NAN);
        assert_eq!(steps_of_call(), SENT);
        glPopMatrix();
        assert_eq!(steps_of_call(), MADE);
    }
}

/// @relation(DR-FAST-HOST-LISTS-FAILURE, DR-HOST-RECOVERY, scope=function)
#[test]
fn a_host_that_runs_out_of_memory_gets_the_mesh_as_if_it_had_no_lists() {
    for name in ["glGenLists", "glNewList", "glDrawArrays", "glEndList"] {
        let _sc = with_mesh(with_host_lists());
        compile(2, || points(200));
        call(2);
        color(RED);
        glTranslatef(0, 10, 0);
        host::fail(name, 0, OUT_OF_MEMORY);
        host::fail_with_damage(|| glDisableClientState(VERTEX_ARRAY));
        accepted(|| call(1));
        assert!(host::has_failed(), "{name}");
        assert_eq!([count_of(WHITE), count_of(RED), host::list_count()], [200, 200, 1], "{name}");
        // It is asked for no more than it has, until a list is freed.
        assert_eq!((usage(GLSC_HOST_LIST_MEMORY), steps_of_call()), ([BYTES; 3], SENT.into()));
        compile(2, || ());
        assert_eq!(steps_of_call(), MADE);
    }
}

/// @relation(DR-FAST-HOST-LISTS-FAILURE, DR-HOST-ERROR, scope=function)
#[test]
fn a_lack_of_memory_from_before_a_list_is_still_the_programs_to_hear() {
    let _sc = with_mesh(with_host_lists());
    host::raise(OUT_OF_MEMORY);
    raises(OUT_OF_MEMORY, || assert_eq!(steps_of_call(), SENT));
    assert_eq!(count_of(WHITE), 200);
    assert_eq!(steps_of_call(), MADE);
}

/// The layer sends a material that holds NaN again whenever it has cause to compare it.
///
/// @relation(DR-FAST-HOST-LISTS, scope=function)
#[test]
fn no_list_holds_a_material_with_nan() {
    for (mode, is_stippled) in MODES.into_iter().flat_map(|mode| [(mode, false), (mode, true)]) {
        let _sc = with_host_lists().canvas();
        (if is_stippled { glEnable } else { glDisable })(LINE_STIPPLE);
        glEnable(LIGHTING);
        compile(1, || wander(&[mode], &[1100]));
        for emission in [[1.0, 0.0, f32::NAN, 1.0], [0.0, 1.0, 0.0, 1.0]] {
            glMaterialfv(FRONT_AND_BACK, EMISSION, &emission);
            call(1);
        }
        assert_color(shade(), [0.04, 1.0, 0.04, 1.0]);
    }
}

/// Checks that two calls of a list draw what its commands do, with the depth test on, and gives what
/// the host got of the first.
fn steps_with_same_picture(state: &[u32], list: impl Fn()) -> Vec<&'static str> {
    let _sc = with_host_lists().limit(GLSC_LIST_MEMORY, 1 << 23).canvas();
    state.iter().copied().chain([DEPTH_TEST, STENCIL_TEST, BLEND]).for_each(glEnable);
    glDepthFunc(ALWAYS);
    // Later layers hide a fragment from the colours, but not from this count.
    glStencilOp(INVERT, INVERT, INVERT);
    glBlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA);
    glLineStipple(2, 0x0F3B_u16);
    clear();
    list();
    let picture = || (pixels(WIDE, WIDE), hidden_buffer(STENCIL_INDEX, WIDE));
    let direct = picture();
    assert!(direct.0.iter().any(|pixel| pixel[..3] != [0; 3]));
    compile(1, &list);
    let [first, _] = [(); 2].map(|()| {
        clear();
        let steps = steps_of_call();
        assert!(picture() == direct);
        steps
    });
    first
}

/// Translucent primitives that wander in short steps, over the window's edges too.
fn wander(modes: &[u32], counts: &[i32]) {
    let (dice, mut at) = (&mut Dice::new(7), [30.0_f32; 2]);
    for (&mode, &count) in modes.iter().cycle().zip(counts) {
        glBegin(mode);
        for _ in 0..count {
            at = at.map(|value| (value + dice.real(-4.0, 4.0)).clamp(-3.0, 67.0));
            glColor4f(dice.real(0.0, 1.0), dice.real(0.0, 1.0), 1, 0.1);
            glVertex2fv(&at);
        }
        glEnd();
    }
}

/// Mesa's list compiler starts a new buffer after a megabyte, and merges what it can.
///
/// @relation(DR-FAST-HOST-LISTS, DR-DRIVER-FAULTS, scope=function)
#[test]
fn long_and_incomplete_primitives_of_every_mode_are_kept_whole() {
    for mode in MODES {
        let counts = [97, 98, 101, 1023, 1024, 1025, 1369, 40_001];
        assert_eq!(steps_with_same_picture(&[], || wander(&[mode], &counts)), MADE, "{mode}");
        for counts in [&[97; 420][..], &[98; 420], &[1000; 40]] {
            assert_eq!(steps_with_same_picture(&[], || wander(&[mode], counts)), MADE, "{mode}");
        }
        let counts: Vec<i32> = (0..4000).map(|index| index % 23).collect();
        assert_eq!(steps_with_same_picture(&[], || wander(&[mode], &counts)), MADE, "{mode}");
    }
}

/// @relation(DR-FAST-HOST-LISTS, DR-DRIVER-FAULTS, scope=function)
#[test]
fn a_stipple_runs_along_each_strip_and_loop_of_a_list() {
    let modes = [LINE_STRIP, LINE_STRIP, LINES, LINE_STRIP, LINE_LOOP, LINES, LINE_LOOP];
    for (count, steps) in [(21, &MADE[..]), (200, &MADE), (1023, &MADE), (1024, &SENT)] {
        let list = || wander(&modes, &[count; 7]);
        assert_eq!(steps_with_same_picture(&[LINE_STIPPLE], list), steps, "{count}");
    }
    for count in [90, 1000] {
        let list = || wander(&[LINE_LOOP], &vec![count; 40_000 / count as usize]);
        assert_eq!(steps_with_same_picture(&[LINE_STIPPLE], list), MADE, "{count}");
    }
}

/// @relation(DR-FAST-HOST-LISTS, DR-DRIVER-FAULTS, scope=function)
#[test]
fn triangles_that_end_in_a_flat_one_are_all_drawn_from_a_list() {
    for count in [9, 33, 340, 343, 1365 + 3, 2 * 1365 + 3] {
        let list = || {
            glBegin(TRIANGLES);
            for index in 0..count {
                let ([x, y], height) = ([index % 32 * 2, index / 32 % 32 * 2], 2);
                let height = if index == count - 1 { 0 } else { height };
                glColor4f(1, 1, 1, 0.5);
                for [x, y] in [[x, y], [x + 2, y], [x, y + height]] {
                    glVertex2f(x, y);
                }
            }
            glEnd();
            // So that a small mesh cannot be joined to the last draw.
            glScalef(1, 1, -1);
        };
        assert_eq!(steps_with_same_picture(&[], list), MADE, "{count}");
    }
}
