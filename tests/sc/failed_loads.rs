//! Texture loads that the host refuses, or in which it runs out of memory and loses its state.

use crate::support::mesa::function;
use crate::support::*;

/// Too large for the scratch buffer, so it goes in strips unless the host can read it in place.
const LARGE: [i32; 2] = [512, 256];

type Load = fn([i32; 2]);

fn errors() -> Vec<u32> {
    std::iter::repeat_with(glGetError).take_while(|&error| error != NO_ERROR).take(9).collect()
}

fn green(size: [i32; 2]) {
    image(0, RGBA, size, &vec![GREEN; (size[0] * size[1]) as usize]);
}

fn green_from_a_list(size: [i32; 2]) {
    compile(1, || ());
    compile(1, || green(size));
    call(1);
}

/// Makes a texture of one colour through its palette.
fn paletted(name: u32, size: [i32; 2], entry: Color) {
    use_texture(name);
    image(0, COLOR_INDEX, size, NULL);
    palette(TEXTURE_2D, &[entry]);
}

/// @relation(DR-HOST-REFUSAL, scope=function, role=Robustness)
#[test]
fn a_refused_image_is_an_error_and_defines_nothing() {
    let _sc = canvas();
    let loads: [Load; 2] = [green, green_from_a_list];
    let cases = loads.into_iter().flat_map(|load| [(load, [2, 2]), (load, LARGE)]);
    for ((load, size), name) in cases.zip((10..).step_by(2)) {
        for name in [name, name + 1] {
            use_texture(name);
            host::fail("glTexImage2D", 0, INVALID_VALUE);
            let Diagnostic { command, requirement, message, .. } =
                raises(INVALID_VALUE, || load(size));
            assert_eq!([command, requirement], ["glTexImage2D", "DR-HOST-REFUSAL"]);
            assert!(message.contains(&format!("texture {name};")), "{message}");
            assert_eq!(shade(), WHITE);
            refused(INVALID_OPERATION, || sub_image(0, RGBA, [0, 0, 1, 1], &RED));
        }
        accepted(|| image(0, RGB, [1, 1], &RED));
        assert_eq!(shade(), RED);
        use_texture(name);
        accepted(|| load(size));
        assert_eq!(shade(), GREEN);
    }
}

/// @relation(DR-HOST-REFUSAL, HLR-TEX-COMPLETE, scope=function, role=Robustness)
#[test]
fn a_refused_level_leaves_the_texture_incomplete_and_its_sides_open() {
    let _sc = canvas();
    use_texture(1);
    parameter(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST);
    image(1, RGBA, [1, 1], &GREEN);
    host::fail("glTexImage2D", 0, INVALID_VALUE);
    raises(INVALID_VALUE, || green([2, 2]));
    assert_eq!(shade(), WHITE);
    accepted(|| green([2, 1]));
    assert_eq!(shade(), GREEN);
}

/// @relation(DR-HOST-REFUSAL, DR-HOST-ERROR, scope=function, role=Robustness)
#[test]
fn a_refusal_waits_behind_earlier_errors_and_is_not_confused_with_a_fault() {
    let _sc = canvas();
    glEnable(FOG);
    for error in [INVALID_VALUE, OUT_OF_MEMORY] {
        host::fail("glTexImage2D", 0, error);
        green([1, 1]);
    }
    assert_eq!(errors(), [INVALID_ENUM, OUT_OF_MEMORY, INVALID_VALUE]);
    let earlier = || {
        host::raise(INVALID_VALUE);
        green([1, 1]);
    };
    let another = || {
        host::fail("glTexSubImage2D", 0, INVALID_ENUM);
        green([1, 1]);
    };
    for fault in [earlier, another] {
        assert_eq!(raises(NO_ERROR, fault).requirement, "DR-HOST-ERROR");
    }
}

/// @relation(DR-HOST-REFUSAL, scope=function, role=Robustness)
#[test]
fn a_unit_is_off_while_the_host_does_not_take_its_paletted_texture() {
    for (error, size) in [(INVALID_VALUE, [1, 1]), (INVALID_VALUE, LARGE), (OUT_OF_MEMORY, LARGE)] {
        let _sc = canvas();
        glActiveTexture(TEXTURE1);
        use_texture(2);
        image(0, RGBA, [1, 1], &YELLOW);
        glActiveTexture(TEXTURE0);
        paletted(1, size, GREEN);
        // The second time the host still has the green texels.
        for entry in [GREEN, RED] {
            palette(TEXTURE_2D, &[entry]);
            host::fail(host::ANY_UPLOAD, 0, error);
            host::keep_failing();
            raises(error, || assert_eq!(shade(), YELLOW));
            host::has_failed();
            accepted(|| assert_eq!(shade(), entry));
        }
    }
}

/// @relation(DR-HOST-REFUSAL, DR-PALETTE-LAZY, scope=function, role=Robustness)
#[test]
fn the_levels_behind_a_refused_one_get_the_new_palette_too() {
    let _sc = canvas();
    paletted(1, [2, 2], GREEN);
    image(1, COLOR_INDEX, [1, 1], NULL);
    parameter(TEXTURE_MIN_FILTER, NEAREST_MIPMAP_NEAREST);
    show(1, 1);
    palette(TEXTURE_2D, &[RED]);
    host::fail("glTexSubImage2D", 0, INVALID_VALUE);
    raises(INVALID_VALUE, || show(1, 1));
    assert_eq!(pixel(0, 0), RED);
}

/// What a host may be left with once it has run out of memory.
fn scramble() {
    static FAR_AWAY: [f32; 4096] = [1e6; 4096];
    let names = (1..16).filter(|name| function!(glIsTexture(u32) -> u8)(*name) != 0);
    for unit in [TEXTURE0, TEXTURE1] {
        glActiveTexture(unit);
        for name in names.clone() {
            glBindTexture(TEXTURE_2D, name);
            parameter(TEXTURE_MIN_FILTER, LINEAR_MIPMAP_LINEAR);
            parameter(TEXTURE_MAG_FILTER, LINEAR);
        }
        // The host's first texture is the scene's paletted one.
        glBindTexture(TEXTURE_2D, 1_u32);
        environment(BLEND);
        glEnable(TEXTURE_2D);
    }
    image(0, RGBA, [1, 1], &BLACK);
    for mode in [MODELVIEW, PROJECTION] {
        glMatrixMode(mode);
        glScalef(0.5, 3, 1);
    }
    [SCISSOR_TEST, CULL_FACE, LIGHTING].into_iter().for_each(glEnable);
    glScissor(0, 0, 0, 0);
    glViewport(3, 3, 1, 1);
    glColorMask(0, 1, 0, 1);
    glColor4f(0, 0, 0, 0);
    glVertexPointer(2, FLOAT, 0, &FAR_AWAY);
    glColorPointer(4, FLOAT, 0, &FAR_AWAY);
    glDisableClientState(VERTEX_ARRAY);
    glEnableClientState(COLOR_ARRAY);
    [PACK_ALIGNMENT, UNPACK_ALIGNMENT].into_iter().for_each(|name| glPixelStorei(name, 8));
    glPixelStorei(UNPACK_SKIP_PIXELS, 1);
    host::leave_used();
}

fn lose_state_at(function: &'static str, after: usize) {
    host::fail(function, after, OUT_OF_MEMORY);
    host::fail_with_damage(scramble);
}

/// A paletted texture and one of colours, both on the host.
fn scene() -> Session {
    let session = canvas();
    paletted(1, [1, 1], BLUE);
    shade();
    use_texture(2);
    image(0, RGBA, [2, 1], &[RED, GREEN]);
    check_scene();
    session
}

#[track_caller]
fn check_scene() {
    clear();
    glBindTexture(TEXTURE_2D, 2_u32);
    mapped(4, 1, 0.0, 1.0);
    glBindTexture(TEXTURE_2D, 1_u32);
    rect(4, 0, 1, 1);
    glDisable(TEXTURE_2D);
    glRasterPos3f(6, 0, 0);
    glDrawPixels(1, 2, RGBA, UNSIGNED_BYTE, &[YELLOW, RED, BLUE, BLUE]);
    // Too many to be joined, so the host reads this array.
    glVertexPointer(2, FLOAT, 0, const { &[[5.5_f32, 0.5]; 128] });
    glEnableClientState(VERTEX_ARRAY);
    glDrawArrays(POINTS, 0, 128);
    assert_picture(&["......R", "RRGGBWY"]);
    glEnable(TEXTURE_2D);
}

/// @relation(DR-HOST-RECOVERY, scope=function, role=Robustness)
#[test]
fn draws_are_right_from_the_moment_that_a_load_has_run_out_of_memory() {
    let cases: [(_, _, Load); 4] = [
        ("glBindTexture", 0, green),
        ("glTexImage2D", 0, green),
        ("glTexImage2D", 0, green_from_a_list),
        ("glTexSubImage2D", 1, green_from_a_list),
    ];
    for (function, after, load) in cases {
        let _sc = scene();
        use_texture(3);
        lose_state_at(function, after);
        load(LARGE);
        check_scene();
        assert_eq!(errors(), [OUT_OF_MEMORY], "{function}");
        only_diagnostic(OUT_OF_MEMORY);
        use_texture(3);
        accepted(|| load(LARGE));
        assert_eq!(shade(), GREEN);
    }
}

/// @relation(DR-HOST-RECOVERY, DR-HOST-REFUSAL, scope=function, role=Robustness)
#[test]
fn a_draw_whose_expansion_runs_out_of_memory_is_made_in_the_right_state() {
    for (lasts, drawn) in [(false, "YY"), (true, "WW")] {
        let _sc = scene();
        paletted(3, LARGE, YELLOW);
        clear();
        lose_state_at("glTexImage2D", 0);
        if lasts {
            host::keep_failing();
        }
        rect(0, 0, 2, 1);
        assert_picture(&[drawn]);
        host::has_failed();
        check_scene();
        assert_eq!(errors(), [OUT_OF_MEMORY]);
    }
}

/// @relation(DR-HOST-RECOVERY, scope=function, role=Robustness)
#[test]
fn a_load_finds_out_that_an_earlier_command_lost_the_state() {
    let loads: [fn(); 2] = [|| image(0, RGBA, [1, 1], &YELLOW), || paletted(3, [1, 1], YELLOW)];
    for load in loads {
        let _sc = scene();
        use_texture(3);
        lose_state_at("glFlush", 0);
        glFlush();
        load();
        assert_eq!(shade(), YELLOW);
        check_scene();
        assert_eq!(errors(), [OUT_OF_MEMORY]);
    }
}

/// @relation(DR-HOST-RECOVERY, HLR-TEX-SUB-IMAGE, scope=function, role=Robustness)
#[test]
fn a_level_can_be_edited_after_a_failed_load_and_is_made_anew_by_the_next_whole_one() {
    let _sc = canvas();
    use_texture(1);
    green([2, 1]);
    host::fail("glTexSubImage2D", 0, OUT_OF_MEMORY);
    raises(OUT_OF_MEMORY, || image(0, RGBA, [2, 1], &[BLUE; 2]));
    sub_image(0, RGBA, [1, 0, 1, 1], &RED);
    show(2, 1);
    assert_picture(&["GR"]);
    assert_eq!(host::calls_of("glTexImage2D", || green([2, 1])).len(), 1);
}
