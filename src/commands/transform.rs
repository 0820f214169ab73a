//! Matrices, the viewport and the depth range: section 2.10.

use super::{Machine, clamp};
use crate::backend::Volume;
use crate::data::Rect;
use crate::diagnostic::{Outcome, Rule};
use crate::limits::Limit;
use crate::matrix::Matrix;
use crate::state::MatrixStack;
use crate::token::MatrixMode;

impl MatrixStack<'_> {
    /// Pops, and says whether there was a matrix below.
    ///
    /// @relation(HLR-MATRIX-STACK, scope=function)
    #[inline]
    fn pop(&mut self) -> bool {
        self.below.pop().map(|below| self.top = below).is_some()
    }
}

/// Checks that each pair of opposite planes is two different numbers.
///
/// @relation(HLR-ORTHO, HLR-FRUSTUM, DR-NAN, scope=function)
fn check_planes(planes: &[f32; 6], rule: Rule) -> Outcome {
    planes.as_chunks().0.iter().try_for_each(|[a, b]: &[f32; 2]| {
        let differ = a.partial_cmp(b).is_some_and(core::cmp::Ordering::is_ne);
        rule.by2(a.to_bits(), b.to_bits()).unless(differ)
    })
}

impl<'m> Machine<'m> {
    /// Every change of a matrix comes through here.
    ///
    /// @relation(HLR-MATRIX-MODE, LLR-LAZY-STATE, scope=function)
    #[inline]
    pub(super) fn stack_mut(&mut self, mode: MatrixMode) -> &mut MatrixStack<'m> {
        self.backend.invalidate_matrices();
        match mode {
            MatrixMode::Modelview => &mut self.state.modelview,
            MatrixMode::Projection => &mut self.state.projection,
        }
    }

    /// @relation(HLR-MATRIX-MODE, scope=function)
    #[inline]
    fn current_stack(&mut self) -> &mut MatrixStack<'m> {
        self.stack_mut(self.state.matrix_mode)
    }

    /// @relation(DR-LIMIT-COMMANDS, scope=function)
    pub(super) fn pop_to(&mut self, mode: MatrixMode, depth: u32) {
        let stack = self.stack_mut(mode);
        for _ in depth..stack.depth() {
            stack.pop();
        }
    }

    /// @relation(HLR-VIEWPORT, scope=function)
    pub fn viewport(&mut self, area: Rect) {
        let [width, height] = self.backend.constants().viewport_sides;
        self.modes_mut().viewport =
            Rect { width: area.width.min(width), height: area.height.min(height), ..area };
    }

    /// @relation(HLR-DEPTH-RANGE, HLR-SINGLE-PRECISION, scope=function)
    pub fn depth_range(&mut self, near: f32, far: f32) {
        self.state.depth_range = [clamp(near), clamp(far)];
        self.backend.depth_range(&self.state);
    }

    /// @relation(HLR-MATRIX-MODE, scope=function)
    #[inline]
    pub fn matrix_mode(&mut self, mode: MatrixMode) {
        self.state.matrix_mode = mode;
    }

    /// @relation(HLR-MATRIX-LOAD, scope=function)
    #[inline]
    pub fn load_identity(&mut self) {
        self.current_stack().top = Matrix::IDENTITY;
    }

    /// @relation(HLR-MATRIX-LOAD, scope=function)
    #[inline]
    pub fn load_matrix(&mut self, columns: [[f32; 4]; 4]) {
        self.current_stack().top = Matrix(columns);
    }

    /// @relation(HLR-MATRIX-MULTIPLY, scope=function)
    #[inline]
    pub fn mult_matrix(&mut self, columns: [[f32; 4]; 4]) {
        let top = &mut self.current_stack().top;
        *top = top.times(&Matrix(columns));
    }

    /// @relation(HLR-MATRIX-MULTIPLY, scope=function)
    #[inline]
    pub fn rotate(&mut self, degrees: f32, axis: [f32; 3]) {
        self.current_stack().top.rotate(degrees, axis);
    }

    /// @relation(HLR-MATRIX-MULTIPLY, scope=function)
    #[inline]
    pub fn scale(&mut self, factors: [f32; 3]) {
        self.current_stack().top.scale(factors);
    }

    /// @relation(HLR-MATRIX-MULTIPLY, scope=function)
    #[inline]
    pub fn translate(&mut self, offset: [f32; 3]) {
        self.current_stack().top.translate(offset);
    }

    /// @relation(HLR-ORTHO, HLR-SINGLE-PRECISION, scope=function)
    pub fn ortho(&mut self, planes: [f32; 6]) -> Outcome {
        check_planes(&planes, Rule::FlatVolume)?;
        self.backend.projection_command(Volume::Ortho, planes, &self.state);
        self.mult_matrix(Matrix::ortho(planes).0);
        Ok(())
    }

    /// @relation(HLR-FRUSTUM, HLR-SINGLE-PRECISION, scope=function)
    pub fn frustum(&mut self, planes: [f32; 6]) -> Outcome {
        let [.., near, far] = planes;
        Rule::FrustumDepth.by2(near.to_bits(), far.to_bits()).unless(near > 0.0 && far > 0.0)?;
        check_planes(&planes, Rule::FlatFrustum)?;
        self.backend.projection_command(Volume::Frustum, planes, &self.state);
        self.mult_matrix(Matrix::frustum(planes).0);
        Ok(())
    }

    /// @relation(HLR-MATRIX-STACK, scope=function)
    #[inline]
    pub fn push_matrix(&mut self) -> Outcome {
        let mode = self.state.matrix_mode;
        let stack = self.current_stack();
        Rule::StackFull.by2(mode as u32, stack.depth()).unless(stack.below.push(stack.top))?;
        let limit = match mode {
            MatrixMode::Modelview => Limit::ModelviewStack,
            MatrixMode::Projection => Limit::ProjectionStack,
        };
        let depth = stack.depth();
        self.peaks.record(limit, depth);
        Ok(())
    }

    /// @relation(HLR-MATRIX-STACK, scope=function)
    #[inline]
    pub fn pop_matrix(&mut self) -> Outcome {
        Rule::StackEmpty.by(self.state.matrix_mode as u32).unless(self.current_stack().pop())
    }
}
