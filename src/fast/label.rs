//! Merges the bitmaps that lists draw from one raster position into one bitmap: a label.
//!
//! @relation(DR-FAST-LABELS, LLR-FAST-LABELS, scope=file)

use core::ops::Range;

use super::batch::Batch;
use super::label_cache::{LABEL_WORDS, LEAST_ROWS, LabelCache};
use super::raster_axis::Axis;
use crate::backend::{Device, Draws};
use crate::data::{Pixels, Shape, Source};
use crate::limits::Limits;
use crate::memory::{Arena, Reader, part_mut};
use crate::token::Primitive;

/// The longest side of a bitmap that is merged. A row of it is one word.
const GLYPH_SIDE: i32 = u64::BITS as i32;
const ROW_WORDS: usize = 4;
/// The canvas, in pixels.
const CANVAS: [i32; 2] = [ROW_WORDS as i32 * GLYPH_SIDE, 96];
/// Where the first bitmap's lower left goes. Later ones may reach below it.
const FIRST_CORNER: [i32; 2] = [0, 24];

/// Enough for any label with its padding.
const PACKED_WORDS: usize = ROW_WORDS * LEAST_ROWS as usize;
static_assertions::const_assert!(PACKED_WORDS >= LABEL_WORDS);

/// With the leftmost pixel in the high bit of the first word.
type Row = [u64; ROW_WORDS];

/// A vector in pixels, if it is whole and short enough for any sum here to be exact.
#[inline]
fn whole(to: [f64; 2], from: [f64; 2]) -> Option<[i32; 2]> {
    let way = [to[0] - from[0], to[1] - from[1]];
    let pixels = way.map(|value| value as i16);
    (pixels.map(f64::from) == way).then_some(pixels.map(i32::from))
}

#[inline]
fn sum(a: [i32; 2], b: [i32; 2]) -> [i32; 2] {
    [a[0] + b[0], a[1] + b[1]]
}

/// All places are in pixels from where the host's raster position is.
pub(super) struct Label<'m> {
    /// Zero outside `rows`.
    canvas: &'m mut [Row],
    /// The rows and the number of columns that have been drawn in.
    rows: Range<i32>,
    columns: i32,
    /// The canvas's lower left.
    corner: [i32; 2],
    /// Where the raster position was at the start, as the state has it.
    start: [f64; 2],
    /// Where the bitmaps have moved the raster position: on the host, and as the state has it.
    axes: [Axis; 2],
    offset: [f64; 2],
    /// Its rows, as the host takes them.
    packed: &'m mut [[u8; 8]],
    pub cache: LabelCache<'m>,
}

/// A list's bitmap, with no side over [`GLYPH_SIDE`].
#[derive(Clone, Copy)]
struct Bits<'a> {
    shape: Shape,
    from: Reader<'a>,
}

impl Bits<'_> {
    /// Shows each row, with its left in the high bit.
    #[inline]
    fn each_row(mut self, mut visit: impl FnMut(u64)) {
        // The bits that pad a row may be anything.
        let mask = !u64::MAX.checked_shr(self.shape.width()).unwrap_or(0);
        let (mut row, mut bytes, row_bytes) = (0, 0, self.shape.row_bytes());
        self.from.bytes(self.shape.bytes(), |run| {
            for byte in run {
                (row, bytes) = (row | u64::from(*byte) << 56 >> (8 * bytes % 64), bytes + 1);
                if bytes == row_bytes {
                    visit(row & mask);
                    (row, bytes) = (0, 0);
                }
            }
        });
    }
}

/// How many words a row takes.
#[inline]
fn row_words(columns: i32) -> usize {
    (columns as usize).div_ceil(GLYPH_SIDE as usize)
}

impl<'m> Label<'m> {
    /// The rows of the canvas and the packed words. Without the cache no label is made.
    fn sizes(limits: &Limits) -> [usize; 2] {
        if LabelCache::set_count(limits) > 0 { [CANVAS[1] as usize, PACKED_WORDS] } else { [0; 2] }
    }

    pub fn need(limits: &Limits) -> u64 {
        let [rows, words] = Self::sizes(limits);
        let bits = Arena::need::<Row>(rows) + Arena::need::<[u8; 8]>(words);
        bits + LabelCache::need(limits) + Arena::need::<Self>(1)
    }

    /// @relation(DR-MEMORY, scope=function)
    #[inline(never)]
    pub fn new(arena: &mut Arena<'m>, limits: &Limits) -> Option<&'m mut Self> {
        let [rows, words] = Self::sizes(limits);
        let canvas = arena.filled(rows, [0; ROW_WORDS]);
        let (packed, cache) = (arena.filled(words, [0; 8]), LabelCache::new(arena, limits));
        let (rows, columns, corner, start, axes, offset) = Default::default();
        arena.place(|| Self { canvas, rows, columns, corner, start, axes, offset, packed, cache })
    }

    #[inline]
    pub fn is_waiting(&self) -> bool {
        self.columns > 0
    }

    fn start(&mut self, device: &Device) {
        let position;
        (position, self.start) = device.raster_position();
        self.offset = self.start;
        self.axes = position.map(|start| Axis { start, pen: 0 });
    }

    #[inline]
    fn pen(&self) -> [i32; 2] {
        self.axes.map(|axis| axis.pen)
    }

    /// Moves the raster position to `offset`, after a bitmap at `corner`, if that can be merged.
    #[inline]
    fn advance(&mut self, corner: [i32; 2], offset: [f64; 2]) -> bool {
        let [x, y] = self.axes;
        let axes = whole(offset, self.offset)
            .and_then(|way| x.advanced(corner[0], way[0]).zip(y.advanced(corner[1], way[1])));
        axes.map(|axes| (self.axes, self.offset) = (axes.into(), offset)).is_some()
    }

    /// Takes a move of the raster position, if that can wait with the bitmaps.
    pub fn add_move(&mut self, offset: [f64; 2]) -> bool {
        self.is_waiting() && self.advance(self.pen(), offset)
    }

    /// Where fragments count, a bitmap must lie to the right of the others.
    #[inline(never)]
    fn add(&mut self, bits: Bits, [corner, offset]: [[f64; 2]; 2], may_overlap: bool) -> bool {
        let Some(corner) = whole(corner, self.offset).map(|way| sum(self.pen(), way)) else {
            return false;
        };
        if !self.is_waiting() {
            self.corner = sum(corner, FIRST_CORNER.map(|value| -value));
            self.rows = FIRST_CORNER[1]..FIRST_CORNER[1];
        }
        let [left, bottom] = sum(corner, self.corner.map(|value| -value));
        let (width, height) = (bits.shape.width() as i32, bits.shape.height() as i32);
        let first_free = if may_overlap { 0 } else { self.columns };
        let rows = self.rows.start.min(bottom)..self.rows.end.max(bottom + height);
        let columns = self.columns.max(left + width);
        let fits = (first_free..=CANVAS[0] - width).contains(&left)
            && (0..=CANVAS[1] - height).contains(&bottom)
            && rows.len() * row_words(columns) <= LABEL_WORDS;
        if !(fits && self.advance(corner, offset)) {
            return false;
        }
        self.paint(bits, left as usize, bottom as usize);
        (self.rows, self.columns) = (rows, columns);
        true
    }

    #[inline]
    fn paint(&mut self, bits: Bits, left: usize, bottom: usize) {
        let (word, shift) = (left / GLYPH_SIDE as usize, left as u32 % u64::BITS);
        let mut rows = self.canvas.iter_mut().skip(bottom);
        bits.each_row(|pixels| {
            let parts = [pixels >> shift, pixels << 1 << (u64::BITS - 1 - shift)];
            let words = rows.next().into_iter().flat_map(|row| row.iter_mut().skip(word));
            words.zip(parts).for_each(|(word, part)| *word |= part);
        });
    }

    #[inline]
    pub fn send(&mut self, device: &mut Device) {
        let [x, y] = sum(self.corner, [0, self.rows.start]).map(f64::from);
        self.send_at(device, [[self.start[0] + x, self.start[1] + y], self.offset]);
    }

    /// Draws a bitmap that cannot be merged, as a label of its own. None may be waiting.
    #[inline(never)]
    fn send_alone(&mut self, device: &mut Device, bits: Bits, places: [[f64; 2]; 2]) {
        self.paint(bits, 0, 0);
        (self.columns, self.rows) = (bits.shape.width() as i32, 0..bits.shape.height() as i32);
        self.send_at(device, places);
    }

    /// Draws what is on the canvas, and clears that.
    #[inline(never)]
    fn send_at(&mut self, device: &mut Device, places: [[f64; 2]; 2]) {
        let size = [core::mem::take(&mut self.columns), self.rows.len() as i32];
        let (width, mut packed) = (row_words(size[0]), self.packed.iter_mut());
        for row in part_mut(self.canvas, self.rows.start as usize..self.rows.end as usize) {
            let words = row.iter_mut().take(width).zip(&mut packed);
            words.for_each(|(word, out)| *out = core::mem::take(word).to_be_bytes());
        }
        part_mut(self.packed, width * self.rows.len()..width * LEAST_ROWS as usize).fill([0; 8]);
        self.cache.draw(device, size.map(|side| side as u32), self.packed, places);
    }
}

impl Batch<'_> {
    /// Says whether the bitmap has been taken. Mesa merges the program's own bitmaps as it does
    /// without the layer. Textured ones need draws of their own between them.
    #[inline]
    pub(super) fn add_to_label(
        &mut self,
        device: &mut Device,
        bits: Pixels,
        places: [[f64; 2]; 2],
    ) -> bool {
        let Pixels { shape, source: Source::List(from) } = bits else { return false };
        let (bits, is_small) =
            (Bits { shape, from }, shape.width().max(shape.height()) <= GLYPH_SIDE as u32);
        if !(is_small && self.label.cache.is_in_use()) || device.sent.is_textured() {
            return false;
        }
        let may_overlap = !device.counts_fragments();
        if self.label.is_waiting() && self.label.add(bits, places, may_overlap) {
            return true;
        }
        self.flush(device);
        // No primitive has this class, so the next one flushes the batch.
        self.class = Primitive::TriangleFan;
        self.label.cache.make_wanted_list(&mut device.host);
        if device.host.has_lost_state() {
            return false;
        }
        self.label.start(device);
        if !self.label.add(bits, places, may_overlap) {
            self.label.send_alone(device, bits, places);
        }
        true
    }
}
