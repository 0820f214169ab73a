//! Attribute lists, as the program passes them and as the host takes them.

use khronos_egl::{self as egl, Int};

use super::error::{Result, require};

/// No function has this many attributes: such a list has lost its terminator.
const MOST: usize = 256;

/// Names and values. Where a name is repeated, its last value holds.
pub struct Attributes(Vec<[Int; 2]>);

impl Attributes {
    /// # Safety
    /// `list` is null, or points to pairs that end in `EGL_NONE`.
    pub unsafe fn read(list: *const Int) -> Result<Self> {
        let mut pairs = Vec::new();
        // SAFETY: the caller's contract. A value is read only after a name that is not the end.
        unsafe {
            while !list.is_null() && *list.add(2 * pairs.len()) != egl::NONE {
                let reason = "the attribute list does not end in EGL_NONE";
                require(pairs.len() < MOST, egl::BAD_ATTRIBUTE, reason)?;
                pairs.push(*list.cast::<[Int; 2]>().add(pairs.len()));
            }
        }
        Ok(Self(pairs))
    }

    pub fn get(&self, name: Int) -> Option<Int> {
        self.0.iter().rfind(|pair| pair[0] == name).map(|pair| pair[1])
    }

    /// Fails unless `allowed` accepts every name with its value.
    pub fn check(&self, allowed: impl Fn(Int, Int) -> bool) -> Result<()> {
        require(
            self.0.iter().all(|&[name, value]| allowed(name, value)),
            egl::BAD_ATTRIBUTE,
            "the list has an attribute or a value that this function does not take",
        )
    }
}

pub fn is_boolean(value: Int) -> bool {
    matches!(value, 0 | 1)
}

/// The pairs as a list for the host.
pub fn terminated(pairs: &[[Int; 2]]) -> Vec<Int> {
    [pairs.as_flattened(), &[egl::NONE]].concat()
}
