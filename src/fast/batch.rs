//! Draws that wait to be joined, and their release to the host.
//!
//! The buffer holds the joined vertices, and behind them the primitive that is still open. That one
//! is in object coordinates; `join` says what the joined ones are in.
//!
//! @relation(DR-FAST-JOIN, scope=file)

use super::buffer::{Buffer, Span};
use super::format::SameAsRgba;
use super::join::Space;
use super::kernel::Kernel;
use crate::limits::{Limit, Limits};
use crate::machine::Material;
use crate::memory::{Arena, Stack, nth};
use crate::send::Link;
use crate::token::Primitive;

/// A primitive of up to this many vertices is joined, and any larger one is drawn alone.
pub(super) const SMALL: usize = 96;

/// So few vertices are cheaper by glBegin and glEnd, whose primitives a driver joins by itself.
const FEW: usize = 16;

/// As `next`: no primitive is being staged.
pub(super) const CLOSED: usize = usize::MAX;

pub(crate) struct Batch<'m> {
    pub(super) buffer: &'m mut Buffer,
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
    /// How many indices are written. `None` while every joined vertex is drawn once, in order.
    pub(super) indexed: Option<usize>,
    pub(super) space: Space,
    pub enabled: bool,
    across_calls: bool,
    pub kernel: Kernel,
    pub same_as_rgba: SameAsRgba,
}

impl<'m> Batch<'m> {
    pub const NEED: u64 = Arena::need::<Buffer>(1) + Arena::need::<(usize, Material)>(SMALL + 1);

    /// @relation(DR-FAST-OPTIONAL, scope=function)
    pub fn new(arena: &mut Arena<'m>, limits: &Limits, buffer: &'m mut Buffer) -> Self {
        Self {
            buffer,
            next: CLOSED,
            start: 0,
            mode: Primitive::Points,
            continued: false,
            materials: arena.stack(SMALL + 1),
            joined: 0,
            class: Primitive::Points,
            indexed: None,
            space: Space::INITIAL,
            enabled: limits.is_on(Limit::FastPaths),
            across_calls: limits.is_on(Limit::JoinDraws),
            kernel: Kernel::choose(limits),
            same_as_rgba: SameAsRgba::default(),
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
            self.release_between_draws();
        }
    }

    /// Hands the waiting draws to the host.
    ///
    /// @relation(DR-FAST-RELEASE, scope=function)
    #[inline]
    pub fn release_draws(&mut self) {
        if self.batch.joined > 0 {
            self.draw_joined(0);
        }
    }

    /// The same, where another draw is likely to follow in the same state.
    #[inline]
    pub(super) fn release_between_draws(&mut self) {
        if self.batch.joined > 0 {
            self.draw_joined(FEW);
        }
    }

    /// Up to `few` vertices go by the host's glBegin and glEnd.
    #[inline(never)]
    fn draw_joined(&mut self, few: usize) {
        self.send_batch_matrices();
        let (joined, indexed) =
            (core::mem::take(&mut self.batch.joined), self.batch.indexed.take());
        let (count, span) = match indexed {
            None => (joined, Span::Range(0..joined)),
            Some(count) => (count, Span::Indexed(count)),
        };
        if count > few {
            return self.draw_span(self.batch.class, span);
        }
        self.begin_immediate(self.batch.class);
        for step in 0..count {
            let buffer = &self.batch.buffer;
            let place = indexed.map_or(step, |_| nth(&buffer.indices, step).place());
            self.send_vertex(&buffer.get(place));
        }
        self.end_immediate();
    }

    /// Draws under the matrices that the host has.
    pub(super) fn draw_span(&mut self, mode: Primitive, span: Span) {
        let used = self.slots_in_use();
        self.forget_attributes(used);
        self.host.draw_staged(mode, self.batch.buffer, used, &span);
    }
}
