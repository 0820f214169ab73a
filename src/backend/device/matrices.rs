//! Sends the projection and modelview matrices.
//!
//! @relation(LLR-DRAW, scope=file)

use super::Device;
use super::sent::{UNKNOWN_MATRIX, update};
use crate::matrix::Matrix;
use crate::memory::nth;
use crate::state::State;
use crate::token::{Capability, MatrixMode};

/// What glOrthof and glFrustumf describe.
#[derive(Clone, Copy)]
pub(crate) enum Volume {
    Ortho,
    Frustum,
}

/// The scales at which Mesa transforms normals rightly. Below them it takes a loaded matrix for a
/// rotation, whatever it is, and above them it does not rescale.
const SAFE_SCALES: core::ops::Range<f32> = 1.0 / 512.0..65536.0;

/// Whether multiplying by the power of two that `factor` gives for its column and row changes no
/// element but in its exponent.
///
/// @relation(DR-EXTREME-SCALE, scope=function)
fn scales_exactly(matrix: &Matrix, factor: impl Fn(usize, usize) -> f32) -> bool {
    matrix.0.as_flattened().iter().enumerate().all(|(index, element)| {
        let factor = factor(index / 4, index % 4);
        element * factor / factor == *element
    })
}

impl Device<'_> {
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

    #[inline]
    pub(super) fn send_matrix(&mut self, mode: MatrixMode, matrix: &Matrix) {
        if update(self.sent_matrix(mode), matrix) {
            self.select_matrix(mode);
            self.host.gl.glLoadMatrixf(&matrix.0);
        }
    }

    #[inline]
    pub fn send_matrices_of(&mut self, state: &State) {
        self.send_matrices(&state.projection.top, &state.modelview.top);
    }

    /// For a draw or a raster position, once the modes have been sent.
    pub fn send_matrices(&mut self, projection: &Matrix, modelview: &Matrix) {
        let scale = self.sent.is_lit().then(|| modelview.largest_linear_element());
        let extreme = scale.filter(|scale| !SAFE_SCALES.contains(scale));
        if extreme.is_some_and(|scale| self.send_rescaled(projection, modelview, scale)) {
            return;
        }
        self.send_matrix(MatrixMode::Projection, projection);
        self.send_matrix(MatrixMode::Modelview, modelview);
    }

    /// Whether a modelview matrix of an extreme scale has been sent in a form that Mesa
    /// lights rightly. If the host restores the length of normals, the scale moves to the projection.
    /// If not it must stay, and an eye w of 2 keeps Mesa from taking the matrix for a rotation.
    ///
    /// @relation(DR-EXTREME-SCALE, scope=function)
    #[inline(never)]
    fn send_rescaled(&mut self, projection: &Matrix, modelview: &Matrix, scale: f32) -> bool {
        let enables = self.sent.modes.enables;
        let factors =
            if enables.has(Capability::Normalize) || enables.has(Capability::RescaleNormal) {
                // The scale with its mantissa cleared is a power of two.
                let factor = 1.0 / f32::from_bits(scale.to_bits() & f32::INFINITY.to_bits());
                [factor, factor, factor, 1.0]
            } else {
                [1.0, 1.0, 1.0, 2.0]
            };
        // Eye coordinates become `factors` times as large, and clip coordinates stay as they are.
        let of_projection = |column: usize, _| 1.0 / nth(&factors, column);
        let of_modelview = |_, row: usize| *nth(&factors, row);
        if !(scales_exactly(modelview, of_modelview) && scales_exactly(projection, of_projection)) {
            return false;
        }
        self.send_scaled(MatrixMode::Projection, projection, of_projection);
        self.send_scaled(MatrixMode::Modelview, modelview, of_modelview);
        true
    }

    /// @relation(DR-EXTREME-SCALE, scope=function)
    #[inline(never)]
    fn send_scaled(
        &mut self,
        mode: MatrixMode,
        matrix: &Matrix,
        factor: impl Fn(usize, usize) -> f32,
    ) {
        let mut scaled = *matrix;
        for (index, element) in scaled.0.as_flattened_mut().iter_mut().enumerate() {
            *element *= factor(index / 4, index % 4);
        }
        self.send_matrix(mode, &scaled);
    }

    /// Widens the planes and hands them to the host's glOrtho or glFrustum. The host
    /// may round otherwise than the layer, and a matrix must draw the same
    /// before a push and after its pop, so the next draw loads the layer's product.
    ///
    /// @relation(HLR-SINGLE-PRECISION, HLR-INVARIANCE, scope=function)
    #[inline(never)]
    pub fn projection_command(&mut self, volume: Volume, planes: [f32; 6], state: &State) {
        self.send_matrix(state.matrix_mode, state.current_matrix());
        self.select_matrix(state.matrix_mode);
        *self.sent_matrix(state.matrix_mode) = UNKNOWN_MATRIX;
        let [left, right, bottom, top, near, far] = planes.map(f64::from);
        match volume {
            Volume::Ortho => self.host.gl.glOrtho(left, right, bottom, top, near, far),
            Volume::Frustum => self.host.gl.glFrustum(left, right, bottom, top, near, far),
        }
    }
}
