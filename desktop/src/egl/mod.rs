//! EGL 1.4, with OpenGL SC as its client API.

mod client;

pub(crate) use client::owns;
pub use glsc_egl::exports::*;

glsc_egl::serve!(client::Sc);
