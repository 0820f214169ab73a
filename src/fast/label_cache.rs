//! Keeps the labels that come again in display lists of the host's, where a bitmap is ready to draw.
//! A label is known by all of its bits, so no change to the program's lists can make an entry stale.
//!
//! @relation(DR-FAST-LABELS, LLR-FAST-LABELS, scope=file)

use crate::backend::Device;
use crate::data::Shape;
use crate::host::{Host, HostList, LIST_DRAW_BYTES};
use crate::limits::{Limit, Limits};
use crate::memory::{Arena, copy, nth_mut};

/// The most that a label holds. Each of its rows is a whole number of words.
pub(super) const LABEL_WORDS: usize = 64;
/// A label's bits choose a set, and it may be in any of that set's entries.
const WAYS: usize = 4;
const MOST_SETS: usize = 256;
/// An odd number near 2^64 divided by the golden ratio, which spreads the bits of a product.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// In pixels, and from the raster position.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Placement {
    pub size: [i32; 2],
    pub corner: [i32; 2],
    pub advance: [i32; 2],
}

impl Placement {
    fn shape(&self) -> Shape {
        Shape::packed(None, self.size[0] as u32, self.size[1] as u32).aligned(8)
    }

    fn send(&self, host: &mut Host, words: &[[u8; 8]]) {
        let origin = self.corner.map(|way| -way as f32);
        host.bitmap(self.shape(), origin, self.advance.map(|way| way as f32), words.as_flattened());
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
    placement: Placement { size: [0; 2], corner: [0; 2], advance: [0; 2] },
    words: [[0; 8]; LABEL_WORDS],
    list: None,
    drawn_at: 0,
};

pub(super) struct LabelCache<'m> {
    sets: &'m mut [[Entry; WAYS]],
    /// Counts the labels drawn.
    clock: u32,
    /// The set and the entry of the last label, if it has come again and has no list.
    wanted: Option<(usize, usize)>,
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

    /// Draws a label, which leaves the raster position at `offset`. One that is new replaces the entry
    /// of its set that has waited longest.
    #[inline]
    pub fn draw(
        &mut self,
        device: &mut Device,
        at: &Placement,
        words: &[[u8; 8]],
        offset: [f64; 2],
    ) {
        let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(SPREAD);
        let hash = words.iter().map(|word| u64::from_be_bytes(*word)).fold(0, mix);
        let index = ((u64::from((hash >> 32) as u32) * self.sets.len() as u64) >> 32) as usize;
        self.clock = self.clock.wrapping_add(1);
        let list = self.sets.get_mut(index).and_then(|set| {
            let is_it = |entry: &Entry| entry.placement == *at && entry.words.starts_with(words);
            let found = set.iter().position(is_it);
            let age = |way: &usize| self.clock.wrapping_sub(nth_mut(set, *way).drawn_at);
            let way = found.or_else(|| (0..WAYS).max_by_key(age)).unwrap_or(0);
            let entry = nth_mut(set, way);
            if found.is_none() {
                device.host.delete_list(&mut entry.list);
                entry.placement = *at;
                copy(&mut entry.words, words);
            }
            entry.drawn_at = self.clock;
            self.wanted = found.filter(|_| entry.list.is_none()).map(|way| (index, way));
            entry.list
        });
        device.before_label(at.shape(), at.corner, offset);
        match list {
            Some(list) => device.host.call_list(list),
            None => at.send(&mut device.host, words),
        }
    }

    /// Makes the list that the last label lacked. It is apart from `draw`, since the host may run out
    /// of memory here and must then be sent its state again.
    ///
    /// @relation(DR-FAST-HOST-LISTS-FAILURE, DR-LIMIT-HOST-LISTS, scope=function)
    #[inline]
    pub fn make_wanted_list(&mut self, host: &mut Host) {
        let wanted = self.wanted.take();
        if let Some(entry) = wanted.and_then(|(set, way)| self.sets.get_mut(set)?.get_mut(way)) {
            let [width, height] = entry.placement.size;
            let bytes = u64::from((width * height) as u32 + LIST_DRAW_BYTES);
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
