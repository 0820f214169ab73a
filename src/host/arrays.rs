//! Host calls that draw from arrays. Each first points the host at exactly the arrays that it has
//! checked, so a pointer left over from an earlier draw is never followed.
//!
//! @relation(LLR-HOST-MEMORY, scope=file)

use super::Host;
use crate::data::{Draw, SLOTS, slot};
use crate::limits::MAX_UNITS;
use crate::token::{Component, Primitive, gl};

#[derive(Clone, Copy, PartialEq)]
struct Pointer {
    address: *const u8,
    size: u8,
    component: Component,
    stride: u8,
}

/// The host's enabled arrays.
#[derive(Default)]
pub(super) struct Bound([Option<Pointer>; SLOTS]);

impl Host {
    /// Makes the array's unit the client's active one, and gives the array's token.
    fn select_array(&self, slot: usize) -> u32 {
        if let Some(unit) = slot.checked_sub(slot::TEX_COORD) {
            self.gl.glClientActiveTextureARB(gl::TEXTURE0 + unit as u32);
        }
        slot::token(slot)
    }

    /// @relation(DR-HIDDEN-STATE, scope=function)
    pub(super) fn reset_arrays(&self) {
        let units = MAX_UNITS.min(self.facts.texture_units as usize);
        let ours = (0..slot::TEX_COORD + units).map(|slot| self.select_array(slot));
        for array in ours.chain([gl::INDEX_ARRAY, gl::EDGE_FLAG_ARRAY]) {
            // SAFETY: a disabled array is not read.
            unsafe { self.gl.glDisableClientState(array) };
        }
    }

    #[inline]
    fn point_at(&mut self, pointers: [Option<Pointer>; SLOTS]) {
        for (slot, (old, new)) in self.arrays.0.iter().zip(&pointers).enumerate() {
            if old != new {
                self.change_array(slot, old.is_some(), *new);
            }
        }
        self.arrays.0 = pointers;
    }

    fn change_array(&self, slot: usize, was_enabled: bool, pointer: Option<Pointer>) {
        let array = self.select_array(slot);
        // SAFETY: these calls only store; the draw that follows them vouches for the addresses.
        unsafe {
            let Some(Pointer { address, size, component, stride }) = pointer else {
                return self.gl.glDisableClientState(array);
            };
            let (size, kind, stride) = (size.into(), component as u32, stride.into());
            match slot {
                slot::POSITION => self.gl.glVertexPointer(size, kind, stride, address),
                slot::COLOR => self.gl.glColorPointer(size, kind, stride, address),
                slot::NORMAL => self.gl.glNormalPointer(kind, stride, address),
                _ => self.gl.glTexCoordPointer(size, kind, stride, address),
            }
            if !was_enabled {
                self.gl.glEnableClientState(array);
            }
        }
    }

    pub fn draw(&mut self, mode: Primitive, draw: &Draw) {
        self.point_at(draw.arrays().each_ref().map(|array| {
            array.map(|array| Pointer {
                address: array.bytes.as_ptr(),
                size: array.size,
                component: array.component,
                stride: 0,
            })
        }));
        let (mode, count) = (mode as u32, draw.count() as i32);
        // SAFETY: a `Draw` exists only if each of its arrays holds every element selected.
        unsafe {
            match draw.selection().indices() {
                None => self.gl.glDrawArrays(mode, draw.selection().first() as i32, count),
                Some(indices) => {
                    self.gl.glDrawElements(
                        mode,
                        count,
                        indices.kind as u32,
                        indices.bytes.as_ptr(),
                    );
                }
            }
        }
    }
}

#[cfg(feature = "fast-paths")]
mod staged {
    use core::mem::offset_of;

    use super::{Component, Host, Pointer, Primitive, SLOTS, gl, slot};
    use crate::data::Vertex;
    use crate::fast::{Buffer, Index, Span};

    /// The offset and the number of floats of a slot's value in a vertex.
    fn field(slot: usize) -> (usize, u8) {
        match slot {
            slot::POSITION => (offset_of!(Vertex, position), 4),
            slot::COLOR => (offset_of!(Vertex, attributes.color), 4),
            slot::NORMAL => (offset_of!(Vertex, attributes.normal), 3),
            _ => {
                let unit = slot - slot::TEX_COORD;
                (offset_of!(Vertex, attributes.tex_coords) + unit * size_of::<[f32; 2]>(), 2)
            }
        }
    }

    impl Host {
        /// Draws from the layer's own vertices, of which the host reads the slots in `used`.
        ///
        /// @relation(DR-FAST-JOIN, scope=function)
        pub fn draw_staged(
            &mut self,
            mode: Primitive,
            buffer: &Buffer,
            used: [bool; SLOTS],
            span: &Span,
        ) {
            let mut pointers = [None; SLOTS];
            for (slot, (pointer, used)) in pointers.iter_mut().zip(used).enumerate() {
                let (offset, size) = field(slot);
                *pointer = used.then_some(Pointer {
                    address: buffer.as_ptr().cast::<u8>().wrapping_add(offset),
                    size,
                    component: Component::Float,
                    stride: const { size_of::<Vertex>() as u8 },
                });
            }
            self.point_at(pointers);
            // SAFETY: the range is cut to the buffer, and no `Index` lies outside a `Buffer`.
            unsafe {
                match span {
                    Span::Range(range) => {
                        let count = (range.start..range.end.min(buffer.len())).len();
                        self.gl.glDrawArrays(mode as u32, range.start as i32, count as i32);
                    }
                    Span::Indices(indices) => {
                        let (count, address) = (indices.len() as i32, indices.as_ptr().cast());
                        self.gl.glDrawElements(mode as u32, count, gl::UNSIGNED_SHORT, address);
                    }
                }
            }
        }
    }

    static_assertions::assert_eq_size!(Index, u16);
    static_assertions::const_assert!(size_of::<Vertex>() <= u8::MAX as usize);
}
