//! Points, lines and polygons (sections 3.3 to 3.5), and the special functions of chapter 5.

use super::Context;
use crate::diagnostic::{Outcome, one_of, require};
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

fn positive(value: f32, section: &'static str) -> Outcome<f32> {
    require!(value > 0.0, INVALID_VALUE, section, "the value is {value}; it must be above 0");
    Ok(value)
}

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

    pub fn line_width<T: Number>(&mut self, width: T) -> Outcome {
        self.gl.LineWidth(positive(width.real(), "3.4")?);
        Ok(())
    }

    pub fn cull_face(&mut self, face: u32) -> Outcome {
        let faces = [gl::FRONT, gl::BACK, gl::FRONT_AND_BACK];
        self.gl.CullFace(one_of(face, &faces, "a face", "3.5.1")?);
        Ok(())
    }

    pub fn front_face(&mut self, winding: u32) -> Outcome {
        self.gl.FrontFace(one_of(winding, &[gl::CW, gl::CCW], "a winding", "2.12.1")?);
        Ok(())
    }

    pub fn polygon_offset<T: Number>(&mut self, factor: T, units: T) -> Outcome {
        self.gl.PolygonOffset(factor.real(), units.real());
        Ok(())
    }

    pub fn hint(&mut self, target: u32, mode: u32) -> Outcome {
        one_of(target, &HINTS, "a hint's target", "5.2")?;
        one_of(mode, &[gl::FASTEST, gl::NICEST, gl::DONT_CARE], "a hint", "5.2")?;
        self.gl.Hint(target, mode);
        Ok(())
    }

    pub fn flush(&mut self) -> Outcome {
        self.gl.Flush();
        Ok(())
    }

    pub fn finish(&mut self) -> Outcome {
        self.gl.Finish();
        Ok(())
    }
}
