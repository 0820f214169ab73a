//! OpenGL ES over desktop OpenGL, the *host*. `docs/es.md` is the manual.
//!
//! All of it runs in `libEGL.so.1`, so a process has one current context whichever libraries it
//! loads. The GL libraries only forward to it: see [`entry`].
//!
//! The layer judges every call, and a refused one never reaches the host. `es1` and `es2` hold the
//! rules of ES 1.1 and ES 2.0; the other modules serve both.

mod buffer;
mod common;
mod convert;
mod current;
mod diagnostic;
mod egl;
mod entry;
mod es1;
mod es2;
mod host;
mod image;
mod number;
mod pointer;
mod share;
mod token;
mod vertices;
