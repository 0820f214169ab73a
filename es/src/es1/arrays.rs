//! Current values, vertex arrays and buffer objects (sections 2.7 to 2.9).

use super::Context;
use super::batch::Batch;
use super::draw::Ready;
use crate::buffer::{self, HostBuffer};
use crate::diagnostic::{Outcome, not_among, one_of, require, size};
use crate::number::{Answer, Number};
use crate::pointer::{In, Out};
use crate::token as gl;
use crate::vertices::{Array, HostArray};

/// Places in [`Arrays::all`]. Each unit's texture coordinates follow.
pub const VERTEX: usize = 0;
pub const NORMAL: usize = 1;
pub const COLOR: usize = 2;
pub const POINT_SIZE: usize = 3;
pub const TEXTURE: usize = 4;

/// One kind of array: table 2.4, and the names of its state in tables 6.4 and 6.5.
pub struct Description {
    pub token: u32,
    pub what: &'static str,
    sizes: [i32; 2],
    types: &'static [u32],
    size: Option<u32>,
    /// The type, the stride, the buffer and the pointer.
    state: [u32; 4],
}

const SIGNED: &[u32] = &[gl::BYTE, gl::SHORT, gl::FIXED, gl::FLOAT];

#[rustfmt::skip]
static DESCRIPTIONS: [Description; 5] = [
    Description {
        token: gl::VERTEX_ARRAY, what: "vertex", sizes: [2, 4], types: SIGNED,
        size: Some(gl::VERTEX_ARRAY_SIZE),
        state: [gl::VERTEX_ARRAY_TYPE, gl::VERTEX_ARRAY_STRIDE, gl::VERTEX_ARRAY_BUFFER_BINDING,
            gl::VERTEX_ARRAY_POINTER],
    },
    Description {
        token: gl::NORMAL_ARRAY, what: "normal", sizes: [3, 3], types: SIGNED, size: None,
        state: [gl::NORMAL_ARRAY_TYPE, gl::NORMAL_ARRAY_STRIDE, gl::NORMAL_ARRAY_BUFFER_BINDING,
            gl::NORMAL_ARRAY_POINTER],
    },
    Description {
        token: gl::COLOR_ARRAY, what: "colour", sizes: [4, 4],
        types: &[gl::UNSIGNED_BYTE, gl::FIXED, gl::FLOAT], size: Some(gl::COLOR_ARRAY_SIZE),
        state: [gl::COLOR_ARRAY_TYPE, gl::COLOR_ARRAY_STRIDE, gl::COLOR_ARRAY_BUFFER_BINDING,
            gl::COLOR_ARRAY_POINTER],
    },
    Description {
        token: gl::POINT_SIZE_ARRAY_OES, what: "point size", sizes: [1, 1],
        types: &[gl::FIXED, gl::FLOAT], size: None,
        state: [gl::POINT_SIZE_ARRAY_TYPE_OES, gl::POINT_SIZE_ARRAY_STRIDE_OES,
            gl::POINT_SIZE_ARRAY_BUFFER_BINDING_OES, gl::POINT_SIZE_ARRAY_POINTER_OES],
    },
    Description {
        token: gl::TEXTURE_COORD_ARRAY, what: "texture coordinate", sizes: [2, 4], types: SIGNED,
        size: Some(gl::TEXTURE_COORD_ARRAY_SIZE),
        state: [gl::TEXTURE_COORD_ARRAY_TYPE, gl::TEXTURE_COORD_ARRAY_STRIDE,
            gl::TEXTURE_COORD_ARRAY_BUFFER_BINDING, gl::TEXTURE_COORD_ARRAY_POINTER],
    },
];

pub fn description(place: usize) -> &'static Description {
    &DESCRIPTIONS[place.min(TEXTURE)]
}

pub struct Arrays {
    pub all: Vec<Array>,
    /// What the host has for each array, or none where the host's is disabled.
    pub sent: Vec<Option<HostArray>>,
    pub sent_elements: HostBuffer,
    pub ready: Ready,
    pub batch: Batch,
    /// No array from this place on has ever been enabled.
    pub used: usize,
    client_unit: usize,
}

impl Arrays {
    pub fn new(units: usize) -> Self {
        let places = 0..TEXTURE + units;
        Self {
            all: places.clone().map(|place| Array::new(description(place).sizes[1])).collect(),
            sent: places.map(|_| None).collect(),
            sent_elements: HostBuffer::default(),
            ready: Ready::NO,
            batch: Batch::new(TEXTURE + units),
            used: 0,
            client_unit: 0,
        }
    }

    /// The place of the array, for the client's active unit, whose description passes a test.
    fn find(&self, test: impl Fn(&Description) -> bool) -> Option<usize> {
        let place = DESCRIPTIONS.iter().position(test)?;
        Some(if place == TEXTURE { place + self.client_unit } else { place })
    }

    #[inline(always)]
    fn named(&self, token: u32) -> Outcome<usize> {
        let refuse =
            || not_among(token, &DESCRIPTIONS.each_ref().map(|it| it.token), "an array", "2.8");
        self.find(|it| it.token == token).ok_or_else(refuse)
    }

    /// None if the token is not an array's.
    pub fn is_enabled(&self, token: u32) -> Option<bool> {
        self.find(|it| it.token == token).map(|place| self.all[place].enabled)
    }

    /// None if the name is not of an array's state.
    pub fn state(&self, name: u32) -> Option<Answer> {
        if name == gl::CLIENT_ACTIVE_TEXTURE {
            return Some(Answer::token(gl::TEXTURE0 + self.client_unit as u32));
        }
        let place = self.find(|it| it.size == Some(name) || it.state[..3].contains(&name))?;
        let (array, [kind, stride, buffer, _]) = (&self.all[place], description(place).state);
        Some(match name {
            _ if name == kind => Answer::token(array.kind),
            _ if name == stride => Answer::quantity(array.stride),
            _ if name == buffer => buffer::name_of(&array.buffer),
            _ => Answer::quantity(array.size),
        })
    }
}

impl Context {
    pub fn color<T: Number>(&mut self, color: [T; 4]) -> Outcome {
        let [red, green, blue, alpha] = color.map(T::real);
        self.gl.Color4f(red, green, blue, alpha);
        Ok(())
    }

    pub fn normal<T: Number>(&mut self, normal: [T; 3]) -> Outcome {
        let [x, y, z] = normal.map(T::real);
        self.gl.Normal3f(x, y, z);
        Ok(())
    }

    pub fn multi_tex_coord<T: Number>(&mut self, unit: u32, coordinates: [T; 4]) -> Outcome {
        self.unit_index(unit)?;
        let [s, t, r, q] = coordinates.map(T::real);
        self.gl.MultiTexCoord4f(unit, s, t, r, q);
        Ok(())
    }

    pub fn client_active_texture(&mut self, unit: u32) -> Outcome {
        self.arrays.client_unit = self.unit_index(unit)?;
        Ok(())
    }

    pub fn set_array_enabled(&mut self, array: u32, on: bool) -> Outcome {
        let place = self.arrays.named(array)?;
        self.arrays.all[place].enabled = on;
        self.arrays.ready = Ready::NO;
        self.arrays.used = self.arrays.used.max(if on { place + 1 } else { 0 });
        Ok(())
    }

    #[inline(always)]
    pub fn pointer(
        &mut self,
        array: u32,
        count: i32,
        kind: u32,
        stride: i32,
        at: In<u8>,
    ) -> Outcome {
        let place = self.arrays.named(array)?;
        let Description { sizes: [least, most], types, what, .. } = *description(place);
        size(stride, "stride")?;
        one_of(kind, types, "an array type", "2.8")?;
        require!(
            (least..=most).contains(&count),
            INVALID_VALUE,
            "2.8",
            "the size is {count}; a {what} has at least {least} values and at most {most}"
        );
        let array = &mut self.arrays.all[place];
        let only_moves = (array.size, array.kind) == (count, kind);
        array.point(count, kind, stride, at.raw(), &self.buffers.array);
        if !(only_moves && self.arrays.ready.is_batch && self.arrays.batch.follow(place, array)) {
            self.arrays.ready = Ready::NO;
        }
        Ok(())
    }

    pub fn get_pointer(&mut self, name: u32, to: Out<*const u8>) -> Outcome {
        let refuse = || {
            not_among(name, &DESCRIPTIONS.each_ref().map(|it| it.state[3]), "a pointer", "6.1.5")
        };
        let place = self.arrays.find(|it| it.state[3] == name).ok_or_else(refuse)?;
        to.write([self.arrays.all[place].pointer])
    }

    pub fn delete_buffers(&mut self, count: i32, names: In<u32>) -> Outcome {
        self.group.buffers.delete(count, names, |deleted| {
            self.buffers.forget(deleted);
            self.arrays.all.iter_mut().for_each(|array| array.forget(deleted));
            self.arrays.ready = Ready::NO;
        })?;
        self.group.bin.empty(&self.gl);
        Ok(())
    }

    pub fn buffer_data(&mut self, target: u32, size: isize, data: In<u8>, usage: u32) -> Outcome {
        self.buffers.data(&self.gl, target, size, data, usage, &[gl::STATIC_DRAW, gl::DYNAMIC_DRAW])
    }

    pub fn get_buffer_parameter(&mut self, target: u32, name: u32, to: Out<i32>) -> Outcome {
        self.buffers.parameter(target, name)?.give(to)
    }
}
