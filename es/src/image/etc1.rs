//! OES_compressed_ETC1_RGB8_texture. An image is decoded when it is loaded.

use std::ptr;

use super::{check_length, zeros};
use crate::diagnostic::Outcome;
use crate::host::Gl;
use crate::pointer::In;
use crate::token as gl;

/// The texels along each side of a block, and its bytes.
const SIDE: usize = 4;
const BLOCK: usize = 8;

/// The small and the large modifier of each table (table 3.17.2).
const MODIFIERS: [[i16; 2]; 8] =
    [[2, 8], [5, 17], [9, 29], [13, 42], [18, 60], [24, 80], [33, 106], [47, 183]];

type Texel = [u8; 4];

/// An image that has been checked and decoded. With no data, its texels are undefined.
pub struct Decoded {
    sides: [i32; 2],
    /// RGBA, in rows that suit the host's alignment.
    texels: Option<Vec<u8>>,
}

impl Decoded {
    /// The sides have been checked.
    pub fn new(gl: &Gl, sides: [i32; 2], length: i32, data: In<u8>) -> Outcome<Self> {
        let [width, height] = sides.map(|side| side as usize);
        let needed = width.div_ceil(SIDE) * height.div_ceil(SIDE) * BLOCK;
        let blocks = check_length(length, needed, "the blocks", &data)?;
        let alignment = gl.integer(gl::UNPACK_ALIGNMENT) as usize;
        let step = (width * size_of::<Texel>()).next_multiple_of(alignment);
        let decode = |blocks| decode(blocks, [width, height], step);
        Ok(Self { sides, texels: blocks.filter(|_| needed > 0).map(decode).transpose()? })
    }

    /// Gives it to the host, which stores it in the format `internal`.
    pub fn send(&self, gl: &Gl, (target, level): (u32, i32), internal: u32) {
        let texels = self.texels.as_ref().map_or(ptr::null(), |texels| texels.as_ptr());
        let ([width, height], kind) = (self.sides, gl::UNSIGNED_BYTE);
        // SAFETY: the texels are null or fill the level.
        unsafe { gl.TexImage2D(target, level, internal, width, height, 0, gl::RGBA, kind, texels) };
    }
}

/// The rows of the result start `step` bytes apart. Blocks at the edges can be cut short.
fn decode(blocks: &[u8], [width, height]: [usize; 2], step: usize) -> Outcome<Vec<u8>> {
    let mut image = zeros(step * height)?;
    let rows_of_blocks = blocks.as_chunks::<BLOCK>().0.chunks(width.div_ceil(SIDE));
    for (band, blocks) in image.chunks_mut(SIDE * step).zip(rows_of_blocks) {
        for (left, block) in (0..width).step_by(SIDE).zip(blocks) {
            for (row, texels) in band.chunks_mut(step).zip(texels_of(*block)) {
                let places = &mut row.as_chunks_mut().0[left..width];
                places.iter_mut().zip(texels).for_each(|(place, texel)| *place = texel);
            }
        }
    }
    Ok(image)
}

/// The rows of a block (table 3.17.1).
fn texels_of([red, green, blue, modes, indices @ ..]: [u8; BLOCK]) -> [[Texel; SIDE]; SIDE] {
    let (is_differential, is_flipped) = (modes & 2 != 0, modes & 1 != 0);
    let bases = [red, green, blue].map(|byte| {
        if !is_differential {
            return [byte >> 4, byte & 15].map(|four| four << 4 | four);
        }
        // A sum outside five bits is undefined, and wraps here.
        let (first, difference) = (byte >> 3, (byte << 5) as i8 >> 5);
        [first, first.wrapping_add_signed(difference) & 31].map(|five| five << 3 | five >> 2)
    });
    let colours = [(0, modes >> 5), (1, modes >> 2 & 7)].map(|(half, table)| {
        let [small, large] = MODIFIERS[usize::from(table)];
        [small, large, -small, -large].map(|modifier| {
            let [r, g, b] =
                bases.map(|base| (i16::from(base[half]) + modifier).clamp(0, 255) as u8);
            [r, g, b, u8::MAX]
        })
    });
    let indices = u32::from_be_bytes(indices);
    std::array::from_fn(|y| {
        std::array::from_fn(|x| {
            let bits = indices >> (SIDE * x + y);
            colours[if is_flipped { y } else { x } / 2][(bits >> 15 & 2 | bits & 1) as usize]
        })
    })
}
