//! The layer's own vertex arrays. Each value has an array to itself, so that a draw writes, and
//! the host reads, only the values that it needs.
//!
//! @relation(DR-FAST-JOIN, scope=file)
#![allow(
    unsafe_code,
    reason = "it is zeroed in place, and the host reads it with no further check"
)]

use core::ops::Range;

use crate::backend::Device;
use crate::data::{Attributes, Vertex, slot};
use crate::host::arrays::{Elements, Pointer};
use crate::limits::MAX_UNITS;
use crate::matrix::Vector;
use crate::memory::{Arena, nth, nth_mut};
use crate::token::{Component, IndexType, Primitive};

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

/// Describes one of the buffer's arrays to the host, from a float of each element on.
fn pointer<T>(array: &[T; CAPACITY], first_float: usize, size: u8) -> Pointer {
    let address = array.as_ptr().cast::<f32>().wrapping_add(first_float).cast();
    Pointer { address, size, component: Component::Float, stride: size_of::<T>() as u8 }
}

impl Buffer {
    /// Makes one in the arena. It never passes through the call stack.
    ///
    /// @relation(DR-MEMORY, scope=function)
    pub fn zeroed<'m>(arena: &mut Arena<'m>) -> Option<&'m mut Self> {
        // SAFETY: the slot is ours to write. The fields are arrays of floats and indices, for which
        // zeros are valid.
        arena.reserve::<Self>(1).first_mut().map(|slot| unsafe {
            slot.as_mut_ptr().write_bytes(0, 1);
            slot.assume_init_mut()
        })
    }

    /// Draws under the matrices that the host has, from the arrays that can affect the picture.
    ///
    /// @relation(LLR-HOST-MEMORY, scope=function)
    #[inline(never)]
    pub fn draw(&self, device: &mut Device, mode: Primitive, span: Span) {
        let used = device.sent.slots_in_use();
        device.forget_attributes(used);
        let pointer_of = |slot| {
            Some(match slot {
                slot::POSITION => pointer(&self.positions, 0, 4),
                slot::COLOR => pointer(&self.colors, 0, 4),
                slot::NORMAL => pointer(&self.normals, 0, 3),
                _ => pointer(&self.tex_coords, 2 * (slot - slot::TEX_COORD), 2),
            })
        };
        let elements = match span {
            Span::Range(Range { start, end }) => Elements::Range {
                first: start as u32,
                count: (start..end.min(CAPACITY)).len() as u32,
            },
            Span::Indexed(count) => Elements::Indexed {
                indices: self.indices.as_ptr().cast(),
                kind: IndexType::Int,
                count: count.min(self.indices.len()) as u32,
            },
        };
        // SAFETY: the span is cut to the buffer, and no `Index` lies outside a `Buffer`.
        unsafe { device.host.draw_unchecked(mode, used, pointer_of, elements) }
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, position: Vector, attributes: &Attributes) {
        *nth_mut(&mut self.positions, index) = position;
        *nth_mut(&mut self.colors, index) = attributes.color;
        *nth_mut(&mut self.normals, index) = attributes.normal;
        *nth_mut(&mut self.tex_coords, index) = attributes.tex_coords;
    }

    #[inline]
    pub fn get(&self, index: usize) -> Vertex {
        let (color, normal) = (*nth(&self.colors, index), *nth(&self.normals, index));
        let attributes = Attributes { color, normal, tex_coords: *nth(&self.tex_coords, index) };
        Vertex { position: *nth(&self.positions, index), attributes }
    }

    /// Moves the vertices from `first` on to the front.
    pub fn shift_down(&mut self, first: usize) {
        for (to, from) in (first..CAPACITY).enumerate() {
            let Vertex { position, attributes } = self.get(from);
            self.set(to, position, &attributes);
        }
    }
}

/// The index of a vertex. Always inside a [`Buffer`]. Drivers search indices for the highest, and
/// Mesa does that with vector instructions only for 32-bit ones.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Index(u32);

impl Index {
    #[inline(always)]
    pub(super) fn new(index: u32) -> Self {
        Self(index % CAPACITY as u32)
    }

    pub(super) fn get(self) -> usize {
        self.0 as usize
    }
}

/// The vertices of one host draw.
pub(crate) enum Span {
    Range(Range<usize>),
    /// Those that this many of the buffer's indices name.
    Indexed(usize),
}
