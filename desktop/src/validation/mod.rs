//! The validation layer behind `glsc run`, which `docs/tools.md` describes.
//!
//! The core checks every call whether or not this layer is on. The layer reports each refusal with
//! its source line, imposes a board's profile, gathers statistics, and writes traces and
//! screenshots. Environment variables turn it on; `glsc run` only sets them.
//!
//! It costs nothing while it is off. While it is on, the thread-local slot that the entry points
//! read stays null, so every call takes their branch for "no current context", which leads to
//! `calls`.

mod border;
mod caller;
pub(crate) mod calls;
pub(crate) mod contexts;
mod driver;
pub(crate) mod frames;
mod options;
mod report;
mod shutdown;
mod statistics;
mod stderr;
mod trace;

use std::fmt;
use std::io::Write;
use std::process;
use std::sync::atomic::AtomicBool;
use std::sync::{Mutex, OnceLock};

pub use contexts::{host_string, with_default_pools};
pub use options::{Note, Options, variable};
pub(crate) use report::VERSION as REPORT_VERSION;
pub use shutdown::under_debugger;

use crate::output::Buffered;

/// The exit status of a program that `GLSC_STRICT` stopped.
pub const REFUSED: i32 = 123;
/// The exit status when glsc could not do what was asked.
pub const FAILED: i32 = 125;

/// The lowest file descriptor that the layer keeps open. A program may close its standard streams,
/// or every descriptor. Its next files then reuse the low numbers, and would get our output.
const MIN_DESCRIPTOR: i32 = 512;

/// The layer's state, shared by all threads.
struct ValidationLayer {
    options: Options,
    /// The process that started the layer. A forked child does not write the report or screenshot.
    process: u32,
    command_line: Vec<String>,
    statistics: statistics::SharedStatistics,
    trace: Option<trace::Trace>,
    /// Something has been drawn since the last frame ended.
    has_drawn: AtomicBool,
    /// The program has called glFlush, glFinish or glReadPixels since its last draw.
    flushed: AtomicBool,
    /// The program has called `eglSwapBuffers`.
    has_swapped: AtomicBool,
    /// The pixels of the frame that was asked for, as far as it has been drawn.
    screenshot: Mutex<Option<driver::Picture>>,
}

/// Set once the environment has been read. A signal handler may read it, but never waits for it.
static LAYER: OnceLock<Option<ValidationLayer>> = OnceLock::new();

/// The layer, if the environment turns it on. The first call starts it.
fn get() -> Option<&'static ValidationLayer> {
    let start = || {
        options::any_is_set().then(ValidationLayer::start).transpose().unwrap_or_else(|error| {
            print_message(format_args!("{error}"));
            Note::Started.send();
            shutdown::exit_now(FAILED)
        })
    };
    LAYER.get_or_init(start).as_ref()
}

/// The layer, if it has started. Unlike `get`, this never starts it.
fn started() -> Option<&'static ValidationLayer> {
    LAYER.get()?.as_ref()
}

pub(crate) fn is_on() -> bool {
    get().is_some()
}

impl ValidationLayer {
    fn start() -> Result<Self, Box<dyn std::error::Error>> {
        let options = Options::from_environment()?;
        let trace = options.trace.as_ref().map(trace::Trace::start).transpose()?;
        Note::Started.send();
        shutdown::install_handlers();
        let arguments = std::env::args_os().take(64);
        Ok(Self {
            options,
            process: process::id(),
            command_line: arguments.map(|it| format!("{:.256}", it.to_string_lossy())).collect(),
            statistics: statistics::SharedStatistics::default(),
            trace,
            has_drawn: AtomicBool::new(false),
            flushed: AtomicBool::new(false),
            has_swapped: AtomicBool::new(false),
            screenshot: Mutex::new(None),
        })
    }

    fn is_forked(&self) -> bool {
        self.process != process::id()
    }

    /// Adds a comment line to the trace, if there is one.
    fn trace_comment(&self, text: fmt::Arguments) {
        if let Some(trace) = &self.trace {
            trace.line(format_args!("# {text}"));
        }
    }
}

/// Prints a line on standard error, with no lock and no allocation.
fn print_message(text: fmt::Arguments) {
    let mut line = Buffered::new(stderr::StandardError);
    // There is nowhere to report a failure to write to standard error.
    let _ = writeln!(line, "glsc: {text}").and_then(|()| line.flush());
}
