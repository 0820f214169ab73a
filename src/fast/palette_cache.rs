//! The fast form of the palette cache. It sends only the tiles that use a changed entry, expands them
//! with a vector kernel, and asks for the internal format that the host takes quickest.
//!
//! @relation(DR-FAST-TILES, DR-FAST-KERNEL, DR-FAST-FORMAT, scope=file)

use super::format::SameAsRgba;
use super::kernel::Kernel;
use super::tiles::Tiles;
use crate::backend::PaletteCache;
use crate::host::Host;
use crate::limits::{Limit, Limits};
use crate::memory::Arena;
use crate::state::{Area, Palette};
use crate::token::{PaletteFormat, TextureFunction};

pub(crate) struct TiledPalettes<'m> {
    /// For the tiles of every level. It is empty when the fast paths are off.
    pool: Arena<'m>,
    kernel: Kernel,
    same_as_rgba: SameAsRgba,
    is_enabled: bool,
}

impl<'m> PaletteCache<'m> for TiledPalettes<'m> {
    type Level = Tiles<'m>;

    fn need(limits: &Limits) -> u64 {
        Tiles::pool_bytes(limits) as u64
    }

    fn new(arena: &mut Arena<'m>, limits: &Limits) -> Self {
        Self {
            pool: arena.pool(Tiles::pool_bytes(limits)),
            kernel: Kernel::choose(limits),
            same_as_rgba: SameAsRgba::default(),
            is_enabled: limits.is_on(Limit::FastPaths),
        }
    }

    fn inspect(&mut self, host: &mut Host) {
        if self.is_enabled {
            self.same_as_rgba = SameAsRgba::ask(host);
        }
    }

    fn new_level(&mut self, size: [u32; 2]) -> Tiles<'m> {
        Tiles::new(&mut self.pool, size)
    }

    fn invalidate_indices(tiles: &mut Tiles<'m>, area: Area) {
        tiles.forget(area);
    }

    fn host_form(
        &self,
        format: PaletteFormat,
        function: TextureFunction,
    ) -> (u32, TextureFunction) {
        self.same_as_rgba.quickest_form(format, function)
    }

    #[inline]
    fn expander(&self, palette: &Palette) -> impl Fn(&[u8], &mut [u8]) {
        self.kernel.prepare(palette)
    }

    fn tracks_entries(tiles: &Tiles<'m>) -> bool {
        tiles.exist()
    }

    fn each_recolored(
        tiles: &mut Tiles<'m>,
        indices: &[u8],
        palettes: [&Palette; 2],
        sent: Option<Area>,
        send: &mut impl FnMut(Area),
    ) {
        tiles.each_recolored(indices, palettes, sent, send);
    }
}
