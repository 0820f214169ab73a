//! Per-fragment operations and the whole framebuffer: sections 4.1 and 4.2.

use super::{Machine, clamp};
use crate::data::Rect;
use crate::token::{AlphaFunc, Blend, Buffers, DepthFunc, StencilFunc, StencilOp};

impl Machine<'_> {
    /// @relation(HLR-SCISSOR, scope=function)
    pub fn scissor(&mut self, area: Rect) {
        self.modes_mut().scissor = area;
    }

    /// @relation(HLR-ALPHA-TEST, scope=function)
    pub fn alpha_func(&mut self, func: AlphaFunc, reference: f32) {
        self.modes_mut().alpha_test = (func, clamp(reference));
    }

    /// @relation(HLR-STENCIL, scope=function)
    pub fn stencil_func(&mut self, func: StencilFunc, reference: i32, mask: u32) {
        let highest = (1_u32 << self.backend.constants().stencil_bits.min(31)) - 1;
        let reference = reference.max(0).min(highest as i32);
        self.modes_mut().stencil_test = (func, reference, mask);
    }

    /// @relation(HLR-STENCIL, scope=function)
    pub fn stencil_op(&mut self, fail: StencilOp, depth_fail: StencilOp, depth_pass: StencilOp) {
        self.modes_mut().stencil_ops = [fail, depth_fail, depth_pass];
    }

    /// @relation(HLR-DEPTH-TEST, scope=function)
    pub fn depth_func(&mut self, func: DepthFunc) {
        self.modes_mut().depth_func = func;
    }

    /// @relation(HLR-BLEND, scope=function)
    pub fn blend_func(&mut self, blend: Blend) {
        self.modes_mut().blend = blend;
    }

    /// @relation(HLR-WRITE-MASK, scope=function)
    pub fn color_mask(&mut self, mask: [bool; 4]) {
        self.modes_mut().color_mask = mask;
    }

    /// @relation(HLR-WRITE-MASK, scope=function)
    pub fn depth_mask(&mut self, write: bool) {
        self.modes_mut().depth_mask = write;
    }

    /// @relation(HLR-WRITE-MASK, scope=function)
    pub fn stencil_mask(&mut self, mask: u32) {
        self.modes_mut().stencil_mask = mask;
    }

    /// @relation(HLR-CLEAR, scope=function)
    pub fn clear_color(&mut self, color: [f32; 4]) {
        self.state.clear_color = color.map(clamp);
    }

    /// @relation(HLR-CLEAR, HLR-SINGLE-PRECISION, scope=function)
    pub fn clear_depth(&mut self, depth: f32) {
        self.state.clear_depth = clamp(depth);
        self.backend.clear_depth(&self.state);
    }

    /// @relation(HLR-CLEAR, scope=function)
    pub fn clear_stencil(&mut self, value: i32) {
        self.state.clear_stencil = value;
    }

    /// @relation(HLR-CLEAR, scope=function)
    pub fn clear(&mut self, buffers: Buffers) {
        self.backend.clear(buffers, &self.state);
    }
}
