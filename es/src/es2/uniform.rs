//! Loading and reading uniforms (sections 2.10.4 and 6.1.8). The host keeps the values.

use glow::UniformLocation;

use super::Context;
use super::driver::Driver;
use super::executable::{Executable, Slot, is_sampler};
use crate::diagnostic::{Outcome, refusal, require, size};
use crate::number::{Answer, Kind, Reply};
use crate::pointer::{In, Out};
use crate::token::{self as gl, Name};

/// One element of a uniform, or of the command that loads it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// With this many components, from 1.
    Vector(usize),
    /// With this many columns.
    Matrix(usize),
}

impl Shape {
    fn values(self) -> usize {
        match self {
            Self::Vector(components) => components,
            Self::Matrix(columns) => columns * columns,
        }
    }
}

/// A uniform's type, as the type of its components and its shape.
fn split(kind: u32) -> (u32, Shape) {
    let side = |first: u32| (kind - first) as usize + 2;
    match kind {
        gl::FLOAT | gl::INT | gl::BOOL => (kind, Shape::Vector(1)),
        gl::FLOAT_VEC2..=gl::FLOAT_VEC4 => (gl::FLOAT, Shape::Vector(side(gl::FLOAT_VEC2))),
        gl::INT_VEC2..=gl::INT_VEC4 => (gl::INT, Shape::Vector(side(gl::INT_VEC2))),
        gl::BOOL_VEC2..=gl::BOOL_VEC4 => (gl::BOOL, Shape::Vector(side(gl::BOOL_VEC2))),
        gl::FLOAT_MAT2..=gl::FLOAT_MAT4 => (gl::FLOAT, Shape::Matrix(side(gl::FLOAT_MAT2))),
        // A sampler.
        _ => (gl::INT, Shape::Vector(1)),
    }
}

/// A type in which uniforms are loaded.
pub trait Component: Copy {
    const TYPE: u32;

    fn send(driver: &Driver, at: Option<&UniformLocation>, shape: Shape, values: &[Self]);

    /// The values as texture units. Only integers can be.
    fn units(_values: &[Self]) -> &[i32] {
        &[]
    }
}

impl Component for f32 {
    const TYPE: u32 = gl::FLOAT;

    #[inline]
    fn send(driver: &Driver, at: Option<&UniformLocation>, shape: Shape, values: &[Self]) {
        match shape {
            Shape::Vector(1) => driver.uniform_1_f32_slice(at, values),
            Shape::Vector(2) => driver.uniform_2_f32_slice(at, values),
            Shape::Vector(3) => driver.uniform_3_f32_slice(at, values),
            Shape::Vector(_) => driver.uniform_4_f32_slice(at, values),
            Shape::Matrix(2) => driver.uniform_matrix_2_f32_slice(at, false, values),
            Shape::Matrix(3) => driver.uniform_matrix_3_f32_slice(at, false, values),
            Shape::Matrix(_) => driver.uniform_matrix_4_f32_slice(at, false, values),
        }
    }
}

impl Component for i32 {
    const TYPE: u32 = gl::INT;

    #[inline]
    fn send(driver: &Driver, at: Option<&UniformLocation>, shape: Shape, values: &[Self]) {
        match shape.values() {
            1 => driver.uniform_1_i32_slice(at, values),
            2 => driver.uniform_2_i32_slice(at, values),
            3 => driver.uniform_3_i32_slice(at, values),
            _ => driver.uniform_4_i32_slice(at, values),
        }
    }

    fn units(values: &[Self]) -> &[i32] {
        values
    }
}

fn slot(executable: &Executable, location: i32) -> Outcome<&Slot> {
    let none = || refusal!(INVALID_OPERATION, "2.10.4", "the program has no location {location}");
    executable.slots.get(location as usize).ok_or_else(none)
}

impl Context {
    #[inline]
    pub fn uniform<T: Component, const N: usize>(&mut self, at: i32, values: [T; N]) -> Outcome {
        self.load(at, 1, Shape::Vector(N), |_| Ok(values))
    }

    #[inline]
    pub fn uniforms<T: Component>(
        &mut self,
        at: i32,
        count: i32,
        of: Shape,
        from: In<T>,
    ) -> Outcome {
        self.load(at, size(count, "count")?, of, |length| from.slice(length))
    }

    #[inline]
    pub fn matrices(&mut self, at: i32, count: i32, of: Shape, turn: u8, from: In<f32>) -> Outcome {
        require!(turn == 0, INVALID_VALUE, "2.10.4", "ES cannot transpose; pass GL_FALSE");
        self.uniforms(at, count, of, from)
    }

    /// `read` is told how many values are used: an array's surplus elements are not.
    #[inline]
    fn load<T: Component, V: AsRef<[T]>>(
        &self,
        location: i32,
        count: usize,
        shape: Shape,
        read: impl FnOnce(usize) -> Outcome<V>,
    ) -> Outcome {
        let none = || refusal!(INVALID_OPERATION, "2.10.4", "no program is in use");
        let executable = &self.program.as_ref().ok_or_else(none)?.executable;
        if location == -1 {
            return Ok(());
        }
        let slot = slot(executable, location)?;
        let (component, own_shape) = split(slot.kind);
        require!(
            own_shape == shape && (component == T::TYPE || component == gl::BOOL),
            INVALID_OPERATION,
            "2.10.4",
            "the uniform is a {}, which this command cannot load",
            Name(slot.kind)
        );
        let fits = count <= 1 || slot.elements.is_some();
        require!(fits, INVALID_OPERATION, "2.10.4", "the count is {count}, and it is not an array");
        let values = read(count.min(slot.elements.unwrap_or(1)) * shape.values())?;
        if is_sampler(slot.kind) {
            let (units, last) = (T::units(values.as_ref()), self.units.len() as i32 - 1);
            let exist = units.iter().all(|unit| (0..=last).contains(unit));
            require!(exist, INVALID_VALUE, "2.10.4", "a sampler takes a unit from 0 to {last}");
            executable.set_units(location as usize, units);
        }
        T::send(&self.driver, slot.host.as_ref(), shape, values.as_ref());
        Ok(())
    }

    pub fn get_uniform<T: Reply>(&mut self, name: u32, location: i32, to: Out<T>) -> Outcome {
        let mut objects = self.objects();
        let executable = objects.program(name)?.executable()?;
        let slot = slot(executable, location)?;
        let (component, shape) = split(slot.kind);
        let (program, mut reals, mut integers) = (executable.host.name, [0.0; 16], [0; 16]);
        // SAFETY: no element has more than 16 values.
        slot.host.inspect(|at| unsafe {
            match component {
                gl::FLOAT => self.driver.get_uniform_f32(program, at, &mut reals),
                _ => self.driver.get_uniform_i32(program, at, &mut integers),
            }
        });
        let values = match component {
            gl::FLOAT => reals.map(f64::from),
            gl::INT => integers.map(f64::from),
            _ => integers.map(|value| f64::from(value != 0)),
        };
        Answer::new(Kind::Quantity, &values[..shape.values()]).give(to)
    }
}
