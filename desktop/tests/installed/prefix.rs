//! One install for all the tests, and the means to build programs against it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

use crate::support::{bare, succeeds};

pub const WARNINGS: [&str; 4] = ["-Wall", "-Wextra", "-pedantic", "-Werror"];

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn make(target: &str) -> Command {
    let mut make = Command::new("make");
    make.current_dir(checkout()).env_remove("MAKEFLAGS");
    // A test installs no system package.
    make.args([target, "SETUP=true", "DESTDIR="]);
    make
}

pub static PREFIX: LazyLock<PathBuf> = LazyLock::new(|| {
    let prefix = Path::new(env!("CARGO_TARGET_TMPDIR")).join("prefix");
    if prefix.exists() {
        fs::remove_dir_all(&prefix).unwrap();
    }
    succeeds(make("install").arg(format!("PREFIX={}", prefix.display())));
    prefix
});

/// `make install`, once the shared install has built everything.
pub fn make_install() -> Command {
    LazyLock::force(&PREFIX);
    make("install")
}

/// `make dist`, likewise.
pub fn make_dist() -> Command {
    LazyLock::force(&PREFIX);
    make("dist")
}

/// A compiler with warnings denied and the flags that pkg-config gives for these arguments.
pub fn compile(compiler: &str, arguments: &[&str], pkg_config: &str) -> Command {
    let mut query = Command::new("pkg-config");
    query.env("PKG_CONFIG_PATH", PREFIX.join("lib/pkgconfig")).args(pkg_config.split(' '));
    let flags = succeeds(&mut query).out;
    let mut command = Command::new("sh");
    command.current_dir(checkout());
    // The shell undoes pkg-config's quoting.
    command.args(["-c", &format!("\"$@\" {flags}"), "sh", compiler]).args(WARNINGS).args(arguments);
    command
}

/// A C program, in a folder of its own.
pub struct Program(TempDir);

impl Program {
    /// `arguments`: sources, from the top of the checkout, and flags.
    pub fn build(arguments: &[&str], pkg_config: &str) -> Self {
        let program = Self(TempDir::new().unwrap());
        let path = program.path();
        let arguments = [arguments, &["-o", path.to_str().unwrap()]].concat();
        succeeds(&mut compile("cc", &arguments, pkg_config));
        program
    }

    /// One of `desktop/tests/c`, with the harness.
    pub fn of_cases(name: &str, flags: &[&str]) -> Self {
        let source = format!("desktop/tests/c/{name}.c");
        let arguments = [&["-pthread", &source, "desktop/tests/c/harness.c"], flags].concat();
        Self::build(&arguments, "--cflags --libs glsc x11")
    }

    pub fn path(&self) -> PathBuf {
        self.0.path().join("program")
    }

    pub fn command(&self) -> Command {
        bare(self.path())
    }

    /// Runs each of the program's cases in a process of its own.
    pub fn pass_all(&self, environment: &[(&str, &str)]) {
        let cases = succeeds(&mut self.command()).out;
        assert!(!cases.is_empty());
        let failures: Vec<_> = (cases.lines())
            .map(|case| {
                (case, self.command().envs(environment.to_vec()).arg(case).output().unwrap())
            })
            .filter(|(_, run)| !run.status.success())
            .map(|(case, run)| {
                format!("{case}: {}\n{}", run.status, String::from_utf8_lossy(&run.stderr))
            })
            .collect();
        assert!(failures.is_empty(), "with {environment:?}:\n{}", failures.join("\n"));
    }
}
