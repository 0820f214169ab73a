//! The containers that live in the context's one block of memory, and slice operations that do not
//! panic.

mod arena;
pub(crate) mod blocks;
mod names;
mod tests;

pub(crate) use arena::{Arena, Stack, bytes_of};
pub(crate) use blocks::{Blocks, Chain, Position, Reader, Writer};
pub(crate) use names::Names;

/// Copies from the front of `from` to the front of `to`, until either ends.
///
/// @relation(LLR-ARENA, scope=function)
#[inline]
pub(crate) fn copy<T: Copy>(to: &mut [T], from: &[T]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}

/// The elements after the first `count`, or none if the slice is shorter than that.
///
/// @relation(LLR-ARENA, scope=function)
#[inline]
pub(crate) fn after<T>(slice: &[T], count: usize) -> &[T] {
    slice.get(count..).unwrap_or_default()
}

/// The elements in `range`, or none if the slice does not hold them all.
///
/// @relation(LLR-ARENA, scope=function)
#[inline]
pub(crate) fn part_mut<T>(slice: &mut [T], range: core::ops::Range<usize>) -> &mut [T] {
    slice.get_mut(range).unwrap_or_default()
}

/// An element of an array, for an index that the caller has checked to be below `N`.
///
/// Any other index is a bug. With debug assertions, as in the tests and under the fuzzer, it
/// panics. A release build must not panic, so there the index wraps and stays inside the array.
///
/// @relation(LLR-ARENA, scope=function)
#[expect(clippy::indexing_slicing, reason = "the remainder is below N")]
#[inline]
#[cfg_attr(debug_assertions, track_caller)]
pub(crate) fn nth<T, const N: usize>(array: &[T; N], index: impl Into<usize>) -> &T {
    let index = index.into();
    #[cfg(debug_assertions)]
    assert!(index < N, "index {index} is outside an array of {N}");
    &array[index % N]
}

/// As [`nth`], for writing.
///
/// @relation(LLR-ARENA, scope=function)
#[expect(clippy::indexing_slicing, reason = "the remainder is below N")]
#[inline]
#[cfg_attr(debug_assertions, track_caller)]
pub(crate) fn nth_mut<T, const N: usize>(array: &mut [T; N], index: impl Into<usize>) -> &mut T {
    let index = index.into();
    #[cfg(debug_assertions)]
    assert!(index < N, "index {index} is outside an array of {N}");
    &mut array[index % N]
}
