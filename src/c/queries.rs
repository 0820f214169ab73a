//! Entry points of sections 2.5 and 6.1: errors and queries. A refused one leaves its output alone.

use super::immediate;
use super::prelude::*;
use super::texture::{environment, palette_format};

/// @relation(HLR-ERROR-FLAG, scope=function)
#[inline]
pub unsafe fn glGetError(cx: &mut Context) -> GLenum {
    cx.get_error().map_or(gl::NO_ERROR, |error| error as u32)
}

/// @relation(HLR-ENABLE, scope=function)
#[inline]
pub unsafe fn glIsEnabled(cx: &mut Context, capability: GLenum) -> GLboolean {
    immediate!(cx, glIsEnabled, cx.machine.is_on(capability).map(u8::from))
}

/// @relation(HLR-QUERY-STATE, HLR-QUERY-CONVERT, scope=function)
#[inline]
pub unsafe fn glGetBooleanv(cx: &mut Context, name: GLenum, out: *mut GLboolean) {
    immediate!(cx, glGetBooleanv, {
        let answer = cx.machine.get_by_token(name)?;
        // SAFETY: the module's contract.
        unsafe { write(out, answer.booleans().map(u8::from)) }
    });
}

/// @relation(HLR-QUERY-STATE, HLR-QUERY-CONVERT, scope=function)
#[inline]
pub unsafe fn glGetIntegerv(cx: &mut Context, name: GLenum, out: *mut GLint) {
    immediate!(cx, glGetIntegerv, {
        let answer = cx.machine.get_by_token(name)?;
        // SAFETY: the module's contract.
        unsafe { write(out, answer.integers()) }
    });
}

/// @relation(HLR-QUERY-STATE, HLR-QUERY-CONVERT, scope=function)
#[inline]
pub unsafe fn glGetFloatv(cx: &mut Context, name: GLenum, out: *mut GLfloat) {
    immediate!(cx, glGetFloatv, {
        let answer = cx.machine.get_by_token(name)?;
        // SAFETY: the module's contract.
        unsafe { write(out, answer.floats()) }
    });
}

/// @relation(HLR-QUERY-STATE, scope=function)
#[inline]
pub unsafe fn glGetPointerv(cx: &mut Context, name: GLenum, out: *mut *mut GLvoid) {
    immediate!(cx, glGetPointerv, {
        let array = match ArrayPointer::decode(name)? {
            ArrayPointer::Vertex => ClientArray::Vertex,
            ArrayPointer::Normal => ClientArray::Normal,
            ArrayPointer::Color => ClientArray::Color,
            ArrayPointer::TexCoord => ClientArray::TexCoord,
        };
        // SAFETY: the module's contract.
        unsafe { write(out, [cx.machine.state.client.array(array).address.cast_mut()]) }
    });
}

/// @relation(HLR-QUERY-STRING, scope=function)
#[inline]
pub unsafe fn glGetString(cx: &mut Context, name: GLenum) -> *const GLubyte {
    immediate!(cx, glGetString, {
        Ok(cx.machine.get_string(StringName::decode(name)?).as_ptr().cast())
    })
}

/// @relation(HLR-LIGHT, scope=function)
#[inline]
pub unsafe fn glGetLightfv(cx: &mut Context, light: GLenum, name: GLenum, out: *mut GLfloat) {
    immediate!(cx, glGetLightfv, {
        let value = cx.machine.get_light(Light::decode(light)?, LightProperty::decode(name)?)?;
        // SAFETY: the module's contract.
        unsafe { write(out, value) }
    });
}

/// @relation(HLR-MATERIAL, scope=function)
#[inline]
pub unsafe fn glGetMaterialfv(cx: &mut Context, face: GLenum, name: GLenum, out: *mut GLfloat) {
    immediate!(cx, glGetMaterialfv, {
        Side::decode(face)?;
        let answer = cx.machine.get_material(MaterialProperty::decode(name)?);
        // SAFETY: the module's contract.
        unsafe { write(out, answer.floats()) }
    });
}

/// @relation(HLR-TEX-ENV, scope=function)
#[inline]
pub unsafe fn glGetTexEnvfv(cx: &mut Context, target: GLenum, name: GLenum, out: *mut GLfloat) {
    immediate!(cx, glGetTexEnvfv, {
        environment(target, name, gl::TEXTURE_ENV_COLOR)?;
        // SAFETY: the module's contract.
        unsafe { write(out, cx.machine.state.unit().color) }
    });
}

/// @relation(HLR-TEX-ENV, scope=function)
#[inline]
pub unsafe fn glGetTexEnviv(cx: &mut Context, target: GLenum, name: GLenum, out: *mut GLint) {
    immediate!(cx, glGetTexEnviv, {
        environment(target, name, gl::TEXTURE_ENV_MODE)?;
        // SAFETY: the module's contract.
        unsafe { write(out, [cx.machine.state.unit().function as i32]) }
    });
}

/// @relation(HLR-TEX-PARAMETER, scope=function)
#[inline]
pub unsafe fn glGetTexParameteriv(cx: &mut Context, target: GLenum, name: GLenum, out: *mut GLint) {
    immediate!(cx, glGetTexParameteriv, {
        only(target, gl::TEXTURE_2D, Rule::TextureTarget)?;
        let token = cx.machine.get_tex_parameter(TextureParameter::decode(name)?);
        // SAFETY: the module's contract.
        unsafe { write(out, [token as i32]) }
    });
}

/// @relation(HLR-PALETTE-QUERY, scope=function)
#[inline]
pub unsafe fn glGetColorTableEXT(
    cx: &mut Context,
    target: GLenum,
    format: GLenum,
    kind: GLenum,
    out: *mut GLvoid,
) {
    immediate!(cx, glGetColorTableEXT, {
        let (target, format) = palette_format(target, format, kind)?;
        let palette = cx.machine.palette(target)?;
        // SAFETY: the module's contract.
        palette.read(format, unsafe { bytes_mut(out, palette.bytes(format)) }?)
    });
}

/// @relation(HLR-PALETTE-QUERY, scope=function)
#[inline]
pub unsafe fn glGetColorTableParameterivEXT(
    cx: &mut Context,
    target: GLenum,
    name: GLenum,
    out: *mut GLint,
) {
    immediate!(cx, glGetColorTableParameterivEXT, {
        let (target, parameter) = (PaletteTarget::decode(target)?, PaletteParameter::decode(name)?);
        let value = cx.machine.palette(target)?.parameter(parameter);
        // SAFETY: the module's contract.
        unsafe { write(out, [value as i32]) }
    });
}
