//! Collects the vertices of the open primitive, until its size shows which way it goes.
//!
//! Each hook says whether it took the call. If not, the host's own pair is open, or the fast paths
//! are off, and the call goes on to the host.
//!
//! @relation(DR-FAST-JOIN, scope=file)

use super::batch::{CAPACITY, CLOSED, SMALL, Span};
use crate::data::{Array, Attributes, Draw, Selection, Vertex, slot};
use crate::machine::State;
use crate::matrix::Vector;
use crate::memory::part_mut;
use crate::send::Link;
use crate::token::{Capability, Component, Primitive};

/// A whole number of points, lines or triangles, and an even one of a strip's triangles.
const PART: usize = CAPACITY - CAPACITY % 6;

impl Link<'_> {
    #[inline]
    pub fn open_staged(&mut self, mode: Primitive) -> bool {
        let batch = &mut self.batch;
        if batch.vertices.is_empty() {
            return false;
        }
        (batch.mode, batch.continued) = (mode, false);
        if batch.class != mode.class() || batch.joined + SMALL > CAPACITY {
            self.release();
            self.batch.class = mode.class();
        }
        let batch = &mut self.batch;
        (batch.start, batch.next) = (batch.joined, batch.joined);
        true
    }

    /// The way of nearly every vertex. One bounds check also covers "no primitive is staged".
    #[inline(always)]
    pub fn stage(&mut self, position: Vector, attributes: &Attributes) -> bool {
        let Some(vertex) = self.batch.vertices.get_mut(self.batch.next) else { return false };
        *vertex = Vertex { position, attributes: *attributes };
        self.batch.next += 1;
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
        self.release();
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
        let batch = &mut self.batch;
        for buffer in batch.vertices.as_chunks_mut::<CAPACITY>().0 {
            buffer.copy_within(keep.min(CAPACITY).., 0);
        }
        (batch.start, batch.next) = (0, CAPACITY - keep);
    }

    pub(super) fn stipples_lines(&self) -> bool {
        self.sent.modes.enables.has(Capability::LineStipple)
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
        self.release();
        self.send_matrices(&state.projection.top, &state.modelview.top);
        self.stream();
    }

    /// Opens the host's pair, and sends what was staged. The pair stays open.
    pub(super) fn stream(&mut self) {
        self.host.gl.glBegin(self.batch.mode as u32);
        let staged = self.batch.start..core::mem::replace(&mut self.batch.next, CLOSED);
        let mut sent_materials = 0;
        for (place, at) in (staged.start..=staged.end).enumerate() {
            let material = self.batch.materials.get(sent_materials).filter(|(at, _)| *at == place);
            if let Some(&(_, material)) = material {
                self.send_material(&material);
                sent_materials += 1;
            }
            if let Some(&vertex) = self.batch.vertices.get(at).filter(|_| at < staged.end) {
                self.send_vertex(&vertex);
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
            self.join(state);
        } else {
            self.draw_large(state);
        }
        self.batch.next = CLOSED;
        true
    }

    #[inline(never)]
    fn draw_large(&mut self, state: &State) {
        self.release();
        self.send_matrices(&state.projection.top, &state.modelview.top);
        self.draw_alone();
    }

    /// Draws the open primitive as it stands, under the matrices that the host has.
    pub(super) fn draw_alone(&mut self) {
        if self.batch.materials.is_empty() {
            self.draw_span(self.batch.mode, Span::Range(self.batch.start..self.batch.next));
        } else {
            self.stream();
            self.host.gl.glEnd();
        }
    }

    #[inline]
    pub fn stage_draw(&mut self, mode: Primitive, draw: &Draw, state: &State) -> bool {
        let count = draw.count() as usize;
        count <= SMALL && self.open_staged(mode) && {
            self.batch.next += count;
            let vertices = part_mut(self.batch.vertices, self.batch.start..self.batch.next);
            gather(vertices, draw, &state.current);
            self.close_staged(state)
        }
    }
}

#[inline(never)]
fn gather(vertices: &mut [Vertex], draw: &Draw, current: &Attributes) {
    vertices.iter_mut().for_each(|vertex| vertex.attributes = *current);
    let selection = draw.selection();
    for (slot, array) in draw.arrays().iter().enumerate() {
        let Some(array) = array else { continue };
        // The commonest forms get a loop of their own, in which the form is a constant.
        match (slot, array.size, array.component) {
            (slot::POSITION, 2, _) => copy_floats::<2>(vertices, slot::POSITION, array, selection),
            (slot::POSITION, _, _) => copy_floats::<3>(vertices, slot::POSITION, array, selection),
            (slot::NORMAL, _, _) => copy_floats::<3>(vertices, slot::NORMAL, array, selection),
            (slot::COLOR, 4, Component::Float) => {
                copy_floats::<4>(vertices, slot::COLOR, array, selection);
            }
            (slot::COLOR, _, _) => {
                for (vertex, place) in vertices.iter_mut().zip(0..) {
                    vertex.attributes.color = array.element(selection.index(place));
                }
            }
            _ => copy_floats::<2>(vertices, slot, array, selection),
        }
    }
}

#[inline(always)]
fn copy_floats<const N: usize>(
    vertices: &mut [Vertex],
    slot: usize,
    array: &Array,
    selection: &Selection,
) {
    let elements = array.bytes.as_chunks::<4>().0.as_chunks::<N>().0;
    for (vertex, place) in vertices.iter_mut().zip(0..) {
        let element = elements.get(selection.index(place) as usize).unwrap_or(&[[0; 4]; N]);
        let mut values = [0.0, 0.0, 0.0, 1.0];
        values.iter_mut().zip(element).for_each(|(to, from)| *to = f32::from_ne_bytes(*from));
        vertex.set(slot, values);
    }
}
