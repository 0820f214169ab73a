//! The back end: the only caller of the host, and the only part that decides when waiting draws are
//! sent. It reads the state, and sends what differs from the host's when a draw needs it.
//!
//! @relation(LLR-LAZY-STATE, scope=file)

mod device;
mod draws;
mod host_texture;
mod pixels;
pub(crate) mod plain;
mod queue;
mod recovery;
mod sync;
mod textures;
mod traits;

use core::ffi::CStr;

#[allow(unused_imports, reason = "only the fast paths merge bitmaps")]
pub(crate) use device::HELD_BITMAP;
pub(crate) use device::{Device, Volume, is_near};
pub(crate) use traits::{
    Draws, Forms, ListCache, ListsDrawn, MeshCall, MeshDrawn, PaletteCache, VerticesRun,
};

use crate::host::{Constants, FeatureSet, Host};
use crate::limits::{Limit, Limits};
use crate::memory::Arena;
use crate::state::{PerTexture, State};
use crate::work::Meter;
use host_texture::HostTexture;
use queue::Queue;

type HostTextures<'m, F> = PerTexture<'m, HostTexture<'m, <F as Forms<'m>>::Palettes>>;

pub(crate) struct Backend<'m, F: Forms<'m>> {
    queue: Queue<'m, F>,
    /// The groups of state that the host may not have yet, as bits of [`dirty`](crate::state::dirty).
    dirty: u8,
    textures: HostTextures<'m, F>,
    palettes: F::Palettes,
    lists: F::Lists,
    /// The texture units that the context has.
    units: usize,
    /// What the running glCallLists may still cause.
    pub work: Meter,
}

impl<'m, F: Forms<'m>> Backend<'m, F> {
    /// @relation(DR-MEMORY, scope=function)
    pub fn need(limits: &Limits) -> u64 {
        Device::NEED
            + F::Draws::need(limits)
            + HostTextures::<F>::need(limits)
            + F::Palettes::need(limits)
            + F::Lists::need(limits)
    }

    /// The host is told nothing until [`Self::reset_host`]. `None` if the arena is smaller than
    /// [`Self::need`].
    ///
    /// @relation(DR-MEMORY, scope=function)
    #[inline(always)]
    pub fn new(arena: &mut Arena<'m>, limits: &Limits, host: &Host) -> Option<Self> {
        let units = limits.count(Limit::TextureUnits);
        let queue = Device::new(arena, host, limits).zip(F::Draws::new(arena, limits));
        let parts = queue.zip(PerTexture::new(arena, limits, HostTexture::new));
        parts.map(|((device, draws), textures)| Self {
            queue: Queue::new(draws, device),
            dirty: 0,
            textures,
            palettes: F::Palettes::new(arena, limits),
            lists: F::Lists::new(arena, limits),
            units,
            work: Meter::new(0),
        })
    }

    pub fn constants(&self) -> &Constants {
        self.queue.constants()
    }

    pub fn features(&self) -> &FeatureSet {
        self.queue.features()
    }

    pub fn renderer(&self) -> &CStr {
        self.queue.renderer()
    }

    /// Notes that a command has changed these groups of state.
    #[inline]
    pub fn invalidate(&mut self, groups: u8) {
        self.dirty |= groups;
    }

    #[inline]
    pub fn invalidate_matrices(&mut self) {
        self.queue.for_drawing().0.invalidate_matrices();
    }

    /// Sends all that waits, with no glFlush.
    ///
    /// @relation(DR-FAST-RELEASE, scope=function)
    pub fn flush(&mut self) {
        self.queue.flush();
    }

    /// @relation(HLR-FLUSH, DR-FAST-RELEASE, scope=function)
    pub fn gl_flush(&mut self) {
        self.queue.flush().host.gl.glFlush();
    }

    /// @relation(HLR-FLUSH, DR-FAST-RELEASE, scope=function)
    pub fn gl_finish(&mut self) {
        self.queue.flush().host.gl.glFinish();
    }

    /// @relation(HLR-DEPTH-RANGE, scope=function)
    pub fn depth_range(&mut self, state: &State) {
        self.queue.flush().send_depth_range(state);
    }

    /// @relation(HLR-CLEAR, scope=function)
    pub fn clear_depth(&mut self, state: &State) {
        self.queue.clear_depth(state);
    }

    /// Passes on a glOrthof or a glFrustumf, before the state's matrix is multiplied.
    ///
    /// @relation(HLR-SINGLE-PRECISION, scope=function)
    pub fn projection_command(&mut self, volume: Volume, planes: [f32; 6], state: &State) {
        self.queue.projection_command(volume, planes, state);
    }
}
