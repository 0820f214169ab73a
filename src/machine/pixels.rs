//! The raster position, bitmaps and pixel rectangles: sections 2.12, 3.6, 3.7 and 4.3.

use super::Machine;
use crate::data::{Bitmap, Image, Rect, Shape, Source};
use crate::diagnostic::{Outcome, Rule};
use crate::send::is_near;
use crate::token::{Format, gl};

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
            state.raster_travel = [f64::NAN; 2];
            return;
        }
        (state.raster_travel, state.raster_tex_coords) = ([0.0; 2], state.current.tex_coords);
        self.prepare_raster_pos();
        self.link.raster_pos([x, y, z]);
    }

    /// `name` is the raster colour or the active unit's raster texture coordinates.
    ///
    /// @relation(HLR-RASTER-POSITION, scope=function)
    pub fn raster_value(&mut self, name: u32) -> [f32; 4] {
        self.link.select_unit(self.state.active_unit);
        self.link.host.gl.floats(name)
    }

    /// @relation(HLR-BITMAP, scope=function)
    pub fn bitmap(&mut self, Bitmap(bits): Bitmap, origin: [f32; 2], advance: [f32; 2]) {
        let [x, y] = self.state.raster_travel;
        let corner = [x - f64::from(origin[0]), y - f64::from(origin[1])];
        let travel = [x + f64::from(advance[0]), y + f64::from(advance[1])];
        self.state.raster_travel = travel;
        let has_bits = bits.shape.bytes() > 0 && !matches!(bits.source, Source::Zeros);
        if has_bits && is_near(corner) {
            self.prepare_pixels();
            self.link.bitmap(bits, corner, travel);
        } else {
            self.link.move_raster_position(travel);
        }
    }

    /// @relation(HLR-DRAW-PIXELS, scope=function)
    pub fn draw_pixels(&mut self, image: Image) -> Outcome {
        Rule::DrawFormat.by(image.format as u32).unless(image.format == Format::Rgba)?;
        if image.pixels.shape.bytes() > 0 && is_near(self.state.raster_travel) {
            self.prepare_pixels();
            self.link.draw_pixels(image.pixels);
        }
        Ok(())
    }

    /// @relation(HLR-COPY-PIXELS, scope=function)
    pub fn copy_pixels(&mut self, Rect { x, y, width, height }: Rect) -> Outcome {
        let shape = Shape::new(Some(Format::Rgba), width, height)?;
        if has_pixels_near([x, y], shape) && is_near(self.state.raster_travel) {
            self.prepare_copy();
            self.link.host.gl.glCopyPixels(x, y, width as i32, height as i32, gl::COLOR);
        }
        Ok(())
    }

    /// Pixels outside the window are undefined, so a far rectangle leaves `out` alone.
    ///
    /// @relation(HLR-READ-PIXELS, DR-FAST-RELEASE, scope=function)
    pub fn read_pixels(&mut self, corner: [i32; 2], shape: Shape, out: &mut [u8]) -> Outcome {
        shape.fits(out.len())?;
        self.link.release();
        if has_pixels_near(corner, shape) {
            self.link.host.read_pixels(corner, shape, out);
        }
        Ok(())
    }
}
