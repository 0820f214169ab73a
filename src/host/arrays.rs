//! Host calls that draw from arrays. Each first points the host at exactly the arrays that it has
//! checked, so a pointer left over from an earlier draw is never followed.
//!
//! @relation(LLR-HOST-MEMORY, scope=file)

use super::Host;
use crate::data::{Draw, Indices, SLOTS, Slots, slot};
use crate::memory::{nth, nth_mut};
use crate::token::{Component, IndexType, Primitive, gl};

/// The triangles in 4,096 vertices.
const LLVMPIPE_RUN: u32 = 1365;

/// The arguments of glVertexPointer and its like.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Pointer {
    pub address: *const u8,
    pub size: u8,
    pub component: Component,
    pub stride: u8,
}

/// Which elements of the arrays a draw reads.
pub(crate) enum Elements {
    Range { first: u32, count: u32 },
    Indexed { indices: *const u8, kind: IndexType, count: u32 },
}

/// The pointers that the host has.
#[derive(Clone, Copy, Default)]
pub(super) struct EnabledArrays {
    pointers: [Option<Pointer>; SLOTS],
    /// Those that have one.
    slots: Slots,
}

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
        self.arrays = EnabledArrays::default();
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

    /// Only the arrays in `slots` are enabled afterwards.
    #[inline(always)]
    fn point_at(&mut self, slots: Slots, pointer_of: impl Fn(usize) -> Option<Pointer>) {
        for slot in core::mem::replace(&mut self.arrays.slots, slots).with(slots).iter() {
            let new = slots.has(slot).then(|| pointer_of(slot)).flatten();
            let old = nth_mut(&mut self.arrays.pointers, slot);
            if *old != new {
                let was_enabled = core::mem::replace(old, new).is_some();
                self.change_array(slot, was_enabled, new);
            }
        }
    }

    #[inline]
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
        self.point_at(Slots::NONE, |_| None);
        // SAFETY: no array is enabled.
        unsafe { self.gl.glDrawArrays(Primitive::Points as u32, 0, 0) };
    }

    pub fn draw(&mut self, mode: Primitive, draw: &Draw) {
        let pointer_of = |slot: usize| {
            nth(draw.arrays(), slot).map(|array| Pointer {
                address: array.bytes.as_ptr(),
                size: array.size,
                component: array.component,
                stride: 0,
            })
        };
        let (selection, count) = (draw.selection(), draw.count());
        let elements = match selection.indices() {
            None => Elements::Range { first: selection.first(), count },
            Some(Indices { bytes, kind }) => {
                Elements::Indexed { indices: bytes.as_ptr(), kind, count }
            }
        };
        // SAFETY: a `Draw` exists only if each of its arrays holds every element selected.
        unsafe { self.draw_unchecked(mode, draw.slots(), pointer_of, elements) }
    }

    /// # Safety
    /// Any indices are readable, and each array holds every element that is drawn.
    #[inline(always)]
    pub unsafe fn draw_unchecked(
        &mut self,
        mode: Primitive,
        slots: Slots,
        pointer_of: impl Fn(usize) -> Option<Pointer>,
        elements: Elements,
    ) {
        self.point_at(slots, pointer_of);
        // SAFETY: this function's contract.
        unsafe {
            match elements {
                Elements::Range { first, count } => self.draw_range(mode, first, count),
                Elements::Indexed { indices, kind, count } => {
                    self.gl.glDrawElements(mode as u32, count as i32, kind as u32, indices);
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
