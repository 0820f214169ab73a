//! Sends all state to a host whose own is not known: a new one, or one that has run out of memory.

use super::Sent;
use crate::diagnostic::Refusal;
use crate::machine::{Machine, dirty};
use crate::matrix::Matrix;
use crate::token::gl;

impl Machine<'_> {
    /// Gives the host SC's initial state, whatever it was left with.
    ///
    /// @relation(HLR-QUERY-INITIAL, DR-HIDDEN-STATE, scope=function)
    pub fn reset_host(&mut self) {
        self.send_everything();
        let Self { link, state, .. } = self;
        #[cfg(feature = "fast-paths")]
        if link.batch.enabled {
            link.batch.same_as_rgba = crate::fast::SameAsRgba::ask(&mut link.host);
        }
        // The raster position starts at the window's corner, wherever the viewport is.
        let mut modes = state.modes;
        (modes.viewport.x, modes.viewport.y) = (0, 0);
        link.sync_modes(&modes);
        link.send_matrices(&Matrix::IDENTITY, &Matrix::IDENTITY);
        link.send_attributes(&state.current);
        link.host.gl.glRasterPos3f(-1.0, -1.0, -1.0);
        self.sync(u8::MAX);
    }

    /// The host's errors since this was last asked.
    ///
    /// @relation(DR-HOST-ERROR, DR-HOST-RECOVERY, scope=function)
    pub fn take_host_errors(&mut self) -> [Option<Refusal>; 3] {
        self.recover_host();
        self.link.host.take_errors()
    }

    /// OpenGL leaves the state undefined once the host has run out of memory, so it is then told
    /// all of it again.
    ///
    /// @relation(DR-HOST-RECOVERY, scope=function)
    #[inline(never)]
    pub fn recover_host(&mut self) {
        if self.link.host.take_loss_of_state() {
            self.link.release();
            self.link.sent = Sent::UNKNOWN;
            self.textures.all().for_each(|texture| texture.forget_host_state());
            self.send_everything();
        }
    }

    /// What is not sent here is marked as unknown, and goes with the next draw.
    ///
    /// @relation(HLR-QUERY-INITIAL, DR-HIDDEN-STATE, DR-HOST-RECOVERY, scope=function)
    pub(super) fn send_everything(&mut self) {
        let Self { link, state, .. } = self;
        let [near, far] = state.depth_range.map(f64::from);
        link.host.reset_hidden();
        link.reset_units();
        link.host.gl.glMatrixMode(gl::MODELVIEW);
        link.host.gl.glDepthRange(near, far);
        link.host.gl.glClearDepth(state.clear_depth.into());
        link.send_all_modes(&state.modes);
        link.send_polygon_stipple(&state.polygon_stipple);
        state.dirty = dirty::MODES | dirty::LIGHTS | dirty::MATERIAL | dirty::TEXTURES;
    }
}
