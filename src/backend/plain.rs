//! The plain forms: each draw goes to the host as it comes, a changed palette makes its whole
//! texture stale, and every command of a list is run.
//!
//! @relation(DR-FAST-OPTIONAL, scope=file)
#![allow(dead_code, reason = "a build with the fast paths uses only part of these")]

use super::{
    Device, Draws, Forms, ListCache, ListsDrawn, MeshCall, MeshDrawn, PaletteCache, VerticesRun,
};
use crate::data::{Attributes, Draw, Pixels, Vertex};
use crate::host::Host;
use crate::limits::Limits;
use crate::matrix::Vector;
use crate::memory::{Arena, Reader, nth};
use crate::state::{Area, Palette, State};
use crate::token::{PaletteFormat, Primitive, TextureFunction};
use crate::work::Meter;

pub(crate) struct Plain;

impl Forms<'_> for Plain {
    const ARE_FAST: bool = false;
    type Draws = Self;
    type Palettes = Self;
    type Lists = Self;
}

impl Draws<'_> for Plain {
    fn need(_: &Limits) -> u64 {
        0
    }

    fn new(_: &mut Arena, _: &Limits) -> Option<Self> {
        Some(Self)
    }

    fn invalidate_matrices(&mut self) {}

    /// @relation(LLR-DRAW, scope=function)
    fn begin(&mut self, device: &mut Device, mode: Primitive, state: &State) {
        device.send_matrices_of(state);
        device.begin_immediate(mode);
    }

    fn buffer_vertex(&mut self, _: Vector, _: &Attributes) -> bool {
        false
    }

    /// @relation(LLR-DRAW, scope=function)
    #[inline]
    fn vertex(&mut self, device: &mut Device, vertex: &Vertex, _: &State) {
        device.send_vertex(vertex);
    }

    /// @relation(LLR-DRAW, scope=function)
    fn material(&mut self, device: &mut Device, state: &State) {
        device.send_material_immediate(&state.material);
    }

    /// @relation(LLR-DRAW, scope=function)
    fn end(&mut self, device: &mut Device, _: &State) {
        device.end_immediate();
    }

    /// @relation(LLR-DRAW, scope=function)
    fn draw(&mut self, device: &mut Device, mode: Primitive, draw: &Draw, state: &State) {
        device.send_matrices_of(state);
        device.draw(mode, draw, &state.current);
    }

    fn hold_bitmap(&mut self, _: &mut Device, _: Pixels, _: [[f64; 2]; 2]) -> bool {
        false
    }

    fn hold_raster_move(&mut self, _: [f64; 2]) -> bool {
        false
    }

    fn flush_bitmaps(&mut self, _: &mut Device) {}

    fn delete_host_lists(&mut self, _: &mut Host) {}

    fn end_call(&mut self, _: &mut Device) {}

    fn flush(&mut self, _: &mut Device) {}
}

/// @relation(HLR-PALETTE-TEXTURE, scope=function)
pub(crate) fn expand_row(palette: &Palette, indices: &[u8], out: &mut [u8]) {
    for (texel, index) in out.as_chunks_mut().0.iter_mut().zip(indices) {
        *texel = *nth(&palette.colors, *index);
    }
}

impl PaletteCache<'_> for Plain {
    type Level = ();

    fn need(_: &Limits) -> u64 {
        0
    }

    fn new(_: &mut Arena, _: &Limits) -> Self {
        Self
    }

    fn inspect(&mut self, _: &mut Host) {}

    fn new_level(&mut self, _: [u32; 2]) {}

    fn invalidate_indices((): &mut (), _: Area) {}

    /// @relation(DR-PALETTE-FORMAT, scope=function)
    fn host_form(
        &self,
        format: PaletteFormat,
        function: TextureFunction,
    ) -> (u32, TextureFunction) {
        (format as u32, function)
    }

    fn expander(&self, palette: &Palette) -> impl Fn(&[u8], &mut [u8]) {
        |indices, out| expand_row(palette, indices, out)
    }

    fn tracks_entries((): &()) -> bool {
        false
    }

    fn each_recolored(
        (): &mut (),
        _: &[u8],
        _: [&Palette; 2],
        _: Option<Area>,
        _: &mut impl FnMut(Area),
    ) {
    }
}

impl ListCache<'_> for Plain {
    type Draws = Self;
    type Key = ();
    const NO_KEY: () = ();

    fn need(_: &Limits) -> u64 {
        0
    }

    fn new(_: &mut Arena, _: &Limits) -> Self {
        Self
    }

    fn store(&mut self, (): (), _: Reader, _: &mut Host) {}

    fn delete_host_lists(&mut self, _: &mut Host) {}

    fn starts_with_draw(&self, (): (), _: &State) -> bool {
        false
    }

    fn draw_lists(
        &self,
        _: (&mut Self, &mut Device),
        _: impl Iterator<Item = ()> + Clone,
        _: (&mut u32, &mut Meter),
        _: &State,
    ) -> Option<ListsDrawn> {
        None
    }

    fn starts_mesh(&self, (): (), _: &Reader) -> bool {
        false
    }

    fn pass_mesh(&self, (): &mut (), _: &MeshCall, _: &State) -> bool {
        false
    }

    fn draw_mesh(
        &mut self,
        _: ((), &MeshCall),
        _: (&mut Self, &mut Device),
        _: &mut Meter,
        _: &State,
    ) -> Option<MeshDrawn> {
        None
    }

    fn run_vertices(
        _: &mut Self,
        _: &mut &[[u8; 4]],
        _: u32,
        _: u32,
        _: &State,
    ) -> Option<VerticesRun> {
        None
    }
}
