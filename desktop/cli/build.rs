//! Compiles the flight display into the command, so that it needs no file at run time.

use std::{fs, io};

const DISPLAY: &str = "../../examples/pfd";
const INCLUDE: &str = "../../include";
const CONSTANTS: &str = "src/demo/constants.c";

fn main() -> io::Result<()> {
    let mut sources = Vec::new();
    for entry in fs::read_dir(DISPLAY)? {
        let path = entry?.path();
        if path.extension().is_some_and(|it| it == "c") && !path.ends_with("main.c") {
            sources.push(path);
        }
    }
    sources.sort();
    cc::Build::new()
        .files(sources)
        .file(CONSTANTS)
        .includes([DISPLAY, INCLUDE])
        .warnings(true)
        .warnings_into_errors(true)
        .compile("pfd");
    println!("cargo::rustc-link-lib=m");
    for input in [DISPLAY, INCLUDE, CONSTANTS] {
        println!("cargo::rerun-if-changed={input}");
    }
    Ok(())
}
