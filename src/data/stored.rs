//! How each type of argument is kept in a list.
//!
//! @relation(LLR-LIST-FORMAT, scope=file)

use super::Rect;
use crate::diagnostic::Refusal;
use crate::memory::{Reader, Writer};
use crate::token::*;

/// `load` gives back what `store` was given. What it loads may borrow the list.
pub(crate) trait Stored<'a>: Copy {
    fn store(self, to: &mut Writer);
    fn load(from: &mut Reader<'a>) -> Self;

    #[inline(always)]
    fn load_many<const N: usize>(from: &mut Reader<'a>) -> [Self; N] {
        core::array::from_fn(|_| Self::load(from))
    }
}

/// Types that are stored by converting them to another.
macro_rules! stored_as {
    ($($ty:ty: $to:expr, $from:expr;)*) => {$(
        impl Stored<'_> for $ty {
            #[inline]
            fn store(self, to: &mut Writer) {
                let convert: fn(Self) -> _ = $to;
                convert(self).store(to);
            }

            #[inline(always)]
            fn load(from: &mut Reader) -> Self {
                ($from)(Stored::load(from))
            }
        }
    )*};
}

impl Stored<'_> for u32 {
    #[inline]
    fn store(self, to: &mut Writer) {
        to.word(self);
    }

    #[inline(always)]
    fn load(from: &mut Reader) -> Self {
        from.word()
    }
}

impl Stored<'_> for f32 {
    #[inline]
    fn store(self, to: &mut Writer) {
        to.word(self.to_bits());
    }

    #[inline(always)]
    fn load(from: &mut Reader) -> Self {
        Self::from_bits(from.word())
    }

    #[inline(always)]
    fn load_many<const N: usize>(from: &mut Reader) -> [Self; N] {
        from.words().map(Self::from_bits)
    }
}

stored_as! {
    i32: i32::cast_unsigned, u32::cast_signed;
    u16: u32::from, |word: u32| word as u16;
    bool: u32::from, |word: u32| word != 0;
    [u8; 4]: u32::from_ne_bytes, u32::to_ne_bytes;
    Unit: |unit| u32::from(unit.0), |word: u32| Unit(word as u8);
    Light: |light| u32::from(light.0), |word: u32| Light(word as u8);
    Buffers: |buffers| buffers.0, Buffers;
    Blend: Blend::factors, |factors| Blend::decode(factors).unwrap_or(Blend::Replace);
    Refusal: Refusal::to_words, Refusal::from_words;
    Rect: |area| [area.x as u32, area.y as u32, area.width, area.height],
        |[x, y, width, height]: [u32; 4]| Rect { x: x as i32, y: y as i32, width, height };
}

macro_rules! stored_as_tokens {
    ($($ty:ty),* $(,)?) => {$(
        impl Stored<'_> for $ty {
            fn store(self, to: &mut Writer) {
                to.word(self as u32);
            }

            #[inline]
            fn load(from: &mut Reader) -> Self {
                Self::decode(from.word()).unwrap_or(Self::FIRST)
            }
        }
    )*};
}

stored_as_tokens! {
    AlphaFunc, Capability, DepthFunc, Face, Format, Hint, HintTarget, LightProperty, MagFilter,
    MaterialColor, MatrixMode, MinFilter, PaletteFormat, PaletteTarget, Primitive, ShadeModel,
    StencilFunc, StencilOp, TextureFunction, Winding, Wrap,
}

impl<'a, T: Stored<'a>, const N: usize> Stored<'a> for [T; N] {
    #[inline]
    fn store(self, to: &mut Writer) {
        self.into_iter().for_each(|element| element.store(to));
    }

    #[inline(always)]
    fn load(from: &mut Reader<'a>) -> Self {
        T::load_many(from)
    }
}
