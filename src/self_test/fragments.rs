//! Checks of the per-fragment operations, and of pixel rectangles.
//!
//! @relation(DR-BOARD-SELF-TEST, scope=file)

use super::rig::*;
use crate::data::Bitmap;
use crate::token::*;

pub fn clear(rig: &mut Rig) -> Option<()> {
    [RED, GREEN, BLUE, GREY].into_iter().try_for_each(|color| {
        rig.clear(color);
        rig.expect_solid(color)
    })
}

pub fn scissor(rig: &mut Rig) -> Option<()> {
    let inside = area(1, 2, 3, 4);
    rig.enable(Capability::ScissorTest);
    rig.gl.scissor(inside);
    rig.clear(WHITE);
    rig.expect_area(inside, WHITE, BLACK)
}

pub fn color_mask(rig: &mut Rig) -> Option<()> {
    rig.gl.color_mask([false, true, false, true]);
    rig.clear(WHITE);
    rig.expect_solid(GREEN)
}

pub fn alpha_test(rig: &mut Rig) -> Option<()> {
    rig.enable(Capability::AlphaTest);
    rig.gl.alpha_func(AlphaFunc::LessOrEqual, 0.5);
    rig.fill_with_alpha(LEFT_HALF, GREEN, 0.25);
    rig.fill_with_alpha(FULL_AREA, RED, 0.75);
    rig.expect_area(LEFT_HALF, GREEN, BLACK)
}

pub fn blending(rig: &mut Rig) -> Option<()> {
    rig.clear(BLUE);
    rig.enable_blending();
    rig.fill_with_alpha(LEFT_HALF, RED, 0.25);
    rig.expect_area(LEFT_HALF, [64, 0, 191], BLUE)?;
    // With no destination alpha, the factor SRC_ALPHA_SATURATE is always 0: nothing to check.
    if rig.constants().color_bits[3] == 0 {
        return Some(());
    }
    rig.clear(BLUE);
    rig.gl.blend_func(Blend::Saturate);
    rig.fill_with_alpha(LEFT_HALF, RED, 0.25);
    rig.expect_area(LEFT_HALF, [64, 0, 255], BLUE)
}

/// Coverage may be approximate. A round point still leaves the corners of its square dark.
pub fn smooth_points(rig: &mut Rig) -> Option<()> {
    if rig.constants().points.smooth[1] < 6.0 {
        return Some(());
    }
    rig.enable_blending();
    rig.enable(Capability::PointSmooth);
    rig.gl.point_size(6.0);
    rig.draw(Primitive::Points, &[([4.0, 4.0], [1.0; 4])]);
    rig.expect_within(&|x, y| match (x, y) {
        (3 | 4, 3 | 4) => (WHITE, 64),
        (1 | 6, 1 | 6) => (BLACK, 128),
        _ => ANY_COLOR,
    })
}

/// A line between two rows covers part of each.
pub fn smooth_lines(rig: &mut Rig) -> Option<()> {
    rig.enable_blending();
    rig.enable(Capability::LineSmooth);
    rig.draw(Primitive::Lines, &[([0.0, 4.0], [1.0; 4]), ([8.0, 4.0], [1.0; 4])]);
    rig.expect_within(&|x, y| match (x, y) {
        (2..=5, 3 | 4) => (GREY, 100),
        (_, 2..=5) => ANY_COLOR,
        _ => (BLACK, 0),
    })
}

/// Enables the depth test, and returns whether there is a depth buffer.
fn enable_depth_test(rig: &mut Rig) -> bool {
    rig.enable(Capability::DepthTest);
    rig.gl.depth_func(DepthFunc::Less);
    rig.constants().depth_bits != 0
}

pub fn depth_test(rig: &mut Rig) -> Option<()> {
    if !enable_depth_test(rig) {
        return Some(());
    }
    rig.fill(LEFT_HALF, GREEN);
    rig.z = -0.5;
    rig.gl.depth_mask(false);
    rig.fill(FULL_AREA, RED);
    rig.expect_area(LEFT_HALF, GREEN, RED)?;
    // Behind the red, but visible, because the red was drawn with depth writes off.
    rig.z = -0.75;
    rig.fill(FULL_AREA, BLUE);
    rig.expect_area(LEFT_HALF, GREEN, BLUE)?;
    rig.gl.depth_range(0.0, 0.25);
    rig.fill(FULL_AREA, WHITE);
    rig.expect_solid(WHITE)
}

pub fn polygon_offset(rig: &mut Rig) -> Option<()> {
    if !enable_depth_test(rig) {
        return Some(());
    }
    rig.fill(FULL_AREA, RED);
    rig.enable(Capability::PolygonOffsetFill);
    rig.gl.polygon_offset(0.0, -4.0);
    rig.fill(LEFT_HALF, GREEN);
    rig.expect_area(LEFT_HALF, GREEN, RED)
}

pub fn stencil_test(rig: &mut Rig) -> Option<()> {
    if rig.constants().stencil_bits == 0 {
        return Some(());
    }
    rig.enable(Capability::StencilTest);
    for (func, fail, area, color) in [
        (StencilFunc::Never, StencilOp::Replace, LEFT_HALF, RED),
        (StencilFunc::Equal, StencilOp::Keep, FULL_AREA, GREEN),
    ] {
        rig.gl.stencil_func(func, 1, 1);
        rig.gl.stencil_op(fail, StencilOp::Keep, StencilOp::Keep);
        rig.fill(area, color);
    }
    rig.expect_area(LEFT_HALF, GREEN, BLACK)
}

/// Aims a quarter of a pixel inside the pixel, so that the host's rounding cannot move the image.
#[inline(never)]
fn set_raster_pos(rig: &mut Rig, [x, y]: [f32; 2]) {
    rig.gl.color([1.0; 4]);
    rig.gl.raster_pos([x + 0.25, y + 0.25, 0.0]);
}

pub fn bitmaps(rig: &mut Rig) -> Option<()> {
    let bitmap = Bitmap(pattern(None, [2, 2], &[0b1100_0000, 0b0100_0000]));
    set_raster_pos(rig, [1.0, 2.0]);
    for _ in 0..2 {
        rig.gl.bitmap(bitmap, [0.0; 2], [4.0, 0.0]);
    }
    rig.expect_pixels(|x, y| if matches!((x % 4, y), (1 | 2, 2) | (2, 3)) { WHITE } else { BLACK })
}

pub fn draw_pixels(rig: &mut Rig) -> Option<()> {
    set_raster_pos(rig, [1.0, 2.0]);
    rig.gl.draw_pixels(image(Format::Rgba, [1, 2], &[255, 0, 0, 255, 0, 0, 255, 255]));
    rig.expect_pixels(|x, y| match (x, y) {
        (1, 2) => RED,
        (1, 3) => BLUE,
        _ => BLACK,
    })
}

pub fn copy_pixels(rig: &mut Rig) -> Option<()> {
    let (from, to) = (area(0, 0, 2, 3), area(5, 4, 2, 3));
    rig.fill(from, GREEN);
    set_raster_pos(rig, [5.0, 4.0]);
    rig.gl.copy_pixels(from);
    rig.expect_pixels(|x, y| if contains(from, x, y) || contains(to, x, y) { GREEN } else { BLACK })
}
