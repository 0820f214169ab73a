//! The commands that ES 1.1 and ES 2.0 both have.

use std::ffi::c_char;

use crate::common::Common;
use crate::pointer::Params::{Many, One};
use crate::pointer::{In, Out};

commands! {
    [Es1, Es2]
    glActiveTexture(unit: u32) => active_texture(unit);
    glBindBuffer(target: u32, name: u32) => bind_buffer(target, name);
    glBindTexture(target: u32, name: u32) => bind_texture(target, name);
    glBlendFunc(source: u32, destination: u32) => blend_func(source, destination);
    glBufferData(target: u32, size: isize, data: In<u8>, usage: u32)
        => buffer_data(target, size, data, usage);
    glBufferSubData(target: u32, offset: isize, size: isize, data: In<u8>)
        => buffer_sub_data(target, offset, size, data);
    glClear(mask: u32) => clear(mask);
    glClearColor(r: f32, g: f32, b: f32, a: f32) => clear_color([r, g, b, a]);
    glClearDepthf(depth: f32) => clear_depth(depth);
    glClearStencil(value: i32) => clear_stencil(value);
    glColorMask(r: u8, g: u8, b: u8, a: u8) => color_mask([r, g, b, a]);
    glCompressedTexImage2D(target: u32, level: i32, format: u32, w: i32, h: i32, border: i32,
        size: i32, data: In<u8>)
        => compressed_tex_image((target, level), format, [w, h], border, size, data);
    glCompressedTexSubImage2D(target: u32, _level: i32, _x: i32, _y: i32, _w: i32, _h: i32,
        format: u32, _size: i32, _data: In<u8>) => compressed_tex_sub_image(target, format);
    glCopyTexImage2D(target: u32, level: i32, format: u32, x: i32, y: i32, w: i32, h: i32,
        border: i32) => copy_tex_image((target, level), format, [x, y], [w, h], border);
    glCopyTexSubImage2D(target: u32, level: i32, left: i32, bottom: i32, x: i32, y: i32, w: i32,
        h: i32) => copy_tex_sub_image((target, level), [left, bottom], [x, y], [w, h]);
    glCullFace(face: u32) => cull_face(face);
    glDeleteBuffers(count: i32, names: In<u32>) => delete_buffers(count, names);
    glDeleteTextures(count: i32, names: In<u32>) => delete_textures(count, names);
    glDepthFunc(func: u32) => depth_func(func);
    glDepthMask(flag: u8) => depth_mask(flag);
    glDepthRangef(near: f32, far: f32) => depth_range(near, far);
    glDisable(capability: u32) => set_enabled(capability, false);
    glDrawArrays(mode: u32, first: i32, count: i32) => draw_arrays(mode, first, count);
    glDrawElements(mode: u32, count: i32, kind: u32, indices: In<u8>)
        => draw_elements(mode, count, kind, indices);
    glEnable(capability: u32) => set_enabled(capability, true);
    glFinish() => finish();
    glFlush() => flush();
    glFrontFace(winding: u32) => front_face(winding);
    glGenBuffers(count: i32, names: Out<u32>) => gen_buffers(count, names);
    glGenTextures(count: i32, names: Out<u32>) => gen_textures(count, names);
    glGetBooleanv(name: u32, to: Out<u8>) => get(name, to);
    glGetBufferParameteriv(target: u32, name: u32, to: Out<i32>)
        => get_buffer_parameter(target, name, to);
    glGetError() -> u32 => get_error();
    glGetFloatv(name: u32, to: Out<f32>) => get(name, to);
    glGetIntegerv(name: u32, to: Out<i32>) => get_integers(name, to);
    glGetString(name: u32) -> *const c_char => get_string(name);
    glGetTexParameterfv(target: u32, name: u32, to: Out<f32>) => get_tex_parameter(target, name, to);
    glGetTexParameteriv(target: u32, name: u32, to: Out<i32>) => get_tex_parameter(target, name, to);
    glHint(target: u32, mode: u32) => hint(target, mode);
    glIsBuffer(name: u32) -> bool => is_buffer(name);
    glIsEnabled(capability: u32) -> bool => is_enabled(capability);
    glIsTexture(name: u32) -> bool => is_texture(name);
    glLineWidth(width: f32) => line_width(width);
    glPixelStorei(name: u32, value: i32) => pixel_store(name, value);
    glPolygonOffset(factor: f32, units: f32) => polygon_offset(factor, units);
    glReadPixels(x: i32, y: i32, w: i32, h: i32, format: u32, kind: u32, to: Out<u8>)
        => read_pixels([x, y], [w, h], format, kind, to);
    glSampleCoverage(value: f32, invert: u8) => sample_coverage(value, invert);
    glScissor(x: i32, y: i32, w: i32, h: i32) => scissor([x, y, w, h]);
    glStencilFunc(func: u32, reference: i32, mask: u32) => stencil_func(func, reference, mask);
    glStencilMask(mask: u32) => stencil_mask(mask);
    glStencilOp(fail: u32, depth_fail: u32, pass: u32) => stencil_op([fail, depth_fail, pass]);
    glTexImage2D(target: u32, level: i32, internal: u32, w: i32, h: i32, border: i32, format: u32,
        kind: u32, pixels: In<u8>)
        => tex_image((target, level), internal, [w, h], border, (format, kind), pixels);
    glTexParameterf(target: u32, name: u32, value: f32) => tex_parameter(target, name, One(value));
    glTexParameterfv(target: u32, name: u32, v: In<f32>) => tex_parameter(target, name, Many(v));
    glTexParameteri(target: u32, name: u32, value: i32) => tex_parameter(target, name, One(value));
    glTexParameteriv(target: u32, name: u32, v: In<i32>) => tex_parameter(target, name, Many(v));
    glTexSubImage2D(target: u32, level: i32, x: i32, y: i32, w: i32, h: i32, format: u32,
        kind: u32, pixels: In<u8>)
        => tex_sub_image((target, level), [x, y], [w, h], (format, kind), pixels);
    glViewport(x: i32, y: i32, w: i32, h: i32) => viewport([x, y, w, h]);
}
