//! Texture images, parameters and the environment: section 3.8.

use super::{Machine, clamp};
use crate::data::{Image, Pixels};
use crate::diagnostic::{Outcome, Rule};
use crate::host::Feature;
use crate::limits::Limit;
use crate::memory::{nth, nth_mut, part_mut};
use crate::state::{Area, Sampler, Texture, dirty, level_size};
use crate::token::{Format, MagFilter, MinFilter, TextureFunction, TextureParameter, Wrap};
use crate::work;

impl Texture<'_> {
    /// The size that level 0 has once this image is added, if the earlier images allow it.
    ///
    /// @relation(HLR-TEX-FIXED, DR-TEX-SIZE, scope=function)
    fn base_size_with(&self, level: u32, format: Format, size: [u32; 2]) -> Outcome<[u32; 2]> {
        let (fixed, mut base) = self.fixed.unwrap_or((format, size.map(|side| side << level)));
        Rule::FormatFixed.by2(format as u32, fixed as u32).unless(format == fixed)?;
        let largest_level = self.levels.iter().take_while(|level| !level.defined).count();
        for (base, side) in base.iter_mut().zip(size) {
            let (longest, is_open) = ((*base >> level).max(1), *base >> largest_level <= 1);
            let fits = if is_open { side <= longest } else { side == longest };
            Rule::SizeFixed.by2(side, longest).unless(fits)?;
            *base = (side << level).min(*base);
        }
        Ok(base)
    }
}

impl Machine<'_> {
    /// @relation(LLR-LAZY-STATE, scope=function)
    fn sampler_mut(&mut self) -> &mut Sampler {
        self.backend.invalidate(dirty::TEXTURES);
        &mut self.bound_mut().sampler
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
        let base = self.state.bound().base_size_with(level, format, size)?;
        self.load_texels(level, size, Area::full(size), Image { format, pixels })?;
        let texture = self.bound_mut();
        texture.fixed = Some((format, base));
        nth_mut(&mut texture.levels, level as usize).defined = true;
        self.peaks.record(Limit::TextureSide, size[0].max(size[1]) << level);
        Ok(())
    }

    /// @relation(HLR-TEX-SUB-IMAGE, DR-TEX-FORMAT, scope=function)
    pub fn tex_sub_image(&mut self, level: u32, [left, bottom]: [u32; 2], image: Image) -> Outcome {
        self.longest_side(level)?;
        let texture = self.state.bound();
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
        self.backend.invalidate(dirty::TEXTURES);
        self.backend.work.spend(work::of_texels(area));
        if image.format != Format::ColorIndex {
            return self.backend.load_image(level, size, area, image, &self.state);
        }
        self.reserve_indices(level, size)?;
        self.store_indices(level, size, area, image.pixels);
        Ok(())
    }

    /// @relation(DR-LIMIT-INDEX-MEMORY, scope=function)
    fn reserve_indices(&mut self, level: u32, size: [u32; 2]) -> Outcome {
        if nth(&self.state.bound().levels, level as usize).defined {
            return Ok(());
        }
        let bytes = size[0] * size[1];
        let fits = bytes as usize <= self.state.textures.index_pool.remaining();
        Rule::IndexMemory.by2(bytes, self.limits.get(Limit::IndexMemory)).unless(fits)?;
        let indices = self.state.textures.index_pool.filled(bytes as usize, 0);
        nth_mut(&mut self.bound_mut().levels, level as usize).indices = indices;
        self.backend.add_paletted_level(level, size, &self.state);
        Ok(())
    }

    /// @relation(HLR-PALETTE-TEXTURE, DR-PALETTE-LAZY, scope=function)
    fn store_indices(&mut self, level: u32, [width, _]: [u32; 2], area: Area, pixels: Pixels) {
        let indices = &mut *nth_mut(&mut self.bound_mut().levels, level as usize).indices;
        let mut rows = pixels.rows();
        for y in area.bottom..area.top {
            let row = (y * width + area.left) as usize..(y * width + area.right) as usize;
            rows.read(y - area.bottom, part_mut(indices, row));
        }
        self.backend.invalidate_indices(level, area, &self.state);
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn tex_min_filter(&mut self, filter: MinFilter) {
        self.sampler_mut().min = filter;
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn tex_mag_filter(&mut self, filter: MagFilter) {
        self.sampler_mut().mag = filter;
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn tex_wrap_s(&mut self, wrap: Wrap) {
        self.sampler_mut().wrap[0] = wrap;
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn tex_wrap_t(&mut self, wrap: Wrap) {
        self.sampler_mut().wrap[1] = wrap;
    }

    /// @relation(HLR-TEX-PARAMETER, scope=function)
    pub fn get_tex_parameter(&self, parameter: TextureParameter) -> u32 {
        let sampler = self.state.bound().sampler;
        match parameter {
            TextureParameter::MinFilter => sampler.min as u32,
            TextureParameter::MagFilter => sampler.mag as u32,
            TextureParameter::WrapS => sampler.wrap[0] as u32,
            TextureParameter::WrapT => sampler.wrap[1] as u32,
        }
    }

    /// @relation(HLR-TEX-ENV, DR-STANDIN-ADD, scope=function)
    pub fn tex_env_mode(&mut self, function: TextureFunction) -> Outcome {
        let has_add = self.backend.features().has(Feature::TextureEnvAdd);
        Rule::NoEnvAdd.broken().unless(function != TextureFunction::Add || has_add)?;
        self.unit_mut().function = function;
        Ok(())
    }

    /// @relation(HLR-TEX-ENV, scope=function)
    pub fn tex_env_color(&mut self, color: [f32; 4]) {
        self.unit_mut().color = color.map(clamp);
    }
}
