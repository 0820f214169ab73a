//! Texture images as OpenGL 1.1 keeps them.
//!
//! Mesa drops borders. So the strict host keeps them, gives Mesa the interior, and on a host
//! without edge clamping draws CLAMP as CLAMP_TO_EDGE once it has seen that the two are the same:
//! that is, that each border texel equals the edge texel beside it.

use std::collections::{BTreeMap, HashMap};
use std::ffi::c_void;

use super::Driver;
use crate::support::mesa::function;
use crate::support::*;

/// What a level holds where the layer has given it nothing. OpenGL promises no zeros.
const UNDEFINED: Color = [0xA5, 0x5A, 0xC3, 0x3C];

#[derive(Default)]
pub struct Textures {
    objects: HashMap<i32, Texture>,
    pub uploaded: usize,
}

#[derive(Default)]
struct Texture {
    levels: BTreeMap<i32, Level>,
    clamped: [bool; 2],
    checked: bool,
}

/// Sides are without the border; `texels` is with it, and is kept only if there is one.
struct Level {
    width: i32,
    height: i32,
    border: i32,
    texels: Vec<Color>,
}

/// Client pixels and where they go. The border is at -1.
pub struct Rectangle {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
    pub format: u32,
    pub kind: u32,
    pub data: *const c_void,
}

impl Rectangle {
    /// The pixels as RGBA, read by the host's unpacking state.
    fn unpack(&self) -> Vec<Color> {
        let [alignment, length, skip_pixels, skip_rows] =
            [UNPACK_ALIGNMENT, UNPACK_ROW_LENGTH, UNPACK_SKIP_PIXELS, UNPACK_SKIP_ROWS]
                .map(|name| direct(|| integer(name)) as usize);
        let (width, size) = (self.width as usize, components(self.format));
        let stride = (if length == 0 { width } else { length } * size).next_multiple_of(alignment);
        let rows = (0..self.height as usize).map(|row| {
            let start = (skip_rows + row) * stride + skip_pixels * size;
            // SAFETY: a driver may read these bytes; the layer must have provided them.
            unsafe { std::slice::from_raw_parts(self.data.cast::<u8>().add(start), width * size) }
        });
        rows.flat_map(|row| row.chunks(size)).map(|pixel| to_rgba(self.format, pixel)).collect()
    }
}

impl Level {
    fn index(&self, x: i32, y: i32) -> usize {
        ((y + 1) * (self.width + 2) + x + 1) as usize
    }

    /// Whether the border repeats the edge along the clamped axes.
    fn repeats_its_edge(&self, [s, t]: [bool; 2]) -> bool {
        let (s, t) = (i32::from(s), i32::from(t));
        self.border == 1
            && (-t..self.height + t).all(|y| {
                (-s..self.width + s).all(|x| {
                    let edge = self.index(x.clamp(0, self.width - 1), y.clamp(0, self.height - 1));
                    self.texels[self.index(x, y)] == self.texels[edge]
                })
            })
    }
}

impl Textures {
    pub fn count(&self) -> usize {
        self.objects.values().filter(|texture| !texture.levels.is_empty()).count()
    }

    fn bound(&mut self) -> &mut Texture {
        let texture = self.objects.entry(direct(|| integer(TEXTURE_BINDING_2D))).or_default();
        texture.checked = false;
        texture
    }
}

/// Runs an upload of tightly packed RGBA on Mesa.
fn tightly(upload: impl FnOnce()) {
    function!(glPushClientAttrib(u32))(CLIENT_PIXEL_STORE_BIT);
    direct(|| {
        glPixelStorei(UNPACK_ALIGNMENT, 1);
        for name in [UNPACK_ROW_LENGTH, UNPACK_SKIP_PIXELS, UNPACK_SKIP_ROWS] {
            glPixelStorei(name, 0);
        }
        upload();
    });
    function!(glPopClientAttrib())();
}

impl Driver {
    pub(super) fn define(&mut self, number: i32, internal: u32, image: &Rectangle) {
        let border = -image.x;
        let (width, height) = (image.width - 2 * border, image.height - 2 * border);
        let largest = self.host.answer(MAX_TEXTURE_SIZE).unwrap_or(i32::MAX) >> number;
        let legal = |side: i32| (1..=largest).contains(&side) && side.count_ones() == 1;
        if !(legal(width) && legal(height) && (0..=1).contains(&border)) {
            return self.require(false, "a size that OpenGL 1.1 refuses");
        }
        let blank = vec![UNDEFINED; (image.width * image.height) as usize];
        tightly(|| {
            glTexImage2D(
                TEXTURE_2D,
                number,
                internal,
                width,
                height,
                0,
                RGBA,
                UNSIGNED_BYTE,
                &blank,
            )
        });
        let texels = if border == 1 { blank } else { Vec::new() };
        let levels = &mut self.textures.bound().levels;
        levels.insert(number, Level { width, height, border, texels });
        let alike = levels.values().all(|level| level.border == border);
        self.require(alike, "levels with different borders");
        if !image.data.is_null() {
            self.update(number, image);
        }
    }

    pub(super) fn update(&mut self, number: i32, part: &Rectangle) {
        let Some(level) = self.textures.bound().levels.get_mut(&number) else {
            // As it is after a definition that the test made fail.
            return self.errors.push(INVALID_OPERATION);
        };
        let fits = |start: i32, size: i32, side: i32| {
            size >= 0 && start >= -level.border && start <= side + level.border - size
        };
        if !(fits(part.x, part.width, level.width) && fits(part.y, part.height, level.height))
            || part.kind != UNSIGNED_BYTE
            || part.data.is_null()
        {
            return self.require(false, "a bad sub-image");
        }
        let mut interior = Vec::new();
        for (texel, at) in part.unpack().into_iter().zip(0..) {
            let (x, y) = (part.x + at % part.width, part.y + at / part.width);
            if level.border == 1 {
                let index = level.index(x, y);
                level.texels[index] = texel;
            }
            if (0..level.width).contains(&x) && (0..level.height).contains(&y) {
                interior.push(texel);
            }
        }
        if !interior.is_empty() {
            let (x, y) = (part.x.max(0), part.y.max(0));
            let width = (part.x + part.width).min(level.width) - x;
            let height = interior.len() as i32 / width;
            tightly(|| {
                glTexSubImage2D(
                    TEXTURE_2D,
                    number,
                    x,
                    y,
                    width,
                    height,
                    RGBA,
                    UNSIGNED_BYTE,
                    &interior,
                )
            });
        }
        self.textures.uploaded += interior.len();
    }

    /// Notes a texture parameter, and returns the value to give Mesa.
    pub(super) fn parameter(&mut self, name: u32, value: u32) -> u32 {
        let axis = [TEXTURE_WRAP_S, TEXTURE_WRAP_T].iter().position(|&wrap| wrap == name);
        match axis {
            Some(axis) if !self.host.has_token(CLAMP_TO_EDGE) => {
                self.textures.bound().clamped[axis] = value == CLAMP;
                if value == CLAMP { CLAMP_TO_EDGE } else { value }
            }
            _ => value,
        }
    }

    pub(super) fn forget(&mut self, count: i32, names: *const u32) {
        for index in 0..count as usize {
            // SAFETY: the layer passes `count` names.
            let name = unsafe { *names.add(index) };
            self.textures.objects.remove(&(name as i32));
        }
    }

    /// Checks the borders of the textures that a draw is about to sample.
    pub(super) fn check_borders(&mut self) {
        let due = |texture: &Texture| !texture.checked && texture.clamped.contains(&true);
        if self.in_primitive || !self.textures.objects.values().any(due) {
            return;
        }
        let active = direct(|| integer(ACTIVE_TEXTURE)) as u32;
        for unit in TEXTURE0..=TEXTURE3 {
            direct(|| glActiveTexture(unit));
            if direct(|| is_enabled(TEXTURE_2D)) {
                let texture = self.textures.bound();
                texture.checked = true;
                let right = !texture.clamped.contains(&true)
                    || texture.levels.values().all(|level| level.repeats_its_edge(texture.clamped));
                self.require(right, "CLAMP would blend in a border that is not the edge");
            }
        }
        direct(|| glActiveTexture(active));
    }
}
