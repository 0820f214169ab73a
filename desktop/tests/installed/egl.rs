//! EGL 1.4. The cases are in `desktop/tests/c`.

use crate::narrow_egl::{self, Exporter};
use crate::prefix::{Program, checkout};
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
fn an_egl_that_gives_no_core_function_and_whose_configs_lack_es_will_do() {
    let programs = ["surface", "off_screen"].map(|name| Program::of_cases(name, &[]));
    for exporter in Exporter::ALL {
        let folder = tempfile::TempDir::new().unwrap();
        narrow_egl::build(checkout(), folder.path(), exporter);
        for program in &programs {
            program.pass_all(&[("LD_LIBRARY_PATH", folder.path().to_str().unwrap())]);
        }
        narrow_egl::assert_was_used(folder.path(), exporter);
    }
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
