//! Arithmetic on four floats at once, in its portable form. `fast/lanes.rs` takes the place of this
//! file where it can use vector registers.
//!
//! @relation(LLR-MATRIX, scope=file)

pub(crate) type Vector = [f32; 4];

#[inline(always)]
pub(crate) fn times([x, y, z, w]: Vector, factor: f32) -> Vector {
    [x * factor, y * factor, z * factor, w * factor]
}

#[inline(always)]
pub(crate) fn plus(a: Vector, b: Vector) -> Vector {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
}

/// The same value. It marks a vector that is assembled from floats and will soon be copied.
#[inline(always)]
pub(crate) fn in_register(vector: Vector) -> Vector {
    vector
}
