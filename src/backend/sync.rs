//! Compares the state with what the host has, and sends each group that differs.
//!
//! @relation(LLR-LAZY-STATE, scope=file)

use super::textures::Failures;
use super::{Backend, Forms};
use crate::host::Feature;
use crate::memory::nth_mut;
use crate::state::{Modes, State, dirty};
use crate::token::{Capability, Unit};
use crate::work;

impl<'m, F: Forms<'m>> Backend<'m, F> {
    #[inline]
    pub(super) fn sync_all(&mut self, state: &State) {
        if self.dirty != 0 {
            self.sync(u8::MAX, state);
        }
    }

    /// Sends the `wanted` groups of state. A texture that fails can cost the host all of its state,
    /// so each failure starts it again; `sync_units` limits their number.
    ///
    /// @relation(DR-HOST-REFUSAL, DR-HOST-RECOVERY, scope=function)
    #[inline(never)]
    pub(super) fn sync(&mut self, wanted: u8, state: &State) {
        let mut failures = Failures::default();
        while let Err(unit) = self.try_sync(wanted, failures, state) {
            *nth_mut(&mut failures, unit.0) += 1;
            self.recover_host(state);
            self.dirty |= dirty::TEXTURES;
        }
        if failures != Failures::default() {
            // The next draw tries again.
            self.dirty |= dirty::TEXTURES;
        }
    }

    /// @relation(DR-LIMIT-WORK, scope=function)
    #[inline(always)]
    fn try_sync(&mut self, wanted: u8, failures: Failures, state: &State) -> Result<(), Unit> {
        let due = self.dirty & wanted;
        self.dirty &= !wanted;
        self.work.spend(work::of_state(due));
        if due & dirty::MODES != 0 {
            self.sync_modes(&state.modes);
        }
        if due & dirty::LIGHTS != 0 && state.lighting != self.queue.sent().lighting {
            self.queue.flush().send_lighting(&state.lighting);
        }
        if due & dirty::MATERIAL != 0 && state.material != self.queue.sent().material {
            self.queue.flush().send_material(&state.material);
        }
        if due & dirty::STIPPLE != 0 && state.polygon_stipple != self.queue.sent().polygon_stipple {
            self.queue.flush().send_polygon_stipple(&state.polygon_stipple);
        }
        if due & dirty::TEXTURES != 0 {
            self.sync_units(failures, state)?;
        }
        Ok(())
    }

    /// @relation(DR-STANDIN-RESCALE, scope=function)
    pub(super) fn sync_modes(&mut self, modes: &Modes) {
        if modes.enables.has(Capability::RescaleNormal)
            && !self.features().has(Feature::RescaleNormal)
        {
            let mut modes = *modes;
            modes.enables.set(Capability::RescaleNormal, false);
            modes.enables.set(Capability::Normalize, true);
            self.send_modes(&modes);
        } else {
            self.send_modes(modes);
        }
    }

    #[inline(never)]
    fn send_modes(&mut self, modes: &Modes) {
        if *modes != self.queue.sent().modes {
            self.queue.flush().send_modes(modes);
        }
    }
}
