//! The device behind the draws that wait. Its fields are private to this file, so the rest of the
//! back end can change the host's state only by flushing first.
//!
//! @relation(DR-FAST-RELEASE, scope=file)

use core::ffi::CStr;

use super::device::{Device, Sent, Volume};
use super::{Draws, Forms};
use crate::diagnostic::Refusal;
use crate::host::{Constants, FeatureSet};
use crate::limits::Usage;
use crate::state::State;

pub(super) struct Queue<'m, F: Forms<'m>> {
    draws: F::Draws,
    device: &'m mut Device<'m>,
}

impl<'m, F: Forms<'m>> Queue<'m, F> {
    #[inline(always)]
    pub fn new(draws: F::Draws, device: &'m mut Device<'m>) -> Self {
        Self { draws, device }
    }

    /// Has the host draw all that waits, in the state that it has now.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    #[inline]
    pub fn flush(&mut self) -> &mut Device<'m> {
        self.flush_draws().flush_bitmaps();
        self.device
    }

    /// For a command that draws pixels in the same state: the host may go on holding its bitmaps.
    #[inline]
    pub fn flush_draws(&mut self) -> &mut Device<'m> {
        self.draws.flush(self.device);
        self.device
    }

    /// For adding a draw behind those that wait. Only a method of the [`Draws`] or the list cache may
    /// be given the device.
    #[inline(always)]
    pub fn for_drawing(&mut self) -> (&mut F::Draws, &mut Device<'m>) {
        (&mut self.draws, self.device)
    }

    #[inline]
    pub fn sent(&self) -> &Sent {
        self.device.sent
    }

    #[inline]
    pub fn has_lost_state(&self) -> bool {
        self.device.host.has_lost_state()
    }

    pub fn host_list_memory(&self) -> Usage {
        self.device.host.list_memory
    }

    pub fn constants(&self) -> &Constants {
        &self.device.host.constants
    }

    pub fn features(&self) -> &FeatureSet {
        &self.device.host.features
    }

    pub fn renderer(&self) -> &CStr {
        self.device.host.renderer.as_c_str()
    }
}

/// All that reaches the host ahead of the draws that wait. None of it can change them: they bring
/// their own matrices and current values. Only bitmaps need the raster position.
impl<'m, F: Forms<'m>> Queue<'m, F> {
    pub fn raster_pos(&mut self, position: [f32; 3], state: &State) {
        self.draws.flush_bitmaps(self.device);
        self.device.raster_pos(position, state);
    }

    pub fn move_raster_position(&mut self, state: &State) {
        if !self.draws.hold_raster_move(state.raster_offset) {
            self.draws.flush_bitmaps(self.device);
            self.device.move_raster_position(state.raster_offset);
        }
    }

    pub fn raster_value(&mut self, name: u32, state: &State) -> [f32; 4] {
        self.device.raster_value(name, state.active_unit)
    }

    pub fn projection_command(&mut self, volume: Volume, planes: [f32; 6], state: &State) {
        self.device.projection_command(volume, planes, state);
    }

    pub fn clear_depth(&mut self, state: &State) {
        self.device.send_clear_depth(state);
    }

    pub fn take_loss_of_state(&mut self) -> bool {
        self.device.host.take_loss_of_state()
    }

    pub fn take_errors(&mut self) -> [Option<Refusal>; 3] {
        self.device.host.take_errors()
    }
}
