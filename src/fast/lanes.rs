//! Four floats in one SSE register. The results have the bits of the portable forms in `src/lanes.rs`,
//! from which the compiler does not reliably make these instructions.
//!
//! @relation(DR-FAST-LANES, scope=file)
#![allow(unsafe_code, reason = "a vector kernel")]

use core::arch::x86_64::{__m128, _mm_add_ps, _mm_mul_ps, _mm_set1_ps, _mm_setr_ps};
use core::mem::transmute;

pub(crate) type Vector = [f32; 4];

#[inline(always)]
pub(crate) fn times(vector: Vector, factor: f32) -> Vector {
    // SAFETY: this module is built only with SSE, and both types are four floats.
    unsafe { transmute(_mm_mul_ps(transmute::<Vector, __m128>(vector), _mm_set1_ps(factor))) }
}

#[inline(always)]
pub(crate) fn plus(a: Vector, b: Vector) -> Vector {
    // SAFETY: as in `times`.
    unsafe { transmute(_mm_add_ps(transmute::<Vector, __m128>(a), transmute::<Vector, __m128>(b))) }
}

/// The same value, built in a register. Four stores and then one load of them all would stall.
#[inline(always)]
pub(crate) fn in_register([x, y, z, w]: Vector) -> Vector {
    // SAFETY: as in `times`.
    unsafe { transmute(_mm_setr_ps(x, y, z, w)) }
}
