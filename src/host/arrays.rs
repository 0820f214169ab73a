//! Host calls that draw from arrays. Each first points the host at exactly the arrays that it has
//! checked, so a pointer left over from an earlier draw is never followed.
//!
//! @relation(LLR-HOST-MEMORY, scope=file)

use super::Host;
use crate::data::{Draw, Indices, SLOTS, slot};
#[cfg(feature = "fast-paths")]
use crate::fast::{Buffer, CAPACITY, Span};
use crate::token::{Component, Primitive, gl};

/// The triangles in 4,096 vertices.
const LLVMPIPE_RUN: u32 = 1365;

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
    pub(super) fn reset_arrays(&mut self) {
        self.arrays = Bound::default();
        let of_units = self.unit_tokens().map(|unit| {
            self.gl.glClientActiveTextureARB(unit);
            gl::TEXTURE_COORD_ARRAY
        });
        let others = (0..slot::TEX_COORD).map(slot::token);
        for array in of_units.chain(others).chain([gl::INDEX_ARRAY, gl::EDGE_FLAG_ARRAY]) {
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

    /// A draw of no vertices from no arrays.
    pub fn draw_nothing(&mut self) {
        self.point_at([None; SLOTS]);
        // SAFETY: no array is enabled.
        unsafe { self.gl.glDrawArrays(Primitive::Points as u32, 0, 0) };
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
        // SAFETY: a `Draw` exists only if each of its arrays holds every element selected.
        unsafe {
            match draw.selection().indices() {
                None => self.draw_range(mode, draw.selection().first(), draw.count()),
                Some(Indices { bytes, kind }) => {
                    let count = draw.count() as i32;
                    self.gl.glDrawElements(mode as u32, count, kind as u32, bytes.as_ptr());
                }
            }
        }
    }

    /// llvmpipe draws separate triangles in runs of [`LLVMPIPE_RUN`], and drops a run of three whose
    /// last is flat. So that last one goes in a draw of its own.
    ///
    /// # Safety
    /// The enabled arrays hold the range.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    #[inline]
    unsafe fn draw_range(&self, mode: Primitive, mut first: u32, mut count: u32) {
        // SAFETY: both parts lie within the range.
        unsafe {
            if mode == Primitive::Triangles && count / 3 % LLVMPIPE_RUN == 3 {
                let earlier = count / 3 * 3 - 3;
                self.gl.glDrawArrays(mode as u32, first as i32, earlier as i32);
                (first, count) = (first + earlier, 3);
            }
            self.gl.glDrawArrays(mode as u32, first as i32, count as i32);
        }
    }
}

#[cfg(feature = "fast-paths")]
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
        fn pointer<T>(array: &[T; CAPACITY], first_float: usize, size: u8) -> Pointer {
            let address = array.as_ptr().cast::<f32>().wrapping_add(first_float).cast();
            Pointer { address, size, component: Component::Float, stride: size_of::<T>() as u8 }
        }
        let mut pointers = [None; SLOTS];
        for (slot, (out, used)) in pointers.iter_mut().zip(used).enumerate() {
            *out = used.then(|| match slot {
                slot::POSITION => pointer(&buffer.positions, 0, 4),
                slot::COLOR => pointer(&buffer.colors, 0, 4),
                slot::NORMAL => pointer(&buffer.normals, 0, 3),
                _ => pointer(&buffer.tex_coords, 2 * (slot - slot::TEX_COORD), 2),
            });
        }
        self.point_at(pointers);
        // SAFETY: the span is cut to the buffer, and no `Index` lies outside a `Buffer`.
        unsafe {
            match span {
                Span::Range(range) => {
                    let count = (range.start..range.end.min(CAPACITY)).len();
                    self.draw_range(mode, range.start as u32, count as u32);
                }
                Span::Indexed(count) => {
                    let (count, indices) =
                        (buffer.indices.len().min(*count), buffer.indices.as_ptr());
                    self.gl.glDrawElements(
                        mode as u32,
                        count as i32,
                        gl::UNSIGNED_INT,
                        indices.cast(),
                    );
                }
            }
        }
    }
}
