//! Sends vertices and array draws as they come. The fast paths step in ahead of each.
//!
//! @relation(LLR-DRAW, scope=file)

use super::{Link, UNKNOWN, update};
use crate::data::{Attributes, Draw, SLOTS, Vertex, slot};
use crate::machine::State;
use crate::token::{Primitive, gl};

/// Mesa adds wrong segments to a longer one.
const LONGEST_INDEXED_LOOP: u32 = 1023;

impl Link<'_> {
    #[inline]
    pub fn send_attributes(&mut self, wanted: &Attributes) {
        self.send_attributes_besides(wanted, [false; SLOTS]);
    }

    /// Sends the values outside `skipped`. The others count as not known from then on: an array
    /// draw leaves them undefined on the host.
    #[inline]
    pub fn send_attributes_besides(&mut self, wanted: &Attributes, skipped: [bool; SLOTS]) {
        let (host, sent) = (&self.host.gl, &mut self.sent.current);
        let [_, color, normal, tex_coords @ ..] = skipped;
        if due(&mut sent.color, &wanted.color, color) {
            host.glColor4fv(&wanted.color);
        }
        if due(&mut sent.normal, &wanted.normal, normal) {
            host.glNormal3fv(&wanted.normal);
        }
        let units = sent.tex_coords.iter_mut().zip(&wanted.tex_coords).zip(tex_coords);
        for (((sent, wanted), skipped), unit) in units.take(self.units).zip(gl::TEXTURE0..) {
            if due(sent, wanted, skipped) {
                host.glMultiTexCoord2fvARB(unit, wanted);
            }
        }
    }

    /// The values of a vertex that can affect the picture, under the state that the host has.
    #[inline]
    pub fn slots_in_use(&self) -> [bool; SLOTS] {
        let [a, b, c, d] = self.sent.units.each_ref().map(|unit| unit.enabled);
        [true, !self.is_lit() || self.tracks_color(), self.is_lit(), a, b, c, d]
    }

    /// The host's current values in these slots are no longer known, and so will be sent.
    pub fn forget_attributes(&mut self, slots: [bool; SLOTS]) {
        for (slot, _) in slots.into_iter().enumerate().filter(|(_, chosen)| *chosen) {
            self.sent.current.set(slot, [UNKNOWN; 4]);
        }
    }

    #[inline]
    pub fn begin(&mut self, mode: Primitive, state: &State) {
        #[cfg(feature = "fast-paths")]
        if self.open_staged(mode, state) {
            return;
        }
        self.send_matrices(&state.projection.top, &state.modelview.top);
        self.begin_immediate(mode);
    }

    #[inline]
    pub fn vertex(&mut self, vertex: &Vertex, #[allow(unused_variables)] state: &State) {
        #[cfg(feature = "fast-paths")]
        if self.stage_anyhow(vertex, state) {
            return;
        }
        self.send_vertex(vertex);
    }

    /// Without lighting no vertex needs it, and it goes with a later draw.
    pub fn material_in_pair(&mut self, state: &State) {
        if !self.is_lit() {
            return;
        }
        #[cfg(feature = "fast-paths")]
        if self.stage_material(state) {
            return;
        }
        self.send_material_immediate(&state.material);
    }

    #[inline]
    pub fn end(&mut self, #[allow(unused_variables)] state: &State) {
        #[cfg(feature = "fast-paths")]
        if self.close_staged(state) {
            return;
        }
        self.end_immediate();
    }

    pub fn draw(&mut self, mode: Primitive, draw: &Draw, state: &State) {
        #[cfg(feature = "fast-paths")]
        if self.join_draw(mode, draw, state) {
            return;
        }
        self.release_draws();
        self.send_matrices(&state.projection.top, &state.modelview.top);
        let is_indexed_loop = mode == Primitive::LineLoop && draw.selection().indices().is_some();
        if is_indexed_loop && draw.count() > LONGEST_INDEXED_LOOP {
            return self.draw_by_vertex(mode, draw, &state.current);
        }
        self.send_attributes_besides(&state.current, draw.arrays().each_ref().map(Option::is_some));
        self.host.draw(mode, draw);
    }

    /// @relation(DR-DRIVER-FAULTS, scope=function)
    #[inline(never)]
    fn draw_by_vertex(&mut self, mode: Primitive, draw: &Draw, current: &Attributes) {
        self.begin_immediate(mode);
        for place in 0..draw.count() {
            self.send_vertex(&draw.vertex(place, current));
        }
        self.end_immediate();
    }
}

static_assertions::const_assert!(slot::COLOR == 1 && slot::NORMAL == 2 && slot::TEX_COORD == 3);

/// Whether a current value must be sent now.
#[inline]
fn due<const N: usize>(sent: &mut [f32; N], wanted: &[f32; N], skipped: bool) -> bool {
    if skipped {
        *sent = [UNKNOWN; N];
    }
    !skipped && update(sent, wanted)
}
