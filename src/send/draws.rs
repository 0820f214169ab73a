//! Sends matrices, vertices and array draws as they come. The fast paths step in ahead of each.
//!
//! @relation(LLR-DRAW, scope=file)

use super::{Link, UNKNOWN, UNKNOWN_MATRIX, update};
use crate::data::{Attributes, Draw, SLOTS, Vertex, slot};
use crate::host::Functions;
use crate::machine::State;
use crate::matrix::Matrix;
use crate::token::{MatrixMode, Primitive, gl};

impl Link<'_> {
    #[inline]
    fn sent_matrix(&mut self, mode: MatrixMode) -> &mut Matrix {
        match mode {
            MatrixMode::Modelview => &mut self.sent.modelview,
            MatrixMode::Projection => &mut self.sent.projection,
        }
    }

    #[inline]
    fn select_matrix(&mut self, mode: MatrixMode) {
        if update(&mut self.sent.matrix_mode, &mode) {
            self.host.gl.glMatrixMode(mode as u32);
        }
    }

    /// Waiting draws set their own matrices when they go, so none is released.
    #[inline]
    pub(super) fn send_matrix(&mut self, mode: MatrixMode, matrix: &Matrix) {
        if update(self.sent_matrix(mode), matrix) {
            self.select_matrix(mode);
            self.host.gl.glLoadMatrixf(&matrix.0);
        }
    }

    pub fn send_matrices(&mut self, projection: &Matrix, modelview: &Matrix) {
        self.send_matrix(MatrixMode::Projection, projection);
        self.send_matrix(MatrixMode::Modelview, modelview);
    }

    /// Makes `matrix` the host's current one, for the caller to multiply there. The host may round
    /// otherwise than the layer, and a matrix must draw the same before a push and after its pop,
    /// so the next draw loads the layer's product.
    ///
    /// @relation(HLR-SINGLE-PRECISION, HLR-INVARIANCE, scope=function)
    pub fn lend_matrix(&mut self, mode: MatrixMode, matrix: &Matrix) -> &Functions {
        self.send_matrix(mode, matrix);
        self.select_matrix(mode);
        *self.sent_matrix(mode) = UNKNOWN_MATRIX;
        &self.host.gl
    }

    #[inline]
    pub fn send_attributes(&mut self, wanted: &Attributes) {
        self.send_attributes_besides(wanted, [false; SLOTS]);
    }

    /// Sends the values outside `skipped`. The others count as not known from then on: an array
    /// draw leaves them undefined on the host.
    #[inline]
    pub fn send_attributes_besides(&mut self, wanted: &Attributes, skipped: [bool; SLOTS]) {
        let (host, sent) = (&self.host.gl, &mut self.sent.current);
        let [_, color, normal, tex_coords @ ..] = skipped;
        if due(&mut sent.color, &wanted.color, color) {
            host.glColor4fv(&wanted.color);
        }
        if due(&mut sent.normal, &wanted.normal, normal) {
            host.glNormal3fv(&wanted.normal);
        }
        let units = sent.tex_coords.iter_mut().zip(&wanted.tex_coords).zip(tex_coords);
        for (((sent, wanted), skipped), unit) in units.take(self.units).zip(gl::TEXTURE0..) {
            if due(sent, wanted, skipped) {
                host.glMultiTexCoord2fvARB(unit, wanted);
            }
        }
    }

    /// The host's current values in these slots are no longer known, and so will be sent.
    pub fn forget_attributes(&mut self, slots: [bool; SLOTS]) {
        for (slot, _) in slots.into_iter().enumerate().filter(|(_, chosen)| *chosen) {
            self.sent.current.set(slot, [UNKNOWN; 4]);
        }
    }

    /// The first vertex carries every value. A driver that meets a new one later must lay out its
    /// vertices anew, which is slow, and in which Mesa loses part of a line loop.
    pub fn open_host_pair(&mut self, mode: Primitive) {
        self.host.gl.glBegin(mode as u32);
        self.forget_attributes([true; SLOTS]);
    }

    /// Inside the host's pair.
    #[inline]
    pub fn send_vertex(&mut self, Vertex { position, attributes }: &Vertex) {
        self.send_attributes(attributes);
        self.host.gl.glVertex4fv(position);
    }

    #[inline]
    pub fn begin(&mut self, mode: Primitive, state: &State) {
        #[cfg(feature = "fast-paths")]
        if self.open_staged(mode) {
            return;
        }
        self.send_matrices(&state.projection.top, &state.modelview.top);
        self.open_host_pair(mode);
    }

    #[inline]
    pub fn vertex(&mut self, vertex: &Vertex, #[allow(unused_variables)] state: &State) {
        #[cfg(feature = "fast-paths")]
        if self.stage_anyhow(vertex, state) {
            return;
        }
        self.send_vertex(vertex);
    }

    pub fn material_in_pair(&mut self, state: &State) {
        #[cfg(feature = "fast-paths")]
        if self.stage_material(state) {
            return;
        }
        self.send_material(&state.material);
    }

    #[inline]
    pub fn end(&mut self, #[allow(unused_variables)] state: &State) {
        #[cfg(feature = "fast-paths")]
        if self.close_staged(state) {
            return;
        }
        self.host.gl.glEnd();
    }

    pub fn draw(&mut self, mode: Primitive, draw: &Draw, state: &State) {
        #[cfg(feature = "fast-paths")]
        if self.join_draw(mode, draw, state) {
            return;
        }
        self.release();
        self.send_matrices(&state.projection.top, &state.modelview.top);
        self.send_attributes_besides(&state.current, draw.arrays().each_ref().map(Option::is_some));
        self.host.draw(mode, draw);
    }
}

static_assertions::const_assert!(slot::COLOR == 1 && slot::NORMAL == 2 && slot::TEX_COORD == 3);

/// Whether a current value must be sent now.
#[inline]
fn due<const N: usize>(sent: &mut [f32; N], wanted: &[f32; N], skipped: bool) -> bool {
    if skipped {
        *sent = [UNKNOWN; N];
    }
    !skipped && update(sent, wanted)
}
