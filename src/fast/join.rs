//! Joins a small primitive to those that wait.
//!
//! The layer and the host round differently, which a depth test or a lit colour would show. So with
//! either on, the host transforms every vertex, and primitives join only under the same matrices.
//! Otherwise the layer takes them to clip coordinates, and they join under any.
//!
//! @relation(DR-FAST-JOIN, DR-FAST-PICTURE, scope=file)

use super::batch::{Batch, MAX_JOINED};
use super::buffer::{CAPACITY, Index};
use crate::backend::{Device, Draws};
use crate::lanes::{plus, times};
use crate::matrix::{Matrix, Vector};
use crate::memory::part_mut;
use crate::state::State;
use crate::token::{Capability, Primitive};

/// A change of the modes flushes the batch, so this holds for all of it.
///
/// @relation(HLR-INVARIANCE, LLR-FAST-STAGE, scope=function)
#[inline(always)]
pub(super) fn host_transforms(device: &Device) -> bool {
    device.sent.is_lit() || device.sent.modes.enables.has(Capability::DepthTest)
}

/// Transforms a point whose z is 0 and whose w is 1. It gives what [`Matrix::point`] does.
#[inline(always)]
pub(super) fn transform_2d(matrix: &Matrix, x: f32, y: f32) -> Vector {
    let [a, b, _, d] = matrix.0;
    plus(plus(times(a, x), times(b, y)), d)
}

/// The program's matrices for the joined vertices, in the two forms. Each is brought up to date when
/// a primitive needs it.
pub(super) struct Transform {
    /// Their product, for vertices that the layer transforms.
    pub to_clip: Matrix,
    to_clip_is_stale: bool,
    /// The projection and the modelview, for vertices that the host transforms.
    for_host: [Matrix; 2],
    for_host_is_stale: bool,
}

impl Transform {
    pub const INITIAL: Self = Self {
        to_clip: Matrix::IDENTITY,
        to_clip_is_stale: false,
        for_host: [Matrix::IDENTITY; 2],
        for_host_is_stale: false,
    };

    #[inline]
    pub fn invalidate(&mut self) {
        (self.to_clip_is_stale, self.for_host_is_stale) = (true, true);
    }

    /// Gives the host the matrices that the batch's vertices still need.
    pub fn send(&self, device: &mut Device) {
        let [projection, modelview] =
            if host_transforms(device) { &self.for_host } else { &[Matrix::IDENTITY; 2] };
        device.send_matrices(projection, modelview);
    }
}

impl Batch<'_> {
    /// Readies the batch for a small primitive of this class, and flushes it if that cannot join. No
    /// matrix can change inside a primitive.
    ///
    /// @relation(HLR-INVARIANCE, LLR-FAST-STAGE, scope=function)
    #[inline(always)]
    pub(super) fn prepare_for(&mut self, device: &mut Device, class: Primitive, state: &State) {
        if self.class != class || self.joined + MAX_JOINED > CAPACITY {
            self.flush_between_draws(device);
            self.class = class;
        }
        if host_transforms(device) {
            if self.transform.for_host_is_stale {
                self.update_host_matrices(device, state);
            }
        } else if self.transform.to_clip_is_stale {
            self.transform.to_clip = state.projection.top.times(&state.modelview.top);
            self.transform.to_clip_is_stale = false;
        }
    }

    #[inline(never)]
    fn update_host_matrices(&mut self, device: &mut Device, state: &State) {
        let [projection, modelview] = &self.transform.for_host;
        if *modelview != state.modelview.top || *projection != state.projection.top {
            self.flush_between_draws(device);
            self.transform.for_host = [state.projection.top, state.modelview.top];
        }
        self.transform.for_host_is_stale = false;
    }

    /// Whether the last primitive that the host was to transform had the state's modelview matrix.
    #[inline]
    pub(super) fn has_matrices_of(&self, state: &State) -> bool {
        self.transform.for_host[1] == state.modelview.top
    }

    /// For a draw that goes past the batch, which is empty.
    #[inline]
    pub(super) fn send_matrices_of(&mut self, device: &mut Device, state: &State) {
        self.transform.for_host = [state.projection.top, state.modelview.top];
        device.send_matrices_of(state);
    }

    /// Writes the indices that the joined vertices have done without so far, and gives how many
    /// indices there are.
    #[inline]
    pub(super) fn start_indices(&mut self) -> usize {
        self.indexed.unwrap_or_else(|| {
            let indices = part_mut(&mut self.buffer.indices, 0..self.joined);
            indices.iter_mut().zip(0..).for_each(|(index, number)| *index = Index::new(number));
            self.joined
        })
    }

    /// Joins the open primitive, which is in object coordinates.
    pub(super) fn join(&mut self, device: &mut Device) {
        if !host_transforms(device) {
            let to_clip = self.transform.to_clip;
            let positions = part_mut(&mut self.buffer.positions, self.start..self.next);
            positions.iter_mut().for_each(|position| *position = to_clip.point(*position));
        }
        self.append(device);
    }

    /// Joins the open primitive, which is in the batch's coordinates.
    #[inline(always)]
    pub(super) fn append(&mut self, device: &mut Device) {
        let mode = self.mode;
        if !self.materials.is_empty() || (mode.is_polyline() && device.sent.stipples_lines()) {
            self.flush(device);
            self.transform.send(device);
            return self.draw_alone(device);
        }
        let (first, count) = (self.start, (self.next - self.start) as u32);
        // A primitive that was open during a flush does not follow on from the front.
        if mode == self.class && self.indexed.is_none() && first == self.joined {
            self.joined += mode.complete_vertices(count) as usize;
            return;
        }
        let indexed = self.start_indices();
        let out = self.buffer.indices.get_mut(indexed..).unwrap_or_default();
        let written = mode.decompose(count, out, |number| Index::new(first as u32 + number));
        if written > 0 {
            (self.indexed, self.joined) = (Some(indexed + written), self.next);
        }
    }
}
