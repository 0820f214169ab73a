//! The rules for images that do not depend on the version (sections 3.6, 3.7 and 4.3).

pub mod etc1;
pub mod palette;

use crate::diagnostic::{Outcome, Refusal, one_of, refusal, require, size};
use crate::pointer::In;
use crate::token::{self as gl, Name};

pub const FORMATS: [u32; 5] = [gl::ALPHA, gl::RGB, gl::RGBA, gl::LUMINANCE, gl::LUMINANCE_ALPHA];
const TYPES: [u32; 4] = [
    gl::UNSIGNED_BYTE,
    gl::UNSIGNED_SHORT_5_6_5,
    gl::UNSIGNED_SHORT_4_4_4_4,
    gl::UNSIGNED_SHORT_5_5_5_1,
];

/// Every framebuffer lies well inside this, and sums of such numbers cannot overflow in the host.
pub const FAR: i32 = 1 << 24;

/// One level of a texture.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Level {
    /// The internal format.
    pub format: u32,
    pub size: [i32; 2],
}

/// Table 3.4: the pairs of format and type.
pub fn check_format(format: u32, kind: u32) -> Outcome {
    one_of(format, &FORMATS, "a pixel format", "3.6.2")?;
    let fitting = match one_of(kind, &TYPES, "a pixel type", "3.6.2")? {
        gl::UNSIGNED_BYTE => format,
        gl::UNSIGNED_SHORT_5_6_5 => gl::RGB,
        _ => gl::RGBA,
    };
    require!(
        format == fitting,
        INVALID_OPERATION,
        "3.6.2",
        "{} needs {}",
        Name(kind),
        Name(fitting)
    );
    Ok(())
}

/// The internal format of an upload. `known`: it is one of the version's formats.
pub fn check_internal(internal: u32, format: u32, known: bool) -> Outcome {
    let name = Name(internal);
    require!(known, INVALID_VALUE, "3.7.1", "{name} is not an internal format; repeat the format");
    require!(
        internal == format,
        INVALID_OPERATION,
        "3.7.1",
        "the internal format is {name} and the format {}; ES converts nothing",
        Name(format)
    );
    Ok(())
}

/// The number of a level, in textures whose side is at most `most`.
pub fn check_level(level: i32, most: i32) -> Outcome<usize> {
    let last = most.max(1).ilog2() as usize;
    let index = size(level, "level")?;
    require!(index <= last, INVALID_VALUE, "3.7.1", "the level is {level}; the last is {last}");
    Ok(index)
}

/// The size and border of a new level.
pub fn check_size<const N: usize>(
    level: usize,
    sides: [i32; N],
    border: i32,
    most: i32,
) -> Outcome {
    let most = most >> level;
    for side in sides {
        size(side, "width or height")?;
        require!(
            side <= most,
            INVALID_VALUE,
            "3.7.1",
            "a side is {side}; level {level} takes {most}"
        );
    }
    require!(border == 0, INVALID_VALUE, "3.7.1", "the border is {border}; ES has none, so use 0");
    Ok(())
}

/// The data of a compressed image, unless it is null. `what` takes the `needed` bytes.
pub fn check_length<'a>(
    length: i32,
    needed: usize,
    what: &str,
    data: &'a In<u8>,
) -> Outcome<Option<&'a [u8]>> {
    require!(
        size(length, "image size")? == needed,
        INVALID_VALUE,
        "3.7.3",
        "the image size is {length}; {what} take {needed} bytes"
    );
    (!data.raw().is_null()).then(|| data.bytes(needed)).transpose()
}

/// Room for the texels of a compressed image.
fn zeros(length: usize) -> Outcome<Vec<u8>> {
    let mut room = Vec::new();
    (room.try_reserve_exact(length))
        .map_err(|_| refusal!(OUT_OF_MEMORY, "3.7.3", "no memory for {length} bytes of texels"))?;
    room.resize(length, 0);
    Ok(room)
}

/// The refusal of any change to a part of a compressed image.
pub fn only_whole() -> Refusal {
    refusal!(INVALID_OPERATION, "3.7.3", "a compressed image can only be replaced whole")
}

impl Level {
    /// Whether a rectangle lies inside the level.
    pub fn check_part(&self, corner: [i32; 2], sides: [i32; 2]) -> Outcome {
        let inside = |axis: usize| {
            corner[axis] >= 0 && (0..=self.size[axis] - corner[axis]).contains(&sides[axis])
        };
        require!(
            inside(0) && inside(1),
            INVALID_VALUE,
            "3.7.2",
            "a rectangle of {sides:?} at {corner:?} does not fit a level of {:?}",
            self.size
        );
        Ok(())
    }

    /// This level and those that mipmapping derives from it, down to one texel. A null image has none.
    pub fn chain(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |level| {
            let size = level.size.map(|side| (side / 2).max(1));
            (level.size != [1, 1] && !level.size.contains(&0)).then_some(Self { size, ..*level })
        })
    }
}

/// Table 3.9: a copy cannot make alpha from a colour buffer that has none.
pub fn check_copy(format: u32, has_alpha: bool) -> Outcome {
    require!(
        has_alpha || matches!(format, gl::RGB | gl::LUMINANCE),
        INVALID_OPERATION,
        "3.7.2",
        "{} needs alpha, which the colour buffer lacks",
        Name(format)
    );
    Ok(())
}
