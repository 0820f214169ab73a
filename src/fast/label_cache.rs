//! Keeps the labels that come again in display lists of the host's, where a bitmap is ready to draw.
//! A label is known by all of its bits, so no change to the program's lists can make an entry stale.
//!
//! @relation(DR-FAST-LABELS, LLR-FAST-LABELS, scope=file)

use crate::backend::{Device, HELD_BITMAP};
use crate::data::Shape;
use crate::host::{Host, HostList, LIST_DRAW_BYTES};
use crate::limits::{Limit, Limits};
use crate::memory::{Arena, copy, nth_mut};

/// The most that a label holds. Each of its rows is a whole number of words.
pub(super) const LABEL_WORDS: usize = 64;
/// A label with no list gets empty rows on top, up to this height. Mesa would draw a lower one as a
/// rectangle of a fixed size, which few labels fill.
pub(super) const LEAST_ROWS: u32 = HELD_BITMAP[1] + 1;
/// A label's bits choose a set, and it may be in any of that set's entries.
const WAYS: usize = 4;
const MOST_SETS: usize = 256;
/// An odd number near 2^64 divided by the golden ratio, which spreads the bits of a product.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// The arguments of glBitmap, but for the bits.
#[derive(Clone, Copy, PartialEq)]
struct Placement {
    size: [u32; 2],
    origin: [f32; 2],
    advance: [f32; 2],
}

fn shape([width, height]: [u32; 2]) -> Shape {
    Shape::packed(None, width, height).aligned(8)
}

impl Placement {
    fn send(&self, host: &mut Host, words: &[[u8; 8]]) {
        host.bitmap(shape(self.size), self.origin, self.advance, words.as_flattened());
    }
}

#[derive(Clone, Copy)]
struct Entry {
    placement: Placement,
    words: [[u8; 8]; LABEL_WORDS],
    list: Option<HostList>,
    /// The cache's clock when it was last drawn.
    drawn_at: u32,
}

/// No label matches it, since none is empty.
const UNUSED: Entry = Entry {
    placement: Placement { size: [0; 2], origin: [0.0; 2], advance: [0.0; 2] },
    words: [[0; 8]; LABEL_WORDS],
    list: None,
    drawn_at: 0,
};

pub(super) struct LabelCache<'m> {
    sets: &'m mut [[Entry; WAYS]],
    /// Counts the labels drawn.
    clock: u32,
    /// The entry of the last label, counted through all the sets, if it has come again and has no list.
    wanted: Option<usize>,
}

impl<'m> LabelCache<'m> {
    /// There is no entry for which the host could not have a list.
    pub fn set_count(limits: &Limits) -> usize {
        let lists = limits.count(Limit::HostListMemory) / LIST_DRAW_BYTES as usize;
        (lists / WAYS).min(MOST_SETS)
    }

    pub fn need(limits: &Limits) -> u64 {
        Arena::need::<[Entry; WAYS]>(Self::set_count(limits))
    }

    /// @relation(DR-MEMORY, scope=function)
    #[inline]
    pub fn new(arena: &mut Arena<'m>, limits: &Limits) -> Self {
        let entries = arena.filled(Self::set_count(limits) * WAYS, UNUSED);
        Self { sets: entries.as_chunks_mut().0, clock: 0, wanted: None }
    }

    #[inline]
    pub fn is_in_use(&self) -> bool {
        !self.sets.is_empty()
    }

    /// Draws a label. `places` are its lower left and the raster position that it leaves. One that is new
    /// replaces the entry of its set that has waited longest. `padded` has at least [`LEAST_ROWS`].
    #[inline]
    pub fn draw(
        &mut self,
        device: &mut Device,
        size: [u32; 2],
        padded: &[[u8; 8]],
        places: [[f64; 2]; 2],
    ) {
        let padded_size = [size[0], size[1].max(LEAST_ROWS)];
        let [origin, advance] = device.place_bitmap(shape(padded_size), places);
        let at = Placement { size, origin, advance };
        let words = padded.get(..shape(size).bytes().div_ceil(8)).unwrap_or_default();
        let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(SPREAD);
        let hash = words.iter().map(|word| u64::from_be_bytes(*word)).fold(0, mix);
        let index = ((u64::from((hash >> 32) as u32) * self.sets.len() as u64) >> 32) as usize;
        self.clock = self.clock.wrapping_add(1);
        let list = self.sets.get_mut(index).and_then(|set| {
            let is_it = |entry: &Entry| entry.placement == at && entry.words.starts_with(words);
            let found = set.iter().position(is_it);
            let age = |way: &usize| self.clock.wrapping_sub(nth_mut(set, *way).drawn_at);
            let way = found.or_else(|| (0..WAYS).max_by_key(age)).unwrap_or(0);
            let entry = nth_mut(set, way);
            if found.is_none() {
                device.host.delete_list(&mut entry.list);
                entry.placement = at;
                copy(&mut entry.words, words);
            }
            entry.drawn_at = self.clock;
            self.wanted = found.filter(|_| entry.list.is_none()).map(|way| index * WAYS + way);
            entry.list
        });
        match list {
            Some(list) => device.host.call_list(list),
            None => Placement { size: padded_size, ..at }.send(&mut device.host, padded),
        }
    }

    /// Makes the list that the last label lacked. It is apart from `draw`, since the host may run out
    /// of memory here and must then be sent its state again.
    ///
    /// @relation(DR-FAST-HOST-LISTS-FAILURE, DR-LIMIT-HOST-LISTS, scope=function)
    #[inline]
    pub fn make_wanted_list(&mut self, host: &mut Host) {
        let wanted = self.wanted.take();
        if let Some(entry) = wanted.and_then(|index| self.sets.as_flattened_mut().get_mut(index)) {
            let [width, height] = entry.placement.size;
            let bytes = u64::from(width * height + LIST_DRAW_BYTES);
            entry.list = host.start_list(bytes).and_then(|list| {
                entry.placement.send(host, &entry.words);
                host.end_list(list)
            });
        }
    }

    /// @relation(DR-CONTEXT-DESTROY, scope=function)
    pub fn delete_host_lists(&mut self, host: &mut Host) {
        self.sets.as_flattened_mut().iter_mut().for_each(|entry| host.delete_list(&mut entry.list));
    }
}
