//! Entry points that move pixels and bits: sections 2.12, 3.5 to 3.7 and 4.3.

use super::prelude::*;
use super::{compiled, immediate};
use crate::data::{Bitmap, Image, Pixels, Shape, Source};
use crate::diagnostic::Outcome;
use crate::memory::{copy, part_mut};

/// @relation(HLR-PIXEL-STORE, scope=function)
#[inline]
pub unsafe fn glPixelStorei(cx: &mut Context, name: GLenum, value: GLint) {
    immediate!(cx, glPixelStorei, {
        cx.machine.state.client.pixel_store(PixelStore::decode(name)?, value)
    });
}

/// @relation(HLR-RASTER-POSITION, scope=function)
#[inline]
pub unsafe fn glRasterPos3f(cx: &mut Context, x: GLfloat, y: GLfloat, z: GLfloat) {
    cx.raster_pos([x, y, z]);
}

/// @relation(HLR-BITMAP, scope=function)
#[inline]
pub unsafe fn glBitmap(
    cx: &mut Context,
    width: GLsizei,
    height: GLsizei,
    xorig: GLfloat,
    yorig: GLfloat,
    xmove: GLfloat,
    ymove: GLfloat,
    bitmap: *const GLubyte,
) {
    compiled!(cx, glBitmap, {
        let shape = Shape::new(None, count(width)?, count(height)?)?;
        // SAFETY: the module's contract.
        let bits = unsafe { unpack_or_zeros(cx, shape, bitmap.cast()) };
        cx.bitmap(Bitmap(bits), [xorig, yorig], [xmove, ymove]);
    });
}

/// @relation(HLR-DRAW-PIXELS, scope=function)
#[inline]
pub unsafe fn glDrawPixels(
    cx: &mut Context,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    pixels: *const GLvoid,
) {
    compiled!(cx, glDrawPixels, {
        let shape = rgba(width, height, [format, kind], Rule::DrawFormat)?;
        // SAFETY: the module's contract.
        let pixels = unsafe { unpack(cx, shape, pixels) }?;
        cx.draw_pixels(Image { format: Format::Rgba, pixels });
    });
}

/// @relation(HLR-COPY-PIXELS, scope=function)
#[inline]
pub unsafe fn glCopyPixels(
    cx: &mut Context,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    buffer: GLenum,
) {
    compiled!(cx, glCopyPixels, {
        only(buffer, gl::COLOR, Rule::CopyBuffer)?;
        cx.copy_pixels(rect(x, y, width, height)?);
    });
}

/// @relation(HLR-READ-PIXELS, scope=function)
#[inline]
pub unsafe fn glReadPixels(
    cx: &mut Context,
    x: GLint,
    y: GLint,
    width: GLsizei,
    height: GLsizei,
    format: GLenum,
    kind: GLenum,
    out: *mut GLvoid,
) {
    immediate!(cx, glReadPixels, {
        let shape = rgba(width, height, [format, kind], Rule::ReadFormat)?;
        let shape = shape.aligned(cx.machine.state.client.pack_alignment);
        // SAFETY: the module's contract.
        cx.machine.read_pixels([x, y], shape, unsafe { bytes_mut(out, shape.bytes()) }?)
    });
}

/// @relation(HLR-POLYGON-STIPPLE, scope=function)
#[inline]
pub unsafe fn glPolygonStipple(cx: &mut Context, mask: *const GLubyte) {
    compiled!(cx, glPolygonStipple, {
        // SAFETY: the module's contract.
        let mut source = unsafe { unpack(cx, Shape::STIPPLE, mask.cast()) }?.rows();
        let mut rows = [[0; 4]; 32];
        rows.iter_mut().zip(0..).for_each(|(row, y)| source.read(y, row));
        cx.polygon_stipple(rows);
    });
}

/// @relation(HLR-POLYGON-STIPPLE, scope=function)
#[inline]
pub unsafe fn glGetPolygonStipple(cx: &mut Context, out: *mut GLubyte) {
    immediate!(cx, glGetPolygonStipple, {
        let state = &cx.machine.state;
        let shape = Shape::STIPPLE.aligned(state.client.pack_alignment);
        // SAFETY: the module's contract.
        let out = unsafe { bytes_mut(out, shape.bytes()) }?;
        for (y, row) in state.polygon_stipple.iter().enumerate() {
            let start = y * shape.stride();
            copy(part_mut(out, start..start + row.len()), row);
        }
        Ok(())
    });
}

/// @relation(HLR-DRAW-PIXELS, HLR-READ-PIXELS, scope=function)
fn rgba(
    width: GLsizei,
    height: GLsizei,
    [format, kind]: [GLenum; 2],
    rule: Rule,
) -> Outcome<Shape> {
    only(format, gl::RGBA, rule)?;
    only(kind, gl::UNSIGNED_BYTE, rule)?;
    Shape::new(Some(Format::Rgba), count(width)?, count(height)?)
}

/// A rectangle in the program's memory, with the current unpack alignment.
///
/// @relation(HLR-PIXEL-STORE, scope=function)
pub(super) unsafe fn unpack<'a>(
    cx: &Context,
    shape: Shape,
    pointer: *const GLvoid,
) -> Outcome<Pixels<'a>> {
    let shape = shape.aligned(cx.machine.state.client.unpack_alignment);
    // SAFETY: the module's contract.
    Pixels::client(shape, unsafe { bytes(pointer, shape.bytes()) }?)
}

/// The same, for glBitmap and glTexImage2D, where a null pointer stands for zeros.
///
/// @relation(DR-NULL-POINTER, scope=function)
pub(super) unsafe fn unpack_or_zeros<'a>(
    cx: &Context,
    shape: Shape,
    pointer: *const GLvoid,
) -> Pixels<'a> {
    // SAFETY: the module's contract.
    unsafe { unpack(cx, shape, pointer) }.unwrap_or(Pixels { shape, source: Source::Zeros })
}
