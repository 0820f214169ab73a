//! The host's internal format for a paletted texture.
//!
//! @relation(DR-FAST-FORMAT, scope=file)

use crate::host::Host;
use crate::token::{PaletteFormat, TextureFunction, gl};

/// The palette formats whose texels are the same as RGBA8 on this host. OpenGL lets it choose the
/// precision of each format.
#[derive(Default)]
pub(crate) struct SameAsRgba {
    rgb: bool,
    luminance: bool,
    luminance_alpha: bool,
}

impl SameAsRgba {
    pub fn ask(host: &mut Host) -> Self {
        let (red, green, blue) =
            (gl::TEXTURE_RED_SIZE, gl::TEXTURE_GREEN_SIZE, gl::TEXTURE_BLUE_SIZE);
        let (luminance, alpha) = (gl::TEXTURE_LUMINANCE_SIZE, gl::TEXTURE_ALPHA_SIZE);
        if !host.keeps_8_bits(gl::RGBA8, &[red, green, blue, alpha]) {
            return Self::default();
        }
        Self {
            rgb: host.keeps_8_bits(gl::RGB, &[red, green, blue]),
            luminance: host.keeps_8_bits(gl::LUMINANCE, &[luminance]),
            luminance_alpha: host.keeps_8_bits(gl::LUMINANCE_ALPHA, &[luminance, alpha]),
        }
    }

    /// A driver copies RGBA texels but converts others, at several times the cost. A palette's
    /// colours are kept as RGBA, and draw the same as that, with two exceptions: REPLACE keeps the
    /// fragment's alpha where the format has none, as DECAL does for opaque RGBA; and an ALPHA
    /// texture keeps the fragment's colour. DECAL on luminance is undefined, and left to the host.
    pub fn quickest_form(
        &self,
        format: PaletteFormat,
        function: TextureFunction,
    ) -> (u32, TextureFunction) {
        use {PaletteFormat::*, TextureFunction::*};
        let is_same = match (format, function) {
            (Alpha | Rgba, _) | (Luminance | LuminanceAlpha, Decal) => false,
            (Rgb, _) => self.rgb,
            (Luminance, _) => self.luminance,
            (LuminanceAlpha, _) => self.luminance_alpha,
        };
        match (format, function) {
            _ if !is_same => (format as u32, function),
            (Rgb | Luminance, Replace) => (gl::RGBA8, Decal),
            _ => (gl::RGBA8, function),
        }
    }
}
