//! Turns raw tokens into their types, and refuses those that SC does not allow. A type that is one
//! list of tokens gets its `decode` from its row in `rules`.
//!
//! @relation(LLR-TOKEN-TYPES, scope=file)

use super::{Outcome, Rule};
use crate::token::{Blend, Buffers, Capability, Light, Unit, gl};

impl Capability {
    /// Its tokens are too many to list in a message, so it has a rule of its own.
    #[inline]
    pub(crate) fn decode(token: u32) -> Outcome<Self> {
        Self::from_token(token).ok_or(Rule::Capability.by(token))
    }
}

impl Unit {
    /// OpenGL has tokens for 32 units.
    #[inline]
    pub(crate) fn decode(token: u32) -> Outcome<Self> {
        match token {
            gl::TEXTURE0..=gl::TEXTURE31 => Ok(Self((token - gl::TEXTURE0) as u8)),
            _ => Err(Rule::Unit.by(token)),
        }
    }
}

impl Light {
    /// OpenGL 1.1 has tokens for 8 lights.
    pub(crate) fn decode(token: u32) -> Outcome<Self> {
        match token {
            gl::LIGHT0..=gl::LIGHT7 => Ok(Self((token - gl::LIGHT0) as u8)),
            _ => Err(Rule::Light.by(token)),
        }
    }
}

impl Blend {
    /// @relation(HLR-BLEND, scope=function)
    pub(crate) fn decode([source, destination]: [u32; 2]) -> Outcome<Self> {
        [Self::Replace, Self::Over, Self::Saturate]
            .into_iter()
            .find(|pair| pair.factors() == [source, destination])
            .ok_or(Rule::BlendPair.by2(source, destination))
    }
}

impl Buffers {
    /// @relation(HLR-CLEAR, scope=function)
    pub(crate) fn decode(mask: u32) -> Outcome<Self> {
        let all = Self::COLOR | Self::DEPTH | Self::STENCIL;
        Rule::ClearMask.by(mask).unless(mask & !all.0 == 0)?;
        Ok(Self(mask))
    }
}

/// For a parameter that has one legal token.
pub(crate) fn only(token: u32, allowed: u32, rule: Rule) -> Outcome {
    rule.by(token).unless(token == allowed)
}
