//! A private X server, so that a program's windows are drawn but never shown.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

use super::child;

const SERVER_OPTIONS: &str = "-displayfd 1 -screen 0 3840x2160x24 -nolisten tcp -noreset -auth";
/// An Xauthority entry for any address and any display, up to its 16 secret bytes.
const AUTHORITY: &[u8] = b"\xFF\xFF\0\0\0\0\0\x12MIT-MAGIC-COOKIE-1\0\x10";

/// The server and its key, or `None` where Xvfb is not installed.
pub struct Screen(Option<(Child, NamedTempFile)>);

impl Screen {
    /// Takes the user's display from the program. A program that draws on a pbuffer needs no other.
    pub fn hide(program: &mut Command) -> Result<Self> {
        program.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("XDG_SESSION_TYPE");
        let key = new_key().context("cannot make a key for Xvfb")?;
        let mut server = Command::new("Xvfb");
        server.args(SERVER_OPTIONS.split(' ')).arg(key.path());
        // In a group of its own, so that it outlives a program that handles Ctrl-C.
        server.process_group(0).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = match child::tie(&mut server, libc::SIGTERM).spawn() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Self(None)),
            other => other.context("cannot start Xvfb")?,
        };
        let mut number = String::new();
        let read = server.stdout.as_mut().map(|out| BufReader::new(out).read_line(&mut number));
        program.env("DISPLAY", format!(":{}", number.trim())).env("XAUTHORITY", key.path());
        let screen = Self(Some((server, key)));
        ensure!(matches!(read, Some(Ok(1..))), "Xvfb did not start; run it by hand to see why");
        Ok(screen)
    }

    pub fn is_missing(&self) -> bool {
        self.0.is_none()
    }
}

fn new_key() -> Result<NamedTempFile> {
    let mut secret = [0; 16];
    File::open("/dev/urandom")?.read_exact(&mut secret)?;
    let mut key = super::temporary_file()?;
    key.write_all(&[AUTHORITY, &secret].concat())?;
    Ok(key)
}

impl Drop for Screen {
    fn drop(&mut self) {
        if let Some((server, _)) = &mut self.0 {
            // SAFETY: it is our child, not yet waited for. SIGTERM lets it remove its socket.
            unsafe { libc::kill(server.id().cast_signed(), libc::SIGTERM) };
            let _ = server.wait();
        }
    }
}
