//! The examples, built as their first comments say.

use std::fs;
use std::process::Command;

use crate::prefix::{PREFIX, Program, checkout};
use crate::support::{Xvfb, exits_with, succeeds};

/// The colours are those of the example's palette, before and after its edit.
pub const PALETTE_OUTPUT: &str =
    "before: water 0 0 255, land 0 255 0\nafter: water 0 0 255, land 255 0 0\n";

/// @relation(HLR-PACKAGING, scope=function)
#[test]
fn the_palette_example_links_statically() {
    let archive = PREFIX.join("lib/libGLSC.a");
    let program =
        Program::build(&["examples/palette.c", archive.to_str().unwrap(), "-lm"], "--cflags glsc");
    let needs = succeeds(Command::new("readelf").arg("--dynamic").arg(program.path())).out;
    assert!(needs.contains("libc.so") && !needs.contains("libGLSC"), "{needs}");
    assert_eq!(succeeds(&mut program.command()).out, PALETTE_OUTPUT);
}

#[test]
fn a_wholly_static_program_is_told_that_it_cannot_load_the_driver() {
    let program =
        Program::build(&["examples/palette.c", "-static"], "--static --cflags --libs glsc");
    let err = exits_with(1, &mut program.command()).err;
    assert!(err.contains("linked with -static"), "{err}");
}

#[test]
fn the_glfw_example_runs_on_its_own_host_context() {
    let server = Xvfb::start();
    let archive = PREFIX.join("lib/libGLSC.a");
    let source = "examples/glfw/main.c";
    let statically = [source, "-rdynamic", archive.to_str().unwrap(), "-Wl,--as-needed"];
    for arguments in [&[source][..], &statically] {
        let program = Program::build(arguments, "--cflags --libs glsc glfw3");
        let mut command = program.command();
        let printed =
            succeeds(command.arg("3").env("DISPLAY", &server.display).env("GLSC_DEBUG", "1"));
        assert!(printed.out.starts_with("OpenGL SC 1.0 in "), "{}", printed.out);
        assert!(!printed.err.contains("gl"), "{}", printed.err);
    }
}

#[test]
fn the_flight_display_builds_as_c89_and_draws_the_same_without_the_fast_paths() {
    let listing = fs::read_dir(checkout().join("examples/pfd")).unwrap();
    let files: Vec<_> = listing.map(|entry| entry.unwrap().path().display().to_string()).collect();
    let sources = files.iter().map(String::as_str).filter(|file| file.ends_with(".c"));
    let arguments: Vec<_> = sources.chain(["-std=c89"]).collect();
    let program = Program::build(&arguments, "--cflags --libs glsc");
    let [fast, plain] = ["1", "0"].map(|paths| {
        let picture = program.path().with_file_name(format!("{paths}.ppm"));
        let environment = [("GLSC_FAST_PATHS", paths), ("GLSC_DEBUG", "1")];
        assert_eq!(succeeds(program.command().arg(&picture).envs(environment)).err, "");
        fs::read(picture).unwrap()
    });
    assert!(fast.starts_with(b"P6") && fast.iter().filter(|&&it| it != 0).count() > fast.len() / 4);
    let differing = fast.iter().zip(&plain).filter(|(fast, plain)| fast != plain).count();
    assert_eq!((fast.len(), differing), (plain.len(), 0));
}
