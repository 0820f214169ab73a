//! The fast form of the list cache. It keeps each list that is a glyph in its prepared form, keeps the
//! measures of the meshes in any other, and reads runs of vertices straight into the batch. The list
//! itself stays, for any state in which these would not draw the same.
//!
//! @relation(DR-FAST-GLYPHS, DR-FAST-MESHES, scope=file)

use super::batch::Batch;
use super::glyph::{Glyph, kind};
use super::host_lists::HostLists;
use super::join::host_transforms;
use super::mesh::Mesh;
use super::walk::copy_values;
use crate::backend::{Device, ListCache, ListsDrawn, MeshCall, MeshDrawn, VerticesRun};
use crate::host::Host;
use crate::limits::{Limit, Limits};
use crate::memory::blocks::BLOCK_BYTES;
use crate::memory::{Arena, Reader, Stack, part_mut};
use crate::state::State;
use crate::token::MatrixMode;
use crate::work::Meter;

const NO_KEY: u32 = u32::MAX;
/// The key of a list that has been defined, and has no entry.
const UNPREPARED: u32 = NO_KEY - 1;

#[expect(clippy::large_enum_variant, reason = "any entry may have to hold a glyph")]
enum Entry {
    Free {
        next: u32,
    },
    Glyph(Glyph),
    /// `next` is the list's next mesh.
    Mesh {
        mesh: Mesh,
        on_host: HostLists,
        next: u32,
    },
}

static_assertions::const_assert_eq!(size_of::<Entry>(), size_of::<Glyph>().next_multiple_of(16));

/// A key is an index in `entries`. A list's key is that of its glyph, or of its first mesh.
pub(crate) struct PreparedLists<'m> {
    entries: Stack<'m, Entry>,
    /// The first entry that has been used and is free again.
    free: u32,
}

impl PreparedLists<'_> {
    /// There is room for every list to be a glyph, which takes at least a block.
    fn capacity(limits: &Limits) -> usize {
        let most = limits.count(Limit::Lists).min(limits.count(Limit::ListMemory) / BLOCK_BYTES);
        most * limits.count(Limit::FastPaths)
    }

    #[inline]
    fn glyph(&self, key: u32) -> Option<&Glyph> {
        match self.entries.get(key as usize)? {
            Entry::Glyph(glyph) => Some(glyph),
            _ => None,
        }
    }

    /// With the key of the list's next one.
    #[inline]
    fn mesh(&self, key: u32) -> Option<(&Mesh, u32)> {
        match self.entries.get(key as usize)? {
            Entry::Mesh { mesh, next, .. } => Some((mesh, *next)),
            _ => None,
        }
    }

    /// Gives the new entry's key, or [`NO_KEY`] if there is no room.
    #[inline(always)]
    fn add(&mut self, make: impl FnOnce() -> Entry) -> u32 {
        let key = self.free;
        if let Some(entry) = self.entries.get_mut(key as usize) {
            (self.free, *entry) = (entry.next(), make());
            return key;
        }
        if self.entries.push_with(make) { self.entries.len() as u32 - 1 } else { NO_KEY }
    }

    /// Frees a list's entries, and deletes what the host has of it.
    ///
    /// @relation(DR-LIMIT-HOST-LISTS, scope=function)
    #[inline(never)]
    fn release(&mut self, mut key: u32, host: &mut Host) {
        while let Some(entry) = self.entries.get_mut(key as usize) {
            if let Entry::Mesh { on_host, .. } = entry {
                on_host.delete(host);
            }
            let next = entry.next();
            *entry = Entry::Free { next: self.free };
            (self.free, key) = (key, next);
        }
    }

    #[inline(never)]
    fn add_glyph(&mut self, list: Reader) -> Option<u32> {
        Glyph::read(list).map(|glyph| self.add(|| Entry::Glyph(glyph)))
    }

    /// Gives the key of the first. Those for which there is no room are run like any other commands.
    #[inline(never)]
    fn add_meshes(&mut self, mut list: Reader, is_redefined: bool) -> u32 {
        let (mut first, mut last) = (NO_KEY, NO_KEY);
        while let Some(mesh) = Mesh::find(&mut list) {
            let key = self.add(|| Entry::Mesh {
                mesh,
                on_host: HostLists::new(is_redefined),
                next: NO_KEY,
            });
            match self.entries.get_mut(last as usize) {
                Some(Entry::Mesh { next, .. }) => *next = key,
                _ => first = key,
            }
            if key == NO_KEY {
                break;
            }
            last = key;
        }
        first
    }
}

impl Entry {
    fn next(&self) -> u32 {
        match self {
            Self::Free { next } | Self::Mesh { next, .. } => *next,
            Self::Glyph(_) => NO_KEY,
        }
    }
}

impl<'m> ListCache<'m> for PreparedLists<'m> {
    type Draws = Batch<'m>;
    type Key = u32;
    const NO_KEY: u32 = NO_KEY;

    fn need(limits: &Limits) -> u64 {
        Arena::need::<Entry>(Self::capacity(limits))
    }

    fn new(arena: &mut Arena<'m>, limits: &Limits) -> Self {
        Self { entries: arena.stack(Self::capacity(limits)), free: NO_KEY }
    }

    fn store(&mut self, key: u32, list: Reader, host: &mut Host) -> u32 {
        self.release(key, host);
        if self.entries.capacity() == 0 {
            return NO_KEY;
        }
        let first = self.add_glyph(list).unwrap_or_else(|| self.add_meshes(list, key != NO_KEY));
        first.min(UNPREPARED)
    }

    /// @relation(DR-CONTEXT-DESTROY, scope=function)
    fn delete_host_lists(&mut self, host: &mut Host) {
        for entry in self.entries.iter_mut() {
            if let Entry::Mesh { on_host, .. } = entry {
                on_host.delete(host);
            }
        }
    }

    /// A space draws nothing, so it must cause no texture to be sent.
    #[inline(always)]
    fn starts_with_draw(&self, key: u32, state: &State) -> bool {
        self.glyph(key).is_some_and(|glyph| glyph.class.is_some())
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
        let glyphs = lists.map_while(|key| self.glyph(key));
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
    fn starts_mesh(&self, cursor: u32, from: &Reader) -> bool {
        self.mesh(cursor).is_some_and(|(mesh, _)| mesh.start == from.position())
    }

    /// @relation(DR-LIMIT-COMMANDS, scope=function)
    #[inline(always)]
    fn pass_mesh(&self, cursor: &mut u32, call: &MeshCall, state: &State) -> bool {
        self.mesh(*cursor).is_some_and(|(Mesh { effect, .. }, next)| {
            *cursor = next;
            !state.inside_begin_end
                && effect.units <= call.units
                && effect.commands <= call.most_commands
        })
    }

    /// @relation(DR-LIMIT-WORK, DR-FAST-CULLING, scope=function)
    #[inline(always)]
    fn draw_mesh(
        &mut self,
        (key, call): (u32, &MeshCall),
        target: (&mut Batch<'m>, &mut Device),
        meter: &mut Meter,
        state: &State,
    ) -> Option<MeshDrawn> {
        let (mesh, on_host) = match self.entries.get_mut(key as usize) {
            Some(Entry::Mesh { mesh, on_host, .. }) if meter.covers(mesh.effect.work) => {
                (mesh, on_host)
            }
            _ => return None,
        };
        if mesh.is_out_of_view(state) {
            on_host.make_ahead((mesh, call), target, state);
        } else {
            on_host.draw((mesh, call), target, state)?;
        }
        meter.spend(mesh.effect.work);
        let mut current = state.current;
        copy_values(mesh.effect.set, &mesh.effect.current, &mut current);
        Some(MeshDrawn { commands: mesh.effect.commands, end: mesh.end, current })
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
