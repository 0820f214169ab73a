//! A C program's pointers and sizes, checked once. No pointer need be aligned.
//!
//! @relation(DR-NULL-POINTER, DR-NEGATIVE-SIZE, scope=file)

use core::slice;

use crate::data::Rect;
use crate::diagnostic::{Outcome, Rule};

#[inline(always)]
pub(super) fn count(value: i32) -> Outcome<u32> {
    u32::try_from(value).map_err(|_| Rule::Negative.by(value as u32))
}

pub(super) fn rect(x: i32, y: i32, width: i32, height: i32) -> Outcome<Rect> {
    Ok(Rect { x, y, width: count(width)?, height: count(height)? })
}

/// # Safety
/// `pointer` is null or points to a `T`.
#[inline(always)]
pub(super) unsafe fn read<T>(pointer: *const f32) -> Outcome<T> {
    Rule::NullPointer.broken().unless(!pointer.is_null())?;
    // SAFETY: it is not null, so it points to a `T`.
    Ok(unsafe { pointer.cast::<T>().read_unaligned() })
}

/// # Safety
/// `out` is null or has room for all the values.
pub(super) unsafe fn write<T>(out: *mut T, values: impl IntoIterator<Item = T>) -> Outcome {
    for (place, value) in values.into_iter().enumerate() {
        Rule::NullPointer.broken().unless(!out.is_null())?;
        // SAFETY: it is not null, so it has room.
        unsafe { out.add(place).write_unaligned(value) };
    }
    Ok(())
}

/// # Safety
/// `pointer` is null or points to `length` bytes, which stay as they are during the call.
#[inline]
pub(super) unsafe fn bytes<'a, T>(pointer: *const T, length: usize) -> Outcome<&'a [u8]> {
    if length == 0 {
        return Ok(&[]);
    }
    Rule::NullPointer.broken().unless(!pointer.is_null())?;
    // SAFETY: it is not null, and every caller has checked `length` against a limit below 2 GiB.
    Ok(unsafe { slice::from_raw_parts(pointer.cast(), length) })
}

/// # Safety
/// `pointer` is null or points to `length` bytes, which nothing else uses during the call.
pub(super) unsafe fn bytes_mut<'a, T>(pointer: *mut T, length: usize) -> Outcome<&'a mut [u8]> {
    if length == 0 {
        return Ok(&mut []);
    }
    Rule::NullPointer.broken().unless(!pointer.is_null())?;
    // SAFETY: as in `bytes`. The slice is only ever written.
    Ok(unsafe { slice::from_raw_parts_mut(pointer.cast(), length) })
}
