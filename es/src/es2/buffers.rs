//! Buffer objects (section 2.9), with OES_mapbuffer.

use super::Context;
use crate::diagnostic::{Outcome, one_of, require};
use crate::number::Answer;
use crate::pointer::{In, Out};
use crate::token as gl;

const USAGES: [u32; 3] = [gl::STREAM_DRAW, gl::STATIC_DRAW, gl::DYNAMIC_DRAW];
const MAPPING: &str = "2.9, OES_mapbuffer";

impl Context {
    pub fn delete_buffers(&mut self, count: i32, names: In<u32>) -> Outcome {
        self.group.buffers.delete(count, names, |deleted| {
            deleted.lock().unmap(&self.gl);
            self.buffers.forget(deleted);
            self.attributes.iter_mut().for_each(|attribute| attribute.array.forget(deleted));
        })?;
        self.empty_bins();
        Ok(())
    }

    pub fn buffer_data(&mut self, target: u32, size: isize, data: In<u8>, usage: u32) -> Outcome {
        self.buffers.data(&self.gl, target, size, data, usage, &USAGES)
    }

    pub fn get_buffer_parameter(&mut self, target: u32, name: u32, to: Out<i32>) -> Outcome {
        let is_mapped = self.buffers.bound(target)?.lock().mapping().is_some();
        let answer = match name {
            gl::BUFFER_ACCESS_OES => Answer::token(gl::WRITE_ONLY_OES),
            gl::BUFFER_MAPPED_OES => Answer::quantity(is_mapped),
            _ => self.buffers.parameter(target, name)?,
        };
        answer.give(to)
    }

    pub fn map_buffer(&mut self, target: u32, access: u32) -> Outcome<*mut u8> {
        one_of(access, &[gl::WRITE_ONLY_OES], "an access", MAPPING)?;
        self.buffers.bound(target)?.lock().map()
    }

    pub fn unmap_buffer(&mut self, target: u32) -> Outcome<bool> {
        let was_mapped = self.buffers.bound(target)?.lock().unmap(&self.gl);
        require!(was_mapped, INVALID_OPERATION, MAPPING, "the buffer is not mapped");
        Ok(true)
    }

    pub fn get_buffer_pointer(&mut self, target: u32, name: u32, to: Out<*mut u8>) -> Outcome {
        one_of(name, &[gl::BUFFER_MAP_POINTER_OES], "a pointer", MAPPING)?;
        to.write([self.buffers.bound(target)?.lock().mapping().unwrap_or_default()])
    }
}
