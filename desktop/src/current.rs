//! Each thread's current context.

use std::ptr;

use glsc::c::types::{GLSCcontext, GLSCdiagnosticCallback};
use glsc::c::{self, Platform};

use crate::{debug, gl, validation};

/// The core's platform hooks on a desktop.
pub struct Desktop;

/// The context that the entry points call directly. Null if the thread has none, or if the
/// validation layer must intercept the call.
#[inline(always)]
pub fn direct() -> *mut GLSCcontext {
    slot::get()
}

/// Runs `call` with the validation layer's context in the slot, so that the entry points pass it
/// straight to the core.
pub fn bypassing_validation<R>(call: impl FnOnce() -> R) -> R {
    slot::set(validation::contexts::current_handle());
    let result = call();
    slot::set(ptr::null_mut());
    result
}

// SAFETY: `slot` and the validation layer's handle are both thread-local. A process stores in only
// one of them, and the other is null or, in `bypassing_validation`, a copy.
unsafe impl Platform for Desktop {
    fn current() -> *mut GLSCcontext {
        Some(slot::get())
            .filter(|it| !it.is_null())
            .unwrap_or_else(validation::contexts::current_handle)
    }

    fn set_current(context: *mut GLSCcontext) {
        if !context.is_null() {
            release_at_thread_end();
        }
        if validation::is_on() {
            validation::contexts::set_current(context)
        } else {
            slot::set(context)
        }
    }

    fn exports(address: usize) -> bool {
        gl::commands().any(|(_, ours)| ours.addr() == address)
    }

    fn watcher() -> GLSCdiagnosticCallback {
        debug::diagnostic_callback()
    }
}

/// Arranges that the calling thread gives up its context when it ends.
fn release_at_thread_end() {
    struct Release;

    impl Drop for Release {
        fn drop(&mut self) {
            if !glsc_egl::end_thread() {
                // The process is exiting: the last chance to read pixels before the driver unloads.
                validation::frames::before_unbinding();
                return;
            }
            // SAFETY: a context that is still current has not been destroyed.
            unsafe { c::glscMakeCurrent::<Desktop>(ptr::null_mut()) };
        }
    }

    thread_local!(static RELEASE: Release = const { Release });
    // This fails only in a later destructor of a thread that is already ending.
    let _ = RELEASE.try_with(|_| ());
}

/// The thread-local slot. The initial-exec TLS model reads it in two instructions. In a shared
/// library `thread_local!` calls `__tls_get_addr`, and every vertex would pay for it.
#[cfg(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu"))]
mod slot {
    use std::arch::{asm, global_asm};

    use super::GLSCcontext;

    global_asm!(
        ".pushsection .tbss.glsc_current_context, \"awT\", @nobits",
        ".globl glsc_current_context",
        ".hidden glsc_current_context",
        ".type glsc_current_context, @tls_object",
        ".size glsc_current_context, 8",
        ".balign 8",
        "glsc_current_context:",
        ".zero 8",
        ".popsection",
    );

    #[inline(always)]
    pub fn get() -> *mut GLSCcontext {
        let context;
        // SAFETY: reads this thread's copy of the eight bytes defined above.
        unsafe {
            asm!(
                "mov {0}, qword ptr [rip + glsc_current_context@GOTTPOFF]",
                "mov {0}, qword ptr fs:[{0}]",
                out(reg) context,
                options(nostack, preserves_flags, readonly, pure),
            );
        }
        context
    }

    pub fn set(context: *mut GLSCcontext) {
        // SAFETY: writes this thread's copy of the eight bytes defined above.
        unsafe {
            asm!(
                "mov {offset}, qword ptr [rip + glsc_current_context@GOTTPOFF]",
                "mov qword ptr fs:[{offset}], {context}",
                offset = out(reg) _,
                context = in(reg) context,
                options(nostack, preserves_flags),
            );
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu")))]
mod slot {
    use std::cell::Cell;

    use super::{GLSCcontext, ptr};

    thread_local!(static CURRENT: Cell<*mut GLSCcontext> = const { Cell::new(ptr::null_mut()) });

    #[inline(always)]
    pub fn get() -> *mut GLSCcontext {
        CURRENT.get()
    }

    pub fn set(context: *mut GLSCcontext) {
        CURRENT.set(context);
    }
}
