//! The power-up self-test: a small pattern through each feature, read back and compared with what
//! the specification gives.
//!
//! @relation(DR-BOARD-SELF-TEST, scope=file)

mod fragments;
mod geometry;
mod rig;
mod textures;

use core::ffi::CStr;

use self::rig::{PADDINGS, Rig, SIDE};
use crate::context::Context;
use crate::limits::Limit;

/// Why [`Context::self_test`] did not pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SelfTestError {
    /// This feature drew the wrong pixels or raised an error.
    #[error("the self-test failed: {}", .0.to_str().unwrap_or_default())]
    Failed(&'static CStr),
    /// The test could not run, because the context lacks this.
    #[error("the self-test needs {}", .0.to_str().unwrap_or_default())]
    Needs(&'static CStr),
}

/// `None` if a pixel is wrong. A check passes where the context does not offer its feature.
type Check = fn(&mut Rig) -> Option<()>;

/// A check relies only on features before it, so the first to fail names the fault.
const CHECKS: &[(&CStr, Check)] = &[
    (c"clear and read", fragments::clear),
    (c"scissor test", fragments::scissor),
    (c"colour mask", fragments::color_mask),
    (c"triangles", geometry::triangles),
    (c"viewport", geometry::viewport),
    (c"matrices", geometry::matrices),
    (c"shading", geometry::shading),
    (c"vertex arrays", geometry::arrays),
    (c"points", geometry::points),
    (c"lines", geometry::lines),
    (c"line stipple", geometry::line_stipple),
    (c"polygon stipple", geometry::polygon_stipple),
    (c"culling", geometry::culling),
    (c"lighting", geometry::lighting),
    (c"normal rescaling", geometry::rescaling),
    (c"alpha test", fragments::alpha_test),
    (c"blending", fragments::blending),
    (c"smooth points", fragments::smooth_points),
    (c"smooth lines", fragments::smooth_lines),
    (c"depth test", fragments::depth_test),
    (c"polygon offset", fragments::polygon_offset),
    (c"stencil test", fragments::stencil_test),
    (c"bitmaps", fragments::bitmaps),
    (c"drawing pixels", fragments::draw_pixels),
    (c"copying pixels", fragments::copy_pixels),
    (c"textures", textures::formats),
    (c"texture sub-images", textures::sub_images),
    (c"linear filtering", textures::linear_filter),
    (c"clamp to edge", textures::clamp_to_edge),
    (c"mipmaps", textures::mipmaps),
    (c"texture functions", textures::functions),
    (c"texture environment ADD", textures::add),
    (c"multitexture", textures::multitexture),
    (c"palettes", textures::palettes),
    (c"shared palette", textures::shared_palette),
    (c"display lists", geometry::lists),
];

/// The free space that the checks need in each of the context's pools, and the text for its lack.
const POOL_NEEDS: [(Limit, u32, &CStr); 4] = [
    (Limit::Textures, rig::TEXTURES as u32, c"room for 6 textures"),
    (Limit::Lists, 1, c"room for 1 display list"),
    (Limit::ListMemory, 1024, c"1024 bytes of list memory"),
    (Limit::IndexMemory, 4, c"4 bytes of index memory"),
];

impl Context<'_> {
    /// Draws a known pattern through each feature in the lower left 8 by 8 pixels, and reads it
    /// back.
    ///
    /// It clears the surface, changes any state, and keeps six textures and a list. So run it
    /// on a context made for the purpose, and [`destroy`](Self::destroy) that. In C:
    /// `glscSelfTest`.
    ///
    /// # Errors
    /// The first feature that fails, or what the context lacks to run the test.
    pub fn self_test(&mut self) -> Result<(), SelfTestError> {
        if let Some(need) = self.unmet_self_test_need() {
            return Err(SelfTestError::Needs(need));
        }
        let _earlier_error = self.get_error();
        let (viewport, scissor) =
            (self.machine.state.modes.viewport, self.machine.state.modes.scissor);
        let mut rig = Rig::new(self);
        let failed = CHECKS
            .iter()
            .find(|(_, check)| PADDINGS.into_iter().any(|padding| rig.fails(*check, padding)));
        rig.clean_up(viewport, scissor);
        failed.map_or(Ok(()), |(name, _)| Err(SelfTestError::Failed(name)))
    }

    /// @relation(DR-BOARD-SELF-TEST-NEEDS, scope=function)
    fn unmet_self_test_need(&self) -> Option<&'static CStr> {
        let state = &self.machine.state;
        let [red, green, blue, _] = self.machine.backend.constants().color_bits;
        // The surface's size cannot be queried, but a new context's viewport covers it.
        let side = state.modes.viewport.width.min(state.modes.viewport.height);
        let pool_needs = POOL_NEEDS.map(|(limit, minimum, need)| {
            let usage = self.usage(limit);
            (usage.limit.saturating_sub(usage.used) >= minimum, need)
        });
        [
            (
                !state.inside_begin_end && !self.lists.is_compiling(),
                c"no open glBegin or glNewList",
            ),
            (side >= SIDE, c"a surface of 8 by 8 pixels"),
            (red.min(green).min(blue) >= 4, c"4 bits each of red, green and blue"),
        ]
        .into_iter()
        .chain(pool_needs)
        .find_map(|(is_met, need)| (!is_met).then_some(need))
    }
}
