//! Entry points of sections 3.8, 7.2 and 7.3: textures and palettes.

use super::pixels::{unpack, unpack_or_zeros};
use super::prelude::*;
use super::{compiled, immediate};
use crate::data::{Entries, Image, Shape};
use crate::diagnostic::Outcome;
use crate::state::Palette;

/// @relation(HLR-TEX-UNIT, scope=function)
#[inline]
pub unsafe fn glActiveTexture(cx: &mut Context, unit: GLenum) {
    compiled!(cx, glActiveTexture, cx.active_texture(Unit::decode(unit)?));
}

/// @relation(HLR-TEX-OBJECT, scope=function)
#[inline]
pub unsafe fn glBindTexture(cx: &mut Context, target: GLenum, name: GLuint) {
    compiled!(cx, glBindTexture, {
        only(target, gl::TEXTURE_2D, Rule::TextureTarget)?;
        cx.bind_texture(name);
    });
}

/// @relation(HLR-TEX-NAMES, scope=function)
#[inline]
pub unsafe fn glGenTextures(cx: &mut Context, count: GLsizei, names: *mut GLuint) {
    immediate!(cx, glGenTextures, {
        let count = self::count(count)?;
        Rule::NullPointer.broken().unless(count == 0 || !names.is_null())?;
        cx.machine.check_texture_room(count)?;
        // SAFETY: the module's contract.
        unsafe { write(names, (0..count).map(|_| cx.machine.generate_texture())) }
    });
}

/// @relation(HLR-TEX-IMAGE, DR-TEX-FORMAT, scope=function)
#[inline]
pub unsafe fn glTexImage2D(
    cx: &mut Context,
    target: GLenum,
    level: GLint,
    internal: GLtoken,
    width: GLsizei,
    height: GLsizei,
    border: GLint,
    format: GLenum,
    kind: GLenum,
    pixels: *const GLvoid,
) {
    compiled!(cx, glTexImage2D, {
        let format = texel_format(target, format, kind)?;
        let fitting = InternalFormat::decode(internal as u32)?.format();
        Rule::Border.by(border as u32).unless(border == 0)?;
        let (level, width, height) = (count(level)?, count(width)?, count(height)?);
        cx.machine.check_level_size(level, [width, height])?;
        Rule::FormatMismatch.by2(format as u32, fitting as u32).unless(format == fitting)?;
        let shape = Shape::packed(Some(format), width, height);
        // SAFETY: the module's contract.
        let pixels = unsafe { unpack_or_zeros(cx, shape, pixels) };
        cx.tex_image(level, Image { format, pixels });
    });
}

/// @relation(HLR-TEX-SUB-IMAGE, scope=function)
#[inline]
pub unsafe fn glTexSubImage2D(
    cx: &mut Context,
    target: GLenum,
    level: GLint,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    pixels: *const GLvoid,
) {
    compiled!(cx, glTexSubImage2D, {
        let format = texel_format(target, format, kind)?;
        let (level, offset) = (count(level)?, [count(x)?, count(y)?]);
        let (width, height) = (count(width)?, count(height)?);
        // No level is larger, so a list never copies more than this.
        let (reach, longest) = (width.max(height), cx.machine.longest_side(level)?);
        Rule::SubImage.by2(reach, longest).unless(reach <= longest)?;
        let shape = Shape::packed(Some(format), width, height);
        // SAFETY: the module's contract.
        let pixels = unsafe { unpack(cx, shape, pixels) }?;
        cx.tex_sub_image(level, offset, Image { format, pixels });
    });
}

/// @relation(HLR-TEX-PARAMETER, scope=function)
#[inline]
pub unsafe fn glTexParameteri(cx: &mut Context, target: GLenum, name: GLenum, value: GLtoken) {
    compiled!(cx, glTexParameteri, {
        only(target, gl::TEXTURE_2D, Rule::TextureTarget)?;
        let value = value as u32;
        match TextureParameter::decode(name)? {
            TextureParameter::MinFilter => cx.tex_min_filter(MinFilter::decode(value)?),
            TextureParameter::MagFilter => cx.tex_mag_filter(MagFilter::decode(value)?),
            TextureParameter::WrapS => cx.tex_wrap_s(Wrap::decode(value)?),
            TextureParameter::WrapT => cx.tex_wrap_t(Wrap::decode(value)?),
        }
    });
}

/// @relation(HLR-TEX-ENV, scope=function)
#[inline]
pub unsafe fn glTexEnvi(cx: &mut Context, target: GLenum, name: GLenum, value: GLtoken) {
    compiled!(cx, glTexEnvi, {
        environment(target, name, gl::TEXTURE_ENV_MODE)?;
        cx.tex_env_mode(TextureFunction::decode(value as u32)?);
    });
}

/// @relation(HLR-TEX-ENV, scope=function)
#[inline]
pub unsafe fn glTexEnvfv(cx: &mut Context, target: GLenum, name: GLenum, values: *const GLfloat) {
    compiled!(cx, glTexEnvfv, {
        environment(target, name, gl::TEXTURE_ENV_COLOR)?;
        // SAFETY: the module's contract.
        cx.tex_env_color(unsafe { read(values) }?);
    });
}

/// @relation(HLR-PALETTE-DEFINE, scope=function)
#[inline]
pub unsafe fn glColorTableEXT(
    cx: &mut Context,
    target: GLenum,
    internal: GLenum,
    width: GLsizei,
    format: GLenum,
    kind: GLenum,
    entries: *const GLvoid,
) {
    compiled!(cx, glColorTableEXT, {
        let (target, format) = palette_format(target, format, kind)?;
        let internal = PaletteFormat::decode(internal)?;
        Palette::check_width(width as u32)?;
        // SAFETY: the module's contract.
        cx.color_table(target, internal, unsafe { self::entries(format, width as u32, entries) }?);
    });
}

/// @relation(HLR-PALETTE-UPDATE, scope=function)
#[inline]
pub unsafe fn glColorSubTableEXT(
    cx: &mut Context,
    target: GLenum,
    start: GLsizei,
    count: GLsizei,
    format: GLenum,
    kind: GLenum,
    entries: *const GLvoid,
) {
    compiled!(cx, glColorSubTableEXT, {
        let (target, format) = palette_format(target, format, kind)?;
        let start = self::count(start)?;
        // No table is wider, so a list never copies more than this.
        let count = self::count(count)?.min(Palette::MAX_WIDTH.saturating_sub(start));
        // SAFETY: the module's contract.
        cx.color_sub_table(target, start, unsafe { self::entries(format, count, entries) }?);
    });
}

/// @relation(HLR-TEX-IMAGE, HLR-TEX-SUB-IMAGE, DR-TEX-FORMAT, scope=function)
fn texel_format(target: GLenum, format: GLenum, kind: GLenum) -> Outcome<Format> {
    only(target, gl::TEXTURE_2D, Rule::TextureTarget)?;
    only(kind, gl::UNSIGNED_BYTE, Rule::TexelType)?;
    Format::decode(format)
}

/// @relation(HLR-TEX-ENV, scope=function)
pub(super) fn environment(target: GLenum, name: GLenum, allowed: GLenum) -> Outcome {
    only(target, gl::TEXTURE_ENV, Rule::EnvTarget)?;
    only(name, allowed, Rule::EnvName)
}

/// @relation(DR-PALETTE-FORMAT, scope=function)
pub(super) fn palette_format(
    target: GLenum,
    format: GLenum,
    kind: GLenum,
) -> Outcome<(PaletteTarget, PaletteFormat)> {
    let decoded = (PaletteTarget::decode(target)?, PaletteFormat::decode(format)?);
    only(kind, gl::UNSIGNED_BYTE, Rule::PaletteType).map(|()| decoded)
}

/// A palette is one row, so the alignment does not matter.
///
/// @relation(HLR-PALETTE-DEFINE, HLR-PALETTE-UPDATE, scope=function)
unsafe fn entries<'a>(
    format: PaletteFormat,
    count: u32,
    pointer: *const GLvoid,
) -> Outcome<Entries<'a>> {
    // SAFETY: the module's contract.
    Entries::new(format, unsafe { bytes(pointer, count as usize * Format::from(format).bytes()) }?)
}
