//! glEnable, glDisable and glIsEnabled.
//!
//! @relation(HLR-ENABLE, scope=file)

use super::Machine;
use crate::diagnostic::Outcome;
use crate::state::dirty;
use crate::token::Capability::{self, *};
use crate::token::Light;

impl Machine<'_> {
    fn check_capability(&mut self, capability: Capability) -> Outcome {
        match (capability, Light::decode(capability as u32)) {
            (SharedTexturePalette, _) => self.check_shared_palette(),
            (_, Ok(light)) => self.check_light(light),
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
        self.check_capability(capability)?;
        match capability {
            Texture2d => self.unit_mut().enabled = on,
            SharedTexturePalette => {
                self.state.shared_palette = on;
                self.backend.invalidate(dirty::TEXTURES);
            }
            ColorMaterial => {
                // The material keeps the last colour that it tracked.
                *self.material_mut() = self.state.effective_material();
                self.modes_mut().enables.set(capability, on);
            }
            _ => self.modes_mut().enables.set(capability, on),
        }
        Ok(())
    }

    pub fn is_enabled(&mut self, capability: Capability) -> Outcome<bool> {
        self.check_capability(capability)?;
        Ok(match capability {
            Texture2d => self.state.unit().enabled,
            SharedTexturePalette => self.state.shared_palette,
            _ => self.state.modes.enables.has(capability),
        })
    }
}
