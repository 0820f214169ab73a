//! Figures: lists that hold only small, flat primitives of one class and then at most a
//! translation, as a stroke glyph does. They are cut into pieces once, at glEndList, and a call
//! then joins all of a list's vertices in one pass. The list itself stays, for any state in which
//! this would not draw the same.
//!
//! @relation(DR-FAST-GLYPHS, scope=file)

use super::batch::{Batch, SMALL};
use super::buffer::{Buffer, Index};
use crate::command::Op;
use crate::limits::{Limit, Limits};
use crate::lists::Stored;
use crate::machine::{Machine, State, work};
use crate::matrix::{Matrix, Vector};
use crate::memory::{Arena, BLOCK_BYTES, Reader, Stack, nth_mut, part_mut};
use crate::token::{MatrixMode, Primitive};

/// A figure is written in whole groups, by one loop, so that its end is easier to foresee.
const GROUPS: usize = 16;
const POINTS: usize = 4 * GROUPS;
const CORNERS: usize = 8 * GROUPS;

static_assertions::const_assert!(POINTS <= SMALL);

/// Bits for what a figure draws.
mod kind {
    use crate::token::Primitive;

    /// Line strips or loops, whose stipple would not survive the cut.
    pub const PATHS: u8 = 1 << 7;

    pub fn of(class: Primitive) -> u8 {
        1 << class as u32
    }
}

#[derive(Clone, Copy)]
#[repr(C)]
struct Group {
    points: [[f32; 2]; POINTS / GROUPS],
    corners: [u16; CORNERS / GROUPS],
}

/// In the order of reading, so that a small figure lies in few cache lines.
#[repr(C)]
pub(crate) struct Figure {
    /// What running the list would count. The work includes the list's call.
    commands: u32,
    work: u32,
    /// `None` if it only moves on, as a space does.
    class: Option<Primitive>,
    advance: Option<[f32; 3]>,
    kinds: u8,
    point_count: u8,
    corner_count: u8,
    group_count: u8,
    groups: [Group; GROUPS],
}

impl Figure {
    const EMPTY: Self = Self {
        commands: 0,
        work: work::COMMAND,
        class: None,
        advance: None,
        kinds: 0,
        point_count: 0,
        corner_count: 0,
        group_count: 0,
        groups: [Group { points: [[0.0; 2]; _], corners: [0; _] }; _],
    };

    /// `None` if the list is no figure.
    fn read(mut from: Reader) -> Option<Self> {
        let mut figure = Self::EMPTY;
        let mut op = from.word() as u16;
        while op == Op::begin as u16 {
            figure.read_primitive(&mut from)?;
            op = from.word() as u16;
        }
        if op == Op::translate as u16 {
            figure.advance = Some(Stored::load(&mut from));
            figure.commands += 1;
            figure.work += work::COMMAND;
            op = from.word() as u16;
        }
        (op == Op::Finished as u16 && figure.commands > 0).then_some(figure)
    }

    fn read_primitive(&mut self, from: &mut Reader) -> Option<()> {
        let (mode, first) = (Primitive::load(from), self.point_count);
        let same_class = *self.class.get_or_insert(mode.class()) == mode.class();
        let mut op = from.word() as u16;
        while op == Op::vertex as u16 {
            let [x, y, 0.0] = <[f32; 3]>::load(from) else { return None };
            let place = usize::from(self.point_count);
            *nth_mut(&mut self.group(place / (POINTS / GROUPS))?.points, place) = [x, y];
            self.point_count += 1;
            op = from.word() as u16;
        }
        let (count, mut corners) = (u32::from(self.point_count - first), [0; 3 * POINTS]);
        let written = mode.cut(count, &mut corners, |number| first + number as u8);
        for corner in corners.into_iter().take(written) {
            let place = usize::from(self.corner_count);
            *nth_mut(&mut self.group(place / (CORNERS / GROUPS))?.corners, place) = corner.into();
            self.corner_count += 1;
        }
        self.commands += count + 2;
        self.work += work::of_primitive(count);
        self.kinds |= kind::of(mode.class()) | if mode.is_path() { kind::PATHS } else { 0 };
        (same_class && op == Op::end as u16).then_some(())
    }

    /// Takes a group into use. `None` if the figure is too large.
    fn group(&mut self, number: usize) -> Option<&mut Group> {
        self.group_count = self.group_count.max(number as u8 + 1);
        self.groups.get_mut(number)
    }

    /// Its first point gets the index `first`.
    #[inline(always)]
    fn write(
        &self,
        to_clip: &Matrix,
        first: u32,
        positions: &mut [Vector; POINTS],
        indices: &mut [Index; CORNERS],
    ) {
        let positions = positions.as_chunks_mut::<{ POINTS / GROUPS }>().0.iter_mut();
        let out = positions.zip(indices.as_chunks_mut().0);
        for ((positions, indices), group) in out.zip(&self.groups).take(self.group_count.into()) {
            for (position, point) in positions.iter_mut().zip(&group.points) {
                *position = to_clip.flat_point(point[0], point[1]);
            }
            *indices = group.corners.map(|corner| Index::new(first + u32::from(corner)));
        }
    }
}

/// A list keeps its place here for good, so nothing is ever freed.
pub(crate) struct Figures<'m>(Stack<'m, Option<Figure>>);

impl<'m> Figures<'m> {
    /// No list has this place.
    pub const NOWHERE: u32 = u32::MAX;

    /// A figure's list takes at least a block.
    fn capacity(limits: &Limits) -> usize {
        let most = limits.count(Limit::Lists).min(limits.count(Limit::ListMemory) / BLOCK_BYTES);
        most * limits.count(Limit::FastPaths)
    }

    pub fn need(limits: &Limits) -> u64 {
        Arena::need::<Option<Figure>>(Self::capacity(limits))
    }

    pub fn new(arena: &mut Arena<'m>, limits: &Limits) -> Self {
        Self(arena.stack(Self::capacity(limits)))
    }

    /// Takes in a list's new contents, and gives its place from now on.
    pub fn prepare(&mut self, place: u32, list: Reader) -> u32 {
        let figure = Figure::read(list);
        if let Some(old) = self.0.get_mut(place as usize) {
            *old = figure;
            return place;
        }
        let added = figure.is_some() && self.0.push(figure);
        if added { self.0.len() as u32 - 1 } else { Self::NOWHERE }
    }

    #[inline]
    pub fn get(&self, place: u32) -> Option<&Figure> {
        self.0.get(place as usize)?.as_ref()
    }
}

impl Machine<'_> {
    /// Does what the lists would do, for as many of `figures` as can be joined in one go. Gives how
    /// many that is. `budget` is for their commands and their calls.
    ///
    /// @relation(HLR-INVARIANCE, DR-LIMIT-COMMANDS, scope=function)
    #[inline(always)]
    pub fn draw_figures<'a>(
        &mut self,
        budget: &mut u32,
        figures: impl Iterator<Item = &'a Figure> + Clone,
    ) -> u32 {
        // A run starts with a draw, since only that may send state.
        let Some(class) = figures.clone().next().and_then(|first| first.class) else { return 0 };
        if self.state.in_pair || self.state.matrix_mode != MatrixMode::Modelview {
            return 0;
        }
        self.prepare_draw();
        let Self { link, state, .. } = self;
        if link.host_transforms() {
            return 0;
        }
        let [_, _, _, units @ ..] = link.slots_in_use();
        let allowed = kind::of(class) | if link.stipples_lines() { 0 } else { kind::PATHS };
        link.make_way(class, state);
        let batch = &mut link.batch;
        let first = batch.joined;
        let done = batch.join_figures(state, budget, allowed, figures);
        part_mut(&mut batch.buffer.colors, first..batch.joined).fill(state.current.color);
        if units.contains(&true) {
            let out = part_mut(&mut batch.buffer.tex_coords, first..batch.joined);
            out.fill(state.current.tex_coords);
        }
        done
    }
}

impl Batch<'_> {
    /// Writes positions and indices, and moves the modelview matrix on. It calls nothing, and works
    /// on copies, so that its values stay in registers.
    #[inline(never)]
    fn join_figures<'a>(
        &mut self,
        state: &mut State,
        budget: &mut u32,
        allowed: u8,
        mut figures: impl Iterator<Item = &'a Figure>,
    ) -> u32 {
        let mut indexed = self.start_indices();
        let Buffer { positions, indices, .. } = self.buffer;
        let (mut modelview, mut to_clip) = (state.modelview.top, self.space.to_clip);
        let (mut joined, mut left, mut done) = (self.joined, *budget, 0);
        let mut meter = state.work;
        // Each is looked up a turn early, which hides the wait for it.
        let mut next = figures.next();
        while let Some(figure) = next {
            next = figures.next();
            let room = room(positions, joined).zip(room(indices, indexed));
            let fits = figure.kinds & !allowed == 0 && figure.commands < left;
            let fits = fits & meter.covers(figure.work);
            let (true, Some((positions, indices))) = (fits, room) else { break };
            figure.write(&to_clip, joined as u32, positions, indices);
            joined += usize::from(figure.point_count);
            indexed += usize::from(figure.corner_count);
            if let Some(offset) = figure.advance {
                // A translation changes the last column alone.
                modelview.translate(offset);
                to_clip.0[3] = state.projection.top.vector(modelview.0[3]);
            }
            left -= figure.commands + 1;
            meter.spend(figure.work);
            done += 1;
        }
        (state.modelview.top, state.work) = (modelview, meter);
        state.matrix_commands += 1;
        (self.joined, self.indexed, *budget) = (joined, Some(indexed), left);
        done
    }
}

/// The `N` places from `first` on.
#[inline(always)]
fn room<T, const N: usize>(array: &mut [T], first: usize) -> Option<&mut [T; N]> {
    array.get_mut(first..).and_then(<[T]>::first_chunk_mut)
}
