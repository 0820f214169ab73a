//! The host's implementation-dependent constants, read once so that no query waits for the driver.
//!
//! @relation(HLR-QUERY-STATE, scope=file)

use super::{Feature, FeatureSet, Functions, mentions};
use crate::data::{MAX_ELEMENTS, Rect};
use crate::token::gl;

#[derive(Clone, Copy)]
pub(crate) struct Sizes {
    pub aliased: [f32; 2],
    pub smooth: [f32; 2],
    pub granularity: f32,
}

#[derive(Clone, Copy)]
pub(crate) struct Constants {
    pub texture_units: u32,
    pub texture_side: u32,
    pub viewport_sides: [u32; 2],
    pub subpixel_bits: u32,
    /// Red, green, blue, alpha.
    pub color_bits: [u32; 4],
    pub depth_bits: u32,
    /// How many of the host's units of polygon offset make a difference in depth.
    pub offset_unit: f32,
    pub stencil_bits: u32,
    pub points: Sizes,
    pub lines: Sizes,
    /// MAX_ELEMENTS_VERTICES and MAX_ELEMENTS_INDICES.
    pub elements: [u32; 2],
    /// The viewport and the scissor box at creation, which start as the window's size.
    pub first_boxes: [Rect; 2],
}

impl Functions {
    pub fn integers(&self, name: u32) -> [i32; 4] {
        let mut out = [0; 16];
        self.glGetIntegerv(name, &mut out);
        let [a, b, c, d, ..] = out;
        [a, b, c, d]
    }

    pub fn floats(&self, name: u32) -> [f32; 4] {
        let mut out = [0.0; 16];
        self.glGetFloatv(name, &mut out);
        let [a, b, c, d, ..] = out;
        [a, b, c, d]
    }
}

/// Mesa's software rasterizers take one step of the depth buffer as the unit, and add it to a float,
/// which has only 24 bits.
///
/// @relation(DR-OFFSET-UNIT, scope=function)
fn offset_unit(renderer: &[u8], depth_bits: u32) -> f32 {
    let adds_floats = mentions(renderer, b"llvmpipe") | mentions(renderer, b"softpipe");
    if depth_bits == 32 && adds_floats { 256.0 } else { 1.0 }
}

impl Constants {
    /// @relation(DR-STANDIN-RANGES, scope=function)
    pub(super) fn read(host: &Functions, features: &FeatureSet, renderer: &[u8]) -> Self {
        let counts = |name| host.integers(name).map(|value| value.max(0) as u32);
        let count = |name| counts(name)[0];
        let sizes = |aliased, smooth, granularity| {
            let [least, most, ..] = host.floats(smooth);
            // OpenGL 1.1 promises aliased sizes up to the largest smooth one, rounded.
            let [from, to, ..] = match features.has(Feature::SizeRanges) {
                true => host.floats(aliased),
                false => [1.0, libm::roundf(most).max(1.0), 0.0, 0.0],
            };
            let granularity = host.floats(granularity)[0];
            Sizes { aliased: [from, to], smooth: [least, most], granularity }
        };
        let [width, height, ..] = counts(gl::MAX_VIEWPORT_DIMS);
        let depth_bits = count(gl::DEPTH_BITS);
        Self {
            texture_units: count(gl::MAX_TEXTURE_UNITS).max(1),
            // Every OpenGL has 64.
            texture_side: 1 << (count(gl::MAX_TEXTURE_SIZE) | 64).ilog2(),
            viewport_sides: [width, height],
            subpixel_bits: count(gl::SUBPIXEL_BITS),
            color_bits: [gl::RED_BITS, gl::GREEN_BITS, gl::BLUE_BITS, gl::ALPHA_BITS].map(count),
            depth_bits,
            offset_unit: offset_unit(renderer, depth_bits),
            stencil_bits: count(gl::STENCIL_BITS),
            points: sizes(
                gl::ALIASED_POINT_SIZE_RANGE,
                gl::SMOOTH_POINT_SIZE_RANGE,
                gl::SMOOTH_POINT_SIZE_GRANULARITY,
            ),
            lines: sizes(
                gl::ALIASED_LINE_WIDTH_RANGE,
                gl::SMOOTH_LINE_WIDTH_RANGE,
                gl::SMOOTH_LINE_WIDTH_GRANULARITY,
            ),
            elements: match features.has(Feature::MaxElements) {
                true => [gl::MAX_ELEMENTS_VERTICES, gl::MAX_ELEMENTS_INDICES].map(count),
                false => [MAX_ELEMENTS; 2],
            },
            first_boxes: [gl::VIEWPORT, gl::SCISSOR_BOX].map(|name| {
                let [x, y, width, height] = host.integers(name);
                Rect { x, y, width: width.max(0) as u32, height: height.max(0) as u32 }
            }),
        }
    }
}
