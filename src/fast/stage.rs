//! Collects the vertices of the open primitive, until its size shows which way it goes.
//!
//! Each hook says whether it took the call. If not, the host's own pair is open, or the fast paths
//! are off, and the call goes on to the host.
//!
//! @relation(LLR-FAST-STAGE, scope=file)

use super::batch::{CLOSED, SMALL};
use super::buffer::{CAPACITY, Span};
use crate::data::{Attributes, Vertex};
use crate::machine::State;
use crate::matrix::Vector;
use crate::send::Link;
use crate::token::Primitive;

/// A whole number of points, lines or triangles, and an even one of a strip's triangles.
const PART: usize = CAPACITY - CAPACITY % 6;

impl Link<'_> {
    /// Sees to it that a small primitive of this class can be joined.
    #[inline(always)]
    pub(super) fn make_way(&mut self, class: Primitive, state: &State) {
        if self.batch.class != class || self.batch.joined + SMALL > CAPACITY {
            self.release_between_draws();
            self.batch.class = class;
        }
        self.take_matrices(state);
    }

    #[inline]
    pub fn open_staged(&mut self, mode: Primitive, state: &State) -> bool {
        if !self.batch.enabled {
            return false;
        }
        self.make_way(mode.class(), state);
        let batch = &mut self.batch;
        (batch.mode, batch.continued) = (mode, false);
        (batch.start, batch.next) = (batch.joined, batch.joined);
        true
    }

    /// The way of nearly every vertex. The one check also covers "no primitive is staged".
    #[inline(always)]
    pub fn stage(&mut self, position: Vector, attributes: &Attributes) -> bool {
        let place = self.batch.next;
        if place >= CAPACITY {
            return false;
        }
        self.batch.next = place + 1;
        self.batch.buffer.set(place, position, attributes);
        true
    }

    #[inline]
    pub fn stage_anyhow(&mut self, vertex: &Vertex, state: &State) -> bool {
        if self.batch.next == CAPACITY {
            self.make_room(state);
        }
        self.stage(vertex.position, &vertex.attributes)
    }

    /// The buffer is full, so the open primitive is a large one. Draws what can be drawn of it.
    ///
    /// @relation(DR-FAST-PICTURE, scope=function)
    #[inline(never)]
    fn make_room(&mut self, state: &State) {
        self.release_draws();
        let mut keep = self.batch.start;
        if keep == 0 {
            let overlap = match self.batch.mode {
                _ if !self.batch.materials.is_empty() => None,
                Primitive::Points | Primitive::Lines | Primitive::Triangles => Some(0),
                Primitive::LineStrip if !self.stipples_lines() => Some(1),
                Primitive::TriangleStrip => Some(2),
                // A loop and a fan need their first vertex, and a stipple its counter.
                _ => None,
            };
            let Some(overlap) = overlap else { return self.stream_large(state) };
            self.send_matrices(&state.projection.top, &state.modelview.top);
            self.draw_span(self.batch.mode, Span::Range(0..PART));
            self.batch.continued = true;
            keep = PART - overlap;
        }
        self.batch.buffer.shift_down(keep);
        (self.batch.start, self.batch.next) = (0, CAPACITY - keep);
    }

    fn is_small(&self) -> bool {
        self.batch.next - self.batch.start <= SMALL && !self.batch.continued
    }

    /// Arrays cannot carry materials, so such a primitive will go by the host's pair.
    pub fn stage_material(&mut self, state: &State) -> bool {
        if self.batch.next == CLOSED {
            return false;
        }
        if !self.is_small() {
            self.stream_large(state);
            return false;
        }
        let place = self.batch.next - self.batch.start;
        let materials = &mut self.batch.materials;
        if materials.last().is_some_and(|(last, _)| *last == place) {
            materials.pop();
        }
        materials.push((place, state.material))
    }

    fn stream_large(&mut self, state: &State) {
        self.release_draws();
        self.send_matrices(&state.projection.top, &state.modelview.top);
        self.stream();
    }

    /// Opens the host's pair, and sends what was staged. The pair stays open.
    pub(super) fn stream(&mut self) {
        self.begin_immediate(self.batch.mode);
        let staged = self.batch.start..core::mem::replace(&mut self.batch.next, CLOSED);
        let mut sent_materials = 0;
        for (place, at) in (staged.start..=staged.end).enumerate() {
            let material = self.batch.materials.get(sent_materials).filter(|(at, _)| *at == place);
            if let Some(&(_, material)) = material {
                self.send_material_immediate(&material);
                sent_materials += 1;
            }
            if at < staged.end {
                self.send_vertex(&self.batch.buffer.get(at));
            }
        }
        self.batch.materials.clear();
    }

    #[inline]
    pub fn close_staged(&mut self, state: &State) -> bool {
        if self.batch.next == CLOSED {
            return false;
        }
        if self.is_small() {
            self.join();
        } else {
            self.draw_large(state);
        }
        self.batch.next = CLOSED;
        true
    }

    #[inline(never)]
    fn draw_large(&mut self, state: &State) {
        self.release_draws();
        self.send_matrices(&state.projection.top, &state.modelview.top);
        self.draw_alone();
    }

    /// Draws the open primitive as it stands, under the matrices that the host has.
    pub(super) fn draw_alone(&mut self) {
        if self.batch.materials.is_empty() {
            self.draw_span(self.batch.mode, Span::Range(self.batch.start..self.batch.next));
        } else {
            self.stream();
            self.end_immediate();
        }
    }
}
