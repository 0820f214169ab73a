//! Matrices, by OpenGL 1.3 section 2.10.2.
//!
//! Every sum runs left to right in single precision, with no fused operation, so that every
//! processor gives the same bits.
//!
//! @relation(LLR-MATRIX, DR-BOARD-STREAM, scope=file)

pub(crate) use crate::lanes::Vector;
use crate::lanes::{plus, times};

/// Four columns.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub(crate) struct Matrix(pub [Vector; 4]);

impl PartialEq for Matrix {
    /// With no early exit, it compiles to a few vector instructions.
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let pairs = self.0.as_flattened().iter().zip(other.0.as_flattened());
        pairs.fold(true, |same, (a, b)| same & (a == b))
    }
}

impl Matrix {
    pub const IDENTITY: Self = Self([
        [1.0, 0.0, 0.0, 0.0],
        [0.0, 1.0, 0.0, 0.0],
        [0.0, 0.0, 1.0, 0.0],
        [0.0, 0.0, 0.0, 1.0],
    ]);

    /// Times a vector whose w is 0.
    #[inline(always)]
    pub fn direction(&self, [x, y, z, _]: Vector) -> Vector {
        let [a, b, c, _] = self.0;
        plus(plus(times(a, x), times(b, y)), times(c, z))
    }

    /// Times a vector whose w is 1.
    #[inline(always)]
    pub fn point(&self, point: Vector) -> Vector {
        plus(self.direction(point), self.0[3])
    }

    #[inline(always)]
    pub fn vector(&self, vector: Vector) -> Vector {
        plus(self.direction(vector), times(self.0[3], vector[3]))
    }

    #[inline(always)]
    pub fn times(&self, right: &Self) -> Self {
        let [a, b, c, d] = right.0;
        Self([self.vector(a), self.vector(b), self.vector(c), self.vector(d)])
    }

    #[allow(dead_code, reason = "only the fast paths ask")]
    pub fn has_nan(&self) -> bool {
        self.0.as_flattened().iter().any(|element| element.is_nan())
    }

    /// The greatest magnitude in the upper left 3 by 3, which is the part that acts on normals.
    #[inline]
    pub fn largest_linear_element(&self) -> f32 {
        // Row by row, so that the comparisons do not wait for each other.
        let larger = |a: f32, b: f32| if b > a { b } else { a };
        let [a, b, c, _] = self.0.map(|column| column.map(|element| larger(0.0, element.abs())));
        let row = |a, b, c| larger(larger(a, b), c);
        larger(larger(row(a[0], b[0], c[0]), row(a[1], b[1], c[1])), row(a[2], b[2], c[2]))
    }

    #[inline]
    pub fn translate(&mut self, [x, y, z]: [f32; 3]) {
        self.0[3] = self.point([x, y, z, 1.0]);
    }

    #[inline]
    pub fn scale(&mut self, factors: [f32; 3]) {
        for (column, factor) in self.0.iter_mut().zip(factors) {
            *column = times(*column, factor);
        }
    }

    /// An axis of no length gives no direction, and no turn.
    pub fn rotate(&mut self, degrees: f32, axis: [f32; 3]) {
        let radians = f64::from(degrees).to_radians() as f32;
        let (s, c) = libm::sincosf(radians);
        // About a coordinate axis, the column of that axis stays exactly as it is.
        let turn = |a: &mut Vector, b: &mut Vector, sense: f32| {
            let s = if sense < 0.0 { -s } else { s };
            (*a, *b) = (plus(times(*a, c), times(*b, s)), plus(times(*a, -s), times(*b, c)));
        };
        let [a, b, d, _] = &mut self.0;
        match axis {
            [0.0, 0.0, 0.0] => {}
            [0.0, 0.0, z] => turn(a, b, z),
            [0.0, y, 0.0] => turn(d, a, y),
            [x, 0.0, 0.0] => turn(b, d, x),
            _ => {
                let [x, y, z] = unit_vector(axis);
                let k = 1.0 - c;
                let (xy, yz, zx) = (k * (x * y), k * (y * z), k * (z * x));
                *self = Self([
                    self.direction([k * (x * x) + c, xy + z * s, zx - y * s, 0.0]),
                    self.direction([xy - z * s, k * (y * y) + c, yz + x * s, 0.0]),
                    self.direction([zx + y * s, yz - x * s, k * (z * z) + c, 0.0]),
                    self.0[3],
                ]);
            }
        }
    }

    pub fn ortho([l, r, b, t, n, f]: [f32; 6]) -> Self {
        Self([
            [2.0 / (r - l), 0.0, 0.0, 0.0],
            [0.0, 2.0 / (t - b), 0.0, 0.0],
            [0.0, 0.0, -2.0 / (f - n), 0.0],
            [-(r + l) / (r - l), -(t + b) / (t - b), -(f + n) / (f - n), 1.0],
        ])
    }

    pub fn frustum([l, r, b, t, n, f]: [f32; 6]) -> Self {
        Self([
            [2.0 * n / (r - l), 0.0, 0.0, 0.0],
            [0.0, 2.0 * n / (t - b), 0.0, 0.0],
            [(r + l) / (r - l), (t + b) / (t - b), -(f + n) / (f - n), -1.0],
            [0.0, 0.0, -(2.0 * f * n) / (f - n), 0.0],
        ])
    }
}

/// The length is taken in double precision, where no float's square overflows or vanishes.
fn unit_vector(vector: [f32; 3]) -> [f32; 3] {
    let [x, y, z] = vector.map(f64::from);
    let length = libm::sqrt(x * x + y * y + z * z);
    [x, y, z].map(|value| (value / length) as f32)
}
