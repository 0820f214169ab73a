//! Joins a small primitive to those that wait: takes it to clip coordinates, so that it needs no
//! matrix of its own, and cuts it into separate points, lines or triangles.
//!
//! SC's lights are directional and its viewer is at infinity, so lighting needs no eye position.
//!
//! @relation(DR-FAST-JOIN, DR-FAST-PICTURE, scope=file)

use super::batch::Index;
use crate::machine::{Enables, State};
use crate::matrix::{Matrix, Vector};
use crate::memory::part_mut;
use crate::send::Link;
use crate::token::{Capability, Primitive};

impl Primitive {
    #[inline]
    pub(super) fn class(self) -> Self {
        match self {
            Self::Points => Self::Points,
            Self::Lines | Self::LineLoop | Self::LineStrip => Self::Lines,
            Self::Triangles | Self::TriangleStrip | Self::TriangleFan => Self::Triangles,
        }
    }
}

fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], 0.0]
}

/// Takes normals to eye space, by OpenGL 1.3 section 2.10.3. The host still normalizes. A matrix
/// with no inverse leaves them as they are.
fn normal_matrix(modelview: &Matrix, enables: Enables) -> Matrix {
    let [a, b, c, _] = modelview.0;
    let cofactors = [cross(b, c), cross(c, a), cross(a, b)];
    let [p, q, r] = cofactors;
    let determinant = a[0] * p[0] + a[1] * p[1] + a[2] * p[2];
    let divisor = match enables.has(Capability::RescaleNormal) {
        true => libm::sqrtf(r[0] * r[0] + r[1] * r[1] + r[2] * r[2]).copysign(determinant),
        false => determinant,
    };
    if determinant == 0.0 {
        return Matrix::IDENTITY;
    }
    let mut matrix = Matrix([p, q, r, [0.0; 4]]);
    matrix.scale([1.0 / divisor; 3]);
    matrix
}

/// Writes `count` groups of indices, and gives how many indices that is.
#[inline(always)]
fn cut<const N: usize>(
    out: &mut [Index],
    count: usize,
    group: impl Fn(usize) -> [usize; N],
) -> usize {
    for (number, out) in out.as_chunks_mut::<N>().0.iter_mut().take(count).enumerate() {
        *out = group(number).map(Index::new);
    }
    count * N
}

impl Link<'_> {
    /// @relation(HLR-INVARIANCE, scope=function)
    pub(super) fn join(&mut self, state: &State) {
        let (first, end, mode) = (self.batch.start, self.batch.next, self.batch.mode);
        let enables = self.sent.modes.enables;
        let vertices = part_mut(self.batch.vertices, first..end);
        let to_clip = state.projection.top.times(&state.modelview.top);
        vertices.iter_mut().for_each(|vertex| vertex.position = to_clip.point(vertex.position));
        if enables.has(Capability::Lighting) {
            let to_eye = normal_matrix(&state.modelview.top, enables);
            for vertex in vertices {
                vertex.attributes.normal = to_eye.direction(vertex.attributes.normal);
            }
        }

        // A strip's stipple runs on from line to line, where that of separate lines starts anew.
        let is_path = matches!(mode, Primitive::LineStrip | Primitive::LineLoop);
        if !self.batch.materials.is_empty() || (is_path && self.stipples_lines()) {
            self.release();
            self.send_matrices(&Matrix::IDENTITY, &Matrix::IDENTITY);
            return self.draw_alone();
        }

        // Each piece keeps its winding, and its last vertex, which colours it when shading is flat.
        let batch = &mut self.batch;
        let count = end - first;
        let out = batch.indices.get_mut(batch.index_count..).unwrap_or_default();
        let written = match mode {
            Primitive::Points => cut(out, count, |n| [first + n]),
            Primitive::Lines => cut(out, count - count % 2, |n| [first + n]),
            Primitive::Triangles => cut(out, count - count % 3, |n| [first + n]),
            Primitive::LineStrip => {
                cut(out, count.saturating_sub(1), |n| [first + n, first + n + 1])
            }
            Primitive::LineLoop => cut(out, if count > 1 { count } else { 0 }, |n| {
                [first + n, if n + 1 < count { first + n + 1 } else { first }]
            }),
            Primitive::TriangleStrip => cut(out, count.saturating_sub(2), |n| {
                [first + n + n % 2, first + n + 1 - n % 2, first + n + 2]
            }),
            Primitive::TriangleFan => {
                cut(out, count.saturating_sub(2), |n| [first, first + n + 1, first + n + 2])
            }
        };
        if written > 0 {
            // A primitive that was opened before a release does not start at the front.
            let in_order = mode == batch.class && first == batch.index_count;
            batch.shuffled |= !in_order;
            batch.index_count += written;
            batch.joined = if in_order { first + written } else { end };
        }
    }
}
