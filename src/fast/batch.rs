//! The buffer in which draws wait to be joined, and its release to the host.
//!
//! It holds the joined vertices, in clip coordinates, and behind them the primitive that is still
//! open, in object coordinates.
//!
//! @relation(DR-FAST-JOIN, scope=file)

use core::ops::Range;

use super::kernel::Kernel;
use crate::data::{Attributes, SLOTS, Vertex};
use crate::limits::{Limit, Limits};
use crate::machine::Material;
use crate::matrix::Matrix;
use crate::memory::{Arena, Stack, nth};
use crate::send::Link;
use crate::token::{Capability, Primitive};

pub(super) const CAPACITY: usize = 1024;

/// The layer transforms a primitive of up to this many vertices, and the host any larger one.
/// Nothing but the count decides, so the same geometry always takes the same arithmetic.
pub(super) const SMALL: usize = 96;

/// Up to this many vertices go by glBegin and glEnd, which drivers join among themselves.
const FEW: usize = 16;

/// As `next`: no primitive is being staged.
pub(super) const CLOSED: usize = usize::MAX;

pub(crate) type Buffer = [Vertex; CAPACITY];

/// The place of a vertex. Always inside a [`Buffer`].
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Index(u16);

impl Index {
    #[inline]
    pub(super) fn new(place: usize) -> Self {
        Self((place % CAPACITY) as u16)
    }
}

/// The vertices of one host draw.
pub(crate) enum Span<'a> {
    Range(Range<usize>),
    Indices(&'a [Index]),
}

pub(crate) struct Batch<'m> {
    /// Empty when the fast paths are off.
    pub(super) vertices: &'m mut [Vertex],
    /// Where the open primitive's next vertex goes.
    pub(super) next: usize,
    /// Where the open primitive starts.
    pub(super) start: usize,
    pub(super) mode: Primitive,
    /// Whether part of the open primitive has been drawn already.
    pub(super) continued: bool,
    /// The materials set inside the open primitive, each with the vertex that it precedes.
    pub(super) materials: Stack<'m, (usize, Material)>,
    /// How many vertices wait at the front.
    pub(super) joined: usize,
    /// Points, lines or triangles.
    pub(super) class: Primitive,
    /// A strip or a fan has up to three for each vertex.
    pub(super) indices: &'m mut [Index],
    pub(super) index_count: usize,
    /// Whether the indices are other than 0, 1, 2 and so on.
    pub(super) shuffled: bool,
    across_calls: bool,
    pub kernel: Kernel,
}

impl<'m> Batch<'m> {
    fn capacities(limits: &Limits) -> [usize; 3] {
        [CAPACITY, 3 * CAPACITY, SMALL + 1].map(|count| count * limits.count(Limit::FastPaths))
    }

    pub fn need(limits: &Limits) -> u64 {
        let [vertices, indices, materials] = Self::capacities(limits);
        Arena::need::<Vertex>(vertices)
            + Arena::need::<Index>(indices)
            + Arena::need::<(usize, Material)>(materials)
    }

    pub fn new(arena: &mut Arena<'m>, limits: &Limits) -> Self {
        let [vertices, indices, materials] = Self::capacities(limits);
        let blank = Vertex { position: [0.0; 4], attributes: Attributes::INITIAL };
        Self {
            vertices: arena.filled(vertices, blank),
            next: CLOSED,
            start: 0,
            mode: Primitive::Points,
            continued: false,
            materials: arena.stack(materials),
            joined: 0,
            class: Primitive::Points,
            indices: arena.filled(indices, Index(0)),
            index_count: 0,
            shuffled: false,
            across_calls: limits.is_on(Limit::JoinDraws),
            kernel: Kernel::choose(limits),
        }
    }
}

impl Link<'_> {
    /// The end of a call that drew. Draws go on waiting only if the program has allowed it.
    ///
    /// @relation(DR-FAST-RELEASE, scope=function)
    #[inline]
    pub fn end_call(&mut self) {
        if !self.batch.across_calls {
            self.release();
        }
    }

    /// Hands the waiting draws to the host.
    ///
    /// @relation(DR-FAST-RELEASE, scope=function)
    #[inline]
    pub fn release(&mut self) {
        if self.batch.joined > 0 {
            self.draw_joined();
        }
    }

    #[inline(never)]
    fn draw_joined(&mut self) {
        self.send_matrices(&Matrix::IDENTITY, &Matrix::IDENTITY);
        let all = core::mem::take(&mut self.batch.indices);
        let indices = all.get(..self.batch.index_count).unwrap_or_default();
        let span = match self.batch.shuffled {
            true => Span::Indices(indices),
            false => Span::Range(0..self.batch.joined),
        };
        self.draw_span(self.batch.class, span);
        self.batch.indices = all;
        (self.batch.joined, self.batch.index_count, self.batch.shuffled) = (0, 0, false);
    }

    /// Draws under the matrices that the host has.
    pub(super) fn draw_span(&mut self, mode: Primitive, span: Span) {
        let vertices = core::mem::take(&mut self.batch.vertices);
        for buffer in vertices.as_chunks::<CAPACITY>().0 {
            match &span {
                Span::Range(range) if range.len() <= FEW => {
                    self.draw_singly(mode, buffer, range.clone())
                }
                Span::Indices(indices) if indices.len() <= FEW => {
                    self.draw_singly(mode, buffer, indices.iter().map(|index| index.0.into()));
                }
                _ => {
                    let used = self.slots_in_use();
                    self.forget_attributes(used);
                    self.host.draw_staged(mode, buffer, used, &span);
                }
            }
        }
        self.batch.vertices = vertices;
    }

    fn draw_singly(
        &mut self,
        mode: Primitive,
        buffer: &Buffer,
        places: impl Iterator<Item = usize>,
    ) {
        self.host.gl.glBegin(mode as u32);
        places.for_each(|place| self.send_vertex(nth(buffer, place)));
        self.host.gl.glEnd();
    }

    /// The values of a vertex that can affect the picture, under the state that the host has.
    fn slots_in_use(&self) -> [bool; SLOTS] {
        let lit = self.sent.modes.enables.has(Capability::Lighting);
        let [a, b, c, d] = self.sent.units.map(|unit| unit.enabled);
        [true, !lit || self.tracks_color(), lit, a, b, c, d]
    }
}
