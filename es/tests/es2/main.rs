//! OpenGL ES 2.0, through the built libraries. The cases are in the C files of this folder.

mod interface;
#[path = "../support/mod.rs"]
mod support;

use std::sync::LazyLock;

use support::strict::Host;
use support::{Program, Stack};

/// OpenGL 2.1 with framebuffer objects.
static STRICT: LazyLock<Host> =
    LazyLock::new(|| Host::build("strict", "2.1", &["GL_ARB_framebuffer_object"], false));
/// OpenGL 2.1 with their first form.
static OLDER: LazyLock<Host> = LazyLock::new(|| {
    let extensions = ["GL_EXT_framebuffer_object", "GL_EXT_packed_depth_stencil"];
    Host::build("older", "2.1", &extensions, false)
});

fn cases(name: &str) -> Program {
    Program::with_harness(name, 2, &[&format!("es/tests/es2/{name}.c")])
}

#[track_caller]
fn passes_on_every_host(name: &str) {
    let program = cases(name);
    for stack in [Stack::Layer, Stack::Strict(&STRICT), Stack::Strict(&OLDER)] {
        assert_eq!(program.passes(stack).err, "");
    }
}

#[test]
fn shaders() {
    passes_on_every_host("shaders");
}

#[test]
fn programs() {
    passes_on_every_host("programs");
}

#[test]
fn attributes() {
    passes_on_every_host("attributes");
}

#[test]
fn textures() {
    passes_on_every_host("textures");
}

#[test]
fn framebuffers() {
    passes_on_every_host("framebuffers");
}

#[test]
fn state() {
    passes_on_every_host("state");
}

#[test]
fn bad_input() {
    passes_on_every_host("bad_input");
}

#[test]
fn contexts() {
    passes_on_every_host("contexts");
}

#[test]
fn random_commands() {
    let seeds = std::env::var("GLSC_TEST_SEEDS").map(|count| ("GLSC_TEST_SEEDS", count));
    support::process::succeeds(cases("random").on(Stack::Strict(&STRICT)).envs(seeds));
}
