//! Vertex attributes: their current values and their arrays (sections 2.7, 2.8 and 6.1.8).

use super::Context;
use crate::buffer;
use crate::diagnostic::{Outcome, not_among, one_of, refusal, require, size};
use crate::number::{Answer, Kind, Reply};
use crate::pointer::{In, Out};
use crate::token as gl;
use crate::vertices::Array;

const INITIAL: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
const TYPES: [u32; 6] =
    [gl::BYTE, gl::UNSIGNED_BYTE, gl::SHORT, gl::UNSIGNED_SHORT, gl::FIXED, gl::FLOAT];

pub struct Attribute {
    pub array: Array,
    pub normalized: bool,
    pub value: [f32; 4],
}

impl Default for Attribute {
    fn default() -> Self {
        Self { array: Array::new(4), normalized: false, value: INITIAL }
    }
}

/// The attribute that has this index.
pub fn numbered(all: &mut [Attribute], index: u32) -> Outcome<&mut Attribute> {
    let last = all.len() - 1;
    let beyond = || refusal!(INVALID_VALUE, "2.7", "the attribute is {index}; the last is {last}");
    all.get_mut(index as usize).ok_or_else(beyond)
}

impl Context {
    pub fn vertex_attrib<const N: usize>(&mut self, index: u32, given: [f32; N]) -> Outcome {
        let value = &mut numbered(&mut self.attributes, index)?.value;
        *value = INITIAL;
        value[..N].copy_from_slice(&given);
        Ok(())
    }

    pub fn vertex_attrib_from<const N: usize>(&mut self, index: u32, at: In<[f32; N]>) -> Outcome {
        numbered(&mut self.attributes, index)?;
        let [given] = at.array()?;
        self.vertex_attrib(index, given)
    }

    pub fn set_array_enabled(&mut self, index: u32, on: bool) -> Outcome {
        numbered(&mut self.attributes, index)?.array.enabled = on;
        Ok(())
    }

    pub fn vertex_attrib_pointer(
        &mut self,
        index: u32,
        (count, kind): (i32, u32),
        normalized: u8,
        stride: i32,
        at: In<u8>,
    ) -> Outcome {
        let attribute = numbered(&mut self.attributes, index)?;
        require!((1..=4).contains(&count), INVALID_VALUE, "2.8", "the size is {count}; use 1 to 4");
        one_of(kind, &TYPES, "an array type", "2.8")?;
        size(stride, "stride")?;
        attribute.array.point(count, kind, stride, at.raw(), &self.buffers.array);
        attribute.normalized = normalized != 0;
        Ok(())
    }

    pub fn get_vertex_attrib<T: Reply>(&mut self, index: u32, name: u32, to: Out<T>) -> Outcome {
        let Attribute { array, normalized, value } = numbered(&mut self.attributes, index)?;
        let answer = match name {
            gl::VERTEX_ATTRIB_ARRAY_ENABLED => Answer::quantity(array.enabled),
            gl::VERTEX_ATTRIB_ARRAY_SIZE => Answer::quantity(array.size),
            gl::VERTEX_ATTRIB_ARRAY_STRIDE => Answer::quantity(array.stride),
            gl::VERTEX_ATTRIB_ARRAY_TYPE => Answer::token(array.kind),
            gl::VERTEX_ATTRIB_ARRAY_NORMALIZED => Answer::quantity(*normalized),
            gl::VERTEX_ATTRIB_ARRAY_BUFFER_BINDING => buffer::name_of(&array.buffer),
            gl::CURRENT_VERTEX_ATTRIB => Answer::new(Kind::Quantity, value),
            _ => return Err(not_among(name, &[], "a parameter of an attribute", "6.1.8")),
        };
        answer.give(to)
    }

    pub fn get_attrib_pointer(&mut self, index: u32, name: u32, to: Out<*const u8>) -> Outcome {
        let attribute = numbered(&mut self.attributes, index)?;
        one_of(name, &[gl::VERTEX_ATTRIB_ARRAY_POINTER], "a pointer", "6.1.8")?;
        to.write([attribute.array.pointer])
    }
}
