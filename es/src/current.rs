//! Each thread's current context.

use std::cell::Cell;
use std::ptr;

use crate::es1;

/// A context of one version.
pub enum Context {
    Es1(es1::Context),
}

thread_local!(static CURRENT: Cell<*mut Context> = const { Cell::new(ptr::null_mut()) });

/// The thread's context, or null. EGL keeps it alive, and from other threads, while it is current.
#[inline(always)]
pub fn get() -> *mut Context {
    CURRENT.get()
}

/// Gives the one before.
pub fn replace(context: *mut Context) -> *mut Context {
    CURRENT.replace(context)
}
