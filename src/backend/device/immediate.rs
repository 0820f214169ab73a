//! Sends a primitive vertex by vertex, between the host's glBegin and glEnd, in a form that avoids
//! the faults that Mesa has there.
//!
//! @relation(LLR-DRAW, DR-DRIVER-FAULTS, scope=file)

use super::Device;
use crate::data::{Attributes, Slots, Vertex};
use crate::matrix::Vector;
use crate::state::Material;
use crate::token::{Primitive, gl};

/// The primitive that is being sent.
pub(super) struct Immediate {
    mode: Primitive,
    /// The values of a vertex that cannot affect the picture, and so are not sent.
    unused: Slots,
    /// How many vertices wait in the scratch buffer, while `stippled` collects them.
    collected: Option<u32>,
    /// The vertices that the host has. After 6 it goes back to 4, which keeps the place within a
    /// triangle.
    count: u8,
    /// A loop ends on it.
    first: (Vertex, Material),
    last_position: Vector,
}

impl Immediate {
    pub const INITIAL: Self = Self {
        mode: Primitive::Points,
        unused: Slots::NONE,
        collected: None,
        count: 0,
        first: (Vertex { position: [0.0; 4], attributes: Attributes::INITIAL }, Material::INITIAL),
        last_position: [0.0; 4],
    };
}

impl Device<'_> {
    /// The host's glBegin waits for the first vertex: after an empty primitive, llvmpipe can lose
    /// the next one.
    pub fn begin_immediate(&mut self, mode: Primitive) {
        self.immediate.unused = self.sent.slots_in_use().others();
        self.immediate.collected = (mode.is_polyline() && self.sent.stipples_lines()).then_some(0);
        (self.immediate.mode, self.immediate.count) = (mode, 0);
    }

    #[inline]
    pub fn send_vertex(&mut self, vertex: &Vertex) {
        if let Some(count) = self.immediate.collected {
            if self.collect(count, vertex) {
                self.immediate.collected = Some(count + 1);
                return;
            }
            self.stop_collecting();
        }
        self.pass_vertex(vertex);
    }

    /// Sends a whole primitive that is not a line strip or a loop.
    #[allow(dead_code, reason = "the plain draws send a vertex at a time")]
    #[inline(always)]
    pub fn draw_immediate(&mut self, mode: Primitive, vertices: impl Iterator<Item = Vertex>) {
        self.begin_immediate(mode);
        vertices.for_each(|vertex| self.pass_vertex(&vertex));
        self.send_end();
    }

    /// Arrays cannot carry a material.
    pub fn send_material_immediate(&mut self, material: &Material) {
        self.stop_collecting();
        self.send_material(material);
    }

    pub fn end_immediate(&mut self) {
        match self.immediate.collected {
            Some(count @ 1..) => self.draw_collected(self.immediate.mode, count),
            _ => self.send_end(),
        }
    }

    fn send_end(&mut self) {
        match (self.immediate.mode, self.immediate.count) {
            (_, 0) => return,
            (Primitive::LineLoop, 2..) => self.close_loop(),
            // llvmpipe would make it a separate triangle, so it gets a vertex that adds no area.
            (Primitive::TriangleStrip | Primitive::TriangleFan, 3) if self.host.is_llvmpipe => {
                self.host.gl.glVertex4fv(&self.immediate.last_position);
            }
            _ => {}
        }
        self.host.gl.glEnd();
    }

    /// Sends the collected vertices, if there are any, one by one after all.
    #[inline(never)]
    fn stop_collecting(&mut self) {
        for index in 0..self.immediate.collected.take_if(|count| *count > 0).unwrap_or(0) {
            self.pass_vertex(&self.collected(index));
        }
    }

    #[inline]
    fn pass_vertex(&mut self, vertex: &Vertex) {
        if self.immediate.count == 0 {
            self.send_begin(vertex);
        }
        self.send_attributes_except(&vertex.attributes, self.immediate.unused);
        self.host.gl.glVertex4fv(&vertex.position);
        let count = if self.immediate.count == 6 { 4 } else { self.immediate.count + 1 };
        (self.immediate.count, self.immediate.last_position) = (count, vertex.position);
        if self.sends_quadrilaterals() && count.is_multiple_of(3) {
            self.host.gl.glVertex4fv(&vertex.position);
        }
    }

    /// llvmpipe merges separate triangles across glEnd, and drops any three of them whose last is
    /// flat. It draws a quadrilateral with a doubled last corner exactly as it does the triangle.
    #[inline]
    fn sends_quadrilaterals(&self) -> bool {
        self.immediate.mode == Primitive::Triangles && self.host.is_llvmpipe
    }

    /// The first vertex carries every value that a later one may change. A driver that meets a new
    /// one later must lay out its vertices anew, which is slow, and in which Mesa restarts a stipple.
    #[inline(never)]
    fn send_begin(&mut self, first: &Vertex) {
        let mode = self.immediate.mode;
        self.host.gl.glBegin(match mode {
            // Mesa can lose a line of a loop during which its buffer fills up.
            Primitive::LineLoop => gl::LINE_STRIP,
            _ if self.sends_quadrilaterals() => gl::QUADS,
            _ => mode as u32,
        });
        self.forget_attributes(Slots::ALL);
        let material = self.sent.material;
        self.immediate.first = (*first, material);
        if mode.is_polyline() && self.sent.stipples_lines() && self.sent.is_lit() {
            self.sent.material = Material::UNKNOWN;
            self.send_material(&material);
        }
    }

    /// If the material has changed since the first vertex, the next draw sends it again.
    #[inline(never)]
    fn close_loop(&mut self) {
        let (vertex, material) = self.immediate.first;
        if self.sent.is_lit() {
            self.send_material(&material);
        }
        self.pass_vertex(&vertex);
    }
}
