//! Configs: the host's, as our client APIs see them (section 3.4).

use khronos_egl::{self as egl, Int};

use super::api::API;
use super::error::{Error, Result};
use super::handle::Handle;
use super::host;

/// How `eglChooseConfig` compares an attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Match {
    AtLeast,
    Exact,
    /// As `Exact`, for an attribute that has only these values.
    OneOf(&'static [Int]),
    Mask,
    Ignored,
}

const BOOLEAN: Match = Match::OneOf(&[0, 1]);
const BUFFER_TYPES: Match = Match::OneOf(&[egl::RGB_BUFFER, egl::LUMINANCE_BUFFER]);
const CAVEATS: Match = Match::OneOf(&[egl::NONE, egl::SLOW_CONFIG, egl::NON_CONFORMANT_CONFIG]);
const TRANSPARENCIES: Match = Match::OneOf(&[egl::NONE, egl::TRANSPARENT_RGB]);

/// Tables 3.1 and 3.4: each attribute, what `eglChooseConfig` asks by default, and how it compares.
pub const ATTRIBUTES: [(Int, Int, Match); 32] = [
    (egl::BUFFER_SIZE, 0, Match::AtLeast),
    (egl::RED_SIZE, 0, Match::AtLeast),
    (egl::GREEN_SIZE, 0, Match::AtLeast),
    (egl::BLUE_SIZE, 0, Match::AtLeast),
    (egl::LUMINANCE_SIZE, 0, Match::AtLeast),
    (egl::ALPHA_SIZE, 0, Match::AtLeast),
    (egl::ALPHA_MASK_SIZE, 0, Match::AtLeast),
    (egl::BIND_TO_TEXTURE_RGB, egl::DONT_CARE, BOOLEAN),
    (egl::BIND_TO_TEXTURE_RGBA, egl::DONT_CARE, BOOLEAN),
    (egl::COLOR_BUFFER_TYPE, egl::RGB_BUFFER, BUFFER_TYPES),
    (egl::CONFIG_CAVEAT, egl::DONT_CARE, CAVEATS),
    (egl::CONFIG_ID, egl::DONT_CARE, Match::Exact),
    (egl::CONFORMANT, 0, Match::Mask),
    (egl::DEPTH_SIZE, 0, Match::AtLeast),
    (egl::LEVEL, 0, Match::Exact),
    (egl::MAX_PBUFFER_WIDTH, 0, Match::Ignored),
    (egl::MAX_PBUFFER_HEIGHT, 0, Match::Ignored),
    (egl::MAX_PBUFFER_PIXELS, 0, Match::Ignored),
    (egl::MAX_SWAP_INTERVAL, egl::DONT_CARE, Match::Exact),
    (egl::MIN_SWAP_INTERVAL, egl::DONT_CARE, Match::Exact),
    (egl::NATIVE_RENDERABLE, egl::DONT_CARE, BOOLEAN),
    (egl::NATIVE_VISUAL_ID, 0, Match::Ignored),
    (egl::NATIVE_VISUAL_TYPE, egl::DONT_CARE, Match::Exact),
    (egl::RENDERABLE_TYPE, egl::OPENGL_ES_BIT, Match::Mask),
    (egl::SAMPLE_BUFFERS, 0, Match::AtLeast),
    (egl::SAMPLES, 0, Match::AtLeast),
    (egl::STENCIL_SIZE, 0, Match::AtLeast),
    (egl::SURFACE_TYPE, egl::WINDOW_BIT, Match::Mask),
    (egl::TRANSPARENT_TYPE, egl::NONE, TRANSPARENCIES),
    (egl::TRANSPARENT_RED_VALUE, egl::DONT_CARE, Match::Exact),
    (egl::TRANSPARENT_GREEN_VALUE, egl::DONT_CARE, Match::Exact),
    (egl::TRANSPARENT_BLUE_VALUE, egl::DONT_CARE, Match::Exact),
];

/// The bits of `EGL_SURFACE_TYPE` that are offered: not those of pixmaps or OpenVG.
const SURFACE_BITS: Int = egl::WINDOW_BIT
    | egl::PBUFFER_BIT
    | egl::MULTISAMPLE_RESOLVE_BOX_BIT
    | egl::SWAP_BEHAVIOR_PRESERVED_BIT;

/// Deeper configs sort first, so a program that asks for 8 bits and takes the first config would
/// get one that fits no ordinary window.
const MOST_BITS_IN_A_COMPONENT: Int = 8;

pub struct Config {
    pub handle: Handle,
    pub host: host::Config,
    values: [Int; ATTRIBUTES.len()],
}

impl Config {
    pub fn all(display: &host::Display) -> Result<Vec<Self>> {
        let mut configs = Vec::new();
        for host in display.configs()? {
            if display.config_attribute(host, egl::RED_SIZE)? <= MOST_BITS_IN_A_COMPONENT {
                configs.push(Self::new(display, host, configs.len() as Int + 1)?);
            }
        }
        Ok(configs)
    }

    fn new(display: &host::Display, host: host::Config, id: Int) -> Result<Self> {
        let mut values = [0; ATTRIBUTES.len()];
        for (value, (name, ..)) in values.iter_mut().zip(ATTRIBUTES) {
            // No config can be bound to a texture, and one that lacks OpenGL ES may not be asked.
            if matches!(name, egl::BIND_TO_TEXTURE_RGB | egl::BIND_TO_TEXTURE_RGBA) {
                continue;
            }
            let hosts = display.config_attribute(host, name)?;
            *value = match name {
                egl::CONFIG_ID => id,
                egl::SURFACE_TYPE => hosts & SURFACE_BITS,
                // Mesa leaves it unset.
                egl::MAX_PBUFFER_PIXELS if hosts == 0 => {
                    let side = |name| display.config_attribute(host, name);
                    side(egl::MAX_PBUFFER_WIDTH)?.saturating_mul(side(egl::MAX_PBUFFER_HEIGHT)?)
                }
                egl::RENDERABLE_TYPE | egl::CONFORMANT => match hosts & egl::OPENGL_BIT {
                    0 => 0,
                    _ => API.renderable_type(),
                },
                _ => hosts,
            };
        }
        Ok(Self { handle: Handle::fresh(), host, values })
    }

    pub fn query(&self, name: Int) -> Result<Int> {
        let index = ATTRIBUTES.iter().position(|row| row.0 == name);
        let value = index.map(|index| self.values[index]);
        value.ok_or(Error(egl::BAD_ATTRIBUTE, "not an attribute of a config"))
    }

    /// The value of one of [`ATTRIBUTES`].
    pub fn get(&self, name: Int) -> Int {
        self.query(name).unwrap_or_default()
    }

    pub fn supports(&self, surface_bit: Int) -> bool {
        self.get(egl::SURFACE_TYPE) & surface_bit != 0
    }
}
