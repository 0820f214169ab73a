//! Sends bitmaps and pixel rectangles. A list holds them in blocks, so those go through the
//! scratch buffer, in strips if they are large.
//!
//! @relation(LLR-STRIPS, scope=file)

use core::ops::Range;

use super::{Link, is_near};
use crate::data::{Pixels, Shape, Source};
use crate::memory::part_mut;
use crate::token::{Capability, gl};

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

/// What the host has been told since its raster position was set. All is in pixels from there.
pub(crate) struct Raster {
    /// How far it has been moved. It does not follow to far places, where it would lose precision.
    travel: [f64; 2],
    /// The lower left and upper right corners of a box around the bitmaps that Mesa may still hold.
    held: Option<[[f64; 2]; 2]>,
}

impl Raster {
    pub const INITIAL: Self = Self { travel: [0.0; 2], held: None };

    /// The way from the host's raster position to `place`.
    fn offset_to(&self, place: [f64; 2]) -> [f32; 2] {
        [(place[0] - self.travel[0]) as f32, (place[1] - self.travel[1]) as f32]
    }

    /// The move by which the host follows the program's raster position.
    ///
    /// @relation(DR-FAR-COORDINATES, scope=function)
    fn follow(&mut self, travel: [f64; 2]) -> [f32; 2] {
        let target = if is_near(travel) { travel } else { self.travel };
        let offset = self.offset_to(target);
        self.travel = target;
        offset
    }
}

impl Link<'_> {
    /// Mesa holds bitmaps back, merges those of one colour, and draws them in the state of the last.
    /// A clear of no buffer makes it draw them now.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    #[inline]
    pub(super) fn end_bitmaps(&mut self) {
        if self.raster.held.take().is_some() {
            self.host.gl.glClear(0);
        }
    }

    /// Whether two fragments in one pixel can have another result than one.
    fn counts_fragments(&self) -> bool {
        let enables = self.sent.modes.enables;
        enables.has(Capability::Blend) || enables.has(Capability::StencilTest)
    }

    /// Keeps a bitmap from being merged with one that it overlaps, where that would show.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    fn add_bitmap(&mut self, [left, bottom]: [f64; 2], shape: Shape) {
        let (right, top) = (left + f64::from(shape.width()), bottom + f64::from(shape.height()));
        let overlaps = |[low, high]: [[f64; 2]; 2]| {
            left < high[0] && low[0] < right && bottom < high[1] && low[1] < top
        };
        if self.counts_fragments() && self.raster.held.is_some_and(overlaps) {
            self.end_bitmaps();
        }
        let [low, high] = self.raster.held.unwrap_or([[left, bottom], [right, top]]);
        self.raster.held =
            Some([[left.min(low[0]), bottom.min(low[1])], [right.max(high[0]), top.max(high[1])]]);
    }

    /// Only the host knows where the new position lies, so any later bitmap may overlap the earlier.
    ///
    /// @relation(HLR-RASTER-POSITION, DR-DRIVER-FAULTS, scope=function)
    pub fn raster_pos(&mut self, [x, y, z]: [f32; 3]) {
        if self.counts_fragments() {
            self.end_bitmaps();
        }
        self.raster.travel = [0.0; 2];
        self.host.gl.glRasterPos3f(x, y, z);
    }

    /// @relation(HLR-BITMAP, scope=function)
    pub fn move_raster_position(&mut self, travel: [f64; 2]) {
        let advance = self.raster.follow(travel);
        self.host.move_raster_position(advance);
    }

    /// Draws a bitmap with its lower left at `corner`, and leaves the raster position at `travel`.
    ///
    /// @relation(HLR-BITMAP, DR-DRIVER-FAULTS, scope=function)
    pub fn bitmap(&mut self, bits: Pixels, corner: [f64; 2], travel: [f64; 2]) {
        self.add_bitmap(corner, bits.shape);
        let origin = self.raster.offset_to(corner).map(|offset| -offset);
        let advance = self.raster.follow(travel);
        self.send_bitmap(bits, origin, advance);
        // Mesa would texture it with the coordinates that are current when it draws it.
        if self.is_textured() {
            self.end_bitmaps();
        }
    }

    /// @relation(HLR-BITMAP, scope=function)
    fn send_bitmap(&mut self, bits: Pixels, [x, y]: [f32; 2], advance: [f32; 2]) {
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
