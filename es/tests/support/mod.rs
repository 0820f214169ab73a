//! ES programs in C, built against the system's libraries and run on ours.
#![allow(dead_code, reason = "each version's tests use a part")]

#[path = "../../../desktop/tests/support/narrow_egl.rs"]
mod narrow_egl;
#[path = "../../../desktop/tests/support/mod.rs"]
pub mod process;
pub mod strict;

use std::collections::BTreeSet;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use process::{Printed, bare, succeeds};

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A folder for what a test builds. It outlasts the run, so that a failure can be repeated by hand.
pub fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(env!("CARGO_CRATE_NAME")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// The folder that is installed as `lib/glsc/es`.
pub static LIBRARIES: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut make = Command::new("make");
    make.current_dir(checkout()).env_remove("MAKEFLAGS");
    // A test installs no system package.
    let out = succeeds(make.args(["--silent", "SETUP=true", "es-folder"])).out;
    checkout().join(out.trim_end())
});

/// The C compiler, at the top of the checkout, with warnings denied.
pub fn compiler() -> Command {
    let mut compiler = Command::new("cc");
    compiler.current_dir(checkout()).args(["-Wall", "-Wextra", "-Werror", "-g", "-pthread"]);
    compiler
}

pub fn exports(library: &Path) -> BTreeSet<String> {
    let mut nm = Command::new("nm");
    let listing = succeeds(nm.args(["--dynamic", "--defined-only", "-j"]).arg(library)).out;
    listing.lines().map(String::from).collect()
}

/// What a program runs on.
#[derive(Clone, Copy)]
pub enum Stack<'a> {
    /// Mesa's own ES, without the layer.
    MesaEs,
    /// The layer on all of Mesa's desktop OpenGL.
    Layer,
    /// The layer on a [`strict::Host`].
    Strict(&'a strict::Host),
}

/// The cases of one version of ES, and its strict hosts.
pub struct Suite {
    pub version: u32,
    pub hosts: [&'static LazyLock<strict::Host>; 2],
}

impl Suite {
    /// The program of one C file in the version's folder.
    pub fn cases(&self, name: &str) -> Program {
        let version = self.version;
        Program::with_harness(name, version, &[&format!("es/tests/es{version}/{name}.c")])
    }

    #[track_caller]
    pub fn passes_on_every_host(&self, name: &str) {
        let (program, [first, second]) = (self.cases(name), self.hosts);
        for stack in [Stack::Layer, Stack::Strict(first), Stack::Strict(second)] {
            assert_eq!(program.passes(stack).err, "");
        }
    }

    /// Runs one C file's cases on each form of the narrow EGL.
    pub fn passes_on_a_narrow_egl(&self, name: &str) {
        let source = format!("es/tests/es{}/{name}.c", self.version);
        let program = Program::with_harness("narrow", self.version, &[&source]);
        for exporter in narrow_egl::Exporter::ALL {
            let folder = folder(&format!("narrow-{exporter:?}"));
            narrow_egl::build(checkout(), &folder, exporter);
            let path = env::join_paths([&*LIBRARIES, &folder]).unwrap();
            succeeds(program.on(Stack::Layer).env("LD_LIBRARY_PATH", path));
            narrow_egl::assert_was_used(&folder, exporter);
        }
    }
}

pub struct Program(PathBuf);

impl Program {
    /// `arguments`: sources, from the top of the checkout, and flags. No two tests share a `name`.
    pub fn build(name: &str, arguments: &[&str]) -> Self {
        let path = folder("programs").join(name);
        succeeds(compiler().args(arguments).args(["-lm", "-o"]).arg(&path));
        Self(path)
    }

    /// As [`build`](Self::build), with `harness.c`, for a version of ES.
    pub fn with_harness(name: &str, version: u32, arguments: &[&str]) -> Self {
        let library = if version == 1 { "-lGLESv1_CM" } else { "-lGLESv2" };
        let version = format!("-DES_VERSION={version}");
        let harness = ["es/tests/c/harness.c", "-Ies/tests/c", &version, library, "-lEGL"];
        Self::build(name, &[arguments, &harness].concat())
    }

    pub fn on(&self, stack: Stack) -> Command {
        let mut command = bare(&self.0);
        command.env("LP_NUM_THREADS", "0");
        match stack {
            Stack::MesaEs => command.env("EGL_PLATFORM", "surfaceless"),
            Stack::Layer => command.env("LD_LIBRARY_PATH", &*LIBRARIES),
            Stack::Strict(host) => command
                .env("LD_LIBRARY_PATH", env::join_paths([&*LIBRARIES, &host.folder]).unwrap())
                .env("STRICT_HOST", host.folder.join("libEGL.so.1"))
                .envs(host.mesa.iter().copied()),
        };
        command
    }

    /// For an example, which writes a picture and prints `GL_VERSION`.
    pub fn draws_as_on_mesas_es(&self, host: &strict::Host) {
        let [ours, mesas] = [Stack::Strict(host), Stack::MesaEs].map(|stack| {
            let run = self.on(stack).env("GLSC_DEBUG", "1").output().unwrap();
            assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
            (run.stdout, String::from_utf8(run.stderr).unwrap())
        });
        assert!(
            ours.1.contains("glsc") && ours.1.lines().count() == 1 && !mesas.1.contains("glsc")
        );
        assert!(ours.0.starts_with(b"P6") && BTreeSet::from_iter(ours.0.chunks(3)).len() > 8);
        assert_eq!(ours.0.len(), mesas.0.len());
        assert!(ours.0.iter().zip(&mesas.0).all(|(ours, mesas)| ours.abs_diff(*mesas) <= 1));
    }

    /// Runs every case of a program that has the harness.
    #[track_caller]
    pub fn passes(&self, stack: Stack) -> Printed {
        succeeds(&mut self.on(stack))
    }
}
