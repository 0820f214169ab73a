//! `glsc check`.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};

use super::{Desk, WATCHED, assert_has};
use crate::interface::declared;
use crate::prefix::{PREFIX, checkout};
use crate::support::{exits_with, succeeds};

/// Source that calls these functions.
pub fn calling<'a>(functions: impl IntoIterator<Item = &'a str>) -> String {
    let each = |name| format!("void {name}(void); void call_{name}(void) {{ {name}(); }}\n");
    functions.into_iter().map(each).collect()
}

pub fn checked(desk: &Desk, status: i32, files: &str) -> Value {
    let printed = exits_with(status, &mut desk.glsc(&format!("check --json {files}")));
    serde_json::from_str(&printed.out).unwrap()
}

pub fn functions(file: &Value) -> Vec<&str> {
    let findings = file["findings"].as_array().unwrap();
    findings.iter().map(|it| it["function"].as_str().unwrap()).collect()
}

fn with_gauge() -> Desk {
    let desk = Desk::new();
    let used =
        "glBegin glColor3f glCallList glOrtho gluPerspective glutInit glXSwapBuffers glfwInit";
    desk.write("a.c", calling(used.split(' ')) + "int main(void) { return 0; }\n");
    desk
}

#[test]
fn it_names_each_function_that_sc_lacks_with_what_to_use() {
    let desk = with_gauge();
    let out = exits_with(1, &mut desk.shell("cc -c a.c && glsc check a.o")).out;
    assert!(out.starts_with("a.o: SC lacks 5 of the 6 GL functions used\n"), "{out}");
    for (function, advice) in [
        ("glColor3f", "glColor4f with alpha 1"),
        ("glCallList", "glCallLists"),
        ("glOrtho", "glOrthof"),
        ("gluPerspective", "glFrustumf"),
        ("glutInit", "eglInitialize"),
    ] {
        let line = out.lines().find(|it| it.starts_with(&format!("  {function} "))).unwrap();
        assert_has(line, advice);
    }
    assert_has(&out, "checked only by running");
}

#[test]
fn an_sc_program_is_clean_and_is_told_that_tokens_need_a_run() {
    let out = succeeds(Desk::new().glsc("check").arg(&*WATCHED)).out;
    assert_has(&out, ": clean; ");
    assert_has(&out, "checked only by running");
}

#[test]
fn every_function_of_opengl_1_1_outside_sc_has_advice_that_names_only_sc() {
    let table = fs::read_to_string(checkout().join("tests/data/gl11-host.tsv")).unwrap();
    let rows = table.lines().filter_map(|line| line.strip_prefix("function\t"));
    let all: BTreeSet<_> = rows.map(str::trim).collect();
    assert!(all.len() >= 336);
    let desk = Desk::new();
    desk.write("all.c", calling(all.iter().copied()));
    succeeds(&mut desk.shell("cc -c all.c"));
    let sc = declared("GLSC/gl.h");
    let file = &checked(&desk, 1, "all.o")["files"][0];
    assert_eq!(functions(file), Vec::from_iter(all.into_iter().filter(|it| !sc.contains(*it))));
    for finding in file["findings"].as_array().unwrap() {
        let words = finding["advice"].as_str().unwrap().split(|it: char| !it.is_alphanumeric());
        let named: Vec<_> = words.filter(|word| word.starts_with("gl")).collect();
        assert!(!named.is_empty() && named.iter().all(|it| sc.contains(*it)), "{finding}");
    }
}

pub fn reads_every_kind_of_file_from(cc: &str) {
    let desk = with_gauge();
    desk.write(
        "gl.c",
        desk.text("a.c").replace("(void); ", "(void) {} //").replace("int main", "//"),
    );
    succeeds(&mut desk.shell(&format!(
        "{cc} -c a.c && {cc} -c -flto a.c -o lto.o && rm -f a.a thin.a && ar rc a.a a.o && \
         ar rcT thin.a a.o && {cc} -shared -fPIC gl.c -o gl.so && \
         {cc} -shared -fPIC -s a.c -o a.so && {cc} -s a.c ./gl.so -o a && \
         {cc} -static a.c gl.c -o static"
    )));
    let all = checked(&desk, 1, "a.o lto.o a.a thin.a a.so a static");
    for file in all["files"].as_array().unwrap() {
        let expected = ["glCallList", "glColor3f", "glOrtho", "gluPerspective", "glutInit"];
        assert_eq!(functions(file), expected, "{cc}: {file}");
    }
    assert_eq!(all["files"][2]["findings"][0]["members"], json!(["a.o"]));
}

#[test]
fn it_reads_objects_archives_libraries_and_executables() {
    reads_every_kind_of_file_from("cc");
}

#[test]
fn a_function_that_another_of_the_objects_defines_is_the_programs_own() {
    let desk = Desk::new();
    desk.write("a.c", calling(["glColor3f"]));
    desk.write("shim.c", "void glColor4f(void); void glColor3f(void) { glColor4f(); }\n");
    succeeds(&mut desk.shell("cc -c a.c shim.c"));
    assert_eq!(checked(&desk, 1, "a.o")["clean"], false);
    desk.write("main.c", "int main(void) { return 0; }\n");
    succeeds(desk.shell("cc main.c a.o shim.o \"$0\" -lm").arg(PREFIX.join("lib/libGLSC.a")));
    checked(&desk, 0, "a.out");
    let both = checked(&desk, 0, "a.o shim.o");
    assert_eq!((&both["clean"], &both["version"]), (&json!(true), &json!(1)));
}

#[test]
fn a_library_of_ones_own_supplies_a_function_but_a_driver_or_a_loader_does_not() {
    let desk = Desk::new();
    desk.write("a.c", calling(["glColor3f"]));
    desk.write("own.c", "void glColor3f(void) {}\n");
    desk.write("driver.c", "void glColor3f(void) {} void glClear(void) {}\n");
    desk.write("loader.c", "void (*glad_glColor3f)(void) = 0, (*__glewColor3f)(void) = 0;\n");
    succeeds(&mut desk.shell(
        "cc -c a.c driver.c loader.c && cc -c -flto loader.c -o lto.o && \
         cc -shared own.c -o own.so && cc -shared driver.c -o driver.so",
    ));
    checked(&desk, 0, "a.o own.so");
    checked(&desk, 1, "a.o driver.o driver.so loader.o lto.o");
}

#[test]
fn it_reads_archives_as_build_systems_leave_them() {
    let desk = Desk::new();
    desk.write("a.c", calling(["glColor3f"]));
    succeeds(&mut desk.shell(
        "cc -c a.c && echo 1.0 >VERSION && ar rc stamped.a VERSION a.o && \
         ar rc nested.a stamped.a && \
         mkdir lib && ar rcT lib/thin.a a.o && ln -s lib/thin.a link.a",
    ));
    for file in checked(&desk, 1, "stamped.a nested.a link.a")["files"].as_array().unwrap() {
        assert_eq!(functions(file), ["glColor3f"], "{file}");
    }
}

#[test]
fn a_file_that_cannot_be_read_gets_its_cause_and_the_others_are_still_checked() {
    let desk = with_gauge();
    succeeds(&mut desk.shell(
        "cc -c a.c && ar rc a.a a.o && head -c 300 a.o >cut.o && head -c 600 a.a >cut.a && : >empty && \
         strip a.o -o bare.o && gzip -k a.o && ar rc text.a a.c && echo '#!/bin/sh' >start && \
         echo 'GROUP ( a.a )' >script.so",
    ));
    for (name, cause) in [
        ("missing", "no such file"),
        (".", "folder"),
        ("empty", "empty"),
        ("a.c", "compile it"),
        ("cut.o", "cut short"),
        ("cut.a", "cut short"),
        ("bare.o", "before it is stripped"),
        ("a.o.gz", "unpack it"),
        ("text.a", "holds no object"),
        ("start", "the program that it starts"),
        ("script.so", "linker script"),
        ("/dev/zero", "not an object"),
    ] {
        let printed = exits_with(2, &mut desk.glsc(&format!("check {name} a.o")));
        assert!(printed.err.starts_with(&format!("glsc: {name}: ")), "{}", printed.err);
        assert_has(&printed.err, cause);
        assert_has(&printed.out, "glColor3f");
        assert_has(checked(&desk, 2, name)["files"][0]["error"].as_str().unwrap(), cause);
    }
}
