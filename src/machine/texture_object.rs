//! Texture objects, and the pools that they and their indices come from.
//!
//! @relation(LLR-TEXTURE-STORE, scope=file)

use super::Palette;
use super::work::Sampling;
use crate::diagnostic::{Outcome, Rule};
#[cfg(feature = "fast-paths")]
use crate::fast::Tiles;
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
    pub fn whole([right, top]: [u32; 2]) -> Self {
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
    const INITIAL: Self = Self {
        min: MinFilter::NearestMipmapLinear,
        mag: MagFilter::Linear,
        wrap: [Wrap::Repeat; 2],
    };
}

#[derive(Default)]
pub(crate) struct Level<'m> {
    /// Whether the program has given it an image.
    pub defined: bool,
    /// Whether the host is known to have storage for it, in the right format.
    pub on_host: bool,
    /// Where the host's texels no longer follow from `indices` and the palette.
    pub stale: Option<Area>,
    /// Empty unless the texture is paletted.
    pub indices: &'m mut [u8],
    #[cfg(feature = "fast-paths")]
    pub tiles: Tiles<'m>,
}

pub(crate) struct Texture<'m> {
    pub name: u32,
    /// 0 until the host first needs it.
    pub host_name: u32,
    pub sampler: Sampler,
    /// None if it is not known.
    pub host_sampler: Option<Sampler>,
    /// The format and the size of level 0, from the first image on. While every image has a side of
    /// 1, that side of level 0 is open, and this holds the longest that it can be.
    pub fixed: Option<(Format, [u32; 2])>,
    pub levels: [Level<'m>; MAX_LEVELS],
    pub palette: Palette,
    /// The palette from which the host's texels were made.
    pub expanded: Palette,
    /// The internal format of those texels.
    pub host_format: u32,
    /// How a draw last sampled it, if it is paletted and the host has those texels.
    pub last_sampling: Option<Sampling>,
}

/// The size of a level, given that of level 0.
pub(crate) fn level_size(base: [u32; 2], level: u32) -> [u32; 2] {
    base.map(|side| (side >> level).max(1))
}

impl Texture<'_> {
    /// @relation(HLR-QUERY-INITIAL, scope=function)
    #[inline(always)]
    pub(super) fn new(name: u32) -> Self {
        Self {
            name,
            host_name: 0,
            sampler: Sampler::INITIAL,
            host_sampler: Some(Sampler::INITIAL),
            fixed: None,
            levels: Default::default(),
            palette: Palette::INITIAL,
            expanded: Palette::INITIAL,
            host_format: Format::Rgba as u32,
            last_sampling: None,
        }
    }

    /// @relation(HLR-PALETTE-TEXTURE, scope=function)
    pub fn is_paletted(&self) -> bool {
        matches!(self.fixed, Some((Format::ColorIndex, _)))
    }

    /// The next draw that samples it sends all that the layer keeps a copy of: the sampler, and the
    /// texels if it is paletted.
    ///
    /// @relation(DR-HOST-RECOVERY, scope=function)
    pub fn forget_host_state(&mut self) {
        (self.host_sampler, self.last_sampling) = (None, None);
        self.levels.iter_mut().for_each(|level| level.on_host = false);
    }

    /// The size that level 0 has once this image is added, if the earlier images allow it.
    ///
    /// @relation(HLR-TEX-FIXED, DR-TEX-SIZE, scope=function)
    pub fn base_size_with(&self, level: u32, format: Format, size: [u32; 2]) -> Outcome<[u32; 2]> {
        let (fixed, mut base) = self.fixed.unwrap_or((format, size.map(|side| side << level)));
        Rule::FormatFixed.by2(format as u32, fixed as u32).unless(format == fixed)?;
        let largest_level = self.levels.iter().take_while(|level| !level.defined).count();
        for (base, side) in base.iter_mut().zip(size) {
            let (longest, is_open) = ((*base >> level).max(1), *base >> largest_level <= 1);
            let fits = if is_open { side <= longest } else { side == longest };
            Rule::SizeFixed.by2(side, longest).unless(fits)?;
            *base = (side << level).min(*base);
        }
        Ok(base)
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

pub(crate) struct Textures<'m> {
    /// Texture 0, at place 0. The others follow from place 1.
    first: &'m mut Texture<'m>,
    others: Stack<'m, Texture<'m>>,
    places: Names<'m, u32>,
    pub shared_palette: &'m mut Palette,
    /// Never given back: SC deletes no texture and changes no size.
    pub indices: Arena<'m>,
    #[cfg(feature = "fast-paths")]
    pub tiles: Arena<'m>,
}

impl<'m> Textures<'m> {
    pub fn need(limits: &Limits) -> u64 {
        let need = Arena::need::<Texture>(1)
            + Arena::need::<Texture>(limits.count(Limit::Textures))
            + Names::<u32>::need(limits.count(Limit::Textures))
            + Arena::need::<Palette>(1)
            + u64::from(limits.get(Limit::IndexMemory));
        #[cfg(feature = "fast-paths")]
        let need = need + Tiles::pool_bytes(limits) as u64;
        need
    }

    pub fn new(
        arena: &mut Arena<'m>,
        limits: &Limits,
        first: &'m mut Texture<'m>,
        shared_palette: &'m mut Palette,
    ) -> Self {
        Self {
            first,
            others: arena.stack(limits.count(Limit::Textures)),
            places: Names::new(arena, limits.count(Limit::Textures)),
            shared_palette,
            indices: arena.pool(limits.count(Limit::IndexMemory)),
            #[cfg(feature = "fast-paths")]
            tiles: arena.pool(Tiles::pool_bytes(limits)),
        }
    }

    pub fn count(&self) -> u32 {
        self.places.count()
    }

    #[inline]
    pub fn at(&mut self, place: u32) -> &mut Texture<'m> {
        self.with_shared_palette(place).0
    }

    #[inline]
    pub fn with_shared_palette(&mut self, place: u32) -> (&mut Texture<'m>, &mut Palette) {
        let other = self.others.get_mut((place as usize).wrapping_sub(1));
        (other.unwrap_or(self.first), self.shared_palette)
    }

    pub fn all(&mut self) -> impl Iterator<Item = &mut Texture<'m>> {
        core::iter::once(&mut *self.first).chain(self.others.iter_mut())
    }

    /// @relation(DR-LIMIT-TEXTURES, scope=function)
    pub fn check_room(&self, count: u32) -> Outcome {
        let limit = self.others.capacity() as u32;
        Rule::TextureLimit.by2(count, limit).unless(count <= self.places.room())
    }

    /// The place of a name's texture, which is made if the name is new.
    ///
    /// @relation(HLR-TEX-OBJECT, scope=function)
    #[inline]
    pub fn place_of(&mut self, name: u32) -> Outcome<u32> {
        match self.places.get(name) {
            Some(place) => Ok(*place),
            None if name == 0 => Ok(0),
            None => self.check_room(1).map(|()| self.create(name)),
        }
    }

    /// Makes a texture with a name of its own. The caller has checked that there is room.
    ///
    /// @relation(HLR-TEX-NAMES, scope=function)
    pub fn generate(&mut self) -> u32 {
        let name = self.places.unused(1);
        self.create(name);
        name
    }

    #[inline(never)]
    fn create(&mut self, name: u32) -> u32 {
        self.others.push_with(|| Texture::new(name));
        let place = self.others.len() as u32;
        self.places.entry(name, place);
        place
    }
}
