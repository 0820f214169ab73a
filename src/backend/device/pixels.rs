//! Sends bitmaps and pixel rectangles. A list holds them in blocks, so those go through the
//! scratch buffer, in strips if they are large.
//!
//! @relation(LLR-STRIPS, scope=file)

use core::ops::Range;

use super::{Device, is_near};
use crate::data::{Attributes, Pixels, Shape, Source};
use crate::memory::part_mut;
use crate::state::State;
use crate::token::{Capability, Unit, gl};

/// The largest bitmap that Mesa holds back.
pub(crate) const HELD_BITMAP: [u32; 2] = [512, 32];

/// Fills `scratch` with as many rows of `image` as it holds, and calls `send` with their range,
/// shape and bytes, until all are done.
pub(super) fn in_strips(
    scratch: &mut [u8],
    image: Shape,
    mut fill: impl FnMut(u32, &mut [u8]),
    mut send: impl FnMut(Range<u32>, Shape, &[u8]),
) {
    let row_bytes = image.row_bytes();
    let most = scratch.len().checked_div(row_bytes).unwrap_or(0).max(1);
    for first in (0..image.height()).step_by(most) {
        let rows = first..image.height().min(first + most as u32);
        for (index, row) in rows.clone().enumerate() {
            fill(row, part_mut(scratch, index * row_bytes..(index + 1) * row_bytes));
        }
        let strip = Shape::packed(image.format(), image.width(), rows.len() as u32);
        send(rows, strip, scratch);
    }
}

/// What the host has been told since its raster position was set. All is in pixels from there.
pub(super) struct Raster {
    /// How far it has been moved. It does not follow to far places, where it would lose precision.
    offset: [f64; 2],
    /// The lower left and upper right corners of a box around the bitmaps that Mesa may still hold.
    held: Option<[[f64; 2]; 2]>,
}

impl Raster {
    pub const INITIAL: Self = Self { offset: [0.0; 2], held: None };

    /// The way from the host's raster position to `target`.
    fn way_to(&self, target: [f64; 2]) -> [f32; 2] {
        [(target[0] - self.offset[0]) as f32, (target[1] - self.offset[1]) as f32]
    }

    /// The move by which the host follows the program's raster position.
    ///
    /// @relation(DR-FAR-COORDINATES, scope=function)
    fn follow(&mut self, offset: [f64; 2]) -> [f32; 2] {
        let target = if is_near(offset) { offset } else { self.offset };
        let way = self.way_to(target);
        self.offset = target;
        way
    }
}

impl Device<'_> {
    /// Mesa holds bitmaps back, merges those of one colour, and draws them in the state of the last.
    /// A clear of no buffer makes it draw them now.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    #[inline]
    pub fn flush_bitmaps(&mut self) {
        if self.raster.held.take().is_some() {
            self.host.gl.glClear(0);
        }
    }

    /// Whether two fragments in one pixel can have another result than one.
    pub fn counts_fragments(&self) -> bool {
        let enables = self.sent.modes.enables;
        enables.has(Capability::Blend) || enables.has(Capability::StencilTest)
    }

    /// Keeps a bitmap from being merged with one that it overlaps, where that would show. Mesa
    /// draws a large one at once, ahead of those that it holds.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    fn add_bitmap(&mut self, [left, bottom]: [f64; 2], shape: Shape) {
        let (right, top) = (left + f64::from(shape.width()), bottom + f64::from(shape.height()));
        let overlaps = |[low, high]: [[f64; 2]; 2]| {
            left < high[0] && low[0] < right && bottom < high[1] && low[1] < top
        };
        let is_large = shape.width() > HELD_BITMAP[0] || shape.height() > HELD_BITMAP[1];
        if is_large || (self.counts_fragments() && self.raster.held.is_some_and(overlaps)) {
            self.flush_bitmaps();
        }
        let [low, high] = self.raster.held.unwrap_or([[left, bottom], [right, top]]);
        self.raster.held =
            Some([[left.min(low[0]), bottom.min(low[1])], [right.max(high[0]), top.max(high[1])]]);
    }

    /// Only the host knows where the new position lies, so any later bitmap may overlap the earlier.
    ///
    /// @relation(HLR-RASTER-POSITION, DR-DRIVER-FAULTS, scope=function)
    pub fn raster_pos(&mut self, [x, y, z]: [f32; 3], state: &State) {
        self.send_matrices_of(state);
        self.send_attributes(&state.current);
        if self.counts_fragments() {
            self.flush_bitmaps();
        }
        self.raster.offset = [0.0; 2];
        self.host.gl.glRasterPos3f(x, y, z);
    }

    /// @relation(HLR-RASTER-POSITION, scope=function)
    pub fn raster_value(&mut self, name: u32, unit: Unit) -> [f32; 4] {
        self.select_unit(unit);
        self.host.gl.floats(name)
    }

    /// Where the host's raster position is: in the window, and from where it was set.
    ///
    /// @relation(DR-FAST-LABELS, scope=function)
    #[allow(dead_code, reason = "only the fast paths ask")]
    pub fn raster_position(&self) -> ([f32; 2], [f64; 2]) {
        let [x, y, ..] = self.host.gl.floats(gl::CURRENT_RASTER_POSITION);
        ([x, y], self.raster.offset)
    }

    /// Pixel rectangles are textured too, but Mesa does not take the raster position's coordinates.
    /// It takes the current ones, and those only if the last draw had none for each vertex.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    #[inline(never)]
    pub fn send_raster_tex_coords(&mut self, state: &State) {
        if self.sent.is_textured() {
            self.send_attributes(&Attributes {
                tex_coords: state.raster_tex_coords,
                ..state.current
            });
            self.host.draw_nothing();
        }
    }

    /// @relation(HLR-BITMAP, scope=function)
    pub fn move_raster_position(&mut self, offset: [f64; 2]) {
        let advance = self.raster.follow(offset);
        self.host.move_raster_position(advance);
    }

    /// Gives the origin and the advance of a bitmap that the caller draws next, so that its lower left is
    /// at `corner` and it leaves the raster position at `offset`.
    ///
    /// @relation(HLR-BITMAP, scope=function)
    #[inline]
    pub fn place_bitmap(&mut self, shape: Shape, [corner, offset]: [[f64; 2]; 2]) -> [[f32; 2]; 2] {
        self.add_bitmap(corner, shape);
        [self.raster.way_to(corner).map(|way| -way), self.raster.follow(offset)]
    }

    /// Draws a bitmap with its lower left at `corner`, and leaves the raster position at `offset`.
    ///
    /// @relation(HLR-BITMAP, DR-DRIVER-FAULTS, scope=function)
    pub fn bitmap(&mut self, bits: Pixels, corner: [f64; 2], offset: [f64; 2]) {
        let [origin, advance] = self.place_bitmap(bits.shape, [corner, offset]);
        self.send_bitmap(bits, origin, advance);
        // Mesa would texture it with the coordinates that are current when it draws it.
        if self.sent.is_textured() {
            self.flush_bitmaps();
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
