//! What the library reads from the environment, and what it prints.

use std::fs;

use tempfile::TempDir;

use crate::prefix::Program;
use crate::support::{Printed, exits_with, succeeds};

fn run(program: &Program, case: &str, debug: &str) -> Printed {
    succeeds(program.command().arg(case).env("GLSC_DEBUG", debug))
}

/// @relation(DR-DIAGNOSTIC, scope=function)
#[test]
fn glsc_debug_prints_each_refusal_whether_or_not_the_program_has_a_callback() {
    let program = Program::of_cases("debug", &[]);
    let message = run(&program, "refusal_with_a_callback", "").out;
    assert!(message.starts_with("glBlendFunc: GL_INVALID_ENUM: "), "{message}");
    assert!(message.contains("GL_SRC_ALPHA") && message.ends_with("]\n"), "{message}");
    for case in [
        "refusal",
        "refusal_with_a_callback",
        "refusal_after_a_callback",
        "refusal_in_an_own_context",
    ] {
        let (quiet, loud) = (run(&program, case, "0"), run(&program, case, "1"));
        assert_eq!((&*quiet.err, &loud.err), ("", &message), "{case}");
        assert_eq!(quiet.out, loud.out, "{case}");
    }
}

#[test]
fn glsc_debug_explains_egl_errors_and_once_a_missing_context() {
    let program = Program::of_cases("debug", &[]);
    assert_eq!(run(&program, "no_context", "").err, "");
    let printed = run(&program, "no_context", "1").err;
    let lines: Vec<_> = printed.lines().collect();
    assert_eq!(lines.len(), 2, "{printed}");
    assert!(lines[0].starts_with("eglBindAPI: EGL_BAD_PARAMETER: "), "{printed}");
    assert!(
        lines[1].starts_with("glClear: ") && lines[1].contains("no current context"),
        "{printed}"
    );
}

#[test]
fn egl_contexts_join_draws_and_glsc_fast_paths_turns_the_fast_paths_off() {
    let program = Program::of_cases("debug", &[]);
    assert_eq!(
        succeeds(program.command().arg("switches")).out,
        "fast 1, join 1, host lists 128 MiB\n"
    );
    let plain = succeeds(program.command().arg("switches").env("GLSC_FAST_PATHS", "0")).out;
    assert_eq!(plain, "fast 0, join 1, host lists 0 MiB\n");
}

#[test]
fn with_no_driver_the_message_names_the_packages() {
    let program = Program::build(&["examples/palette.c"], "--cflags --libs glsc");
    let folder = TempDir::new().unwrap();
    let empty = folder.path().join("libEGL.so.1");
    fs::write(&empty, "").unwrap();
    let no_library = ("LD_LIBRARY_PATH", folder.path());
    let no_vendor = ("__EGL_VENDOR_LIBRARY_DIRS", folder.path());
    let no_rasteriser = ("LIBGL_DRIVERS_PATH", folder.path());
    for lack in [no_library, no_vendor, no_rasteriser] {
        let printed = exits_with(1, program.command().envs([lack])).err;
        assert!(
            printed.contains("install libegl1 libegl-mesa0 libgl1-mesa-dri"),
            "{lack:?}: {printed}"
        );
        assert!(printed.ends_with("palette: cannot start EGL\n"), "{lack:?}: {printed}");
    }
}
