//! Client arrays that are the fields of one array of records, with some in fixed point.
//!
//! A float is as wide as a fixed-point value, so whole records convert in one pass and keep their
//! layout. The host then has one stream to fetch, as it would with the program's own floats.

use crate::buffer::HostBuffer;
use crate::convert::{self, Slot};
use crate::token as gl;
use crate::vertices::{Array, HostArray};

/// Longer records are likely to hold much that the draw does not read.
const MOST_WORDS: usize = 16;
/// The records that are held at once, and those that can be reached. Other draws go array by
/// array, which checks their addresses and the limits of the host.
const MOST_HELD: u32 = 1 << 16;
const MOST_REACHED: u32 = 1 << 22;

#[derive(Clone, Copy)]
pub struct Layout {
    /// The first field of record 0.
    start: *const u8,
    step: usize,
    /// The bytes from there to the end of the last field.
    span: usize,
    /// A bit for each word of a record that is in fixed point.
    fixed: u32,
}

impl Layout {
    /// None unless all the arrays are fields of the same records, and some need conversion.
    pub fn of<'a>(arrays: impl Iterator<Item = &'a Array> + Clone) -> Option<Self> {
        let step = arrays.clone().find(|array| array.kind == gl::FIXED)?.step();
        let start = arrays.clone().map(|array| array.pointer).min()?;
        if step > 4 * MOST_WORDS || (start.addr() | step) % 4 != 0 {
            return None;
        }
        start.addr().checked_add(MOST_REACHED as usize * step)?;
        let (mut span, mut fixed, mut other) = (0, 0, 0);
        for array in arrays {
            let offset = array.pointer.addr() - start.addr();
            let end = offset.saturating_add(array.width());
            let is_field = array.step() == step && end <= step && offset % 4 == 0;
            if !is_field || !array.is_in_client_memory() {
                return None;
            }
            let words = (1 << end.div_ceil(4)) - (1 << (offset / 4));
            *(if array.kind == gl::FIXED { &mut fixed } else { &mut other }) |= words;
            span = span.max(end);
        }
        (fixed & other == 0 && span % 4 == 0).then_some(Self { start, step, span, fixed })
    }
}

/// The records last converted.
pub struct Records {
    layout: Layout,
    /// The layout's `fixed`, for each vector of four records.
    masks: Vec<[u32; 4]>,
    converted: Vec<Slot>,
}

impl Records {
    pub fn new() -> Self {
        let layout = Layout { start: std::ptr::null(), step: 0, span: 0, fixed: 0 };
        Self { layout, masks: Vec::new(), converted: Vec::new() }
    }

    /// Takes a layout, with room for the records up to `last`. Says whether it could.
    pub fn lay_out(&mut self, layout: Layout, last: u32) -> bool {
        if last >= MOST_HELD {
            return false;
        }
        let slots = self.converted.len().max(Self::slots(layout, last));
        if self.converted.try_reserve(slots - self.converted.len()).is_err() {
            return false;
        }
        self.converted.resize(slots, Slot::default());
        if (layout.step, layout.fixed) != (self.layout.step, self.layout.fixed) {
            let words = layout.step / 4;
            let mask = |word: usize| (layout.fixed >> (word % words) & 1).wrapping_neg();
            self.masks.clear();
            self.masks.extend((0..words).map(|at| std::array::from_fn(|lane| mask(4 * at + lane))));
        }
        self.layout = layout;
        true
    }

    /// With one to spare, since the last vector is written whole.
    fn slots(layout: Layout, last: u32) -> usize {
        (last as usize + 1) * layout.step / size_of::<Slot>() + 2
    }

    /// Where the host finds a field. It holds until the next [`lay_out`](Self::lay_out).
    pub fn field(&self, array: &Array) -> HostArray {
        let offset = array.pointer.addr() - self.layout.start.addr();
        HostArray {
            buffer: HostBuffer::default(),
            size: array.size,
            kind: if array.kind == gl::FIXED { gl::FLOAT } else { array.kind },
            stride: self.layout.step as i32,
            pointer: self.converted.as_ptr().cast::<u8>().wrapping_add(offset),
        }
    }

    /// Converts the records from `low` to `high`, of which the first becomes number `to`. Says
    /// whether it could.
    ///
    /// # Safety
    /// The program's arrays still have the layout, and have these records.
    #[inline]
    pub unsafe fn convert(&mut self, [low, high]: [u32; 2], to: u32) -> bool {
        if high >= MOST_REACHED
            || Self::slots(self.layout, to + (high - low)) > self.converted.len()
        {
            return false;
        }
        let Layout { start, step, span, .. } = self.layout;
        let (first, length) =
            (start.wrapping_add(low as usize * step), (high - low) as usize * step + span);
        // SAFETY: the caller's contract. What lies between two fields shares a page with one.
        let from = unsafe { std::slice::from_raw_parts(first, length) };
        let to = &mut Slot::bytes(&mut self.converted)[to as usize * step..];
        convert::fixed_words(from, &self.masks, to);
        true
    }
}
