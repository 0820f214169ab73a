//! A stack of matrices: section 2.10.2.

use crate::matrix::Matrix;
use crate::memory::{Arena, Stack};

pub(crate) struct MatrixStack<'m> {
    pub top: Matrix,
    pub below: Stack<'m, Matrix>,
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
}
