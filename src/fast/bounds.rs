//! A box around a mesh, and the test of whether it can reach a pixel.
//!
//! @relation(DR-FAST-CULLING, LLR-FAST-BOUNDS, scope=file)

use crate::lanes::{plus, times};
use crate::matrix::{Matrix, Vector};
use crate::state::State;
use crate::token::Primitive;

/// The rounding of the host's transformation and of the one here, as a share of the sum of the
/// magnitudes of their terms. Each rounds fewer than 16 times, by at most 2^-24.
const ROUNDING: f32 = 1.0 / (1 << 18) as f32;
/// Covers products that vanish, where rounding is not in proportion.
const UNDERFLOW: f32 = 1e-30;
/// A point or a line may cover pixels this far beyond half its width: a smooth one has a fringe.
const FRINGE_PIXELS: f32 = 2.0;

/// In object coordinates, which are finite.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    low: Vector,
    high: Vector,
}

#[inline(always)]
fn magnitudes(vector: Vector) -> Vector {
    vector.map(f32::abs)
}

/// No sum in `matrix` times a vector within `reach` is larger than this.
#[inline(always)]
fn largest(matrix: &Matrix, reach: Vector) -> Vector {
    plus(Matrix(matrix.0.map(magnitudes)).vector(reach), [UNDERFLOW; 4])
}

impl Bounds {
    pub const EMPTY: Self = Self { low: [f32::MAX; 4], high: [f32::MIN; 4] };

    #[inline]
    pub fn add(&mut self, point: Vector) {
        for ((low, high), value) in self.low.iter_mut().zip(&mut self.high).zip(point) {
            (*low, *high) = (low.min(value), high.max(value));
        }
    }

    /// Whether all of the box lies beyond one plane of the view volume, by more than a primitive of
    /// this class can reach back. Any NaN in the arithmetic makes the answer no.
    #[inline(never)]
    pub fn is_out_of_view(&self, class: Primitive, state: &State) -> bool {
        let (projection, modelview) = (&state.projection.top, &state.modelview.top);
        let centre = plus(times(self.high, 0.5), times(self.low, 0.5));
        let half = plus(times(self.high, 0.5), times(self.low, -0.5));
        let reach =
            largest(projection, largest(modelview, plus(magnitudes(centre), magnitudes(half))));

        let [a, b, c, _] = modelview.0;
        let edges = [times(a, half[0]), times(b, half[1]), times(c, half[2])];
        let edges = edges.map(|edge| projection.vector(edge));
        let centre = projection.vector(modelview.point(centre));

        // The planes are at plus and minus `sides` times w. `inside` is how far a vector leads to the
        // inside of the three planes that have this sign.
        let sides = widened_sides(class, state);
        let inside = |vector: Vector, sign: f32| plus(times(sides, vector[3]), times(vector, sign));
        let slack = plus(times(inside(reach, 1.0), ROUNDING), [UNDERFLOW; 4]);
        let beyond = |sign: f32| {
            let nearest = plus(inside(centre, sign), slack);
            let nearest =
                edges.iter().fold(nearest, |sum, edge| plus(sum, magnitudes(inside(*edge, sign))));
            nearest.iter().take(3).any(|distance| *distance < 0.0)
        };
        beyond(1.0) || beyond(-1.0)
    }
}

/// Half the sides of the view volume, in normalised device coordinates, with room for the width of a
/// primitive. Drivers draw what shows of a wide one whose centre is outside.
#[inline(always)]
fn widened_sides(class: Primitive, state: &State) -> Vector {
    let modes = &state.modes;
    let width = match class {
        Primitive::Points => modes.point_size,
        Primitive::Lines => modes.line_width,
        _ => 0.0,
    };
    let side = |pixels: u32| 1.0 + (width + 2.0 * FRINGE_PIXELS) / pixels as f32;
    [side(modes.viewport.width), side(modes.viewport.height), 1.0, 1.0]
}
