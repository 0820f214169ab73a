//! Sends the projection and modelview matrices.
//!
//! @relation(LLR-DRAW, scope=file)

use super::{Link, UNKNOWN_MATRIX, update};
use crate::host::Functions;
use crate::matrix::Matrix;
use crate::memory::nth;
use crate::token::{Capability, MatrixMode};

/// The scales at which Mesa transforms normals rightly. Below them it takes a loaded matrix for a
/// rotation, whatever it is, and above them it does not rescale.
const SAFE_SCALES: core::ops::Range<f32> = 1.0 / 512.0..65536.0;

/// Whether multiplying by the power of two that `factor` gives for its column and row changes no
/// element but in its exponent.
///
/// @relation(DR-EXTREME-SCALE, scope=function)
fn scales_exactly(matrix: &Matrix, factor: impl Fn(usize, usize) -> f32) -> bool {
    matrix.0.as_flattened().iter().enumerate().all(|(place, element)| {
        let factor = factor(place / 4, place % 4);
        element * factor / factor == *element
    })
}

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

    /// For a draw or a raster position, once the modes have been sent.
    pub fn send_matrices(&mut self, projection: &Matrix, modelview: &Matrix) {
        if self.is_lit() && self.send_rescaled(projection, modelview) {
            return;
        }
        self.send_matrix(MatrixMode::Projection, projection);
        self.send_matrix(MatrixMode::Modelview, modelview);
    }

    /// Whether the modelview matrix has an extreme scale, and has been sent in a form that Mesa
    /// lights rightly. If the host restores the length of normals, the scale moves to the projection.
    /// If not it must stay, and an eye w of 2 keeps Mesa from taking the matrix for a rotation.
    ///
    /// @relation(DR-EXTREME-SCALE, scope=function)
    #[inline(never)]
    fn send_rescaled(&mut self, projection: &Matrix, modelview: &Matrix) -> bool {
        let scale = modelview.largest_linear_element();
        if SAFE_SCALES.contains(&scale) {
            return false;
        }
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
        for (place, element) in scaled.0.as_flattened_mut().iter_mut().enumerate() {
            *element *= factor(place / 4, place % 4);
        }
        self.send_matrix(mode, &scaled);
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
}
