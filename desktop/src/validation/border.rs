//! Texture borders for an emulated OpenGL 1.1 driver.
//!
//! Without CLAMP_TO_EDGE the core gives each texture a border that repeats its edge, and uses
//! CLAMP. Mesa drops borders and refuses a sub-image that reaches into one. So the host gets the
//! interior and CLAMP_TO_EDGE, which samples exactly what such a border would give.

use super::driver::{Functions, GetLevelParameter};

const UNPACK_ROW_LENGTH: u32 = 0x0CF2;
const UNPACK_SKIP_ROWS: u32 = 0x0CF3;
const UNPACK_SKIP_PIXELS: u32 = 0x0CF4;
const TEXTURE_WIDTH: u32 = 0x1000;
const TEXTURE_HEIGHT: u32 = 0x1001;
const CLAMP: i32 = 0x2900;
const CLAMP_TO_EDGE: i32 = 0x812F;

/// x, y, width and height, in texels. The border is at -1.
pub type Region = [i32; 4];

pub fn wrap_mode(value: i32) -> i32 {
    if value == CLAMP { CLAMP_TO_EDGE } else { value }
}

/// # Safety
/// The host context is current.
pub unsafe fn level_size(get: GetLevelParameter, target: u32, level: i32) -> [i32; 2] {
    [TEXTURE_WIDTH, TEXTURE_HEIGHT].map(|name| {
        let mut side = 0;
        // SAFETY: each name has one value.
        unsafe { get(target, level, name, &mut side) };
        side
    })
}

/// Clips `image` to a mipmap level of this `size`, and calls `send` with what is left, if anything.
/// During that call the host's unpack state selects just that part of the source image.
///
/// # Safety
/// The host context is current.
pub unsafe fn send_interior(
    gl: &Functions,
    image: Region,
    size: [i32; 2],
    send: impl FnOnce(Region),
) {
    let [x, y, width, height] = image;
    let (left, bottom) = (x.max(0), y.max(0));
    let (right, top) = ((x + width).min(size[0]), (y + height).min(size[1]));
    let unpack = |values: [i32; 3]| {
        for (name, value) in
            [UNPACK_ROW_LENGTH, UNPACK_SKIP_PIXELS, UNPACK_SKIP_ROWS].into_iter().zip(values)
        {
            // SAFETY: the part lies inside the image, and the zeros that the core expects are
            // restored.
            unsafe { (gl.glPixelStorei)(name, value) };
        }
    };
    if left < right && bottom < top {
        unpack([width, left - x, bottom - y]);
        send([left, bottom, right - left, top - bottom]);
        unpack([0; 3]);
    }
}
