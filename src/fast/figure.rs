//! Figures: lists that hold only small, flat primitives of one class and then at most a
//! translation, as a stroke glyph does. They are cut into pieces once, at glEndList, and a call
//! then joins all of a list's vertices in one pass. The list itself stays, for any state in which
//! this would not draw the same.
//!
//! @relation(DR-FAST-GLYPHS, scope=file)

use super::batch::SMALL;
use super::buffer::{CAPACITY, Index};
use crate::command::Op;
use crate::limits::{Limit, Limits};
use crate::lists::Stored;
use crate::machine::Machine;
use crate::memory::{Arena, BLOCK_BYTES, Reader, Stack, part_mut};
use crate::token::{MatrixMode, Primitive};

const POINTS: usize = 64;
/// Points and corners are copied in whole groups, so that a loop's end is easier to foresee.
const POINT_GROUP: usize = 4;
const CORNER_GROUP: usize = 16;

static_assertions::const_assert!(POINTS <= SMALL);

pub(crate) struct Figure {
    /// What running the list would count.
    pub commands: u32,
    class: Primitive,
    has_paths: bool,
    advance: Option<[f32; 3]>,
    point_count: usize,
    corner_count: usize,
    points: [[f32; 2]; POINTS],
    corners: [u8; 3 * POINTS],
}

impl Figure {
    const EMPTY: Self = Self {
        commands: 0,
        class: Primitive::Lines,
        has_paths: false,
        advance: None,
        point_count: 0,
        corner_count: 0,
        points: [[0.0; 2]; POINTS],
        corners: [0; 3 * POINTS],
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
            op = from.word() as u16;
        }
        (op == Op::Finished as u16 && figure.corner_count > 0).then_some(figure)
    }

    fn read_primitive(&mut self, from: &mut Reader) -> Option<()> {
        let (mode, first) = (Primitive::load(from), self.point_count);
        let same_class = self.commands == 0 || mode.class() == self.class;
        let mut op = from.word() as u16;
        while op == Op::vertex as u16 {
            let [x, y, 0.0] = <[f32; 3]>::load(from) else { return None };
            *self.points.get_mut(self.point_count)? = [x, y];
            self.point_count += 1;
            op = from.word() as u16;
        }
        let count = (self.point_count - first) as u32;
        let out = part_mut(&mut self.corners, self.corner_count..3 * POINTS);
        self.corner_count += mode.cut(count, out, |number| (first as u32 + number) as u8);
        self.commands += count + 2;
        self.class = mode.class();
        self.has_paths |= mode.is_path();
        (same_class && op == Op::end as u16).then_some(())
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
    /// Does what the lists would do, for as long as `figure_at` gives figures that can be drawn so.
    /// Gives how many that is. `budget` is for their commands and their calls.
    ///
    /// @relation(HLR-INVARIANCE, DR-LIMIT-COMMANDS, scope=function)
    #[inline(always)]
    pub fn draw_figures<'a>(
        &mut self,
        budget: &mut u32,
        figure_at: impl Fn(u32) -> Option<&'a Figure>,
    ) -> u32 {
        if figure_at(0).is_none()
            || self.state.in_pair
            || self.state.matrix_mode != MatrixMode::Modelview
        {
            return 0;
        }
        self.prepare_draw();
        let Self { link, state, .. } = self;
        let [_, _, lit, units @ ..] = link.slots_in_use();
        let (stippled, textured) = (link.stipples_lines(), units.contains(&true));
        link.update_transforms(state);
        let (mut to_clip, color) = (link.batch.transforms.to_clip, state.current.color);
        let mut done = 0;
        while let Some(figure) = figure_at(done) {
            if lit || (stippled && figure.has_paths) || figure.commands >= *budget {
                break;
            }
            link.make_way(figure.class);
            let batch = &mut link.batch;
            batch.start_indices();
            let (buffer, first) = (&mut *batch.buffer, batch.joined);

            let groups = figure.points.as_chunks::<POINT_GROUP>().0.iter();
            let positions = part_mut(&mut buffer.positions, first..CAPACITY);
            let positions = positions.as_chunks_mut::<POINT_GROUP>().0;
            let colors = part_mut(&mut buffer.colors, first..CAPACITY).as_chunks_mut().0;
            let count = figure.point_count.div_ceil(POINT_GROUP);
            for ((points, positions), colors) in groups.zip(positions).zip(colors).take(count) {
                for (position, point) in positions.iter_mut().zip(points) {
                    *position = to_clip.flat_point(point[0], point[1]);
                }
                *colors = [color; POINT_GROUP];
            }
            if textured {
                let places = first..first + figure.point_count;
                part_mut(&mut buffer.tex_coords, places).fill(state.current.tex_coords);
            }
            let groups = figure.corners.as_chunks::<CORNER_GROUP>().0.iter();
            let indices =
                part_mut(&mut buffer.indices, batch.indexed..3 * CAPACITY).as_chunks_mut().0;
            for (corners, indices) in
                groups.zip(indices).take(figure.corner_count.div_ceil(CORNER_GROUP))
            {
                *indices = corners.map(|corner| Index::new(first as u32 + u32::from(corner)));
            }
            batch.joined += figure.point_count;
            batch.indexed += figure.corner_count;

            if let Some(offset) = figure.advance {
                // A translation changes the last column alone.
                state.modelview.top.translate(offset);
                state.matrix_commands += 1;
                to_clip.0[3] = state.projection.top.vector(state.modelview.top.0[3]);
            }
            *budget -= figure.commands + 1;
            done += 1;
        }
        done
    }
}
