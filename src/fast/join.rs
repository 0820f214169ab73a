//! Joins a small primitive to those that wait.
//!
//! The layer and the host round differently, which a depth test or a lit colour would show. So with
//! either on, the host transforms every vertex, and primitives join only under the same matrices.
//! Otherwise the layer takes them to clip coordinates, and they join under any.
//!
//! @relation(DR-FAST-JOIN, DR-FAST-PICTURE, scope=file)

use super::batch::Batch;
use super::buffer::Index;
use crate::machine::State;
use crate::matrix::Matrix;
use crate::memory::part_mut;
use crate::send::Link;
use crate::token::Capability;

/// The program's matrices for the joined vertices, with the count of matrix commands at which each
/// was taken.
pub(super) struct Space {
    /// Their product, for vertices that the layer transforms.
    pub to_clip: Matrix,
    to_clip_taken: u64,
    /// The projection and the modelview, for vertices that the host transforms.
    for_host: [Matrix; 2],
    for_host_taken: u64,
}

impl Space {
    pub const INITIAL: Self = Self {
        to_clip: Matrix::IDENTITY,
        to_clip_taken: 0,
        for_host: [Matrix::IDENTITY; 2],
        for_host_taken: 0,
    };
}

impl Batch<'_> {
    /// Writes the indices that the joined vertices have done without so far, and gives how many
    /// indices there are.
    #[inline]
    pub(super) fn start_indices(&mut self) -> usize {
        self.indexed.unwrap_or_else(|| {
            let indices = part_mut(&mut self.buffer.indices, 0..self.joined);
            indices.iter_mut().zip(0..).for_each(|(index, place)| *index = Index::new(place));
            self.joined
        })
    }
}

impl Link<'_> {
    /// A change of the modes releases what waits, so this holds for the whole batch.
    ///
    /// @relation(HLR-INVARIANCE, LLR-FAST-STAGE, scope=function)
    #[inline(always)]
    pub(super) fn host_transforms(&self) -> bool {
        self.is_lit() || self.sent.modes.enables.has(Capability::DepthTest)
    }

    /// Takes the matrices for the primitives that follow. No matrix can change inside one.
    ///
    /// @relation(HLR-INVARIANCE, scope=function)
    #[inline(always)]
    pub(super) fn take_matrices(&mut self, state: &State) {
        let (projection, modelview) = (&state.projection.top, &state.modelview.top);
        if self.host_transforms() {
            if self.batch.space.for_host_taken != state.matrix_commands {
                self.take_for_host(state);
            }
        } else if self.batch.space.to_clip_taken != state.matrix_commands {
            self.batch.space.to_clip_taken = state.matrix_commands;
            self.batch.space.to_clip = projection.times(modelview);
        }
    }

    #[inline(never)]
    fn take_for_host(&mut self, state: &State) {
        let [projection, modelview] = &self.batch.space.for_host;
        if *modelview != state.modelview.top || *projection != state.projection.top {
            self.release_between_draws();
            self.batch.space.for_host = [state.projection.top, state.modelview.top];
        }
        self.batch.space.for_host_taken = state.matrix_commands;
    }

    /// Gives the host the matrices that the batch's vertices still need.
    pub(super) fn send_batch_matrices(&mut self) {
        if self.host_transforms() {
            let [projection, modelview] = self.batch.space.for_host;
            self.send_matrices(&projection, &modelview);
        } else {
            self.send_matrices(&Matrix::IDENTITY, &Matrix::IDENTITY);
        }
    }

    /// Joins the staged primitive.
    pub(super) fn join(&mut self) {
        if !self.host_transforms() {
            let Batch { buffer, start, next, space, .. } = &mut self.batch;
            let (positions, to_clip) =
                (part_mut(&mut buffer.positions, *start..*next), space.to_clip);
            positions.iter_mut().for_each(|position| *position = to_clip.point(*position));
        }
        self.append();
    }

    /// Joins the staged primitive, which is in the batch's coordinates.
    #[inline(always)]
    pub(super) fn append(&mut self) {
        let mode = self.batch.mode;
        if !self.batch.materials.is_empty() || (mode.is_path() && self.stipples_lines()) {
            self.release_draws();
            self.send_batch_matrices();
            return self.draw_alone();
        }
        let batch = &mut self.batch;
        let (first, count) = (batch.start, (batch.next - batch.start) as u32);
        // A primitive that was open during a release does not follow on from the front.
        if mode == batch.class && batch.indexed.is_none() && first == batch.joined {
            batch.joined += mode.whole(count) as usize;
            return;
        }
        let indexed = batch.start_indices();
        let out = batch.buffer.indices.get_mut(indexed..).unwrap_or_default();
        let written = mode.cut(count, out, |number| Index::new(first as u32 + number));
        if written > 0 {
            (batch.indexed, batch.joined) = (Some(indexed + written), batch.next);
        }
    }
}
