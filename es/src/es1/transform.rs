//! The viewport, matrices and clip planes (sections 2.10 and 2.11), and OES_query_matrix.

use super::{CLIP_PLANES, Context};
use crate::common::numbered;
use crate::diagnostic::{Outcome, one_of, require};
use crate::host::Gl;
use crate::number::{Answer, Fixed, Kind, Number, Reply};
use crate::pointer::{In, Out};
use crate::token::{self as gl, Name};

#[derive(Clone, Copy)]
pub struct Stack {
    depth: i32,
    most: i32,
}

impl Stack {
    pub fn has_room(self) -> bool {
        self.depth < self.most
    }
}

/// The depths of the host's stacks, so that it never sees an overflow.
pub struct Stacks {
    pub mode: u32,
    modelview: Stack,
    projection: Stack,
    textures: Vec<Stack>,
}

impl Stacks {
    pub fn new(gl: &Gl, units: usize) -> Self {
        let stack = |limit| Stack { depth: 1, most: gl.integer(limit) };
        Self {
            mode: gl::MODELVIEW,
            modelview: stack(gl::MAX_MODELVIEW_STACK_DEPTH),
            projection: stack(gl::MAX_PROJECTION_STACK_DEPTH),
            textures: vec![stack(gl::MAX_TEXTURE_STACK_DEPTH); units],
        }
    }

    pub fn of(&mut self, mode: u32, unit: usize) -> &mut Stack {
        match mode {
            gl::MODELVIEW => &mut self.modelview,
            gl::PROJECTION => &mut self.projection,
            _ => &mut self.textures[unit],
        }
    }
}

/// The name under which the host gives the matrix of a mode.
pub fn matrix_of(mode: u32) -> u32 {
    gl::MODELVIEW_MATRIX + (mode - gl::MODELVIEW)
}

/// The sides of a viewing volume, which must enclose something.
fn volume<T: Number>(sides: [T; 6]) -> Outcome<[f64; 6]> {
    let sides = sides.map(|side| f64::from(side.real()));
    let flat = sides.as_chunks().0.iter().any(|[low, high]| low == high);
    require!(!flat, INVALID_VALUE, "2.10.2", "two opposite sides are the same in {sides:?}");
    Ok(sides)
}

impl Context {
    pub fn matrix_mode(&mut self, mode: u32) -> Outcome {
        let modes = [gl::MODELVIEW, gl::PROJECTION, gl::TEXTURE];
        self.stacks.mode = one_of(mode, &modes, "a matrix mode", "2.10.2")?;
        self.gl.MatrixMode(mode);
        Ok(())
    }

    pub fn push_matrix(&mut self) -> Outcome {
        let mode = self.stacks.mode;
        let stack = self.stacks.of(mode, self.active);
        let (name, most) = (Name(mode), stack.most);
        require!(stack.has_room(), STACK_OVERFLOW, "2.10.2", "the {name} stack is full, at {most}");
        stack.depth += 1;
        self.gl.PushMatrix();
        Ok(())
    }

    pub fn pop_matrix(&mut self) -> Outcome {
        let mode = self.stacks.mode;
        let stack = self.stacks.of(mode, self.active);
        require!(stack.depth > 1, STACK_UNDERFLOW, "2.10.2", "nothing is pushed on {}", Name(mode));
        stack.depth -= 1;
        self.gl.PopMatrix();
        Ok(())
    }

    pub fn load_identity(&mut self) -> Outcome {
        self.gl.LoadIdentity();
        Ok(())
    }

    pub fn load_matrix<T: Number>(&mut self, matrix: In<T>) -> Outcome {
        self.gl.LoadMatrixf(&matrix.array()?.map(T::real));
        Ok(())
    }

    pub fn mult_matrix<T: Number>(&mut self, matrix: In<T>) -> Outcome {
        self.gl.MultMatrixf(&matrix.array()?.map(T::real));
        Ok(())
    }

    pub fn rotate<T: Number>(&mut self, rotation: [T; 4]) -> Outcome {
        let [angle, x, y, z] = rotation.map(T::real);
        self.gl.Rotatef(angle, x, y, z);
        Ok(())
    }

    pub fn scale<T: Number>(&mut self, [x, y, z]: [T; 3]) -> Outcome {
        self.gl.Scalef(x.real(), y.real(), z.real());
        Ok(())
    }

    pub fn translate<T: Number>(&mut self, [x, y, z]: [T; 3]) -> Outcome {
        self.gl.Translatef(x.real(), y.real(), z.real());
        Ok(())
    }

    pub fn ortho<T: Number>(&mut self, sides: [T; 6]) -> Outcome {
        let [left, right, bottom, top, near, far] = volume(sides)?;
        self.gl.Ortho(left, right, bottom, top, near, far);
        Ok(())
    }

    pub fn frustum<T: Number>(&mut self, sides: [T; 6]) -> Outcome {
        let [left, right, bottom, top, near, far] = volume(sides)?;
        let ahead = near > 0.0 && far > 0.0;
        require!(
            ahead,
            INVALID_VALUE,
            "2.10.2",
            "near is {near} and far {far}; both must be above 0"
        );
        self.gl.Frustum(left, right, bottom, top, near, far);
        Ok(())
    }

    pub fn clip_plane<T: Number>(&mut self, plane: u32, equation: In<T>) -> Outcome {
        numbered(plane, gl::CLIP_PLANE0, CLIP_PLANES, "2.11")?;
        self.gl.ClipPlane(plane, &equation.array()?.map(|it| it.real().into()));
        Ok(())
    }

    pub fn get_clip_plane<T: Reply>(&mut self, plane: u32, to: Out<T>) -> Outcome {
        numbered(plane, gl::CLIP_PLANE0, CLIP_PLANES, "6.1.3")?;
        let mut equation = [0.0; 4];
        self.gl.GetClipPlane(plane, &mut equation);
        Answer::new(Kind::Quantity, &equation).give(to)
    }

    /// Gives a bit for each element that is not a finite number.
    pub fn query_matrix(&mut self, mantissas: Out<Fixed>, exponents: Out<i32>) -> Outcome<u32> {
        let matrix = self.gl.reals(matrix_of(self.stacks.mode));
        let parts = matrix.map(split);
        require!(!exponents.raw().is_null(), INVALID_VALUE, "2.5", "a pointer is NULL");
        mantissas.write(parts.map(|part| part.0))?;
        exponents.write(parts.map(|part| part.1))?;
        Ok(matrix.iter().rev().fold(0, |bits, it| bits << 1 | u32::from(!it.is_finite())))
    }
}

/// A mantissa and a power of two. The mantissa is from 2^13 to 2^14, and so keeps all 24 bits.
fn split(value: f32) -> (Fixed, i32) {
    if value == 0.0 || !value.is_finite() {
        return (Fixed(0), 0);
    }
    let value = f64::from(value);
    let exponent = (value.abs().to_bits() >> 52) as i32 - 1023 - 13;
    (Fixed::reply(Kind::Quantity, value * 2f64.powi(-exponent)), exponent)
}
