//! Sends the texture units' state, and the parameters of the textures bound to them.
//!
//! @relation(LLR-LAZY-STATE, scope=file)

use super::Device;
use super::sent::{SentUnit, update};
use crate::host::{Feature, Loaded};
use crate::memory::nth_mut;
use crate::state::Sampler;
use crate::token::{Unit, Wrap, gl};

impl Device<'_> {
    /// @relation(HLR-QUERY-INITIAL, DR-HIDDEN-STATE, scope=function)
    pub(super) fn reset_units(&mut self) {
        let host = &self.host.gl;
        // Units past the limit must be off too.
        for unit in self.host.unit_tokens() {
            host.glActiveTextureARB(unit);
            host.glDisable(gl::TEXTURE_2D);
            host.glBindTexture(gl::TEXTURE_2D, 0);
            host.glTexEnvi(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE, gl::MODULATE as i32);
            host.glTexEnvfv(gl::TEXTURE_ENV, gl::TEXTURE_ENV_COLOR, &SentUnit::INITIAL.color);
        }
    }

    pub(super) fn select_unit(&mut self, unit: Unit) {
        if update(&mut self.sent.active_unit, &unit) {
            self.host.gl.glActiveTextureARB(unit.token());
        }
    }

    /// Texels must never land in another texture, so this binding is always sent, and checked. The
    /// program's names never reach the host: a `name` of 0 is replaced by one that the host makes.
    ///
    /// @relation(HLR-TEX-OBJECT, DR-HOST-RECOVERY, scope=function)
    pub fn bind_for_upload(&mut self, unit: Unit, name: &mut u32) -> Loaded {
        self.select_unit(unit);
        let (mut new_name, bound) = (*name, &mut nth_mut(&mut self.sent.units, unit.0).texture);
        *bound = 0;
        self.host.attempt(|host| {
            if new_name == 0 {
                new_name = host.new_texture();
            }
            host.gl.glBindTexture(gl::TEXTURE_2D, new_name);
        })?;
        (*name, *bound) = (new_name, new_name);
        Ok(())
    }

    /// @relation(HLR-TEX-UNIT, scope=function)
    pub fn switch_unit(&mut self, unit: Unit, on: bool) {
        self.select_unit(unit);
        self.host.switch(gl::TEXTURE_2D, on);
        nth_mut(&mut self.sent.units, unit.0).enabled = on;
    }

    /// Sends a unit's binding and environment, and leaves it the active one.
    ///
    /// @relation(HLR-TEX-OBJECT, HLR-TEX-ENV, scope=function)
    pub fn send_unit(&mut self, unit: Unit, wanted: &SentUnit) {
        self.select_unit(unit);
        let (gl, sent) = (&self.host.gl, nth_mut(&mut self.sent.units, unit.0));
        if update(&mut sent.texture, &wanted.texture) {
            gl.glBindTexture(gl::TEXTURE_2D, wanted.texture);
        }
        if update(&mut sent.function, &wanted.function) {
            gl.glTexEnvi(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE, wanted.function as i32);
        }
        if update(&mut sent.color, &wanted.color) {
            gl.glTexEnvfv(gl::TEXTURE_ENV, gl::TEXTURE_ENV_COLOR, &wanted.color);
        }
    }

    /// Sets the parameters of the active unit's texture.
    ///
    /// @relation(HLR-TEX-PARAMETER, DR-STANDIN-CLAMP, scope=function)
    pub fn send_sampler(&self, sampler: Sampler) {
        let [s, t] = sampler.wrap.map(|wrap| match wrap {
            Wrap::ClampToEdge if !self.host.features.has(Feature::ClampToEdge) => gl::CLAMP,
            _ => wrap as u32,
        });
        for (name, value) in [
            (gl::TEXTURE_MIN_FILTER, sampler.min as u32),
            (gl::TEXTURE_MAG_FILTER, sampler.mag as u32),
            (gl::TEXTURE_WRAP_S, s),
            (gl::TEXTURE_WRAP_T, t),
        ] {
            self.host.gl.glTexParameteri(gl::TEXTURE_2D, name, value as i32);
        }
    }
}
