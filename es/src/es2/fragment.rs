//! The enables, the stencil test, blending and hints (sections 4.1, 4.2.2 and 5.2).

use super::Context;
use crate::common::{comparison, face, set_hint};
use crate::diagnostic::{Outcome, one_of};
use crate::number::Number;
use crate::token as gl;

#[rustfmt::skip]
pub const CAPABILITIES: [u32; 9] = [
    gl::BLEND, gl::CULL_FACE, gl::DEPTH_TEST, gl::DITHER, gl::POLYGON_OFFSET_FILL,
    gl::SAMPLE_ALPHA_TO_COVERAGE, gl::SAMPLE_COVERAGE, gl::SCISSOR_TEST, gl::STENCIL_TEST,
];
pub const HINTS: [u32; 2] = [gl::GENERATE_MIPMAP_HINT, gl::FRAGMENT_SHADER_DERIVATIVE_HINT_OES];

#[rustfmt::skip]
const ACTIONS: [u32; 8] = [
    gl::KEEP, gl::ZERO, gl::REPLACE, gl::INCR, gl::DECR, gl::INVERT, gl::INCR_WRAP, gl::DECR_WRAP,
];
const EQUATIONS: [u32; 3] = [gl::FUNC_ADD, gl::FUNC_SUBTRACT, gl::FUNC_REVERSE_SUBTRACT];
/// Table 4.2. The first is for the source only.
#[rustfmt::skip]
const FACTORS: [u32; 15] = [
    gl::SRC_ALPHA_SATURATE, gl::ZERO, gl::ONE, gl::SRC_COLOR, gl::ONE_MINUS_SRC_COLOR,
    gl::DST_COLOR, gl::ONE_MINUS_DST_COLOR, gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA, gl::DST_ALPHA,
    gl::ONE_MINUS_DST_ALPHA, gl::CONSTANT_COLOR, gl::ONE_MINUS_CONSTANT_COLOR, gl::CONSTANT_ALPHA,
    gl::ONE_MINUS_CONSTANT_ALPHA,
];

impl Context {
    pub fn set_enabled(&mut self, capability: u32, on: bool) -> Outcome {
        self.gl.set_enabled(one_of(capability, &CAPABILITIES, "a capability", "6.2")?, on);
        Ok(())
    }

    pub fn is_enabled(&mut self, capability: u32) -> Outcome<bool> {
        Ok(self.gl.IsEnabled(one_of(capability, &CAPABILITIES, "a capability", "6.1.1")?) != 0)
    }

    pub fn stencil_func(&mut self, func: u32, reference: i32, mask: u32) -> Outcome {
        self.stencil_func_separate(gl::FRONT_AND_BACK, func, reference, mask)
    }

    pub fn stencil_func_separate(&mut self, of: u32, func: u32, value: i32, mask: u32) -> Outcome {
        let (face, func) = (face(of, "4.1.4")?, comparison(func, "4.1.4")?);
        self.driver.stencil_func_separate(face, func, value, mask);
        Ok(())
    }

    pub fn stencil_op(&mut self, actions: [u32; 3]) -> Outcome {
        self.stencil_op_separate(gl::FRONT_AND_BACK, actions)
    }

    pub fn stencil_op_separate(&mut self, of: u32, actions: [u32; 3]) -> Outcome {
        for action in actions {
            one_of(action, &ACTIONS, "a stencil action", "4.1.4")?;
        }
        self.driver.stencil_op_separate(face(of, "4.1.4")?, actions[0], actions[1], actions[2]);
        Ok(())
    }

    pub fn stencil_mask_separate(&mut self, of: u32, mask: u32) -> Outcome {
        self.driver.stencil_mask_separate(face(of, "4.2.2")?, mask);
        Ok(())
    }

    pub fn blend_color(&mut self, colour: [f32; 4]) -> Outcome {
        let [red, green, blue, alpha] = colour.map(f32::clamped);
        self.driver.blend_color(red, green, blue, alpha);
        Ok(())
    }

    pub fn blend_equation(&mut self, colour: u32, alpha: u32) -> Outcome {
        let check = |equation| one_of(equation, &EQUATIONS, "a blend equation", "4.1.6");
        self.driver.blend_equation_separate(check(colour)?, check(alpha)?);
        Ok(())
    }

    pub fn blend_func(&mut self, source: u32, destination: u32) -> Outcome {
        self.blend_func_separate([source, destination], [source, destination])
    }

    /// Each pair is a source factor and a destination factor.
    pub fn blend_func_separate(&mut self, colour: [u32; 2], alpha: [u32; 2]) -> Outcome {
        for [source, destination] in [colour, alpha] {
            one_of(source, &FACTORS, "a source factor", "4.1.6")?;
            one_of(destination, &FACTORS[1..], "a destination factor", "4.1.6")?;
        }
        self.driver.blend_func_separate(colour[0], colour[1], alpha[0], alpha[1]);
        Ok(())
    }

    pub fn hint(&mut self, target: u32, mode: u32) -> Outcome {
        set_hint(&self.gl, &HINTS, target, mode)
    }
}
