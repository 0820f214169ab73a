//! A strict host: a `libEGL.so.1` in front of the system's that has one version of desktop OpenGL.
//!
//! Its functions and tokens are those that the system's headers list for that version. Any other
//! function is absent. Any other token, and any call that Mesa refuses, ends the process.
//! `c/strict_host.c` is the part that no header can give.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use super::process::succeeds;
use super::{compiler, folder};

pub struct Host {
    pub(super) folder: PathBuf,
    /// The environment for the Mesa behind it.
    pub(super) mesa: &'static [(&'static str, &'static str)],
}

/// Mesa is then OpenGL 2.1 with GLSL 1.20, and does not list ARB_ES2_compatibility.
const MESA_AS_2_1: [(&str, &str); 3] = [
    ("MESA_GL_VERSION_OVERRIDE", "2.1"),
    ("MESA_GLSL_VERSION_OVERRIDE", "120"),
    ("MESA_EXTENSION_MAX_YEAR", "2008"),
];

const VERSIONS: [&str; 6] = ["1.2", "1.3", "1.4", "1.5", "2.0", "2.1"];

impl Host {
    /// With `least`, its units, stacks and textures are the smallest that OpenGL 1.5 allows.
    pub fn build(name: &str, version: &str, extensions: &[&str], least: bool) -> Self {
        let folder = folder(name);
        fs::write(folder.join("generated.h"), generate(version, extensions)).unwrap();
        let system = succeeds(compiler().arg("-print-file-name=libEGL.so.1")).out;
        let mut compiler = compiler();
        compiler.args(["-shared", "-fPIC", "-Wl,-Bsymbolic", "es/tests/c/strict_host.c"]).args([
            format!("-DSYSTEM_EGL={:?}", system.trim_end()),
            format!("-DVERSION={version:?}"),
            format!("-DEXTENSIONS={:?}", extensions.join(" ")),
            format!("-DLEAST={}", u8::from(least)),
        ]);
        compiler.args((version >= "2.0").then_some("-DHAS_SHADERS"));
        succeeds(compiler.arg("-I").arg(&folder).arg("-o").arg(folder.join("libEGL.so.1")));
        Self { folder, mesa: if version >= "2.0" { &MESA_AS_2_1 } else { &[] } }
    }
}

/// The text of a header between two marks.
fn between<'a>(header: &'a str, start: &str, end: &str) -> &'a str {
    let rest = header.split_once(start).unwrap_or_else(|| panic!("no {start}")).1;
    rest.split_once(end).unwrap_or_else(|| panic!("no {end}")).0
}

struct Prototype<'a> {
    result: &'a str,
    name: &'a str,
    parameters: &'a str,
}

impl<'a> Prototype<'a> {
    /// Those of the form `GLAPI void APIENTRY glFinish (void);`.
    fn all(text: &'a str, mark: &'a str) -> impl Iterator<Item = Self> {
        text.split(mark).skip(1).map(|rest| {
            let (result, rest) = rest.split_once("APIENTRY").unwrap();
            let (name, rest) = rest.split_once('(').unwrap();
            let result = result.trim_end_matches(['E', 'G', 'L']).trim();
            Self { result, name: name.trim(), parameters: rest.split_once(')').unwrap().0 }
        })
    }

    /// The type and the name of each parameter.
    fn arguments(&self) -> impl Iterator<Item = (&str, &str)> {
        self.parameters.split(',').filter_map(|parameter| {
            let parameter = parameter.split('[').next()?.trim();
            let (kind, name) = parameter.split_at(parameter.rfind([' ', '*'])? + 1);
            Some((kind.trim(), name))
        })
    }

    /// A use of one of the macros of `strict_host.c`.
    fn row(&self, kind: &str, more: &str) -> String {
        let Self { result, name, parameters } = self;
        let names: Vec<_> = self.arguments().map(|(_, name)| name).collect();
        format!("{kind}({result}, {name}, ({parameters}), ({}){more})\n", names.join(", "))
    }
}

fn generate(version: &str, extensions: &[&str]) -> String {
    let [gl, glext, egl] = ["GL/gl.h", "GL/glext.h", "EGL/egl.h"]
        .map(|header| fs::read_to_string(format!("/usr/include/{header}")).unwrap());
    let versions = VERSIONS.iter().filter(|&&it| it <= version);
    let sections = versions.map(|it| format!("GL_VERSION_{}", it.replace('.', "_")));
    let mut text = between(&gl, "typedef unsigned int", " * OpenGL 1.2").to_owned();
    for section in sections.chain(extensions.iter().map(|it| it.to_string())) {
        let part = |name: &str| {
            between(&glext, &format!("#define {name} 1"), &format!("#endif /* {name} */"))
        };
        if section == "GL_ARB_framebuffer_object" {
            // The header lists its names with the rest of OpenGL 3.0. These are the ones it took over.
            let older = [part("GL_EXT_framebuffer_object"), part("GL_EXT_packed_depth_stencil")];
            text += &older.concat().replace("_EXT ", " ").replace("EXT (", " (");
        } else {
            text += part(&section);
        }
    }

    let mut rows = String::new();
    for token in text.lines().filter_map(|line| line.strip_prefix("#define GL_")) {
        writeln!(rows, "TOKEN({})", token.split_whitespace().nth(1).unwrap()).unwrap();
    }
    for function in Prototype::all(&text, "\nGLAPI ") {
        let tokens = function.arguments().filter(|argument| {
            let name = argument.1.to_lowercase();
            matches!((argument.0, &*name), ("GLenum", _) | ("GLint", "param" | "internalformat"))
        });
        let checks: String = tokens.map(|(_, name)| format!("token({name}); ")).collect();
        let kind = if function.result == "void" { "COMMAND" } else { "FUNCTION" };
        rows += &function.row(kind, &format!(", {checks}"));
    }
    let egl = between(&egl, "#define EGL_VERSION_1_0", "#endif /* EGL_VERSION_1_4 */");
    for function in Prototype::all(egl, "\nEGLAPI ") {
        if !["eglGetProcAddress", "eglCreateContext"].contains(&function.name) {
            rows += &function.row("FORWARD", "");
        }
    }
    rows
}
