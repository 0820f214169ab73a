//! Answers to queries, their conversions between types, and the strings: section 6.1.

use core::ffi::CStr;

use super::{Machine, Parameter};
use crate::diagnostic::Outcome;
use crate::limits::Limit;
use crate::token::{Capability, ClientArray, StringName};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// Rounded to give an integer.
    Number,
    /// A colour, a normal or a depth: -1 to 1 spans the integers.
    Fraction,
    /// A name or a mask: as an integer it keeps its bits.
    Bits,
}

/// The value of a piece of state: up to 16 numbers, in whichever type is wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Answer {
    /// A double holds every float and every integer exactly.
    values: [f64; 16],
    count: usize,
    kind: Kind,
}

impl Answer {
    /// @relation(HLR-QUERY-CONVERT, scope=function)
    #[inline(never)]
    fn new<T: Copy + Into<f64>>(kind: Kind, from: &[T]) -> Self {
        let mut values = [0.0; 16];
        values.iter_mut().zip(from).for_each(|(value, from)| *value = (*from).into());
        Self { values, count: from.len(), kind }
    }

    /// @relation(HLR-QUERY-CONVERT, scope=function)
    pub(crate) fn numbers<T: Copy + Into<f64>>(values: &[T]) -> Self {
        Self::new(Kind::Number, values)
    }

    /// @relation(HLR-QUERY-CONVERT, scope=function)
    pub(crate) fn fractions(values: &[f32]) -> Self {
        Self::new(Kind::Fraction, values)
    }

    /// @relation(HLR-QUERY-CONVERT, scope=function)
    pub(crate) fn bits(value: u32) -> Self {
        Self::new(Kind::Bits, &[value])
    }

    /// @relation(HLR-QUERY-CONVERT, scope=function)
    fn values(self) -> impl ExactSizeIterator<Item = f64> {
        self.values.into_iter().take(self.count)
    }

    /// As `glGetBooleanv` gives it.
    ///
    /// @relation(HLR-QUERY-CONVERT, scope=function)
    pub fn booleans(self) -> impl ExactSizeIterator<Item = bool> {
        self.values().map(|value| value != 0.0)
    }

    /// As `glGetFloatv` gives it.
    ///
    /// @relation(HLR-QUERY-CONVERT, scope=function)
    pub fn floats(self) -> impl ExactSizeIterator<Item = f32> {
        self.values().map(|value| value as f32)
    }

    /// As `glGetIntegerv` gives it. A number too large becomes the nearest integer.
    ///
    /// @relation(HLR-QUERY-CONVERT, scope=function)
    pub fn integers(self) -> impl ExactSizeIterator<Item = i32> {
        self.values().map(move |value| match self.kind {
            Kind::Number => libm::round(value) as i32,
            // OpenGL 1.3 table 4.7, cut towards zero so that 0 gives 0.
            Kind::Fraction => ((f64::from(u32::MAX) * value - 1.0) / 2.0) as i32,
            Kind::Bits => value as u32 as i32,
        })
    }
}

impl Machine<'_> {
    /// What glIsEnabled answers, for a capability or an array.
    ///
    /// @relation(HLR-ENABLE, HLR-ARRAY-ENABLE, scope=function)
    pub fn is_on(&mut self, token: u32) -> Outcome<bool> {
        match ClientArray::decode(token) {
            Ok(array) => Ok(self.state.client.array(array).enabled),
            Err(_) => self.is_enabled(Capability::decode(token)?),
        }
    }

    /// Whatever glIsEnabled answers can be had through the three general queries too.
    ///
    /// @relation(HLR-QUERY-STATE, scope=function)
    pub fn get_by_token(&mut self, token: u32) -> Outcome<Answer> {
        match Parameter::decode(token) {
            Ok(parameter) => Ok(self.get(parameter)),
            Err(refusal)
                if Capability::decode(token).is_err() && ClientArray::decode(token).is_err() =>
            {
                Err(refusal)
            }
            Err(_) => self.is_on(token).map(|on| Answer::numbers(&[on])),
        }
    }

    /// @relation(HLR-QUERY-STRING, scope=function)
    pub fn get_string(&self, name: StringName) -> &CStr {
        match name {
            StringName::Vendor => c"glsc",
            StringName::Renderer => self.backend.renderer(),
            StringName::Version => c"OpenGL SC 1.0",
            StringName::Extensions if self.limits.is_on(Limit::SharedPalette) => {
                c"GL_OES_single_precision GL_EXT_paletted_texture GL_EXT_shared_texture_palette"
            }
            StringName::Extensions => c"GL_OES_single_precision GL_EXT_paletted_texture",
        }
    }
}
