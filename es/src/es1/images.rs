//! Texture images (sections 3.6.1 and 3.7.1 to 3.7.4).

use std::ptr;

use super::Context;
use super::texture::check_target;
use crate::common::set_alignment;
use crate::diagnostic::{Outcome, one_of, refusal, require, size};
use crate::image::{self, FAR, Level, palette};
use crate::pointer::In;
use crate::token::{self as gl, Name};

/// A target and a level.
type Place = (u32, i32);

impl Context {
    pub fn pixel_store(&mut self, name: u32, value: i32) -> Outcome {
        set_alignment(&self.gl, name, value)?;
        if name == gl::UNPACK_ALIGNMENT {
            self.unpack_alignment = value;
        }
        Ok(())
    }

    /// Checks the place and shape of a new level, and gives its number.
    fn new_level(&self, (target, level): Place, sides: [i32; 2], border: i32) -> Outcome<usize> {
        check_target(target)?;
        let level = image::check_level(level, self.most_texture_side)?;
        image::check_size(level, sides, border, self.most_texture_side)?;
        let powers = sides.iter().all(|side| side.count_ones() <= 1);
        require!(
            powers,
            INVALID_VALUE,
            "3.7.1",
            "the sides are {sides:?}; each must be a power of 2"
        );
        Ok(level)
    }

    /// The level that a rectangle of texels goes into.
    fn old_level(
        &mut self,
        (target, level): Place,
        at: [i32; 2],
        sides: [i32; 2],
    ) -> Outcome<Level> {
        check_target(target)?;
        let index = image::check_level(level, self.most_texture_side)?;
        size(sides[0].min(sides[1]), "width or height")?;
        let old = self.unit().texture.lock().levels[index];
        let old =
            old.ok_or_else(|| refusal!(INVALID_OPERATION, "3.7.2", "level {level} has no image"))?;
        old.check_part(at, sides)?;
        let whole = palette::FORMATS.contains(&old.format);
        require!(!whole, INVALID_OPERATION, "3.7.4", "a paletted image can only be replaced whole");
        Ok(old)
    }

    /// Notes a level that the host has been given, and any that it derives.
    fn record(&mut self, index: usize, level: Level) {
        let mut texture = self.unit().texture.lock();
        let derives = index == 0 && texture.generates_mipmaps && !level.size.contains(&0);
        let new = level.chain().take(if derives { usize::MAX } else { 1 });
        texture.levels.iter_mut().skip(index).zip(new).for_each(|(old, new)| *old = Some(new));
    }

    pub fn tex_image(
        &mut self,
        place: Place,
        internal: u32,
        sides: [i32; 2],
        border: i32,
        (format, kind): (u32, u32),
        pixels: In<u8>,
    ) -> Outcome {
        let index = self.new_level(place, sides, border)?;
        image::check_format(format, kind)?;
        image::check_internal(internal, format, image::FORMATS.contains(&internal))?;
        let ([width, height], (target, level), pixels) = (sides, place, pixels.raw());
        // SAFETY: the program promises the image, or gives null.
        unsafe {
            self.gl.TexImage2D(target, level, format, width, height, 0, format, kind, pixels)
        };
        self.gl.check_memory()?;
        self.record(index, Level { format, size: sides });
        Ok(())
    }

    pub fn tex_sub_image(
        &mut self,
        place: Place,
        at: [i32; 2],
        sides: [i32; 2],
        (format, kind): (u32, u32),
        pixels: In<u8>,
    ) -> Outcome {
        image::check_format(format, kind)?;
        let old = self.old_level(place, at, sides)?;
        let (has, given) = (Name(old.format), Name(format));
        require!(
            old.format == format,
            INVALID_OPERATION,
            "3.7.2",
            "the level is {has}, not {given}"
        );
        if sides.contains(&0) {
            return Ok(());
        }
        pixels.bytes(1)?;
        let ([x, y], [width, height], (target, level)) = (at, sides, place);
        // SAFETY: the program promises the image.
        unsafe {
            self.gl.TexSubImage2D(target, level, x, y, width, height, format, kind, pixels.raw())
        };
        self.record(level as usize, old);
        Ok(())
    }

    /// Where the host reads for a copy into a level of this format.
    fn copy_source(&self, format: u32, corner: [i32; 2]) -> Outcome<[i32; 2]> {
        image::check_copy(format, self.gl.integer(gl::ALPHA_BITS) > 0)?;
        Ok(corner.map(|it| it.clamp(-FAR, FAR)))
    }

    pub fn copy_tex_image(
        &mut self,
        place: Place,
        format: u32,
        corner: [i32; 2],
        sides: [i32; 2],
        border: i32,
    ) -> Outcome {
        let index = self.new_level(place, sides, border)?;
        one_of(format, &image::FORMATS, "an internal format", "3.7.2")?;
        let [x, y] = self.copy_source(format, corner)?;
        self.gl.CopyTexImage2D(place.0, place.1, format, x, y, sides[0], sides[1], 0);
        self.gl.check_memory()?;
        self.record(index, Level { format, size: sides });
        Ok(())
    }

    pub fn copy_tex_sub_image(
        &mut self,
        place: Place,
        at: [i32; 2],
        corner: [i32; 2],
        sides: [i32; 2],
    ) -> Outcome {
        let old = self.old_level(place, at, sides)?;
        let [x, y] = self.copy_source(old.format, corner)?;
        if !sides.contains(&0) {
            self.gl.CopyTexSubImage2D(place.0, place.1, at[0], at[1], x, y, sides[0], sides[1]);
            self.record(place.1 as usize, old);
        }
        Ok(())
    }

    /// With null data the levels are made, and their texels are undefined.
    pub fn compressed_tex_image(
        &mut self,
        (target, level): Place,
        token: u32,
        sides: [i32; 2],
        border: i32,
        length: i32,
        data: In<u8>,
    ) -> Outcome {
        check_target(target)?;
        let format = palette::Format::decode(token)?;
        self.new_level((target, 0), sides, border)?;
        let count = level.unsigned_abs() as usize + 1;
        let levels: Vec<_> = Level { format: token, size: sides }.chain().take(count).collect();
        require!(
            level <= 0 && levels.len() == count,
            INVALID_VALUE,
            "3.7.4",
            "the level is {level}; use 0, or minus the number of the image's last mip level"
        );
        let indices: usize = levels.iter().map(|&level| format.index_bytes(level)).sum();
        let needed = format.palette_bytes() + indices;
        require!(
            size(length, "image size")? == needed,
            INVALID_VALUE,
            "3.7.3",
            "the image size is {length}; the palette and the indices take {needed} bytes"
        );
        let data = (!data.raw().is_null()).then(|| data.bytes(needed)).transpose()?;

        // Compressed images ignore the alignment, and derive no mip levels.
        let generates = self.unit().texture.lock().generates_mipmaps;
        self.gl.PixelStorei(gl::UNPACK_ALIGNMENT, 1);
        self.gl.TexParameteri(target, gl::GENERATE_MIPMAP, 0);
        let outcome = self.send_paletted(&format, &levels, data);
        self.gl.TexParameteri(target, gl::GENERATE_MIPMAP, generates.into());
        self.gl.PixelStorei(gl::UNPACK_ALIGNMENT, self.unpack_alignment);
        outcome
    }

    /// `data` has the palette and the indices of every level.
    fn send_paletted(
        &mut self,
        of: &palette::Format,
        levels: &[Level],
        data: Option<&[u8]>,
    ) -> Outcome {
        let mut start = of.palette_bytes();
        for (index, &level) in levels.iter().enumerate() {
            let texels = data.map(|data| of.expand(data, &data[start..], level)).transpose()?;
            start += of.index_bytes(level);
            let texels = texels.as_ref().map_or(ptr::null(), |texels| texels.as_ptr());
            let ([width, height], number, format) = (level.size, index as i32, of.format);
            // SAFETY: the texels are null or fill the level, at an alignment of 1.
            unsafe {
                self.gl.TexImage2D(
                    gl::TEXTURE_2D,
                    number,
                    of.internal,
                    width,
                    height,
                    0,
                    format,
                    of.kind,
                    texels,
                );
            }
            self.gl.check_memory()?;
            self.unit().texture.lock().levels[index] = Some(level);
        }
        Ok(())
    }

    pub fn compressed_tex_sub_image(&mut self, target: u32, format: u32) -> Outcome {
        check_target(target)?;
        palette::Format::decode(format)?;
        Err(refusal!(INVALID_OPERATION, "3.7.4", "a paletted image can only be replaced whole"))
    }
}
