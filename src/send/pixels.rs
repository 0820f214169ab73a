//! Sends bitmaps and pixel rectangles. A list holds them in blocks, so those go through the
//! scratch buffer, in strips if they are large.
//!
//! @relation(LLR-STRIPS, scope=file)

use core::ops::Range;

use super::Link;
use crate::data::{Pixels, Shape, Source};
use crate::memory::part_mut;
use crate::token::gl;

/// Fills `scratch` with as many rows of `whole` as it holds, and calls `send` with their range,
/// shape and bytes, until all are done.
pub(super) fn in_strips(
    scratch: &mut [u8],
    whole: Shape,
    mut fill: impl FnMut(u32, &mut [u8]),
    mut send: impl FnMut(Range<u32>, Shape, &[u8]),
) {
    let row_bytes = whole.row_bytes();
    let most = scratch.len().checked_div(row_bytes).unwrap_or(0).max(1);
    for first in (0..whole.height()).step_by(most) {
        let rows = first..whole.height().min(first + most as u32);
        for (place, row) in rows.clone().enumerate() {
            fill(row, part_mut(scratch, place * row_bytes..(place + 1) * row_bytes));
        }
        let strip = Shape::packed(whole.format(), whole.width(), rows.len() as u32);
        send(rows, strip, scratch);
    }
}

impl Link<'_> {
    /// @relation(HLR-BITMAP, scope=function)
    pub fn bitmap(&mut self, bits: Pixels, [x, y]: [f32; 2], advance: [f32; 2]) {
        if let Source::Client(bytes) = bits.source {
            return self.host.bitmap(bits.shape, [x, y], advance, bytes);
        }
        let mut rows = bits.rows();
        in_strips(
            self.scratch,
            bits.shape,
            |row, out| rows.read(row, out),
            |rows, strip, bytes| {
                let advance = if rows.end == bits.shape.height() { advance } else { [0.0; 2] };
                self.host.bitmap(strip, [x, y - rows.start as f32], advance, bytes);
            },
        );
    }

    /// @relation(HLR-DRAW-PIXELS, scope=function)
    pub fn draw_pixels(&mut self, pixels: Pixels) {
        if let Source::Client(bytes) = pixels.source {
            return self.host.draw_pixels(pixels.shape, bytes);
        }
        let mut rows = pixels.rows();
        in_strips(
            self.scratch,
            pixels.shape,
            |row, out| rows.read(row, out),
            |rows, strip, bytes| {
                if rows.start == 0 {
                    return self.host.draw_pixels(strip, bytes);
                }
                // Moving back down could round; the attribute stack restores the position exactly.
                self.host.gl.glPushAttrib(gl::CURRENT_BIT);
                self.host.move_raster_position([0.0, rows.start as f32]);
                self.host.draw_pixels(strip, bytes);
                self.host.gl.glPopAttrib();
            },
        );
    }
}
