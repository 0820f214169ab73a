//! A colour table: section 7.2.

use crate::token::PaletteFormat;

pub(crate) type Rgba = [u8; 4];

#[derive(Clone, Copy)]
#[repr(C, align(4))]
pub(crate) struct Palette {
    /// The colour of every index: a narrow table repeats, since high index bits are ignored.
    pub colors: [Rgba; Self::MAX_WIDTH as usize],
    pub format: PaletteFormat,
    pub width: u32,
}

impl Palette {
    pub const MAX_WIDTH: u32 = 256;
    pub const INITIAL: Self = Self {
        colors: [[255; 4]; Self::MAX_WIDTH as usize],
        format: PaletteFormat::Rgba,
        width: 1,
    };
}
