//! Each thread's current context.

use std::cell::Cell;

use crate::diagnostic::Errors;
use crate::{es1, es2};

/// A context of one version.
#[allow(clippy::large_enum_variant, reason = "a box would cost every command a load")]
pub enum Context {
    Es1(es1::Context),
    Es2(es2::Context),
}

impl Context {
    pub fn errors(&mut self) -> &mut Errors {
        match self {
            Self::Es1(context) => &mut context.errors,
            Self::Es2(context) => &mut context.errors,
        }
    }
}

/// The thread's context, or null. EGL keeps it alive, and from other threads, while it is current.
#[inline(always)]
pub fn get() -> *mut Context {
    with_slot(Cell::get)
}

/// Gives the one before.
pub fn replace(context: *mut Context) -> *mut Context {
    with_slot(|slot| slot.replace(context))
}

/// In a shared library `thread_local!` costs every command a call of `__tls_get_addr`, so this
/// slot has the initial-exec model, like that of libGLSC.
#[cfg(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu"))]
#[inline(always)]
fn with_slot<T>(then: impl FnOnce(&Cell<*mut Context>) -> T) -> T {
    let slot: *const Cell<*mut Context>;
    // SAFETY: the sum is the address of this thread's copy of the slot, which starts as null.
    unsafe {
        std::arch::asm!(
            "mov {0}, qword ptr fs:[0]",
            "add {0}, qword ptr [rip + glsc_es_current@GOTTPOFF]",
            out(reg) slot,
            options(nostack, readonly, pure),
        );
        then(&*slot)
    }
}

#[cfg(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu"))]
std::arch::global_asm!(
    ".pushsection .tbss.glsc_es_current, \"awT\", @nobits",
    ".globl glsc_es_current; .hidden glsc_es_current; .type glsc_es_current, @tls_object",
    ".balign 8; glsc_es_current: .zero 8; .size glsc_es_current, 8",
    ".popsection",
);

#[cfg(not(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu")))]
#[inline(always)]
fn with_slot<T>(then: impl FnOnce(&Cell<*mut Context>) -> T) -> T {
    thread_local!(static SLOT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) });
    SLOT.with(then)
}
