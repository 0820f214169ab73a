//! Sends the modes, the lights and the material.
//!
//! @relation(LLR-LAZY-STATE, scope=file)

use super::sent::{UNKNOWN, update};
use super::{Device, FAR};
use crate::data::Rect;
use crate::host::{Feature, Host};
use crate::matrix::Matrix;
use crate::state::{Lighting, Material, Modes};
use crate::token::{Capability, MatrixMode, Winding, gl};

/// The part of a scissor span that a window can hold. Drivers keep its edges in 16 bits, where a far
/// one would wrap around.
///
/// @relation(DR-FAR-COORDINATES, scope=function)
fn near_span(start: i32, length: u32) -> (i32, i32) {
    let [from, to] =
        [start, start.saturating_add_unsigned(length)].map(|edge| edge.clamp(0, 1 << 15));
    (from, to - from)
}

/// Sends what differs from `old`, or everything if the host's modes are not known.
///
/// @relation(DR-OFFSET-UNIT, scope=function)
#[inline(always)]
fn send(host: &Host, old: Option<&Modes>, new: &Modes) {
    let gl = &host.gl;
    macro_rules! changed {
        ($field:ident) => {
            old.is_none_or(|old| old.$field != new.$field)
        };
    }
    for (capability, on) in new.enables.changes(old.map(|old| old.enables)) {
        if capability != Capability::RescaleNormal || host.features.has(Feature::RescaleNormal) {
            host.switch(capability as u32, on);
        }
    }
    if changed!(viewport) {
        let Rect { x, y, width, height } = new.viewport;
        gl.glViewport(x.clamp(-FAR, FAR), y.clamp(-FAR, FAR), width as i32, height as i32);
    }
    if changed!(scissor) {
        let Rect { x, y, width, height } = new.scissor;
        let ((x, width), (y, height)) = (near_span(x, width), near_span(y, height));
        gl.glScissor(x, y, width, height);
    }
    if changed!(front_face) {
        gl.glFrontFace(new.front_face as u32);
    }
    if changed!(shade_model) {
        gl.glShadeModel(new.shade_model as u32);
    }
    if changed!(point_size) {
        gl.glPointSize(new.point_size.min(FAR as f32));
    }
    if changed!(line_width) {
        gl.glLineWidth(new.line_width.min(FAR as f32));
    }
    if changed!(line_stipple) {
        gl.glLineStipple(new.line_stipple.0, new.line_stipple.1);
    }
    if changed!(cull_face) {
        gl.glCullFace(new.cull_face as u32);
    }
    if changed!(polygon_offset) {
        gl.glPolygonOffset(
            new.polygon_offset[0],
            new.polygon_offset[1] * host.constants.offset_unit,
        );
    }
    if changed!(alpha_test) {
        gl.glAlphaFunc(new.alpha_test.0 as u32, new.alpha_test.1);
    }
    if changed!(stencil_test) {
        let (func, reference, mask) = new.stencil_test;
        gl.glStencilFunc(func as u32, reference, mask);
    }
    if changed!(stencil_ops) {
        let [fail, depth_fail, depth_pass] = new.stencil_ops;
        gl.glStencilOp(fail as u32, depth_fail as u32, depth_pass as u32);
    }
    if changed!(depth_func) {
        gl.glDepthFunc(new.depth_func as u32);
    }
    if changed!(blend) {
        let [source, destination] = new.blend.factors();
        gl.glBlendFunc(source, destination);
    }
    if changed!(color_mask) {
        let [red, green, blue, alpha] = new.color_mask.map(u8::from);
        gl.glColorMask(red, green, blue, alpha);
    }
    if changed!(depth_mask) {
        gl.glDepthMask(new.depth_mask.into());
    }
    if changed!(stencil_mask) {
        gl.glStencilMask(new.stencil_mask);
    }
    if changed!(hints) {
        for (hint, target) in new.hints.into_iter().zip(gl::PERSPECTIVE_CORRECTION_HINT..) {
            gl.glHint(target, hint as u32);
        }
    }
}

impl Device<'_> {
    pub(super) fn send_all_modes(&mut self, modes: &Modes) {
        send(&self.host, None, modes);
        self.sent.modes = *modes;
    }

    /// @relation(HLR-COLOR-MATERIAL, scope=function)
    pub fn send_modes(&mut self, modes: &Modes) {
        self.end_smoothing_before(modes);
        if self.sent.tracks_color() && !modes.enables.has(Capability::ColorMaterial) {
            (self.sent.material.ambient, self.sent.material.diffuse) = ([UNKNOWN; 4], [UNKNOWN; 4]);
        }
        send(&self.host, Some(&self.sent.modes), modes);
        self.sent.modes = *modes;
    }

    /// After a smoothed draw, llvmpipe takes the shade model and the polygon offset of the next modes
    /// from the old ones. So an invisible draw in other modes, with no smoothing, comes between.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    #[inline(never)]
    fn end_smoothing_before(&mut self, next: &Modes) {
        let smooths = |modes: &Modes| {
            modes.enables.has(Capability::LineSmooth) || modes.enables.has(Capability::PointSmooth)
        };
        self.sent.may_have_smoothed |= self.host.is_llvmpipe && smooths(&self.sent.modes);
        let would_show = next.shade_model != self.sent.modes.shade_model
            || (next.enables.has(Capability::PolygonOffsetFill) && !smooths(next));
        if !(self.sent.may_have_smoothed && would_show) {
            return;
        }
        self.sent.may_have_smoothed = false;
        let (gl, between) = (&self.host.gl, &mut self.sent.modes);
        for smoothing in [Capability::LineSmooth, Capability::PointSmooth] {
            between.enables.set(smoothing, false);
            gl.glDisable(smoothing as u32);
        }
        between.front_face = match next.front_face {
            Winding::Clockwise => Winding::Counterclockwise,
            Winding::Counterclockwise => Winding::Clockwise,
        };
        gl.glFrontFace(between.front_face as u32);
        gl.glBegin(gl::TRIANGLE_FAN);
        (0..4).for_each(|_| gl.glVertex4fv(&[0.0, 0.0, 0.0, 1.0]));
        gl.glEnd();
    }

    /// @relation(HLR-POLYGON-STIPPLE, scope=function)
    pub fn send_polygon_stipple(&mut self, rows: &[[u8; 4]; 32]) {
        self.sent.polygon_stipple = *rows;
        self.host.polygon_stipple(rows);
    }

    /// @relation(HLR-LIGHT, HLR-LIGHT-MODEL, scope=function)
    pub fn send_lighting(&mut self, lighting: &Lighting) {
        // The positions are in eye space already.
        self.send_matrix(MatrixMode::Modelview, &Matrix::IDENTITY);
        if update(&mut self.sent.lighting.ambient, &lighting.ambient) {
            self.host.gl.glLightModelfv(gl::LIGHT_MODEL_AMBIENT, &lighting.ambient);
        }
        let lights = self.sent.lighting.lights.iter_mut().zip(&lighting.lights);
        for ((sent, wanted), light) in lights.zip(gl::LIGHT0..) {
            for ((sent, wanted), property) in sent.iter_mut().zip(wanted).zip(gl::AMBIENT..) {
                if update(sent, wanted) {
                    self.host.gl.glLightfv(light, property, wanted);
                }
            }
        }
    }

    /// May be called between the host's glBegin and glEnd.
    ///
    /// @relation(HLR-MATERIAL, HLR-COLOR-MATERIAL, scope=function)
    pub fn send_material(&mut self, material: &Material) {
        // Drivers differ on what setting a tracked colour does; by the specification, nothing.
        let untracked = !self.sent.tracks_color();
        let (gl, sent) = (&self.host.gl, &mut self.sent.material);
        for (property, sent, wanted, applies) in [
            (gl::AMBIENT, &mut sent.ambient, &material.ambient, untracked),
            (gl::DIFFUSE, &mut sent.diffuse, &material.diffuse, untracked),
            (gl::SPECULAR, &mut sent.specular, &material.specular, true),
            (gl::EMISSION, &mut sent.emission, &material.emission, true),
        ] {
            if update(sent, wanted) && applies {
                gl.glMaterialfv(gl::FRONT_AND_BACK, property, wanted);
            }
        }
        if update(&mut sent.shininess, &material.shininess) {
            gl.glMaterialfv(gl::FRONT_AND_BACK, gl::SHININESS, &[material.shininess; 4]);
        }
    }
}
