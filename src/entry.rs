//! The 101 entry points, as values: what diagnostics name, and what the glBegin rule is about.
//!
//! @relation(DR-DIAGNOSTIC, scope=file)

use core::ffi::CStr;

/// A C string from a literal with no zero in it, at compile time.
macro_rules! c_text {
    ($($part:expr),*) => {
        const {
            match core::ffi::CStr::from_bytes_with_nul(concat!($($part,)* "\0").as_bytes()) {
                Ok(text) => text,
                Err(_) => panic!("a zero inside a C string"),
            }
        }
    };
}
pub(crate) use c_text;

macro_rules! entries {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $result:ty)?;)*) => {
        #[allow(non_camel_case_types, reason = "so that a search for the C name finds it")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Entry { $($name,)* }

        const ALL: [Entry; 101] = [$(Entry::$name,)*];
        static NAMES: [&CStr; 101] = [$(c_text!(stringify!($name)),)*];
    };
}
crate::for_each_gl_function!(entries);

impl Entry {
    #[expect(clippy::indexing_slicing, reason = "the table has one row for each entry point")]
    pub fn name(self) -> &'static CStr {
        NAMES[self as usize]
    }

    /// The inverse of `as u32`.
    pub fn from_word(word: u32) -> Self {
        *ALL.get(word as usize).unwrap_or(&Self::glCallLists)
    }

    /// Whether it may be called between glBegin and glEnd.
    ///
    /// @relation(HLR-BEGIN-PAIR, scope=function)
    #[inline]
    pub const fn allowed_inside_begin_end(self) -> bool {
        use Entry::*;
        matches!(
            self,
            glVertex2f
                | glVertex2fv
                | glVertex3f
                | glVertex3fv
                | glColor4f
                | glColor4fv
                | glColor4ub
                | glNormal3f
                | glNormal3fv
                | glMultiTexCoord2f
                | glMultiTexCoord2fv
                | glMaterialf
                | glMaterialfv
                | glCallLists
                | glEnd
        )
    }
}
