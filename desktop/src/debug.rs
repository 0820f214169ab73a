//! Messages on standard error, and `GLSC_DEBUG`. Printing never allocates.

use std::ffi::{CStr, c_void};
use std::sync::Once;

use glsc::c::types::{GLSCdiagnostic, GLSCdiagnosticCallback};

use crate::settings::SETTINGS;

/// Writes the parts in one system call, so that lines from several threads do not mix.
pub fn print<const N: usize>(parts: [&[u8]; N]) {
    let parts = parts
        .map(|part| libc::iovec { iov_base: part.as_ptr().cast_mut().cast(), iov_len: part.len() });
    // SAFETY: each of the N entries describes a live slice, which writev only reads.
    unsafe { libc::writev(libc::STDERR_FILENO, parts.as_ptr(), N as _) };
}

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
    SETTINGS.debug.then_some(print_diagnostic)
}

unsafe extern "C" fn print_diagnostic(_: *mut c_void, diagnostic: *const GLSCdiagnostic) {
    // SAFETY: the core passes a diagnostic whose message is a C string.
    let message = unsafe { CStr::from_ptr((*diagnostic).message) };
    print([message.to_bytes(), b"\n"]);
}
