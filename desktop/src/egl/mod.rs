//! EGL 1.4 over the system's EGL, the *host*.
//!
//! The program never sees a host handle and the host never sees one of the program's, so a stale
//! or made-up handle is an error and not a crash. Every context is a desktop OpenGL context of the
//! host with a client API on top; `client` is the only module that knows which.
//!
//! Section numbers are those of the EGL 1.4 specification.

mod attributes;
mod binding;
mod choose;
mod client;
mod config;
mod context;
mod display;
mod error;
mod exports;
mod handle;
mod host;
mod surface;

pub(crate) use binding::end_thread;
pub(crate) use client::owns;
pub use exports::*;
