//! Glyphs: lists that hold only small primitives of one class in the plane z = 0, and then at most
//! a translation, as a character of a stroke font does. They are decomposed once, at glEndList, and a
//! call then joins all of a list's vertices in one pass.
//!
//! @relation(DR-FAST-GLYPHS, scope=file)

use super::batch::{Batch, MAX_JOINED};
use super::buffer::{Buffer, Index};
use super::join::transform_2d;
use crate::backend::ListsDrawn;
use crate::data::Stored;
use crate::matrix::{Matrix, Vector};
use crate::memory::{Reader, nth_mut};
use crate::opcode::Op;
use crate::state::State;
use crate::token::Primitive;
use crate::work::{self, Meter};

/// A glyph is written in whole groups, by one loop, whose end the processor predicts better.
const GROUPS: usize = 16;
const POINTS: usize = 4 * GROUPS;
const CORNERS: usize = 8 * GROUPS;

static_assertions::const_assert!(POINTS <= MAX_JOINED);

/// Bits for what a glyph draws.
pub(super) mod kind {
    use crate::token::Primitive;

    /// Line strips or loops, whose stipple would restart in separate lines.
    pub const POLYLINES: u8 = 1 << 7;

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

/// Its fields are in the order of reading, so that a small glyph lies in few cache lines.
#[repr(C)]
pub(crate) struct Glyph {
    /// What running the list would count. The work includes the list's call.
    commands: u32,
    work: u32,
    /// `None` if it only moves on, as a space does.
    pub class: Option<Primitive>,
    advance: Option<[f32; 3]>,
    kinds: u8,
    point_count: u8,
    corner_count: u8,
    group_count: u8,
    groups: [Group; GROUPS],
}

impl Glyph {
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

    /// `None` if the list is no glyph.
    pub fn read(mut from: Reader) -> Option<Self> {
        let mut glyph = Self::EMPTY;
        let mut op = from.word() as u16;
        while op == Op::begin as u16 {
            glyph.read_primitive(&mut from)?;
            op = from.word() as u16;
        }
        if op == Op::translate as u16 {
            glyph.advance = Some(Stored::load(&mut from));
            glyph.commands += 1;
            glyph.work += work::COMMAND;
            op = from.word() as u16;
        }
        (op == Op::Finished as u16 && glyph.commands > 0).then_some(glyph)
    }

    fn read_primitive(&mut self, from: &mut Reader) -> Option<()> {
        let (mode, first) = (Primitive::load(from), self.point_count);
        let same_class = *self.class.get_or_insert(mode.class()) == mode.class();
        let mut op = from.word() as u16;
        while op == Op::vertex as u16 {
            let [x, y, 0.0] = <[f32; 3]>::load(from) else { return None };
            let (index, per_group) = (usize::from(self.point_count), POINTS / GROUPS);
            *nth_mut(&mut self.group(index / per_group)?.points, index % per_group) = [x, y];
            self.point_count += 1;
            op = from.word() as u16;
        }
        let (count, mut corners) = (u32::from(self.point_count - first), [0; 3 * POINTS]);
        let written = mode.decompose(count, &mut corners, |number| first + number as u8);
        for corner in corners.into_iter().take(written) {
            let (index, per_group) = (usize::from(self.corner_count), CORNERS / GROUPS);
            *nth_mut(&mut self.group(index / per_group)?.corners, index % per_group) =
                corner.into();
            self.corner_count += 1;
        }
        self.commands += count + 2;
        self.work += work::COMMAND + work::DRAW + (count + 1) * work::VERTEX;
        self.kinds |= kind::of(mode.class()) | if mode.is_polyline() { kind::POLYLINES } else { 0 };
        (same_class && op == Op::end as u16).then_some(())
    }

    /// Takes a group into use. `None` if the glyph is too large.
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
                *position = transform_2d(to_clip, point[0], point[1]);
            }
            *indices = group.corners.map(|corner| Index::new(first + u32::from(corner)));
        }
    }
}

impl Batch<'_> {
    /// Writes the positions and indices of as many glyphs as fit, if they draw only `allowed` kinds.
    /// It calls nothing, and works on copies, so that its values stay in registers.
    ///
    /// @relation(DR-LIMIT-COMMANDS, DR-LIMIT-WORK, scope=function)
    #[inline(never)]
    pub(super) fn join_glyphs<'a>(
        &mut self,
        mut glyphs: impl Iterator<Item = &'a Glyph>,
        allowed: u8,
        (budget, work): (&mut u32, &mut Meter),
        state: &State,
    ) -> ListsDrawn {
        let mut indexed = self.start_indices();
        let Buffer { positions, indices, .. } = self.buffer;
        let (mut modelview, mut to_clip) = (state.modelview.top, self.transform.to_clip);
        let (mut joined, mut left, mut done) = (self.joined, *budget, 0);
        let mut meter = *work;
        // Each is looked up a turn early, which hides the wait for it.
        let mut next = glyphs.next();
        while let Some(glyph) = next {
            next = glyphs.next();
            let room = room(positions, joined).zip(room(indices, indexed));
            let fits = glyph.kinds & !allowed == 0 && glyph.commands < left;
            let fits = fits & meter.covers(glyph.work);
            let (true, Some((positions, indices))) = (fits, room) else { break };
            glyph.write(&to_clip, joined as u32, positions, indices);
            joined += usize::from(glyph.point_count);
            indexed += usize::from(glyph.corner_count);
            if let Some(offset) = glyph.advance {
                // A translation changes the last column alone.
                modelview.translate(offset);
                to_clip.0[3] = state.projection.top.vector(modelview.0[3]);
            }
            left -= glyph.commands + 1;
            meter.spend(glyph.work);
            done += 1;
        }
        (self.joined, self.indexed, *budget, *work) = (joined, Some(indexed), left, meter);
        ListsDrawn { lists: done, translation: modelview.0[3] }
    }
}

/// The `N` elements from `first` on.
#[inline(always)]
fn room<T, const N: usize>(array: &mut [T], first: usize) -> Option<&mut [T; N]> {
    array.get_mut(first..).and_then(<[T]>::first_chunk_mut)
}
