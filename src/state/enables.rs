//! The capabilities that are on.
//!
//! @relation(HLR-ENABLE, scope=file)

use crate::token::Capability::{self, *};

/// The capabilities that are one switch on the host, with a bit for each.
const SWITCHES: [Capability; 23] = [
    Normalize,
    RescaleNormal,
    Lighting,
    ColorMaterial,
    Light0,
    Light1,
    Light2,
    Light3,
    Light4,
    Light5,
    Light6,
    Light7,
    PointSmooth,
    LineSmooth,
    LineStipple,
    CullFace,
    PolygonStipple,
    PolygonOffsetFill,
    ScissorTest,
    AlphaTest,
    StencilTest,
    DepthTest,
    Blend,
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Enables(u32);

impl Enables {
    pub const NONE: Self = Self(0);

    #[inline(always)]
    fn bit(capability: Capability) -> u32 {
        SWITCHES.iter().position(|switch| *switch == capability).map_or(0, |index| 1 << index)
    }

    #[inline(always)]
    pub fn has(self, capability: Capability) -> bool {
        self.0 & Self::bit(capability) != 0
    }

    #[inline]
    pub fn set(&mut self, capability: Capability, on: bool) {
        let bit = Self::bit(capability);
        self.0 = if on { self.0 | bit } else { self.0 & !bit };
    }

    /// The switches that differ from `old`, or all if that is not known, and whether each is on.
    pub fn changes(self, old: Option<Self>) -> impl Iterator<Item = (Capability, bool)> {
        let mut changed = old.map_or(u32::MAX, |old| old.0 ^ self.0);
        core::iter::from_fn(move || {
            let index = changed.trailing_zeros();
            changed &= changed.wrapping_sub(1);
            SWITCHES.get(index as usize).map(|switch| (*switch, self.0 >> index & 1 != 0))
        })
    }
}
