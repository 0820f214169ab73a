//! The state of SC's section 6.2, with its initial values from OpenGL 1.3. It is plain data: the
//! commands check and change it, and the back end reads it.
//!
//! @relation(HLR-QUERY-INITIAL, scope=file)

mod client;
mod enables;
mod lighting;
mod matrices;
mod palette;
mod texture;

pub(crate) use client::{Client, ClientPointer};
pub(crate) use enables::Enables;
pub(crate) use lighting::{Lighting, Material};
pub(crate) use matrices::MatrixStack;
pub(crate) use palette::{Palette, Rgba};
pub(crate) use texture::{Area, PerTexture, Sampler, Texture, Textures, level_size};

use crate::data::{Attributes, Rect};
use crate::limits::{Limit, Limits, MAX_UNITS};
use crate::matrix::Matrix;
use crate::memory::{Arena, nth};
use crate::token::{
    AlphaFunc, Blend, DepthFunc, Face, Hint, MatrixMode, ShadeModel, StencilFunc, StencilOp,
    TextureFunction, Unit, Winding,
};

/// A bit for each group of state, by which a command tells the back end what it has changed.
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
    /// The index of the bound texture object.
    pub texture: u32,
    pub function: TextureFunction,
    pub color: [f32; 4],
}

pub(crate) struct State<'m> {
    pub current: Attributes,
    pub inside_begin_end: bool,
    /// Whether a primitive has begun since the program last called lists.
    pub has_begun: bool,
    pub matrix_mode: MatrixMode,
    pub modelview: MatrixStack<'m>,
    pub projection: MatrixStack<'m>,
    pub depth_range: [f32; 2],
    pub modes: Modes,
    pub material: Material,
    pub lighting: Lighting,
    /// How far bitmaps have moved the raster position since it was set; NaN if it is invalid.
    /// In double precision, so that a far move and its reverse lose no part of a pixel.
    pub raster_offset: [f64; 2],
    /// Each unit's texture coordinates, as they were when the raster position was set.
    pub raster_tex_coords: [[f32; 2]; MAX_UNITS],
    pub polygon_stipple: [[u8; 4]; 32],
    pub active_unit: Unit,
    pub units: [TextureUnit; MAX_UNITS],
    pub textures: Textures<'m>,
    pub shared_palette: bool,
    pub clear_color: [f32; 4],
    pub clear_depth: f32,
    pub clear_stencil: i32,
    pub list_base: u32,
    /// The width and height of the viewport when the context was made.
    pub first_viewport: [u32; 2],
    pub client: Client,
}

impl<'m> State<'m> {
    /// @relation(DR-MEMORY, scope=function)
    pub fn need(limits: &Limits) -> u64 {
        MatrixStack::need(limits.count(Limit::ModelviewStack))
            + MatrixStack::need(limits.count(Limit::ProjectionStack))
            + Textures::need(limits)
    }

    #[inline(always)]
    pub fn new(
        arena: &mut Arena<'m>,
        limits: &Limits,
        [viewport, scissor]: [Rect; 2],
        textures: Textures<'m>,
    ) -> Self {
        let function = TextureFunction::Modulate;
        Self {
            current: Attributes::INITIAL,
            inside_begin_end: false,
            has_begun: false,
            matrix_mode: MatrixMode::Modelview,
            modelview: MatrixStack::new(arena, limits.count(Limit::ModelviewStack)),
            projection: MatrixStack::new(arena, limits.count(Limit::ProjectionStack)),
            depth_range: [0.0, 1.0],
            modes: Modes { viewport, scissor, ..Modes::INITIAL },
            material: Material::INITIAL,
            lighting: Lighting::INITIAL,
            raster_offset: [0.0; 2],
            raster_tex_coords: [[0.0; 2]; MAX_UNITS],
            polygon_stipple: [[0xFF; 4]; 32],
            active_unit: Unit(0),
            units: [TextureUnit { enabled: false, texture: 0, function, color: [0.0; 4] };
                MAX_UNITS],
            textures,
            shared_palette: false,
            clear_color: [0.0; 4],
            clear_depth: 1.0,
            clear_stencil: 0,
            list_base: 0,
            first_viewport: [viewport.width, viewport.height],
            client: Client::INITIAL,
        }
    }

    /// @relation(HLR-TEX-UNIT, scope=function)
    pub fn unit(&self) -> &TextureUnit {
        nth(&self.units, self.active_unit.0)
    }

    /// The active unit's texture object.
    ///
    /// @relation(HLR-TEX-UNIT, scope=function)
    pub fn bound(&self) -> &Texture<'m> {
        self.textures.objects.get(self.unit().texture)
    }

    /// The palette with which a texture is drawn.
    ///
    /// @relation(HLR-PALETTE-SHARED, scope=function)
    pub fn palette_of<'a>(&'a self, texture: &'a Texture) -> &'a Palette {
        if self.shared_palette { self.textures.shared_palette } else { &texture.palette }
    }

    /// @relation(HLR-MATRIX-MODE, scope=function)
    pub fn current_matrix(&self) -> &Matrix {
        match self.matrix_mode {
            MatrixMode::Modelview => &self.modelview.top,
            MatrixMode::Projection => &self.projection.top,
        }
    }
}
