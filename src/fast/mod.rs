//! The fast forms of the back end's three parts. Nothing here is needed for a right picture: a
//! context can switch them off, and a build without the `fast-paths` feature leaves them out.
//!
//! `lanes.rs` is not among these modules: it takes the place of `src/lanes.rs`.
//!
//! @relation(DR-FAST-OPTIONAL, scope=file)

mod batch;
mod bounds;
mod buffer;
mod decompose;
mod format;
mod gather;
mod glyph;
mod host_lists;
mod join;
mod kernel;
mod label;
mod label_cache;
mod list_cache;
mod mesh;
mod palette_cache;
mod raster_axis;
mod run;
mod stage;
mod tiles;
mod walk;

use crate::backend::Forms;

pub(crate) struct Fast;

impl<'m> Forms<'m> for Fast {
    const ARE_FAST: bool = true;
    type Draws = batch::Batch<'m>;
    type Palettes = palette_cache::TiledPalettes<'m>;
    type Lists = list_cache::PreparedLists<'m>;
}
