//! Sends the current values, and draws from the program's arrays.
//!
//! @relation(LLR-DRAW, scope=file)

use super::Device;
use super::sent::{UNKNOWN, update};
use crate::data::{Attributes, Draw, SLOTS, Slots, slot};
use crate::token::{Primitive, gl};

/// Mesa adds wrong segments to an indexed line loop that has more vertices.
const LONGEST_INDEXED_LOOP: u32 = 1023;

impl Device<'_> {
    #[inline]
    pub fn send_attributes(&mut self, wanted: &Attributes) {
        self.send_attributes_except(wanted, Slots::NONE);
    }

    /// Sends the values outside `skipped`. The others count as not known from then on: an array
    /// draw leaves them undefined on the host.
    #[inline]
    pub fn send_attributes_except(&mut self, wanted: &Attributes, skipped: Slots) {
        let (host, sent) = (&self.host.gl, &mut self.sent.current);
        if needs_sending(&mut sent.color, &wanted.color, skipped.has(slot::COLOR)) {
            host.glColor4fv(&wanted.color);
        }
        if needs_sending(&mut sent.normal, &wanted.normal, skipped.has(slot::NORMAL)) {
            host.glNormal3fv(&wanted.normal);
        }
        let units = sent.tex_coords.iter_mut().zip(&wanted.tex_coords).zip(slot::TEX_COORD..);
        for (((sent, wanted), slot), unit) in units.take(self.units).zip(gl::TEXTURE0..) {
            if needs_sending(sent, wanted, skipped.has(slot)) {
                host.glMultiTexCoord2fvARB(unit, wanted);
            }
        }
    }

    /// The host's current values in these slots are no longer known, and so will be sent.
    pub fn forget_attributes(&mut self, slots: Slots) {
        for slot in (0..SLOTS).filter(|slot| slots.has(*slot)) {
            self.sent.current.set(slot, [UNKNOWN; 4]);
        }
    }

    /// Draws under the matrices that the host has.
    pub fn draw(&mut self, mode: Primitive, draw: &Draw, current: &Attributes) {
        let is_indexed_loop = mode == Primitive::LineLoop && draw.selection().indices().is_some();
        if is_indexed_loop && draw.count() > LONGEST_INDEXED_LOOP {
            return self.draw_by_vertex(mode, draw, current);
        }
        self.send_attributes_except(current, draw.slots());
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

/// Whether a current value must be sent now.
#[inline]
fn needs_sending<const N: usize>(sent: &mut [f32; N], wanted: &[f32; N], skipped: bool) -> bool {
    if skipped {
        *sent = [UNKNOWN; N];
    }
    !skipped && update(sent, wanted)
}
