//! Sends the projection and modelview matrices.
//!
//! @relation(LLR-DRAW, scope=file)

use super::{Link, UNKNOWN_MATRIX, update};
use crate::host::Functions;
use crate::matrix::{Matrix, Vector};
use crate::token::{Capability, MatrixMode};

/// The scales at which Mesa transforms normals rightly. Below them it takes a loaded matrix for a
/// rotation, whatever it is, and above them it does not rescale.
const SAFE_SCALES: core::ops::Range<f32> = 1.0 / 512.0..65536.0;

/// Matrices that give the same clip coordinates, to the bit, by way of eye coordinates that are
/// `factors` times as large. These are powers of two. `None` if an element would not survive.
///
/// @relation(DR-EXTREME-SCALE, scope=function)
fn with_scaled_eye(
    projection: &Matrix,
    modelview: &Matrix,
    factors: Vector,
) -> Option<[Matrix; 2]> {
    let mut scaled = [*projection, *modelview];
    let mut is_exact = true;
    let mut scale = |element: &mut f32, factor: f32| {
        is_exact &= *element * factor / factor == *element;
        *element *= factor;
    };
    let [projection, modelview] = &mut scaled;
    for (column, factor) in projection.0.iter_mut().zip(factors) {
        column.iter_mut().for_each(|element| scale(element, 1.0 / factor));
    }
    for column in &mut modelview.0 {
        column.iter_mut().zip(factors).for_each(|(element, factor)| scale(element, factor));
    }
    is_exact.then_some(scaled)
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
        let Some([projection, modelview]) = &with_scaled_eye(projection, modelview, factors) else {
            return false;
        };
        self.send_matrix(MatrixMode::Projection, projection);
        self.send_matrix(MatrixMode::Modelview, modelview);
        true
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
