//! The test rig that the checks share: it resets the state, draws rectangles and compares pixels.
//!
//! @relation(DR-BOARD-SELF-TEST, scope=file)

use super::Check;
use crate::context::Context;
use crate::data::{Image, Pixels, Rect, Shape, Source};
use crate::host::Constants;
use crate::limits::Limit;
use crate::token::*;

/// The side of the square test area, in pixels. One unit of object space is one pixel.
pub const SIDE: u32 = 8;
pub const FULL_AREA: Rect = area(0, 0, SIDE, SIDE);
pub const LEFT_HALF: Rect = area(0, 0, SIDE / 2, SIDE);
/// One texture for each format.
pub const TEXTURES: usize = 6;

/// A primitive's vertex count decides which fast path draws it: vertex by vertex, batched in an
/// array, or transformed by the host. So each check runs once with each of these numbers of extra
/// vertices, which form degenerate triangles.
pub const PADDINGS: [usize; 3] = [0, 32, MAX_PADDING];
pub const MAX_PADDING: usize = 128;

pub type Color = [u8; 3];
pub const BLACK: Color = [0, 0, 0];
pub const RED: Color = [255, 0, 0];
pub const GREEN: Color = [0, 255, 0];
pub const BLUE: Color = [0, 0, 255];
pub const WHITE: Color = [255, 255, 255];
pub const GREY: Color = [128, 128, 128];

/// A colour and tolerance that match any pixel, for those that OpenGL leaves to the implementation.
pub const ANY_COLOR: (Color, u8) = (BLACK, u8::MAX);

const CAPABILITIES: &[Capability] = {
    use Capability::*;
    &[
        Normalize,
        RescaleNormal,
        Lighting,
        ColorMaterial,
        PointSmooth,
        LineSmooth,
        LineStipple,
        CullFace,
        PolygonStipple,
        PolygonOffsetFill,
        ScissorTest,
        AlphaTest,
        StencilTest,
        DepthTest,
        Blend,
    ]
};

pub const fn area(x: i32, y: i32, width: u32, height: u32) -> Rect {
    Rect { x, y, width, height }
}

pub fn contains(area: Rect, x: u32, y: u32) -> bool {
    x.wrapping_sub(area.x as u32) < area.width && y.wrapping_sub(area.y as u32) < area.height
}

pub fn float_color([red, green, blue]: Color, alpha: f32) -> [f32; 4] {
    let [red, green, blue] = [red, green, blue].map(crate::data::unit_float);
    [red, green, blue, alpha]
}

/// One of the test's own patterns, in packed rows. `None` is a bitmap's format.
pub fn pattern(format: Option<Format>, [width, height]: [u32; 2], bytes: &[u8]) -> Pixels<'_> {
    Pixels { shape: Shape::packed(format, width, height), source: Source::Client(bytes) }
}

pub fn image(format: Format, size: [u32; 2], bytes: &[u8]) -> Image<'_> {
    Image { format, pixels: pattern(Some(format), size, bytes) }
}

pub struct Rig<'a, 'm> {
    pub gl: &'a mut Context<'m>,
    pub textures: [u32; TEXTURES],
    /// The texture coordinates of a rectangle's lower left and upper right corners, on every unit.
    pub coords: [f32; 2],
    /// The z of a rectangle: 1 is near and -1 far.
    pub z: f32,
    /// How often a triangle strip repeats its last vertex, which draws nothing.
    pub padding: usize,
}

// Commands are inlined where they are called, so these methods also keep the code small.
impl<'a, 'm> Rig<'a, 'm> {
    pub fn new(gl: &'a mut Context<'m>) -> Self {
        let mut textures = [0; TEXTURES];
        // A refusal is in the error flag, which fails the first check.
        let _ = gl.gen_textures(&mut textures);
        Self { gl, textures, coords: [0.0, 1.0], z: 0.0, padding: 0 }
    }

    pub fn constants(&self) -> &Constants {
        self.gl.machine.backend.constants()
    }

    pub fn limit(&self, limit: Limit) -> u32 {
        self.gl.machine.limits.get(limit)
    }

    /// Resets the state and runs a check. The stack analysis assumes that nothing else calls one.
    ///
    /// @relation(DR-BOARD-STACK, scope=function)
    #[inline(never)]
    pub fn fails(&mut self, check: Check, padding: usize) -> bool {
        self.padding = padding;
        self.reset();
        check(self).is_none() | self.take_error()
    }

    /// Whether a command was refused or the host raised an error, including a host error that is
    /// reported only as a diagnostic and does not set the error flag.
    fn take_error(&mut self) -> bool {
        let from_host = self.gl.machine.backend.take_host_errors(&self.gl.machine.state);
        self.gl.errors.raise_from_host(&from_host);
        self.gl.get_error().is_some() | from_host.iter().any(Option::is_some)
    }

    /// Disables every capability, resets the state that still affects drawing, and clears to black.
    #[inline(never)]
    pub fn reset(&mut self) {
        CAPABILITIES.iter().for_each(|capability| self.set_enabled(*capability, false));
        if self.limit(Limit::SharedPalette) != 0 {
            self.set_enabled(Capability::SharedTexturePalette, false);
        }
        for unit in (0..self.limit(Limit::TextureUnits)).rev() {
            self.gl.active_texture(Unit(unit as u8));
            self.set_enabled(Capability::Texture2d, false);
        }
        (self.coords, self.z) = ([0.0, 1.0], 0.0);
        let gl = &mut *self.gl;
        gl.viewport(FULL_AREA);
        gl.depth_range(0.0, 1.0);
        gl.matrix_mode(MatrixMode::Projection);
        gl.load_identity();
        gl.ortho([0.0, SIDE as f32, 0.0, SIDE as f32, -1.0, 1.0]);
        gl.matrix_mode(MatrixMode::Modelview);
        gl.load_identity();
        gl.shade_model(ShadeModel::Smooth);
        gl.point_size(1.0);
        gl.line_width(1.0);
        gl.color_mask([true; 4]);
        gl.depth_mask(true);
        gl.stencil_mask(u32::MAX);
        gl.clear_depth(1.0);
        gl.clear_stencil(0);
        self.clear(BLACK);
    }

    /// Clears the surface to black, and restores the host's viewport and scissor box, from which
    /// the next context will read the surface's size. State reaches the host only at a draw, so it
    /// draws.
    ///
    /// @relation(DR-BOARD-START, scope=function)
    pub fn clean_up(&mut self, viewport: Rect, scissor: Rect) {
        self.reset();
        self.gl.viewport(viewport);
        self.gl.scissor(scissor);
        self.enable(Capability::ScissorTest);
        self.fill(FULL_AREA, BLACK);
        self.set_enabled(Capability::ScissorTest, false);
        self.gl.send_waiting_draws();
    }

    #[inline(never)]
    pub fn set_enabled(&mut self, capability: Capability, on: bool) {
        if on { self.gl.enable(capability) } else { self.gl.disable(capability) }
    }

    pub fn enable(&mut self, capability: Capability) {
        self.set_enabled(capability, true);
    }

    /// Blends by the source's alpha.
    #[inline(never)]
    pub fn enable_blending(&mut self) {
        self.enable(Capability::Blend);
        self.gl.blend_func(Blend::Over);
    }

    #[inline(never)]
    pub fn clear(&mut self, color: Color) {
        self.gl.clear_color(float_color(color, 0.0));
        self.gl.clear(Buffers::COLOR | Buffers::DEPTH | Buffers::STENCIL);
    }

    /// Draws vertices, each with a position and a colour.
    #[inline(never)]
    pub fn draw(&mut self, mode: Primitive, vertices: &[([f32; 2], [f32; 4])]) {
        self.gl.begin(mode);
        for (&([x, y], color), corner) in vertices.iter().zip(0u32..) {
            let [low, high] = self.coords;
            let coords = [1, 2].map(|bit| if corner & bit == 0 { low } else { high });
            for unit in 0..self.limit(Limit::TextureUnits) {
                self.gl.tex_coord(Unit(unit as u8), coords);
            }
            self.gl.color(color);
            self.gl.vertex([x, y, self.z]);
        }
        if let (Primitive::TriangleStrip, Some(&([x, y], _))) = (mode, vertices.last()) {
            (0..self.padding).for_each(|_| self.gl.vertex([x, y, self.z]));
        }
        self.gl.end();
    }

    /// Draws a counterclockwise rectangle.
    #[inline(never)]
    pub fn fill_with_alpha(&mut self, area: Rect, color: Color, alpha: f32) {
        let color = float_color(color, alpha);
        self.draw(Primitive::TriangleStrip, &corners(area).map(|corner| (corner, color)));
    }

    pub fn fill(&mut self, area: Rect, color: Color) {
        self.fill_with_alpha(area, color, 1.0);
    }

    /// Reads back the test area. `expected` gives each pixel's colour and the tolerance that OpenGL
    /// allows for it. Returns `None` if any pixel is wrong.
    #[inline(never)]
    pub fn expect_within(&mut self, expected: &dyn Fn(u32, u32) -> (Color, u8)) -> Option<()> {
        // No pattern is this colour throughout, so a host that writes nothing fails.
        let mut pixels = [[0x55; 4]; (SIDE * SIDE) as usize];
        let _also_sets_error_flag = self.gl.read_pixels(FULL_AREA, pixels.as_flattened_mut());
        // Allow one step of the colour buffer's precision, plus 2/255 for the host's arithmetic.
        let rounding = self.constants().color_bits.map(|bits| (256 >> bits.min(8)) + 2);
        let is_right = |(pixel, index): (&[u8; 4], u32)| {
            let (color, tolerance) = expected(index % SIDE, index / SIDE);
            pixel.iter().zip(color).zip(rounding).all(|((actual, wanted), rounding)| {
                u32::from(actual.abs_diff(wanted)) <= u32::from(tolerance) + rounding
            })
        };
        pixels.iter().zip(0..).all(is_right).then_some(())
    }

    pub fn expect_pixels(&mut self, expected: impl Fn(u32, u32) -> Color) -> Option<()> {
        self.expect_within(&|x, y| (expected(x, y), 0))
    }

    /// Expects one colour in `area` and another around it.
    #[inline(never)]
    pub fn expect_area(&mut self, area: Rect, inside: Color, outside: Color) -> Option<()> {
        self.expect_pixels(|x, y| if contains(area, x, y) { inside } else { outside })
    }

    pub fn expect_solid(&mut self, color: Color) -> Option<()> {
        self.expect_area(FULL_AREA, color, color)
    }
}

/// A rectangle's corners, in the order of a triangle strip.
pub fn corners(area: Rect) -> [[f32; 2]; 4] {
    let (left, bottom) = (area.x as f32, area.y as f32);
    let (right, top) = (left + area.width as f32, bottom + area.height as f32);
    [[left, bottom], [right, bottom], [left, top], [right, top]]
}
