//! Lights and materials: section 2.13.

use super::{Answer, Machine, State, dirty};
use crate::diagnostic::{Outcome, Rule};
use crate::limits::{Limit, MAX_LIGHTS};
use crate::matrix::Vector;
use crate::memory::nth_mut;
use crate::token::{
    Capability, Light, LightProperty, MaterialColor, MaterialProperty, ShadeModel, Winding,
};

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
    /// Ambient, diffuse, specular and position, as their tokens run. Positions are in eye space.
    pub lights: [[Vector; 4]; MAX_LIGHTS],
}

impl Lighting {
    pub const INITIAL: Self = {
        let ahead = [0.0, 0.0, 1.0, 0.0];
        let mut lights = [[BLACK, BLACK, BLACK, ahead]; MAX_LIGHTS];
        lights[0] = [BLACK, WHITE, WHITE, ahead];
        Self { ambient: DIM, lights }
    };

    /// @relation(HLR-LIGHT, scope=function)
    fn property(&mut self, light: Light, property: LightProperty) -> &mut Vector {
        let place = property as usize - LightProperty::Ambient as usize;
        nth_mut(nth_mut(&mut self.lights, light.0), place)
    }
}

impl State<'_> {
    /// While it tracks the colour, the stored ambient and diffuse values mean nothing.
    ///
    /// @relation(HLR-COLOR-MATERIAL, scope=function)
    pub fn effective_material(&self) -> Material {
        let color = self.current.color;
        match self.modes.enables.has(Capability::ColorMaterial) {
            true => Material { ambient: color, diffuse: color, ..self.material },
            false => self.material,
        }
    }

    /// @relation(LLR-LAZY-STATE, scope=function)
    pub fn material_mut(&mut self) -> &mut Material {
        self.dirty |= dirty::MATERIAL;
        &mut self.material
    }
}

impl Machine<'_> {
    /// @relation(DR-LIMIT-LIGHTS, scope=function)
    pub(super) fn claim_light(&mut self, light: Light) -> Outcome {
        self.claim(Limit::Lights, light.0, Rule::LightLimit, light.token())
    }

    /// @relation(HLR-FRONT-FACE, scope=function)
    pub fn front_face(&mut self, winding: Winding) {
        self.state.modes_mut().front_face = winding;
    }

    /// @relation(HLR-SHADE-MODEL, scope=function)
    pub fn shade_model(&mut self, model: ShadeModel) {
        self.state.modes_mut().shade_model = model;
    }

    /// @relation(HLR-MATERIAL, scope=function)
    pub fn material(&mut self, property: MaterialColor, color: Vector) {
        let material = self.state.material_mut();
        match property {
            MaterialColor::Ambient => material.ambient = color,
            MaterialColor::Diffuse => material.diffuse = color,
            MaterialColor::Specular => material.specular = color,
            MaterialColor::Emission => material.emission = color,
            MaterialColor::AmbientAndDiffuse => {
                (material.ambient, material.diffuse) = (color, color)
            }
        }
        self.material_changed();
    }

    /// @relation(HLR-MATERIAL, DR-NAN, scope=function)
    pub fn shininess(&mut self, exponent: f32) -> Outcome {
        Rule::Shininess.by(exponent.to_bits()).unless((0.0..=128.0).contains(&exponent))?;
        self.state.material_mut().shininess = exponent;
        self.material_changed();
        Ok(())
    }

    /// Inside a pair the next vertex must see the change.
    ///
    /// @relation(HLR-MATERIAL, scope=function)
    fn material_changed(&mut self) {
        if self.state.in_pair {
            self.link.material_in_pair(&self.state);
        }
    }

    /// @relation(HLR-LIGHT, DR-DIRECTIONAL-LIGHT, scope=function)
    pub fn light(&mut self, light: Light, property: LightProperty, mut value: Vector) -> Outcome {
        self.claim_light(light)?;
        if property == LightProperty::Position {
            Rule::LocalLight.by(value[3].to_bits()).unless(value[3] == 0.0)?;
            let [x, y, z, _] = self.state.modelview.top.direction(value);
            value = [x, y, z, 0.0];
        }
        *self.state.lighting.property(light, property) = value;
        self.state.dirty |= dirty::LIGHTS;
        Ok(())
    }

    /// @relation(HLR-LIGHT-MODEL, scope=function)
    pub fn light_model_ambient(&mut self, color: Vector) {
        self.state.lighting.ambient = color;
        self.state.dirty |= dirty::LIGHTS;
    }

    /// @relation(HLR-LIGHT, scope=function)
    pub fn get_light(&mut self, light: Light, property: LightProperty) -> Outcome<Vector> {
        self.claim_light(light)?;
        Ok(*self.state.lighting.property(light, property))
    }

    /// @relation(HLR-MATERIAL, scope=function)
    pub fn get_material(&self, property: MaterialProperty) -> Answer {
        let material = self.state.effective_material();
        match property {
            MaterialProperty::Ambient => Answer::fractions(&material.ambient),
            MaterialProperty::Diffuse => Answer::fractions(&material.diffuse),
            MaterialProperty::Specular => Answer::fractions(&material.specular),
            MaterialProperty::Emission => Answer::fractions(&material.emission),
            MaterialProperty::Shininess => Answer::numbers(&[material.shininess]),
        }
    }
}
