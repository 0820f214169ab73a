//! `glsc run --es`.

use std::fs;

use super::{Desk, FAILED, assert_has, copy_program};
use crate::prefix::PREFIX;
use crate::support::{exits_with, succeeds};

#[test]
fn it_finds_the_libraries_beside_the_command_or_says_that_they_are_missing() {
    let desk = Desk::new();
    fs::create_dir_all(desk.path("moved/bin")).unwrap();
    copy_program(&PREFIX.join("bin/glsc"), &desk.path("moved/bin"));
    let show = |start: &str| {
        desk.shell(&format!("{start} -- sh -c 'echo \"$LD_LIBRARY_PATH $GLSC_DEBUG\"; exit 3'"))
    };
    let folder = desk.path("moved/lib/glsc/es");
    let err = exits_with(FAILED, &mut show("moved/bin/glsc run --es")).err;
    assert_has(&err, &format!("not in {}; ", folder.display()));

    fs::create_dir_all(&folder).unwrap();
    desk.write("moved/lib/glsc/es/libEGL.so.1", "");
    for (start, rest) in [
        ("moved/bin/glsc run --es", " 1"),
        ("ln -s moved/bin/glsc link; GLSC_ES=1 ./link run", " 1"),
        ("LD_LIBRARY_PATH=/mine GLSC_DEBUG=0 ./link run --es", ":/mine 0"),
    ] {
        assert_eq!(exits_with(3, &mut show(start)).out, format!("{}{rest}\n", folder.display()));
    }
}

#[test]
fn a_program_linked_with_the_systems_egl_gets_glscs() {
    let desk = Desk::new();
    let source = "#include <stdio.h>\n#include <EGL/egl.h>\nint main(void) {\n\
        EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);\n\
        eglInitialize(display, NULL, NULL);\neglBindAPI(0);\n\
        return puts(eglQueryString(display, EGL_VERSION)) < 0;\n}\n";
    desk.write("a.c", source);
    let printed = succeeds(&mut desk.shell("cc a.c -lEGL && glsc run --es -- ./a.out"));
    assert_has(&printed.out, " glsc ");
    assert_has(&printed.err, "eglBindAPI: EGL_BAD_PARAMETER");
}

#[test]
fn it_refuses_each_option_that_is_for_sc() {
    let desk = Desk::new();
    for option in ["strict", "profile=gl11", "report=r", "trace=t", "frames=1", "screenshot=s"] {
        let (name, value) = option.split_once('=').unwrap_or((option, "1"));
        let err = exits_with(FAILED, &mut desk.glsc(&format!("run --es --{option} -- true"))).err;
        assert_has(&err, &format!("--{name} applies only to OpenGL SC"));
        let variable = format!("GLSC_{}", name.to_uppercase());
        let err = exits_with(FAILED, desk.glsc("run --es -- true").env(&variable, value)).err;
        assert_has(&err, &format!("{variable} applies only to OpenGL SC"));
    }
}
