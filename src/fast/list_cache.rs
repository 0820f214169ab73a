//! The fast form of the list cache. It keeps each list that is a glyph in its prepared form, and
//! reads runs of vertices straight into the batch. The list itself stays, for any state in which a
//! glyph would not draw the same.
//!
//! @relation(DR-FAST-GLYPHS, scope=file)

use super::batch::Batch;
use super::glyph::{Glyph, kind};
use super::join::host_transforms;
use crate::backend::{Device, ListCache, ListsDrawn, VerticesRun};
use crate::limits::{Limit, Limits};
use crate::memory::blocks::BLOCK_BYTES;
use crate::memory::{Arena, Reader, Stack, part_mut};
use crate::state::State;
use crate::token::MatrixMode;
use crate::work::Meter;

/// A list's key is its index here. It keeps that for good, so nothing is ever freed.
pub(crate) struct Glyphs<'m>(Stack<'m, Option<Glyph>>);

impl Glyphs<'_> {
    /// A glyph's list takes at least a block.
    fn capacity(limits: &Limits) -> usize {
        let most = limits.count(Limit::Lists).min(limits.count(Limit::ListMemory) / BLOCK_BYTES);
        most * limits.count(Limit::FastPaths)
    }

    #[inline]
    fn get(&self, key: u32) -> Option<&Glyph> {
        self.0.get(key as usize)?.as_ref()
    }
}

impl<'m> ListCache<'m> for Glyphs<'m> {
    type Draws = Batch<'m>;
    type Key = u32;
    const NO_KEY: u32 = u32::MAX;

    fn need(limits: &Limits) -> u64 {
        Arena::need::<Option<Glyph>>(Self::capacity(limits))
    }

    fn new(arena: &mut Arena<'m>, limits: &Limits) -> Self {
        Self(arena.stack(Self::capacity(limits)))
    }

    fn store(&mut self, key: u32, list: Reader) -> u32 {
        let glyph = Glyph::read(list);
        if let Some(old) = self.0.get_mut(key as usize) {
            *old = glyph;
            return key;
        }
        let added = glyph.is_some() && self.0.push(glyph);
        if added { self.0.len() as u32 - 1 } else { Self::NO_KEY }
    }

    /// A space draws nothing, so it must cause no texture to be sent.
    #[inline(always)]
    fn starts_with_draw(&self, key: u32, state: &State) -> bool {
        self.get(key).is_some_and(|glyph| glyph.class.is_some())
            && !state.inside_begin_end
            && state.matrix_mode == MatrixMode::Modelview
    }

    /// @relation(HLR-INVARIANCE, scope=function)
    #[inline(always)]
    fn draw_lists(
        &self,
        (batch, device): (&mut Batch<'m>, &mut Device),
        lists: impl Iterator<Item = u32> + Clone,
        allowance: (&mut u32, &mut Meter),
        state: &State,
    ) -> Option<ListsDrawn> {
        let glyphs = lists.map_while(|key| self.get(key));
        let class = glyphs.clone().next().and_then(|first| first.class);
        let class = class.filter(|_| !host_transforms(device))?;
        let polylines = if device.sent.stipples_lines() { 0 } else { kind::POLYLINES };
        batch.prepare_for(device, class, state);
        let first = batch.joined;
        let drawn = batch.join_glyphs(glyphs, kind::of(class) | polylines, allowance, state);
        part_mut(&mut batch.buffer.colors, first..batch.joined).fill(state.current.color);
        if device.sent.is_textured() {
            part_mut(&mut batch.buffer.tex_coords, first..batch.joined)
                .fill(state.current.tex_coords);
        }
        Some(drawn)
    }

    #[inline(always)]
    fn run_vertices(
        batch: &mut Batch<'m>,
        words: &mut &[[u8; 4]],
        most: u32,
        units: u32,
        state: &State,
    ) -> Option<VerticesRun> {
        batch.run_vertices(words, most, units, state)
    }
}
