//! The host's internal format for a paletted texture.
//!
//! @relation(DR-FAST-PICTURE, DR-PALETTE-FORMAT, scope=file)

use crate::machine::Texture;
use crate::send::Link;
use crate::token::{Format, TextureFunction};

impl Link<'_> {
    /// A driver copies RGBA texels but converts RGB ones, at several times the cost. Opaque RGBA
    /// draws the same as RGB under every function but REPLACE. Once a texture has met that it stays
    /// RGB, so that a frame which uses both does not send it twice.
    pub fn quickest_format(
        &self,
        texture: &mut Texture,
        format: Format,
        function: TextureFunction,
    ) -> Format {
        texture.replaces |= function == TextureFunction::Replace;
        if format == Format::Rgb && self.batch.enabled && !texture.replaces {
            Format::Rgba
        } else {
            format
        }
    }
}
