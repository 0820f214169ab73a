//! Watching a program, as `docs/tools.md` describes. `glsc run` only sets the variables.
//!
//! An unwatched call pays nothing for this. A watched thread's fast slot stays null, so its calls
//! take the branch that every entry point has for a missing context, and arrive in [`calls`].

mod border;
mod caller;
pub(crate) mod calls;
pub(crate) mod contexts;
mod driver;
mod ending;
pub(crate) mod frames;
mod ledger;
mod options;
mod report;
mod stderr;
mod trace;

use std::fmt;
use std::io::Write;
use std::process;
use std::sync::atomic::AtomicBool;
use std::sync::{Mutex, OnceLock};

pub use contexts::{host_string, with_default_pools};
pub use ending::under_debugger;
pub use options::{Note, Options, variable};
pub(crate) use report::VERSION as REPORT_VERSION;

use crate::output::Buffered;

/// The exit status of a program that `GLSC_STRICT` stopped.
pub const REFUSED: i32 = 123;
/// The exit status when glsc could not do what was asked.
pub const FAILED: i32 = 125;

/// A low number may be that of a standard stream that the program has closed. And if it closes
/// every descriptor, its next files take the low numbers, and would get what the watch writes.
const LEAST_DESCRIPTOR: i32 = 512;

struct Watch {
    options: Options,
    /// A forked child leaves the files to its parent.
    process: u32,
    command_line: Vec<String>,
    ledger: ledger::Shared,
    trace: Option<trace::Trace>,
    /// Something has been drawn since the last frame ended.
    drawn: AtomicBool,
    /// Since the last draw, the program has waited for it or read it.
    paused: AtomicBool,
    /// The program has called `eglSwapBuffers`.
    swaps: AtomicBool,
    /// The last frame, as far as it has been drawn.
    picture: Mutex<Option<driver::Picture>>,
}

/// Set once the environment has been read. A signal handler looks, but never waits for it.
static WATCH: OnceLock<Option<Watch>> = OnceLock::new();

/// The watch, if the environment asks for one. The first call starts it.
fn get() -> Option<&'static Watch> {
    let start = || {
        options::any_is_set().then(Watch::start).transpose().unwrap_or_else(|error| {
            say(format_args!("{error}"));
            Note::Started.leave();
            ending::leave(FAILED)
        })
    };
    WATCH.get_or_init(start).as_ref()
}

/// The watch, if it has started.
fn started() -> Option<&'static Watch> {
    WATCH.get()?.as_ref()
}

pub(crate) fn is_on() -> bool {
    get().is_some()
}

impl Watch {
    fn start() -> Result<Self, Box<dyn std::error::Error>> {
        let options = Options::from_environment()?;
        let trace = options.trace.as_ref().map(trace::Trace::start).transpose()?;
        Note::Started.leave();
        ending::prepare();
        let words = std::env::args_os().take(64);
        Ok(Self {
            options,
            process: process::id(),
            command_line: words.map(|it| format!("{:.256}", it.to_string_lossy())).collect(),
            ledger: ledger::Shared::default(),
            trace,
            drawn: AtomicBool::new(false),
            paused: AtomicBool::new(false),
            swaps: AtomicBool::new(false),
            picture: Mutex::new(None),
        })
    }

    fn is_forked(&self) -> bool {
        self.process != process::id()
    }

    /// Adds a remark to the trace.
    fn remark(&self, text: fmt::Arguments) {
        if let Some(trace) = &self.trace {
            trace.line(format_args!("# {text}"));
        }
    }
}

/// Prints a line on standard error, with no lock and no allocation.
fn say(text: fmt::Arguments) {
    let mut line = Buffered::new(stderr::StandardError);
    // With standard error gone there is no one to tell.
    let _ = writeln!(line, "glsc: {text}").and_then(|()| line.flush());
}
