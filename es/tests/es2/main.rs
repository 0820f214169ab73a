//! OpenGL ES 2.0, through the built libraries. The cases are in the C files of this folder.

mod interface;
#[path = "../support/mod.rs"]
mod support;

use std::sync::LazyLock;

use support::strict::Host;
use support::{Stack, Suite};

/// OpenGL 2.1 with framebuffer objects.
static STRICT: LazyLock<Host> =
    LazyLock::new(|| Host::build("strict", "2.1", &["GL_ARB_framebuffer_object"], false));
/// OpenGL 2.1 with their first form.
static OLDER: LazyLock<Host> = LazyLock::new(|| {
    let extensions = ["GL_EXT_framebuffer_object", "GL_EXT_packed_depth_stencil"];
    Host::build("older", "2.1", &extensions, false)
});

static SUITE: Suite = Suite { version: 2, hosts: [&STRICT, &OLDER] };

#[test]
fn shaders() {
    SUITE.passes_on_every_host("shaders");
}

#[test]
fn programs() {
    SUITE.passes_on_every_host("programs");
}

#[test]
fn attributes() {
    SUITE.passes_on_every_host("attributes");
}

#[test]
fn textures() {
    SUITE.passes_on_every_host("textures");
}

#[test]
fn levels() {
    SUITE.passes_on_every_host("levels");
}

#[test]
fn framebuffers() {
    SUITE.passes_on_every_host("framebuffers");
}

#[test]
fn state() {
    SUITE.passes_on_every_host("state");
}

#[test]
fn bad_input() {
    SUITE.passes_on_every_host("bad_input");
}

#[test]
fn contexts() {
    SUITE.passes_on_every_host("contexts");
}

#[test]
fn random_commands() {
    let seeds = std::env::var("GLSC_TEST_SEEDS").map(|count| ("GLSC_TEST_SEEDS", count));
    support::process::succeeds(SUITE.cases("random").on(Stack::Strict(&STRICT)).envs(seeds));
}

#[test]
fn an_egl_that_gives_no_core_function_and_whose_configs_lack_es_will_do() {
    SUITE.passes_on_a_narrow_egl("contexts");
}
