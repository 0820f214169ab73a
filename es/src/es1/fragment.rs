//! The per-fragment operations that are ES 1.1's own (section 4.1).

use super::Context;
use crate::common::{comparison, numbered};
use crate::diagnostic::{Outcome, one_of};
use crate::number::Number;
use crate::token as gl;

#[rustfmt::skip]
const SOURCE_FACTORS: [u32; 9] = [
    gl::ZERO, gl::ONE, gl::DST_COLOR, gl::ONE_MINUS_DST_COLOR, gl::SRC_ALPHA,
    gl::ONE_MINUS_SRC_ALPHA, gl::DST_ALPHA, gl::ONE_MINUS_DST_ALPHA, gl::SRC_ALPHA_SATURATE,
];
#[rustfmt::skip]
const DESTINATION_FACTORS: [u32; 8] = [
    gl::ZERO, gl::ONE, gl::SRC_COLOR, gl::ONE_MINUS_SRC_COLOR, gl::SRC_ALPHA,
    gl::ONE_MINUS_SRC_ALPHA, gl::DST_ALPHA, gl::ONE_MINUS_DST_ALPHA,
];

impl Context {
    pub fn alpha_func<T: Number>(&mut self, func: u32, reference: T) -> Outcome {
        self.gl.AlphaFunc(comparison(func, "4.1.4")?, reference.clamped());
        Ok(())
    }

    pub fn stencil_func(&mut self, func: u32, reference: i32, mask: u32) -> Outcome {
        self.gl.StencilFunc(comparison(func, "4.1.5")?, reference, mask);
        Ok(())
    }

    pub fn stencil_op(&mut self, actions: [u32; 3]) -> Outcome {
        let allowed = [gl::KEEP, gl::ZERO, gl::REPLACE, gl::INCR, gl::DECR, gl::INVERT];
        for action in actions {
            one_of(action, &allowed, "a stencil action", "4.1.5")?;
        }
        self.gl.StencilOp(actions[0], actions[1], actions[2]);
        Ok(())
    }

    pub fn blend_func(&mut self, source: u32, destination: u32) -> Outcome {
        one_of(source, &SOURCE_FACTORS, "a source factor", "4.1.7")?;
        one_of(destination, &DESTINATION_FACTORS, "a destination factor", "4.1.7")?;
        self.gl.BlendFunc(source, destination);
        Ok(())
    }

    pub fn logic_op(&mut self, operation: u32) -> Outcome {
        numbered(operation, gl::CLEAR, 16, "4.1.9")?;
        self.gl.LogicOp(operation);
        Ok(())
    }
}
