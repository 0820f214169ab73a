//! Lights, materials and shading (section 2.12), and fog (3.8).

use super::{Context, LIGHTS, padded};
use crate::common::numbered;
use crate::diagnostic::{Outcome, not_among, one_of};
use crate::number::{Answer, Kind, Number, Reply};
use crate::pointer::{Out, Params};
use crate::token as gl;

/// The number of values in a parameter of a light.
fn light_values(name: u32) -> Outcome<usize> {
    match name {
        gl::AMBIENT | gl::DIFFUSE | gl::SPECULAR | gl::POSITION => Ok(4),
        gl::SPOT_DIRECTION => Ok(3),
        gl::SPOT_EXPONENT..=gl::QUADRATIC_ATTENUATION => Ok(1),
        _ => Err(not_among(name, &[], "a parameter of a light", "2.12.2")),
    }
}

/// All but the last can be queried.
const MATERIAL: [u32; 6] =
    [gl::AMBIENT, gl::DIFFUSE, gl::SPECULAR, gl::EMISSION, gl::SHININESS, gl::AMBIENT_AND_DIFFUSE];

impl Context {
    pub fn light<T: Number>(&mut self, light: u32, name: u32, params: Params<T>) -> Outcome {
        numbered(light, gl::LIGHT0, LIGHTS, "2.12.2")?;
        let values = match (light_values(name)?, name) {
            (4, _) => params.reals()?,
            (3, _) => params.reals().map(|[x, y, z]| [x, y, z, 0.0])?,
            (_, gl::SPOT_EXPONENT) => padded(params.within(0.0, 128.0, "2.12.2")?),
            (_, gl::SPOT_CUTOFF) if params.first()?.real() == 180.0 => padded(180.0),
            (_, gl::SPOT_CUTOFF) => padded(params.within(0.0, 90.0, "2.12.2")?),
            _ => padded(params.within(0.0, f32::INFINITY, "2.12.2")?),
        };
        self.gl.Lightfv(light, name, &values);
        Ok(())
    }

    pub fn get_light<T: Reply>(&mut self, light: u32, name: u32, to: Out<T>) -> Outcome {
        numbered(light, gl::LIGHT0, LIGHTS, "6.1.3")?;
        let (count, mut values) = (light_values(name)?, [0.0; 4]);
        self.gl.GetLightfv(light, name, &mut values);
        Answer::new(Kind::Quantity, &values[..count]).give(to)
    }

    pub fn light_model<T: Number>(&mut self, name: u32, params: Params<T>) -> Outcome {
        let names = [gl::LIGHT_MODEL_AMBIENT, gl::LIGHT_MODEL_TWO_SIDE];
        let values = match one_of(name, &names, "a parameter of the light model", "2.12.2")? {
            gl::LIGHT_MODEL_AMBIENT => params.reals()?,
            _ => padded(params.first()?.is_true().into()),
        };
        self.gl.LightModelfv(name, &values);
        Ok(())
    }

    pub fn material<T: Number>(&mut self, face: u32, name: u32, params: Params<T>) -> Outcome {
        one_of(face, &[gl::FRONT_AND_BACK], "a face", "2.12.2")?;
        let values = match one_of(name, &MATERIAL, "a parameter of a material", "2.12.2")? {
            gl::SHININESS => padded(params.within(0.0, 128.0, "2.12.2")?),
            _ => params.reals()?,
        };
        self.gl.Materialfv(face, name, &values);
        Ok(())
    }

    pub fn get_material<T: Reply>(&mut self, face: u32, name: u32, to: Out<T>) -> Outcome {
        one_of(face, &[gl::FRONT, gl::BACK], "a face", "6.1.3")?;
        one_of(name, &MATERIAL[..5], "a parameter of a material", "6.1.3")?;
        let (count, mut values) = (if name == gl::SHININESS { 1 } else { 4 }, [0.0; 4]);
        self.gl.GetMaterialfv(face, name, &mut values);
        Answer::new(Kind::Quantity, &values[..count]).give(to)
    }

    pub fn shade_model(&mut self, model: u32) -> Outcome {
        self.gl.ShadeModel(one_of(model, &[gl::FLAT, gl::SMOOTH], "a shade model", "2.12.6")?);
        Ok(())
    }

    pub fn fog<T: Number>(&mut self, name: u32, params: Params<T>) -> Outcome {
        let names = [gl::FOG_MODE, gl::FOG_DENSITY, gl::FOG_START, gl::FOG_END, gl::FOG_COLOR];
        let values = match one_of(name, &names, "a parameter of fog", "3.8")? {
            gl::FOG_MODE => {
                let modes = [gl::EXP, gl::EXP2, gl::LINEAR];
                padded(one_of(params.first()?.token(), &modes, "a fog mode", "3.8")? as f32)
            }
            gl::FOG_DENSITY => padded(params.within(0.0, f32::INFINITY, "3.8")?),
            gl::FOG_COLOR => params.vector()?.map(T::clamped),
            _ => padded(params.first()?.real()),
        };
        self.gl.Fogfv(name, &values);
        Ok(())
    }
}
