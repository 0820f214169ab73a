//! Errors, and each thread's last one (section 3.1).

use std::cell::Cell;

use khronos_egl::{self as egl, Int};

use crate::process::{DEBUG, print};

/// An error code, and the reason that `GLSC_DEBUG` prints with it.
#[derive(Clone, Copy, Debug)]
pub struct Error(pub Int, pub &'static str);

/// The outcome of a function of EGL.
pub type Result<T> = std::result::Result<T, Error>;

/// Fails unless `condition` holds.
pub fn require(condition: bool, code: Int, reason: &'static str) -> Result<()> {
    condition.then_some(()).ok_or(Error(code, reason))
}

thread_local!(static LAST: Cell<Int> = const { Cell::new(egl::SUCCESS) });

/// The outcome of the thread's last function, which this resets.
pub fn take() -> Int {
    LAST.replace(egl::SUCCESS)
}

/// Runs the body of an exported function and records the outcome. A failure gives `failed`.
pub fn returning<T>(function: &str, failed: T, body: impl FnOnce() -> Result<T>) -> T {
    let outcome = body();
    LAST.set(outcome.as_ref().map_or_else(|e| e.0, |_| egl::SUCCESS));
    outcome.unwrap_or_else(|Error(code, reason)| {
        if *DEBUG {
            let line = [function, ": ", name(code), ": ", reason, "\n"];
            print(line.map(str::as_bytes));
        }
        failed
    })
}

fn name(code: Int) -> &'static str {
    match code {
        egl::NOT_INITIALIZED => "EGL_NOT_INITIALIZED",
        egl::BAD_ACCESS => "EGL_BAD_ACCESS",
        egl::BAD_ALLOC => "EGL_BAD_ALLOC",
        egl::BAD_ATTRIBUTE => "EGL_BAD_ATTRIBUTE",
        egl::BAD_CONFIG => "EGL_BAD_CONFIG",
        egl::BAD_CONTEXT => "EGL_BAD_CONTEXT",
        egl::BAD_CURRENT_SURFACE => "EGL_BAD_CURRENT_SURFACE",
        egl::BAD_DISPLAY => "EGL_BAD_DISPLAY",
        egl::BAD_MATCH => "EGL_BAD_MATCH",
        egl::BAD_NATIVE_PIXMAP => "EGL_BAD_NATIVE_PIXMAP",
        egl::BAD_NATIVE_WINDOW => "EGL_BAD_NATIVE_WINDOW",
        egl::BAD_PARAMETER => "EGL_BAD_PARAMETER",
        egl::BAD_SURFACE => "EGL_BAD_SURFACE",
        egl::CONTEXT_LOST => "EGL_CONTEXT_LOST",
        _ => "an error outside EGL 1.4",
    }
}
