//! The state of SC's section 6.2, with its initial values from OpenGL 1.3.
//!
//! @relation(HLR-QUERY-INITIAL, scope=file)

use super::client::Client;
use super::transform::MatrixStack;
use super::work::Meter;
use super::{Enables, Lighting, Material};
use crate::data::{Attributes, Rect};
use crate::host::Host;
use crate::limits::{Limit, Limits, MAX_UNITS};
use crate::memory::{Arena, nth, nth_mut};
use crate::token::{
    AlphaFunc, Blend, DepthFunc, Face, Hint, MatrixMode, ShadeModel, StencilFunc, StencilOp,
    TextureFunction, Unit, Winding, gl,
};

/// The groups of state that the host may not have yet.
pub(crate) mod dirty {
    pub const MODES: u8 = 1;
    pub const LIGHTS: u8 = 2;
    pub const MATERIAL: u8 = 4;
    pub const STIPPLE: u8 = 8;
    pub const TEXTURES: u8 = 16;
}

/// The small values that govern rasterization and the fragment operations.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Modes {
    pub enables: Enables,
    pub line_width: f32,
    pub point_size: f32,
    pub viewport: Rect,
    pub front_face: Winding,
    pub shade_model: ShadeModel,
    /// Repeat and pattern.
    pub line_stipple: (i32, u16),
    pub cull_face: Face,
    /// Factor and units.
    pub polygon_offset: [f32; 2],
    pub scissor: Rect,
    pub alpha_test: (AlphaFunc, f32),
    /// Function, reference and mask.
    pub stencil_test: (StencilFunc, i32, u32),
    pub stencil_ops: [StencilOp; 3],
    pub depth_func: DepthFunc,
    pub blend: Blend,
    pub color_mask: [bool; 4],
    pub depth_mask: bool,
    pub stencil_mask: u32,
    /// In the order of their tokens.
    pub hints: [Hint; 3],
}

impl Modes {
    pub const INITIAL: Self = Self {
        enables: Enables::NONE,
        line_width: 1.0,
        point_size: 1.0,
        viewport: Rect { x: 0, y: 0, width: 0, height: 0 },
        front_face: Winding::Counterclockwise,
        shade_model: ShadeModel::Smooth,
        line_stipple: (1, u16::MAX),
        cull_face: Face::Back,
        polygon_offset: [0.0; 2],
        scissor: Rect { x: 0, y: 0, width: 0, height: 0 },
        alpha_test: (AlphaFunc::Always, 0.0),
        stencil_test: (StencilFunc::Always, 0, u32::MAX),
        stencil_ops: [StencilOp::Keep; 3],
        depth_func: DepthFunc::Less,
        blend: Blend::Replace,
        color_mask: [true; 4],
        depth_mask: true,
        stencil_mask: u32::MAX,
        hints: [Hint::DontCare; 3],
    };
}

#[derive(Clone, Copy)]
pub(crate) struct TextureUnit {
    pub enabled: bool,
    /// Its place among the texture objects.
    pub texture: u32,
    pub function: TextureFunction,
    pub color: [f32; 4],
}

pub(crate) struct State<'m> {
    pub current: Attributes,
    pub in_pair: bool,
    /// Whether a primitive has begun since the program last called lists.
    pub has_begun: bool,
    pub dirty: u8,
    pub matrix_mode: MatrixMode,
    /// Changes whenever a matrix may have.
    #[cfg(feature = "fast-paths")]
    pub matrix_commands: u64,
    pub modelview: MatrixStack<'m>,
    pub projection: MatrixStack<'m>,
    pub depth_range: [f32; 2],
    pub modes: Modes,
    pub material: Material,
    pub lighting: Lighting,
    /// How far bitmaps have moved the raster position since it was set; NaN if it has no place.
    /// In double precision, so that a far move and its reverse lose no part of a pixel.
    pub raster_travel: [f64; 2],
    /// Each unit's, as they were when the raster position was set.
    pub raster_tex_coords: [[f32; 2]; MAX_UNITS],
    pub polygon_stipple: [[u8; 4]; 32],
    pub active_unit: Unit,
    pub units: [TextureUnit; MAX_UNITS],
    pub shared_palette: bool,
    pub clear_color: [f32; 4],
    pub clear_depth: f32,
    pub clear_stencil: i32,
    pub list_base: u32,
    /// Of the lists that are running.
    pub work: Meter,
    /// The width and height of the viewport when the context was made.
    pub first_viewport: [u32; 2],
    pub client: Client,
}

impl<'m> State<'m> {
    /// @relation(DR-MEMORY, scope=function)
    pub fn need(limits: &Limits) -> u64 {
        MatrixStack::need(limits.count(Limit::ModelviewStack))
            + MatrixStack::need(limits.count(Limit::ProjectionStack))
    }

    #[inline(always)]
    pub fn new(arena: &mut Arena<'m>, limits: &Limits, host: &Host) -> Self {
        // Both start as the window's size, which only the host knows.
        let [viewport, scissor] = [gl::VIEWPORT, gl::SCISSOR_BOX].map(|name| {
            let [x, y, width, height] = host.gl.integers(name);
            Rect { x, y, width: width.max(0) as u32, height: height.max(0) as u32 }
        });
        let function = TextureFunction::Modulate;
        Self {
            current: Attributes::INITIAL,
            in_pair: false,
            has_begun: false,
            dirty: 0,
            matrix_mode: MatrixMode::Modelview,
            #[cfg(feature = "fast-paths")]
            matrix_commands: 0,
            modelview: MatrixStack::new(arena, limits.count(Limit::ModelviewStack)),
            projection: MatrixStack::new(arena, limits.count(Limit::ProjectionStack)),
            depth_range: [0.0, 1.0],
            modes: Modes { viewport, scissor, ..Modes::INITIAL },
            material: Material::INITIAL,
            lighting: Lighting::INITIAL,
            raster_travel: [0.0; 2],
            raster_tex_coords: [[0.0; 2]; MAX_UNITS],
            polygon_stipple: [[0xFF; 4]; 32],
            active_unit: Unit(0),
            units: [TextureUnit { enabled: false, texture: 0, function, color: [0.0; 4] };
                MAX_UNITS],
            shared_palette: false,
            clear_color: [0.0; 4],
            clear_depth: 1.0,
            clear_stencil: 0,
            list_base: 0,
            work: Meter::new(0),
            first_viewport: [viewport.width, viewport.height],
            client: Client::INITIAL,
        }
    }

    /// @relation(LLR-LAZY-STATE, scope=function)
    #[inline]
    pub fn modes_mut(&mut self) -> &mut Modes {
        self.dirty |= dirty::MODES;
        &mut self.modes
    }

    /// @relation(HLR-TEX-UNIT, scope=function)
    pub fn unit(&self) -> &TextureUnit {
        nth(&self.units, self.active_unit.0)
    }

    /// @relation(HLR-TEX-UNIT, LLR-LAZY-STATE, scope=function)
    pub fn unit_mut(&mut self) -> &mut TextureUnit {
        self.dirty |= dirty::TEXTURES;
        nth_mut(&mut self.units, self.active_unit.0)
    }
}
