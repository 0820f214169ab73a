//! EGL_EXT_platform_base, for a library that stands in for the system's EGL.

use std::ffi::{CStr, c_void};

use khronos_egl::{self as egl, EGLConfig, EGLDisplay, EGLSurface, Enum, Int};

use crate::display::{Display, Native, Resources};
use crate::error::{Error, Result, require};
use crate::exports::{create_surface, resources};
use crate::handle::Handle;
use crate::host::{Raw, Target};

/// The answer to `EGL_EXTENSIONS` with no display.
pub(crate) const CLIENT_EXTENSIONS: &CStr = c"EGL_EXT_client_extensions EGL_EXT_platform_base \
    EGL_EXT_platform_x11 EGL_KHR_client_get_all_proc_addresses EGL_MESA_platform_surfaceless";

pub(crate) const SURFACELESS: Enum = 0x31DD;
const X11: Enum = 0x31D5;
const X11_SCREEN: isize = 0x31D6;

/// The display of a platform. `list` has the pairs of the attribute list.
///
/// # Safety
/// `native` is null, or a connection that is open whenever the display is initialised or in use.
pub unsafe fn display(
    platform: Enum,
    native: *mut c_void,
    list: impl Iterator<Item = [isize; 2]>,
) -> Result<EGLDisplay> {
    let reason = "the platforms are X11 and, with EGL_DEFAULT_DISPLAY, surfaceless";
    let known = platform == X11 || platform == SURFACELESS && native.is_null();
    require(known, egl::BAD_PARAMETER, reason)?;
    let mut screen = None;
    for [name, value] in list {
        let reason = "the only attribute is EGL_PLATFORM_X11_SCREEN, on X11";
        require(platform == X11 && name == X11_SCREEN, egl::BAD_ATTRIBUTE, reason)?;
        screen = Some([name as Int, value as Int]);
    }
    let native = Native { connection: Raw(native), platform: Some(platform), screen };
    // SAFETY: the caller's contract.
    Ok(unsafe { Display::for_native(native) }.handle.raw())
}

/// A window surface. Unlike `eglCreateWindowSurface`, this takes the address of an X window.
///
/// # Safety
/// `window` is null or points to a window of the display. `list` is null or ends in `EGL_NONE`.
pub unsafe fn window_surface(
    display: EGLDisplay,
    config: EGLConfig,
    window: *mut c_void,
    list: *const Int,
) -> Result<EGLSurface> {
    // SAFETY: the caller's contract. An X window is as wide as a pointer.
    unsafe {
        let window = window.cast::<*mut c_void>().as_ref().copied().unwrap_or(window);
        create_surface(display, config, Target::Window(Raw(window)), list)
    }
}

/// EGL_MESA_platform_surfaceless refuses each native object, whatever the other arguments are.
pub(crate) fn check_native(resources: &Resources, error: Int) -> Result<()> {
    require(!resources.display.is_surfaceless(), error, "the platform has only pbuffers")
}

/// Why there is no surface for a pixmap.
pub fn pixmap_refusal(display: EGLDisplay, config: EGLConfig) -> Error {
    let checked = resources(display).and_then(|resources| {
        check_native(&resources, egl::BAD_NATIVE_PIXMAP)?;
        resources.config(Handle::of(config)).map(drop)
    });
    checked.err().unwrap_or(Error(egl::BAD_MATCH, "no config has EGL_PIXMAP_BIT"))
}

/// The error of a function that no display offers.
pub fn refusal(display: EGLDisplay, reason: &'static str) -> Error {
    resources(display).err().unwrap_or(Error(egl::BAD_PARAMETER, reason))
}
