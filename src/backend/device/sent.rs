//! The record of the host's state.
//!
//! @relation(LLR-LAZY-STATE, scope=file)

use crate::data::{Attributes, Slots};
use crate::limits::MAX_UNITS;
use crate::matrix::Matrix;
use crate::state::{Lighting, Material, Modes};
use crate::token::{Capability, MatrixMode, TextureFunction, Unit};

/// Stands for a value of the host's that is not known: it equals nothing, so the next is sent.
pub(super) const UNKNOWN: f32 = f32::NAN;
pub(super) const UNKNOWN_MATRIX: Matrix = Matrix([[UNKNOWN; 4]; 4]);

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct SentUnit {
    pub enabled: bool,
    /// The host's name for it. 0 is no texture of the layer's.
    pub texture: u32,
    pub function: TextureFunction,
    pub color: [f32; 4],
}

impl SentUnit {
    pub const INITIAL: Self =
        Self { enabled: false, texture: 0, function: TextureFunction::Modulate, color: [0.0; 4] };
}

/// What the host was last told.
pub(crate) struct Sent {
    pub(super) current: Attributes,
    pub(super) modelview: Matrix,
    pub(super) projection: Matrix,
    pub(super) matrix_mode: MatrixMode,
    pub modes: Modes,
    /// Whether llvmpipe's last draw may have been one with points or lines smoothed.
    pub(super) may_have_smoothed: bool,
    pub material: Material,
    pub lighting: Lighting,
    pub polygon_stipple: [[u8; 4]; 32],
    pub(super) active_unit: Unit,
    pub units: [SentUnit; MAX_UNITS],
}

impl Material {
    pub(super) const UNKNOWN: Self = Self {
        ambient: [UNKNOWN; 4],
        diffuse: [UNKNOWN; 4],
        specular: [UNKNOWN; 4],
        emission: [UNKNOWN; 4],
        shininess: UNKNOWN,
    };
}

impl Sent {
    /// What cannot be marked as unknown is sent by [`Device::reset`](super::Device::reset).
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
            units: [SentUnit::INITIAL; MAX_UNITS],
        }
    };

    #[inline]
    pub fn is_lit(&self) -> bool {
        self.modes.enables.has(Capability::Lighting)
    }

    #[inline]
    pub fn stipples_lines(&self) -> bool {
        self.modes.enables.has(Capability::LineStipple)
    }

    /// Whether the material follows the current colour.
    pub fn tracks_color(&self) -> bool {
        self.modes.enables.has(Capability::ColorMaterial)
    }

    pub fn is_textured(&self) -> bool {
        self.units.iter().any(|unit| unit.enabled)
    }

    /// The values of a vertex that can affect the picture.
    #[inline]
    pub fn slots_in_use(&self) -> Slots {
        let [a, b, c, d] = self.units.each_ref().map(|unit| unit.enabled);
        Slots::new([true, !self.is_lit() || self.tracks_color(), self.is_lit(), a, b, c, d])
    }
}

/// Records `wanted` as sent, and says whether that is a change.
#[inline]
pub(super) fn update<T: Copy + PartialEq>(sent: &mut T, wanted: &T) -> bool {
    let differs = sent != wanted;
    if differs {
        *sent = *wanted;
    }
    differs
}
