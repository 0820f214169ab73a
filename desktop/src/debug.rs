//! Messages on standard error, and `GLSC_DEBUG`. Printing never allocates.

use std::collections::BTreeMap;
use std::ffi::{CStr, c_void};
use std::ptr;
use std::sync::{Mutex, Once};

use glsc::c::types::{GLSCcontext, GLSCdiagnostic, GLSCdiagnosticCallback, GLSCstatus};
use glsc::c::{self, Platform};

use crate::gl::SUCCESS;
use crate::lock;
use crate::settings::SETTINGS;

/// Writes the parts in one system call, so that lines from several threads do not mix.
pub fn print<const N: usize>(parts: [&[u8]; N]) {
    let parts = parts.map(|part| libc::iovec {
        iov_base: part.as_ptr().cast_mut().cast(),
        iov_len: part.len(),
    });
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

/// The core has room for one callback. While that is [`print_and_forward`], the program's own
/// callback and its argument wait here, under the context's address.
static CALLBACKS: Mutex<BTreeMap<usize, (GLSCdiagnosticCallback, usize)>> =
    Mutex::new(BTreeMap::new());

/// `glscSetDiagnosticCallback`, with the printer put in front if the environment asks for it.
///
/// # Safety
/// As `glscSetDiagnosticCallback`.
pub unsafe fn set_callback<P: Platform>(
    context: *mut GLSCcontext,
    callback: GLSCdiagnosticCallback,
    user: *mut c_void,
) -> GLSCstatus {
    if !SETTINGS.debug {
        // SAFETY: the caller's contract.
        return unsafe { c::glscSetDiagnosticCallback::<P>(context, callback, user) };
    }
    // SAFETY: the caller's contract; the printer never reads through its argument.
    let status = unsafe {
        c::glscSetDiagnosticCallback::<P>(context, Some(print_and_forward), context.cast())
    };
    if status == SUCCESS {
        lock(&CALLBACKS).insert(context.addr(), (callback, user.expose_provenance()));
    }
    status
}

/// Drops the record of a context that has ended.
pub fn forget(context: *mut GLSCcontext) {
    lock(&CALLBACKS).remove(&context.addr());
}

unsafe extern "C" fn print_and_forward(context: *mut c_void, diagnostic: *const GLSCdiagnostic) {
    // SAFETY: the core passes a diagnostic whose message is a C string.
    let message = unsafe { CStr::from_ptr((*diagnostic).message) };
    print([message.to_bytes(), b"\n"]);
    let own = lock(&CALLBACKS).get(&context.addr()).copied();
    if let Some((Some(callback), user)) = own {
        // SAFETY: the program gave this callback and argument for this context.
        unsafe { callback(ptr::with_exposed_provenance_mut(user), diagnostic) };
    }
}
