//! Float, integer and 16.16 fixed point, in commands (section 2.3) and in queries (6.1.2).

use crate::diagnostic::Outcome;
use crate::pointer::Out;

/// `GLfixed`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Fixed(pub i32);

impl Fixed {
    pub const ONE: i32 = 1 << 16;
}

/// What a piece of state is, which decides how a query converts it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Never scaled.
    Token,
    /// An integer, a real, or a boolean as 0 or 1.
    Quantity,
    /// A colour, a depth or a normal: as an integer, -1 to 1 spans the whole range.
    Fraction,
}

/// A type in which a query can answer. A value that the type cannot hold saturates.
pub trait Reply {
    fn reply(kind: Kind, value: f64) -> Self;
}

/// A type in which a command can take a parameter.
pub trait Number: Copy {
    fn real(self) -> f32;

    /// As a token or a boolean, which is never scaled.
    fn token(self) -> u32;

    fn integer(self) -> i32;

    /// As a component of a colour.
    fn fraction(self) -> f32 {
        self.real()
    }

    fn is_true(self) -> bool {
        self.real() != 0.0
    }

    /// As a `clampf`.
    fn clamped(self) -> f32 {
        let value = self.fraction();
        if value > 0.0 { value.min(1.0) } else { 0.0 }
    }
}

const INTEGER_SPAN: f64 = u32::MAX as f64;

impl Number for f32 {
    fn real(self) -> f32 {
        self
    }

    fn token(self) -> u32 {
        self.integer() as u32
    }

    fn integer(self) -> i32 {
        self.round() as i32
    }
}

impl Number for i32 {
    fn real(self) -> f32 {
        self as f32
    }

    fn token(self) -> u32 {
        self as u32
    }

    fn integer(self) -> i32 {
        self
    }

    fn fraction(self) -> f32 {
        ((2.0 * f64::from(self) + 1.0) / INTEGER_SPAN) as f32
    }
}

impl Number for i16 {
    fn real(self) -> f32 {
        self.into()
    }

    fn token(self) -> u32 {
        self as u32
    }

    fn integer(self) -> i32 {
        self.into()
    }
}

impl Number for Fixed {
    #[inline(always)]
    fn real(self) -> f32 {
        self.0 as f32 * (1.0 / Self::ONE as f32)
    }

    fn token(self) -> u32 {
        self.0 as u32
    }

    fn integer(self) -> i32 {
        (f64::from(self.0) / f64::from(Self::ONE)).round() as i32
    }
}

impl Reply for f32 {
    fn reply(_: Kind, value: f64) -> Self {
        value as f32
    }
}

impl Reply for i32 {
    fn reply(kind: Kind, value: f64) -> Self {
        match kind {
            Kind::Fraction => ((INTEGER_SPAN * value - 1.0) / 2.0) as i32,
            _ => value.round() as i32,
        }
    }
}

impl Reply for Fixed {
    fn reply(kind: Kind, value: f64) -> Self {
        let scale = if kind == Kind::Token { 1 } else { Self::ONE };
        Self((value * f64::from(scale)).round() as i32)
    }
}

/// `GLboolean`.
impl Reply for u8 {
    fn reply(_: Kind, value: f64) -> Self {
        (value != 0.0).into()
    }
}

/// The answer to a query, before it has the caller's type.
pub struct Answer {
    kind: Kind,
    values: [f64; 16],
    count: usize,
}

impl Answer {
    /// Of at most 16 values.
    pub fn new<T: Into<f64> + Copy>(kind: Kind, given: &[T]) -> Self {
        let values = std::array::from_fn(|index| given.get(index).map_or(0.0, |&it| it.into()));
        Self { kind, values, count: given.len() }
    }

    pub fn token(token: u32) -> Self {
        Self::new(Kind::Token, &[token])
    }

    /// An object's name. A `GLint` carries all its bits, so that the program can bind it again.
    pub fn name(name: u32) -> Self {
        Self::quantity(name as i32)
    }

    pub fn quantity(value: impl Into<f64> + Copy) -> Self {
        Self::new(Kind::Quantity, &[value])
    }

    pub fn give<T: Reply>(self, to: Out<T>) -> Outcome {
        to.write(self.values.iter().take(self.count).map(|&value| T::reply(self.kind, value)))
    }
}
