//! The formats of textures (table 3.4) and of renderbuffers (table 4.5), with the extensions'.

use crate::diagnostic::{Outcome, not_among, one_of, refusal};
use crate::token::{self as gl, Name};

/// What a framebuffer can use an image for, as bits.
pub const COLOUR: u8 = 1;
pub const DEPTH: u8 = 2;
pub const STENCIL: u8 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Format {
    /// ES's internal format.
    pub name: u32,
    /// The type that a texture was given in.
    pub kind: u32,
    /// The host's internal format.
    pub host: u32,
    pub renders: u8,
}

const fn row(name: u32, kind: u32, host: u32, renders: u8) -> Format {
    Format { name, kind, host, renders }
}

/// No two rows have the same format on the host. So the host itself finds a texture incomplete
/// when its levels differ in type, as section 3.7.10 asks. OpenGL 2.1 has no name for 5-6-5.
const TEXTURES: [Format; 11] = [
    row(gl::RGBA, gl::UNSIGNED_BYTE, glow::RGBA8, COLOUR),
    row(gl::RGB, gl::UNSIGNED_BYTE, glow::RGB8, COLOUR),
    row(gl::LUMINANCE_ALPHA, gl::UNSIGNED_BYTE, gl::LUMINANCE_ALPHA, 0),
    row(gl::LUMINANCE, gl::UNSIGNED_BYTE, gl::LUMINANCE, 0),
    row(gl::ALPHA, gl::UNSIGNED_BYTE, gl::ALPHA, 0),
    row(gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4, gl::RGBA4, COLOUR),
    row(gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1, gl::RGB5_A1, COLOUR),
    row(gl::RGB, gl::UNSIGNED_SHORT_5_6_5, gl::RGB, COLOUR),
    row(gl::DEPTH_COMPONENT, gl::UNSIGNED_SHORT, gl::DEPTH_COMPONENT16, DEPTH),
    row(gl::DEPTH_COMPONENT, gl::UNSIGNED_INT, gl::DEPTH_COMPONENT24_OES, DEPTH),
    row(gl::DEPTH_STENCIL_OES, gl::UNSIGNED_INT_24_8_OES, glow::DEPTH24_STENCIL8, DEPTH | STENCIL),
];

/// Decoded, with an alpha of 1. Its format on the host is also that of no other row.
pub const ETC1: Format = row(gl::ETC1_RGB8_OES, gl::NONE, gl::RGBA, 0);

/// The host's RGB5 would give 5-6-5 too little green, so it gets 8 bits of each colour.
pub const RENDERBUFFERS: [Format; 9] = [
    row(gl::RGBA4, gl::NONE, gl::RGBA4, COLOUR),
    row(gl::RGB5_A1, gl::NONE, gl::RGB5_A1, COLOUR),
    row(gl::RGB565, gl::NONE, glow::RGB8, COLOUR),
    row(gl::RGB8_OES, gl::NONE, glow::RGB8, COLOUR),
    row(gl::RGBA8_OES, gl::NONE, glow::RGBA8, COLOUR),
    row(gl::DEPTH_COMPONENT16, gl::NONE, gl::DEPTH_COMPONENT16, DEPTH),
    row(gl::DEPTH_COMPONENT24_OES, gl::NONE, glow::DEPTH_COMPONENT24, DEPTH),
    row(gl::STENCIL_INDEX8, gl::NONE, gl::STENCIL_INDEX8, STENCIL),
    row(gl::DEPTH24_STENCIL8_OES, gl::NONE, glow::DEPTH24_STENCIL8, DEPTH | STENCIL),
];

impl Format {
    pub fn is_of_textures(name: u32) -> bool {
        TEXTURES.iter().any(|row| row.name == name)
    }

    pub fn of_texture(name: u32, kind: u32) -> Outcome<Self> {
        if let Some(row) = TEXTURES.iter().find(|row| (row.name, row.kind) == (name, kind)) {
            return Ok(*row);
        }
        if !Self::is_of_textures(name) {
            return Err(not_among(name, &[], "a pixel format", "3.6.2"));
        }
        let other = TEXTURES.iter().find(|row| row.kind == kind);
        let other = other.ok_or_else(|| not_among(kind, &[], "a pixel type", "3.6.2"))?;
        let (kind, name, other) = (Name(kind), Name(name), Name(other.name));
        Err(refusal!(INVALID_OPERATION, "3.6.2", "{kind} goes with {other}, but not with {name}"))
    }

    pub fn of_renderbuffer(name: u32) -> Outcome<Self> {
        let names = RENDERBUFFERS.map(|row| row.name);
        one_of(name, &names, "a renderbuffer's format", "4.4.3")?;
        Ok(RENDERBUFFERS[names.iter().take_while(|&&other| other != name).count()])
    }

    pub fn has_depth(self) -> bool {
        self.renders & DEPTH != 0
    }

    /// Of a format that renders colour.
    pub fn has_alpha(self) -> bool {
        !matches!(self.host, gl::RGB | glow::RGB8)
    }
}

/// A level of a texture's face, or the storage of a renderbuffer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Image {
    pub format: Format,
    /// The depth is 1 unless the texture has three dimensions.
    pub size: [i32; 3],
}

impl Image {
    pub fn is_empty(self) -> bool {
        self.size.contains(&0)
    }

    /// This image and those that mipmapping derives from it, down to one texel.
    pub fn chain(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |image| {
            let size = image.size.map(|side| (side / 2).max(1));
            (image.size != [1; 3]).then_some(Self { size, ..*image })
        })
    }
}
