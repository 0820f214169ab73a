//! The host's internal format for a paletted texture.
//!
//! @relation(DR-FAST-PICTURE, DR-PALETTE-FORMAT, scope=file)

use crate::machine::Texture;
use crate::send::Link;
use crate::token::{Format, TextureFunction};

impl Link<'_> {
    /// A driver copies RGBA texels but converts RGB ones, at several times the cost. Opaque RGBA
    /// draws as RGB does under every function but REPLACE, and DECAL does that one's work.
    pub fn quickest_form(
        &self,
        texture: &Texture,
        internal: Format,
        function: TextureFunction,
    ) -> (Format, TextureFunction) {
        match (internal, function) {
            _ if !self.batch.enabled || !texture.is_paletted() => (internal, function),
            (Format::Rgb, TextureFunction::Replace) => (Format::Rgba, TextureFunction::Decal),
            (Format::Rgb, _) => (Format::Rgba, function),
            _ => (internal, function),
        }
    }
}
