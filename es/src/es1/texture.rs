//! Texture objects and their parameters (sections 3.7.5 and 3.7.11).

use std::ptr;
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
/// A texture parameter that only the host has.
const BASE_LEVEL: u32 = 0x813C;

/// The host has the texels, the filters and the wrap modes.
pub struct Texture {
    /// The default texture has one too: Mesa would share its own between contexts.
    host: HostObject,
    pub(super) levels: [Option<Level>; LEVELS],
    pub(super) generates_mipmaps: bool,
    /// The level 0 from which the others were derived, if no level has been given since.
    pub(super) derived_from: Option<Level>,
    pub(super) crop: [i32; 4],
    /// The minification filter reads more than level 0.
    needs_mipmaps: bool,
    withheld: bool,
}

impl Texture {
    pub(super) fn new(gl: &Gl, group: &ShareGroup) -> Self {
        Self {
            host: HostObject::new(gl, HostKind::Texture, &group.bin),
            levels: [None; LEVELS],
            generates_mipmaps: false,
            derived_from: None,
            crop: [0; 4],
            needs_mipmaps: true,
            withheld: false,
        }
    }

    /// To the host's active unit.
    pub(super) fn bind(&self, gl: &Gl) {
        gl.BindTexture(gl::TEXTURE_2D, self.host.name);
    }

    /// Before levels are derived from `base`. Mesa 22.3 may keep the texels of old ones, or derive
    /// nothing until it has ones that fit. The texture is bound.
    pub(super) fn make_way_for(&mut self, gl: &Gl, base: Level) {
        if self.derived_from == Some(base) || self.levels[1..].iter().all(Option::is_none) {
            return;
        }
        let has_base = self.levels[0] == Some(base);
        for (index, level) in base.chain().enumerate().skip(1) {
            self.levels[index] = None;
            blank(gl, index, if has_base { level } else { Level { size: [0, 0], ..level } });
        }
    }

    /// Section 3.7.9: levels that differ in format are incomplete. The host cannot always tell,
    /// since it stores compressed images as plain ones. The texture is bound.
    pub(super) fn judge_formats(&mut self, gl: &Gl) {
        let is_mixed = self.levels[0].is_some_and(|base| {
            let levels = self.levels.iter().take(base.chain().count());
            levels.flatten().any(|level| level.format != base.format)
        });
        self.withhold(gl, is_mixed && self.needs_mipmaps);
    }

    /// A base level that has no image makes the host find the bound texture incomplete.
    pub(super) fn withhold(&mut self, gl: &Gl, on: bool) {
        if std::mem::replace(&mut self.withheld, on) != on {
            gl.TexParameterf(gl::TEXTURE_2D, BASE_LEVEL, if on { LEVELS as f32 } else { 0.0 });
        }
    }
}

/// Has the host give up a level of the bound texture, for new storage with undefined texels.
pub(super) fn blank(gl: &Gl, index: usize, Level { format, size: [w, h] }: Level) {
    let (level, kind) = (index as i32, gl::UNSIGNED_BYTE);
    // SAFETY: there are no texels to read.
    unsafe { gl.TexImage2D(gl::TEXTURE_2D, level, format, w, h, 0, format, kind, ptr::null()) };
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
            gl::TEXTURE_MIN_FILTER => {
                let filter = choice(&FILTERS, "a filter")?;
                let mut texture = self.units[self.active].texture.lock();
                texture.needs_mipmaps = FILTERS[2..].contains(&filter);
                texture.judge_formats(&self.gl);
                filter
            }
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
