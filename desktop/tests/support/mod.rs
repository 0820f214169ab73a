//! What the tests of the libraries and of the command share.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

/// What a finished program printed.
pub struct Printed {
    pub out: String,
    pub err: String,
}

/// Runs a program to its end, and requires this exit status.
#[track_caller]
pub fn exits_with(status: i32, command: &mut Command) -> Printed {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, err] =
        [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    assert_eq!(output.status.code(), Some(status), "{command:?}: {}\n{out}\n{err}", output.status);
    Printed { out, err }
}

#[track_caller]
pub fn succeeds(command: &mut Command) -> Printed {
    exits_with(0, command)
}

/// A command with no environment variable at all, and so with no display.
pub fn bare(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = Command::new(program);
    command.env_clear();
    command
}

/// An X server of the test's own.
pub struct Xvfb {
    server: Child,
    /// The value for `DISPLAY`.
    pub display: String,
}

impl Xvfb {
    pub fn start() -> Self {
        let mut server = Command::new("Xvfb")
            .args("-displayfd 1 -screen 0 1600x1200x24 -nolisten tcp -noreset".split(' '))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb, which `make test` installs");
        let mut number = String::new();
        BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        assert!(!number.is_empty(), "Xvfb did not start");
        Self { server, display: format!(":{}", number.trim()) }
    }
}

impl Drop for Xvfb {
    fn drop(&mut self) {
        // SAFETY: the process is our child, not yet waited for. SIGTERM lets it remove its socket.
        unsafe { libc::kill(self.server.id() as libc::pid_t, libc::SIGTERM) };
        self.server.wait().unwrap();
    }
}
