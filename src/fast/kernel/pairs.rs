//! The kernel for any other processor: it writes two texels with each store, and reads four
//! indices with each load. Vector gathers are slower than that.
//!
//! @relation(DR-FAST-KERNEL, scope=file)

use crate::memory::nth;
use crate::state::Palette;

/// Each colour as the second texel of a pair.
pub struct Pairs([u64; Palette::MAX_WIDTH as usize]);

impl Pairs {
    pub fn new(palette: &Palette) -> Self {
        Self(palette.colors.map(|color| u64::from(u32::from_le_bytes(color)) << 32))
    }

    /// Expands whole steps of four, and gives the number of texels done.
    #[inline(never)]
    pub fn expand(&self, palette: &Palette, indices: &[u8], out: &mut [u8]) -> usize {
        let pair = |two: u32| {
            let first = u32::from_le_bytes(*nth(&palette.colors, two as u8));
            (u64::from(first) | nth(&self.0, (two >> 8) as u8)).to_le_bytes()
        };
        let steps =
            out.as_chunks_mut::<8>().0.as_chunks_mut().0.iter_mut().zip(indices.as_chunks().0);
        let done = 4 * steps.len();
        for (out, four) in steps {
            let four = u32::from_le_bytes(*four);
            *out = [pair(four), pair(four >> 16)];
        }
        done
    }
}
