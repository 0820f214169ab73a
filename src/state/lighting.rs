//! The material and the lights: table 6.7.

use super::State;
use crate::limits::MAX_LIGHTS;
use crate::matrix::Vector;
use crate::token::Capability;

const BLACK: Vector = [0.0, 0.0, 0.0, 1.0];
const WHITE: Vector = [1.0; 4];
const DIM: Vector = [0.2, 0.2, 0.2, 1.0];

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Material {
    pub ambient: Vector,
    pub diffuse: Vector,
    pub specular: Vector,
    pub emission: Vector,
    pub shininess: f32,
}

impl Material {
    pub const INITIAL: Self = Self {
        ambient: DIM,
        diffuse: [0.8, 0.8, 0.8, 1.0],
        specular: BLACK,
        emission: BLACK,
        shininess: 0.0,
    };
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Lighting {
    pub ambient: Vector,
    /// Ambient, diffuse, specular and position, in the order of their tokens. Positions are in eye space.
    pub lights: [[Vector; 4]; MAX_LIGHTS],
}

impl Lighting {
    pub const INITIAL: Self = {
        let ahead = [0.0, 0.0, 1.0, 0.0];
        let mut lights = [[BLACK, BLACK, BLACK, ahead]; MAX_LIGHTS];
        lights[0] = [BLACK, WHITE, WHITE, ahead];
        Self { ambient: DIM, lights }
    };
}

impl State<'_> {
    /// With COLOR_MATERIAL on, the stored ambient and diffuse values mean nothing.
    ///
    /// @relation(HLR-COLOR-MATERIAL, scope=function)
    pub fn effective_material(&self) -> Material {
        let color = self.current.color;
        match self.modes.enables.has(Capability::ColorMaterial) {
            true => Material { ambient: color, diffuse: color, ..self.material },
            false => self.material,
        }
    }
}
