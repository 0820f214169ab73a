//! The commands that only ES 1.1 has, and then those of its extensions.

use crate::common::Common;
use crate::number::Fixed;
use crate::pointer::Params::{Many, One};
use crate::pointer::{In, Out};
use crate::token as gl;

commands! {
    [Es1]
    glAlphaFunc(func: u32, reference: f32) => alpha_func(func, reference);
    glAlphaFuncx(func: u32, reference: Fixed) => alpha_func(func, reference);
    glClearColorx(r: Fixed, g: Fixed, b: Fixed, a: Fixed) => clear_color([r, g, b, a]);
    glClearDepthx(depth: Fixed) => clear_depth(depth);
    glClientActiveTexture(unit: u32) => client_active_texture(unit);
    glClipPlanef(plane: u32, equation: In<f32>) => clip_plane(plane, equation);
    glClipPlanex(plane: u32, equation: In<Fixed>) => clip_plane(plane, equation);
    glColor4f(r: f32, g: f32, b: f32, a: f32) => color([r, g, b, a]);
    glColor4ub(r: u8, g: u8, b: u8, a: u8) => color([r, g, b, a].map(|it| f32::from(it) / 255.0));
    glColor4x(r: Fixed, g: Fixed, b: Fixed, a: Fixed) => color([r, g, b, a]);
    glColorPointer(size: i32, kind: u32, stride: i32, at: In<u8>)
        => pointer(gl::COLOR_ARRAY, size, kind, stride, at);
    glDepthRangex(near: Fixed, far: Fixed) => depth_range(near, far);
    glDisableClientState(array: u32) => set_array_enabled(array, false);
    glEnableClientState(array: u32) => set_array_enabled(array, true);
    glFogf(name: u32, value: f32) => fog(name, One(value));
    glFogfv(name: u32, v: In<f32>) => fog(name, Many(v));
    glFogx(name: u32, value: Fixed) => fog(name, One(value));
    glFogxv(name: u32, v: In<Fixed>) => fog(name, Many(v));
    glFrustumf(l: f32, r: f32, b: f32, t: f32, n: f32, f: f32) => frustum([l, r, b, t, n, f]);
    glFrustumx(l: Fixed, r: Fixed, b: Fixed, t: Fixed, n: Fixed, f: Fixed)
        => frustum([l, r, b, t, n, f]);
    glGetClipPlanef(plane: u32, to: Out<f32>) => get_clip_plane(plane, to);
    glGetClipPlanex(plane: u32, to: Out<Fixed>) => get_clip_plane(plane, to);
    glGetFixedv(name: u32, to: Out<Fixed>) => get(name, to);
    glGetLightfv(light: u32, name: u32, to: Out<f32>) => get_light(light, name, to);
    glGetLightxv(light: u32, name: u32, to: Out<Fixed>) => get_light(light, name, to);
    glGetMaterialfv(face: u32, name: u32, to: Out<f32>) => get_material(face, name, to);
    glGetMaterialxv(face: u32, name: u32, to: Out<Fixed>) => get_material(face, name, to);
    glGetPointerv(name: u32, to: Out<*const u8>) => get_pointer(name, to);
    glGetTexEnvfv(target: u32, name: u32, to: Out<f32>) => get_tex_env(target, name, to);
    glGetTexEnviv(target: u32, name: u32, to: Out<i32>) => get_tex_env(target, name, to);
    glGetTexEnvxv(target: u32, name: u32, to: Out<Fixed>) => get_tex_env(target, name, to);
    glGetTexParameterxv(target: u32, name: u32, to: Out<Fixed>)
        => get_tex_parameter(target, name, to);
    glLightModelf(name: u32, value: f32) => light_model(name, One(value));
    glLightModelfv(name: u32, v: In<f32>) => light_model(name, Many(v));
    glLightModelx(name: u32, value: Fixed) => light_model(name, One(value));
    glLightModelxv(name: u32, v: In<Fixed>) => light_model(name, Many(v));
    glLightf(light: u32, name: u32, value: f32) => light(light, name, One(value));
    glLightfv(light: u32, name: u32, v: In<f32>) => light(light, name, Many(v));
    glLightx(light: u32, name: u32, value: Fixed) => light(light, name, One(value));
    glLightxv(light: u32, name: u32, v: In<Fixed>) => light(light, name, Many(v));
    glLineWidthx(width: Fixed) => line_width(width);
    glLoadIdentity() => load_identity();
    glLoadMatrixf(matrix: In<f32>) => load_matrix(matrix);
    glLoadMatrixx(matrix: In<Fixed>) => load_matrix(matrix);
    glLogicOp(operation: u32) => logic_op(operation);
    glMaterialf(face: u32, name: u32, value: f32) => material(face, name, One(value));
    glMaterialfv(face: u32, name: u32, v: In<f32>) => material(face, name, Many(v));
    glMaterialx(face: u32, name: u32, value: Fixed) => material(face, name, One(value));
    glMaterialxv(face: u32, name: u32, v: In<Fixed>) => material(face, name, Many(v));
    glMatrixMode(mode: u32) => matrix_mode(mode);
    glMultMatrixf(matrix: In<f32>) => mult_matrix(matrix);
    glMultMatrixx(matrix: In<Fixed>) => mult_matrix(matrix);
    glMultiTexCoord4f(unit: u32, s: f32, t: f32, r: f32, q: f32)
        => multi_tex_coord(unit, [s, t, r, q]);
    glMultiTexCoord4x(unit: u32, s: Fixed, t: Fixed, r: Fixed, q: Fixed)
        => multi_tex_coord(unit, [s, t, r, q]);
    glNormal3f(x: f32, y: f32, z: f32) => normal([x, y, z]);
    glNormal3x(x: Fixed, y: Fixed, z: Fixed) => normal([x, y, z]);
    glNormalPointer(kind: u32, stride: i32, at: In<u8>)
        => pointer(gl::NORMAL_ARRAY, 3, kind, stride, at);
    glOrthof(l: f32, r: f32, b: f32, t: f32, n: f32, f: f32) => ortho([l, r, b, t, n, f]);
    glOrthox(l: Fixed, r: Fixed, b: Fixed, t: Fixed, n: Fixed, f: Fixed)
        => ortho([l, r, b, t, n, f]);
    glPointParameterf(name: u32, value: f32) => point_parameter(name, One(value));
    glPointParameterfv(name: u32, v: In<f32>) => point_parameter(name, Many(v));
    glPointParameterx(name: u32, value: Fixed) => point_parameter(name, One(value));
    glPointParameterxv(name: u32, v: In<Fixed>) => point_parameter(name, Many(v));
    glPointSize(size: f32) => point_size(size);
    glPointSizex(size: Fixed) => point_size(size);
    glPolygonOffsetx(factor: Fixed, units: Fixed) => polygon_offset(factor, units);
    glPopMatrix() => pop_matrix();
    glPushMatrix() => push_matrix();
    glRotatef(angle: f32, x: f32, y: f32, z: f32) => rotate([angle, x, y, z]);
    glRotatex(angle: Fixed, x: Fixed, y: Fixed, z: Fixed) => rotate([angle, x, y, z]);
    glSampleCoveragex(value: Fixed, invert: u8) => sample_coverage(value, invert);
    glScalef(x: f32, y: f32, z: f32) => scale([x, y, z]);
    glScalex(x: Fixed, y: Fixed, z: Fixed) => scale([x, y, z]);
    glShadeModel(model: u32) => shade_model(model);
    glTexCoordPointer(size: i32, kind: u32, stride: i32, at: In<u8>)
        => pointer(gl::TEXTURE_COORD_ARRAY, size, kind, stride, at);
    glTexEnvf(target: u32, name: u32, value: f32) => tex_env(target, name, One(value));
    glTexEnvfv(target: u32, name: u32, v: In<f32>) => tex_env(target, name, Many(v));
    glTexEnvi(target: u32, name: u32, value: i32) => tex_env(target, name, One(value));
    glTexEnviv(target: u32, name: u32, v: In<i32>) => tex_env(target, name, Many(v));
    glTexEnvx(target: u32, name: u32, value: Fixed) => tex_env(target, name, One(value));
    glTexEnvxv(target: u32, name: u32, v: In<Fixed>) => tex_env(target, name, Many(v));
    glTexParameterx(target: u32, name: u32, value: Fixed)
        => tex_parameter(target, name, One(value));
    glTexParameterxv(target: u32, name: u32, v: In<Fixed>) => tex_parameter(target, name, Many(v));
    glTranslatef(x: f32, y: f32, z: f32) => translate([x, y, z]);
    glTranslatex(x: Fixed, y: Fixed, z: Fixed) => translate([x, y, z]);
    glVertexPointer(size: i32, kind: u32, stride: i32, at: In<u8>)
        => pointer(gl::VERTEX_ARRAY, size, kind, stride, at);

    glDrawTexfOES(x: f32, y: f32, z: f32, w: f32, h: f32) => draw_tex([x, y, z, w, h]);
    glDrawTexfvOES(place: In<f32>) => draw_tex_from(place);
    glDrawTexiOES(x: i32, y: i32, z: i32, w: i32, h: i32) => draw_tex([x, y, z, w, h]);
    glDrawTexivOES(place: In<i32>) => draw_tex_from(place);
    glDrawTexsOES(x: i16, y: i16, z: i16, w: i16, h: i16) => draw_tex([x, y, z, w, h]);
    glDrawTexsvOES(place: In<i16>) => draw_tex_from(place);
    glDrawTexxOES(x: Fixed, y: Fixed, z: Fixed, w: Fixed, h: Fixed) => draw_tex([x, y, z, w, h]);
    glDrawTexxvOES(place: In<Fixed>) => draw_tex_from(place);
    glPointSizePointerOES(kind: u32, stride: i32, at: In<u8>)
        => pointer(gl::POINT_SIZE_ARRAY_OES, 1, kind, stride, at);
    glQueryMatrixxOES(mantissas: Out<Fixed>, exponents: Out<i32>) -> u32
        => query_matrix(mantissas, exponents);
}
