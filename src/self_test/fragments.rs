//! Checks of the per-fragment operations, and of pixel rectangles.
//!
//! @relation(DR-BOARD-SELF-TEST, scope=file)

use super::rig::*;
use crate::data::Bitmap;
use crate::token::*;

pub fn clear(rig: &mut Rig) -> Option<()> {
    [RED, GREEN, BLUE, GREY].into_iter().try_for_each(|color| {
        rig.clear(color);
        rig.shows_all(color)
    })
}

pub fn scissor(rig: &mut Rig) -> Option<()> {
    let inside = area(1, 2, 3, 4);
    rig.enable(Capability::ScissorTest);
    rig.gl.scissor(inside);
    rig.clear(WHITE);
    rig.shows_area(inside, WHITE, BLACK)
}

pub fn color_mask(rig: &mut Rig) -> Option<()> {
    rig.gl.color_mask([false, true, false, true]);
    rig.clear(WHITE);
    rig.shows_all(GREEN)
}

pub fn alpha_test(rig: &mut Rig) -> Option<()> {
    rig.enable(Capability::AlphaTest);
    rig.gl.alpha_func(AlphaFunc::LessOrEqual, 0.5);
    rig.tint(LEFT, GREEN, 0.25);
    rig.tint(WHOLE, RED, 0.75);
    rig.shows_area(LEFT, GREEN, BLACK)
}

pub fn blending(rig: &mut Rig) -> Option<()> {
    rig.clear(BLUE);
    rig.blend();
    rig.tint(LEFT, RED, 0.25);
    rig.shows_area(LEFT, [64, 0, 191], BLUE)?;
    // With no alpha in the buffer, saturation admits no colour, so no display can depend on it.
    if rig.facts().color_bits[3] == 0 {
        return Some(());
    }
    rig.clear(BLUE);
    rig.gl.blend_func(Blend::Saturate);
    rig.tint(LEFT, RED, 0.25);
    rig.shows_area(LEFT, [64, 0, 255], BLUE)
}

/// Coverage may be approximate. A round point still leaves the corners of its square dark.
pub fn smooth_points(rig: &mut Rig) -> Option<()> {
    if rig.facts().points.smooth[1] < 6.0 {
        return Some(());
    }
    rig.blend();
    rig.enable(Capability::PointSmooth);
    rig.gl.point_size(6.0);
    rig.draw(Primitive::Points, &[([4.0, 4.0], [1.0; 4])]);
    rig.shows_about(&|x, y| match (x, y) {
        (3 | 4, 3 | 4) => (WHITE, 64),
        (1 | 6, 1 | 6) => (BLACK, 128),
        _ => ANY,
    })
}

/// A line between two rows covers part of each.
pub fn smooth_lines(rig: &mut Rig) -> Option<()> {
    rig.blend();
    rig.enable(Capability::LineSmooth);
    rig.draw(Primitive::Lines, &[([0.0, 4.0], [1.0; 4]), ([8.0, 4.0], [1.0; 4])]);
    rig.shows_about(&|x, y| match (x, y) {
        (2..=5, 3 | 4) => (GREY, 100),
        (_, 2..=5) => ANY,
        _ => (BLACK, 0),
    })
}

/// Enables the depth test, if there is a depth buffer.
fn test_depth(rig: &mut Rig) -> bool {
    rig.enable(Capability::DepthTest);
    rig.gl.depth_func(DepthFunc::Less);
    rig.facts().depth_bits != 0
}

pub fn depth_test(rig: &mut Rig) -> Option<()> {
    if !test_depth(rig) {
        return Some(());
    }
    rig.fill(LEFT, GREEN);
    rig.z = -0.5;
    rig.gl.depth_mask(false);
    rig.fill(WHOLE, RED);
    rig.shows_area(LEFT, GREEN, RED)?;
    // Farther still, but the red left no depth.
    rig.z = -0.75;
    rig.fill(WHOLE, BLUE);
    rig.shows_area(LEFT, GREEN, BLUE)?;
    rig.gl.depth_range(0.0, 0.25);
    rig.fill(WHOLE, WHITE);
    rig.shows_all(WHITE)
}

pub fn polygon_offset(rig: &mut Rig) -> Option<()> {
    if !test_depth(rig) {
        return Some(());
    }
    rig.fill(WHOLE, RED);
    rig.enable(Capability::PolygonOffsetFill);
    rig.gl.polygon_offset(0.0, -4.0);
    rig.fill(LEFT, GREEN);
    rig.shows_area(LEFT, GREEN, RED)
}

pub fn stencil_test(rig: &mut Rig) -> Option<()> {
    if rig.facts().stencil_bits == 0 {
        return Some(());
    }
    rig.enable(Capability::StencilTest);
    for (func, fail, area, color) in [
        (StencilFunc::Never, StencilOp::Replace, LEFT, RED),
        (StencilFunc::Equal, StencilOp::Keep, WHOLE, GREEN),
    ] {
        rig.gl.stencil_func(func, 1, 1);
        rig.gl.stencil_op(fail, StencilOp::Keep, StencilOp::Keep);
        rig.fill(area, color);
    }
    rig.shows_area(LEFT, GREEN, BLACK)
}

/// A quarter of a pixel in, so that no rounding decides which pixel is first.
#[inline(never)]
fn move_to(rig: &mut Rig, [x, y]: [f32; 2]) {
    rig.gl.color([1.0; 4]);
    rig.gl.raster_pos([x + 0.25, y + 0.25, 0.0]);
}

pub fn bitmaps(rig: &mut Rig) -> Option<()> {
    let bitmap = Bitmap(pattern(None, [2, 2], &[0b1100_0000, 0b0100_0000]));
    move_to(rig, [1.0, 2.0]);
    for _ in 0..2 {
        rig.gl.bitmap(bitmap, [0.0; 2], [4.0, 0.0]);
    }
    rig.shows(|x, y| if matches!((x % 4, y), (1 | 2, 2) | (2, 3)) { WHITE } else { BLACK })
}

pub fn draw_pixels(rig: &mut Rig) -> Option<()> {
    move_to(rig, [1.0, 2.0]);
    rig.gl.draw_pixels(image(Format::Rgba, [1, 2], &[255, 0, 0, 255, 0, 0, 255, 255]));
    rig.shows(|x, y| match (x, y) {
        (1, 2) => RED,
        (1, 3) => BLUE,
        _ => BLACK,
    })
}

pub fn copy_pixels(rig: &mut Rig) -> Option<()> {
    let (from, to) = (area(0, 0, 2, 3), area(5, 4, 2, 3));
    rig.fill(from, GREEN);
    move_to(rig, [5.0, 4.0]);
    rig.gl.copy_pixels(from);
    rig.shows(|x, y| if holds(from, x, y) || holds(to, x, y) { GREEN } else { BLACK })
}
