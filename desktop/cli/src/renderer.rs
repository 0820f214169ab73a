//! An SC context from libGLSC's EGL, with a depth buffer and 8 bits for each colour and the stencil.

use std::ffi::c_void;
use std::ptr;

use anyhow::{Result, ensure};
use glsc_desktop::egl::*;
use khronos_egl::{self as egl, Int};

/// Fails, with EGL's error, unless the step succeeded.
fn check(succeeded: bool, step: &str) -> Result<()> {
    ensure!(succeeded, "cannot {step} (EGL error {:#X})", eglGetError());
    Ok(())
}

pub struct Renderer {
    display: egl::EGLDisplay,
    config: egl::EGLConfig,
    surface: egl::EGLSurface,
}

impl Renderer {
    /// A renderer whose context is current on a new pbuffer.
    pub fn off_screen(width: Int, height: Int) -> Result<Self> {
        let size = [egl::WIDTH, width, egl::HEIGHT, height, egl::NONE];
        // SAFETY: the default display needs no connection, and the list is terminated.
        unsafe {
            let mut this = Self::open(egl::DEFAULT_DISPLAY, egl::PBUFFER_BIT)?;
            this.bind(eglCreatePbufferSurface(this.display, this.config, size.as_ptr()))?;
            Ok(this)
        }
    }

    /// A renderer for a window that is yet to be made, with [`Self::visual`].
    ///
    /// # Safety
    /// `connection` is an Xlib display that outlives the renderer.
    pub unsafe fn for_window(connection: *mut c_void) -> Result<Self> {
        // SAFETY: the caller's contract.
        unsafe { Self::open(connection, egl::WINDOW_BIT) }
    }

    unsafe fn open(native: *mut c_void, surface_bit: Int) -> Result<Self> {
        let wanted = [
            [egl::SURFACE_TYPE, surface_bit],
            [egl::RED_SIZE, 8],
            [egl::GREEN_SIZE, 8],
            [egl::BLUE_SIZE, 8],
            [egl::DEPTH_SIZE, 16],
            [egl::STENCIL_SIZE, 8],
            [egl::NONE; 2],
        ];
        let mut count = 0;
        // SAFETY: `native` is the caller's; the list is terminated and there is room for one config.
        unsafe {
            let display = eglGetDisplay(native);
            check(eglInitialize(display, &mut 0, &mut 0) == egl::TRUE, "start EGL")?;
            let mut this = Self { display, config: ptr::null_mut(), surface: egl::NO_SURFACE };
            eglChooseConfig(display, wanted.as_ptr().cast(), &mut this.config, 1, &mut count);
            ensure!(count == 1, "the driver has no config with 24 colour bits, depth and stencil");
            Ok(this)
        }
    }

    /// The ID of the X visual that a window must have.
    pub fn visual(&self) -> Int {
        let mut id = 0;
        // SAFETY: `id` is writable.
        unsafe { eglGetConfigAttrib(self.display, self.config, egl::NATIVE_VISUAL_ID, &mut id) };
        id
    }

    /// Makes the context current on a window.
    ///
    /// # Safety
    /// The window is one of the renderer's connection.
    pub unsafe fn attach(&mut self, window: usize) -> Result<()> {
        let window = ptr::without_provenance_mut(window);
        // SAFETY: the caller's contract.
        self.bind(unsafe { eglCreateWindowSurface(self.display, self.config, window, ptr::null()) })
    }

    fn bind(&mut self, surface: egl::EGLSurface) -> Result<()> {
        check(!surface.is_null(), "make a surface")?;
        self.surface = surface;
        // SAFETY: only EGL's own handles are passed.
        unsafe {
            let context = eglCreateContext(self.display, self.config, egl::NO_CONTEXT, ptr::null());
            check(!context.is_null(), "make a context")?;
            let bound = eglMakeCurrent(self.display, surface, surface, context);
            check(bound == egl::TRUE, "make the context current")
        }
    }

    pub fn swap(&self) -> Result<()> {
        // SAFETY: only EGL's own handles are passed.
        check(unsafe { eglSwapBuffers(self.display, self.surface) } == egl::TRUE, "show a frame")
    }
}

impl Drop for Renderer {
    fn drop(&mut self) {
        // SAFETY: only EGL's own handles are passed.
        unsafe {
            eglReleaseThread();
            eglTerminate(self.display);
        }
    }
}
