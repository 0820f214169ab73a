//! EGL 1.4 over the system's EGL, the *host*.
//!
//! The program never sees a host handle and the host never sees one of the program's, so a stale
//! or made-up handle is an error and not a crash. Every context is a desktop OpenGL context of the
//! host with a client API on top. The library that links this crate names its API with [`serve!`].
//!
//! Section numbers are those of the EGL 1.4 specification.

mod api;
mod attributes;
mod binding;
mod choose;
mod config;
mod context;
mod display;
mod error;
pub mod exports;
mod handle;
mod host;
pub mod platform;
pub mod process;
mod surface;
mod system;
mod x11;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use api::{Api, Client, Unbound};
pub use binding::{draw_surface_size, end_thread};
pub use error::{Error, Result, require, returning};
pub use host::Host;

/// Locks a mutex. A panic cannot leave a C function, so poison is never seen.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
