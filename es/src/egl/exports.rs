//! What the system's `libEGL.so.1` has beyond EGL 1.4, so that any program built against it loads.
//!
//! The platform functions work. Images and syncs belong to EGL 1.5, which no display claims.
#![allow(non_snake_case, reason = "the names are C's")]

use std::ffi::c_void;

use glsc_egl::{platform, returning};
use khronos_egl::{self as egl, Attrib, Boolean, EGLConfig, EGLDisplay, Enum, Int};

type Handle = *mut c_void;

macro_rules! functions {
    ($($(#[$export:meta])? fn $name:ident($($arg:ident: $ty:ty),*) -> $ret:ty, $body:block)*) => {
        $(
            /// # Safety
            /// Each pointer to data and each native handle is null or valid.
            $(#[$export])?
            unsafe extern "C" fn $name($($arg: $ty),*) -> $ret {
                returning(stringify!($name), Default::default(), || $body)
            }
        )*

        pub fn function(name: &str) -> Option<*const c_void> {
            match name {
                $(stringify!($name) => Some($name as *const c_void),)*
                _ => None,
            }
        }
    };
}

const NO_IMAGES: &str = "images belong to EGL 1.5, and the display has 1.4";
const NO_SYNCS: &str = "syncs belong to EGL 1.5, and the display has 1.4";

functions! {
    fn eglGetPlatformDisplayEXT(kind: Enum, native: Handle, list: *const Int) -> EGLDisplay, {
        // SAFETY: the caller's contract.
        unsafe { platform::display(kind, native, pairs(list, |word| word as isize)) }
    }

    #[unsafe(no_mangle)]
    fn eglGetPlatformDisplay(kind: Enum, native: Handle, list: *const Attrib) -> EGLDisplay, {
        // SAFETY: the caller's contract.
        unsafe { platform::display(kind, native, pairs(list, |word| word as isize)) }
    }

    fn eglCreatePlatformWindowSurfaceEXT(display: EGLDisplay, config: EGLConfig, window: Handle,
        list: *const Int) -> Handle,
    {
        // SAFETY: the caller's contract.
        unsafe { platform::window_surface(display, config, window, list) }
    }

    #[unsafe(no_mangle)]
    fn eglCreatePlatformWindowSurface(display: EGLDisplay, config: EGLConfig, window: Handle,
        list: *const Attrib) -> Handle,
    {
        // SAFETY: the caller's contract, and the narrow list is terminated.
        unsafe {
            let words = pairs(list, |word| word as isize).flatten().map(|word| word as Int);
            let list: Vec<_> = words.chain([egl::NONE]).collect();
            platform::window_surface(display, config, window, list.as_ptr())
        }
    }

    fn eglCreatePlatformPixmapSurfaceEXT(display: EGLDisplay, config: EGLConfig, _pixmap: Handle,
        _list: *const Int) -> Handle, { Err(platform::pixmap_refusal(display, config)) }

    #[unsafe(no_mangle)]
    fn eglCreatePlatformPixmapSurface(display: EGLDisplay, config: EGLConfig, _pixmap: Handle,
        _list: *const Attrib) -> Handle, { Err(platform::pixmap_refusal(display, config)) }

    #[unsafe(no_mangle)]
    fn eglCreateImage(display: EGLDisplay, _context: Handle, _target: Enum, _buffer: Handle,
        _list: *const Attrib) -> Handle, { Err(platform::refusal(display, NO_IMAGES)) }

    #[unsafe(no_mangle)]
    fn eglDestroyImage(display: EGLDisplay, _image: Handle) -> Boolean,
        { Err(platform::refusal(display, NO_IMAGES)) }

    #[unsafe(no_mangle)]
    fn eglCreateSync(display: EGLDisplay, _kind: Enum, _list: *const Attrib) -> Handle,
        { Err(platform::refusal(display, NO_SYNCS)) }

    #[unsafe(no_mangle)]
    fn eglDestroySync(display: EGLDisplay, _sync: Handle) -> Boolean,
        { Err(platform::refusal(display, NO_SYNCS)) }

    #[unsafe(no_mangle)]
    fn eglClientWaitSync(display: EGLDisplay, _sync: Handle, _flags: Int, _timeout: u64) -> Int,
        { Err(platform::refusal(display, NO_SYNCS)) }

    #[unsafe(no_mangle)]
    fn eglGetSyncAttrib(display: EGLDisplay, _sync: Handle, _name: Int, _value: *mut Attrib)
        -> Boolean, { Err(platform::refusal(display, NO_SYNCS)) }

    #[unsafe(no_mangle)]
    fn eglWaitSync(display: EGLDisplay, _sync: Handle, _flags: Int) -> Boolean,
        { Err(platform::refusal(display, NO_SYNCS)) }
}

/// The names and values of an attribute list.
///
/// # Safety
/// `list` is null or ends in `EGL_NONE`, and lasts as long as the iterator.
unsafe fn pairs<T: Copy>(
    list: *const T,
    widen: fn(T) -> isize,
) -> impl Iterator<Item = [isize; 2]> {
    // SAFETY: the caller's contract. A value is read only after a name that is not the end.
    let word = move |index| widen(unsafe { list.add(index).read() });
    (0..)
        .step_by(2)
        .take_while(move |&index| !list.is_null() && word(index) != egl::NONE as isize)
        .map(move |index| [word(index), word(index + 1)])
}
