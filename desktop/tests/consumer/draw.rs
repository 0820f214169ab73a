//! A program outside the workspace: it draws through the typed `Context`, and prints a pixel.

use std::ffi::{c_char, c_void};
use std::ptr::null_mut;

use glsc::{Arrays, Buffers, Context, Limits, Primitive, Rect};

type Handle = *mut c_void;

#[link(name = "EGL")]
unsafe extern "C" {
    fn eglGetPlatformDisplay(platform: u32, native: Handle, list: Handle) -> Handle;
    fn eglInitialize(display: Handle, major: Handle, minor: Handle) -> u32;
    fn eglBindAPI(api: u32) -> u32;
    fn eglChooseConfig(
        display: Handle,
        list: *const i32,
        out: &mut Handle,
        room: i32,
        count: &mut i32,
    ) -> u32;
    fn eglCreatePbufferSurface(display: Handle, config: Handle, list: *const i32) -> Handle;
    fn eglCreateContext(display: Handle, config: Handle, share: Handle, list: Handle) -> Handle;
    fn eglMakeCurrent(display: Handle, draw: Handle, read: Handle, context: Handle) -> u32;
    fn eglGetProcAddress(name: *const c_char) -> *const c_void;
}

const PLATFORM_SURFACELESS: u32 = 0x31DD;
const OPENGL_API: u32 = 0x30A2;
/// A pbuffer for OpenGL, with 8 bits of green.
const WANTED: [i32; 7] = [0x3033, 1, 0x3040, 8, 0x3023, 8, 0x3038];
/// 8 pixels wide and high.
const SIZE: [i32; 5] = [0x3057, 8, 0x3056, 8, 0x3038];

fn open_host() {
    // SAFETY: each list is terminated, and each handle is EGL's own.
    unsafe {
        let (display, mut config) =
            (eglGetPlatformDisplay(PLATFORM_SURFACELESS, null_mut(), null_mut()), null_mut());
        assert!(eglInitialize(display, null_mut(), null_mut()) == 1 && eglBindAPI(OPENGL_API) == 1);
        eglChooseConfig(display, WANTED.as_ptr(), &mut config, 1, &mut 0);
        let surface = eglCreatePbufferSurface(display, config, SIZE.as_ptr());
        let context = eglCreateContext(display, config, null_mut(), null_mut());
        assert_eq!(eglMakeCurrent(display, surface, surface, context), 1);
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    open_host();
    let limits = Limits::default();
    let mut memory = Box::new_uninit_slice(Context::size(&limits));
    // SAFETY: the host context is current, and stays so.
    let mut gl =
        unsafe { Context::new(&mut memory, &limits, |it| eglGetProcAddress(it.as_ptr())) }?;

    gl.clear(Buffers::COLOR);
    gl.color([0.0, 1.0, 0.0, 1.0]);
    let corners = [[-1.0, -1.0], [1.0, -1.0], [0.0, 1.0]];
    gl.draw_arrays(Primitive::Triangles, &Arrays::new(&corners), 0, 3);
    let mut pixel = [0; 4];
    gl.read_pixels(Rect { x: 4, y: 3, width: 1, height: 1 }, &mut pixel)?;
    println!("{pixel:?}");
    Ok(())
}
