//! The program's pointers.
//!
//! Only a C caller can make an [`In`] or an [`Out`], and it promises that one which is not null
//! has as many values as the specification says the command uses. A command asks for that many.

use std::ptr::NonNull;
use std::slice;

use crate::diagnostic::{Outcome, refusal, require};
use crate::number::Number;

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
}

impl In<u8> {
    pub fn bytes(&self, count: usize) -> Outcome<&[u8]> {
        // SAFETY: the caller's promise.
        Ok(unsafe { slice::from_raw_parts(present(self.0.cast_mut(), count)?.as_ptr(), count) })
    }
}

impl<T> Out<T> {
    pub fn raw(&self) -> *mut T {
        self.0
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
