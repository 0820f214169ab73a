//! Sends the current values, and draws from the program's arrays.
//!
//! @relation(LLR-DRAW, scope=file)

use super::Device;
use super::sent::{UNKNOWN, update};
use crate::data::{Attributes, Draw, SLOTS, slot};
use crate::token::{Primitive, gl};

/// Mesa adds wrong segments to an indexed line loop that has more vertices.
const LONGEST_INDEXED_LOOP: u32 = 1023;

impl Device<'_> {
    #[inline]
    pub fn send_attributes(&mut self, wanted: &Attributes) {
        self.send_attributes_except(wanted, [false; SLOTS]);
    }

    /// Sends the values outside `skipped`. The others count as not known from then on: an array
    /// draw leaves them undefined on the host.
    #[inline]
    pub fn send_attributes_except(&mut self, wanted: &Attributes, skipped: [bool; SLOTS]) {
        let (host, sent) = (&self.host.gl, &mut self.sent.current);
        let [_, color, normal, tex_coords @ ..] = skipped;
        if needs_sending(&mut sent.color, &wanted.color, color) {
            host.glColor4fv(&wanted.color);
        }
        if needs_sending(&mut sent.normal, &wanted.normal, normal) {
            host.glNormal3fv(&wanted.normal);
        }
        let units = sent.tex_coords.iter_mut().zip(&wanted.tex_coords).zip(tex_coords);
        for (((sent, wanted), skipped), unit) in units.take(self.units).zip(gl::TEXTURE0..) {
            if needs_sending(sent, wanted, skipped) {
                host.glMultiTexCoord2fvARB(unit, wanted);
            }
        }
    }

    /// The host's current values in these slots are no longer known, and so will be sent.
    pub fn forget_attributes(&mut self, slots: [bool; SLOTS]) {
        for (slot, _) in slots.into_iter().enumerate().filter(|(_, chosen)| *chosen) {
            self.sent.current.set(slot, [UNKNOWN; 4]);
        }
    }

    /// Draws under the matrices that the host has.
    pub fn draw(&mut self, mode: Primitive, draw: &Draw, current: &Attributes) {
        let is_indexed_loop = mode == Primitive::LineLoop && draw.selection().indices().is_some();
        if is_indexed_loop && draw.count() > LONGEST_INDEXED_LOOP {
            return self.draw_by_vertex(mode, draw, current);
        }
        self.send_attributes_except(current, draw.arrays().each_ref().map(Option::is_some));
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
fn needs_sending<const N: usize>(sent: &mut [f32; N], wanted: &[f32; N], skipped: bool) -> bool {
    if skipped {
        *sent = [UNKNOWN; N];
    }
    !skipped && update(sent, wanted)
}
