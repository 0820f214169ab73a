//! The program's data, as types that are checked once, when they are made.

mod arrays;
mod pixels;
mod slots;
mod stored;

#[allow(unused_imports, reason = "only the fast paths read a list without running it")]
pub(crate) use arrays::Copied;
pub(crate) use arrays::{Array, Draw, MAX_ELEMENTS, Selection, Vertices, within_limit};
pub use arrays::{Arrays, Indices};
pub use pixels::{Bitmap, Entries, Image};
pub(crate) use pixels::{Pixels, Shape, Source};
pub(crate) use slots::{SLOTS, Slots, slot};
pub(crate) use stored::Stored;

use crate::limits::MAX_UNITS;

/// A rectangle of pixels, by its lower left corner and its size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    /// The left edge.
    pub x: i32,
    /// The bottom edge.
    pub y: i32,
    /// Columns.
    pub width: u32,
    /// Rows.
    pub height: u32,
}

/// The current values that each vertex takes.
#[derive(Clone, Copy, PartialEq)]
#[repr(C, align(16))]
pub(crate) struct Attributes {
    pub color: [f32; 4],
    /// The fourth element is always 0: it lets the whole be copied as vectors.
    pub normal: [f32; 4],
    pub tex_coords: [[f32; 2]; MAX_UNITS],
}

impl Attributes {
    pub const INITIAL: Self =
        Self { color: [1.0; 4], normal: [0.0, 0.0, 1.0, 0.0], tex_coords: [[0.0; 2]; MAX_UNITS] };
}

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Vertex {
    pub position: [f32; 4],
    pub attributes: Attributes,
}

/// A colour byte as OpenGL's table 2.6 converts it.
///
/// @relation(HLR-CURRENT-COLOR, scope=function)
#[inline]
pub(crate) fn unit_float(byte: u8) -> f32 {
    f32::from(byte) / 255.0
}
