//! Simple queries and strings (section 6.1), by the state tables of section 6.2.

use std::ffi::c_char;

use super::images::COMPRESSED;
use super::raster::HINTS;
use super::{CLIP_PLANES, Context, LIGHTS};
use crate::buffer;
use crate::common::{Hosts, OWN_READ_FORMAT};
use crate::diagnostic::{Outcome, not_among, one_of};
use crate::number::{Answer, Kind, Reply};
use crate::pointer::Out;
use crate::token as gl;

const VERSION: &str = concat!("OpenGL ES-CM 1.1 glsc ", env!("CARGO_PKG_VERSION"), "\0");
const EXTENSIONS: &str = "GL_OES_byte_coordinates GL_OES_compressed_ETC1_RGB8_texture \
    GL_OES_compressed_paletted_texture GL_OES_draw_texture GL_OES_fixed_point GL_OES_matrix_get \
    GL_OES_point_size_array GL_OES_point_sprite GL_OES_query_matrix GL_OES_read_format \
    GL_OES_single_precision\0";

#[rustfmt::skip]
fn hosts(name: u32) -> Option<Hosts> {
    Some(match name {
        gl::ACTIVE_TEXTURE | gl::MATRIX_MODE | gl::FOG_MODE | gl::SHADE_MODEL | gl::CULL_FACE_MODE
        | gl::FRONT_FACE | gl::ALPHA_TEST_FUNC | gl::STENCIL_FUNC | gl::STENCIL_FAIL
        | gl::STENCIL_PASS_DEPTH_FAIL | gl::STENCIL_PASS_DEPTH_PASS | gl::DEPTH_FUNC
        | gl::BLEND_SRC | gl::BLEND_DST | gl::LOGIC_OP_MODE => Hosts::Token,
        _ if HINTS.contains(&name) => Hosts::Token,

        gl::STENCIL_VALUE_MASK | gl::STENCIL_WRITEMASK => Hosts::Mask,

        gl::MODELVIEW_STACK_DEPTH | gl::PROJECTION_STACK_DEPTH | gl::TEXTURE_STACK_DEPTH
        | gl::LIGHT_MODEL_TWO_SIDE | gl::SAMPLE_COVERAGE_INVERT | gl::STENCIL_REF
        | gl::DEPTH_WRITEMASK | gl::STENCIL_CLEAR_VALUE | gl::UNPACK_ALIGNMENT | gl::PACK_ALIGNMENT
        | gl::MAX_MODELVIEW_STACK_DEPTH | gl::MAX_PROJECTION_STACK_DEPTH
        | gl::MAX_TEXTURE_STACK_DEPTH | gl::SUBPIXEL_BITS | gl::SAMPLE_BUFFERS | gl::SAMPLES
        | gl::RED_BITS | gl::GREEN_BITS | gl::BLUE_BITS | gl::ALPHA_BITS | gl::DEPTH_BITS
        | gl::STENCIL_BITS => Hosts::Integers(1),
        gl::MAX_VIEWPORT_DIMS => Hosts::Integers(2),
        gl::COLOR_WRITEMASK => Hosts::Integers(4),

        gl::FOG_DENSITY | gl::FOG_START | gl::FOG_END | gl::POINT_SIZE | gl::POINT_SIZE_MIN
        | gl::POINT_SIZE_MAX | gl::POINT_FADE_THRESHOLD_SIZE | gl::LINE_WIDTH
        | gl::POLYGON_OFFSET_FACTOR | gl::POLYGON_OFFSET_UNITS
        | gl::SAMPLE_COVERAGE_VALUE => Hosts::Reals(1),
        gl::ALIASED_POINT_SIZE_RANGE | gl::SMOOTH_POINT_SIZE_RANGE | gl::ALIASED_LINE_WIDTH_RANGE
        | gl::SMOOTH_LINE_WIDTH_RANGE => Hosts::Reals(2),
        gl::POINT_DISTANCE_ATTENUATION => Hosts::Reals(3),
        gl::CURRENT_TEXTURE_COORDS => Hosts::Reals(4),
        gl::MODELVIEW_MATRIX | gl::PROJECTION_MATRIX | gl::TEXTURE_MATRIX => Hosts::Reals(16),

        gl::ALPHA_TEST_REF | gl::DEPTH_CLEAR_VALUE => Hosts::Fractions(1),
        gl::DEPTH_RANGE => Hosts::Fractions(2),
        gl::CURRENT_NORMAL => Hosts::Fractions(3),
        gl::CURRENT_COLOR | gl::FOG_COLOR | gl::LIGHT_MODEL_AMBIENT
        | gl::COLOR_CLEAR_VALUE => Hosts::Fractions(4),
        _ => return None,
    })
}

impl Context {
    fn own_state(&self, name: u32) -> Option<Answer> {
        Some(match name {
            gl::ARRAY_BUFFER_BINDING => buffer::name_of(&self.buffers.array),
            gl::ELEMENT_ARRAY_BUFFER_BINDING => buffer::name_of(&self.buffers.elements),
            gl::TEXTURE_BINDING_2D => Answer::name(self.units[self.active].texture.name),
            gl::SCISSOR_BOX => Answer::new(Kind::Quantity, &self.boxes.scissor),
            gl::VIEWPORT => Answer::new(Kind::Quantity, &self.boxes.viewport),
            gl::MAX_LIGHTS => Answer::quantity(LIGHTS),
            gl::MAX_CLIP_PLANES => Answer::quantity(CLIP_PLANES),
            gl::MAX_TEXTURE_SIZE => Answer::quantity(self.most_texture_side),
            gl::MAX_TEXTURE_UNITS => Answer::quantity(self.units.len() as u32),
            gl::NUM_COMPRESSED_TEXTURE_FORMATS => Answer::quantity(COMPRESSED.len() as u32),
            gl::COMPRESSED_TEXTURE_FORMATS => Answer::new(Kind::Token, &COMPRESSED),
            gl::IMPLEMENTATION_COLOR_READ_FORMAT_OES => Answer::token(OWN_READ_FORMAT.0),
            gl::IMPLEMENTATION_COLOR_READ_TYPE_OES => Answer::token(OWN_READ_FORMAT.1),
            _ => {
                return self
                    .enabled(name)
                    .map(Answer::quantity)
                    .or_else(|| self.arrays.state(name));
            }
        })
    }

    pub fn get<T: Reply>(&mut self, name: u32, to: Out<T>) -> Outcome {
        let answer = hosts(name).map(|it| it.ask(&self.gl, name)).or_else(|| self.own_state(name));
        answer.ok_or_else(|| not_among(name, &[], "a name of state", "6.2"))?.give(to)
    }

    /// With the names of OES_matrix_get, which only this query takes.
    pub fn get_integers(&mut self, name: u32, to: Out<i32>) -> Outcome {
        let matrix = match name {
            gl::MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES => gl::MODELVIEW_MATRIX,
            gl::PROJECTION_MATRIX_FLOAT_AS_INT_BITS_OES => gl::PROJECTION_MATRIX,
            gl::TEXTURE_MATRIX_FLOAT_AS_INT_BITS_OES => gl::TEXTURE_MATRIX,
            _ => return self.get(name, to),
        };
        to.write(self.gl.reals(matrix).map(|element| element.to_bits() as i32))
    }

    pub fn get_string(&mut self, name: u32) -> Outcome<*const c_char> {
        let names = [gl::VENDOR, gl::RENDERER, gl::VERSION, gl::EXTENSIONS];
        Ok(match one_of(name, &names, "a string", "6.1.5")? {
            gl::VENDOR => c"glsc".as_ptr(),
            gl::RENDERER => self.renderer.as_ptr(),
            gl::VERSION => VERSION.as_ptr().cast(),
            _ => EXTENSIONS.as_ptr().cast(),
        })
    }

    pub fn get_error(&mut self) -> Outcome<u32> {
        Ok(self.errors.take())
    }
}
