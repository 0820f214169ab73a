//! Rectangles of bytes, in the program's memory or in a display list.
//!
//! @relation(LLR-PIXEL-DATA, scope=file)

use super::Stored;
use crate::diagnostic::{Outcome, Refusal, Rule};
use crate::memory::{Reader, Writer, after, copy, part_mut};
use crate::token::{Format, PaletteFormat};

/// The longest side of any pixel rectangle.
const MAX_SIDE: u32 = 32768;

/// How a rectangle lies in memory. It spans less than 2 GiB, so its arithmetic cannot overflow.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    width: u32,
    height: u32,
    /// `None` for a bitmap.
    format: Option<Format>,
    alignment: u8,
}

impl Shape {
    pub const STIPPLE: Self = Self { width: 32, height: 32, format: None, alignment: 1 };

    /// A shape whose rows have no padding.
    ///
    /// @relation(DR-SIZE-LIMIT, scope=function)
    pub fn new(format: Option<Format>, width: u32, height: u32) -> Outcome<Self> {
        let too_large = Rule::ImageSize.by2(width, height);
        too_large.unless(width <= MAX_SIDE && height <= MAX_SIDE)?;
        let shape = Self { width, height, format, alignment: 1 };
        let widest = shape.aligned(8).stride() as u64;
        too_large.unless(widest * u64::from(height) <= i32::MAX as u64)?;
        Ok(shape)
    }

    /// With each row starting at a multiple of `alignment`, which is 1, 2, 4 or 8.
    ///
    /// @relation(HLR-PIXEL-STORE, scope=function)
    pub fn aligned(self, alignment: u8) -> Self {
        Self { alignment, ..self }
    }

    /// A packed rectangle of the layer's own: part of a checked one, or of a texture.
    pub fn packed(format: Option<Format>, width: u32, height: u32) -> Self {
        Self { width, height, format, alignment: 1 }
    }

    pub fn width(self) -> u32 {
        self.width
    }

    pub fn height(self) -> u32 {
        self.height
    }

    pub fn format(self) -> Option<Format> {
        self.format
    }

    pub fn alignment(self) -> u8 {
        self.alignment
    }

    pub fn row_bytes(self) -> usize {
        let width = self.width as usize;
        self.format.map_or(width.div_ceil(8), |format| width * format.bytes())
    }

    pub fn stride(self) -> usize {
        let slack = usize::from(self.alignment) - 1;
        (self.row_bytes() + slack) & !slack
    }

    /// Its size in memory, from the first byte to the last: the last row has no padding.
    pub fn bytes(self) -> usize {
        let earlier_rows = (self.height as usize).checked_sub(1);
        earlier_rows.map_or(0, |rows| rows * self.stride() + self.row_bytes())
    }

    /// @relation(DR-RUST-INTERFACE, scope=function)
    pub fn fits(self, length: usize) -> Outcome {
        Rule::ShortSlice.by2(length as u32, self.bytes() as u32).unless(length >= self.bytes())
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Zeros,
    Client(&'a [u8]),
    List(Reader<'a>),
}

#[derive(Clone, Copy)]
pub(crate) struct Pixels<'a> {
    pub shape: Shape,
    pub source: Source<'a>,
}

impl<'a> Pixels<'a> {
    pub fn client(shape: Shape, bytes: &'a [u8]) -> Outcome<Self> {
        shape.fits(bytes.len())?;
        Ok(Self { shape, source: Source::Client(bytes) })
    }

    pub fn rows(self) -> Rows<'a> {
        Rows { source: self.source, stride: self.shape.stride(), row: 0 }
    }

    /// Copies the rows, without their padding.
    ///
    /// @relation(HLR-LIST-DATA, scope=function)
    fn store(self, to: &mut Writer) {
        let Shape { width, height, .. } = self.shape;
        [width, height].store(to);
        let Source::Client(bytes) = self.source else { return false.store(to) };
        true.store(to);
        let row_bytes = self.shape.row_bytes();
        if to.expect(row_bytes as u64 * u64::from(height)) {
            for row in 0..height as usize {
                let rest = after(bytes, row * self.shape.stride());
                to.bytes(rest.get(..row_bytes).unwrap_or_default());
            }
            to.align();
        }
    }

    fn load(from: &mut Reader<'a>, format: Option<Format>) -> Self {
        let [width, height] = Stored::load(from);
        let shape = Shape::packed(format, width, height);
        if !bool::load(from) {
            return Self { shape, source: Source::Zeros };
        }
        let source = Source::List(*from);
        from.skip_aligned(shape.bytes());
        Self { shape, source }
    }
}

/// Reads rows in rising order; a row may be read again.
pub(crate) struct Rows<'a> {
    /// At the start of `row`.
    source: Source<'a>,
    stride: usize,
    row: u32,
}

impl Rows<'_> {
    pub fn read(&mut self, row: u32, out: &mut [u8]) {
        let skip = (row - self.row) as usize * self.stride;
        self.row = row;
        match &mut self.source {
            Source::Zeros => out.fill(0),
            Source::Client(bytes) => {
                *bytes = after(bytes, skip);
                copy(out, bytes);
            }
            Source::List(reader) => {
                reader.bytes(skip, |_| ());
                let mut done = 0;
                reader.clone().bytes(out.len(), |run| {
                    copy(part_mut(out, done..done + run.len()), run);
                    done += run.len();
                });
            }
        }
    }
}

/// Texels or pixels, bottom row first.
#[derive(Clone, Copy)]
pub struct Image<'a> {
    pub(crate) format: Format,
    pub(crate) pixels: Pixels<'a>,
}

impl<'a> Image<'a> {
    /// An image whose rows follow each other with no padding.
    ///
    /// # Errors
    /// If `bytes` is too short, or the size is past the limit for pixel rectangles.
    pub fn new(format: Format, width: u32, height: u32, bytes: &'a [u8]) -> Result<Self, Refusal> {
        let pixels = Pixels::client(Shape::new(Some(format), width, height)?, bytes)?;
        Ok(Self { format, pixels })
    }

    /// An image of zeros.
    ///
    /// # Errors
    /// If the size is past the limit for pixel rectangles.
    pub fn blank(format: Format, width: u32, height: u32) -> Result<Self, Refusal> {
        let shape = Shape::new(Some(format), width, height)?;
        Ok(Self { format, pixels: Pixels { shape, source: Source::Zeros } })
    }
}

impl<'a> Stored<'a> for Image<'a> {
    fn store(self, to: &mut Writer) {
        self.format.store(to);
        self.pixels.store(to);
    }

    fn load(from: &mut Reader<'a>) -> Self {
        let format = Format::load(from);
        Self { format, pixels: Pixels::load(from, Some(format)) }
    }
}

/// One bit for each pixel, bottom row first and the high bit on the left.
#[derive(Clone, Copy)]
pub struct Bitmap<'a>(pub(crate) Pixels<'a>);

impl<'a> Bitmap<'a> {
    /// A bitmap whose rows each start on the next byte.
    ///
    /// # Errors
    /// If `bytes` is too short, or the size is past the limit for pixel rectangles.
    pub fn new(width: u32, height: u32, bytes: &'a [u8]) -> Result<Self, Refusal> {
        Pixels::client(Shape::new(None, width, height)?, bytes).map(Self)
    }
}

impl<'a> Stored<'a> for Bitmap<'a> {
    fn store(self, to: &mut Writer) {
        self.0.store(to);
    }

    fn load(from: &mut Reader<'a>) -> Self {
        Self(Pixels::load(from, None))
    }
}

/// A run of palette entries.
#[derive(Clone, Copy)]
pub struct Entries<'a> {
    pub(crate) format: PaletteFormat,
    /// One row for each entry.
    pub(crate) pixels: Pixels<'a>,
}

impl<'a> Entries<'a> {
    /// As many entries as `bytes` holds.
    ///
    /// # Errors
    /// If it holds more than 32768.
    pub fn new(format: PaletteFormat, bytes: &'a [u8]) -> Result<Self, Refusal> {
        let count = bytes.len().checked_div(Format::from(format).bytes()).unwrap_or(0);
        let shape = Shape::new(Some(format.into()), 1, u32::try_from(count).unwrap_or(u32::MAX))?;
        Ok(Self { format, pixels: Pixels { shape, source: Source::Client(bytes) } })
    }
}

impl<'a> Stored<'a> for Entries<'a> {
    fn store(self, to: &mut Writer) {
        self.format.store(to);
        self.pixels.store(to);
    }

    fn load(from: &mut Reader<'a>) -> Self {
        let format = PaletteFormat::load(from);
        Self { format, pixels: Pixels::load(from, Some(format.into())) }
    }
}
