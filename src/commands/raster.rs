//! Points, lines and polygons: sections 3.3 to 3.5, and their hints.

use super::Machine;
use crate::diagnostic::{Outcome, Rule};
use crate::memory::nth_mut;
use crate::state::dirty;
use crate::token::{Face, Hint, HintTarget};

impl Machine<'_> {
    /// @relation(HLR-POINT, DR-NAN, scope=function)
    pub fn point_size(&mut self, size: f32) -> Outcome {
        Rule::PointSize.by(size.to_bits()).unless(size > 0.0)?;
        self.modes_mut().point_size = size;
        Ok(())
    }

    /// @relation(HLR-LINE, DR-NAN, scope=function)
    pub fn line_width(&mut self, width: f32) -> Outcome {
        Rule::LineWidth.by(width.to_bits()).unless(width > 0.0)?;
        // Text and symbols set their width each time, and comparing all the modes costs more.
        if width != self.state.modes.line_width {
            self.modes_mut().line_width = width;
        }
        Ok(())
    }

    /// @relation(HLR-LINE-STIPPLE, scope=function)
    pub fn line_stipple(&mut self, factor: i32, pattern: u16) {
        self.modes_mut().line_stipple = (factor.clamp(1, 256), pattern);
    }

    /// @relation(HLR-CULL, scope=function)
    pub fn cull_face(&mut self, face: Face) {
        self.modes_mut().cull_face = face;
    }

    /// @relation(HLR-POLYGON-STIPPLE, scope=function)
    pub fn polygon_stipple(&mut self, rows: [[u8; 4]; 32]) {
        self.state.polygon_stipple = rows;
        self.backend.invalidate(dirty::STIPPLE);
    }

    /// @relation(HLR-POLYGON-OFFSET, scope=function)
    pub fn polygon_offset(&mut self, factor: f32, units: f32) {
        self.modes_mut().polygon_offset = [factor, units];
    }

    /// @relation(HLR-HINT, scope=function)
    pub fn hint(&mut self, target: HintTarget, hint: Hint) {
        let index = target as usize - HintTarget::PerspectiveCorrection as usize;
        *nth_mut(&mut self.modes_mut().hints, index) = hint;
    }
}
