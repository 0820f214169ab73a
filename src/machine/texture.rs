//! Texture images, parameters, objects and the environment: section 3.8.

use super::{Area, Machine, Texture, clamp, dirty, level_size, work};
use crate::data::{Image, Pixels};
use crate::diagnostic::{Outcome, Rule};
use crate::host::Feature;
use crate::limits::Limit;
use crate::memory::{nth, nth_mut, part_mut};
use crate::token::{Format, MagFilter, MinFilter, TextureFunction, TextureParameter, Unit, Wrap};

impl<'m> Machine<'m> {
    /// @relation(HLR-TEX-UNIT, scope=function)
    pub(super) fn bound(&mut self) -> &mut Texture<'m> {
        self.textures.at(self.state.unit().texture)
    }

    /// @relation(LLR-LAZY-STATE, scope=function)
    fn bound_to_change(&mut self) -> &mut Texture<'m> {
        self.state.dirty |= dirty::TEXTURES;
        self.bound()
    }

    /// @relation(HLR-TEX-UNIT, scope=function)
    pub fn active_texture(&mut self, unit: Unit) -> Outcome {
        self.claim_unit(unit)?;
        self.state.active_unit = unit;
        Ok(())
    }

    /// @relation(HLR-TEX-OBJECT, scope=function)
    pub fn bind_texture(&mut self, name: u32) -> Outcome {
        self.state.unit_mut().texture = self.textures.place_of(name)?;
        Ok(())
    }

    /// The longest side that a level may have.
    ///
    /// @relation(DR-TEX-SIZE, scope=function)
    pub fn longest_side(&self, level: u32) -> Outcome<u32> {
        let last = self.limits.get(Limit::TextureSide).trailing_zeros();
        Rule::Level.by2(level, last).unless(level <= last)?;
        Ok(1 << (last - level))
    }

    /// Depends on no state that a command can change, so it can be judged before texels are read.
    ///
    /// @relation(DR-TEX-SIZE, scope=function)
    pub fn check_level_size(&self, level: u32, size: [u32; 2]) -> Outcome {
        let longest = self.longest_side(level)?;
        size.into_iter().try_for_each(|side| {
            Rule::Side2n.by2(side, longest).unless(side.is_power_of_two() && side <= longest)
        })
    }

    /// @relation(HLR-TEX-IMAGE, HLR-TEX-FIXED, scope=function)
    pub fn tex_image(&mut self, level: u32, Image { format, pixels }: Image) -> Outcome {
        let size = [pixels.shape.width(), pixels.shape.height()];
        self.check_level_size(level, size)?;
        let base = self.bound().base_size_with(level, format, size)?;
        self.load_texels(level, size, Area::whole(size), Image { format, pixels })?;
        let texture = self.bound();
        texture.fixed = Some((format, base));
        nth_mut(&mut texture.levels, level as usize).defined = true;
        self.peaks.reach(Limit::TextureSide, size[0].max(size[1]) << level);
        Ok(())
    }

    /// @relation(HLR-TEX-SUB-IMAGE, DR-TEX-FORMAT, scope=function)
    pub fn tex_sub_image(&mut self, level: u32, [left, bottom]: [u32; 2], image: Image) -> Outcome {
        self.longest_side(level)?;
        let texture = self.bound();
        let (format, base) = (texture.fixed)
            .filter(|_| nth(&texture.levels, level as usize).defined)
            .ok_or(Rule::LevelUndefined.by(level))?;
        let size = level_size(base, level);
        let shape = image.pixels.shape;
        let (right, top) =
            (left.saturating_add(shape.width()), bottom.saturating_add(shape.height()));
        for (reach, side) in [right, top].into_iter().zip(size) {
            Rule::SubImage.by2(reach, side).unless(reach <= side)?;
        }
        Rule::FormatMismatch
            .by2(image.format as u32, format as u32)
            .unless(image.format == format)?;
        if shape.bytes() == 0 {
            return Ok(());
        }
        self.load_texels(level, size, Area { left, bottom, right, top }, image)
    }

    /// Colours go to the host now. Indices stay here until a draw samples them.
    ///
    /// @relation(HLR-TEX-IMAGE, HLR-TEX-SUB-IMAGE, HLR-PALETTE-TEXTURE, scope=function)
    /// @relation(DR-HOST-REFUSAL, DR-HOST-RECOVERY, DR-LIMIT-WORK, scope=function)
    fn load_texels(&mut self, level: u32, size: [u32; 2], area: Area, image: Image) -> Outcome {
        self.state.dirty |= dirty::TEXTURES;
        self.state.work.spend(work::of_texels(area));
        if image.format == Format::ColorIndex {
            self.reserve_indices(level, size)?;
            self.store_indices(level, size, area, image.pixels);
            return Ok(());
        }
        // The host may lose its state in a draw before the load, or in the load itself.
        self.link.release();
        self.recover_host();
        let texture = self.textures.at(self.state.unit().texture);
        let loaded =
            self.link.load_image(self.state.active_unit, texture, level, size, area, image);
        loaded.map_err(|failure| {
            self.recover_host();
            failure.refusal(self.bound().name)
        })
    }

    /// @relation(DR-LIMIT-INDEX-MEMORY, scope=function)
    fn reserve_indices(&mut self, level: u32, size: [u32; 2]) -> Outcome {
        if nth(&self.bound().levels, level as usize).defined {
            return Ok(());
        }
        let bytes = size[0] * size[1];
        let fits = bytes as usize <= self.textures.indices.remaining();
        Rule::IndexMemory.by2(bytes, self.limits.get(Limit::IndexMemory)).unless(fits)?;
        let indices = self.textures.indices.filled(bytes as usize, 0);
        #[cfg(feature = "fast-paths")]
        let tiles = crate::fast::Tiles::new(&mut self.textures.tiles, size);
        let level = nth_mut(&mut self.bound().levels, level as usize);
        level.indices = indices;
        #[cfg(feature = "fast-paths")]
        (level.tiles = tiles);
        Ok(())
    }

    /// @relation(HLR-PALETTE-TEXTURE, DR-PALETTE-LAZY, scope=function)
    fn store_indices(&mut self, level: u32, [width, _]: [u32; 2], area: Area, pixels: Pixels) {
        let level = nth_mut(&mut self.bound().levels, level as usize);
        let mut rows = pixels.rows();
        for y in area.bottom..area.top {
            let row = (y * width + area.left) as usize..(y * width + area.right) as usize;
            rows.read(y - area.bottom, part_mut(level.indices, row));
        }
        level.stale = Some(level.stale.map_or(area, |stale| stale.union(area)));
        #[cfg(feature = "fast-paths")]
        level.tiles.forget(area);
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn tex_min_filter(&mut self, filter: MinFilter) {
        self.bound_to_change().sampler.min = filter;
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn tex_mag_filter(&mut self, filter: MagFilter) {
        self.bound_to_change().sampler.mag = filter;
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn tex_wrap_s(&mut self, wrap: Wrap) {
        self.bound_to_change().sampler.wrap[0] = wrap;
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn tex_wrap_t(&mut self, wrap: Wrap) {
        self.bound_to_change().sampler.wrap[1] = wrap;
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn get_tex_parameter(&mut self, parameter: TextureParameter) -> u32 {
        let sampler = self.bound().sampler;
        match parameter {
            TextureParameter::MinFilter => sampler.min as u32,
            TextureParameter::MagFilter => sampler.mag as u32,
            TextureParameter::WrapS => sampler.wrap[0] as u32,
            TextureParameter::WrapT => sampler.wrap[1] as u32,
        }
    }

    /// @relation(HLR-TEX-ENV, DR-STANDIN-ADD, scope=function)
    pub fn tex_env_mode(&mut self, function: TextureFunction) -> Outcome {
        let has_add = self.link.host.abilities.has(Feature::TextureEnvAdd);
        Rule::NoEnvAdd.broken().unless(function != TextureFunction::Add || has_add)?;
        self.state.unit_mut().function = function;
        Ok(())
    }

    /// @relation(HLR-TEX-ENV, scope=function)
    pub fn tex_env_color(&mut self, color: [f32; 4]) {
        self.state.unit_mut().color = color.map(clamp);
    }
}
