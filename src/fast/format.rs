//! The host's internal format for a paletted texture.
//!
//! @relation(DR-FAST-FORMAT, scope=file)

use crate::host::Host;
use crate::token::{PaletteFormat, TextureFunction, gl};

/// Whether the host says that it stores these components of an internal format in 8 bits each.
#[allow(unsafe_code, reason = "a host call that takes a pointer")]
fn keeps_8_bits(host: &Host, internal: u32, sizes: &[u32]) -> bool {
    let (proxy, kind, none) = (gl::PROXY_TEXTURE_2D, gl::UNSIGNED_BYTE, core::ptr::null());
    // SAFETY: no texel is read for a proxy.
    unsafe { host.gl.glTexImage2D(proxy, 0, internal as i32, 4, 4, 0, gl::RGBA, kind, none) };
    sizes.iter().all(|size| {
        let mut bits = 0;
        host.gl.glGetTexLevelParameteriv(proxy, 0, *size, &mut bits);
        bits == 8
    })
}

/// The palette formats whose texels are the same as RGBA8 on this host. OpenGL lets it choose the
/// precision of each format.
#[derive(Default)]
pub(crate) struct SameAsRgba {
    rgb: bool,
    luminance: bool,
    luminance_alpha: bool,
}

impl SameAsRgba {
    pub fn ask(host: &Host) -> Self {
        let (red, green, blue) =
            (gl::TEXTURE_RED_SIZE, gl::TEXTURE_GREEN_SIZE, gl::TEXTURE_BLUE_SIZE);
        let (luminance, alpha) = (gl::TEXTURE_LUMINANCE_SIZE, gl::TEXTURE_ALPHA_SIZE);
        if !keeps_8_bits(host, gl::RGBA8, &[red, green, blue, alpha]) {
            return Self::default();
        }
        Self {
            rgb: keeps_8_bits(host, gl::RGB, &[red, green, blue]),
            luminance: keeps_8_bits(host, gl::LUMINANCE, &[luminance]),
            luminance_alpha: keeps_8_bits(host, gl::LUMINANCE_ALPHA, &[luminance, alpha]),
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
