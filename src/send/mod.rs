//! Brings the host up to date. State is sent when a draw needs it and it differs from what the
//! host has; draws that wait to be joined are released before anything changes under them.
//!
//! @relation(LLR-LAZY-STATE, scope=file)

mod draws;
mod immediate;
mod matrices;
mod modes;
mod pixels;
mod reset;
mod stippled;
mod texels;
mod units;

pub(crate) use immediate::Immediate;
pub(crate) use pixels::Raster;
#[cfg(feature = "fast-paths")]
pub(crate) use texels::expand_row;

use crate::data::Attributes;
#[cfg(feature = "fast-paths")]
use crate::fast::{Batch, Buffer};
use crate::host::Host;
use crate::limits::MAX_UNITS;
use crate::machine::{Lighting, Machine, Material, Modes, dirty, work};
use crate::matrix::Matrix;
use crate::memory::{Arena, nth_mut, part_mut};
use crate::token::{AlphaFunc, Capability, MatrixMode, Unit};

/// No window has a pixel this far from its corner, and no driver's integers overflow this near it.
const FAR: i32 = 1 << 20;

/// Whether an offset in pixels is a number small enough to hand to a driver.
///
/// @relation(DR-FAR-COORDINATES, scope=function)
pub(crate) fn is_near(offset: [f64; 2]) -> bool {
    offset.iter().all(|value| value.abs() <= f64::from(FAR))
}

/// Stands for a value of the host's that is not known: it equals nothing, so the next is sent.
const UNKNOWN: f32 = f32::NAN;
const UNKNOWN_MATRIX: Matrix = Matrix([[UNKNOWN; 4]; 4]);

/// Holds a 256 by 256 RGBA image with its border, and two of the longest rows. Larger images pass
/// through in strips, which stay in the processor's cache.
const SCRATCH_BYTES: usize = 258 * 258 * 4;
/// The scratch buffer starts on one, so that no vector store is split over two.
const CACHE_LINE: usize = 64;
const SCRATCH_ROOM: usize = SCRATCH_BYTES + CACHE_LINE;

/// What the host was last told.
pub(crate) struct Sent {
    current: Attributes,
    modelview: Matrix,
    projection: Matrix,
    matrix_mode: MatrixMode,
    pub modes: Modes,
    /// Whether llvmpipe's last draw may have been one with points or lines smoothed.
    may_have_smoothed: bool,
    material: Material,
    lighting: Lighting,
    polygon_stipple: [[u8; 4]; 32],
    active_unit: Unit,
    pub units: [units::SentUnit; MAX_UNITS],
}

impl Material {
    const UNKNOWN: Self = Self {
        ambient: [UNKNOWN; 4],
        diffuse: [UNKNOWN; 4],
        specular: [UNKNOWN; 4],
        emission: [UNKNOWN; 4],
        shininess: UNKNOWN,
    };
}

impl Sent {
    /// What cannot be marked as unknown is sent by [`Machine::send_everything`] at once.
    pub const UNKNOWN: Self = {
        let unknown = [UNKNOWN; 4];
        Self {
            current: Attributes {
                color: unknown,
                normal: unknown,
                tex_coords: [[UNKNOWN; 2]; MAX_UNITS],
            },
            modelview: UNKNOWN_MATRIX,
            projection: UNKNOWN_MATRIX,
            matrix_mode: MatrixMode::Modelview,
            modes: Modes::INITIAL,
            may_have_smoothed: false,
            material: Material::UNKNOWN,
            lighting: Lighting { ambient: unknown, lights: [[unknown; 4]; _] },
            polygon_stipple: [[0; 4]; 32],
            active_unit: Unit(0),
            units: [units::SentUnit::INITIAL; MAX_UNITS],
        }
    };
}

/// The buffers of a [`Link`].
pub(crate) struct Room<'m> {
    #[cfg(feature = "fast-paths")]
    pub buffer: &'m mut Buffer,
    pub scratch: &'m mut [u8],
}

/// The host is not told anything until [`Machine::reset_host`].
pub(crate) struct Link<'m> {
    #[cfg(feature = "fast-paths")]
    pub batch: Batch<'m>,
    pub sent: Sent,
    pub host: Host,
    pub immediate: Immediate,
    pub raster: Raster,
    pub scratch: &'m mut [u8],
    pub units: usize,
}

impl<'m> Link<'m> {
    #[cfg(feature = "fast-paths")]
    pub const NEED: u64 = SCRATCH_ROOM as u64 + Batch::NEED;
    #[cfg(not(feature = "fast-paths"))]
    pub const NEED: u64 = SCRATCH_ROOM as u64;

    /// `None` if the arena is smaller than [`Self::NEED`].
    ///
    /// @relation(DR-MEMORY, scope=function)
    pub fn room(arena: &mut Arena<'m>) -> Option<Room<'m>> {
        let room = arena.filled(SCRATCH_ROOM, 0);
        let start = room.as_ptr().addr().wrapping_neg() % CACHE_LINE;
        let scratch = part_mut(room, start..start + SCRATCH_BYTES);
        #[cfg(feature = "fast-paths")]
        return arena.zeroed().map(|buffer| Room { buffer, scratch });
        #[cfg(not(feature = "fast-paths"))]
        Some(Room { scratch })
    }

    /// Has the host draw all that it has been given, or is still to be given, in the present state.
    ///
    /// @relation(DR-FAST-RELEASE, DR-DRIVER-FAULTS, scope=function)
    #[inline]
    pub fn release(&mut self) {
        self.release_draws();
        self.end_bitmaps();
    }

    /// Without the fast paths no draw ever waits.
    ///
    /// @relation(DR-FAST-OPTIONAL, scope=function)
    #[cfg(not(feature = "fast-paths"))]
    #[inline]
    pub fn release_draws(&mut self) {}
}

impl Machine<'_> {
    #[inline]
    pub fn prepare_draw(&mut self) {
        if self.state.dirty != 0 {
            self.sync(u8::MAX);
        }
    }

    /// Pixel rectangles are textured too, but Mesa does not take the raster position's coordinates.
    /// It takes the current ones, and those only if the last draw had none for each vertex.
    pub fn prepare_pixels(&mut self) {
        self.link.release_draws();
        self.prepare_draw();
        let Self { link, state, .. } = self;
        if link.is_textured() {
            let tex_coords = state.raster_tex_coords;
            link.send_attributes(&Attributes { tex_coords, ..state.current });
            link.host.draw_nothing();
        }
    }

    /// Mesa copies with neither texturing nor the colour mask, unless a fragment operation is on.
    /// An alpha test that always passes is one.
    ///
    /// @relation(DR-DRIVER-FAULTS, scope=function)
    pub fn prepare_copy(&mut self) {
        self.prepare_pixels();
        let Self { link, state, .. } = self;
        let matters = link.is_textured() || state.modes.color_mask != [true; 4];
        if matters && !state.modes.enables.has(Capability::AlphaTest) {
            let mut modes = *state.modes_mut();
            modes.enables.set(Capability::AlphaTest, true);
            modes.alpha_test.0 = AlphaFunc::Always;
            link.sync_modes(&modes);
        }
    }

    pub fn prepare_clear(&mut self) {
        self.link.release();
        self.sync(dirty::MODES);
    }

    pub fn prepare_raster_pos(&mut self) {
        self.sync(dirty::MODES | dirty::LIGHTS | dirty::MATERIAL);
        self.link.send_matrices(&self.state.projection.top, &self.state.modelview.top);
        self.link.send_attributes(&self.state.current);
    }

    /// Sends the `wanted` groups of state. A texture that fails can cost the host all of its state,
    /// so each failure starts it again; `sync_units` limits their number.
    ///
    /// @relation(DR-HOST-REFUSAL, DR-HOST-RECOVERY, scope=function)
    #[inline(never)]
    fn sync(&mut self, wanted: u8) {
        let mut failures = units::Failures::default();
        while let Err(unit) = self.send_changes(wanted, failures) {
            *nth_mut(&mut failures, unit.0) += 1;
            self.recover_host();
            self.state.dirty |= dirty::TEXTURES;
        }
        if failures != units::Failures::default() {
            // The next draw tries again.
            self.state.dirty |= dirty::TEXTURES;
        }
    }

    #[inline(always)]
    fn send_changes(&mut self, wanted: u8, failures: units::Failures) -> Result<(), Unit> {
        let Self { link, state, textures, .. } = self;
        let due = state.dirty & wanted;
        state.dirty &= !wanted;
        state.work.spend(work::of_state(due));
        if due & dirty::MODES != 0 {
            link.sync_modes(&state.modes);
        }
        if due & dirty::LIGHTS != 0 {
            link.sync_lights(&state.lighting);
        }
        if due & dirty::MATERIAL != 0 && state.material != link.sent.material {
            link.release();
            link.send_material(&state.material);
        }
        if due & dirty::STIPPLE != 0 && state.polygon_stipple != link.sent.polygon_stipple {
            link.send_polygon_stipple(&state.polygon_stipple);
        }
        if due & dirty::TEXTURES != 0 {
            link.sync_units(state, textures, failures)?;
        }
        Ok(())
    }
}

/// Records `wanted` as sent, and says whether that is a change.
#[inline]
fn update<T: Copy + PartialEq>(sent: &mut T, wanted: &T) -> bool {
    let differs = sent != wanted;
    if differs {
        *sent = *wanted;
    }
    differs
}
