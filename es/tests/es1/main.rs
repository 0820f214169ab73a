//! OpenGL ES 1.1, through the built libraries. The cases are in the C files of this folder.

mod interface;
mod random;
#[path = "../support/mod.rs"]
mod support;

use std::sync::LazyLock;

use support::strict::Host;
use support::{Stack, Suite};

/// OpenGL 1.5 with point sprites, and Mesa's limits.
static STRICT: LazyLock<Host> =
    LazyLock::new(|| Host::build("strict", "1.5", &["GL_ARB_point_sprite"], false));
/// OpenGL 1.5 with no extension, and the least limits.
static BARE: LazyLock<Host> = LazyLock::new(|| Host::build("bare", "1.5", &[], true));

static SUITE: Suite = Suite { version: 1, hosts: [&STRICT, &BARE] };

#[test]
fn arrays() {
    SUITE.passes_on_every_host("arrays");
}

#[test]
fn sequences_of_draws() {
    SUITE.passes_on_every_host("sequences");
}

#[test]
fn every_token_of_every_command() {
    let program = SUITE.cases("tokens");
    program.passes(Stack::Strict(&STRICT));
    program.passes(Stack::Strict(&BARE));
}

#[test]
fn state() {
    SUITE.passes_on_every_host("state");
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
fn bad_input() {
    SUITE.passes_on_every_host("bad_input");
}

#[test]
fn contexts() {
    SUITE.passes_on_every_host("contexts");
}

#[test]
fn points() {
    let program = SUITE.cases("points");
    program.passes(Stack::Layer);
    program.passes(Stack::Strict(&STRICT));
}

#[test]
fn what_reaches_the_host() {
    SUITE.cases("host").passes(Stack::Strict(&STRICT));
}

#[test]
fn an_egl_that_gives_no_core_function_and_whose_configs_lack_es_will_do() {
    SUITE.passes_on_a_narrow_egl("contexts");
}
