//! Messages on standard error, and `GLSC_DEBUG`. Printing never allocates.

use std::ffi::{CStr, c_void};
use std::sync::Once;

use glsc::c::types::{GLSCdiagnostic, GLSCdiagnosticCallback};

pub use glsc_egl::process::print;

use crate::settings::SETTINGS;
use crate::validation;

/// Explains, once, a command that did nothing because the thread has no context.
#[cold]
#[inline(never)]
pub fn no_context(command: &str) {
    static PRINTED: Once = Once::new();
    if SETTINGS.debug {
        let advice = b": ignored, like every command on a thread with no current context; call \
            eglMakeCurrent or glscMakeCurrent first, and do not link libEGL before libGLSC\n";
        PRINTED.call_once(|| print([command.as_bytes(), advice]));
    }
}

/// The library's diagnostic callback for a new context. It runs before the program's own.
pub fn diagnostic_callback() -> GLSCdiagnosticCallback {
    (SETTINGS.debug || validation::is_on()).then_some(on_diagnostic)
}

unsafe extern "C" fn on_diagnostic(_: *mut c_void, diagnostic: *const GLSCdiagnostic) {
    // SAFETY: the core passes a diagnostic whose message is a C string.
    let (diagnostic, message) = unsafe { (&*diagnostic, CStr::from_ptr((*diagnostic).message)) };
    if SETTINGS.debug {
        print([message.to_bytes(), b"\n"]);
    }
    validation::calls::on_diagnostic(diagnostic);
}
