//! The host rounds the raster position at each move, and again to find a bitmap's first pixel. Bitmaps
//! are merged only if they are whole pixels apart and neither rounding can change, so each covers the
//! pixels that it would have covered alone.
//!
//! @relation(LLR-FAST-LABELS, scope=file)

/// A driver may add a fraction of a pixel to the position before it rounds down.
const BIAS: f32 = 1.0 / 32.0;
/// Within this many pixels of the window's corner, all roundings together are far less than that.
const NEAR: f32 = 16384.0;

/// A coordinate of the host's raster position, as whole moves take it along.
#[derive(Clone, Copy, Default)]
pub(super) struct Axis {
    /// In the window, at the start of the label.
    pub start: f32,
    /// How far it has moved from there.
    pub pen: i32,
}

impl Axis {
    #[inline]
    fn at(self, way: i32) -> f32 {
        self.start + way as f32
    }

    /// Whether a bitmap that is drawn from the pen, at `corner`, starts in the same pixel if it is drawn
    /// from the start. Rounding can carry a position into the next pixel only if it is nearly there, and
    /// whole moves are exact while it keeps its binary exponent.
    #[inline]
    fn keeps_pixel(self, corner: i32) -> bool {
        let low = f32::from_bits(self.start.to_bits() & f32::INFINITY.to_bits());
        let fraction = self.start - self.start as i32 as f32;
        let (from, to) = (self.start.min(self.at(self.pen)), self.start.max(self.at(self.pen)));
        let reach = to.max(self.at(corner).abs()) + BIAS;
        from >= 0.0 && reach < NEAR && (fraction < 1.0 - BIAS || (low <= from && reach < 2.0 * low))
    }

    /// After a bitmap at `corner`, unless merging it could change its pixels or the position.
    #[inline]
    pub fn advanced(self, corner: i32, advance: i32) -> Option<Self> {
        let pen = self.pen + advance;
        let rounds_alike = self.at(self.pen) + advance as f32 == self.at(pen);
        (self.keeps_pixel(corner) && rounds_alike).then_some(Self { pen, ..self })
    }
}
