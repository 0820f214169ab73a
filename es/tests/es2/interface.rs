//! The library as the loader sees it, its messages, and the example.

use std::collections::BTreeSet;
use std::fs;

use crate::support::process::{exits_with, succeeds};
use crate::support::strict::Host;
use crate::support::{LIBRARIES, Program, Stack, exports};
use crate::{STRICT, SUITE};

#[test]
fn the_library_has_the_142_functions_and_those_of_the_extensions() {
    let header = fs::read_to_string("/usr/include/GLES2/gl2.h").unwrap();
    let prototypes = header.lines().filter(|line| line.starts_with("GL_APICALL"));
    let names = prototypes.filter_map(|line| line.split_once("GL_APIENTRY ")?.1.split(' ').next());
    let mut expected: BTreeSet<_> = names.map(String::from).collect();
    assert_eq!(expected.len(), 142);
    let extensions = "GetBufferPointerv MapBuffer UnmapBuffer TexImage3D TexSubImage3D \
        CopyTexSubImage3D CompressedTexImage3D CompressedTexSubImage3D FramebufferTexture3D";
    expected.extend(extensions.split(' ').map(|name| format!("gl{name}OES")));
    assert_eq!(exports(&LIBRARIES.join("libGLESv2.so")), expected);
}

#[test]
fn what_reaches_the_host_and_what_refusals_say() {
    let program = SUITE.cases("host");
    assert_eq!(program.passes(Stack::Strict(&STRICT)).err, "");
    assert_eq!(
        succeeds(program.on(Stack::Layer).arg("refusals").env("GLSC_DEBUG", "1")).err,
        "glUniform3f: GL_INVALID_OPERATION: the uniform is a GL_FLOAT_VEC4, which this command \
        cannot load [ES 2.0 section 2.10.4]\n\
        glDrawArrays: GL_INVALID_OPERATION: the attribute 1 array is enabled, and has the pointer \
        0x0 and no buffer [ES 2.0 section 2.8]\n\
        glClear: GL_INVALID_FRAMEBUFFER_OPERATION: the framebuffer's status is \
        GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT [ES 2.0 section 4.4.5]\n"
    );
}

#[test]
fn the_example_draws_what_it_does_on_mesas_es_or_is_told_what_the_host_lacks() {
    let arguments = ["examples/es2.c", "-std=c99", "-pedantic", "-lGLESv2", "-lEGL"];
    let program = Program::build("example", &arguments);
    program.draws_as_on_mesas_es(&STRICT);

    for (version, lack) in [
        ("2.0", "it needs desktop OpenGL 2.1, and the driver has 2.0"),
        ("2.1", "it needs GL_ARB_framebuffer_object"),
    ] {
        let host = Host::build(version, version, &[], false);
        let told = exits_with(1, &mut program.on(Stack::Strict(&host))).err;
        assert!(told.starts_with(&format!("glsc: cannot run OpenGL ES: {lack}")), "{told}");
    }
}
