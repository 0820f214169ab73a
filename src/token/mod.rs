//! Tokens, and the small types that they become at the entry point.
//!
//! @relation(LLR-TOKEN-TYPES, scope=file)

/// Declares enumerations whose variants are exactly the tokens that SC allows in one place. Any
/// other token is refused with the [`Rule`] of the same name.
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
            pub(crate) fn decode(token: u32) -> $crate::diagnostic::Outcome<Self> {
                match token {
                    $crate::token::gl::$first_token => Ok(Self::$first),
                    $($crate::token::gl::$token => Ok(Self::$variant),)*
                    _ => Err($crate::diagnostic::Rule::$name.by(token)),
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

use crate::diagnostic::{Outcome, Rule};

/// A texture unit, counted from 0. The context checks it against its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit(pub u8);

impl Unit {
    /// OpenGL has tokens for 32 units.
    #[inline]
    pub(crate) fn decode(token: u32) -> Outcome<Self> {
        match token {
            gl::TEXTURE0..=gl::TEXTURE31 => Ok(Self((token - gl::TEXTURE0) as u8)),
            _ => Err(Rule::Unit.by(token)),
        }
    }

    pub(crate) fn token(self) -> u32 {
        gl::TEXTURE0 + u32::from(self.0)
    }
}

/// A light, counted from 0. The context checks it against its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Light(pub u8);

impl Light {
    /// OpenGL 1.1 has tokens for 8 lights.
    pub(crate) fn decode(token: u32) -> Outcome<Self> {
        match token {
            gl::LIGHT0..=gl::LIGHT7 => Ok(Self((token - gl::LIGHT0) as u8)),
            _ => Err(Rule::Light.by(token)),
        }
    }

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
    /// @relation(HLR-BLEND, scope=function)
    pub(crate) fn decode([source, destination]: [u32; 2]) -> Outcome<Self> {
        [Self::Replace, Self::Over, Self::Saturate]
            .into_iter()
            .find(|pair| pair.factors() == [source, destination])
            .ok_or(Rule::BlendPair.by2(source, destination))
    }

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

    /// @relation(HLR-CLEAR, scope=function)
    pub(crate) fn decode(mask: u32) -> Outcome<Self> {
        let all = Self::COLOR | Self::DEPTH | Self::STENCIL;
        Rule::ClearMask.by(mask).unless(mask & !all.0 == 0)?;
        Ok(Self(mask))
    }
}

impl core::ops::BitOr for Buffers {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// For a parameter that has one legal token.
pub(crate) fn only(token: u32, allowed: u32, rule: Rule) -> Outcome {
    rule.by(token).unless(token == allowed)
}
