//! Clears, the raster position, bitmaps and pixel rectangles: sends the state that each needs, and
//! then the command.
//!
//! @relation(LLR-LAZY-STATE, DR-FAST-RELEASE, scope=file)

use super::{Backend, Device, Draws, Forms};
use crate::data::{Pixels, Shape};
use crate::state::{State, dirty};
use crate::token::{AlphaFunc, Buffers, Capability, gl};

impl<'m, F: Forms<'m>> Backend<'m, F> {
    /// @relation(HLR-CLEAR, scope=function)
    pub fn clear(&mut self, buffers: Buffers, state: &State) {
        self.queue.flush();
        self.sync(dirty::MODES, state);
        let gl = &self.queue.flush().host.gl;
        let [red, green, blue, alpha] = state.clear_color;
        gl.glClearColor(red, green, blue, alpha);
        gl.glClearStencil(state.clear_stencil);
        gl.glClear(buffers.0);
    }

    /// @relation(HLR-RASTER-POSITION, scope=function)
    pub fn raster_pos(&mut self, position: [f32; 3], state: &State) {
        self.sync(dirty::MODES | dirty::LIGHTS | dirty::MATERIAL, state);
        self.queue.raster_pos(position, state);
    }

    /// `name` is the raster colour or the active unit's raster texture coordinates.
    ///
    /// @relation(HLR-RASTER-POSITION, scope=function)
    pub fn raster_value(&mut self, name: u32, state: &State) -> [f32; 4] {
        self.queue.raster_value(name, state)
    }

    /// @relation(HLR-BITMAP, scope=function)
    pub fn move_raster_position(&mut self, state: &State) {
        self.queue.move_raster_position(state);
    }

    /// Gives the device, with all the state that a bitmap or a pixel rectangle needs.
    fn prepare_pixels(&mut self, state: &State) -> &mut Device<'m> {
        self.sync_all(state);
        self.ready_for_pixels(state)
    }

    /// The same, once the state has been sent.
    fn ready_for_pixels(&mut self, state: &State) -> &mut Device<'m> {
        let device = self.queue.flush_draws();
        device.send_raster_tex_coords(state);
        device
    }

    /// `corner` is its lower left, from where the raster position was set. The state's raster
    /// position has been moved on already.
    ///
    /// @relation(HLR-BITMAP, scope=function)
    pub fn bitmap(&mut self, bits: Pixels, corner: [f64; 2], state: &State) {
        self.sync_all(state);
        let (draws, device) = self.queue.for_drawing();
        if !draws.hold_bitmap(device, bits, [corner, state.raster_offset]) {
            if self.queue.has_lost_state() {
                self.recover_host(state);
                self.sync_all(state);
            }
            self.ready_for_pixels(state).bitmap(bits, corner, state.raster_offset);
        }
    }

    /// @relation(HLR-DRAW-PIXELS, scope=function)
    pub fn draw_pixels(&mut self, pixels: Pixels, state: &State) {
        self.prepare_pixels(state).draw_pixels(pixels);
    }

    /// Mesa copies with neither texturing nor the colour mask, unless a fragment operation is on.
    /// An alpha test that always passes is one.
    ///
    /// @relation(HLR-COPY-PIXELS, DR-DRIVER-FAULTS, scope=function)
    #[inline(never)]
    pub fn copy_pixels(&mut self, [x, y]: [i32; 2], shape: Shape, state: &State) {
        let is_textured = self.prepare_pixels(state).sent.is_textured();
        let matters = is_textured || state.modes.color_mask != [true; 4];
        if matters && !state.modes.enables.has(Capability::AlphaTest) {
            let mut modes = state.modes;
            modes.enables.set(Capability::AlphaTest, true);
            modes.alpha_test.0 = AlphaFunc::Always;
            self.sync_modes(&modes);
            self.invalidate(dirty::MODES);
        }
        let (width, height) = (shape.width() as i32, shape.height() as i32);
        self.queue.flush_draws().host.gl.glCopyPixels(x, y, width, height, gl::COLOR);
    }

    /// With no `corner` nothing is read, but waiting draws are still sent.
    ///
    /// @relation(HLR-READ-PIXELS, scope=function)
    pub fn read_pixels(&mut self, corner: Option<[i32; 2]>, shape: Shape, out: &mut [u8]) {
        let device = self.queue.flush();
        if let Some(corner) = corner {
            device.host.read_pixels(corner, shape, out);
        }
    }
}
