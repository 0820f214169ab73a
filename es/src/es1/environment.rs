//! Texture environments (section 3.7.12), and the coordinates of point sprites (3.3).

use super::{Context, padded};
use crate::diagnostic::{Outcome, not_among, one_of, require};
use crate::number::{Answer, Kind, Number, Reply};
use crate::pointer::{Out, Params};
use crate::token as gl;

/// What a parameter takes.
enum Takes {
    Token(&'static [u32]),
    Color,
    Scale,
    Replacement,
}

/// The first six also combine alpha.
#[rustfmt::skip]
const COMBINERS: [u32; 8] = [
    gl::REPLACE, gl::MODULATE, gl::ADD, gl::ADD_SIGNED, gl::INTERPOLATE, gl::SUBTRACT,
    gl::DOT3_RGB, gl::DOT3_RGBA,
];
/// The first two also give alpha.
const OPERANDS: [u32; 4] =
    [gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA, gl::SRC_COLOR, gl::ONE_MINUS_SRC_COLOR];

fn takes(target: u32, name: u32) -> Outcome<Takes> {
    let targets = [gl::TEXTURE_ENV, gl::POINT_SPRITE_OES];
    if one_of(target, &targets, "an environment", "3.7.12")? == gl::POINT_SPRITE_OES {
        one_of(name, &[gl::COORD_REPLACE_OES], "a parameter of point sprites", "3.3")?;
        return Ok(Takes::Replacement);
    }
    Ok(match name {
        gl::TEXTURE_ENV_MODE => {
            Takes::Token(&[gl::REPLACE, gl::MODULATE, gl::DECAL, gl::BLEND, gl::ADD, gl::COMBINE])
        }
        gl::COMBINE_RGB => Takes::Token(&COMBINERS),
        gl::COMBINE_ALPHA => Takes::Token(&COMBINERS[..6]),
        gl::SRC0_RGB..=gl::SRC2_RGB | gl::SRC0_ALPHA..=gl::SRC2_ALPHA => {
            Takes::Token(&[gl::TEXTURE, gl::CONSTANT, gl::PRIMARY_COLOR, gl::PREVIOUS])
        }
        gl::OPERAND0_RGB..=gl::OPERAND2_RGB => Takes::Token(&OPERANDS),
        gl::OPERAND0_ALPHA..=gl::OPERAND2_ALPHA => Takes::Token(&OPERANDS[..2]),
        gl::TEXTURE_ENV_COLOR => Takes::Color,
        gl::RGB_SCALE | gl::ALPHA_SCALE => Takes::Scale,
        _ => return Err(not_among(name, &[], "a parameter of the environment", "3.7.12")),
    })
}

impl Context {
    pub fn tex_env<T: Number>(&mut self, target: u32, name: u32, params: Params<T>) -> Outcome {
        match takes(target, name)? {
            Takes::Token(allowed) => {
                let token = one_of(params.first()?.token(), allowed, "a value", "3.7.12")?;
                self.gl.TexEnvi(target, name, token as i32);
            }
            Takes::Color => self.gl.TexEnvfv(target, name, &params.vector()?.map(T::clamped)),
            Takes::Scale => {
                let scale = params.first()?.real();
                let allowed = [1.0, 2.0, 4.0].contains(&scale);
                require!(allowed, INVALID_VALUE, "3.7.12", "the scale is {scale}; use 1, 2 or 4");
                self.gl.TexEnvfv(target, name, &padded(scale));
            }
            Takes::Replacement => {
                let value = params.first()?.token();
                require!(value <= 1, INVALID_VALUE, "3.3", "{value} is not GL_TRUE or GL_FALSE");
                self.unit().replaces_coordinates = value == 1;
                if self.host_has_sprites {
                    self.gl.TexEnvi(target, name, value as i32);
                }
            }
        }
        Ok(())
    }

    pub fn get_tex_env<T: Reply>(&mut self, target: u32, name: u32, to: Out<T>) -> Outcome {
        let (kind, count) = match takes(target, name)? {
            Takes::Token(_) => (Kind::Token, 1),
            Takes::Color => (Kind::Fraction, 4),
            Takes::Scale => (Kind::Quantity, 1),
            Takes::Replacement => {
                return Answer::token(self.unit().replaces_coordinates.into()).give(to);
            }
        };
        let mut values = [0.0; 4];
        self.gl.GetTexEnvfv(target, name, &mut values);
        Answer::new(kind, &values[..count]).give(to)
    }
}
