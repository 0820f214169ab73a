//! The layer's own vertex arrays. Each value has an array to itself, so that a draw writes, and
//! the host reads, only the values that it needs.
//!
//! @relation(DR-FAST-JOIN, scope=file)

use core::ops::Range;

use crate::data::{Attributes, Vertex};
use crate::limits::MAX_UNITS;
use crate::matrix::Vector;
use crate::memory::{Plain, nth, nth_mut};

/// Small enough that positions and colours stay in the first-level cache until they are drawn.
pub(crate) const CAPACITY: usize = 1024;

#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub(crate) struct Buffer {
    pub positions: [Vector; CAPACITY],
    pub colors: [Vector; CAPACITY],
    pub normals: [Vector; CAPACITY],
    pub tex_coords: [[[f32; 2]; MAX_UNITS]; CAPACITY],
    /// A strip or a fan has up to three for each vertex.
    pub indices: [Index; 3 * CAPACITY],
}

// SAFETY: its fields are arrays of floats and integers, each a multiple of 16 bytes long, and 0 is
// a valid index.
#[allow(unsafe_code, reason = "lets the arena zero it in place")]
unsafe impl Plain for Buffer {}

impl Buffer {
    #[inline(always)]
    pub fn set(&mut self, place: usize, position: Vector, attributes: &Attributes) {
        *nth_mut(&mut self.positions, place) = position;
        *nth_mut(&mut self.colors, place) = attributes.color;
        *nth_mut(&mut self.normals, place) = attributes.normal;
        *nth_mut(&mut self.tex_coords, place) = attributes.tex_coords;
    }

    #[inline]
    pub fn get(&self, place: usize) -> Vertex {
        let (color, normal) = (*nth(&self.colors, place), *nth(&self.normals, place));
        let attributes = Attributes { color, normal, tex_coords: *nth(&self.tex_coords, place) };
        Vertex { position: *nth(&self.positions, place), attributes }
    }

    /// Moves the vertices from `first` on to the front.
    pub fn shift_down(&mut self, first: usize) {
        for (to, from) in (first..CAPACITY).enumerate() {
            let Vertex { position, attributes } = self.get(from);
            self.set(to, position, &attributes);
        }
    }
}

/// The place of a vertex. Always inside a [`Buffer`]. Drivers search indices for the highest, and
/// Mesa does that with vector instructions only for 32-bit ones.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Index(u32);

impl Index {
    #[inline(always)]
    pub(super) fn new(place: u32) -> Self {
        Self(place % CAPACITY as u32)
    }

    pub(super) fn place(self) -> usize {
        self.0 as usize
    }
}

/// The vertices of one host draw.
pub(crate) enum Span {
    Range(Range<usize>),
    /// Those that this many of the buffer's indices name.
    Indexed(usize),
}
