//! OES_compressed_paletted_texture (ES 1.1 section 3.7.4).

use super::{Level, zeros};
use crate::diagnostic::Outcome;
use crate::token as gl;

/// Table 3.11. The texels that come out have the format and type of the entries.
#[derive(Clone, Copy)]
pub struct Format {
    pub format: u32,
    pub kind: u32,
    /// What the host stores. It is sized where OpenGL 1.5 has the size.
    pub internal: u32,
    entry_bytes: usize,
    index_bits: usize,
}

impl Format {
    /// None if the token is not that of a palette.
    pub fn decode(token: u32) -> Option<Self> {
        let row = token.checked_sub(gl::PALETTE4_RGB8_OES).filter(|&row| row < 10)?;
        let (format, kind, internal, entry_bytes) = match row % 5 {
            0 => (gl::RGB, gl::UNSIGNED_BYTE, gl::RGB8_OES, 3),
            1 => (gl::RGBA, gl::UNSIGNED_BYTE, gl::RGBA8_OES, 4),
            2 => (gl::RGB, gl::UNSIGNED_SHORT_5_6_5, gl::RGB, 2),
            3 => (gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4, gl::RGBA4, 2),
            _ => (gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1, gl::RGB5_A1, 2),
        };
        Some(Self { format, kind, internal, entry_bytes, index_bits: if row < 5 { 4 } else { 8 } })
    }

    pub fn palette_bytes(&self) -> usize {
        self.entry_bytes << self.index_bits
    }

    /// A level's indices have no padding between rows, and end on a whole byte.
    pub fn index_bytes(&self, level: Level) -> usize {
        (texels(level) * self.index_bits).div_ceil(8)
    }

    /// The texels of a level, with no padding.
    pub fn expand(&self, palette: &[u8], indices: &[u8], level: Level) -> Outcome<Vec<u8>> {
        let mut expanded = zeros(texels(level) * self.entry_bytes)?;
        match self.entry_bytes {
            2 => self.look_up::<2>(palette, indices, &mut expanded),
            3 => self.look_up::<3>(palette, indices, &mut expanded),
            _ => self.look_up::<4>(palette, indices, &mut expanded),
        }
        Ok(expanded)
    }

    fn look_up<const N: usize>(&self, palette: &[u8], indices: &[u8], to: &mut [u8]) {
        let mut entries = [[0; N]; 256];
        entries.iter_mut().zip(palette.as_chunks().0).for_each(|(to, from)| *to = *from);
        let texels = to.as_chunks_mut().0.iter_mut();
        let fill = |(texel, index): (&mut [u8; N], u8)| *texel = entries[usize::from(index)];
        match self.index_bits {
            4 => texels.zip(indices.iter().flat_map(|pair| [pair >> 4, pair & 15])).for_each(fill),
            _ => texels.zip(indices.iter().copied()).for_each(fill),
        }
    }
}

fn texels(level: Level) -> usize {
    level.size[0] as usize * level.size[1] as usize
}
