//! Texture images (sections 3.6.1 and 3.7.1 to 3.7.4).

use std::ptr;

use super::Context;
use super::texture::{blank, check_target};
use crate::common::set_alignment;
use crate::diagnostic::{Outcome, one_of, refusal, require, size};
use crate::host::Gl;
use crate::image::{self, FAR, Level, etc1, palette};
use crate::pointer::In;
use crate::token::{self as gl, Name};

/// A target and a level.
type Place = (u32, i32);

#[rustfmt::skip]
pub const COMPRESSED: [u32; 11] = [
    gl::PALETTE4_RGB8_OES, gl::PALETTE4_RGBA8_OES, gl::PALETTE4_R5_G6_B5_OES,
    gl::PALETTE4_RGBA4_OES, gl::PALETTE4_RGB5_A1_OES, gl::PALETTE8_RGB8_OES, gl::PALETTE8_RGBA8_OES,
    gl::PALETTE8_R5_G6_B5_OES, gl::PALETTE8_RGBA4_OES, gl::PALETTE8_RGB5_A1_OES, gl::ETC1_RGB8_OES,
];

fn check_compressed(target: u32, format: u32) -> Outcome<u32> {
    check_target(target)?;
    one_of(format, &COMPRESSED, "a compressed format", "3.7.3")
}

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
        if COMPRESSED.contains(&old.format) { Err(image::only_whole()) } else { Ok(old) }
    }

    /// Has `send` give the host a level or a part of it, and notes it with any that it derives.
    fn load(&self, index: usize, level: Level, send: impl FnOnce(&Gl) -> Outcome) -> Outcome {
        let (gl, mut texture) = (&self.gl, self.units[self.active].texture.lock());
        let generates = index == 0 && texture.generates_mipmaps;
        // Section 3.7.7: a compressed image derives no levels.
        let pauses = generates && COMPRESSED.contains(&level.format);
        let derives = generates && !pauses;
        texture.withhold(gl, false);
        if derives {
            texture.make_way_for(gl, level);
        }
        if pauses {
            gl.TexParameteri(gl::TEXTURE_2D, gl::GENERATE_MIPMAP, 0);
        }
        let outcome = send(gl);
        if pauses {
            gl.TexParameteri(gl::TEXTURE_2D, gl::GENERATE_MIPMAP, 1);
        }
        texture.derived_from = (derives && outcome.is_ok()).then_some(level);
        if outcome.is_ok() {
            let new = level.chain().take(if derives { usize::MAX } else { 1 });
            texture.levels.iter_mut().skip(index).zip(new).for_each(|(old, new)| *old = Some(new));
        }
        texture.judge_formats(gl);
        outcome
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
        let is_known = image::FORMATS.contains(&internal);
        // Where both formats are wrong, programs look for the error of the internal one.
        if is_known {
            image::check_format(format, kind)?;
        }
        image::check_internal(internal, format, is_known)?;
        let ([width, height], (target, level), pixels) = (sides, place, pixels.raw());
        self.load(index, Level { format, size: sides }, |gl| {
            // SAFETY: the program promises the image, or gives null.
            unsafe { gl.TexImage2D(target, level, format, width, height, 0, format, kind, pixels) };
            gl.check_memory()
        })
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
        self.load(level as usize, old, |gl| {
            // SAFETY: the program promises the image.
            unsafe {
                gl.TexSubImage2D(target, level, x, y, width, height, format, kind, pixels.raw())
            };
            Ok(())
        })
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
        self.load(index, Level { format, size: sides }, |gl| {
            if index > 0 {
                // Mesa 22.3 reuses a level's storage, and misses it there once level 0 has changed.
                blank(gl, index, Level { format, size: [0, 0] });
            }
            gl.CopyTexImage2D(place.0, place.1, format, x, y, sides[0], sides[1], 0);
            gl.check_memory()
        })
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
        if sides.contains(&0) {
            return Ok(());
        }
        self.load(place.1 as usize, old, |gl| {
            gl.CopyTexSubImage2D(place.0, place.1, at[0], at[1], x, y, sides[0], sides[1]);
            Ok(())
        })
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
        let first = Level { format: check_compressed(target, token)?, size: sides };
        let Some(format) = palette::Format::decode(token) else {
            let index = self.new_level((target, level), sides, border)?;
            let image = etc1::Decoded::new(&self.gl, sides, length, data)?;
            return self.load(index, first, |gl| {
                image.send(gl, (target, level), gl::RGB8_OES);
                gl.check_memory()
            });
        };
        self.new_level((target, 0), sides, border)?;
        let count = level.unsigned_abs() as usize + 1;
        let levels: Vec<_> = first.chain().take(count).collect();
        require!(
            level <= 0 && levels.len() == count,
            INVALID_VALUE,
            "3.7.4",
            "the level is {level}; use 0, or minus the number of the image's last mip level"
        );
        let indices: usize = levels.iter().map(|&level| format.index_bytes(level)).sum();
        let needed = format.palette_bytes() + indices;
        let data = image::check_length(length, needed, "the palette and the indices", &data)?;

        // Compressed images ignore the alignment.
        self.gl.PixelStorei(gl::UNPACK_ALIGNMENT, 1);
        let outcome = self.load_paletted(&format, &levels, data);
        self.gl.PixelStorei(gl::UNPACK_ALIGNMENT, self.unpack_alignment);
        outcome
    }

    /// `data` has the palette and the indices of every level.
    fn load_paletted(
        &self,
        of: &palette::Format,
        levels: &[Level],
        data: Option<&[u8]>,
    ) -> Outcome {
        let (mut start, palette::Format { format, kind, internal, .. }) = (of.palette_bytes(), *of);
        for (index, &level) in levels.iter().enumerate() {
            let texels = data.map(|data| of.expand(data, &data[start..], level)).transpose()?;
            start += of.index_bytes(level);
            let texels = texels.as_ref().map_or(ptr::null(), |texels| texels.as_ptr());
            let ([w, h], number) = (level.size, index as i32);
            self.load(index, level, |gl| {
                // SAFETY: the texels are null or fill the level, at an alignment of 1.
                unsafe {
                    gl.TexImage2D(gl::TEXTURE_2D, number, internal, w, h, 0, format, kind, texels)
                };
                gl.check_memory()
            })?;
        }
        Ok(())
    }

    pub fn compressed_tex_sub_image(&mut self, target: u32, format: u32) -> Outcome {
        check_compressed(target, format)?;
        Err(image::only_whole())
    }
}
