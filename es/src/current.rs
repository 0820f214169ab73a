//! Each thread's current context.

use std::cell::Cell;
use std::ptr;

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
