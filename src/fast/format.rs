//! The host's internal format for a paletted texture.
//!
//! @relation(DR-FAST-FORMAT, scope=file)

use crate::machine::Texture;
use crate::send::Link;
use crate::token::{Format, TextureFunction};

impl Link<'_> {
    /// A driver copies RGBA texels but converts others, at several times the cost. A palette's
    /// colours are kept as RGBA, and draw the same as that, with two exceptions: REPLACE keeps the
    /// fragment's alpha where the format has none, as DECAL does for opaque RGBA; and an ALPHA
    /// texture keeps the fragment's colour. DECAL on luminance is undefined, and left to the host.
    pub fn quickest_form(
        &self,
        texture: &Texture,
        internal: Format,
        function: TextureFunction,
    ) -> (Format, TextureFunction) {
        use {Format::*, TextureFunction::*};
        match (internal, function) {
            _ if !self.batch.enabled || !texture.is_paletted() => (internal, function),
            (Alpha, _) | (Luminance | LuminanceAlpha, Decal) => (internal, function),
            (Rgb | Luminance, Replace) => (Rgba, Decal),
            _ => (Rgba, function),
        }
    }
}
