//! Colour tables: EXT_paletted_texture and EXT_shared_texture_palette, sections 7.2 and 7.3.

use super::Machine;
use crate::data::Entries;
use crate::diagnostic::{Outcome, Rule};
use crate::limits::Limit;
use crate::memory::{copy, part_mut};
use crate::state::{Palette, Rgba, dirty};
use crate::token::{Format, PaletteFormat, PaletteParameter, PaletteTarget};

/// Components to RGBA, as OpenGL 1.3 unpacks pixels (section 3.6.4).
///
/// @relation(DR-PALETTE-FORMAT, scope=function)
fn unpack(format: PaletteFormat, [a, b, c, d]: [u8; 4]) -> Rgba {
    match format {
        PaletteFormat::Alpha => [0, 0, 0, a],
        PaletteFormat::Luminance => [a, a, a, 255],
        PaletteFormat::LuminanceAlpha => [a, a, a, b],
        PaletteFormat::Rgb => [a, b, c, 255],
        PaletteFormat::Rgba => [a, b, c, d],
    }
}

/// RGBA to a format's components, at the front of the result, by OpenGL 1.3 table 3.15: luminance is red.
///
/// @relation(DR-PALETTE-FORMAT, scope=function)
fn select(format: PaletteFormat, color @ [red, _, _, alpha]: Rgba) -> [u8; 4] {
    match format {
        PaletteFormat::Alpha => [alpha; 4],
        PaletteFormat::LuminanceAlpha => [red, alpha, 0, 0],
        PaletteFormat::Luminance | PaletteFormat::Rgb | PaletteFormat::Rgba => color,
    }
}

impl Palette {
    /// @relation(HLR-PALETTE-DEFINE, scope=function)
    pub fn check_width(width: u32) -> Outcome {
        Rule::PaletteWidth.by(width).unless(width.is_power_of_two() && width <= Self::MAX_WIDTH)
    }

    /// Entries that run past the table are left unread.
    ///
    /// @relation(HLR-PALETTE-UPDATE, scope=function)
    fn write(&mut self, start: u32, Entries { format, pixels }: Entries) {
        let mut rows = pixels.rows();
        for (row, index) in (0..pixels.shape.height()).zip(start..self.width) {
            let mut components = [0; 4];
            rows.read(row, part_mut(&mut components, 0..pixels.shape.row_bytes()));
            let color = unpack(self.format, select(self.format, unpack(format, components)));
            let copies = self.colors.iter_mut().skip(index as usize);
            copies.step_by((self.width as usize).max(1)).for_each(|entry| *entry = color);
        }
    }

    /// The bytes that `read` writes.
    ///
    /// @relation(HLR-PALETTE-QUERY, scope=function)
    pub fn bytes(&self, format: PaletteFormat) -> usize {
        self.width as usize * Format::from(format).bytes()
    }

    /// By OpenGL 1.3 table 6.1, luminance comes back in red alone.
    ///
    /// @relation(HLR-PALETTE-QUERY, scope=function)
    pub fn read(&self, format: PaletteFormat, out: &mut [u8]) -> Outcome {
        let bytes = self.bytes(format);
        Rule::ShortSlice.by2(out.len() as u32, bytes as u32).unless(out.len() >= bytes)?;
        let size = Format::from(format).bytes();
        for (index, color) in self.colors.iter().take(self.width as usize).enumerate() {
            let color = match self.format {
                PaletteFormat::Luminance | PaletteFormat::LuminanceAlpha => {
                    [color[0], 0, 0, color[3]]
                }
                _ => *color,
            };
            copy(part_mut(out, index * size..(index + 1) * size), &select(format, color));
        }
        Ok(())
    }

    /// @relation(HLR-PALETTE-QUERY, scope=function)
    pub fn parameter(&self, parameter: PaletteParameter) -> u32 {
        use PaletteFormat::{Alpha, Luminance, LuminanceAlpha, Rgb, Rgba};
        use PaletteParameter::{BlueSize, GreenSize, RedSize};
        let bits_in =
            |formats: &[PaletteFormat]| if formats.contains(&self.format) { 8 } else { 0 };
        match parameter {
            PaletteParameter::Format => self.format as u32,
            PaletteParameter::Width => self.width,
            RedSize | GreenSize | BlueSize => bits_in(&[Rgb, Rgba]),
            PaletteParameter::AlphaSize => bits_in(&[Alpha, LuminanceAlpha, Rgba]),
            PaletteParameter::LuminanceSize => bits_in(&[Luminance, LuminanceAlpha]),
            PaletteParameter::IntensitySize => 0,
        }
    }
}

impl Machine<'_> {
    /// @relation(HLR-PALETTE-SHARED, scope=function)
    pub(super) fn check_shared_palette(&mut self) -> Outcome {
        self.check_limit(Limit::SharedPalette, 0, Rule::NoSharedPalette, 0)
    }

    /// @relation(HLR-PALETTE-DEFINE, HLR-PALETTE-SHARED, scope=function)
    pub fn palette(&mut self, target: PaletteTarget) -> Outcome<&mut Palette> {
        match target {
            PaletteTarget::Texture => Ok(&mut self.bound_mut().palette),
            PaletteTarget::Shared => {
                self.check_shared_palette()?;
                Ok(self.state.textures.shared_palette)
            }
        }
    }

    /// @relation(HLR-PALETTE-DEFINE, scope=function)
    pub fn color_table(
        &mut self,
        target: PaletteTarget,
        internal: PaletteFormat,
        entries: Entries,
    ) -> Outcome {
        let width = entries.pixels.shape.height();
        Palette::check_width(width)?;
        let palette = self.palette(target)?;
        (palette.format, palette.width) = (internal, width);
        self.color_sub_table(target, 0, entries)
    }

    /// @relation(HLR-PALETTE-UPDATE, DR-PALETTE-LAZY, scope=function)
    pub fn color_sub_table(
        &mut self,
        target: PaletteTarget,
        start: u32,
        entries: Entries,
    ) -> Outcome {
        self.palette(target)?.write(start, entries);
        self.backend.invalidate(dirty::TEXTURES);
        Ok(())
    }
}
