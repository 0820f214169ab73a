//! Entry points of sections 3.3 to 3.5, 4.1, 4.2 and 5.6: rasterization, fragments and hints.

use super::compiled;
use super::prelude::*;

/// @relation(HLR-POINT, scope=function)
#[inline]
pub unsafe fn glPointSize(cx: &mut Context, size: GLfloat) {
    cx.point_size(size);
}

/// @relation(HLR-LINE, scope=function)
#[inline]
pub unsafe fn glLineWidth(cx: &mut Context, width: GLfloat) {
    cx.line_width(width);
}

/// @relation(HLR-LINE-STIPPLE, scope=function)
#[inline]
pub unsafe fn glLineStipple(cx: &mut Context, factor: GLint, pattern: GLushort) {
    cx.line_stipple(factor, pattern);
}

/// @relation(HLR-CULL, scope=function)
#[inline]
pub unsafe fn glCullFace(cx: &mut Context, face: GLenum) {
    compiled!(cx, glCullFace, cx.cull_face(Face::decode(face)?));
}

/// @relation(HLR-POLYGON-OFFSET, scope=function)
#[inline]
pub unsafe fn glPolygonOffset(cx: &mut Context, factor: GLfloat, units: GLfloat) {
    cx.polygon_offset(factor, units);
}

/// @relation(HLR-SCISSOR, scope=function)
#[inline]
pub unsafe fn glScissor(cx: &mut Context, x: GLint, y: GLint, width: GLsizei, height: GLsizei) {
    compiled!(cx, glScissor, cx.scissor(rect(x, y, width, height)?));
}

/// @relation(HLR-ALPHA-TEST, scope=function)
#[inline]
pub unsafe fn glAlphaFunc(cx: &mut Context, func: GLenum, reference: GLclampf) {
    compiled!(cx, glAlphaFunc, cx.alpha_func(AlphaFunc::decode(func)?, reference));
}

/// @relation(HLR-STENCIL, scope=function)
#[inline]
pub unsafe fn glStencilFunc(cx: &mut Context, func: GLenum, reference: GLint, mask: GLuint) {
    compiled!(cx, glStencilFunc, cx.stencil_func(StencilFunc::decode(func)?, reference, mask));
}

/// @relation(HLR-STENCIL, scope=function)
#[inline]
pub unsafe fn glStencilOp(cx: &mut Context, fail: GLenum, depth_fail: GLenum, depth_pass: GLenum) {
    compiled!(cx, glStencilOp, {
        let [fail, depth_fail, depth_pass] = [fail, depth_fail, depth_pass].map(StencilOp::decode);
        cx.stencil_op(fail?, depth_fail?, depth_pass?);
    });
}

/// @relation(HLR-DEPTH-TEST, scope=function)
#[inline]
pub unsafe fn glDepthFunc(cx: &mut Context, func: GLenum) {
    compiled!(cx, glDepthFunc, cx.depth_func(DepthFunc::decode(func)?));
}

/// @relation(HLR-BLEND, scope=function)
#[inline]
pub unsafe fn glBlendFunc(cx: &mut Context, source: GLenum, destination: GLenum) {
    compiled!(cx, glBlendFunc, cx.blend_func(Blend::decode([source, destination])?));
}

/// @relation(HLR-WRITE-MASK, scope=function)
#[inline]
pub unsafe fn glColorMask(
    cx: &mut Context,
    red: GLboolean,
    green: GLboolean,
    blue: GLboolean,
    alpha: GLboolean,
) {
    cx.color_mask([red, green, blue, alpha].map(|flag| flag != 0));
}

/// @relation(HLR-WRITE-MASK, scope=function)
#[inline]
pub unsafe fn glDepthMask(cx: &mut Context, flag: GLboolean) {
    cx.depth_mask(flag != 0);
}

/// @relation(HLR-WRITE-MASK, scope=function)
#[inline]
pub unsafe fn glStencilMask(cx: &mut Context, mask: GLuint) {
    cx.stencil_mask(mask);
}

/// @relation(HLR-CLEAR, scope=function)
#[inline]
pub unsafe fn glClear(cx: &mut Context, mask: GLbitfield) {
    compiled!(cx, glClear, cx.clear(Buffers::decode(mask)?));
}

/// @relation(HLR-CLEAR, scope=function)
#[inline]
pub unsafe fn glClearColor(
    cx: &mut Context,
    red: GLclampf,
    green: GLclampf,
    blue: GLclampf,
    alpha: GLclampf,
) {
    cx.clear_color([red, green, blue, alpha]);
}

/// @relation(HLR-CLEAR, scope=function)
#[inline]
pub unsafe fn glClearDepthf(cx: &mut Context, depth: GLclampf) {
    cx.clear_depth(depth);
}

/// @relation(HLR-CLEAR, scope=function)
#[inline]
pub unsafe fn glClearStencil(cx: &mut Context, value: GLint) {
    cx.clear_stencil(value);
}

/// @relation(HLR-HINT, scope=function)
#[inline]
pub unsafe fn glHint(cx: &mut Context, target: GLenum, mode: GLenum) {
    compiled!(cx, glHint, cx.hint(HintTarget::decode(target)?, Hint::decode(mode)?));
}
