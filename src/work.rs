//! The work that one glCallLists has caused. The command limit cannot bound its time, since one
//! command may draw a million vertices.
//!
//! A unit is about what a simple command takes; the weights are from llvmpipe. They depend on the
//! commands and the state alone, never on what the fast paths save.
//!
//! @relation(DR-LIMIT-WORK, scope=file)

use crate::data::{Bitmap, Entries, Image, MAX_ELEMENTS, Rect, Vertices};
use crate::state::{Area, Palette, State, dirty};
use crate::token::Capability;

/// A command or a list call outside glBegin and glEnd.
pub const COMMAND: u32 = 1;
/// One between them, or a vertex of an array draw.
pub const VERTEX: u32 = 20;
/// A command that is refused, which the listener is told of.
pub const REFUSAL: u32 = 128;
/// A primitive, or a command that can break the driver's run of them.
pub const DRAW: u32 = 64;
/// Each group of state that has been set since a draw last needed it.
const STATE_GROUP: u32 = 256;
/// A clear, a bitmap, a pixel rectangle, a stipple or a texture load, whatever its size.
const TRANSFER: u32 = 1024;

const PIXELS_PER_UNIT: u32 = 4;
const TEXELS_PER_UNIT: u32 = 8;
const SKIPPED_NAMES_PER_UNIT: u32 = 128;

static_assertions::const_assert!(MAX_ELEMENTS < (u32::MAX - DRAW) / VERTEX);

/// Counts down. Commands outside lists count too, to no effect.
#[derive(Clone, Copy)]
pub(crate) struct Meter {
    /// One more than may still be spent, so 0 once the limit is passed.
    left: u32,
}

impl Meter {
    #[inline]
    pub fn new(limit: u32) -> Self {
        Self { left: limit + 1 }
    }

    #[inline(always)]
    pub fn spend(&mut self, work: u32) {
        self.left = self.left.saturating_sub(work);
    }

    #[inline(always)]
    pub fn covers(self, work: u32) -> bool {
        work < self.left
    }

    /// How much may still be spent.
    #[inline(always)]
    pub fn remaining(self) -> u32 {
        self.left.saturating_sub(1)
    }
}

#[inline]
pub fn of_draw(vertices: &Vertices) -> u32 {
    DRAW + vertices.count() * VERTEX
}

/// Outside a primitive it waits for the next draw, which counts it.
pub fn of_material(state: &State) -> u32 {
    if state.inside_begin_end { DRAW } else { 0 }
}

pub fn of_skipped_call(names: u32) -> u32 {
    names / SKIPPED_NAMES_PER_UNIT
}

/// `groups` has bits of [`dirty`].
pub fn of_state(groups: u8) -> u32 {
    groups.count_ones() * STATE_GROUP + if groups & dirty::STIPPLE != 0 { TRANSFER } else { 0 }
}

fn of_pixels(width: u32, height: u32) -> u32 {
    TRANSFER + width.saturating_mul(height) / PIXELS_PER_UNIT
}

/// A driver that gathers bitmaps in a texture may draw all of that for a small one.
pub fn of_bitmap(Bitmap(bits): &Bitmap) -> u32 {
    2 * TRANSFER + of_pixels(bits.shape.width(), bits.shape.height())
}

pub fn of_image(image: &Image) -> u32 {
    of_pixels(image.pixels.shape.width(), image.pixels.shape.height())
}

pub fn of_copy(area: Rect) -> u32 {
    of_pixels(area.width, area.height)
}

/// OpenGL does not tell a surface's size. The first viewport is that size, and a program whose
/// window has grown sets a larger one.
pub fn of_clear(state: &State) -> u32 {
    let (Rect { width, height, .. }, scissor) = (state.modes.viewport, state.modes.scissor);
    let [first_width, first_height] = state.first_viewport;
    let (width, height) = (width.max(first_width), height.max(first_height));
    match state.modes.enables.has(Capability::ScissorTest) {
        true => of_pixels(width.min(scissor.width), height.min(scissor.height)),
        false => of_pixels(width, height),
    }
}

pub fn of_texels(area: Area) -> u32 {
    TRANSFER + (area.right - area.left) * (area.top - area.bottom) / TEXELS_PER_UNIT
}

/// A narrow palette is repeated to the full width, so even one entry can write them all.
pub fn of_entries(entries: &Entries) -> u32 {
    Palette::MAX_WIDTH / TEXELS_PER_UNIT + entries.pixels.shape.height().min(Palette::MAX_WIDTH)
}
