//! Renderbuffer objects (sections 4.4.3 and 6.1.7).

use std::sync::Arc;

use super::Context;
use super::driver::{Owned, Waste, made};
use super::format::{Format, Image, RENDERBUFFERS};
use crate::diagnostic::{Outcome, not_among, one_of, refusal, require};
use crate::number::Answer;
use crate::pointer::{In, Out};
use crate::share::Object;
use crate::token as gl;

pub struct Renderbuffer {
    pub host: Owned<glow::Renderbuffer>,
    pub image: Image,
}

pub fn check_target(target: u32) -> Outcome<u32> {
    one_of(target, &[gl::RENDERBUFFER], "a renderbuffer target", "4.4.3")
}

impl Context {
    pub fn gen_renderbuffers(&mut self, count: i32, names: Out<u32>) -> Outcome {
        self.group.es2.renderbuffers.generate(count, names)
    }

    pub fn is_renderbuffer(&mut self, name: u32) -> Outcome<bool> {
        Ok(self.group.es2.renderbuffers.has_object(name))
    }

    pub fn bind_renderbuffer(&mut self, target: u32, name: u32) -> Outcome {
        check_target(target)?;
        let create = || {
            let host = made(self.driver.create_renderbuffer())?;
            let host = Owned::new(host, Waste::Renderbuffer, &self.group.es2.bin);
            Ok(Renderbuffer { host, image: Image { format: RENDERBUFFERS[0], size: [0, 0, 1] } })
        };
        let bind = || self.group.es2.renderbuffers.try_bind(name, create);
        self.renderbuffer = (name != 0).then(bind).transpose()?;
        let host = self.renderbuffer.as_ref().map(|bound| bound.lock().host.name);
        self.driver.bind_renderbuffer(target, host);
        Ok(())
    }

    pub fn delete_renderbuffers(&mut self, count: i32, names: In<u32>) -> Outcome {
        self.group.clone().es2.renderbuffers.delete(count, names, |deleted| {
            self.detach_renderbuffer(deleted);
            if self.renderbuffer.take_if(|bound| Arc::ptr_eq(bound, deleted)).is_some() {
                self.driver.bind_renderbuffer(gl::RENDERBUFFER, None);
            }
        })?;
        self.empty_bins();
        Ok(())
    }

    fn bound_renderbuffer(&self) -> Outcome<&Object<Renderbuffer>> {
        let nothing = || refusal!(INVALID_OPERATION, "4.4.3", "no renderbuffer is bound");
        self.renderbuffer.as_deref().ok_or_else(nothing)
    }

    pub fn renderbuffer_storage(&mut self, target: u32, format: u32, sides: [i32; 2]) -> Outcome {
        check_target(target)?;
        let format = Format::of_renderbuffer(format)?;
        let most = self.limits.renderbuffer_side;
        let fits = sides.iter().all(|side| (0..=most).contains(side));
        require!(fits, INVALID_VALUE, "4.4.3", "the sides are {sides:?}; use 0 to {most}");
        let mut renderbuffer = self.bound_renderbuffer()?.lock();
        self.driver.renderbuffer_storage(target, format.host, sides[0], sides[1]);
        let outcome = self.gl.check_memory();
        let [width, height] = if outcome.is_ok() { sides } else { [0; 2] };
        renderbuffer.image = Image { format, size: [width, height, 1] };
        outcome
    }

    pub fn get_renderbuffer_parameter(&mut self, target: u32, name: u32, to: Out<i32>) -> Outcome {
        check_target(target)?;
        let image = self.bound_renderbuffer()?.lock().image;
        let answer = match name {
            gl::RENDERBUFFER_WIDTH => Answer::quantity(image.size[0]),
            gl::RENDERBUFFER_HEIGHT => Answer::quantity(image.size[1]),
            gl::RENDERBUFFER_INTERNAL_FORMAT => Answer::token(image.format.name),
            gl::RENDERBUFFER_RED_SIZE..=gl::RENDERBUFFER_STENCIL_SIZE => {
                Answer::quantity(self.driver.get_renderbuffer_parameter_i32(target, name))
            }
            _ => return Err(not_among(name, &[], "a parameter of a renderbuffer", "6.1.7")),
        };
        answer.give(to)
    }
}
