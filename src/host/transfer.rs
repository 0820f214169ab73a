//! Host calls that move pixels. Each checks that the memory holds the rectangle, and sets the
//! alignment by which the host will walk it.
//!
//! @relation(LLR-HOST-MEMORY, scope=file)

use core::ptr;

use super::Host;
use crate::data::Shape;
use crate::token::gl;

/// A texture level as the host knows it.
#[derive(Clone, Copy)]
pub(crate) struct LevelSpec {
    pub level: u32,
    /// The token of its internal format.
    pub internal: u32,
    pub border: u32,
}

const ALIGNMENT_NAMES: [u32; 2] = [gl::PACK_ALIGNMENT, gl::UNPACK_ALIGNMENT];
const PACK: usize = 0;
const UNPACK: usize = 1;

fn size(shape: Shape) -> (i32, i32) {
    (shape.width() as i32, shape.height() as i32)
}

impl Host {
    /// @relation(DR-HIDDEN-STATE, scope=function)
    pub(super) fn reset_pixel_store(&mut self) {
        self.alignments = [0; 2];
        for name in (gl::UNPACK_SWAP_BYTES..=gl::UNPACK_SKIP_PIXELS)
            .chain(gl::PACK_SWAP_BYTES..=gl::PACK_SKIP_PIXELS)
        {
            // SAFETY: 0 is the initial value of each, which is what `Shape` describes.
            unsafe { self.gl.glPixelStorei(name, 0) };
        }
    }

    /// Runs `call` with the shape's format token, if `length` bytes hold the shape.
    #[inline]
    fn transfer<const WAY: usize>(
        &mut self,
        shape: Shape,
        length: usize,
        call: impl FnOnce(&Self, u32),
    ) {
        #[expect(clippy::indexing_slicing, reason = "checked at compile time")]
        let (sent, name) = (&mut self.alignments[WAY], const { ALIGNMENT_NAMES[WAY] });
        if core::mem::replace(sent, shape.alignment()) != shape.alignment() {
            // SAFETY: `alignments` records it, and every transfer comes through here.
            unsafe { self.gl.glPixelStorei(name, shape.alignment().into()) };
        }
        let token = shape.format().map_or(gl::BITMAP, |format| format as u32);
        if shape.fits(length).is_ok() {
            call(self, token);
        }
    }

    /// `shape` includes the border. Without texels the level's contents are undefined.
    pub fn tex_image(&mut self, spec: LevelSpec, shape: Shape, texels: Option<&[u8]>) {
        let (width, height) = size(shape);
        let (address, length) = texels.map_or((ptr::null(), usize::MAX), |t| (t.as_ptr(), t.len()));
        let LevelSpec { level, internal, border } = spec;
        // SAFETY: the host reads the shape, which `transfer` has checked, or nothing for null.
        self.transfer::<UNPACK>(shape, length, |host, format| unsafe {
            let (level, internal, border) = (level as i32, internal as i32, border as i32);
            let (target, kind) = (gl::TEXTURE_2D, gl::UNSIGNED_BYTE);
            host.gl.glTexImage2D(
                target, level, internal, width, height, border, format, kind, address,
            );
        });
    }

    pub fn tex_sub_image(&mut self, level: u32, [x, y]: [i32; 2], shape: Shape, texels: &[u8]) {
        let (width, height) = size(shape);
        let (target, kind, address) = (gl::TEXTURE_2D, gl::UNSIGNED_BYTE, texels.as_ptr());
        // SAFETY: the host reads the shape, which `transfer` has checked.
        self.transfer::<UNPACK>(shape, texels.len(), |host, format| unsafe {
            let level = level as i32;
            host.gl.glTexSubImage2D(target, level, x, y, width, height, format, kind, address);
        });
    }

    pub fn draw_pixels(&mut self, shape: Shape, pixels: &[u8]) {
        let (width, height) = size(shape);
        // SAFETY: the host reads the shape, which `transfer` has checked.
        self.transfer::<UNPACK>(shape, pixels.len(), |host, format| unsafe {
            host.gl.glDrawPixels(width, height, format, gl::UNSIGNED_BYTE, pixels.as_ptr());
        });
    }

    pub fn bitmap(&mut self, shape: Shape, [x, y]: [f32; 2], [dx, dy]: [f32; 2], bits: &[u8]) {
        let (width, height) = size(shape);
        // SAFETY: the host reads a bit for each pixel of the shape, and no shape has fewer.
        self.transfer::<UNPACK>(shape, bits.len(), |host, _| unsafe {
            host.gl.glBitmap(width, height, x, y, dx, dy, bits.as_ptr());
        });
    }

    pub fn move_raster_position(&self, [dx, dy]: [f32; 2]) {
        // SAFETY: an empty bitmap is not read. Some drivers still refuse null.
        unsafe { self.gl.glBitmap(0, 0, 0.0, 0.0, dx, dy, &0) };
    }

    pub fn polygon_stipple(&mut self, rows: &[[u8; 4]; 32]) {
        let mask = rows.as_flattened();
        // SAFETY: the host reads 32 by 32 bits, which is the shape that `transfer` has checked.
        self.transfer::<UNPACK>(Shape::STIPPLE, mask.len(), |host, _| unsafe {
            host.gl.glPolygonStipple(mask.as_ptr());
        });
    }

    pub fn read_pixels(&mut self, [x, y]: [i32; 2], shape: Shape, out: &mut [u8]) {
        let (width, height) = size(shape);
        // SAFETY: the host writes the shape, which `transfer` has checked.
        self.transfer::<PACK>(shape, out.len(), |host, format| unsafe {
            host.gl.glReadPixels(x, y, width, height, format, gl::UNSIGNED_BYTE, out.as_mut_ptr());
        });
    }

    pub fn new_texture(&self) -> u32 {
        let mut name = 0;
        // SAFETY: the host writes one name.
        unsafe { self.gl.glGenTextures(1, &raw mut name) };
        name
    }

    pub fn delete_texture(&self, name: u32) {
        // SAFETY: the host reads one name.
        unsafe { self.gl.glDeleteTextures(1, &raw const name) };
    }
}
