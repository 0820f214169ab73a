//! Texture images (sections 3.6.1 and 3.7.1 to 3.7.3). `N` is a command's number of dimensions.

use glow::PixelUnpackData;

use super::Context;
use super::format::{ETC1, Format, Image};
use super::texture::{Face, Target};
use crate::common::set_alignment;
use crate::diagnostic::{Outcome, one_of, refusal, require, size};
use crate::image::{self, FAR, etc1};
use crate::pointer::In;
use crate::token::{self as gl, Name};

/// A target and a level.
type Place = (u32, i32);

/// So that the bytes of an image can be counted in 31 bits.
const MOST_TEXELS: i64 = 1 << 28;

fn in_three<const N: usize>(values: [i32; N], third: i32) -> [i32; 3] {
    std::array::from_fn(|axis| values.get(axis).copied().unwrap_or(third))
}

impl Context {
    pub fn pixel_store(&mut self, name: u32, value: i32) -> Outcome {
        set_alignment(&self.gl, name, value)
    }

    fn place(&self, (target, level): Place, dimensions: usize) -> Outcome<(Face, usize)> {
        let face = Face::decode(target, dimensions)?;
        Ok((face, image::check_level(level, self.limits.texture_sides[face.target as usize])?))
    }

    /// Checks the place and the shape of a new image.
    fn new_place<const N: usize>(
        &self,
        place: Place,
        sides: [i32; N],
        border: i32,
    ) -> Outcome<(Face, usize)> {
        let (face, level) = self.place(place, N)?;
        image::check_size(level, sides, border, self.limits.texture_sides[face.target as usize])?;
        let square = face.target != Target::Cube || sides[0] == sides[1];
        require!(square, INVALID_VALUE, "3.7.1", "the sides are {sides:?}; a face must be square");
        let fits = sides.map(i64::from).iter().product::<i64>() <= MOST_TEXELS;
        require!(fits, OUT_OF_MEMORY, "3.7.1", "an image has at most {MOST_TEXELS} texels");
        Ok((face, level))
    }

    /// The image that a box of texels goes into.
    fn old_image<const N: usize>(
        &self,
        place: Place,
        at: [i32; N],
        sides: [i32; N],
    ) -> Outcome<Image> {
        let (face, level) = self.place(place, N)?;
        at.iter().chain(&sides).try_for_each(|&it| size(it, "offset or side").map(drop))?;
        let old = *self.texture(face.target).lock().image(face, level);
        let old =
            old.ok_or_else(|| refusal!(INVALID_OPERATION, "3.7.2", "level {level} has no image"))?;
        require!(
            (0..N).all(|axis| sides[axis] <= old.size[axis] - at[axis]),
            INVALID_VALUE,
            "3.7.2",
            "{sides:?} texels at {at:?} do not fit a level of {:?}",
            &old.size[..N]
        );
        if old.format == ETC1 { Err(image::only_whole()) } else { Ok(old) }
    }

    /// Notes an image that the host has just been given. If that failed, the level has none.
    fn record(&self, (face, level): (Face, usize), image: Image) -> Outcome {
        let outcome = self.gl.check_memory();
        let mut texture = self.texture(face.target).lock();
        *texture.image(face, level) = outcome.is_ok().then_some(image);
        texture.derived_from.take_if(|_| level > 0);
        outcome
    }

    /// Gives the host an image, with texels unless `pixels` is null.
    pub(super) fn send_image(&self, (target, level): Place, image: Image, pixels: In<u8>) {
        let (Format { name, kind, host, .. }, [w, h, d]) = (image.format, image.size);
        // SAFETY: the program promises the image, or gives null.
        unsafe {
            if target == gl::TEXTURE_3D_OES {
                let (host, pixels) = (host as i32, self.solid(&pixels, image));
                self.driver.tex_image_3d(target, level, host, w, h, d, 0, name, kind, pixels);
            } else {
                self.gl.TexImage2D(target, level, host, w, h, 0, name, kind, pixels.raw());
            }
        }
    }

    pub fn tex_image<const N: usize>(
        &mut self,
        place: Place,
        internal: u32,
        sides: [i32; N],
        border: i32,
        (format, kind): (u32, u32),
        pixels: In<u8>,
    ) -> Outcome {
        let new = self.new_place(place, sides, border)?;
        let image = Image { format: Format::of_texture(format, kind)?, size: in_three(sides, 1) };
        image::check_internal(internal, format, Format::is_of_textures(internal))?;
        let fitting = !image.format.has_depth() || new.0.target == Target::Flat;
        require!(fitting, INVALID_OPERATION, "3.7.1", "only GL_TEXTURE_2D can hold depths");
        self.send_image(place, image, pixels);
        self.record(new, image)
    }

    /// The bytes of a three-dimensional image in the program's memory (section 3.6.2).
    fn solid<'a>(&self, pixels: &'a In<u8>, image: Image) -> PixelUnpackData<'a> {
        let texel = match (image.format.kind, image.format.name) {
            (gl::UNSIGNED_BYTE, gl::RGBA) => 4,
            (gl::UNSIGNED_BYTE, gl::RGB) => 3,
            (gl::UNSIGNED_BYTE, gl::LUMINANCE | gl::ALPHA) => 1,
            _ => 2,
        };
        let [width, height, depth] = image.size.map(|side| side as usize);
        let row = width * texel;
        let step = row.next_multiple_of(self.gl.integer(gl::UNPACK_ALIGNMENT) as usize);
        let length = (height * depth).checked_sub(1).map_or(0, |before| before * step + row);
        PixelUnpackData::Slice(pixels.bytes(length).ok())
    }

    pub fn tex_sub_image<const N: usize>(
        &mut self,
        place: Place,
        at: [i32; N],
        sides: [i32; N],
        (format, kind): (u32, u32),
        pixels: In<u8>,
    ) -> Outcome {
        Face::decode(place.0, N)?;
        let part = Image { format: Format::of_texture(format, kind)?, size: in_three(sides, 1) };
        let old = self.old_image(place, at, sides)?.format.name;
        let (has, given) = (Name(old), Name(format));
        require!(old == format, INVALID_OPERATION, "3.7.2", "the level is {has}, not {given}");
        if part.is_empty() {
            return Ok(());
        }
        pixels.bytes(1)?;
        let ((target, level), [x, y, z], [w, h, d]) = (place, in_three(at, 0), part.size);
        // SAFETY: the program promises the image.
        unsafe {
            if N == 2 {
                self.gl.TexSubImage2D(target, level, x, y, w, h, format, kind, pixels.raw());
            } else {
                let from = self.solid(&pixels, part);
                self.driver.tex_sub_image_3d(target, level, x, y, z, w, h, d, format, kind, from);
            }
        }
        Ok(())
    }

    /// Where the host reads for a copy into an image of this format.
    fn copy_source(&self, format: Format, corner: [i32; 2]) -> Outcome<[i32; 2]> {
        require!(!format.has_depth(), INVALID_OPERATION, "3.7.2", "depths cannot be copied");
        image::check_copy(format.name, self.colour_has_alpha()?)?;
        Ok(corner.map(|it| it.clamp(-FAR, FAR)))
    }

    pub fn copy_tex_image(
        &mut self,
        place: Place,
        internal: u32,
        corner: [i32; 2],
        sides: [i32; 2],
        border: i32,
    ) -> Outcome {
        let new = self.new_place(place, sides, border)?;
        if !Format::is_of_textures(internal) {
            one_of(internal, &image::FORMATS, "an internal format", "3.7.2")?;
        }
        let is_colour = image::FORMATS.contains(&internal);
        require!(is_colour, INVALID_OPERATION, "3.7.2", "depths cannot be copied");
        let format = Format::of_texture(internal, gl::UNSIGNED_BYTE)?;
        let [x, y] = self.copy_source(format, corner)?;
        if place.1 > 0 {
            // Mesa 22.3 reuses a level's storage, and misses it there once level 0 has changed.
            self.send_image(place, Image { format, size: [0, 0, 1] }, In::NULL);
        }
        self.gl.CopyTexImage2D(place.0, place.1, format.host, x, y, sides[0], sides[1], 0);
        self.record(new, Image { format, size: in_three(sides, 1) })
    }

    pub fn copy_tex_sub_image<const N: usize>(
        &mut self,
        place: Place,
        at: [i32; N],
        corner: [i32; 2],
        [w, h]: [i32; 2],
    ) -> Outcome {
        Face::decode(place.0, N)?;
        self.check_complete()?;
        let old = self.old_image(place, at, std::array::from_fn(|axis| [w, h, 1][axis]))?;
        let [x, y] = self.copy_source(old.format, corner)?;
        let ((target, level), [left, bottom, z]) = (place, in_three(at, 0));
        match N {
            _ if w == 0 || h == 0 => (),
            2 => self.gl.CopyTexSubImage2D(target, level, left, bottom, x, y, w, h),
            _ => self.driver.copy_tex_sub_image_3d(target, level, left, bottom, z, x, y, w, h),
        }
        Ok(())
    }

    /// The commands that ETC1 lacks: parts, and images with three dimensions.
    pub fn compressed_image(&mut self, target: u32, dimensions: usize, format: u32) -> Outcome {
        check_compressed(target, dimensions, format)?;
        require!(dimensions == 2, INVALID_OPERATION, "3.7.3", "ETC1 images have two dimensions");
        Err(image::only_whole())
    }

    pub fn compressed_tex_image(
        &mut self,
        place: Place,
        format: u32,
        sides: [i32; 2],
        border: i32,
        length: i32,
        data: In<u8>,
    ) -> Outcome {
        check_compressed(place.0, 2, format)?;
        let new = self.new_place(place, sides, border)?;
        etc1::Decoded::new(&self.gl, sides, length, data)?.send(&self.gl, place, ETC1.host);
        self.record(new, Image { format: ETC1, size: in_three(sides, 1) })
    }

    pub fn compressed_tex_sub_image(&mut self, target: u32, format: u32) -> Outcome {
        self.compressed_image(target, 2, format)
    }
}

fn check_compressed(target: u32, dimensions: usize, format: u32) -> Outcome<u32> {
    Face::decode(target, dimensions)?;
    one_of(format, &[ETC1.name], "a compressed format", "3.7.3")
}
