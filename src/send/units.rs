//! Sends the texture units' state, and the parameters of the textures bound to them.
//!
//! @relation(LLR-LAZY-STATE, scope=file)

use super::{Link, update};
use crate::host::{Feature, Loaded};
use crate::limits::MAX_UNITS;
use crate::machine::{State, Texture, Textures, work};
use crate::memory::{nth, nth_mut};
use crate::token::{TextureFunction, Unit, Wrap, gl};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct SentUnit {
    pub enabled: bool,
    /// The host's name for it. 0 is no texture of the layer's.
    texture: u32,
    function: TextureFunction,
    color: [f32; 4],
}

impl SentUnit {
    pub const INITIAL: Self =
        Self { enabled: false, texture: 0, function: TextureFunction::Modulate, color: [0.0; 4] };
}

/// How often the host has failed to take each unit's paletted texture for one draw.
pub(super) type Failures = [u8; MAX_UNITS];

/// A first failure may be due to an earlier command, which made the host lose its state.
const TRIES: u8 = 2;

impl Link<'_> {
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

    pub(super) fn is_textured(&self) -> bool {
        self.sent.units.iter().any(|unit| unit.enabled)
    }

    pub fn select_unit(&mut self, unit: Unit) {
        if update(&mut self.sent.active_unit, &unit) {
            self.host.gl.glActiveTextureARB(unit.token());
        }
    }

    /// For a texture that the host has.
    ///
    /// @relation(HLR-TEX-OBJECT, scope=function)
    fn bind(&mut self, unit: Unit, texture: &Texture) {
        self.release();
        self.select_unit(unit);
        if update(&mut nth_mut(&mut self.sent.units, unit.0).texture, &texture.host_name) {
            self.host.gl.glBindTexture(gl::TEXTURE_2D, texture.host_name);
        }
    }

    /// Texels must never land in another texture, so this binding is always sent, and checked. The
    /// program's names never reach the host, which makes its own.
    ///
    /// @relation(HLR-TEX-OBJECT, DR-HOST-RECOVERY, scope=function)
    pub(super) fn bind_for_upload(&mut self, unit: Unit, texture: &mut Texture) -> Loaded {
        self.release();
        self.select_unit(unit);
        let (mut name, bound) =
            (texture.host_name, &mut nth_mut(&mut self.sent.units, unit.0).texture);
        *bound = 0;
        self.host.attempt(|host| {
            if name == 0 {
                name = host.new_texture();
            }
            host.gl.glBindTexture(gl::TEXTURE_2D, name);
        })?;
        (texture.host_name, *bound) = (name, name);
        Ok(())
    }

    fn switch_unit(&mut self, unit: Unit, on: bool) {
        if nth(&self.sent.units, unit.0).enabled != on {
            self.release();
            self.select_unit(unit);
            self.host.switch(gl::TEXTURE_2D, on);
            nth_mut(&mut self.sent.units, unit.0).enabled = on;
        }
    }

    /// Stops at a unit whose paletted texture the host does not take. One that has failed too often
    /// is switched off, as if its texture were incomplete.
    ///
    /// @relation(HLR-TEX-UNIT, HLR-TEX-ENV, HLR-TEX-COMPLETE, HLR-PALETTE-SHARED, scope=function)
    /// @relation(DR-HOST-REFUSAL, DR-LIMIT-WORK, scope=function)
    pub(super) fn sync_units(
        &mut self,
        state: &mut State,
        textures: &mut Textures,
        failures: Failures,
    ) -> Result<(), Unit> {
        for (wanted, unit) in state.units.iter().take(self.units).zip((0..).map(Unit)) {
            let (texture, shared) = textures.with_shared_palette(wanted.texture);
            let is_on = wanted.enabled && *nth(&failures, unit.0) < TRIES;
            let levels = if is_on { texture.sampled_levels() } else { 0 };
            self.switch_unit(unit, levels > 0);
            if levels == 0 {
                continue;
            }
            let shared = state.shared_palette.then_some(&*shared);
            let (function, color) = (wanted.function, wanted.color);
            state.work.spend(work::of_expansion(texture, shared, function, levels));
            let sent = *nth(&self.sent.units, unit.0);
            // The texture function depends on the palette's format.
            let format = shared.unwrap_or(&texture.palette).format;
            #[cfg(not(feature = "fast-paths"))]
            let internal = format as u32;
            #[cfg(feature = "fast-paths")]
            let (internal, function) = match texture.is_paletted() {
                true => self.batch.same_as_rgba.quickest_form(format, function),
                false => (format as u32, function),
            };
            let stale = texture.is_stale(shared, internal, levels);
            if stale && let Err(failure) = self.bind_for_upload(unit, texture) {
                self.host.defer(failure, texture.name);
                return Err(unit);
            }
            if sent != (SentUnit { enabled: true, texture: texture.host_name, function, color })
                || Some(texture.sampler) != texture.host_sampler
            {
                self.bind(unit, texture);
                self.send_environment(unit, function, &color);
                self.send_sampler(texture);
            }
            if stale && let Err(failure) = self.expand(texture, shared, internal, levels) {
                self.host.defer(failure, texture.name);
                return Err(unit);
            }
        }
        Ok(())
    }

    fn send_environment(&mut self, unit: Unit, function: TextureFunction, color: &[f32; 4]) {
        let sent = nth_mut(&mut self.sent.units, unit.0);
        if update(&mut sent.function, &function) {
            self.host.gl.glTexEnvi(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE, function as i32);
        }
        if update(&mut sent.color, color) {
            self.host.gl.glTexEnvfv(gl::TEXTURE_ENV, gl::TEXTURE_ENV_COLOR, color);
        }
    }

    /// @relation(HLR-TEX-PARAMETER, DR-STANDIN-CLAMP, scope=function)
    fn send_sampler(&self, texture: &mut Texture) {
        if !update(&mut texture.host_sampler, &Some(texture.sampler)) {
            return;
        }
        let [s, t] = texture.sampler.wrap.map(|wrap| match wrap {
            Wrap::ClampToEdge if !self.host.abilities.has(Feature::ClampToEdge) => gl::CLAMP,
            _ => wrap as u32,
        });
        for (name, value) in [
            (gl::TEXTURE_MIN_FILTER, texture.sampler.min as u32),
            (gl::TEXTURE_MAG_FILTER, texture.sampler.mag as u32),
            (gl::TEXTURE_WRAP_S, s),
            (gl::TEXTURE_WRAP_T, t),
        ] {
            self.host.gl.glTexParameteri(gl::TEXTURE_2D, name, value as i32);
        }
    }
}
