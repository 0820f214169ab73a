//! The program's pointers.
//!
//! Only a C caller can make an [`In`] or an [`Out`], and it promises that one which is not null
//! has as many values as the specification says the command uses. A command asks for that many.

use std::borrow::Cow;
use std::ptr::NonNull;
use std::slice;

use crate::diagnostic::{Outcome, refusal, require, size};
use crate::number::Number;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct In<T>(*const T);

#[repr(transparent)]
pub struct Out<T>(*mut T);

fn present<T>(pointer: *mut T, count: usize) -> Outcome<NonNull<T>> {
    if count == 0 {
        return Ok(NonNull::dangling());
    }
    NonNull::new(pointer).ok_or_else(|| refusal!(INVALID_VALUE, "2.5", "a pointer is NULL"))
}

impl<T: Copy> In<T> {
    pub const NULL: Self = Self(std::ptr::null());

    pub fn raw(&self) -> *const T {
        self.0
    }

    pub fn array<const N: usize>(&self) -> Outcome<[T; N]> {
        // SAFETY: the caller's promise.
        Ok(unsafe { present(self.0.cast_mut(), N)?.cast().read_unaligned() })
    }

    pub fn values(&self, count: usize) -> Outcome<impl Iterator<Item = T>> {
        let first = present(self.0.cast_mut(), count)?;
        // SAFETY: the caller's promise.
        Ok((0..count).map(move |index| unsafe { first.add(index).read_unaligned() }))
    }

    /// A copy only if the pointer is not aligned.
    #[inline]
    pub fn slice(&self, count: usize) -> Outcome<Cow<'_, [T]>> {
        let first = present(self.0.cast_mut(), count)?;
        if !first.is_aligned() {
            return self.values(count).map(Iterator::collect);
        }
        // SAFETY: the caller's promise.
        Ok(Cow::Borrowed(unsafe { slice::from_raw_parts(first.as_ptr(), count) }))
    }
}

impl In<u8> {
    /// A string up to its zero, or up to its `length` if that comes first.
    pub fn text(&self, length: Option<usize>) -> Outcome<&[u8]> {
        let first = present(self.0.cast_mut(), length.unwrap_or(1))?.as_ptr().cast();
        // SAFETY: the caller's promise.
        self.bytes(unsafe {
            match length {
                None => libc::strlen(first),
                Some(0) => 0,
                Some(most) => libc::strnlen(first, most),
            }
        })
    }

    pub fn bytes(&self, count: usize) -> Outcome<&[u8]> {
        // SAFETY: the caller's promise.
        Ok(unsafe { slice::from_raw_parts(present(self.0.cast_mut(), count)?.as_ptr(), count) })
    }
}

impl<T> Out<T> {
    pub fn raw(&self) -> *mut T {
        self.0
    }

    /// For an answer that the program declines with a null pointer.
    pub fn offer(&self, value: T) {
        if !self.0.is_null() {
            // SAFETY: the caller's promise.
            unsafe { self.0.write_unaligned(value) };
        }
    }

    /// With a null pointer, nothing is taken from `values`.
    pub fn write(
        &self,
        values: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    ) -> Outcome {
        let values = values.into_iter();
        let first = present(self.0, values.len())?;
        for (index, value) in values.enumerate() {
            // SAFETY: the caller's promise.
            unsafe { first.add(index).write_unaligned(value) };
        }
        Ok(())
    }
}

/// Where a query puts a string: as much as fits in `room` with a zero, and the length of that.
pub struct TextOut {
    pub room: i32,
    pub length: Out<i32>,
    pub text: Out<u8>,
}

impl TextOut {
    pub fn write(&self, text: &[u8]) -> Outcome {
        let written = size(self.room, "buffer's size")?.min(text.len() + 1);
        let length = written.saturating_sub(1);
        self.text.write((0..written).map(|at| if at < length { text[at] } else { 0 }))?;
        self.length.offer(length as i32);
        Ok(())
    }
}

/// The last argument of a command that has a scalar form and a vector form.
pub enum Params<T> {
    One(T),
    Many(In<T>),
}

impl<T: Number> Params<T> {
    pub fn first(&self) -> Outcome<T> {
        match self {
            Self::One(value) => Ok(*value),
            Self::Many(values) => values.array().map(|[value]| value),
        }
    }

    pub fn vector<const N: usize>(&self) -> Outcome<[T; N]> {
        match self {
            Self::One(_) => Err(refusal!(
                INVALID_ENUM,
                "2.5",
                "the parameter has {N} values; use the command that ends in v"
            )),
            Self::Many(values) => values.array(),
        }
    }

    pub fn reals<const N: usize>(&self) -> Outcome<[f32; N]> {
        self.vector().map(|values| values.map(T::real))
    }

    /// One value, which must lie in a range.
    pub fn within(&self, low: f32, high: f32, section: &'static str) -> Outcome<f32> {
        let value = self.first()?.real();
        require!(value >= low, INVALID_VALUE, section, "the value is {value}; the least is {low}");
        require!(value <= high, INVALID_VALUE, section, "the value is {value}; the most is {high}");
        Ok(value)
    }
}
