//! Matrices, the viewport and the depth range: section 2.10.

use super::{Machine, State, clamp};
use crate::data::Rect;
use crate::diagnostic::{Outcome, Rule};
use crate::limits::Limit;
use crate::matrix::Matrix;
use crate::memory::{Arena, Stack};
use crate::token::MatrixMode;

pub(crate) struct MatrixStack<'m> {
    pub top: Matrix,
    below: Stack<'m, Matrix>,
}

impl<'m> MatrixStack<'m> {
    /// @relation(DR-MEMORY, scope=function)
    pub fn need(depth: usize) -> u64 {
        Arena::need::<Matrix>(depth - 1)
    }

    /// @relation(HLR-MATRIX-STACK, scope=function)
    pub fn new(arena: &mut Arena<'m>, depth: usize) -> Self {
        Self { top: Matrix::IDENTITY, below: arena.stack(depth - 1) }
    }

    /// @relation(HLR-MATRIX-STACK, scope=function)
    #[inline]
    pub fn depth(&self) -> u32 {
        self.below.len() as u32 + 1
    }

    /// Whether there was a matrix below.
    ///
    /// @relation(HLR-MATRIX-STACK, scope=function)
    #[inline]
    fn pop(&mut self) -> bool {
        self.below.pop().map(|below| self.top = below).is_some()
    }
}

impl<'m> State<'m> {
    /// @relation(HLR-MATRIX-MODE, scope=function)
    #[inline]
    fn stack(&mut self) -> &mut MatrixStack<'m> {
        self.stack_of(self.matrix_mode)
    }

    /// @relation(DR-LIMIT-COMMANDS, scope=function)
    pub fn pop_to(&mut self, mode: MatrixMode, depth: u32) {
        let stack = self.stack_of(mode);
        for _ in depth..stack.depth() {
            stack.pop();
        }
    }

    /// @relation(HLR-MATRIX-MODE, scope=function)
    #[inline]
    fn stack_of(&mut self, mode: MatrixMode) -> &mut MatrixStack<'m> {
        #[cfg(feature = "fast-paths")]
        (self.matrix_commands += 1);
        match mode {
            MatrixMode::Modelview => &mut self.modelview,
            MatrixMode::Projection => &mut self.projection,
        }
    }
}

/// Each pair of opposite planes is two different numbers.
///
/// @relation(HLR-ORTHO, HLR-FRUSTUM, DR-NAN, scope=function)
fn check_planes(planes: &[f32; 6], rule: Rule) -> Outcome {
    planes.as_chunks().0.iter().try_for_each(|[a, b]: &[f32; 2]| {
        let differ = a.partial_cmp(b).is_some_and(core::cmp::Ordering::is_ne);
        rule.by2(a.to_bits(), b.to_bits()).unless(differ)
    })
}

impl Machine<'_> {
    /// @relation(HLR-VIEWPORT, scope=function)
    pub fn viewport(&mut self, area: Rect) {
        let [width, height] = self.link.host.facts.viewport_sides;
        self.state.modes_mut().viewport =
            Rect { width: area.width.min(width), height: area.height.min(height), ..area };
    }

    /// @relation(HLR-DEPTH-RANGE, HLR-SINGLE-PRECISION, scope=function)
    pub fn depth_range(&mut self, near: f32, far: f32) {
        let [near, far] = [clamp(near), clamp(far)];
        self.state.depth_range = [near, far];
        self.link.release();
        self.link.host.gl.glDepthRange(near.into(), far.into());
    }

    /// @relation(HLR-MATRIX-MODE, scope=function)
    #[inline]
    pub fn matrix_mode(&mut self, mode: MatrixMode) {
        self.state.matrix_mode = mode;
    }

    /// @relation(HLR-MATRIX-LOAD, scope=function)
    #[inline]
    pub fn load_identity(&mut self) {
        self.state.stack().top = Matrix::IDENTITY;
    }

    /// @relation(HLR-MATRIX-LOAD, scope=function)
    #[inline]
    pub fn load_matrix(&mut self, columns: [[f32; 4]; 4]) {
        self.state.stack().top = Matrix(columns);
    }

    /// @relation(HLR-MATRIX-MULTIPLY, scope=function)
    #[inline]
    pub fn mult_matrix(&mut self, columns: [[f32; 4]; 4]) {
        let top = &mut self.state.stack().top;
        *top = top.times(&Matrix(columns));
    }

    /// @relation(HLR-MATRIX-MULTIPLY, scope=function)
    #[inline]
    pub fn rotate(&mut self, degrees: f32, axis: [f32; 3]) {
        self.state.stack().top.rotate(degrees, axis);
    }

    /// @relation(HLR-MATRIX-MULTIPLY, scope=function)
    #[inline]
    pub fn scale(&mut self, factors: [f32; 3]) {
        self.state.stack().top.scale(factors);
    }

    /// @relation(HLR-MATRIX-MULTIPLY, scope=function)
    #[inline]
    pub fn translate(&mut self, offset: [f32; 3]) {
        self.state.stack().top.translate(offset);
    }

    /// @relation(HLR-ORTHO, HLR-SINGLE-PRECISION, scope=function)
    pub fn ortho(&mut self, planes: [f32; 6]) -> Outcome {
        check_planes(&planes, Rule::FlatVolume)?;
        let [l, r, b, t, n, f] = planes.map(f64::from);
        let mode = self.state.matrix_mode;
        self.link.lend_matrix(mode, &self.state.stack().top).glOrtho(l, r, b, t, n, f);
        self.mult_matrix(Matrix::ortho(planes).0);
        Ok(())
    }

    /// @relation(HLR-FRUSTUM, HLR-SINGLE-PRECISION, scope=function)
    pub fn frustum(&mut self, planes: [f32; 6]) -> Outcome {
        let [.., near, far] = planes;
        Rule::FrustumDepth.by2(near.to_bits(), far.to_bits()).unless(near > 0.0 && far > 0.0)?;
        check_planes(&planes, Rule::FlatFrustum)?;
        let [l, r, b, t, n, f] = planes.map(f64::from);
        let mode = self.state.matrix_mode;
        self.link.lend_matrix(mode, &self.state.stack().top).glFrustum(l, r, b, t, n, f);
        self.mult_matrix(Matrix::frustum(planes).0);
        Ok(())
    }

    /// @relation(HLR-MATRIX-STACK, scope=function)
    #[inline]
    pub fn push_matrix(&mut self) -> Outcome {
        let mode = self.state.matrix_mode;
        let stack = self.state.stack();
        Rule::StackFull.by2(mode as u32, stack.depth()).unless(stack.below.push(stack.top))?;
        let limit = match mode {
            MatrixMode::Modelview => Limit::ModelviewStack,
            MatrixMode::Projection => Limit::ProjectionStack,
        };
        self.peaks.reach(limit, stack.depth());
        Ok(())
    }

    /// @relation(HLR-MATRIX-STACK, scope=function)
    #[inline]
    pub fn pop_matrix(&mut self) -> Outcome {
        Rule::StackEmpty.by(self.state.matrix_mode as u32).unless(self.state.stack().pop())
    }
}
