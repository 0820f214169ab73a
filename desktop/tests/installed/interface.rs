//! The headers, and the symbols that the libraries export.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::prefix::{PREFIX, Program, compile};
use crate::support::succeeds;

/// Compiles text, and gives what the compiler printed.
fn compile_text(compiler: &str, flags: &[&str], text: &str, pkg_config: &str) -> String {
    let folder = TempDir::new().unwrap();
    let source = folder.path().join("text.c");
    fs::write(&source, text).unwrap();
    succeeds(&mut compile(compiler, &[flags, &[source.to_str().unwrap()]].concat(), pkg_config)).out
}

/// The functions that a header declares, as the preprocessor leaves it.
pub fn declared(header: &str) -> BTreeSet<String> {
    let text =
        compile_text("cc", &["-E", "-P"], &format!("#include <{header}>\n"), "--cflags glsc");
    let before_brackets = text.split('(').filter_map(|part| {
        part.trim_end().rsplit(|it: char| !it.is_alphanumeric() && it != '_').next()
    });
    before_brackets
        .filter(|name| name.starts_with("gl") || name.starts_with("egl"))
        .map(String::from)
        .collect()
}

/// The system's header is for EGL 1.5, which added these.
const EGL_1_5: [&str; 10] = [
    "eglClientWaitSync",
    "eglCreateImage",
    "eglCreatePlatformPixmapSurface",
    "eglCreatePlatformWindowSurface",
    "eglCreateSync",
    "eglDestroyImage",
    "eglDestroySync",
    "eglGetPlatformDisplay",
    "eglGetSyncAttrib",
    "eglWaitSync",
];

fn documented() -> BTreeSet<String> {
    let mut egl = declared("EGL/egl.h");
    egl.retain(|name| !EGL_1_5.contains(&name.as_str()));
    assert_eq!(egl.len(), 34);
    assert_eq!(declared("GLSC/gl.h").len(), 101);
    &egl | &declared("GLSC/glsc.h")
}

/// @relation(HLR-PACKAGING, scope=function)
#[test]
fn both_libraries_export_what_the_headers_declare_and_nothing_else() {
    let documented = documented();
    for (library, table) in [("libGLSC.so.1", "--dynamic"), ("libGLSC.a", "--extern-only")] {
        let mut nm = Command::new("nm");
        nm.args([table, "--defined-only", "--format=just-symbols"])
            .arg(PREFIX.join("lib").join(library));
        let exported: BTreeSet<_> = succeeds(&mut nm).out.lines().map(String::from).collect();
        assert_eq!(exported, documented, "{library}");
    }
}

/// @relation(HLR-PACKAGING, scope=function)
#[test]
fn the_shared_library_has_its_soname_and_links_no_graphics_library() {
    let library = PREFIX.join("lib/libGLSC.so");
    let dynamic = succeeds(Command::new("readelf").arg("--dynamic").arg(library)).out;
    let named = |tag| dynamic.lines().filter(move |line| line.contains(tag));
    assert!(named("(SONAME)").any(|line| line.ends_with("[libGLSC.so.1]")), "{dynamic}");
    assert!(
        named("(NEEDED)").all(|line| !line.contains("GL") && !line.contains("X11")),
        "{dynamic}"
    );
}

/// @relation(HLR-PACKAGING, scope=function)
#[test]
fn each_header_is_clean_and_links_as_c89_and_as_cpp() {
    let folder = TempDir::new().unwrap();
    let program = folder.path().join("program");
    for header in ["GLSC/gl.h", "GLSC/glsc.h", "GL/gl.h"] {
        let uses: String = declared(header).iter().map(|name| format!("(Any){name},\n")).collect();
        let text = format!(
            "#include <{header}>\n#include <{header}>\n#include <EGL/egl.h>\n\
             typedef void (*Any)(void);\nAny all[] = {{ {uses} 0 }};\n\
             int main(void) {{ return GL_NO_ERROR; }}\n"
        );
        for (compiler, standard) in
            [("cc", "-std=c89"), ("cc", "-std=c17"), ("c++", "-std=c++98"), ("c++", "-std=c++20")]
        {
            let flags = [standard, "-o", program.to_str().unwrap()];
            compile_text(compiler, &flags, &text, "--cflags --libs glsc");
        }
    }
}

/// @relation(HLR-PACKAGING, scope=function)
#[test]
fn the_usual_header_name_gives_sc_and_not_desktop_opengl() {
    assert_eq!(declared("GL/gl.h"), declared("GLSC/gl.h"));
}

/// @relation(HLR-PACKAGING, scope=function)
#[test]
fn loaded_at_run_time_the_library_gives_the_address_of_each_export() {
    let program = Program::build(&["desktop/tests/c/addresses.c"], "--cflags glsc");
    succeeds(program.command().arg(PREFIX.join("lib/libGLSC.so.1")).args(documented()));
}
