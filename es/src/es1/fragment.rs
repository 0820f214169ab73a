//! Per-fragment operations and the framebuffer (chapter 4).

use super::{Context, numbered};
use crate::diagnostic::{Outcome, one_of, require, size};
use crate::image::{self, FAR};
use crate::number::Number;
use crate::pointer::Out;
use crate::token as gl;

/// The format and type of OES_read_format.
pub const OWN_READ_FORMAT: (u32, u32) = (gl::RGB, gl::UNSIGNED_SHORT_5_6_5);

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

fn comparison(func: u32, section: &'static str) -> Outcome<u32> {
    numbered(func, gl::NEVER, 8, section).map(|_| func)
}

/// The host may keep the bits of a boolean, and give them back.
fn flag(value: u8) -> u8 {
    value.min(1)
}

impl Context {
    pub fn scissor(&mut self, [x, y, width, height]: [i32; 4]) -> Outcome {
        size(width, "width")?;
        size(height, "height")?;
        self.scissor = [x, y, width, height];
        // Mesa keeps the edges in 16 bits.
        let edges = [x, y, x.saturating_add(width), y.saturating_add(height)];
        let [left, bottom, right, top] = edges.map(|edge| edge.clamp(0, i16::MAX.into()));
        self.gl.Scissor(left, bottom, right - left, top - bottom);
        Ok(())
    }

    pub fn sample_coverage<T: Number>(&mut self, value: T, invert: u8) -> Outcome {
        self.gl.SampleCoverage(value.clamped(), flag(invert));
        Ok(())
    }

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

    pub fn depth_func(&mut self, func: u32) -> Outcome {
        self.gl.DepthFunc(comparison(func, "4.1.6")?);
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

    pub fn color_mask(&mut self, mask: [u8; 4]) -> Outcome {
        let [red, green, blue, alpha] = mask.map(flag);
        self.gl.ColorMask(red, green, blue, alpha);
        Ok(())
    }

    pub fn depth_mask(&mut self, mask: u8) -> Outcome {
        self.gl.DepthMask(flag(mask));
        Ok(())
    }

    pub fn stencil_mask(&mut self, mask: u32) -> Outcome {
        self.gl.StencilMask(mask);
        Ok(())
    }

    pub fn clear(&mut self, mask: u32) -> Outcome {
        let other = mask & !(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
        require!(other == 0, INVALID_VALUE, "4.2.3", "the bits {other:#X} name no buffer of ES");
        self.gl.Clear(mask);
        Ok(())
    }

    pub fn clear_color<T: Number>(&mut self, color: [T; 4]) -> Outcome {
        let [red, green, blue, alpha] = color.map(T::clamped);
        self.gl.ClearColor(red, green, blue, alpha);
        Ok(())
    }

    pub fn clear_depth<T: Number>(&mut self, depth: T) -> Outcome {
        self.gl.ClearDepth(depth.clamped().into());
        Ok(())
    }

    pub fn clear_stencil(&mut self, value: i32) -> Outcome {
        self.gl.ClearStencil(value);
        Ok(())
    }

    pub fn read_pixels(
        &mut self,
        corner: [i32; 2],
        [width, height]: [i32; 2],
        format: u32,
        kind: u32,
        to: Out<u8>,
    ) -> Outcome {
        let pixels = size(width, "width")?.saturating_mul(size(height, "height")?);
        image::check_format(format, kind)?;
        require!(
            [(gl::RGBA, gl::UNSIGNED_BYTE), OWN_READ_FORMAT].contains(&(format, kind)),
            INVALID_OPERATION,
            "4.3.1",
            "read GL_RGBA as GL_UNSIGNED_BYTE, or GL_RGB as GL_UNSIGNED_SHORT_5_6_5"
        );
        if pixels == 0 {
            return Ok(());
        }
        require!(!to.raw().is_null(), INVALID_VALUE, "2.5", "a pointer is NULL");
        let fits = width.max(height) < FAR && pixels < 1 << 29;
        require!(fits, OUT_OF_MEMORY, "4.3.1", "{width} by {height} pixels are too many to read");
        let [x, y] = corner.map(|it| it.clamp(-FAR, FAR));
        // SAFETY: the program promises room for the rectangle.
        unsafe { self.gl.ReadPixels(x, y, width, height, format, kind, to.raw()) };
        Ok(())
    }
}
