//! Points (section 3.3) and hints (section 5.2).

use super::Context;
use crate::common::{positive, set_hint};
use crate::diagnostic::{Outcome, one_of};
use crate::number::Number;
use crate::pointer::Params;
use crate::token as gl;

pub const HINTS: [u32; 5] = [
    gl::PERSPECTIVE_CORRECTION_HINT,
    gl::POINT_SMOOTH_HINT,
    gl::LINE_SMOOTH_HINT,
    gl::FOG_HINT,
    gl::GENERATE_MIPMAP_HINT,
];

impl Context {
    pub fn point_size<T: Number>(&mut self, size: T) -> Outcome {
        self.point_size = positive(size.real(), "3.3")?;
        self.gl.PointSize(self.point_size);
        Ok(())
    }

    pub fn point_parameter<T: Number>(&mut self, name: u32, params: Params<T>) -> Outcome {
        let names = [
            gl::POINT_SIZE_MIN,
            gl::POINT_SIZE_MAX,
            gl::POINT_FADE_THRESHOLD_SIZE,
            gl::POINT_DISTANCE_ATTENUATION,
        ];
        let values = match one_of(name, &names, "a parameter of points", "3.3")? {
            gl::POINT_DISTANCE_ATTENUATION => params.reals()?,
            _ => [params.within(0.0, f32::INFINITY, "3.3")?; 3],
        };
        self.gl.PointParameterfv(name, &values);
        Ok(())
    }

    pub fn hint(&mut self, target: u32, mode: u32) -> Outcome {
        set_hint(&self.gl, &HINTS, target, mode)
    }
}
