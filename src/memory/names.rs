//! A map from texture or list names to objects, with a bounded cost whatever names a program picks.
//!
//! The names are the leaves of a binary trie (a crit-bit tree). Each inner node, or *fork*, divides
//! its names by the highest bit in which they differ, so a path has at most 32 forks, and each new
//! name adds one. A fork also stores the longest run of unused names below it, which guides the
//! search for free names. A direct-mapped cache finds names that are close together without the
//! trie.
//!
//! SC never deletes a name.
//!
//! @relation(LLR-NAMES, scope=file)

use core::cell::Cell;

use super::{Arena, Stack, nth, nth_mut, part_mut};

/// A node of the trie is an index into `forks`, or this flag plus an index into `entries`.
const LEAF: u32 = 1 << 31;
/// No entry has this index. Its leaf stands for name 0, so the trie is never empty and 0 is never
/// offered as unused.
const NOWHERE: u32 = LEAF - 1;

/// The range of the names below a node.
#[derive(Clone, Copy)]
struct Span {
    lowest: u32,
    highest: u32,
    /// The most unused names in a row between the two.
    widest_gap: u32,
}

impl Span {
    fn gap_before(self, higher: Self) -> u32 {
        higher.lowest - self.highest - 1
    }

    /// Whether a name has all the leading bits that the span's names share.
    fn has_prefix_of(self, name: u32) -> bool {
        (name ^ self.lowest).leading_zeros() >= (self.highest ^ self.lowest).leading_zeros()
    }
}

#[derive(Clone, Copy)]
struct Fork {
    span: Span,
    /// The node with the lower names, then the node with the higher.
    children: [u32; 2],
}

impl Fork {
    /// Which child to follow: true if the name shares more leading bits with the higher one.
    #[inline]
    fn side(&self, name: u32) -> bool {
        name ^ self.span.highest < name ^ self.span.lowest
    }
}

pub(crate) struct Names<'m, V> {
    /// Indexed by a name's low bits. Each slot holds the index in `entries` of the name with those
    /// bits that was last entered or found. The length is a power of two.
    cache: &'m [Cell<u32>],
    /// In the order in which they were entered.
    entries: Stack<'m, (u32, V)>,
    forks: Stack<'m, Fork>,
    root: u32,
}

impl<'m, V> Names<'m, V> {
    pub const fn need(capacity: usize) -> u64 {
        Arena::need::<u32>(capacity.next_power_of_two())
            + Arena::need::<(u32, V)>(capacity)
            + Arena::need::<Fork>(capacity)
    }

    pub fn new(arena: &mut Arena<'m>, capacity: usize) -> Self {
        let cache = arena.filled(capacity.next_power_of_two(), NOWHERE);
        Self {
            cache: Cell::from_mut(cache).as_slice_of_cells(),
            entries: arena.stack(capacity),
            forks: arena.stack(capacity),
            root: LEAF + NOWHERE,
        }
    }

    pub fn count(&self) -> u32 {
        self.entries.len() as u32
    }

    pub fn room(&self) -> u32 {
        self.entries.capacity() as u32 - self.count()
    }

    #[inline]
    fn cache_slot(&self, name: u32) -> Option<&Cell<u32>> {
        self.cache.get(name as usize & self.cache.len().wrapping_sub(1))
    }

    #[inline]
    fn cached_place(&self, name: u32) -> usize {
        self.cache_slot(name).map_or(NOWHERE, Cell::get) as usize
    }

    #[inline]
    pub fn get(&self, name: u32) -> Option<&V> {
        // A slot is empty only while no name has its low bits.
        let entry = self.entries.get(self.cached_place(name))?;
        if entry.0 == name { Some(&entry.1) } else { self.search(name) }
    }

    /// Looks in the trie, and caches what it finds.
    #[cold]
    #[inline(never)]
    fn search(&self, name: u32) -> Option<&V> {
        let mut node = self.root;
        while let Some(fork) = self.forks.get(node as usize) {
            node = *nth(&fork.children, fork.side(name));
        }
        let entry = self.entries.get((node - LEAF) as usize).filter(|entry| entry.0 == name)?;
        self.cache_slot(name).inspect(|slot| slot.set(node - LEAF));
        Some(&entry.1)
    }

    /// The value of `name`, which must not be 0. A new name is first inserted with the value
    /// `blank`, or gives `None` if the table is full.
    pub fn entry(&mut self, name: u32, blank: V) -> Option<&mut V> {
        if self.get(name).is_none() {
            let place = self.count();
            self.entries.push((name, blank)).then_some(())?;
            self.cache_slot(name).inspect(|slot| slot.set(place));
            self.attach(name, LEAF + place);
        }
        // Whether it was found or inserted, the name is in the cache now.
        let place = self.cached_place(name);
        self.entries.get_mut(place).map(|entry| &mut entry.1)
    }

    fn span(&self, node: u32) -> Span {
        if let Some(fork) = self.forks.get(node as usize) {
            return fork.span;
        }
        let name = self.entries.get((node - LEAF) as usize).map_or(0, |entry| entry.0);
        Span { lowest: name, highest: name, widest_gap: 0 }
    }

    fn fork_over(&self, children: [u32; 2]) -> Fork {
        let [low, high] = children.map(|child| self.span(child));
        let widest_gap = low.gap_before(high).max(low.widest_gap).max(high.widest_gap);
        Fork { span: Span { lowest: low.lowest, highest: high.highest, widest_gap }, children }
    }

    /// Puts the leaf of a new name into the trie.
    #[inline(never)]
    fn attach(&mut self, name: u32, leaf: u32) {
        let (mut path, mut depth, mut node) = ([0; u32::BITS as usize], 0, self.root);
        while let Some(fork) =
            self.forks.get(node as usize).filter(|fork| fork.span.has_prefix_of(name))
        {
            *nth_mut(&mut path, depth) = node;
            (depth, node) = (depth + 1, *nth(&fork.children, fork.side(name)));
        }
        let children = if name < self.span(node).lowest { [leaf, node] } else { [node, leaf] };
        node = self.forks.len() as u32;
        self.forks.push(self.fork_over(children));
        // Each fork on the path gets its new child and span, from the bottom up.
        for &parent in path.iter().take(depth).rev() {
            let children = self.forks.get(parent as usize).map_or([node; 2], |fork| {
                let mut children = fork.children;
                *nth_mut(&mut children, fork.side(name)) = node;
                children
            });
            let updated = self.fork_over(children);
            part_mut(&mut self.forks, parent as usize..parent as usize + 1).fill(updated);
            node = parent;
        }
        self.root = node;
    }

    /// Finds the lowest run of `length` consecutive unused names, and returns its first name, or 0
    /// if there is no such run. `length` must not be 0.
    pub fn unused(&self, length: u32) -> u32 {
        let mut node = self.root;
        while let Some(fork) =
            self.forks.get(node as usize).filter(|fork| fork.span.widest_gap >= length)
        {
            let [low, high] = fork.children.map(|child| self.span(child));
            let fits_low = low.widest_gap >= length;
            if !fits_low && low.gap_before(high) >= length {
                return low.highest + 1;
            }
            node = *nth(&fork.children, !fits_low);
        }
        let highest = self.span(node).highest;
        highest.checked_add(length).map_or(0, |_| highest + 1)
    }
}
