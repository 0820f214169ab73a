//! Texture objects, their parameters and their mipmaps (sections 3.7.4, 3.7.11 and 3.7.13).

use std::num::NonZeroU32;
use std::sync::Arc;

use super::Context;
use super::format::{ETC1, Image};
use crate::common::{FILTERS, numbered};
use crate::diagnostic::{Outcome, one_of, refusal, require};
use crate::host::Gl;
use crate::number::{Answer, Number, Reply};
use crate::pointer::{In, Out, Params};
use crate::share::{HostKind, HostObject, Object, ShareGroup};
use crate::token::{self as gl, Name};

const LEVELS: usize = 15;
pub const MOST_SIDE: i32 = 1 << (LEVELS - 1);

#[rustfmt::skip]
const PARAMETERS: [u32; 5] = [
    gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER, gl::TEXTURE_WRAP_S, gl::TEXTURE_WRAP_T,
    gl::TEXTURE_WRAP_R_OES,
];
const WRAPS: [u32; 3] = [gl::REPEAT, gl::CLAMP_TO_EDGE, gl::MIRRORED_REPEAT];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Flat,
    Cube,
    Solid,
}

impl Target {
    const ALL: [Self; 3] = [Self::Flat, Self::Cube, Self::Solid];
    const TOKENS: [u32; 3] = [gl::TEXTURE_2D, gl::TEXTURE_CUBE_MAP, gl::TEXTURE_3D_OES];

    fn decode(token: u32) -> Outcome<Self> {
        Ok(match one_of(token, &Self::TOKENS, "a texture target", "3.7.13")? {
            gl::TEXTURE_2D => Self::Flat,
            gl::TEXTURE_CUBE_MAP => Self::Cube,
            _ => Self::Solid,
        })
    }

    pub fn token(self) -> u32 {
        Self::TOKENS[self as usize]
    }
}

/// The target of an image command: a texture, or one face of a cube map.
#[derive(Clone, Copy)]
pub struct Face {
    pub target: Target,
    pub token: u32,
    index: usize,
}

impl Face {
    /// For a command that has two or three `dimensions`.
    pub fn decode(token: u32, dimensions: usize) -> Outcome<Self> {
        let index = token.wrapping_sub(gl::TEXTURE_CUBE_MAP_POSITIVE_X) as usize;
        let (target, index) = match (dimensions, token) {
            (2, gl::TEXTURE_2D) => (Target::Flat, 0),
            (2, _) if index < 6 => (Target::Cube, index),
            (3, gl::TEXTURE_3D_OES) => (Target::Solid, 0),
            _ => {
                let flat = "GL_TEXTURE_2D or a face of a cube map";
                let offer = if dimensions == 2 { flat } else { "GL_TEXTURE_3D_OES" };
                let token = Name(token);
                return Err(refusal!(INVALID_ENUM, "3.7.1", "the target is {token}; use {offer}"));
            }
        };
        Ok(Self { target, token, index })
    }
}

/// The host has the texels, the filters and the wrap modes.
pub struct Texture {
    /// The default textures have one too: Mesa would share its own between contexts.
    host: HostObject,
    pub target: Target,
    faces: Vec<[Option<Image>; LEVELS]>,
    /// The level 0 from which the others were generated, if none of them has been given since.
    pub derived_from: Option<Image>,
}

impl Texture {
    fn new(gl: &Gl, group: &ShareGroup, target: Target) -> Self {
        let faces = vec![[None; LEVELS]; if target == Target::Cube { 6 } else { 1 }];
        let host = HostObject::new(gl, HostKind::Texture, &group.bin);
        Self { host, target, faces, derived_from: None }
    }

    /// To the host's active unit.
    fn bind(&self, gl: &Gl) {
        gl.BindTexture(self.target.token(), self.host.name);
    }

    pub fn host(&self) -> Option<glow::Texture> {
        NonZeroU32::new(self.host.name).map(glow::NativeTexture)
    }

    /// The face is of this texture's target, and the level has been checked.
    pub fn image(&mut self, face: Face, level: usize) -> &mut Option<Image> {
        &mut self.faces[face.index][level]
    }
}

/// The bindings of a texture unit, by [`Target`].
pub type Unit = [Arc<Object<Texture>>; 3];

/// Makes a context's default textures, and binds them to all of the host's `units`.
pub fn defaults(gl: &Gl, group: &ShareGroup, units: u32) -> Unit {
    let textures = Target::ALL.map(|target| Object::new(0, Texture::new(gl, group, target)));
    for unit in (0..units).rev() {
        gl.ActiveTexture(gl::TEXTURE0 + unit);
        textures.iter().for_each(|texture| texture.lock().bind(gl));
    }
    textures
}

impl Context {
    /// On the active unit.
    pub(super) fn texture(&self, target: Target) -> &Object<Texture> {
        &self.units[self.active][target as usize]
    }

    pub fn active_texture(&mut self, unit: u32) -> Outcome {
        self.active = numbered(unit, gl::TEXTURE0, self.units.len() as u32, "3.7")? as usize;
        self.gl.ActiveTexture(unit);
        Ok(())
    }

    pub fn gen_textures(&mut self, count: i32, names: Out<u32>) -> Outcome {
        self.group.es2.textures.generate(count, names)
    }

    pub fn is_texture(&mut self, name: u32) -> Outcome<bool> {
        Ok(self.group.es2.textures.has_object(name))
    }

    pub fn bind_texture(&mut self, target: u32, name: u32) -> Outcome {
        let target = Target::decode(target)?;
        let object = match name {
            0 => self.default_textures[target as usize].clone(),
            _ => self.group.es2.textures.bind(name, || Texture::new(&self.gl, &self.group, target)),
        };
        let texture = object.lock();
        let first = Name(texture.target.token());
        require!(texture.target == target, INVALID_OPERATION, "3.7.13", "{name} is a {first}");
        texture.bind(&self.gl);
        drop(texture);
        self.units[self.active][target as usize] = object;
        Ok(())
    }

    pub fn delete_textures(&mut self, count: i32, names: In<u32>) -> Outcome {
        self.group.clone().es2.textures.delete(count, names, |deleted| {
            self.detach_texture(deleted);
            let target = deleted.lock().target as usize;
            for (token, unit) in (gl::TEXTURE0..).zip(&mut self.units) {
                if Arc::ptr_eq(&unit[target], deleted) {
                    unit[target] = self.default_textures[target].clone();
                    self.gl.ActiveTexture(token);
                    unit[target].lock().bind(&self.gl);
                    self.gl.ActiveTexture(gl::TEXTURE0 + self.active as u32);
                }
            }
        })?;
        self.empty_bins();
        Ok(())
    }

    pub fn tex_parameter<T: Number>(&mut self, target: u32, name: u32, to: Params<T>) -> Outcome {
        Target::decode(target)?;
        let (allowed, what) = match one_of(name, &PARAMETERS, "a texture parameter", "3.7.4")? {
            gl::TEXTURE_MIN_FILTER => (&FILTERS[..], "a filter"),
            gl::TEXTURE_MAG_FILTER => (&FILTERS[..2], "a filter"),
            _ => (&WRAPS[..], "a wrap mode"),
        };
        let value = one_of(to.first()?.token(), allowed, what, "3.7.4")?;
        self.gl.TexParameteri(target, name, value as i32);
        Ok(())
    }

    pub fn get_tex_parameter<T: Reply>(&mut self, target: u32, name: u32, to: Out<T>) -> Outcome {
        Target::decode(target)?;
        one_of(name, &PARAMETERS, "a texture parameter", "6.1.3")?;
        let mut values = [0; 4];
        self.gl.GetTexParameteriv(target, name, &mut values);
        Answer::token(values[0] as u32).give(to)
    }

    pub fn generate_mipmap(&mut self, target: u32) -> Outcome {
        let mut texture = self.texture(Target::decode(target)?).lock();
        let base = texture.faces[0][0].filter(|base| !base.is_empty());
        let base = base.ok_or_else(|| refusal!(INVALID_OPERATION, "3.7.11", "level 0 is empty"))?;
        require!(
            texture.faces.iter().all(|face| face[0] == Some(base)),
            INVALID_OPERATION,
            "3.7.11",
            "the six faces need the same size, format and type at level 0"
        );
        require!(!base.format.has_depth(), INVALID_OPERATION, "3.7.11", "the texture holds depths");
        require!(base.format != ETC1, INVALID_OPERATION, "3.7.11", "level 0 is compressed");
        // Mesa 22.3 may keep the texels of old levels, or generate nothing until it has ones that fit.
        let has_levels = texture.faces.iter().any(|face| face[1..].iter().any(Option::is_some));
        if texture.derived_from.take() != Some(base) && has_levels {
            let is_cube = texture.target == Target::Cube;
            let first = if is_cube { gl::TEXTURE_CUBE_MAP_POSITIVE_X } else { target };
            for face in (first..).take(texture.faces.len()) {
                for (level, image) in (0..).zip(base.chain()).skip(1) {
                    self.send_image((face, level), image, In::NULL);
                }
            }
        }
        self.driver.generate_mipmap(target);
        self.gl.check_memory()?;
        texture.derived_from = Some(base);
        for face in &mut texture.faces {
            face.iter_mut().zip(base.chain()).for_each(|(old, new)| *old = Some(new));
        }
        Ok(())
    }
}
