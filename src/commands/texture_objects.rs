//! Texture units, names and bindings: sections 2.7 and 3.8.12.

use super::Machine;
use crate::diagnostic::{Outcome, Rule};
use crate::limits::Limit;
use crate::memory::nth_mut;
use crate::state::{Texture, TextureUnit, dirty};
use crate::token::Unit;

impl<'m> Machine<'m> {
    /// @relation(HLR-TEX-UNIT, LLR-LAZY-STATE, scope=function)
    pub(super) fn unit_mut(&mut self) -> &mut TextureUnit {
        self.backend.invalidate(dirty::TEXTURES);
        nth_mut(&mut self.state.units, self.state.active_unit.0)
    }

    /// A caller that changes it tells the back end.
    ///
    /// @relation(HLR-TEX-UNIT, scope=function)
    pub(super) fn bound_mut(&mut self) -> &mut Texture<'m> {
        self.state.textures.objects.get_mut(self.state.unit().texture)
    }

    /// @relation(HLR-TEX-UNIT, scope=function)
    pub fn active_texture(&mut self, unit: Unit) -> Outcome {
        self.check_unit(unit)?;
        self.state.active_unit = unit;
        Ok(())
    }

    /// @relation(HLR-TEX-OBJECT, scope=function)
    pub fn bind_texture(&mut self, name: u32) -> Outcome {
        let index = match self.state.textures.names.get(name) {
            Some(index) => *index,
            None if name == 0 => 0,
            None => self.check_texture_room(1).map(|()| self.create_texture(name))?,
        };
        self.unit_mut().texture = index;
        Ok(())
    }

    /// @relation(DR-LIMIT-TEXTURES, scope=function)
    pub fn check_texture_room(&self, count: u32) -> Outcome {
        let fits = count <= self.state.textures.names.room();
        Rule::TextureLimit.by2(count, self.limits.get(Limit::Textures)).unless(fits)
    }

    /// Makes a texture with an unused name. The caller has checked that there is room.
    ///
    /// @relation(HLR-TEX-NAMES, scope=function)
    pub fn generate_texture(&mut self) -> u32 {
        let name = self.state.textures.names.unused(1);
        self.create_texture(name);
        name
    }

    /// Gives the new object's index.
    ///
    /// @relation(LLR-TEXTURE-STORE, scope=function)
    #[inline(never)]
    fn create_texture(&mut self, name: u32) -> u32 {
        let index = self.state.textures.objects.push(|| Texture::new(name));
        self.state.textures.names.entry(name, index);
        self.backend.add_texture();
        index
    }
}
