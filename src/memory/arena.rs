//! Typed storage allocated from the caller's block of memory. Each element is initialised when it
//! is first used, so the block need not be zeroed and the pages of an unused pool are never
//! touched.
//!
//! @relation(DR-MEMORY, LLR-ARENA, scope=file)
#![allow(unsafe_code, reason = "raw memory becomes typed here and nowhere else")]

use core::mem::{self, MaybeUninit};
use core::ops::{Deref, DerefMut};
use core::slice;

/// A bump allocator that never frees. A request that does not fit gets fewer elements than it asked
/// for.
#[derive(Default)]
pub(crate) struct Arena<'m>(&'m mut [MaybeUninit<u8>]);

impl<'m> Arena<'m> {
    pub fn new(memory: &'m mut [MaybeUninit<u8>]) -> Self {
        Self(memory)
    }

    /// The bytes that `count` elements need, with the worst case of alignment padding.
    pub const fn need<T>(count: usize) -> u64 {
        size_of::<T>() as u64 * count as u64 + (align_of::<T>() - 1) as u64
    }

    pub fn remaining(&self) -> usize {
        self.0.len()
    }

    /// Allocates `count` uninitialised elements, or as many as fit.
    pub fn reserve<T>(&mut self, count: usize) -> &'m mut [MaybeUninit<T>] {
        // SAFETY: any bytes are a valid `MaybeUninit<T>`, and the reverse.
        let (padding, aligned, _) = unsafe { self.0.align_to_mut::<MaybeUninit<T>>() };
        let length = padding.len() + count.min(aligned.len()) * size_of::<T>();
        let (taken, rest) = mem::take(&mut self.0).split_at_mut_checked(length).unwrap_or_default();
        self.0 = rest;
        // SAFETY: as above.
        unsafe { taken.align_to_mut().1 }
    }

    /// Allocates `count` copies of `value`, or as many as fit.
    pub fn filled<T: Copy>(&mut self, count: usize, value: T) -> &'m mut [T] {
        let slots = self.reserve(count);
        slots.fill(MaybeUninit::new(value));
        // SAFETY: every element has just been written.
        unsafe { slice::from_raw_parts_mut(slots.as_mut_ptr().cast(), slots.len()) }
    }

    /// Allocates one value and builds it in place, which keeps a large one off the call stack.
    #[inline]
    pub fn place<T>(&mut self, make: impl FnOnce() -> T) -> Option<&'m mut T> {
        self.reserve(1).first_mut().map(|slot| slot.write(make()))
    }

    pub fn stack<T>(&mut self, capacity: usize) -> Stack<'m, T> {
        Stack { slots: self.reserve(capacity), length: 0 }
    }

    /// Splits off a smaller arena, to allocate from later.
    pub fn pool(&mut self, bytes: usize) -> Self {
        Self(self.reserve(bytes))
    }
}

/// A vector of fixed capacity. Its elements are never dropped.
pub(crate) struct Stack<'m, T> {
    /// The first `length` are initialised.
    slots: &'m mut [MaybeUninit<T>],
    length: usize,
}

impl<T> Stack<'_, T> {
    /// Returns false, and changes nothing, if the stack is full.
    #[inline]
    pub fn push(&mut self, value: T) -> bool {
        self.push_with(|| value)
    }

    /// As `push`, but builds the element in place, which keeps a large one off the call stack.
    #[inline]
    pub fn push_with(&mut self, make: impl FnOnce() -> T) -> bool {
        let Some(slot) = self.slots.get_mut(self.length) else { return false };
        slot.write(make());
        self.length += 1;
        true
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T>
    where
        T: Copy,
    {
        let last = *self.last()?;
        self.length -= 1;
        Some(last)
    }

    #[inline]
    pub fn clear(&mut self) {
        self.length = 0;
    }

    pub fn capacity(&self) -> usize {
        self.slots.len()
    }
}

impl<T> Deref for Stack<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: `length` grows only past a slot that `push_with` has written.
        unsafe { slice::from_raw_parts(self.slots.as_ptr().cast(), self.length) }
    }
}

impl<T> DerefMut for Stack<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `deref`.
        unsafe { slice::from_raw_parts_mut(self.slots.as_mut_ptr().cast(), self.length) }
    }
}

/// Plain old data: a type that can be zero-filled, and read as bytes.
///
/// # Safety
/// It has no padding, and zero bytes are a valid value of it.
pub(crate) unsafe trait Plain: Copy {}
// SAFETY: a number.
unsafe impl Plain for f32 {}
// SAFETY: a number.
unsafe impl Plain for u32 {}

pub(crate) fn bytes_of<T: Plain>(values: &[T]) -> &[u8] {
    // SAFETY: every byte of a `Plain` value is initialised, and bytes need no alignment.
    unsafe { slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values)) }
}
