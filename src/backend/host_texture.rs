//! What the host has of a texture object, and how a paletted one is brought up to date.
//!
//! @relation(DR-PALETTE-LAZY, scope=file)

use super::device::Upload;
use super::{Device, PaletteCache};
use crate::host::Loaded;
use crate::limits::MAX_LEVELS;
use crate::memory::after;
use crate::state::{Area, Palette, Sampler, Texture, level_size};
use crate::token::{Format, PaletteFormat, TextureFunction};
use crate::work;

#[derive(Default)]
pub(super) struct HostLevel<C> {
    /// Whether the host is known to have storage for it, in the right format.
    pub has_storage: bool,
    /// Where the host's texels no longer follow from the indices and the palette.
    pub stale: Option<Area>,
    /// The palette cache's own.
    pub cache: C,
}

/// How a draw samples a paletted texture.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sampling {
    pub format: PaletteFormat,
    pub function: TextureFunction,
    /// How many levels.
    pub levels: u8,
}

pub(super) struct HostTexture<'m, P: PaletteCache<'m>> {
    /// The host's name for it: 0 until the host first needs it.
    pub name: u32,
    /// `None` if it is not known.
    pub sampler: Option<Sampler>,
    pub levels: [HostLevel<P::Level>; MAX_LEVELS],
    /// The palette from which the host's texels were made, and their internal format.
    expanded: Palette,
    internal: u32,
    /// That of the last draw, if the texture is paletted and the host has those texels.
    last_sampling: Option<Sampling>,
}

impl<'m, P: PaletteCache<'m>> HostTexture<'m, P> {
    /// @relation(HLR-QUERY-INITIAL, scope=function)
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            name: 0,
            sampler: Some(Sampler::INITIAL),
            levels: Default::default(),
            expanded: Palette::INITIAL,
            internal: Format::Rgba as u32,
            last_sampling: None,
        }
    }

    /// The next draw that samples it sends all that the layer keeps a copy of: the sampler, and the
    /// texels if it is paletted.
    ///
    /// @relation(DR-HOST-RECOVERY, scope=function)
    pub fn forget_state(&mut self) {
        (self.sampler, self.last_sampling) = (None, None);
        self.levels.iter_mut().for_each(|level| level.has_storage = false);
    }

    /// Notes a draw of a paletted texture, and gives the most work that expanding it can be. That
    /// does not depend on the form of the palette cache.
    ///
    /// @relation(DR-LIMIT-WORK, scope=function)
    #[inline(never)]
    pub fn note_sampling(
        &mut self,
        texture: &Texture,
        palette: &Palette,
        sampling: Sampling,
    ) -> u32 {
        let is_all_stale = self.last_sampling.replace(sampling) != Some(sampling)
            || palette.colors != self.expanded.colors;
        let levels = self.levels.iter().take(sampling.levels.into()).zip(0..);
        let areas = levels.filter_map(|(level, number)| match is_all_stale {
            true => Some(Area::full(level_size(texture.base_size(), number))),
            false => level.stale,
        });
        areas.map(work::of_texels).sum()
    }

    /// Whether any of the first `levels` may differ from what its indices and the palette give.
    pub fn is_stale(&self, palette: &Palette, internal: u32, levels: usize) -> bool {
        self.levels.iter().take(levels).any(|level| level.stale.is_some() || !level.has_storage)
            || internal != self.internal
            || palette.colors != self.expanded.colors
    }

    /// Brings the first `sampled` levels up to date. The host has the texture bound.
    ///
    /// @relation(HLR-PALETTE-TEXTURE, DR-PALETTE-FORMAT, scope=function)
    #[inline(never)]
    pub fn expand(
        &mut self,
        (device, cache): (&mut Device, &P),
        (texture, palette): (&Texture, &Palette),
        internal: u32,
        sampled: usize,
    ) -> Loaded {
        let is_recolored = palette.colors != self.expanded.colors;
        let mut outcome = Ok(());
        for ((level, source), number) in self.levels.iter_mut().zip(&texture.levels).zip(0..) {
            let size = level_size(texture.base_size(), number);
            // After a failure the remaining levels wait, as those do that are not sampled.
            let is_sampled = (number as usize) < sampled && outcome.is_ok();
            level.has_storage &= internal == self.internal;
            let finds_changes = is_sampled && P::tracks_entries(&level.cache);
            if (is_recolored && !finds_changes) || !level.has_storage {
                level.stale = Some(Area::full(size));
            }
            if is_sampled {
                let formats = (internal, Format::Rgba);
                let upload = Upload::new(&device.host, number, size, formats, !level.has_storage);
                let palettes = [&self.expanded, palette];
                outcome = expand_level(device, cache, upload, level, source.indices, palettes);
            }
        }
        (self.expanded, self.internal) = (*palette, internal);
        outcome
    }
}

/// `palettes` are the one that the host's texels were made from, and the present one.
///
/// @relation(DR-HOST-ERROR, scope=function)
fn expand_level<'m, P: PaletteCache<'m>>(
    device: &mut Device,
    cache: &P,
    upload: Upload,
    level: &mut HostLevel<P::Level>,
    indices: &[u8],
    palettes: [&Palette; 2],
) -> Loaded {
    let (expand, stale) = (cache.expander(palettes[1]), level.stale.take());
    let outcome = device.host.attempt(|host| {
        let mut send = |area: Area| {
            upload.send(host, device.scratch, area, |row, out| {
                let first = (area.bottom + row) * upload.size[0] + area.left;
                expand(after(indices, first as usize), out);
            });
        };
        stale.into_iter().for_each(&mut send);
        P::each_recolored(&mut level.cache, indices, palettes, stale, &mut send);
    });
    level.has_storage = outcome.is_ok();
    level.stale = outcome.is_err().then_some(Area::full(upload.size));
    outcome
}
