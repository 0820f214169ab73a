//! The validation layer's options, from the environment, and its status notes to `glsc run`.

use std::env;
use std::error::Error;
use std::ffi::OsString;
use std::fs::OpenOptions;
use std::io::Write;
use std::path::Path;

use glsc_egl::process::switch;

use crate::output::Output;
use crate::profile::Profile;

/// The names of the environment variables.
#[allow(missing_docs, reason = "docs/tools.md describes them")]
pub mod variable {
    pub const WATCH: &str = "GLSC_WATCH";
    pub const STRICT: &str = "GLSC_STRICT";
    pub const PROFILE: &str = "GLSC_PROFILE";
    pub const REPORT: &str = "GLSC_REPORT";
    pub const TRACE: &str = "GLSC_TRACE";
    pub const FRAMES: &str = "GLSC_FRAMES";
    pub const SCREENSHOT: &str = "GLSC_SCREENSHOT";
    /// The file in which `glsc run` finds each [`Note`](super::Note).
    pub const NOTES: &str = "GLSC_RUN_NOTES";
}
use variable::*;

fn value(name: &str) -> Option<OsString> {
    env::var_os(name).filter(|value| !value.is_empty())
}

/// Whether any variable turns the layer on. If none does, this allocates nothing.
pub(super) fn any_is_set() -> bool {
    [c"GLSC_WATCH", c"GLSC_STRICT"].map(switch).contains(&Some(true))
        || [PROFILE, REPORT, TRACE, FRAMES, SCREENSHOT].iter().any(|name| value(name).is_some())
}

/// The layer's options, parsed and checked.
pub struct Options {
    /// Print refusals and counts.
    pub(super) prints_refusals: bool,
    pub(super) strict: bool,
    pub(super) profile: Option<Profile>,
    pub(super) report: Option<Output>,
    pub(super) trace: Option<Output>,
    pub(super) frames: Option<u64>,
    pub(super) screenshot: Option<Output>,
}

impl Options {
    /// Reads the profile and checks that each file could be written, but writes none.
    pub fn from_environment() -> Result<Self, Box<dyn Error>> {
        let output = |name| value(name).map(|path| Output::new(Path::new(&path))).transpose();
        let count = |text: OsString| {
            let count = text.to_str().and_then(|it| it.trim().parse().ok()).filter(|it| *it > 0);
            count.ok_or(format!("{FRAMES} is {text:?}; it must be a whole number from 1"))
        };
        let screenshot = value(SCREENSHOT).map(|it| Output::for_png(it.as_ref())).transpose()?;
        let options = Self {
            prints_refusals: switch(c"GLSC_WATCH").unwrap_or(true),
            strict: switch(c"GLSC_STRICT").unwrap_or(false),
            profile: value(PROFILE).map(|source| Profile::load(&source)).transpose()?,
            report: output(REPORT)?,
            trace: output(TRACE)?,
            frames: value(FRAMES).map(count).transpose()?.or(screenshot.as_ref().map(|_| 1)),
            screenshot,
        };
        let paths: Vec<_> = options.outputs().map(Output::resolved_path).collect();
        if let Some(at) = (1..paths.len()).find(|&at| paths[..at].contains(&paths[at])) {
            return Err(format!("{} is named for two outputs", paths[at].display()).into());
        }
        let file = value(PROFILE).filter(|it| it.to_str().and_then(Profile::named).is_none());
        file.map_or(Ok(()), |file| options.check_not_overwritten(file.as_ref(), "profile"))?;
        Ok(options)
    }

    /// Fails if an output would overwrite this input. `role` names the input in the message.
    pub fn check_not_overwritten(&self, input: &Path, role: &str) -> Result<(), String> {
        let resolved_path = input.canonicalize().ok();
        match self.outputs().find(|it| Some(it.resolved_path()) == resolved_path.as_deref()) {
            Some(it) => Err(format!("cannot write {}: it is the {role}", it.name().display())),
            None => Ok(()),
        }
    }

    fn outputs(&self) -> impl Iterator<Item = &Output> {
        let all = [&self.report, &self.trace, &self.screenshot].into_iter().flatten();
        all.filter(|it| !it.is_stream())
    }

    /// The files that the layer is to write.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.outputs().map(Output::name)
    }

    /// Whether the run counts as failed if the program never creates an SC context.
    pub fn needs_a_context(&self) -> bool {
        self.strict || self.frames.is_some() || self.report.is_some() || self.trace.is_some()
    }

    /// Whether a screenshot is to be taken.
    pub fn takes_screenshot(&self) -> bool {
        self.screenshot.is_some()
    }

    /// Whether the program is to run with no window shown.
    pub fn is_off_screen(&self) -> bool {
        self.frames.is_some()
    }
}

/// An event that `glsc run` cannot learn from the exit status. The layer appends each, as one byte,
/// to a file that `glsc run` made.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Note {
    /// The program has called libGLSC.
    Started = b's',
    /// The screenshot has been written.
    ScreenshotWritten = b'p',
    /// A file could not be written, and the cause has been printed.
    Failed = b'f',
    /// Strict mode has stopped the program, whose exit status a wrapper script may hide.
    Refused = b'r',
}

impl Note {
    /// Returns whether the note was delivered, which it is only under `glsc run`.
    pub(super) fn send(self) -> bool {
        let file = value(NOTES).and_then(|path| OpenOptions::new().append(true).open(path).ok());
        file.is_some_and(|mut file| file.write_all(&[self as u8]).is_ok())
    }
}
