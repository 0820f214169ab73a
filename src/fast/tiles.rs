//! For each tile of a paletted level, the set of indices that it uses. When a palette changes,
//! only the tiles that use a changed entry are sent again.
//!
//! @relation(DR-FAST-TILES, scope=file)

use crate::limits::{Limit, Limits};
use crate::memory::{Arena, after, nth_mut};
use crate::state::{Area, Palette};

/// A tile's side, in texels. It has the same area in a level that is narrower or lower.
const SIDE: u32 = 32;
const TEXELS: u32 = SIDE * SIDE;
/// A chain of levels has at most this many that are smaller than a tile, 1 by 1 levels included.
const SMALL_LEVELS: usize = crate::limits::MAX_LEVELS;

/// A bit for each index. A tile uses at least one, so the empty set means "not counted yet".
#[derive(Clone, Copy, PartialEq)]
struct Set([u32; 8]);

impl Set {
    const EMPTY: Self = Self([0; 8]);

    fn of(members: impl Iterator<Item = bool>) -> Self {
        let mut set = Self::EMPTY;
        for (index, member) in members.enumerate() {
            *nth_mut(&mut set.0, index / 32) |= u32::from(member) << (index % 32);
        }
        set
    }

    #[inline(never)]
    fn used_in(indices: &[u8], width: u32, area: Area) -> Self {
        // A flag for each index is written without being read, so no texel waits for the last.
        let mut used = [false; 256];
        for y in area.bottom..area.top {
            let row = after(indices, (y * width + area.left) as usize);
            for index in row.iter().take((area.right - area.left) as usize) {
                *nth_mut(&mut used, *index) = true;
            }
        }
        Self::of(used.iter().copied())
    }

    fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).fold(0, |common, (a, b)| common | (a & b)) != 0
    }
}

#[derive(Default)]
pub(crate) struct Tiles<'m> {
    /// Row by row. Empty when the fast paths are off.
    sets: &'m mut [Set],
    /// log2 of a tile's width, of its height, and of the number of tiles in a row.
    shifts: [u8; 3],
}

impl<'m> Tiles<'m> {
    /// Enough for any textures that fit the other limits.
    pub fn pool_bytes(limits: &Limits) -> usize {
        let index_bytes = limits.count(Limit::IndexMemory);
        let small = ((limits.count(Limit::Textures) + 1) * SMALL_LEVELS).min(index_bytes);
        let sets = index_bytes / TEXELS as usize + small;
        Arena::need::<Set>(sets) as usize * limits.count(Limit::FastPaths)
    }

    pub fn new(pool: &mut Arena<'m>, size: [u32; 2]) -> Self {
        let [width, height] = size.map(u32::trailing_zeros);
        let (side, area) = (SIDE.ilog2(), TEXELS.ilog2());
        let across = width.min(area - height.min(side));
        let up = height.min(area - across);
        let count = 1 << (width - across + height - up);
        let shifts = [across, up, width - across].map(|shift| shift as u8);
        Self { sets: pool.filled(count, Set::EMPTY), shifts }
    }

    pub fn exist(&self) -> bool {
        !self.sets.is_empty()
    }

    /// The indices in `area` have changed. They are counted again when a palette next changes, so
    /// a map that scrolls under a steady palette never pays for it.
    pub fn forget(&mut self, area: Area) {
        let [across, up, row] = self.shifts;
        for y in area.bottom >> up..=(area.top - 1) >> up {
            let columns = area.left >> across..=(area.right - 1) >> across;
            let sets = self.sets.iter_mut().skip(((y << row) + columns.start()) as usize);
            sets.zip(columns).for_each(|(set, _)| *set = Set::EMPTY);
        }
    }

    /// Calls `send` with areas that cover each texel whose colour differs between the palettes,
    /// apart from the tiles that lie within `sent`. Neighbouring tiles go together.
    pub fn each_recolored(
        &mut self,
        indices: &[u8],
        [old, new]: [&Palette; 2],
        sent: Option<Area>,
        send: &mut impl FnMut(Area),
    ) {
        let changed = Set::of(old.colors.iter().zip(&new.colors).map(|(old, new)| old != new));
        if changed == Set::EMPTY {
            return;
        }
        let all_changed = changed == Set([u32::MAX; 8]);
        let [across, up, row] = self.shifts;
        let mut runs = Runs { row: None, block: None, send };
        for (set, number) in self.sets.iter_mut().zip(0_u32..) {
            let (x, y) = (number & ((1 << row) - 1), number >> row);
            let (left, right) = (x << across, (x + 1) << across);
            let tile = Area { left, bottom: y << up, right, top: (y + 1) << up };
            if sent.is_some_and(|sent| sent.union(tile) == sent) {
                continue;
            }
            if !all_changed && *set == Set::EMPTY {
                *set = Set::used_in(indices, 1 << (across + row), tile);
            }
            if all_changed || set.meets(&changed) {
                runs.add(tile);
            }
        }
        runs.end_row();
        runs.block.into_iter().for_each(runs.send);
    }
}

/// Joins tiles that follow each other in a row, then rows that lie exactly one on the other.
struct Runs<'a, F> {
    row: Option<Area>,
    block: Option<Area>,
    send: &'a mut F,
}

impl<F: FnMut(Area)> Runs<'_, F> {
    fn add(&mut self, tile: Area) {
        match &mut self.row {
            Some(row) if (row.right, row.top) == (tile.left, tile.top) => row.right = tile.right,
            _ => {
                self.end_row();
                self.row = Some(tile);
            }
        }
    }

    fn end_row(&mut self) {
        let Some(row) = self.row.take() else { return };
        match &mut self.block {
            Some(block)
                if (block.left, block.right, block.top) == (row.left, row.right, row.bottom) =>
            {
                block.top = row.top;
            }
            block => block.replace(row).into_iter().for_each(&mut *self.send),
        }
    }
}
