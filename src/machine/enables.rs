//! glEnable, glDisable and glIsEnabled.
//!
//! @relation(HLR-ENABLE, scope=file)

use super::{Machine, dirty};
use crate::diagnostic::Outcome;
use crate::token::Capability::{self, *};
use crate::token::Light;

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
        SWITCHES.iter().position(|switch| *switch == capability).map_or(0, |place| 1 << place)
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

    /// The switches that differ from `old`, or all if that is not known, with their new positions.
    pub fn changes(self, old: Option<Self>) -> impl Iterator<Item = (Capability, bool)> {
        let mut changed = old.map_or(u32::MAX, |old| old.0 ^ self.0);
        core::iter::from_fn(move || {
            let place = changed.trailing_zeros();
            changed &= changed.wrapping_sub(1);
            SWITCHES.get(place as usize).map(|switch| (*switch, self.0 >> place & 1 != 0))
        })
    }
}

impl Machine<'_> {
    fn claim_capability(&mut self, capability: Capability) -> Outcome {
        match (capability, Light::decode(capability as u32)) {
            (SharedTexturePalette, _) => self.claim_shared_palette(),
            (_, Ok(light)) => self.claim_light(light),
            _ => Ok(()),
        }
    }

    pub fn enable(&mut self, capability: Capability) -> Outcome {
        self.switch(capability, true)
    }

    pub fn disable(&mut self, capability: Capability) -> Outcome {
        self.switch(capability, false)
    }

    /// @relation(HLR-NORMALIZE, HLR-COLOR-MATERIAL, HLR-PALETTE-SHARED, scope=function)
    fn switch(&mut self, capability: Capability, on: bool) -> Outcome {
        self.claim_capability(capability)?;
        let state = &mut self.state;
        match capability {
            Texture2d => state.unit_mut().enabled = on,
            SharedTexturePalette => {
                state.shared_palette = on;
                state.dirty |= dirty::TEXTURES;
            }
            ColorMaterial => {
                // The material keeps the last colour that it tracked.
                *state.material_mut() = state.effective_material();
                state.modes_mut().enables.set(capability, on);
            }
            _ => state.modes_mut().enables.set(capability, on),
        }
        Ok(())
    }

    pub fn is_enabled(&mut self, capability: Capability) -> Outcome<bool> {
        self.claim_capability(capability)?;
        Ok(match capability {
            Texture2d => self.state.unit().enabled,
            SharedTexturePalette => self.state.shared_palette,
            _ => self.state.modes.enables.has(capability),
        })
    }
}
