//! libGLSC: OpenGL SC 1.0.1 and EGL 1.4 for a desktop, as C symbols.
//!
//! [`gl`] exports the core's commands on the calling thread's context. [`egl`] makes such contexts
//! over the system's EGL. The headers and `docs/egl.md` are the manual of both.
//! [`validation`] is the validation layer that `glsc run` turns on.

mod current;
mod debug;
pub mod egl;
pub mod gl;
pub mod output;
pub mod profile;
mod settings;
pub mod validation;

use glsc_egl::lock;
