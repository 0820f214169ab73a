//! The values of a vertex, each of which can have an array.
//!
//! @relation(LLR-ARRAY-DATA, scope=file)

use crate::limits::MAX_UNITS;

/// The index of each vertex attribute in a set of arrays.
pub(crate) mod slot {
    pub const POSITION: usize = 0;
    pub const COLOR: usize = 1;
    pub const NORMAL: usize = 2;
    /// Unit 0; the other units follow.
    pub const TEX_COORD: usize = 3;

    pub fn token(slot: usize) -> u32 {
        use crate::token::gl;
        match slot {
            POSITION => gl::VERTEX_ARRAY,
            COLOR => gl::COLOR_ARRAY,
            NORMAL => gl::NORMAL_ARRAY,
            _ => gl::TEXTURE_COORD_ARRAY,
        }
    }
}
pub(crate) const SLOTS: usize = slot::TEX_COORD + MAX_UNITS;

/// A set of slots.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Slots(u32);

impl Slots {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << SLOTS) - 1);

    #[inline(always)]
    pub fn new(members: [bool; SLOTS]) -> Self {
        Self(members.into_iter().rev().fold(0, |bits, member| bits << 1 | u32::from(member)))
    }

    #[inline(always)]
    pub fn of(slot: usize) -> Self {
        Self(1u32.wrapping_shl(slot as u32))
    }

    #[inline(always)]
    pub fn has(self, slot: usize) -> bool {
        self.0 & Self::of(slot).0 != 0
    }

    #[inline(always)]
    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// The slots that it lacks.
    #[inline(always)]
    pub fn others(self) -> Self {
        Self::ALL.without(self)
    }

    /// The position's, if there is none.
    #[inline(always)]
    pub fn highest(self) -> usize {
        self.0.checked_ilog2().unwrap_or(0) as usize
    }

    /// From the lowest up.
    #[inline(always)]
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        core::iter::from_fn(move || {
            let lowest = (self.0 != 0).then_some(self.0.trailing_zeros() as usize);
            self.0 &= self.0.wrapping_sub(1);
            lowest
        })
    }
}
