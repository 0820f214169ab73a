//! Sends all state to a host whose own is not known: a new one, or one that has run out of memory.

use super::{Backend, Forms, PaletteCache};
use crate::diagnostic::{Outcome, Refusal};
use crate::matrix::Matrix;
use crate::state::{State, dirty};

impl<'m, F: Forms<'m>> Backend<'m, F> {
    /// Gives the host SC's initial state, whatever it was left with. Fails if the host runs out of
    /// memory.
    ///
    /// @relation(HLR-QUERY-INITIAL, DR-HIDDEN-STATE, DR-HOST-ERROR, scope=function)
    pub fn reset_host(&mut self, state: &State) -> Outcome {
        self.send_everything(state);
        self.palettes.inspect(&mut self.queue.flush().host);
        // The raster position starts at the window's corner, wherever the viewport is.
        let mut modes = state.modes;
        (modes.viewport.x, modes.viewport.y) = (0, 0);
        self.sync_modes(&modes);
        let device = self.queue.flush();
        device.send_matrices(&Matrix::IDENTITY, &Matrix::IDENTITY);
        device.send_attributes(&state.current);
        device.host.gl.glRasterPos3f(-1.0, -1.0, -1.0);
        self.sync(u8::MAX, state);
        self.queue.flush().host.check_memory()
    }

    /// The host's errors since this was last asked.
    ///
    /// @relation(DR-HOST-ERROR, DR-HOST-RECOVERY, scope=function)
    pub fn take_host_errors(&mut self, state: &State) -> [Option<Refusal>; 3] {
        self.recover_host(state);
        self.queue.take_errors()
    }

    /// OpenGL leaves the state undefined once the host has run out of memory, so it is then told
    /// all of it again.
    ///
    /// @relation(DR-HOST-RECOVERY, scope=function)
    #[inline(never)]
    pub(super) fn recover_host(&mut self, state: &State) {
        if self.queue.take_loss_of_state() {
            self.queue.flush().forget_state();
            self.textures.iter_mut().for_each(|texture| texture.forget_state());
            self.send_everything(state);
        }
    }

    /// What is not sent here is marked as unknown, and goes with the next draw.
    ///
    /// @relation(HLR-QUERY-INITIAL, DR-HIDDEN-STATE, DR-HOST-RECOVERY, scope=function)
    fn send_everything(&mut self, state: &State) {
        self.queue.flush().reset(state);
        self.dirty = dirty::MODES | dirty::LIGHTS | dirty::MATERIAL | dirty::TEXTURES;
    }
}
