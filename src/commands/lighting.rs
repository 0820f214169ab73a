//! Lights and materials: section 2.13.

use super::{Answer, Machine};
use crate::diagnostic::{Outcome, Rule};
use crate::limits::Limit;
use crate::matrix::Vector;
use crate::memory::nth_mut;
use crate::state::{Lighting, Material, dirty};
use crate::token::{Light, LightProperty, MaterialColor, MaterialProperty, ShadeModel, Winding};

impl Lighting {
    /// @relation(HLR-LIGHT, scope=function)
    fn property(&mut self, light: Light, property: LightProperty) -> &mut Vector {
        let index = property as usize - LightProperty::Ambient as usize;
        nth_mut(nth_mut(&mut self.lights, light.0), index)
    }
}

impl Machine<'_> {
    /// @relation(LLR-LAZY-STATE, scope=function)
    pub(super) fn material_mut(&mut self) -> &mut Material {
        self.backend.invalidate(dirty::MATERIAL);
        &mut self.state.material
    }

    /// @relation(DR-LIMIT-LIGHTS, scope=function)
    pub(super) fn check_light(&mut self, light: Light) -> Outcome {
        self.check_limit(Limit::Lights, light.0, Rule::LightLimit, light.token())
    }

    /// @relation(HLR-FRONT-FACE, scope=function)
    pub fn front_face(&mut self, winding: Winding) {
        self.modes_mut().front_face = winding;
    }

    /// @relation(HLR-SHADE-MODEL, scope=function)
    pub fn shade_model(&mut self, model: ShadeModel) {
        self.modes_mut().shade_model = model;
    }

    /// @relation(HLR-MATERIAL, scope=function)
    pub fn material(&mut self, property: MaterialColor, color: Vector) {
        let material = self.material_mut();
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
        self.material_mut().shininess = exponent;
        self.material_changed();
        Ok(())
    }

    /// Between glBegin and glEnd the next vertex must see the change.
    ///
    /// @relation(HLR-MATERIAL, scope=function)
    fn material_changed(&mut self) {
        if self.state.inside_begin_end {
            self.backend.material(&self.state);
        }
    }

    /// @relation(HLR-LIGHT, DR-DIRECTIONAL-LIGHT, scope=function)
    pub fn light(&mut self, light: Light, property: LightProperty, mut value: Vector) -> Outcome {
        self.check_light(light)?;
        if property == LightProperty::Position {
            Rule::LocalLight.by(value[3].to_bits()).unless(value[3] == 0.0)?;
            let [x, y, z, _] = self.state.modelview.top.direction(value);
            value = [x, y, z, 0.0];
        }
        *self.state.lighting.property(light, property) = value;
        self.backend.invalidate(dirty::LIGHTS);
        Ok(())
    }

    /// @relation(HLR-LIGHT-MODEL, scope=function)
    pub fn light_model_ambient(&mut self, color: Vector) {
        self.state.lighting.ambient = color;
        self.backend.invalidate(dirty::LIGHTS);
    }

    /// @relation(HLR-LIGHT, scope=function)
    pub fn get_light(&mut self, light: Light, property: LightProperty) -> Outcome<Vector> {
        self.check_light(light)?;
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
