//! Simple queries and strings (section 6.1), by the state tables of section 6.2.

use std::ffi::c_char;

use super::Context;
use super::fragment::{CAPABILITIES, HINTS};
use super::texture::Target;
use crate::buffer;
use crate::common::{Hosts, OWN_READ_FORMAT};
use crate::diagnostic::{Outcome, not_among, one_of};
use crate::number::{Answer, Kind, Reply};
use crate::pointer::Out;
use crate::token as gl;

const VERSION: &str = concat!("OpenGL ES 2.0 glsc ", env!("CARGO_PKG_VERSION"), "\0");
const LANGUAGE: &str = concat!("OpenGL ES GLSL ES 1.00 glsc ", env!("CARGO_PKG_VERSION"), "\0");
const EXTENSIONS: &str = "GL_OES_compressed_ETC1_RGB8_texture GL_OES_depth24 GL_OES_depth_texture \
    GL_OES_element_index_uint GL_OES_mapbuffer GL_OES_packed_depth_stencil GL_OES_rgb8_rgba8 \
    GL_OES_standard_derivatives GL_OES_texture_3D GL_OES_texture_npot\0";

#[rustfmt::skip]
fn hosts(name: u32) -> Option<Hosts> {
    Some(match name {
        gl::ACTIVE_TEXTURE | gl::CULL_FACE_MODE | gl::FRONT_FACE | gl::DEPTH_FUNC
        | gl::STENCIL_FUNC | gl::STENCIL_FAIL | gl::STENCIL_PASS_DEPTH_FAIL
        | gl::STENCIL_PASS_DEPTH_PASS | gl::STENCIL_BACK_FUNC | gl::STENCIL_BACK_FAIL
        | gl::STENCIL_BACK_PASS_DEPTH_FAIL | gl::STENCIL_BACK_PASS_DEPTH_PASS | gl::BLEND_SRC_RGB
        | gl::BLEND_SRC_ALPHA | gl::BLEND_DST_RGB | gl::BLEND_DST_ALPHA | gl::BLEND_EQUATION_RGB
        | gl::BLEND_EQUATION_ALPHA => Hosts::Token,
        _ if HINTS.contains(&name) => Hosts::Token,

        gl::STENCIL_VALUE_MASK | gl::STENCIL_WRITEMASK | gl::STENCIL_BACK_VALUE_MASK
        | gl::STENCIL_BACK_WRITEMASK => Hosts::Mask,

        gl::SAMPLE_COVERAGE_INVERT | gl::STENCIL_REF | gl::STENCIL_BACK_REF | gl::DEPTH_WRITEMASK
        | gl::STENCIL_CLEAR_VALUE | gl::UNPACK_ALIGNMENT | gl::PACK_ALIGNMENT | gl::SUBPIXEL_BITS
        | gl::SAMPLE_BUFFERS | gl::SAMPLES | gl::RED_BITS | gl::GREEN_BITS | gl::BLUE_BITS
        | gl::ALPHA_BITS | gl::DEPTH_BITS | gl::STENCIL_BITS => Hosts::Integers(1),
        _ if CAPABILITIES.contains(&name) => Hosts::Integers(1),
        gl::MAX_VIEWPORT_DIMS => Hosts::Integers(2),
        gl::COLOR_WRITEMASK => Hosts::Integers(4),

        gl::LINE_WIDTH | gl::POLYGON_OFFSET_FACTOR | gl::POLYGON_OFFSET_UNITS
        | gl::SAMPLE_COVERAGE_VALUE => Hosts::Reals(1),
        gl::ALIASED_POINT_SIZE_RANGE | gl::ALIASED_LINE_WIDTH_RANGE => Hosts::Reals(2),

        gl::DEPTH_CLEAR_VALUE => Hosts::Fractions(1),
        gl::DEPTH_RANGE => Hosts::Fractions(2),
        gl::COLOR_CLEAR_VALUE | gl::BLEND_COLOR => Hosts::Fractions(4),
        _ => return None,
    })
}

impl Context {
    fn limit(&self, name: u32) -> Option<i32> {
        let (shaders, sides) = (&self.limits.shaders, self.limits.texture_sides);
        Some(match name {
            gl::MAX_TEXTURE_SIZE => sides[Target::Flat as usize],
            gl::MAX_CUBE_MAP_TEXTURE_SIZE => sides[Target::Cube as usize],
            gl::MAX_3D_TEXTURE_SIZE_OES => sides[Target::Solid as usize],
            gl::MAX_RENDERBUFFER_SIZE => self.limits.renderbuffer_side,
            gl::MAX_VERTEX_ATTRIBS => shaders.max_vertex_attribs,
            gl::MAX_VERTEX_UNIFORM_VECTORS => shaders.max_vertex_uniform_vectors,
            gl::MAX_VARYING_VECTORS => shaders.max_varying_vectors,
            gl::MAX_COMBINED_TEXTURE_IMAGE_UNITS => shaders.max_combined_texture_image_units,
            gl::MAX_VERTEX_TEXTURE_IMAGE_UNITS => shaders.max_vertex_texture_image_units,
            gl::MAX_TEXTURE_IMAGE_UNITS => shaders.max_texture_image_units,
            gl::MAX_FRAGMENT_UNIFORM_VECTORS => shaders.max_fragment_uniform_vectors,
            gl::NUM_COMPRESSED_TEXTURE_FORMATS => 1,
            gl::NUM_SHADER_BINARY_FORMATS => 0,
            _ => return None,
        })
    }

    fn own_state(&self, name: u32) -> Option<Answer> {
        let binding = |name: Option<u32>| Answer::name(name.unwrap_or(0));
        Some(match name {
            gl::ARRAY_BUFFER_BINDING => buffer::name_of(&self.buffers.array),
            gl::ELEMENT_ARRAY_BUFFER_BINDING => buffer::name_of(&self.buffers.elements),
            gl::TEXTURE_BINDING_2D => Answer::name(self.texture(Target::Flat).name),
            gl::TEXTURE_BINDING_CUBE_MAP => Answer::name(self.texture(Target::Cube).name),
            gl::TEXTURE_BINDING_3D_OES => Answer::name(self.texture(Target::Solid).name),
            gl::CURRENT_PROGRAM => binding(self.program.as_ref().map(|it| it.name)),
            gl::RENDERBUFFER_BINDING => binding(self.renderbuffer.as_ref().map(|it| it.name)),
            gl::FRAMEBUFFER_BINDING => binding(self.framebuffer.as_ref().map(|it| it.name)),
            gl::SCISSOR_BOX => Answer::new(Kind::Quantity, &self.boxes.scissor),
            gl::VIEWPORT => Answer::new(Kind::Quantity, &self.boxes.viewport),
            gl::SHADER_COMPILER => Answer::quantity(true),
            gl::COMPRESSED_TEXTURE_FORMATS => Answer::token(gl::ETC1_RGB8_OES),
            gl::SHADER_BINARY_FORMATS => Answer::new::<u32>(Kind::Token, &[]),
            gl::IMPLEMENTATION_COLOR_READ_FORMAT_OES => Answer::token(OWN_READ_FORMAT.0),
            gl::IMPLEMENTATION_COLOR_READ_TYPE_OES => Answer::token(OWN_READ_FORMAT.1),
            _ => Answer::quantity(self.limit(name)?),
        })
    }

    pub fn get<T: Reply>(&mut self, name: u32, to: Out<T>) -> Outcome {
        if matches!(name, gl::RED_BITS..=gl::STENCIL_BITS | gl::STENCIL_REF | gl::STENCIL_BACK_REF)
        {
            // The host counts bits, to which it clamps a reference, only in a framebuffer that it
            // has found complete.
            self.check_framebuffer_status(gl::FRAMEBUFFER)?;
        }
        let answer = hosts(name).map(|it| it.ask(&self.gl, name)).or_else(|| self.own_state(name));
        answer.ok_or_else(|| not_among(name, &[], "a name of state", "6.2"))?.give(to)
    }

    pub fn get_integers(&mut self, name: u32, to: Out<i32>) -> Outcome {
        self.get(name, to)
    }

    pub fn get_string(&mut self, name: u32) -> Outcome<*const c_char> {
        let names =
            [gl::VENDOR, gl::RENDERER, gl::VERSION, gl::SHADING_LANGUAGE_VERSION, gl::EXTENSIONS];
        Ok(match one_of(name, &names, "a string", "6.1.5")? {
            gl::VENDOR => c"glsc".as_ptr(),
            gl::RENDERER => self.renderer.as_ptr(),
            gl::VERSION => VERSION.as_ptr().cast(),
            gl::SHADING_LANGUAGE_VERSION => LANGUAGE.as_ptr().cast(),
            _ => EXTENSIONS.as_ptr().cast(),
        })
    }

    pub fn get_error(&mut self) -> Outcome<u32> {
        Ok(self.errors.take())
    }
}
