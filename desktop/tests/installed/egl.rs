//! EGL 1.4. The cases are in `desktop/tests/c`.

use crate::prefix::Program;
use crate::support::Xvfb;

fn with_and_without_a_display(name: &str) {
    let program = Program::of_cases(name, &[]);
    program.pass_all(&[]);
    program.pass_all(&[("DISPLAY", &Xvfb::start().display)]);
}

#[test]
fn displays_strings_and_addresses() {
    with_and_without_a_display("display");
}

#[test]
fn configs() {
    with_and_without_a_display("config");
}

#[test]
fn pbuffers() {
    with_and_without_a_display("surface");
}

#[test]
fn contexts() {
    with_and_without_a_display("context");
}

#[test]
fn threads() {
    with_and_without_a_display("thread");
}

#[test]
fn windows() {
    Program::of_cases("window", &[]).pass_all(&[("DISPLAY", &Xvfb::start().display)]);
}

#[test]
fn with_no_display_everything_is_off_screen() {
    let program = Program::of_cases("off_screen", &[]);
    program.pass_all(&[]);
    program.pass_all(&[("DISPLAY", "not a display")]);
}

#[test]
fn the_systems_libraries_in_the_same_process_take_none_of_our_calls() {
    let flags = ["-lGLSC", "-Wl,--no-as-needed", "-lEGL", "-lGL"];
    let libraries = format!("-L{}", crate::prefix::PREFIX.join("lib").display());
    Program::of_cases("context", &[&[&*libraries], &flags[..]].concat()).pass_all(&[]);
}

#[test]
fn a_program_that_exports_the_static_library_does_not_capture_the_drivers_calls() {
    let archive = crate::prefix::PREFIX.join("lib/libGLSC.a");
    Program::of_cases("thread", &["-rdynamic", archive.to_str().unwrap(), "-Wl,--as-needed"])
        .pass_all(&[]);
}
