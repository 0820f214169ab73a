//! Tokens, and the small types that they become at the entry point.
//!
//! @relation(LLR-TOKEN-TYPES, scope=file)

/// Declares enumerations whose variants are exactly the tokens that SC allows in one place.
/// `diagnostic::decode` refuses any other token.
macro_rules! token_kinds {
    ($($(#[$doc:meta])* $vis:vis enum $name:ident {
        $first:ident = $first_token:ident $(, $variant:ident = $token:ident)* $(,)?
    })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u32)]
        $vis enum $name {
            #[doc = concat!("`GL_", stringify!($first_token), "`")]
            $first = $crate::token::gl::$first_token,
            $(#[doc = concat!("`GL_", stringify!($token), "`")]
            $variant = $crate::token::gl::$token,)*
        }

        impl $name {
            /// What a refusal offers instead.
            #[allow(dead_code, reason = "a list too long for a message is described in words")]
            pub(crate) const ALLOWED: &str =
                concat!("GL_", stringify!($first_token) $(, ", GL_", stringify!($token))*);

            #[allow(dead_code, reason = "only the kinds that a list holds need it")]
            pub(crate) const FIRST: Self = Self::$first;

            #[inline]
            pub(crate) fn from_token(token: u32) -> Option<Self> {
                match token {
                    $crate::token::gl::$first_token => Some(Self::$first),
                    $($crate::token::gl::$token => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    )*};
}
pub(crate) use token_kinds;

#[path = "values.rs"]
pub(crate) mod gl;
mod kinds;

pub use kinds::*;

/// A texture unit, counted from 0. The context checks it against its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit(pub u8);

impl Unit {
    pub(crate) fn token(self) -> u32 {
        gl::TEXTURE0 + u32::from(self.0)
    }
}

/// A light, counted from 0. The context checks it against its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Light(pub u8);

impl Light {
    pub(crate) fn token(self) -> u32 {
        gl::LIGHT0 + u32::from(self.0)
    }
}

/// The pairs of blend factors in SC's table 4.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blend {
    /// `GL_ONE`, `GL_ZERO`
    Replace,
    /// `GL_SRC_ALPHA`, `GL_ONE_MINUS_SRC_ALPHA`
    Over,
    /// `GL_SRC_ALPHA_SATURATE`, `GL_ONE`
    Saturate,
}

impl Blend {
    pub(crate) fn factors(self) -> [u32; 2] {
        match self {
            Self::Replace => [gl::ONE, gl::ZERO],
            Self::Over => [gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA],
            Self::Saturate => [gl::SRC_ALPHA_SATURATE, gl::ONE],
        }
    }
}

/// The buffers that a clear fills. Join them with `|`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Buffers(pub(crate) u32);

impl Buffers {
    /// `GL_COLOR_BUFFER_BIT`
    pub const COLOR: Self = Self(gl::COLOR_BUFFER_BIT);
    /// `GL_DEPTH_BUFFER_BIT`
    pub const DEPTH: Self = Self(gl::DEPTH_BUFFER_BIT);
    /// `GL_STENCIL_BUFFER_BIT`
    pub const STENCIL: Self = Self(gl::STENCIL_BUFFER_BIT);
}

impl core::ops::BitOr for Buffers {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
