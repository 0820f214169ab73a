//! Messages on standard error, and `GLSC_DEBUG`. Printing never allocates.

use std::ffi::{CStr, c_void};
use std::sync::Once;

use glsc::c::types::{GLSCdiagnostic, GLSCdiagnosticCallback};

pub use glsc_egl::process::print;

use crate::settings::SETTINGS;
use crate::watch;

/// Explains, once, a command that did nothing because the thread has no context.
#[cold]
#[inline(never)]
pub fn no_context(command: &str) {
    static TOLD: Once = Once::new();
    if SETTINGS.debug {
        let advice = b": ignored, like every command on a thread with no current context; call \
            eglMakeCurrent or glscMakeCurrent first, and do not link libEGL before libGLSC\n";
        TOLD.call_once(|| print([command.as_bytes(), advice]));
    }
}

/// What hears a new context's diagnostics, ahead of the program's own callback.
pub fn watcher() -> GLSCdiagnosticCallback {
    (SETTINGS.debug || watch::is_on()).then_some(hear)
}

unsafe extern "C" fn hear(_: *mut c_void, diagnostic: *const GLSCdiagnostic) {
    // SAFETY: the core passes a diagnostic whose message is a C string.
    let (diagnostic, message) = unsafe { (&*diagnostic, CStr::from_ptr((*diagnostic).message)) };
    if SETTINGS.debug {
        print([message.to_bytes(), b"\n"]);
    }
    watch::calls::hear(diagnostic);
}
