//! The error flag, and the rules that hold for every command.

use crate::support::commands::{self, Class};
use crate::support::*;

/// @relation(HLR-ERROR-FLAG, scope=function)
#[test]
fn the_flag_keeps_the_first_error_until_it_is_read() {
    let _sc = start();
    assert_eq!(glGetError(), NO_ERROR);
    glLineWidth(0);
    glEnable(FOG);
    glPopMatrix();
    glLineWidth(2);
    assert_eq!(floats(LINE_WIDTH), [2.0], "commands still run while the flag is set");
    assert_eq!([glGetError(), glGetError()], [INVALID_VALUE, NO_ERROR]);
    glPopMatrix();
    assert_eq!([glGetError(), glGetError()], [STACK_UNDERFLOW, NO_ERROR]);
}

/// @relation(HLR-PACKAGING, scope=function)
#[test]
fn the_entry_points_are_the_101_of_sc() {
    let mut exported: Vec<_> = entry_points().into_iter().map(|entry| entry.0).collect();
    let mut specified: Vec<_> = commands::ALL.iter().map(|command| command.name).collect();
    exported.sort();
    specified.sort();
    assert_eq!(exported, specified);
    assert_eq!(exported.len(), 101);
}

/// @relation(HLR-BEGIN-PAIR, HLR-ERROR-NO-EFFECT, scope=function)
#[test]
fn only_vertex_commands_run_inside_a_primitive() {
    let _sc = commands::session();
    for command in commands::ALL.iter().filter(|command| command.name != "glEnd") {
        let before = state::snapshot();
        take_diagnostics();
        glBegin(LINES);
        let answered = (command.call)();
        glEnd();
        if command.class == Class::Vertex {
            assert_eq!((glGetError(), take_diagnostics()), (NO_ERROR, vec![]));
            continue;
        }
        assert_eq!(glGetError(), INVALID_OPERATION, "{}", command.name);
        let diagnostic = only_diagnostic(INVALID_OPERATION);
        assert_eq!(diagnostic.command, command.name);
        assert_eq!(diagnostic.requirement, "HLR-BEGIN-PAIR");
        assert!(!answered, "{}", command.name);
        assert_eq!(before.changes(&state::snapshot()), [""; 0], "{}", command.name);
    }
    assert_picture(&[]);
}

/// @relation(HLR-BEGIN-PAIR, scope=function)
#[test]
fn a_primitive_hides_every_other_error() {
    let _sc = start();
    compile(1, || glEnable(FOG));
    let calls: [fn(); 11] = [
        || call(1),
        || glEnable(FOG),
        || glBegin(QUADS),
        || glLineWidth(-1),
        glPopMatrix,
        || glLoadMatrixf(NULL),
        || glVertexPointer(7, INT, 1, NULL),
        || glGetFloatv(FOG, NULL),
        || glNewList(0, 0),
        || glDrawArrays(QUADS, -1, -1),
        || image(-1, 0, [3, 3], NULL),
    ];
    for wrong in calls {
        raises(INVALID_OPERATION, || {
            glBegin(POINTS);
            wrong();
            glEnd();
        });
    }
}

/// @relation(HLR-BEGIN-PAIR, HLR-ERROR-FLAG, scope=function)
#[test]
fn get_error_inside_a_primitive_returns_zero_and_keeps_the_flag() {
    let _sc = start();
    glEnable(FOG);
    glBegin(POINTS);
    assert_eq!(glGetError(), 0);
    glEnd();
    assert_eq!([glGetError(), glGetError()], [INVALID_ENUM, NO_ERROR]);
}

/// @relation(HLR-BEGIN-PAIR, HLR-ERROR-NO-EFFECT, scope=function)
#[test]
fn a_refusal_does_not_disturb_the_primitive() {
    let _sc = canvas();
    refused(INVALID_OPERATION, glEnd);
    raises(INVALID_OPERATION, || {
        glBegin(POINTS);
        glVertex2f(0.5, 0.5);
        glBegin(LINES);
        glVertex2f(2.5, 0.5);
        glEnd();
    });
    refused(INVALID_OPERATION, glEnd);
    assert_picture(&["W.W"]);
}

/// @relation(DR-NO-CONTEXT, scope=function)
#[test]
fn without_a_context_every_command_does_nothing() {
    let session = commands::session();
    let before = state::snapshot();
    assert_eq!(glscMakeCurrent(std::ptr::null_mut()), GLSC_SUCCESS);
    host::take_calls();
    for command in commands::ALL {
        assert!(!(command.call)(), "{}", command.name);
    }
    glEnable(FOG);
    assert_eq!((glGetError(), host::take_calls()), (0, vec![]));
    assert_eq!(glscMakeCurrent(session.context()), GLSC_SUCCESS);
    assert_eq!(before.changes(&state::snapshot()), [""; 0]);
}

/// @relation(HLR-FLUSH, scope=function)
#[test]
fn flush_and_finish_reach_the_host_after_the_drawing() {
    let _sc = canvas();
    for (x, name, command) in [(0, "glFlush", glFlush as fn()), (1, "glFinish", glFinish)] {
        dot(x, 0);
        command();
        assert_eq!(host::take_calls().last().unwrap().name, name);
        assert_eq!(direct(|| pixel(x, 0)), WHITE);
    }
}

/// @relation(HLR-HINT, scope=function)
#[test]
fn hints_reach_the_host_unchanged() {
    let _sc = canvas();
    let targets = [PERSPECTIVE_CORRECTION_HINT, POINT_SMOOTH_HINT, LINE_SMOOTH_HINT];
    let modes = [FASTEST, NICEST, DONT_CARE];
    sweep(&targets, |target| glHint(target, DONT_CARE));
    sweep_setter(&modes, LINE_SMOOTH_HINT, |mode| glHint(LINE_SMOOTH_HINT, mode));
    for turn in 0..3 {
        let expected = [0, 1, 2].map(|index| modes[(index + turn) % 3] as i32);
        targets.iter().zip(expected).for_each(|(&target, mode)| glHint(target, mode as u32));
        shade();
        assert_eq!(targets.map(integer), expected);
        assert_eq!(direct(|| targets.map(integer)), expected);
    }
}

/// @relation(HLR-ENABLE, scope=function)
#[test]
fn only_the_capabilities_of_sc_can_be_switched() {
    let _sc = start();
    sweep(&state::CAPABILITIES, glEnable);
    sweep(&state::CAPABILITIES, glDisable);
    state::CAPABILITIES.into_iter().for_each(glEnable);
    state::ARRAYS.into_iter().for_each(glEnableClientState);
    let switches = state::switches();
    sweep(&switches, |name| assert_eq!(is_enabled(name), switches.contains(&name)));
}

/// @relation(HLR-ENABLE, HLR-ARRAY-ENABLE, scope=function)
#[test]
fn each_switch_is_its_own() {
    let _sc = start();
    type Switch = fn(u32);
    let on = || state::switches().into_iter().filter(|&name| is_enabled(name)).collect::<Vec<_>>();
    for name in state::switches() {
        let (enable, disable): (Switch, Switch) = match state::ARRAYS.contains(&name) {
            true => (glEnableClientState, glDisableClientState),
            false => (glEnable, glDisable),
        };
        for (switch, expected) in [(enable, vec![name]), (disable, vec![])] {
            switch(name);
            switch(name);
            assert_eq!(on(), expected);
        }
    }
}

/// @relation(HLR-ERROR-FLAG, DR-HOST-ERROR, scope=function)
#[test]
fn the_hosts_out_of_memory_is_not_returned_again_after_the_layers_own() {
    let _sc = Setup::new().limit(GLSC_TEXTURES, 0).start();
    glBindTexture(TEXTURE_2D, 1);
    host::raise(OUT_OF_MEMORY);
    assert_eq!([glGetError(), glGetError()], [OUT_OF_MEMORY, NO_ERROR]);
    assert_eq!(take_diagnostics().len(), 2);
}
