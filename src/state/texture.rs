//! Texture objects, and the pools that they and their indices come from.
//!
//! @relation(LLR-TEXTURE-STORE, scope=file)

use super::Palette;
use crate::limits::{Limit, Limits, MAX_LEVELS};
use crate::memory::{Arena, Names, Stack};
use crate::token::{Format, MagFilter, MinFilter, Wrap};

/// Part of a level: from `left` and `bottom` up to but not including `right` and `top`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Area {
    pub left: u32,
    pub bottom: u32,
    pub right: u32,
    pub top: u32,
}

impl Area {
    pub fn full([right, top]: [u32; 2]) -> Self {
        Self { left: 0, bottom: 0, right, top }
    }

    /// The least area that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            bottom: self.bottom.min(other.bottom),
            right: self.right.max(other.right),
            top: self.top.max(other.top),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Sampler {
    pub min: MinFilter,
    pub mag: MagFilter,
    pub wrap: [Wrap; 2],
}

impl Sampler {
    pub const INITIAL: Self = Self {
        min: MinFilter::NearestMipmapLinear,
        mag: MagFilter::Linear,
        wrap: [Wrap::Repeat; 2],
    };
}

#[derive(Default)]
pub(crate) struct Level<'m> {
    /// Whether the program has given it an image.
    pub defined: bool,
    /// Empty unless the texture is paletted.
    pub indices: &'m mut [u8],
}

pub(crate) struct Texture<'m> {
    pub name: u32,
    pub sampler: Sampler,
    /// The format and the size of level 0, from the first image on. While every image has a side of
    /// 1, that side of level 0 is open, and this holds the longest that it can be.
    pub fixed: Option<(Format, [u32; 2])>,
    pub levels: [Level<'m>; MAX_LEVELS],
    pub palette: Palette,
}

/// The size of a level, given that of level 0.
pub(crate) fn level_size(base: [u32; 2], level: u32) -> [u32; 2] {
    base.map(|side| (side >> level).max(1))
}

impl Texture<'_> {
    /// @relation(HLR-QUERY-INITIAL, scope=function)
    #[inline(always)]
    pub fn new(name: u32) -> Self {
        let (sampler, palette) = (Sampler::INITIAL, Palette::INITIAL);
        Self { name, sampler, fixed: None, levels: Default::default(), palette }
    }

    /// @relation(HLR-PALETTE-TEXTURE, scope=function)
    pub fn is_paletted(&self) -> bool {
        matches!(self.fixed, Some((Format::ColorIndex, _)))
    }

    /// The size of level 0, or 1 by 1 if there is no image.
    pub fn base_size(&self) -> [u32; 2] {
        self.fixed.map_or([1; 2], |(_, base)| base)
    }

    /// How many levels the filter samples. 0 if one is missing: the unit then does nothing.
    ///
    /// @relation(HLR-TEX-COMPLETE, scope=function)
    pub fn sampled_levels(&self) -> usize {
        let Some((_, [width, height])) = self.fixed else { return 0 };
        let count = match self.sampler.min {
            MinFilter::Nearest | MinFilter::Linear => 1,
            _ => (u32::BITS - width.max(height).leading_zeros()) as usize,
        };
        if self.levels.iter().take(count).all(|level| level.defined) { count } else { 0 }
    }
}

/// A value for each texture object. Texture 0 has index 0, and the others follow in the order in
/// which they were made.
pub(crate) struct PerTexture<'m, T> {
    default: &'m mut T,
    named: Stack<'m, T>,
}

impl<'m, T> PerTexture<'m, T> {
    pub fn need(limits: &Limits) -> u64 {
        Arena::need::<T>(1) + Arena::need::<T>(limits.count(Limit::Textures))
    }

    /// `None` if the arena is smaller than [`Self::need`].
    #[inline(never)]
    pub fn new(arena: &mut Arena<'m>, limits: &Limits, make: impl FnOnce() -> T) -> Option<Self> {
        let named = arena.stack(limits.count(Limit::Textures));
        arena.place(make).map(|default| Self { default, named })
    }

    #[inline]
    pub fn get(&self, index: u32) -> &T {
        self.named.get((index as usize).wrapping_sub(1)).unwrap_or(self.default)
    }

    #[inline]
    pub fn get_mut(&mut self, index: u32) -> &mut T {
        self.named.get_mut((index as usize).wrapping_sub(1)).unwrap_or(self.default)
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        core::iter::once(&mut *self.default).chain(self.named.iter_mut())
    }

    /// Adds one, for which the caller has checked that there is room, and gives its index.
    #[inline(never)]
    pub fn push(&mut self, make: impl FnOnce() -> T) -> u32 {
        self.named.push_with(make);
        self.named.len() as u32
    }
}

pub(crate) struct Textures<'m> {
    pub objects: PerTexture<'m, Texture<'m>>,
    /// The index of the object that each name other than 0 has.
    pub names: Names<'m, u32>,
    pub shared_palette: &'m mut Palette,
    /// For the colour indices of paletted levels. Nothing is ever given back: SC deletes no texture
    /// and changes no size.
    pub index_pool: Arena<'m>,
}

impl<'m> Textures<'m> {
    pub fn need(limits: &Limits) -> u64 {
        PerTexture::<Texture>::need(limits)
            + Names::<u32>::need(limits.count(Limit::Textures))
            + Arena::need::<Palette>(1)
            + u64::from(limits.get(Limit::IndexMemory))
    }

    /// `None` if the arena is smaller than [`Self::need`].
    #[inline(never)]
    pub fn new(arena: &mut Arena<'m>, limits: &Limits) -> Option<Self> {
        let objects = PerTexture::new(arena, limits, || Texture::new(0));
        objects.zip(arena.place(|| Palette::INITIAL)).map(|(objects, shared_palette)| Self {
            objects,
            names: Names::new(arena, limits.count(Limit::Textures)),
            shared_palette,
            index_pool: arena.pool(limits.count(Limit::IndexMemory)),
        })
    }
}
