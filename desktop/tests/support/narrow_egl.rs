//! A `libEGL.so.1` in front of the system's that does no more than EGL 1.4 must. `c/narrow_egl.c`
//! says what it leaves out.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The library that exports OpenGL's functions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exporter {
    /// The system's, on the loader's path.
    System,
    /// A `libOpenGL.so.0` in the EGL's folder.
    Neighbour,
    /// One that the EGL depends on.
    Dependency,
}

impl Exporter {
    pub const ALL: [Self; 3] = [Self::System, Self::Neighbour, Self::Dependency];
}

fn compiler(arguments: &[&str]) -> String {
    let run = Command::new("cc").args(arguments).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap().trim_end().into()
}

/// Builds it in `folder`, for the loader's path.
pub fn build(checkout: &Path, folder: &Path, exporter: Exporter) {
    fs::remove_dir_all(folder).unwrap();
    fs::create_dir(folder).unwrap();
    let (source, folder) = (checkout.join("desktop/tests/c/narrow_egl.c"), folder.display());
    let system = |name| compiler(&[&format!("-print-file-name={name}")]);
    let library = |name: &str, more: &[&str]| {
        let (path, define) = (format!("{folder}/{name}"), format!("-DFOLDER=\"{folder}\""));
        let options = ["-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", "-Wl,--no-as-needed"];
        compiler(&[&options, &[source.to_str().unwrap(), &define, "-o", &path][..], more].concat());
        path
    };
    // A copy under a name of its own: the loader would take the system's for ours, or ours for it.
    let [egl, opengl] =
        [("libEGL.so.1", "libEGL.so.X"), ("libGL.so.1", "libGL.so.X")].map(|names| {
            let (bytes, path) =
                (fs::read(system(names.0)).unwrap(), format!("{folder}/{}", names.1));
            fs::write(&path, renamed(bytes, names.0, names.1)).unwrap();
            path
        });
    let driver = |name| library(name, &["-DOPENGL", &opengl]);
    match exporter {
        Exporter::System => library("libEGL.so.1", &[&egl]),
        Exporter::Neighbour => {
            driver("libOpenGL.so.0");
            library("libEGL.so.1", &[&egl])
        }
        Exporter::Dependency => library("libEGL.so.1", &[&egl, &driver("libdriver.so")]),
    };
}

/// A library's bytes with another soname of the same length.
fn renamed(mut bytes: Vec<u8>, old: &str, new: &str) -> Vec<u8> {
    let at = bytes.windows(old.len()).position(|name| name == old.as_bytes()).unwrap();
    bytes[at..at + new.len()].copy_from_slice(new.as_bytes());
    bytes
}

/// The programs that have run went through it, and took OpenGL from the right library.
pub fn assert_was_used(folder: &Path, exporter: Exporter) {
    assert!(folder.join("made-a-pbuffer").exists());
    assert_eq!(folder.join("gave-a-string").exists(), exporter != Exporter::System, "{exporter:?}");
}
