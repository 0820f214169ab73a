//! Texture objects and their parameters (sections 3.7.5 and 3.7.11).

use std::sync::Arc;

use super::Context;
use crate::common::FILTERS;
use crate::diagnostic::{Outcome, one_of};
use crate::host::Gl;
use crate::image::Level;
use crate::number::{Answer, Kind, Number, Reply};
use crate::pointer::{In, Out, Params};
use crate::share::{HostKind, HostObject, ShareGroup};
use crate::token as gl;

const LEVELS: usize = 15;
pub const MOST_SIDE: i32 = 1 << (LEVELS - 1);

/// The host has the texels, the filters and the wrap modes.
pub struct Texture {
    /// The default texture has one too: Mesa would share its own between contexts.
    host: HostObject,
    pub(super) levels: [Option<Level>; LEVELS],
    pub(super) generates_mipmaps: bool,
    pub(super) crop: [i32; 4],
}

impl Texture {
    pub(super) fn new(gl: &Gl, group: &ShareGroup) -> Self {
        Self {
            host: HostObject::new(gl, HostKind::Texture, &group.bin),
            levels: [None; LEVELS],
            generates_mipmaps: false,
            crop: [0; 4],
        }
    }

    /// To the host's active unit.
    pub(super) fn bind(&self, gl: &Gl) {
        gl.BindTexture(gl::TEXTURE_2D, self.host.name);
    }
}

#[rustfmt::skip]
const PARAMETERS: [u32; 6] = [
    gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER, gl::TEXTURE_WRAP_S, gl::TEXTURE_WRAP_T,
    gl::GENERATE_MIPMAP, gl::TEXTURE_CROP_RECT_OES,
];

pub fn check_target(target: u32) -> Outcome<u32> {
    one_of(target, &[gl::TEXTURE_2D], "a texture target", "3.7")
}

impl Context {
    pub fn active_texture(&mut self, unit: u32) -> Outcome {
        self.active = self.unit_index(unit)?;
        self.gl.ActiveTexture(unit);
        Ok(())
    }

    pub fn gen_textures(&mut self, count: i32, names: Out<u32>) -> Outcome {
        self.group.es1_textures.generate(count, names)
    }

    pub fn is_texture(&mut self, name: u32) -> Outcome<bool> {
        Ok(self.group.es1_textures.has_object(name))
    }

    pub fn bind_texture(&mut self, target: u32, name: u32) -> Outcome {
        check_target(target)?;
        let texture = match name {
            0 => self.default_texture.clone(),
            _ => self.group.es1_textures.bind(name, || Texture::new(&self.gl, &self.group)),
        };
        texture.lock().bind(&self.gl);
        self.unit().texture = texture;
        Ok(())
    }

    pub fn delete_textures(&mut self, count: i32, names: In<u32>) -> Outcome {
        self.group.es1_textures.delete(count, names, |deleted| {
            for (token, unit) in (gl::TEXTURE0..).zip(&mut self.units) {
                if Arc::ptr_eq(&unit.texture, deleted) {
                    unit.texture = self.default_texture.clone();
                    self.gl.ActiveTexture(token);
                    unit.texture.lock().bind(&self.gl);
                    self.gl.ActiveTexture(gl::TEXTURE0 + self.active as u32);
                }
            }
        })?;
        self.group.bin.empty(&self.gl);
        Ok(())
    }

    pub fn tex_parameter<T: Number>(
        &mut self,
        target: u32,
        name: u32,
        params: Params<T>,
    ) -> Outcome {
        check_target(target)?;
        let choice = |allowed, what| one_of(params.first()?.token(), allowed, what, "3.7.5");
        let value = match one_of(name, &PARAMETERS, "a texture parameter", "3.7.5")? {
            gl::TEXTURE_MIN_FILTER => choice(&FILTERS, "a filter")?,
            gl::TEXTURE_MAG_FILTER => choice(&FILTERS[..2], "a filter")?,
            gl::GENERATE_MIPMAP => {
                let on = params.first()?.is_true();
                self.unit().texture.lock().generates_mipmaps = on;
                on.into()
            }
            gl::TEXTURE_CROP_RECT_OES => {
                self.unit().texture.lock().crop = params.vector()?.map(T::integer);
                return Ok(());
            }
            _ => choice(&[gl::REPEAT, gl::CLAMP_TO_EDGE], "a wrap mode")?,
        };
        self.gl.TexParameteri(target, name, value as i32);
        Ok(())
    }

    pub fn get_tex_parameter<T: Reply>(&mut self, target: u32, name: u32, to: Out<T>) -> Outcome {
        check_target(target)?;
        if one_of(name, &PARAMETERS, "a texture parameter", "6.1.3")? == gl::TEXTURE_CROP_RECT_OES {
            return Answer::new(Kind::Quantity, &self.unit().texture.lock().crop).give(to);
        }
        let mut values = [0; 4];
        self.gl.GetTexParameteriv(target, name, &mut values);
        Answer::token(values[0] as u32).give(to)
    }
}
