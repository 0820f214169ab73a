//! Desktop OpenGL contexts on Mesa's surfaceless platform, opened without any help from the layer.

use std::ffi::{CString, c_char, c_void};
use std::ptr::{null, null_mut};
use std::sync::LazyLock;

use libloading::Library;

use super::turn::Turn;

type Handle = *mut c_void;

static EGL: LazyLock<Library> = LazyLock::new(|| {
    // SAFETY: the system's EGL is meant to be loaded.
    unsafe { Library::new("libEGL.so.1") }.expect("install libegl1 and libegl-mesa0")
});

/// Calls an EGL function, each argument followed by its type.
macro_rules! egl {
    ($name:ident($($arg:expr => $ty:ty),*) -> $ret:ty) => {{
        let name = stringify!($name).as_bytes();
        // SAFETY: each use spells out the signature that EGL 1.5 gives the function, and passes
        // live handles and terminated attribute lists.
        let function = unsafe { EGL.get::<extern "C" fn($($ty),*) -> $ret>(name) };
        function.expect("libEGL has EGL 1.5")($($arg),*)
    }};
}

const NONE: i32 = 0x3038;
const OPENGL_API: u32 = 0x30A2;
const PLATFORM_SURFACELESS: u32 = 0x31DD;
const WIDTH: i32 = 0x3057;
const HEIGHT: i32 = 0x3056;
const RED_SIZE: i32 = 0x3024;

/// The address of the display.
static DISPLAY: LazyLock<usize> = LazyLock::new(|| {
    let display = egl!(eglGetPlatformDisplay(
        PLATFORM_SURFACELESS => u32, null_mut() => Handle, null() => *const isize) -> Handle);
    let ready = egl!(eglInitialize(
        display => Handle, null_mut() => *mut i32, null_mut() => *mut i32) -> u32);
    assert_eq!(ready, 1, "no driver: install libgl1-mesa-dri");
    display as usize
});

/// The 8-bit RGBA configuration with these bits of depth and stencil.
fn config([depth, stencil]: [i32; 2]) -> Handle {
    #[rustfmt::skip]
    let wanted = [
        0x3033, 1,       // SURFACE_TYPE: PBUFFER_BIT
        0x3040, 8,       // RENDERABLE_TYPE: OPENGL_BIT
        0x3020, 32,      // BUFFER_SIZE
        RED_SIZE, 8,
        0x3021, 8,       // ALPHA_SIZE
        0x3025, depth,   // DEPTH_SIZE
        0x3026, stencil, // STENCIL_SIZE
        NONE,
    ];
    let (display, mut configs, mut found) = (*DISPLAY as Handle, [null_mut(); 256], 0);
    egl!(eglChooseConfig(display => Handle, wanted.as_ptr() => *const i32,
        configs.as_mut_ptr() => *mut Handle, 256 => i32, &raw mut found => *mut i32) -> u32);
    // Deeper colour sorts first.
    let config = configs[..found as usize].iter().find(|&&config| {
        let mut bits = 0;
        egl!(eglGetConfigAttrib(
            display => Handle, config => Handle, RED_SIZE => i32, &raw mut bits => *mut i32) -> u32);
        bits == 8
    });
    *config.expect("an RGBA8 pbuffer")
}

/// A Mesa context with a pbuffer of its own.
pub struct Surface {
    context: Handle,
    pbuffer: Handle,
    _turn: Turn,
}

impl Surface {
    /// Makes one, current on this thread.
    pub fn new(size: [i32; 2]) -> Self {
        Self::with_depth_and_stencil(size, [24, 8])
    }

    pub fn with_depth_and_stencil([width, height]: [i32; 2], bits: [i32; 2]) -> Self {
        let (display, config) = (*DISPLAY as Handle, config(bits));
        let size = [WIDTH, width, HEIGHT, height, NONE];
        egl!(eglBindAPI(OPENGL_API => u32) -> u32);
        let surface = Self {
            _turn: Turn::take(),
            context: egl!(eglCreateContext(
                display => Handle, config => Handle, null_mut() => Handle, null() => *const i32) -> Handle),
            pbuffer: egl!(eglCreatePbufferSurface(
                display => Handle, config => Handle, size.as_ptr() => *const i32) -> Handle),
        };
        surface.make_current();
        // A new pbuffer holds whatever its memory held.
        super::direct(super::clear);
        surface
    }

    pub fn make_current(&self) {
        assert!(!self.context.is_null() && !self.pbuffer.is_null());
        bind(self.pbuffer, self.context);
    }
}

fn bind(pbuffer: Handle, context: Handle) {
    let bound = egl!(eglMakeCurrent(
        *DISPLAY as Handle => Handle, pbuffer => Handle, pbuffer => Handle, context => Handle) -> u32);
    assert_eq!(bound, 1, "eglMakeCurrent");
}

impl Drop for Surface {
    fn drop(&mut self) {
        let display = *DISPLAY as Handle;
        if egl!(eglGetCurrentContext() -> Handle) == self.context {
            bind(null_mut(), null_mut());
        }
        egl!(eglDestroySurface(display => Handle, self.pbuffer => Handle) -> u32);
        egl!(eglDestroyContext(display => Handle, self.context => Handle) -> u32);
    }
}

/// The address of one of Mesa's GL functions.
pub fn address(name: &str) -> usize {
    let name = CString::new(name).unwrap();
    egl!(eglGetProcAddress(name.as_ptr() => *const c_char) -> usize)
}

/// Mesa's GL function of this name and signature: `function!(glFlush())`.
macro_rules! function {
    ($name:ident($($ty:ty),*) $(-> $ret:ty)?) => {{
        static ADDRESS: std::sync::OnceLock<usize> = std::sync::OnceLock::new();
        let address = *ADDRESS.get_or_init(|| $crate::support::mesa::address(stringify!($name)));
        assert_ne!(address, 0, stringify!($name));
        // SAFETY: each use spells out the signature that OpenGL gives the function.
        unsafe { std::mem::transmute::<usize, extern "C" fn($($ty),*) $(-> $ret)?>(address) }
    }};
}
pub(crate) use function;
