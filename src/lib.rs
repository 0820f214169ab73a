//! OpenGL SC 1.0.1 over an OpenGL 1.1 driver with ARB_multitexture, the *host*.
//!
//! The crate has no `std`, no heap and no panic. A [`Context`] lives in one block of memory, sized
//! from its [`Limits`], and refuses whatever SC forbids before the host sees it.
//!
//! ```no_run
//! use glsc::{Buffers, Context, Limits, Primitive};
//!
//! # fn get_proc_address(_: &std::ffi::CStr) -> *const std::ffi::c_void { std::ptr::null() }
//! let limits = Limits::default();
//! let mut memory = Box::new_uninit_slice(Context::size(&limits));
//! // SAFETY: the host context is current, and stays so while `gl` is used.
//! let mut gl = unsafe { Context::new(&mut memory, &limits, get_proc_address) }?;
//! gl.clear(Buffers::COLOR);
//! gl.color([1.0, 0.5, 0.0, 1.0]);
//! gl.begin(Primitive::Triangles);
//! for corner in [[-1.0, -1.0, 0.0], [1.0, -1.0, 0.0], [0.0, 1.0, 0.0]] {
//!     gl.vertex(corner);
//! }
//! gl.end();
//! assert_eq!(gl.get_error(), None);
//! # Ok::<(), glsc::Status>(())
//! ```
#![no_std]
#![deny(unsafe_code)]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used)]

mod backend;
#[doc(hidden)]
pub mod c;
mod commands;
mod context;
mod data;
mod diagnostic;
mod entry;
#[cfg(feature = "fast-paths")]
mod fast;
mod forms;
mod host;
#[cfg_attr(
    all(feature = "fast-paths", target_arch = "x86_64", target_feature = "sse"),
    path = "fast/lanes.rs"
)]
mod lanes;
mod limits;
mod lists;
mod matrix;
mod memory;
mod opcode;
mod self_test;
mod state;
mod status;
mod token;
mod work;

pub use commands::{Answer, Parameter};
pub use context::Context;
pub use data::{Arrays, Bitmap, Entries, Image, Indices, Rect};
pub use diagnostic::{Diagnostic, Error, Listener, Refusal};
pub use host::{Feature, HostFeature, Support};
pub use limits::{Limit, Limits, Usage};
pub use self_test::SelfTestError;
pub use status::{HostFunction, Status};
pub use token::{
    AlphaFunc, Blend, Buffers, Capability, DepthFunc, Face, Format, Hint, HintTarget, Light,
    LightProperty, MagFilter, MaterialColor, MaterialProperty, MatrixMode, MinFilter,
    PaletteFormat, PaletteParameter, PaletteTarget, Primitive, ShadeModel, StencilFunc, StencilOp,
    StringName, TextureFunction, TextureParameter, Unit, Winding, Wrap,
};
