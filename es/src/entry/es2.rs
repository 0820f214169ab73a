//! The commands that only ES 2.0 has, and then those of its extensions.

use crate::es2::Location;
use crate::es2::Shape::{Matrix, Vector};
use crate::pointer::{In, Out, TextOut};

commands! {
    [Es2]
    glAttachShader(program: u32, shader: u32) => attach_shader(program, shader);
    glBindAttribLocation(program: u32, index: u32, name: In<u8>)
        => bind_attrib_location(program, index, name);
    glBindFramebuffer(target: u32, name: u32) => bind_framebuffer(target, name);
    glBindRenderbuffer(target: u32, name: u32) => bind_renderbuffer(target, name);
    glBlendColor(r: f32, g: f32, b: f32, a: f32) => blend_color([r, g, b, a]);
    glBlendEquation(mode: u32) => blend_equation(mode, mode);
    glBlendEquationSeparate(colour: u32, alpha: u32) => blend_equation(colour, alpha);
    glBlendFuncSeparate(source: u32, destination: u32, source_alpha: u32, destination_alpha: u32)
        => blend_func_separate([source, destination], [source_alpha, destination_alpha]);
    glCheckFramebufferStatus(target: u32) -> u32 => check_framebuffer_status(target);
    glCompileShader(shader: u32) => compile_shader(shader);
    glCreateProgram() -> u32 => create_program();
    glCreateShader(kind: u32) -> u32 => create_shader(kind);
    glDeleteFramebuffers(count: i32, names: In<u32>) => delete_framebuffers(count, names);
    glDeleteProgram(program: u32) => delete_program(program);
    glDeleteRenderbuffers(count: i32, names: In<u32>) => delete_renderbuffers(count, names);
    glDeleteShader(shader: u32) => delete_shader(shader);
    glDetachShader(program: u32, shader: u32) => detach_shader(program, shader);
    glDisableVertexAttribArray(index: u32) => set_array_enabled(index, false);
    glEnableVertexAttribArray(index: u32) => set_array_enabled(index, true);
    glFramebufferRenderbuffer(target: u32, point: u32, kind: u32, name: u32)
        => framebuffer_renderbuffer((target, point), kind, name);
    glFramebufferTexture2D(target: u32, point: u32, face: u32, name: u32, level: i32)
        => framebuffer_texture((target, point), face, name, level, None);
    glGenFramebuffers(count: i32, names: Out<u32>) => gen_framebuffers(count, names);
    glGenRenderbuffers(count: i32, names: Out<u32>) => gen_renderbuffers(count, names);
    glGenerateMipmap(target: u32) => generate_mipmap(target);
    glGetActiveAttrib(program: u32, index: u32, room: i32, length: Out<i32>, size: Out<i32>,
        kind: Out<u32>, text: Out<u8>)
        => get_active_attrib(program, index, (size, kind, TextOut { room, length, text }));
    glGetActiveUniform(program: u32, index: u32, room: i32, length: Out<i32>, size: Out<i32>,
        kind: Out<u32>, text: Out<u8>)
        => get_active_uniform(program, index, (size, kind, TextOut { room, length, text }));
    glGetAttachedShaders(program: u32, most: i32, count: Out<i32>, to: Out<u32>)
        => get_attached_shaders(program, most, count, to);
    glGetAttribLocation(program: u32, name: In<u8>) -> Location
        => get_attrib_location(program, name);
    glGetFramebufferAttachmentParameteriv(target: u32, point: u32, name: u32, to: Out<i32>)
        => get_attachment_parameter((target, point), name, to);
    glGetProgramInfoLog(program: u32, room: i32, length: Out<i32>, text: Out<u8>)
        => get_program_info_log(program, TextOut { room, length, text });
    glGetProgramiv(program: u32, name: u32, to: Out<i32>) => get_program(program, name, to);
    glGetRenderbufferParameteriv(target: u32, name: u32, to: Out<i32>)
        => get_renderbuffer_parameter(target, name, to);
    glGetShaderInfoLog(shader: u32, room: i32, length: Out<i32>, text: Out<u8>)
        => get_shader_info_log(shader, TextOut { room, length, text });
    glGetShaderPrecisionFormat(stage: u32, kind: u32, range: Out<i32>, bits: Out<i32>)
        => get_precision(stage, kind, range, bits);
    glGetShaderSource(shader: u32, room: i32, length: Out<i32>, text: Out<u8>)
        => get_shader_source(shader, TextOut { room, length, text });
    glGetShaderiv(shader: u32, name: u32, to: Out<i32>) => get_shader(shader, name, to);
    glGetUniformLocation(program: u32, name: In<u8>) -> Location
        => get_uniform_location(program, name);
    glGetUniformfv(program: u32, at: i32, to: Out<f32>) => get_uniform(program, at, to);
    glGetUniformiv(program: u32, at: i32, to: Out<i32>) => get_uniform(program, at, to);
    glGetVertexAttribPointerv(index: u32, name: u32, to: Out<*const u8>)
        => get_attrib_pointer(index, name, to);
    glGetVertexAttribfv(index: u32, name: u32, to: Out<f32>) => get_vertex_attrib(index, name, to);
    glGetVertexAttribiv(index: u32, name: u32, to: Out<i32>) => get_vertex_attrib(index, name, to);
    glIsFramebuffer(name: u32) -> bool => is_framebuffer(name);
    glIsProgram(name: u32) -> bool => is_program(name);
    glIsRenderbuffer(name: u32) -> bool => is_renderbuffer(name);
    glIsShader(name: u32) -> bool => is_shader(name);
    glLinkProgram(program: u32) => link_program(program);
    glReleaseShaderCompiler() => release_shader_compiler();
    glRenderbufferStorage(target: u32, format: u32, w: i32, h: i32)
        => renderbuffer_storage(target, format, [w, h]);
    glShaderBinary(count: i32, _shaders: In<u32>, format: u32, _binary: In<u8>, length: i32)
        => shader_binary(count, format, length);
    glShaderSource(shader: u32, count: i32, strings: In<In<u8>>, lengths: In<i32>)
        => shader_source(shader, count, strings, lengths);
    glStencilFuncSeparate(face: u32, func: u32, reference: i32, mask: u32)
        => stencil_func_separate(face, func, reference, mask);
    glStencilMaskSeparate(face: u32, mask: u32) => stencil_mask_separate(face, mask);
    glStencilOpSeparate(face: u32, fail: u32, depth_fail: u32, pass: u32)
        => stencil_op_separate(face, [fail, depth_fail, pass]);
    glUniform1f(at: i32, x: f32) => uniform(at, [x]);
    glUniform1fv(at: i32, count: i32, v: In<f32>) => uniforms(at, count, Vector(1), v);
    glUniform1i(at: i32, x: i32) => uniform(at, [x]);
    glUniform1iv(at: i32, count: i32, v: In<i32>) => uniforms(at, count, Vector(1), v);
    glUniform2f(at: i32, x: f32, y: f32) => uniform(at, [x, y]);
    glUniform2fv(at: i32, count: i32, v: In<f32>) => uniforms(at, count, Vector(2), v);
    glUniform2i(at: i32, x: i32, y: i32) => uniform(at, [x, y]);
    glUniform2iv(at: i32, count: i32, v: In<i32>) => uniforms(at, count, Vector(2), v);
    glUniform3f(at: i32, x: f32, y: f32, z: f32) => uniform(at, [x, y, z]);
    glUniform3fv(at: i32, count: i32, v: In<f32>) => uniforms(at, count, Vector(3), v);
    glUniform3i(at: i32, x: i32, y: i32, z: i32) => uniform(at, [x, y, z]);
    glUniform3iv(at: i32, count: i32, v: In<i32>) => uniforms(at, count, Vector(3), v);
    glUniform4f(at: i32, x: f32, y: f32, z: f32, w: f32) => uniform(at, [x, y, z, w]);
    glUniform4fv(at: i32, count: i32, v: In<f32>) => uniforms(at, count, Vector(4), v);
    glUniform4i(at: i32, x: i32, y: i32, z: i32, w: i32) => uniform(at, [x, y, z, w]);
    glUniform4iv(at: i32, count: i32, v: In<i32>) => uniforms(at, count, Vector(4), v);
    glUniformMatrix2fv(at: i32, count: i32, transpose: u8, v: In<f32>)
        => matrices(at, count, Matrix(2), transpose, v);
    glUniformMatrix3fv(at: i32, count: i32, transpose: u8, v: In<f32>)
        => matrices(at, count, Matrix(3), transpose, v);
    glUniformMatrix4fv(at: i32, count: i32, transpose: u8, v: In<f32>)
        => matrices(at, count, Matrix(4), transpose, v);
    glUseProgram(program: u32) => use_program(program);
    glValidateProgram(program: u32) => validate_program(program);
    glVertexAttrib1f(index: u32, x: f32) => vertex_attrib(index, [x]);
    glVertexAttrib1fv(index: u32, v: In<[f32; 1]>) => vertex_attrib_from(index, v);
    glVertexAttrib2f(index: u32, x: f32, y: f32) => vertex_attrib(index, [x, y]);
    glVertexAttrib2fv(index: u32, v: In<[f32; 2]>) => vertex_attrib_from(index, v);
    glVertexAttrib3f(index: u32, x: f32, y: f32, z: f32) => vertex_attrib(index, [x, y, z]);
    glVertexAttrib3fv(index: u32, v: In<[f32; 3]>) => vertex_attrib_from(index, v);
    glVertexAttrib4f(index: u32, x: f32, y: f32, z: f32, w: f32)
        => vertex_attrib(index, [x, y, z, w]);
    glVertexAttrib4fv(index: u32, v: In<[f32; 4]>) => vertex_attrib_from(index, v);
    glVertexAttribPointer(index: u32, size: i32, kind: u32, normalized: u8, stride: i32, at: In<u8>)
        => vertex_attrib_pointer(index, (size, kind), normalized, stride, at);

    glCompressedTexImage3DOES(target: u32, _level: i32, format: u32, _w: i32, _h: i32, _d: i32,
        _border: i32, _size: i32, _data: In<u8>) => compressed_image(target, 3, format);
    glCompressedTexSubImage3DOES(target: u32, _level: i32, _x: i32, _y: i32, _z: i32, _w: i32,
        _h: i32, _d: i32, format: u32, _size: i32, _data: In<u8>)
        => compressed_image(target, 3, format);
    glCopyTexSubImage3DOES(target: u32, level: i32, left: i32, bottom: i32, slice: i32, x: i32,
        y: i32, w: i32, h: i32)
        => copy_tex_sub_image((target, level), [left, bottom, slice], [x, y], [w, h]);
    glFramebufferTexture3DOES(target: u32, point: u32, face: u32, name: u32, level: i32, slice: i32)
        => framebuffer_texture((target, point), face, name, level, Some(slice));
    glGetBufferPointervOES(target: u32, name: u32, to: Out<*mut u8>)
        => get_buffer_pointer(target, name, to);
    glMapBufferOES(target: u32, access: u32) -> *mut u8 => map_buffer(target, access);
    glTexImage3DOES(target: u32, level: i32, internal: u32, w: i32, h: i32, d: i32, border: i32,
        format: u32, kind: u32, pixels: In<u8>)
        => tex_image((target, level), internal, [w, h, d], border, (format, kind), pixels);
    glTexSubImage3DOES(target: u32, level: i32, x: i32, y: i32, z: i32, w: i32, h: i32, d: i32,
        format: u32, kind: u32, pixels: In<u8>)
        => tex_sub_image((target, level), [x, y, z], [w, h, d], (format, kind), pixels);
    glUnmapBufferOES(target: u32) -> bool => unmap_buffer(target);
}
