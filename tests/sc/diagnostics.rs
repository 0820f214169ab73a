//! Diagnostics, and calls made from inside a call.

use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::null_mut;

use glsc::c::types::{GLSCdiagnostic, GLSCusage};

use crate::support::*;

/// @relation(DR-DIAGNOSTIC, scope=function)
#[test]
fn a_refusal_names_its_command_value_and_requirement_and_what_is_allowed() {
    let _sc = start();
    type Case = (fn(), u32, &'static str, &'static str, &'static [&'static str]);
    #[rustfmt::skip]
    let cases: &[Case] = &[
        (|| glBlendFunc(SRC_ALPHA, ONE), INVALID_ENUM, "glBlendFunc", "HLR-BLEND",
            &["(GL_SRC_ALPHA, GL_ONE) is not a pair that SC allows; use ", "GL_SRC_ALPHA_SATURATE"]),
        (|| glBegin(QUADS), INVALID_ENUM, "glBegin", "HLR-BEGIN-MODE", &["GL_QUADS", "GL_TRIANGLE_FAN"]),
        (|| glEnable(FOG), INVALID_ENUM, "glEnable", "HLR-ENABLE", &["GL_FOG"]),
        (|| glEnable(0xBEEF), INVALID_ENUM, "glEnable", "HLR-ENABLE", &["0xBEEF"]),
        (|| glDepthFunc(GREATER), INVALID_ENUM, "glDepthFunc", "HLR-DEPTH-TEST",
            &["GL_GREATER", "GL_LESS", "GL_LEQUAL", "GL_ALWAYS"]),
        (|| parameter(TEXTURE_WRAP_S, CLAMP), INVALID_ENUM, "glTexParameteri", "HLR-TEX-PARAMETER",
            &["GL_CLAMP ", "GL_CLAMP_TO_EDGE"]),
        (|| glActiveTexture(TEXTURE2), INVALID_ENUM, "glActiveTexture", "DR-LIMIT-UNITS", &["2"]),
        (|| glLineWidth(-2.5), INVALID_VALUE, "glLineWidth", "HLR-LINE", &["-2.5"]),
        (|| glPointSize(f32::NAN), INVALID_VALUE, "glPointSize", "HLR-POINT", &["NaN"]),
        (|| glNormalPointer(FLOAT, 24, NULL), INVALID_VALUE, "glNormalPointer", "HLR-ARRAY-FORMAT", &["24", "0"]),
        (|| glDrawArrays(POINTS, 0, i32::MIN), INVALID_VALUE, "glDrawArrays", "DR-NEGATIVE-SIZE", &["-2147483648"]),
        (|| image(0, RGB, [100, 4], NULL), INVALID_VALUE, "glTexImage2D", "DR-TEX-SIZE", &["100", "power"]),
        (|| glLightfv(LIGHT0, POSITION, &[0.0, 0.0, 0.0, 7.0]), INVALID_VALUE, "glLightfv",
            "DR-DIRECTIONAL-LIGHT", &["7", "directional"]),
        (glPopMatrix, STACK_UNDERFLOW, "glPopMatrix", "HLR-MATRIX-STACK", &[]),
        (|| _ = glGenLists(9000), OUT_OF_MEMORY, "glGenLists", "DR-LIMIT-LISTS", &["9000", "8192"]),
    ];
    for &(wrong, error, command, requirement, parts) in cases {
        let diagnostic = refused(error, wrong);
        assert_eq!([&diagnostic.command, &diagnostic.requirement], [command, requirement]);
        assert!(
            parts.iter().all(|part| diagnostic.message.contains(part)),
            "{}",
            diagnostic.message
        );
    }
}

/// @relation(DR-DIAGNOSTIC, scope=function)
#[test]
fn every_refusal_is_reported_though_the_flag_keeps_one() {
    let _sc = start();
    glEnable(FOG);
    glLineWidth(0);
    let errors: Vec<_> = take_diagnostics().iter().map(|diagnostic| diagnostic.error).collect();
    assert_eq!((errors, glGetError()), (vec![INVALID_ENUM, INVALID_VALUE], INVALID_ENUM));
}

/// Calls the closure that `user` points to.
unsafe extern "C" fn run_closure(user: *mut c_void, _: *const GLSCdiagnostic) {
    // SAFETY: `with_callback` passes a live reference to one.
    unsafe { (*user.cast::<&dyn Fn()>())() }
}

fn with_callback(mut callback: &dyn Fn(), work: impl FnOnce()) {
    let status = glscSetDiagnosticCallback(
        glscGetCurrentContext(),
        Some(run_closure),
        (&raw mut callback).cast(),
    );
    assert_eq!(status, GLSC_SUCCESS);
    work();
    listen(false);
}

/// @relation(DR-DIAGNOSTIC, scope=function)
#[test]
fn the_callback_gets_its_pointer_and_can_be_turned_off() {
    let _sc = start();
    let count = Cell::new(0);
    with_callback(&|| count.set(count.get() + 1), || {
        glEnable(FOG);
        glEnable(BLEND);
    });
    glEnable(FOG);
    assert_eq!((count.get(), take_diagnostics(), glGetError()), (1, vec![], INVALID_ENUM));
}

thread_local!(static REENTERED: Cell<Option<(bool, [i32; 5])>> = const { Cell::new(None) });

/// Tries everything, and notes whether a GL command answered and what glsc's functions said.
fn reenter() {
    let answers = commands::ALL.iter().filter(|command| (command.call)()).count();
    let context = glscGetCurrentContext();
    let statuses = [
        glscMakeCurrent(null_mut()),
        glscMakeCurrent(context),
        glscDestroyContext(context),
        glscSetDiagnosticCallback(context, None, null_mut()),
        glscGetUsage(context, GLSC_LIGHTS, &mut GLSCusage::default()),
    ];
    REENTERED.set(Some((answers > 0, statuses)));
}

/// @relation(DR-REENTRY, scope=function)
#[test]
fn calls_from_the_callback_or_from_the_host_do_nothing() {
    let _sc = commands::session();
    let before = state::snapshot();
    with_callback(&reenter, || glEnable(FOG));
    assert_eq!(
        (REENTERED.take(), glGetError()),
        (Some((false, [GLSC_CONTEXT_BUSY; 5])), INVALID_ENUM)
    );
    host::during_next_call(reenter);
    glFinish();
    assert_eq!(REENTERED.take(), Some((false, [GLSC_CONTEXT_BUSY; 5])));
    assert_eq!(before.changes(&state::snapshot()), [""; 0]);
    assert_picture(&[]);
}

/// @relation(LLR-TEXT, DR-DIAGNOSTIC, scope=function)
#[test]
fn values_are_shown_as_a_programmer_would_write_them() {
    let _sc = start();
    let shows = |error, command: &dyn Fn(), value: &str| {
        let message = raises(error, command).message;
        assert!(message.contains(&format!(" {value} ")), "{value} in {message}");
    };
    let floats = [
        (0.0, "0"),
        (-1.0, "-1"),
        (-0.125, "-0.125"),
        (-1.000_02, "-1.00002"),
        (-0.999_999, "-1"),
        (-0.015_625, "-0.01563"),
        (-0.001, "-0.001"),
        (-0.000_5, "-5e-4"),
        (-999_999_936.0, "-999999936"),
        (-2.5e9, "-2.5e9"),
        (-f32::MAX, "-3.40282e38"),
        (-f32::MIN_POSITIVE, "-1.17549e-38"),
        (f32::NAN, "NaN"),
    ];
    for (value, text) in floats {
        shows(INVALID_VALUE, &|| glLineWidth(value), text);
    }
    assert!(raises(INVALID_VALUE, || glLineWidth(f32::NEG_INFINITY)).message.contains(" -inf"));
    for value in [0, 10, -7, i32::MAX, i32::MIN] {
        shows(INVALID_VALUE, &|| glPixelStorei(PACK_ALIGNMENT, value), &value.to_string());
    }
    for (token, text) in [(RGBA8, "GL_RGBA8"), (0xFFFF, "0xFFFF"), (u32::MAX, "0xFFFFFFFF")] {
        shows(INVALID_ENUM, &|| glCullFace(token), text);
    }
    shows(INVALID_VALUE, &|| glClear(0x200), "0x0200");
}

/// @relation(DR-REENTRY, scope=function)
#[test]
fn the_callback_cannot_create_a_context_over_the_running_one() {
    let session = start();
    let limits = Setup::new().limits();
    let (block, size) = (session.context().cast(), glscContextSize(limits.as_ptr()));
    let status = Cell::new(GLSC_SUCCESS);
    let create = || {
        let load = Some(host::load as _);
        status.set(glscCreateContext(
            block,
            size,
            limits.as_ptr(),
            load,
            null_mut(),
            &mut null_mut(),
        ));
    };
    with_callback(&create, || glEnable(FOG));
    assert_eq!((status.get(), glGetError()), (GLSC_CONTEXT_BUSY, INVALID_ENUM));
}
