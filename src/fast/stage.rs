//! Buffers the vertices of the open primitive, until its size shows whether it is joined, drawn
//! alone from the buffer, or sent vertex by vertex.
//!
//! @relation(LLR-FAST-STAGE, scope=file)

use super::batch::{Batch, CLOSED, MAX_JOINED};
use super::buffer::{CAPACITY, Span};
use crate::backend::{Device, Draws};
use crate::state::State;
use crate::token::Primitive;

/// How many vertices of a full buffer are drawn: a whole number of points, lines or triangles, and
/// an even one of a strip's triangles.
const PART: usize = CAPACITY - CAPACITY % 6;

impl Batch<'_> {
    #[inline]
    pub(super) fn open(&mut self, device: &mut Device, mode: Primitive, state: &State) {
        self.prepare_for(device, mode.class(), state);
        (self.mode, self.is_continued) = (mode, false);
        (self.start, self.next) = (self.joined, self.joined);
    }

    /// The buffer is full, so the open primitive is a large one. Draws what can be drawn of it.
    ///
    /// @relation(DR-FAST-PICTURE, scope=function)
    #[inline(never)]
    pub(super) fn make_room(&mut self, device: &mut Device, state: &State) {
        self.flush(device);
        let mut first_kept = self.start;
        if first_kept == 0 {
            let overlap = match self.mode {
                _ if !self.materials.is_empty() => None,
                Primitive::Points | Primitive::Lines | Primitive::Triangles => Some(0),
                Primitive::LineStrip if !device.sent.stipples_lines() => Some(1),
                Primitive::TriangleStrip => Some(2),
                // A loop and a fan need their first vertex, and a stipple its counter.
                _ => None,
            };
            let Some(overlap) = overlap else { return self.stop_buffering(device, state) };
            device.send_matrices_of(state);
            self.buffer.draw(device, self.mode, Span::Range(0..PART));
            self.is_continued = true;
            first_kept = PART - overlap;
        }
        self.buffer.shift_down(first_kept);
        (self.start, self.next) = (0, CAPACITY - first_kept);
    }

    fn is_small(&self) -> bool {
        self.next - self.start <= MAX_JOINED && !self.is_continued
    }

    /// Whether the material has been buffered. Arrays cannot carry it, so either way the primitive
    /// will go vertex by vertex.
    pub(super) fn buffer_material(&mut self, device: &mut Device, state: &State) -> bool {
        if self.next == CLOSED {
            return false;
        }
        if !self.is_small() {
            self.stop_buffering(device, state);
            return false;
        }
        let next_vertex = self.next - self.start;
        if self.materials.last().is_some_and(|(vertex, _)| *vertex == next_vertex) {
            self.materials.pop();
        }
        self.materials.push((next_vertex, state.material))
    }

    /// The open primitive, which is a large one, goes on the plain way.
    fn stop_buffering(&mut self, device: &mut Device, state: &State) {
        self.flush(device);
        device.send_matrices_of(state);
        self.send_buffered(device);
    }

    /// Begins the open primitive on the device, and sends what is buffered of it. It does not end it.
    #[inline(never)]
    fn send_buffered(&mut self, device: &mut Device) {
        device.begin_immediate(self.mode);
        let end = core::mem::replace(&mut self.next, CLOSED);
        let mut materials = self.materials.iter().peekable();
        for (number, index) in (self.start..=end).enumerate() {
            if let Some((_, material)) = materials.next_if(|(vertex, _)| *vertex == number) {
                device.send_material_immediate(material);
            }
            if index < end {
                device.send_vertex(&self.buffer.get(index));
            }
        }
        self.materials.clear();
    }

    #[inline]
    pub(super) fn close(&mut self, device: &mut Device, state: &State) {
        if self.is_small() {
            self.join(device);
        } else {
            self.draw_large(device, state);
        }
        self.next = CLOSED;
    }

    #[inline(never)]
    fn draw_large(&mut self, device: &mut Device, state: &State) {
        self.flush(device);
        device.send_matrices_of(state);
        self.draw_alone(device);
    }

    /// Draws the open primitive under the matrices that the host has. Vertices that complete nothing
    /// are left out: in a list, Mesa would join them to the next primitive's.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    pub(super) fn draw_alone(&mut self, device: &mut Device) {
        if self.materials.is_empty() {
            let count = self.mode.complete_vertices((self.next - self.start) as u32) as usize;
            if count > 1 {
                self.buffer.draw(device, self.mode, Span::Range(self.start..self.start + count));
            }
        } else {
            self.send_buffered(device);
            device.end_immediate();
        }
    }
}
