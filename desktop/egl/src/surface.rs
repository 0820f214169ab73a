//! Windows and pbuffers (sections 3.5 and 3.6).

use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use khronos_egl::{self as egl, Int};

use super::attributes::{Attributes, is_boolean};
use super::config::Config;
use super::display::Resources;
use super::error::{Error, Result, require};
use super::handle::Handle;
use super::host::{self, Target};
use super::x11;

pub struct Surface {
    pub handle: Handle,
    pub host: host::Surface,
    target: Target,
    config_id: Int,
    /// `EGL_MIPMAP_TEXTURE` and `EGL_MIPMAP_LEVEL`. No surface is a texture, so they have no effect,
    /// and a host config that lacks OpenGL ES refuses all such attributes.
    mipmap_texture: Int,
    mipmap_level: AtomicI32,
}

impl Surface {
    /// # Safety
    /// A window is null, an X window's ID, or a window of the display's window system.
    pub unsafe fn create(
        resources: &Resources,
        config: &Config,
        target: Target,
        list: &Attributes,
    ) -> Result<Handle> {
        check_target(resources, config, target)?;
        list.check(|name, value| takes(target, name, value))?;
        require(
            list.get(egl::VG_COLORSPACE) != Some(egl::VG_COLORSPACE_LINEAR)
                && list.get(egl::VG_ALPHA_FORMAT) != Some(egl::VG_ALPHA_FORMAT_PRE),
            egl::BAD_MATCH,
            "no config has OpenVG's colour spaces or alpha formats",
        )?;
        let attributes = match target {
            Target::Window(window) => {
                // SAFETY: the connection is open while the display is in use.
                let missing =
                    unsafe { x11::is_missing(resources.display.connection(), config, window) };
                let reason = "the X server has no such window; if it is new, call XSync first";
                require(!missing, egl::BAD_NATIVE_WINDOW, reason)?;
                vec![[egl::RENDER_BUFFER, list.get(egl::RENDER_BUFFER).unwrap_or(egl::BACK_BUFFER)]]
            }
            Target::Pbuffer => pbuffer_attributes(config, list)?,
        };
        // SAFETY: the caller's contract.
        let host = unsafe { resources.host.create_surface(config.host, target, &attributes) }?;
        let (handle, config_id) = (Handle::fresh(), config.get(egl::CONFIG_ID));
        let (mipmap_texture, mipmap_level) = (list.get(egl::MIPMAP_TEXTURE).unwrap_or(0), 0.into());
        let surface = Self { handle, host, target, config_id, mipmap_texture, mipmap_level };
        Ok(resources.surfaces.insert(handle, surface))
    }

    /// Table 3.5. What only a pbuffer has leaves `value` alone for other surfaces.
    pub fn query(&self, name: Int, value: &mut Int) -> Result<()> {
        match name {
            egl::CONFIG_ID => *value = self.config_id,
            egl::LARGEST_PBUFFER
            | egl::MIPMAP_TEXTURE
            | egl::MIPMAP_LEVEL
            | egl::TEXTURE_FORMAT
            | egl::TEXTURE_TARGET
                if self.target != Target::Pbuffer => {}
            egl::MIPMAP_TEXTURE => *value = self.mipmap_texture,
            egl::MIPMAP_LEVEL => *value = self.mipmap_level.load(Relaxed),
            egl::TEXTURE_FORMAT | egl::TEXTURE_TARGET => *value = egl::NO_TEXTURE,
            egl::LARGEST_PBUFFER
            | egl::WIDTH
            | egl::HEIGHT
            | egl::HORIZONTAL_RESOLUTION
            | egl::VERTICAL_RESOLUTION
            | egl::PIXEL_ASPECT_RATIO
            | egl::RENDER_BUFFER
            | egl::SWAP_BEHAVIOR
            | egl::MULTISAMPLE_RESOLVE
            | egl::VG_ALPHA_FORMAT
            | egl::VG_COLORSPACE => {
                self.host.query(name, value)?;
            }
            _ => return Err(Error(egl::BAD_ATTRIBUTE, "not an attribute of a surface")),
        }
        Ok(())
    }

    /// The width and height, or zero where the host does not say.
    pub fn size(&self) -> [Int; 2] {
        [egl::WIDTH, egl::HEIGHT].map(|name| {
            let mut value = 0;
            self.host.query(name, &mut value).map_or(0, |()| value)
        })
    }

    pub fn set(&self, name: Int, value: Int) -> Result<()> {
        match name {
            egl::MIPMAP_LEVEL => self.mipmap_level.store(value, Relaxed),
            egl::MULTISAMPLE_RESOLVE | egl::SWAP_BEHAVIOR => self.host.set(name, value)?,
            _ => {
                return Err(Error(
                    egl::BAD_ATTRIBUTE,
                    "not an attribute of a surface that can be set",
                ));
            }
        }
        Ok(())
    }

    /// Why this surface cannot be bound to a texture or released from one. None can.
    pub fn texture_refusal(&self, buffer: Int) -> Error {
        if buffer != egl::BACK_BUFFER {
            Error(egl::BAD_PARAMETER, "the buffer must be EGL_BACK_BUFFER")
        } else if self.target == Target::Pbuffer {
            Error(egl::BAD_MATCH, NO_TEXTURES)
        } else {
            Error(egl::BAD_SURFACE, "the surface is not a pbuffer")
        }
    }
}

const NO_TEXTURES: &str = "no config can be bound to a texture";

fn check_target(resources: &Resources, config: &Config, target: Target) -> Result<()> {
    let bit = match target {
        Target::Window(window) => {
            require(!window.0.is_null(), egl::BAD_NATIVE_WINDOW, "the window is null")?;
            let taken = resources.surfaces.any(|surface| surface.target == target);
            require(!taken, egl::BAD_ALLOC, "the window already has a surface")?;
            egl::WINDOW_BIT
        }
        Target::Pbuffer => egl::PBUFFER_BIT,
    };
    let reason = "the config is not for this kind of surface; off screen there are only pbuffers";
    require(config.supports(bit), egl::BAD_MATCH, reason)
}

fn takes(target: Target, name: Int, value: Int) -> bool {
    match (target, name) {
        (_, egl::VG_COLORSPACE) => {
            matches!(value, egl::VG_COLORSPACE_sRGB | egl::VG_COLORSPACE_LINEAR)
        }
        (_, egl::VG_ALPHA_FORMAT) => {
            matches!(value, egl::VG_ALPHA_FORMAT_NONPRE | egl::VG_ALPHA_FORMAT_PRE)
        }
        (Target::Window(_), egl::RENDER_BUFFER) => {
            matches!(value, egl::BACK_BUFFER | egl::SINGLE_BUFFER)
        }
        (Target::Pbuffer, egl::WIDTH | egl::HEIGHT) => true,
        (Target::Pbuffer, egl::LARGEST_PBUFFER | egl::MIPMAP_TEXTURE) => is_boolean(value),
        (Target::Pbuffer, egl::TEXTURE_FORMAT) => {
            matches!(value, egl::NO_TEXTURE | egl::TEXTURE_RGB | egl::TEXTURE_RGBA)
        }
        (Target::Pbuffer, egl::TEXTURE_TARGET) => {
            matches!(value, egl::NO_TEXTURE | egl::TEXTURE_2D)
        }
        _ => false,
    }
}

fn pbuffer_attributes(config: &Config, list: &Attributes) -> Result<Vec<[Int; 2]>> {
    let largest = list.get(egl::LARGEST_PBUFFER).unwrap_or(0);
    // Mesa accepts any size, and fails only when the surface is drawn to.
    let side = |name, limit| {
        let (asked, most) = (list.get(name).unwrap_or(0), config.get(limit));
        require(asked >= 0, egl::BAD_PARAMETER, "the width or height is negative")?;
        let reason = "the size is past EGL_MAX_PBUFFER_WIDTH or EGL_MAX_PBUFFER_HEIGHT";
        require(asked <= most || largest != 0, egl::BAD_ALLOC, reason)?;
        Ok([name, asked.min(most)])
    };
    let width = side(egl::WIDTH, egl::MAX_PBUFFER_WIDTH)?;
    let height = side(egl::HEIGHT, egl::MAX_PBUFFER_HEIGHT)?;
    for name in [egl::TEXTURE_FORMAT, egl::TEXTURE_TARGET] {
        require(
            list.get(name).is_none_or(|it| it == egl::NO_TEXTURE),
            egl::BAD_MATCH,
            NO_TEXTURES,
        )?;
    }
    Ok(vec![width, height, [egl::LARGEST_PBUFFER, largest]])
}
