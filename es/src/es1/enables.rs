//! `glEnable`, `glDisable` and `glIsEnabled`.

use std::sync::Once;

use super::draw::Ready;
use super::{CLIP_PLANES, Context, LIGHTS};
use crate::diagnostic::{Outcome, not_among};
use crate::token as gl;

/// The enables that the layer itself must know.
#[derive(Default)]
pub struct Enables {
    pub lighting: bool,
    pub color_material: bool,
    pub point_sprite: bool,
    hosts_point_sprite: bool,
}

/// Whether ES has this capability, and the host has it with the same meaning.
fn is_hosts(capability: u32) -> bool {
    capability.wrapping_sub(gl::LIGHT0) < LIGHTS
        || capability.wrapping_sub(gl::CLIP_PLANE0) < CLIP_PLANES
        || matches!(
            capability,
            gl::ALPHA_TEST
                | gl::BLEND
                | gl::COLOR_LOGIC_OP
                | gl::COLOR_MATERIAL
                | gl::CULL_FACE
                | gl::DEPTH_TEST
                | gl::DITHER
                | gl::FOG
                | gl::LIGHTING
                | gl::LINE_SMOOTH
                | gl::MULTISAMPLE
                | gl::NORMALIZE
                | gl::POINT_SMOOTH
                | gl::POLYGON_OFFSET_FILL
                | gl::RESCALE_NORMAL
                | gl::SAMPLE_ALPHA_TO_COVERAGE
                | gl::SAMPLE_ALPHA_TO_ONE
                | gl::SAMPLE_COVERAGE
                | gl::SCISSOR_TEST
                | gl::STENCIL_TEST
                | gl::TEXTURE_2D
        )
}

impl Context {
    pub fn set_enabled(&mut self, capability: u32, on: bool) -> Outcome {
        if matches!(capability, gl::LIGHTING | gl::COLOR_MATERIAL | gl::TEXTURE_2D) {
            // These decide which arrays a draw reads.
            self.arrays.ready = Ready::NO;
        }
        match capability {
            gl::LIGHTING => self.enables.lighting = on,
            gl::COLOR_MATERIAL => {
                if on && !self.enables.color_material {
                    // Until a primitive ends, Mesa keeps applying the last material it was given.
                    self.gl.Begin(gl::POINTS);
                    self.gl.End();
                }
                self.enables.color_material = on;
            }
            gl::TEXTURE_2D => self.unit().enabled = on,
            gl::POINT_SPRITE_OES => {
                self.enables.point_sprite = on;
                if on && !self.host_has_sprites {
                    tell_of_missing_sprites();
                }
                return Ok(());
            }
            _ if is_hosts(capability) => (),
            _ => return Err(not_among(capability, &[], "a capability", "6.2")),
        }
        self.gl.set_enabled(capability, on);
        Ok(())
    }

    /// The host has sprites on only while it draws them: with them on, Mesa drops the replaced
    /// texture coordinates of lines and triangles too.
    #[inline]
    pub(super) fn send_sprites(&mut self, on: bool) {
        if self.enables.hosts_point_sprite != on {
            self.enables.hosts_point_sprite = on;
            self.gl.set_enabled(gl::POINT_SPRITE_OES, on);
        }
    }

    /// None if the token is neither a capability nor an array.
    pub(super) fn enabled(&self, capability: u32) -> Option<bool> {
        match capability {
            gl::POINT_SPRITE_OES => Some(self.enables.point_sprite),
            _ if is_hosts(capability) => Some(self.gl.IsEnabled(capability) != 0),
            _ => self.arrays.is_enabled(capability),
        }
    }

    pub fn is_enabled(&mut self, capability: u32) -> Outcome<bool> {
        self.enabled(capability).ok_or_else(|| not_among(capability, &[], "a capability", "6.1.1"))
    }
}

/// Says so whatever `GLSC_DEBUG` is: the program is right, and its picture will be wrong.
fn tell_of_missing_sprites() {
    static TOLD: Once = Once::new();
    let line = b"glEnable: the driver lacks GL_ARB_point_sprite, so GL_POINT_SPRITE_OES draws \
        plain points, each with one texture coordinate [ES 1.1 section 3.3]\n";
    TOLD.call_once(|| glsc_egl::process::print([line]));
}
