//! The host, with a record of the state that it has. Each method here calls the host at once, and
//! leaves out what the host has already. None knows of the draws that wait.
//!
//! @relation(LLR-LAZY-STATE, scope=file)

mod draws;
mod immediate;
mod matrices;
mod modes;
mod pixels;
mod sent;
mod stippled;
mod texels;
mod units;

pub(crate) use matrices::Volume;
pub(crate) use pixels::HELD_BITMAP;
pub(super) use sent::{Sent, SentUnit};
pub(super) use texels::Upload;

use crate::host::Host;
use crate::limits::{Limit, Limits};
use crate::memory::{Arena, part_mut};
use crate::state::State;
use crate::token::gl;

/// No window has a pixel this far from its corner, and no driver's integers overflow this near it.
const FAR: i32 = 1 << 20;

/// Whether an offset in pixels is a number small enough to hand to a driver.
///
/// @relation(DR-FAR-COORDINATES, scope=function)
pub(crate) fn is_near(offset: [f64; 2]) -> bool {
    offset.iter().all(|value| value.abs() <= f64::from(FAR))
}

/// Holds a 256 by 256 RGBA image with its border, and two of the longest rows. Larger images pass
/// through in strips, which stay in the processor's cache.
const SCRATCH_BYTES: usize = 258 * 258 * 4;
/// The scratch buffer starts on one, so that no vector store is split over two.
const CACHE_LINE: usize = 64;
const UNALIGNED_SCRATCH_BYTES: usize = SCRATCH_BYTES + CACHE_LINE;

pub(crate) struct Device<'m> {
    pub host: Host,
    pub sent: &'m mut Sent,
    /// For data on its way to the host. It holds nothing between primitives.
    pub(super) scratch: &'m mut [u8],
    immediate: immediate::Immediate,
    raster: pixels::Raster,
    /// The texture units that the context has.
    units: usize,
}

impl<'m> Device<'m> {
    pub(super) const NEED: u64 =
        UNALIGNED_SCRATCH_BYTES as u64 + Arena::need::<Sent>(1) + Arena::need::<Self>(1);

    /// It and its record are made in the arena, being too large for a board's call stack. `None` if the arena is
    /// smaller than [`Self::NEED`].
    ///
    /// @relation(DR-MEMORY, DR-BOARD-STACK, scope=function)
    #[inline(never)]
    pub(super) fn new(arena: &mut Arena<'m>, host: &Host, limits: &Limits) -> Option<&'m mut Self> {
        let bytes = arena.filled(UNALIGNED_SCRATCH_BYTES, 0);
        let start = bytes.as_ptr().addr().wrapping_neg() % CACHE_LINE;
        let scratch = part_mut(bytes, start..start + SCRATCH_BYTES);
        let (immediate, raster) = (immediate::Immediate::INITIAL, pixels::Raster::INITIAL);
        let sent = arena.place(|| Sent::UNKNOWN);
        let units = limits.count(Limit::TextureUnits);
        let host = || host.with_list_memory(limits.get(Limit::HostListMemory));
        sent.and_then(|sent| {
            arena.place(|| Self { host: host(), sent, scratch, immediate, raster, units })
        })
    }

    /// @relation(DR-HOST-RECOVERY, scope=function)
    pub(super) fn forget_state(&mut self) {
        *self.sent = Sent::UNKNOWN;
    }

    /// Sends all that [`Sent::UNKNOWN`] has no way to mark as unknown.
    ///
    /// @relation(HLR-QUERY-INITIAL, DR-HIDDEN-STATE, DR-HOST-RECOVERY, scope=function)
    pub(super) fn reset(&mut self, state: &State) {
        self.host.reset_hidden();
        self.reset_units();
        self.host.gl.glMatrixMode(gl::MODELVIEW);
        self.send_depth_range(state);
        self.send_clear_depth(state);
        self.send_all_modes(&state.modes);
        self.send_polygon_stipple(&state.polygon_stipple);
    }

    /// @relation(HLR-DEPTH-RANGE, HLR-SINGLE-PRECISION, scope=function)
    pub(super) fn send_depth_range(&self, state: &State) {
        let [near, far] = state.depth_range.map(f64::from);
        self.host.gl.glDepthRange(near, far);
    }

    /// @relation(HLR-CLEAR, HLR-SINGLE-PRECISION, scope=function)
    pub(super) fn send_clear_depth(&self, state: &State) {
        self.host.gl.glClearDepth(state.clear_depth.into());
    }
}
