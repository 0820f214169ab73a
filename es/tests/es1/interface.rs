//! The libraries as the loader sees them, their messages, and the example.

use std::path::Path;

use crate::support::process::{Xvfb, exits_with, succeeds};
use crate::support::strict::Host;
use crate::support::{LIBRARIES, Program, Stack, compiler, exports};
use crate::{BARE, STRICT, SUITE};

/// What our library exports beyond all that the system's does.
fn additions(name: &str) -> Vec<String> {
    let path = succeeds(compiler().arg(format!("-print-file-name={name}"))).out;
    let (ours, systems) = (exports(&LIBRARIES.join(name)), exports(Path::new(path.trim_end())));
    assert_eq!(Vec::from_iter(systems.difference(&ours)), Vec::<&String>::new());
    ours.difference(&systems).cloned().collect()
}

#[test]
fn the_gl_library_has_the_144_functions_and_those_of_the_extensions() {
    let ours = exports(&LIBRARIES.join("libGLESv1_CM.so.1"));
    assert_eq!(ours.iter().filter(|name| !name.ends_with("OES")).count(), 144);
    let forms = ["f", "fv", "i", "iv", "s", "sv", "x", "xv"].map(|it| format!("glDrawTex{it}OES"));
    assert_eq!(
        additions("libGLESv1_CM.so.1"),
        [&forms[..], &["glQueryMatrixxOES".into()]].concat()
    );
}

#[test]
fn egl_has_the_systems_functions_and_one_for_the_gl_libraries() {
    assert_eq!(additions("libEGL.so.1"), ["glsc_es_command"]);
}

#[test]
fn the_libraries_work_when_opened_by_their_unversioned_names() {
    let program = Program::build("loaded", &["es/tests/es1/loaded.c"]);
    let version = concat!("OpenGL ES-CM 1.1 glsc ", env!("CARGO_PKG_VERSION"), "\n");
    assert_eq!(program.passes(Stack::Layer).out, version);

    let old = Host::build("old", "1.4", &["GL_VERSION_1_5"], false);
    let refusal = exits_with(1, &mut program.on(Stack::Strict(&old))).err;
    let reason = "it needs desktop OpenGL 1.5, and the driver has 1.4 strict";
    assert_eq!(refusal, format!("glsc: cannot run OpenGL ES: {reason}\n"));
}

#[test]
fn a_window_shows_the_frame() {
    let program = Program::with_harness("window", 1, &["es/tests/es1/window.c", "-lX11"]);
    succeeds(program.on(Stack::Layer).env("DISPLAY", &Xvfb::start().display));
}

#[test]
fn messages() {
    let program = SUITE.cases("messages");
    let printed = |host, case, debug| {
        succeeds(program.on(Stack::Strict(host)).arg(case).env("GLSC_DEBUG", debug)).err
    };
    assert_eq!(
        printed(&STRICT, "refusals", "1"),
        "glMaterialf: GL_INVALID_ENUM: GL_FRONT is not a face that ES allows here; use \
        GL_FRONT_AND_BACK [ES 1.1 section 2.12.2]\n\
        glDrawArrays: GL_INVALID_OPERATION: element 2 of the vertex array is past the end of its \
        buffer of 16 bytes [ES 1.1 section 2.9.1]\n"
    );
    assert_eq!(printed(&STRICT, "refusals", "0"), "");

    let ignored = printed(&STRICT, "no_context", "1");
    assert!(ignored.starts_with("glGetString: ignored") && ignored.lines().count() == 1);

    assert_eq!(printed(&STRICT, "sprites", "1"), "");
    let missing = printed(&BARE, "sprites", "0");
    assert!(missing.contains("lacks GL_ARB_point_sprite") && missing.lines().count() == 1);
}

#[test]
fn the_example_draws_what_it_does_on_mesas_es() {
    let arguments = ["examples/es1.c", "-std=c99", "-pedantic", "-lGLESv1_CM", "-lEGL"];
    let program = Program::build("example", &arguments);
    program.draws_as_on_mesas_es(&STRICT);
}
