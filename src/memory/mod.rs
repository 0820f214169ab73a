//! The containers that live in the context's one block of memory.

mod arena;
pub(crate) mod blocks;
mod names;

pub(crate) use arena::{Arena, Stack, bytes_of};
pub(crate) use blocks::{Blocks, Chain, Position, Reader, Writer};
pub(crate) use names::Names;

/// Copies as much as both slices hold.
///
/// @relation(LLR-ARENA, scope=function)
#[inline]
pub(crate) fn copy<T: Copy>(to: &mut [T], from: &[T]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}

/// What follows the first `count` elements.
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

/// An element of an array, for an index that has been checked against a limit no higher than `N`.
///
/// @relation(LLR-ARENA, scope=function)
#[expect(clippy::indexing_slicing, reason = "the remainder is below N")]
#[inline]
pub(crate) fn nth<T, const N: usize>(array: &[T; N], index: impl Into<usize>) -> &T {
    &array[index.into() % N]
}

/// @relation(LLR-ARENA, scope=function)
#[expect(clippy::indexing_slicing, reason = "the remainder is below N")]
#[inline]
pub(crate) fn nth_mut<T, const N: usize>(array: &mut [T; N], index: impl Into<usize>) -> &mut T {
    &mut array[index.into() % N]
}
