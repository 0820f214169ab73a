//! Entry points of sections 2.10 to 2.13: transformations, capabilities and lighting.

use super::compiled;
use super::prelude::*;
use crate::context::issue;

/// @relation(HLR-VIEWPORT, scope=function)
#[inline]
pub unsafe fn glViewport(cx: &mut Context, x: GLint, y: GLint, width: GLsizei, height: GLsizei) {
    compiled!(cx, glViewport, cx.viewport(rect(x, y, width, height)?));
}

/// @relation(HLR-DEPTH-RANGE, scope=function)
#[inline]
pub unsafe fn glDepthRangef(cx: &mut Context, near: GLclampf, far: GLclampf) {
    cx.depth_range(near, far);
}

/// @relation(HLR-MATRIX-MODE, scope=function)
#[inline]
pub unsafe fn glMatrixMode(cx: &mut Context, mode: GLenum) {
    compiled!(cx, glMatrixMode, cx.matrix_mode(MatrixMode::decode(mode)?));
}

/// @relation(HLR-MATRIX-LOAD, scope=function)
#[inline]
pub unsafe fn glLoadIdentity(cx: &mut Context) {
    cx.load_identity();
}

/// @relation(HLR-MATRIX-LOAD, scope=function)
#[inline]
pub unsafe fn glLoadMatrixf(cx: &mut Context, matrix: *const GLfloat) {
    // SAFETY: the module's contract.
    compiled!(cx, glLoadMatrixf, cx.load_matrix(unsafe { read(matrix) }?));
}

/// @relation(HLR-MATRIX-MULTIPLY, scope=function)
#[inline]
pub unsafe fn glMultMatrixf(cx: &mut Context, matrix: *const GLfloat) {
    // SAFETY: the module's contract.
    compiled!(cx, glMultMatrixf, cx.mult_matrix(unsafe { read(matrix) }?));
}

/// @relation(HLR-MATRIX-MULTIPLY, scope=function)
#[inline]
pub unsafe fn glRotatef(cx: &mut Context, degrees: GLfloat, x: GLfloat, y: GLfloat, z: GLfloat) {
    cx.rotate(degrees, [x, y, z]);
}

/// @relation(HLR-MATRIX-MULTIPLY, scope=function)
#[inline]
pub unsafe fn glScalef(cx: &mut Context, x: GLfloat, y: GLfloat, z: GLfloat) {
    cx.scale([x, y, z]);
}

/// @relation(HLR-MATRIX-MULTIPLY, scope=function)
#[inline]
pub unsafe fn glTranslatef(cx: &mut Context, x: GLfloat, y: GLfloat, z: GLfloat) {
    cx.translate([x, y, z]);
}

/// @relation(HLR-ORTHO, scope=function)
#[inline]
pub unsafe fn glOrthof(
    cx: &mut Context,
    left: GLfloat,
    right: GLfloat,
    bottom: GLfloat,
    top: GLfloat,
    near: GLfloat,
    far: GLfloat,
) {
    cx.ortho([left, right, bottom, top, near, far]);
}

/// @relation(HLR-FRUSTUM, scope=function)
#[inline]
pub unsafe fn glFrustumf(
    cx: &mut Context,
    left: GLfloat,
    right: GLfloat,
    bottom: GLfloat,
    top: GLfloat,
    near: GLfloat,
    far: GLfloat,
) {
    cx.frustum([left, right, bottom, top, near, far]);
}

/// @relation(HLR-MATRIX-STACK, scope=function)
#[inline]
pub unsafe fn glPushMatrix(cx: &mut Context) {
    cx.push_matrix();
}

/// @relation(HLR-MATRIX-STACK, scope=function)
#[inline]
pub unsafe fn glPopMatrix(cx: &mut Context) {
    cx.pop_matrix();
}

/// @relation(HLR-ENABLE, scope=function)
#[inline]
pub unsafe fn glEnable(cx: &mut Context, capability: GLenum) {
    compiled!(cx, glEnable, cx.enable(Capability::decode(capability)?));
}

/// @relation(HLR-ENABLE, scope=function)
#[inline]
pub unsafe fn glDisable(cx: &mut Context, capability: GLenum) {
    compiled!(cx, glDisable, cx.disable(Capability::decode(capability)?));
}

/// @relation(HLR-FRONT-FACE, scope=function)
#[inline]
pub unsafe fn glFrontFace(cx: &mut Context, winding: GLenum) {
    compiled!(cx, glFrontFace, cx.front_face(Winding::decode(winding)?));
}

/// @relation(HLR-SHADE-MODEL, scope=function)
#[inline]
pub unsafe fn glShadeModel(cx: &mut Context, model: GLenum) {
    compiled!(cx, glShadeModel, cx.shade_model(ShadeModel::decode(model)?));
}

/// @relation(HLR-MATERIAL, scope=function)
#[inline]
pub unsafe fn glMaterialf(cx: &mut Context, face: GLenum, name: GLenum, value: GLfloat) {
    compiled!(cx, glMaterialf, {
        only(face, gl::FRONT_AND_BACK, Rule::MaterialFace)?;
        only(name, gl::SHININESS, Rule::MaterialScalar)?;
        cx.shininess(value);
    });
}

/// @relation(HLR-MATERIAL, scope=function)
#[inline]
pub unsafe fn glMaterialfv(cx: &mut Context, face: GLenum, name: GLenum, values: *const GLfloat) {
    compiled!(cx, glMaterialfv, {
        only(face, gl::FRONT_AND_BACK, Rule::MaterialFace)?;
        match MaterialColor::decode(MaterialName::decode(name)? as u32) {
            // SAFETY: the module's contract.
            Ok(property) => cx.material(property, unsafe { read(values) }?),
            // SAFETY: the module's contract.
            Err(_) => issue::shininess(cx, Entry::glMaterialfv, unsafe { read(values) }?),
        }
    });
}

/// @relation(HLR-LIGHT, scope=function)
#[inline]
pub unsafe fn glLightfv(cx: &mut Context, light: GLenum, name: GLenum, values: *const GLfloat) {
    compiled!(cx, glLightfv, {
        let (light, property) = (Light::decode(light)?, LightProperty::decode(name)?);
        // SAFETY: the module's contract.
        cx.light(light, property, unsafe { read(values) }?);
    });
}

/// @relation(HLR-LIGHT-MODEL, scope=function)
#[inline]
pub unsafe fn glLightModelfv(cx: &mut Context, name: GLenum, values: *const GLfloat) {
    compiled!(cx, glLightModelfv, {
        only(name, gl::LIGHT_MODEL_AMBIENT, Rule::LightModel)?;
        // SAFETY: the module's contract.
        cx.light_model_ambient(unsafe { read(values) }?);
    });
}
