//! `make install`.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::examples::PALETTE_OUTPUT;
use crate::prefix::{checkout, make_install};
use crate::support::{bare, exits_with, succeeds};

pub fn files(folder: &Path) -> Vec<String> {
    let found =
        succeeds(Command::new("find").arg(folder).args(["!", "-type", "d", "-printf", "%P\n"]));
    let mut files: Vec<_> = found.out.lines().map(String::from).collect();
    files.sort();
    files
}

#[test]
fn a_staged_install_has_the_documented_files_and_names_only_the_final_prefix() {
    let stage = TempDir::new().unwrap();
    let destination = format!("DESTDIR={}", stage.path().display());
    succeeds(make_install().args(["PREFIX=/opt/glsc", &destination]));
    let expected = [
        "bin/glsc",
        "include/GLSC/compat/GL/gl.h",
        "include/GLSC/gl.h",
        "include/GLSC/glsc.h",
        "lib/cmake/glsc/glscConfig.cmake",
        "lib/cmake/glsc/glscConfigVersion.cmake",
        "lib/glsc/es/libEGL.so",
        "lib/glsc/es/libEGL.so.1",
        "lib/glsc/es/libGLESv1_CM.so",
        "lib/glsc/es/libGLESv1_CM.so.1",
        "lib/glsc/es/libGLESv2.so",
        "lib/glsc/es/libGLESv2.so.2",
        "lib/libGLSC.a",
        "lib/libGLSC.so",
        "lib/libGLSC.so.1",
        "lib/pkgconfig/glsc.pc",
        "share/bash-completion/completions/glsc",
        "share/fish/vendor_completions.d/glsc.fish",
        "share/man/man1/glsc.1",
        "share/zsh/site-functions/_glsc",
    ];
    let (manual, rest): (Vec<_>, Vec<_>) =
        files(stage.path()).into_iter().partition(|it| it.starts_with("opt/glsc/share/doc/glsc/"));
    assert!(manual.iter().any(|it| it.ends_with("/docs/guide.md")), "{manual:?}");
    assert_eq!(rest, expected.map(|file| format!("opt/glsc/{file}")));
    let lib = stage.path().join("opt/glsc/lib");
    assert_eq!(fs::read_link(lib.join("libGLSC.so")).unwrap(), Path::new("libGLSC.so.1"));
    let description = fs::read_to_string(lib.join("pkgconfig/glsc.pc")).unwrap();
    assert!(description.starts_with("prefix=/opt/glsc\n"), "{description}");
    assert!(description.contains(concat!("Version: ", env!("CARGO_PKG_VERSION"), "\n")));
}

/// Builds the palette example in `home` with a shell command, and runs it with no environment.
fn build_and_run(home: &Path, prefix: &str, build: &str) {
    succeeds(make_install().arg(format!("PREFIX={}", home.join(prefix).display())));
    fs::copy(checkout().join("examples/palette.c"), home.join("app.c")).unwrap();
    let mut shell = Command::new("sh");
    shell.current_dir(home).env("PKG_CONFIG_PATH", home.join(prefix).join("lib/pkgconfig"));
    succeeds(shell.args(["-c", build]));
    assert_eq!(succeeds(&mut bare(home.join("a.out"))).out, PALETTE_OUTPUT);
}

#[test]
fn a_program_outside_the_checkout_changes_a_palette_entry_and_sees_the_new_colour() {
    let home = TempDir::new().unwrap();
    build_and_run(home.path(), "private", "cc app.c $(pkg-config --cflags --libs glsc)");
    succeeds(bare(home.path().join("private/bin/glsc")).current_dir(&home).arg("demo"));
    assert!(fs::read(home.path().join("glsc-demo.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_prefix_that_cannot_be_written_gets_advice() {
    let err = exits_with(2, make_install().arg("PREFIX=/dev/null/glsc")).err;
    assert!(err.contains("use sudo, or a folder of your own"), "{err}");
}

#[test]
fn a_prefix_may_have_a_space() {
    let build = r#"eval "cc app.c $(pkg-config --cflags --libs glsc)""#;
    build_and_run(TempDir::new().unwrap().path(), "my tools", build);
}

#[test]
fn what_is_built_installs_without_cargo_and_a_tilde_means_home() {
    let home = TempDir::new().unwrap();
    succeeds(make_install().args(["CARGO=false", "PREFIX=~/sc"]).env("HOME", home.path()));
    assert!(home.path().join("sc/lib/libGLSC.so.1").is_file());
}
