//! Joins a small primitive to those that wait. It goes to clip coordinates, so that it needs no
//! matrix of its own: SC's lights are directional and its viewer is at infinity, so lighting needs
//! no eye position.
//!
//! @relation(DR-FAST-JOIN, DR-FAST-PICTURE, scope=file)

use super::batch::Batch;
use super::buffer::Index;
use crate::machine::State;
use crate::matrix::{Matrix, Vector};
use crate::memory::part_mut;
use crate::send::Link;
use crate::token::Capability;

/// What takes positions to clip space and normals to eye space, kept until a matrix changes.
pub(super) struct Transforms {
    pub to_clip: Matrix,
    pub to_eye: Matrix,
    /// The counts of matrix commands at which each was made, and whether `to_eye` rescales.
    clip_made: u64,
    eye_made: (u64, bool),
}

impl Transforms {
    pub const INITIAL: Self = Self {
        to_clip: Matrix::IDENTITY,
        to_eye: Matrix::IDENTITY,
        clip_made: 0,
        eye_made: (0, false),
    };
}

#[inline(always)]
fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], 0.0]
}

/// By OpenGL 1.3 section 2.10.3; the host still normalizes. A matrix with no inverse leaves normals
/// as they are.
fn normal_matrix(modelview: &Matrix, rescales: bool) -> Matrix {
    let [a, b, c, _] = modelview.0;
    let [p, q, r] = [cross(b, c), cross(c, a), cross(a, b)];
    let determinant = a[0] * p[0] + a[1] * p[1] + a[2] * p[2];
    if determinant == 0.0 {
        return Matrix::IDENTITY;
    }
    let divisor = match rescales {
        true => libm::sqrtf(r[0] * r[0] + r[1] * r[1] + r[2] * r[2]).copysign(determinant),
        false => determinant,
    };
    let mut matrix = Matrix([p, q, r, [0.0; 4]]);
    matrix.scale([1.0 / divisor; 3]);
    matrix
}

impl Batch<'_> {
    /// Writes the indices that the joined vertices have done without so far.
    #[inline]
    pub(super) fn start_indices(&mut self) {
        if self.indexed == 0 {
            let indices = part_mut(&mut self.buffer.indices, 0..self.joined);
            indices.iter_mut().zip(0..).for_each(|(index, place)| *index = Index::new(place));
            self.indexed = self.joined;
        }
    }
}

impl Link<'_> {
    /// @relation(HLR-INVARIANCE, scope=function)
    #[inline(always)]
    pub(super) fn update_transforms(&mut self, state: &State) {
        let (lit, enables) = (self.is_lit(), self.sent.modes.enables);
        let transforms = &mut self.batch.transforms;
        if transforms.clip_made != state.matrix_commands {
            transforms.clip_made = state.matrix_commands;
            transforms.to_clip = state.projection.top.times(&state.modelview.top);
        }
        let wanted = (state.matrix_commands, enables.has(Capability::RescaleNormal));
        if lit && transforms.eye_made != wanted {
            transforms.eye_made = wanted;
            transforms.to_eye = normal_matrix(&state.modelview.top, wanted.1);
        }
    }

    /// Joins the staged primitive.
    pub(super) fn join(&mut self, state: &State) {
        self.update_transforms(state);
        let lit = self.is_lit();
        let Batch { buffer, start, next, transforms, .. } = &mut self.batch;
        let (to_clip, to_eye) = (transforms.to_clip, transforms.to_eye);
        let positions = part_mut(&mut buffer.positions, *start..*next);
        positions.iter_mut().for_each(|position| *position = to_clip.point(*position));
        if lit {
            let normals = part_mut(&mut buffer.normals, *start..*next);
            normals.iter_mut().for_each(|normal| *normal = to_eye.direction(*normal));
        }
        self.append();
    }

    /// Joins the staged primitive, which has been transformed.
    #[inline(always)]
    pub(super) fn append(&mut self) {
        let mode = self.batch.mode;
        if !self.batch.materials.is_empty() || (mode.is_path() && self.stipples_lines()) {
            self.release();
            self.send_matrices(&Matrix::IDENTITY, &Matrix::IDENTITY);
            return self.draw_alone();
        }
        let batch = &mut self.batch;
        let (first, count) = (batch.start, (batch.next - batch.start) as u32);
        // A primitive that was open during a release does not follow on from the front.
        if mode == batch.class && batch.indexed == 0 && first == batch.joined {
            batch.joined += mode.whole(count) as usize;
            return;
        }
        batch.start_indices();
        let out = batch.buffer.indices.get_mut(batch.indexed..).unwrap_or_default();
        let written = mode.cut(count, out, |number| Index::new(first as u32 + number));
        if written > 0 {
            (batch.indexed, batch.joined) = (batch.indexed + written, batch.next);
        }
    }
}
