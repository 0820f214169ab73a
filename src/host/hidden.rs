//! Resets the host's state that SC has no command for, and that would change the picture.
//!
//! What is left alone acts only through a switch that is turned off here, or through a command that
//! the layer never sends: fog's parameters, the pixel maps, the evaluators, the matrix stacks.
//!
//! @relation(DR-HIDDEN-STATE, scope=file)

use super::Host;
use super::additions::Reset;
use crate::matrix::Matrix;
use crate::token::gl;

/// The minimum values that OpenGL requires.
const LEAST_ATTRIBUTE_STACK: i32 = 16;
const LEAST_CLIP_PLANES: i32 = 6;
const LEAST_LIGHTS: i32 = 8;
/// The most clip planes or lights that are believed, so that no answer can hang the layer.
const MOST_SWITCHES: i32 = 256;

const SWITCHES: [u32; 6] = [
    gl::DITHER,
    gl::FOG,
    gl::COLOR_LOGIC_OP,
    gl::POLYGON_SMOOTH,
    gl::POLYGON_OFFSET_POINT,
    gl::POLYGON_OFFSET_LINE,
];
const UNIT_SWITCHES: [u32; 5] =
    [gl::TEXTURE_1D, gl::TEXTURE_GEN_S, gl::TEXTURE_GEN_T, gl::TEXTURE_GEN_R, gl::TEXTURE_GEN_Q];

const LIGHT_PARAMETERS: [(u32, f32); 5] = [
    (gl::SPOT_EXPONENT, 0.0),
    (gl::SPOT_CUTOFF, 180.0),
    (gl::CONSTANT_ATTENUATION, 1.0),
    (gl::LINEAR_ATTENUATION, 0.0),
    (gl::QUADRATIC_ATTENUATION, 0.0),
];

/// Each component's scale and bias.
const PIXEL_TRANSFERS: [[u32; 2]; 5] = [
    [gl::RED_SCALE, gl::RED_BIAS],
    [gl::GREEN_SCALE, gl::GREEN_BIAS],
    [gl::BLUE_SCALE, gl::BLUE_BIAS],
    [gl::ALPHA_SCALE, gl::ALPHA_BIAS],
    [gl::DEPTH_SCALE, gl::DEPTH_BIAS],
];

impl Host {
    fn integer(&self, name: u32) -> i32 {
        self.gl.integers(name)[0]
    }

    /// This comes before any other state is sent, which an open list would swallow and a pop of
    /// the attribute stack would undo. The caller then sets the matrix mode and the active unit.
    pub fn reset_hidden(&mut self) {
        self.close_open_list();
        // The layer needs room for one entry.
        if self.integer(gl::ATTRIB_STACK_DEPTH) >= LEAST_ATTRIBUTE_STACK {
            self.gl.glPopAttrib();
        }
        self.gl.glRenderMode(gl::RENDER);
        self.reset_pixel_store();
        self.reset_arrays();
        self.reset_buffers();
        self.reset_rasterization();
        self.reset_lighting();
        self.reset_pixel_transfer();
        self.features.additions.resets().for_each(|reset| self.reset_addition(reset));
        for unit in self.unit_tokens() {
            self.reset_unit(unit);
        }
    }

    /// Every unit of the host's, the first one last. OpenGL has tokens for 32.
    pub fn unit_tokens(&self) -> impl Iterator<Item = u32> + use<> {
        (gl::TEXTURE0..gl::TEXTURE0 + self.constants.texture_units.min(32)).rev()
    }

    /// A framebuffer object has no front or back, so one that is bound keeps its buffers.
    fn reset_buffers(&self) {
        let double = self.integer(gl::DOUBLEBUFFER) != 0;
        let initial = if double { gl::BACK } else { gl::FRONT };
        // EGL calls a pbuffer's only buffer its back one, and some drivers refuse the other name.
        let is_astray = |name| ![initial, gl::BACK].contains(&(self.integer(name) as u32));
        let [draws_to_object, reads_object] = (self.features.additions.framebuffer_bindings())
            .map(|binding| binding.is_some_and(|name| self.integer(name) != 0));
        if !draws_to_object && is_astray(gl::DRAW_BUFFER) {
            self.gl.glDrawBuffer(initial);
        }
        if !reads_object && is_astray(gl::READ_BUFFER) {
            self.gl.glReadBuffer(initial);
        }
    }

    fn reset_rasterization(&self) {
        let planes = self.integer(gl::MAX_CLIP_PLANES).clamp(LEAST_CLIP_PLANES, MOST_SWITCHES);
        for switch in SWITCHES.into_iter().chain(gl::CLIP_PLANE0..gl::CLIP_PLANE0 + planes as u32) {
            self.gl.glDisable(switch);
        }
        self.gl.glPolygonMode(gl::FRONT_AND_BACK, gl::FILL);
    }

    fn reset_lighting(&self) {
        for light in gl::LIGHT0..=gl::LIGHT7 {
            for (name, value) in LIGHT_PARAMETERS {
                self.gl.glLightfv(light, name, &[value; 4]);
            }
        }
        // The first eight are switched with SC's modes.
        let lights = self.integer(gl::MAX_LIGHTS).clamp(LEAST_LIGHTS, MOST_SWITCHES);
        for light in gl::LIGHT7 + 1..gl::LIGHT0 + lights as u32 {
            self.gl.glDisable(light);
        }
        self.gl.glLightModelfv(gl::LIGHT_MODEL_LOCAL_VIEWER, &[0.0; 4]);
        self.gl.glLightModelfv(gl::LIGHT_MODEL_TWO_SIDE, &[0.0; 4]);
        self.gl.glColorMaterial(gl::FRONT_AND_BACK, gl::AMBIENT_AND_DIFFUSE);
    }

    fn reset_pixel_transfer(&self) {
        for name in [gl::MAP_COLOR, gl::MAP_STENCIL, gl::INDEX_SHIFT, gl::INDEX_OFFSET] {
            self.gl.glPixelTransferf(name, 0.0);
        }
        PIXEL_TRANSFERS.into_iter().for_each(|names| self.reset_scale_and_bias(names));
        self.gl.glPixelZoom(1.0, 1.0);
    }

    fn reset_scale_and_bias(&self, [scale, bias]: [u32; 2]) {
        self.gl.glPixelTransferf(scale, 1.0);
        self.gl.glPixelTransferf(bias, 0.0);
    }

    fn reset_matrix(&self, mode: u32) {
        self.gl.glMatrixMode(mode);
        self.gl.glLoadMatrixf(&Matrix::IDENTITY.0);
    }

    fn reset_unit(&self, unit: u32) {
        self.gl.glActiveTextureARB(unit);
        UNIT_SWITCHES.into_iter().for_each(|switch| self.gl.glDisable(switch));
        self.reset_matrix(gl::TEXTURE);
        self.features.additions.unit_resets().for_each(|reset| self.reset_addition(reset));
    }

    fn reset_addition(&self, reset: Reset) {
        match reset {
            Reset::Switch(switch) => self.gl.glDisable(switch),
            // SAFETY: a disabled array is not read.
            Reset::ClientSwitch(switch) => unsafe { self.gl.glDisableClientState(switch) },
            // SAFETY: 0 is its initial value, which is what `Shape` describes.
            Reset::PixelStore(name) => unsafe { self.gl.glPixelStorei(name, 0) },
            Reset::ScaleAndBias(names) => self.reset_scale_and_bias(names),
            Reset::Matrix(mode) => self.reset_matrix(mode),
            Reset::LightModel(name, value) => self.gl.glLightModelfv(name, &[value as f32; 4]),
            Reset::Environment(target, name) => self.gl.glTexEnvfv(target, name, &[0.0; 4]),
        }
    }
}
