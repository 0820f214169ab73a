//! Texture loads, and the state of the texture units and of the textures bound to them.
//!
//! @relation(LLR-LAZY-STATE, scope=file)

use super::device::SentUnit;
use super::host_texture::{HostLevel, HostTexture, Sampling};
use super::{Backend, Forms, PaletteCache};
use crate::data::Image;
use crate::diagnostic::Outcome;
use crate::host::Loaded;
use crate::limits::MAX_UNITS;
use crate::memory::{nth, nth_mut};
use crate::state::{Area, State, TextureUnit};
use crate::token::Unit;

/// How often the host has failed to take each unit's paletted texture for one draw.
pub(super) type Failures = [u8; MAX_UNITS];

/// A first failure may be due to an earlier command, which made the host lose its state.
const TRIES: u8 = 2;

type Level<'m, F> = HostLevel<<<F as Forms<'m>>::Palettes as PaletteCache<'m>>::Level>;

impl<'m, F: Forms<'m>> Backend<'m, F> {
    /// The state has gained a texture object.
    ///
    /// @relation(LLR-TEXTURE-STORE, scope=function)
    pub fn add_texture(&mut self) {
        self.textures.push(HostTexture::new);
    }

    /// @relation(DR-CONTEXT-DESTROY, scope=function)
    pub fn delete_textures(&mut self) {
        let device = self.queue.flush();
        for texture in self.textures.iter_mut().filter(|texture| texture.name != 0) {
            device.host.delete_texture(texture.name);
        }
    }

    fn bound_level(&mut self, level: u32, state: &State) -> &mut Level<'m, F> {
        nth_mut(&mut self.textures.get_mut(state.unit().texture).levels, level as usize)
    }

    /// The bound texture has gained a level of colour indices.
    ///
    /// @relation(DR-PALETTE-LAZY, scope=function)
    pub fn add_paletted_level(&mut self, level: u32, size: [u32; 2], state: &State) {
        self.bound_level(level, state).cache = self.palettes.new_level(size);
    }

    /// The bound texture has new colour indices in an area.
    ///
    /// @relation(DR-PALETTE-LAZY, scope=function)
    pub fn invalidate_indices(&mut self, level: u32, area: Area, state: &State) {
        let level = self.bound_level(level, state);
        level.stale = Some(level.stale.map_or(area, |stale| stale.union(area)));
        F::Palettes::invalidate_indices(&mut level.cache, area);
    }

    /// Sends the bound texture part or all of a colour image.
    ///
    /// @relation(HLR-TEX-IMAGE, HLR-TEX-SUB-IMAGE, DR-HOST-REFUSAL, DR-HOST-RECOVERY, scope=function)
    pub fn load_image(
        &mut self,
        level: u32,
        size: [u32; 2],
        area: Area,
        image: Image,
        state: &State,
    ) -> Outcome {
        // The host may lose its state in a draw before the load, or in the load itself.
        self.queue.flush();
        self.recover_host(state);
        let (device, texture) = (self.queue.flush(), self.textures.get_mut(state.unit().texture));
        let loaded = device.bind_for_upload(state.active_unit, &mut texture.name).and_then(|()| {
            let has_storage = &mut nth_mut(&mut texture.levels, level as usize).has_storage;
            let allocates = !*has_storage && area == Area::full(size);
            device
                .load_image(level, size, area, image, allocates)
                .map(|()| *has_storage |= allocates)
        });
        loaded.map_err(|failure| {
            self.recover_host(state);
            failure.refusal(state.bound().name)
        })
    }

    /// Stops at a unit whose paletted texture the host does not take. One that has failed too often
    /// is switched off, as if its texture were incomplete.
    ///
    /// @relation(HLR-TEX-UNIT, HLR-TEX-COMPLETE, DR-HOST-REFUSAL, scope=function)
    pub(super) fn sync_units(&mut self, failures: Failures, state: &State) -> Result<(), Unit> {
        for (wanted, unit) in state.units.iter().take(self.units).zip((0..).map(Unit)) {
            let texture = state.textures.objects.get(wanted.texture);
            let is_on = wanted.enabled && *nth(&failures, unit.0) < TRIES;
            let levels = if is_on { texture.sampled_levels() } else { 0 };
            if nth(&self.queue.sent().units, unit.0).enabled != (levels > 0) {
                self.queue.flush().switch_unit(unit, levels > 0);
            }
            if levels > 0
                && let Err(failure) = self.sync_unit(unit, wanted, levels, state)
            {
                self.queue.flush().host.defer(failure, texture.name);
                return Err(unit);
            }
        }
        Ok(())
    }

    /// For a unit that samples this many levels.
    ///
    /// @relation(HLR-TEX-ENV, HLR-PALETTE-SHARED, DR-PALETTE-LAZY, DR-LIMIT-WORK, scope=function)
    #[inline(always)]
    fn sync_unit(
        &mut self,
        unit: Unit,
        wanted: &TextureUnit,
        levels: usize,
        state: &State,
    ) -> Loaded {
        let texture = state.textures.objects.get(wanted.texture);
        let (on_host, palette) = (self.textures.get_mut(wanted.texture), state.palette_of(texture));
        let TextureUnit { mut function, color, .. } = *wanted;
        // The internal format to expand it to, if it is paletted and stale.
        let mut expansion = None;
        if texture.is_paletted() {
            let sampling = Sampling { format: palette.format, function, levels: levels as u8 };
            self.work.spend(on_host.note_sampling(texture, palette, sampling));
            let internal;
            (internal, function) = self.palettes.host_form(palette.format, function);
            expansion = on_host.is_stale(palette, internal, levels).then_some(internal);
        }
        let sent = *nth(&self.queue.sent().units, unit.0);
        if expansion.is_some() {
            self.queue.flush().bind_for_upload(unit, &mut on_host.name)?;
        }
        let wanted = SentUnit { enabled: true, texture: on_host.name, function, color };
        if sent != wanted || on_host.sampler != Some(texture.sampler) {
            let device = self.queue.flush();
            device.send_unit(unit, &wanted);
            if on_host.sampler.replace(texture.sampler) != Some(texture.sampler) {
                device.send_sampler(texture.sampler);
            }
        }
        expansion.map_or(Ok(()), |internal| {
            on_host.expand(
                (self.queue.flush(), &self.palettes),
                (texture, palette),
                internal,
                levels,
            )
        })
    }
}
