//! The raster position, bitmaps and pixel rectangles: sections 2.12, 3.6, 3.7 and 4.3.

use super::Machine;
use crate::backend::is_near;
use crate::data::{Bitmap, Image, Rect, Shape, Source};
use crate::diagnostic::{Outcome, Rule};
use crate::token::Format;

/// @relation(DR-FAR-COORDINATES, scope=function)
fn has_pixels_near(corner: [i32; 2], shape: Shape) -> bool {
    shape.bytes() > 0 && is_near(corner.map(f64::from))
}

impl Machine<'_> {
    /// The host lights and clips it, and keeps the result.
    ///
    /// @relation(HLR-RASTER-POSITION, DR-FAR-COORDINATES, scope=function)
    pub fn raster_pos(&mut self, [x, y, z]: [f32; 3]) {
        let state = &mut self.state;
        let clip = state.projection.top.vector(state.modelview.top.point([x, y, z, 1.0]));
        // A driver's clip test can let NaN through, and so can its division by w make one.
        if !(clip.iter().all(|value| value.is_finite()) && clip[3].is_normal()) {
            state.raster_offset = [f64::NAN; 2];
            return;
        }
        (state.raster_offset, state.raster_tex_coords) = ([0.0; 2], state.current.tex_coords);
        self.backend.raster_pos([x, y, z], state);
    }

    /// @relation(HLR-BITMAP, scope=function)
    pub fn bitmap(&mut self, Bitmap(bits): Bitmap, origin: [f32; 2], advance: [f32; 2]) {
        let [x, y] = self.state.raster_offset;
        let corner = [x - f64::from(origin[0]), y - f64::from(origin[1])];
        self.state.raster_offset = [x + f64::from(advance[0]), y + f64::from(advance[1])];
        let has_bits = bits.shape.bytes() > 0 && !matches!(bits.source, Source::Zeros);
        if has_bits && is_near(corner) {
            self.backend.bitmap(bits, corner, &self.state);
        } else {
            self.backend.move_raster_position(&self.state);
        }
    }

    /// @relation(HLR-DRAW-PIXELS, scope=function)
    pub fn draw_pixels(&mut self, image: Image) -> Outcome {
        Rule::DrawFormat.by(image.format as u32).unless(image.format == Format::Rgba)?;
        if image.pixels.shape.bytes() > 0 && is_near(self.state.raster_offset) {
            self.backend.draw_pixels(image.pixels, &self.state);
        }
        Ok(())
    }

    /// @relation(HLR-COPY-PIXELS, scope=function)
    pub fn copy_pixels(&mut self, Rect { x, y, width, height }: Rect) -> Outcome {
        let shape = Shape::new(Some(Format::Rgba), width, height)?;
        if has_pixels_near([x, y], shape) && is_near(self.state.raster_offset) {
            self.backend.copy_pixels([x, y], shape, &self.state);
        }
        Ok(())
    }

    /// Pixels outside the window are undefined, so a far rectangle leaves `out` alone.
    ///
    /// @relation(HLR-READ-PIXELS, DR-FAST-RELEASE, scope=function)
    pub fn read_pixels(&mut self, corner: [i32; 2], shape: Shape, out: &mut [u8]) -> Outcome {
        shape.fits(out.len())?;
        self.backend.read_pixels(
            Some(corner).filter(|_| has_pixels_near(corner, shape)),
            shape,
            out,
        );
        Ok(())
    }
}
