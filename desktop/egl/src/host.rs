//! The system's EGL. Nothing else in the crate calls it.
//!
//! Our libraries have symbols of the same names. So the library is opened privately, and its functions
//! come from its own handle and its own `eglGetProcAddress`, never from the process's global scope.

use std::ffi::{CStr, c_char, c_void};
use std::ptr;
use std::sync::{Arc, LazyLock, Mutex};

use khronos_egl::api::{EGL1_0, EGL1_1, EGL1_2};
use khronos_egl::{self as egl, Boolean, Dynamic, Enum, Int};
use libloading::Library;

use super::attributes::terminated;
use super::error::{Error, Result};
use crate::display::Native;
use crate::{lock, system};

type GetProcAddress = unsafe extern "C" fn(*const c_char) -> Option<unsafe extern "C" fn()>;
type GetPlatformDisplay = unsafe extern "C" fn(Enum, *mut c_void, *const Int) -> *mut c_void;

/// The system's EGL, and through it the driver.
pub struct Host {
    api: Dynamic<Library, egl::EGL1_4>,
    /// The binding's own declaration cannot return null.
    get_proc_address: GetProcAddress,
    exports: system::Exports,
}

/// A handle of the host or of the window system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raw(pub *mut c_void);

// SAFETY: EGL's handles are valid in every thread, and we never read through one.
unsafe impl Send for Raw {}
// SAFETY: as above.
unsafe impl Sync for Raw {}

impl Host {
    /// The library, which stays open, or why it cannot be had.
    pub(crate) fn get() -> std::result::Result<&'static Self, &'static str> {
        static HOST: LazyLock<std::result::Result<Host, String>> =
            LazyLock::new(|| Host::open().map_err(|error| error.to_string()));
        HOST.as_ref().map_err(String::as_str)
    }

    fn open() -> std::result::Result<Self, Box<dyn std::error::Error>> {
        // SAFETY: this is the system's EGL, whose functions have EGL's signatures.
        unsafe {
            let library = system::open()?;
            Ok(Self {
                get_proc_address: *library.get(b"eglGetProcAddress\0")?,
                exports: system::Exports::beside(&library),
                api: Dynamic::<_, egl::EGL1_4>::load_required(library)?,
            })
        }
    }

    /// A function of the host's OpenGL, or of an EGL extension. EGL 1.4 need give only those of
    /// extensions (section 3.10), and leaves the others to a library's symbols.
    pub fn function(&self, name: &CStr) -> Option<unsafe extern "C" fn()> {
        // SAFETY: `name` is a C string.
        let ask = |name: &CStr| unsafe { (self.get_proc_address)(name.as_ptr()) };
        // From an EGL that does give them, null means that the driver lacks the function.
        let withholds = || [c"glBegin", c"glGetString"].into_iter().any(|core| ask(core).is_none());
        ask(name).or_else(|| withholds().then(|| self.exports.find(name))?)
    }

    /// Runs an OpenGL command that has no parameter, on the thread's host context.
    fn command(&self, name: &CStr) {
        if let Some(command) = self.function(name) {
            // SAFETY: it has no parameter, and does nothing if there is no context.
            unsafe { command() };
        }
    }

    /// The display for a native one.
    ///
    /// # Safety
    /// The connection is null, or one to the window system that outlives the display's use.
    pub(crate) unsafe fn connect(&'static self, native: Native) -> Option<Arc<Display>> {
        let Some(platform) = native.platform else {
            // SAFETY: the caller's contract.
            let display = unsafe { self.api.eglGetDisplay(native.connection.0) };
            return Display::initialize(self, Raw(display));
        };
        let function = self.function(c"eglGetPlatformDisplayEXT")?;
        let list = terminated(native.screen.as_slice());
        // SAFETY: EGL_EXT_platform_base gives the signature. A host that does not know the
        // platform returns no display.
        let display = unsafe {
            let get = std::mem::transmute::<unsafe extern "C" fn(), GetPlatformDisplay>(function);
            get(platform, native.connection.0, list.as_ptr())
        };
        Display::initialize(self, Raw(display))
    }

    fn check(&self, succeeded: Boolean) -> Result<()> {
        if succeeded != egl::FALSE {
            return Ok(());
        }
        // SAFETY: no precondition.
        let code = match unsafe { self.api.eglGetError() } {
            egl::SUCCESS => egl::BAD_ALLOC,
            code => code,
        };
        Err(Error(code, "the system's EGL refused it"))
    }

    fn check_handle(&self, handle: *mut c_void) -> Result<Raw> {
        self.check((!handle.is_null()).into()).map(|()| Raw(handle))
    }

    /// Runs `call` with desktop OpenGL as the thread's API. The program may use the system's EGL
    /// too, through a toolkit, so its choice is put back.
    fn with_opengl<T>(&self, call: impl FnOnce() -> Result<T>) -> Result<T> {
        // SAFETY: neither function has a precondition.
        unsafe {
            let before = self.api.eglQueryAPI();
            self.check(self.api.eglBindAPI(egl::OPENGL_API))?;
            let outcome = call();
            self.api.eglBindAPI(before);
            outcome
        }
    }
}

/// One entry for each live [`Display`]. Several can share a host display, as when a terminated
/// one still has a current context, and the host does not count its initialisations.
static IN_USE: Mutex<Vec<Raw>> = Mutex::new(Vec::new());

/// An initialised display of the host. Its surfaces and contexts keep it so.
pub struct Display {
    pub host: &'static Host,
    raw: Raw,
}

/// A config of a [`Display`], for use with that display.
#[derive(Clone, Copy)]
pub struct Config(Raw);

/// What a surface draws into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Window(Raw),
    Pbuffer,
}

impl Display {
    fn initialize(host: &'static Host, raw: Raw) -> Option<Arc<Self>> {
        let mut in_use = lock(&IN_USE);
        // SAFETY: `raw` is null, which the host refuses, or one of its displays.
        let done = unsafe { host.api.eglInitialize(raw.0, &mut 0, &mut 0) };
        host.check(done).ok()?;
        in_use.push(raw);
        Some(Arc::new(Self { host, raw }))
    }

    /// The configs that can serve desktop OpenGL.
    pub fn configs(&self) -> Result<Vec<Config>> {
        let opengl = [[egl::RENDERABLE_TYPE, egl::OPENGL_BIT], [egl::SURFACE_TYPE, 0]];
        let list = terminated(&opengl);
        let choose = |configs, room| {
            let mut count = 0;
            // SAFETY: the list is terminated, and `configs` is null or has `room` entries.
            let done = unsafe {
                (self.host.api).eglChooseConfig(
                    self.raw.0,
                    list.as_ptr(),
                    configs,
                    room,
                    &mut count,
                )
            };
            self.host.check(done).map(|()| count)
        };
        let room = choose(ptr::null_mut(), 0)?;
        let mut configs = vec![ptr::null_mut(); room as usize];
        let count = choose(configs.as_mut_ptr(), room)?;
        configs.truncate(count as usize);
        Ok(configs.into_iter().map(|raw| Config(Raw(raw))).collect())
    }

    pub fn config_attribute(&self, config: Config, name: Int) -> Result<Int> {
        let (api, mut value) = (&self.host.api, 0);
        // SAFETY: both handles are the host's.
        let done = unsafe { api.eglGetConfigAttrib(self.raw.0, config.0.0, name, &mut value) };
        self.host.check(done).map(|()| value)
    }

    /// # Safety
    /// A window is one of this display's window system.
    pub unsafe fn create_surface(
        self: &Arc<Self>,
        config: Config,
        target: Target,
        attributes: &[[Int; 2]],
    ) -> Result<Surface> {
        let list = terminated(attributes);
        let (api, display, config, list) = (&self.host.api, self.raw.0, config.0.0, list.as_ptr());
        // SAFETY: the handles are the host's, the list is terminated, the target is the caller's.
        let surface = unsafe {
            match target {
                Target::Window(it) => api.eglCreateWindowSurface(display, config, it.0, list),
                Target::Pbuffer => api.eglCreatePbufferSurface(display, config, list),
            }
        };
        let raw = self.host.check_handle(surface)?;
        Ok(Surface { display: self.clone(), raw })
    }

    pub fn create_context(
        self: &Arc<Self>,
        config: Config,
        share: Option<&Context>,
    ) -> Result<Context> {
        let raw = self.host.with_opengl(|| {
            // SAFETY: the handles are the host's.
            self.host.check_handle(unsafe {
                (self.host.api).eglCreateContext(
                    self.raw.0,
                    config.0.0,
                    share.map_or(egl::NO_CONTEXT, |share| share.raw.0),
                    ptr::null(),
                )
            })
        })?;
        Ok(Context { display: self.clone(), raw })
    }

    fn make_current(&self, [draw, read, context]: [Raw; 3]) -> Result<()> {
        self.host.with_opengl(|| {
            // SAFETY: each handle is null or the host's.
            self.host.check(unsafe {
                (self.host.api).eglMakeCurrent(self.raw.0, draw.0, read.0, context.0)
            })
        })
    }

    /// Leaves the calling thread with no host context.
    pub fn release(&self) -> Result<()> {
        self.make_current([Raw(ptr::null_mut()); 3])
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        let mut in_use = lock(&IN_USE);
        if let Some(index) = in_use.iter().position(|&raw| raw == self.raw) {
            in_use.swap_remove(index);
        }
        if !in_use.contains(&self.raw) {
            // SAFETY: the handle is the host's, and nothing of ours lives on it any more.
            unsafe { self.host.api.eglTerminate(self.raw.0) };
        }
    }
}

/// A surface of the host, destroyed when dropped.
pub struct Surface {
    display: Arc<Display>,
    raw: Raw,
}

impl Surface {
    /// Calls a function that takes this surface and its display, both alive throughout.
    fn call(
        &self,
        function: impl FnOnce(&Dynamic<Library, egl::EGL1_4>, *mut c_void, *mut c_void) -> Boolean,
    ) -> Result<()> {
        let host = self.display.host;
        host.with_opengl(|| host.check(function(&host.api, self.display.raw.0, self.raw.0)))
    }

    /// Some attributes leave `value` as it was.
    pub fn query(&self, name: Int, value: &mut Int) -> Result<()> {
        // SAFETY: see `call`.
        self.call(|api, display, this| unsafe { api.eglQuerySurface(display, this, name, value) })
    }

    pub fn set(&self, name: Int, value: Int) -> Result<()> {
        // SAFETY: see `call`.
        self.call(|api, display, this| unsafe { api.eglSurfaceAttrib(display, this, name, value) })
    }

    /// For the thread's draw surface.
    pub fn swap(&self) -> Result<()> {
        // If the window has been resized and vertices are still queued, Mesa 22's software
        // drivers crash in their own implicit flush.
        self.display.host.command(c"glFlush");
        // SAFETY: see `call`.
        self.call(|api, display, this| unsafe { api.eglSwapBuffers(display, this) })
    }

    /// For the thread's draw surface.
    pub fn set_swap_interval(&self, interval: Int) -> Result<()> {
        // SAFETY: see `call`.
        self.call(|api, display, _| unsafe { api.eglSwapInterval(display, interval) })
    }

    /// Finishes the drawing of the thread's context, whose draw surface this is.
    pub fn wait_client(&self) -> Result<()> {
        // Mesa's software drivers do nothing in eglWaitClient.
        self.display.host.command(c"glFinish");
        // SAFETY: no precondition.
        self.call(|api, _, _| unsafe { api.eglWaitClient() })
    }

    /// Waits for the window system's drawing on the thread's surfaces.
    pub fn wait_native(&self) -> Result<()> {
        // SAFETY: no precondition.
        self.call(|api, _, _| unsafe { api.eglWaitNative(egl::CORE_NATIVE_ENGINE) })
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        // SAFETY: the handles are the host's, and this one is not used again.
        unsafe { (self.display.host.api).eglDestroySurface(self.display.raw.0, self.raw.0) };
    }
}

/// A desktop OpenGL context of the host, destroyed when dropped.
pub struct Context {
    pub display: Arc<Display>,
    raw: Raw,
}

impl Context {
    pub fn make_current(&self, draw: &Surface, read: &Surface) -> Result<()> {
        self.display.make_current([draw.raw, read.raw, self.raw]).map_err(|error| match error.0 {
            egl::BAD_MATCH => Error(error.0, "make the context and both surfaces from one config"),
            _ => error,
        })
    }

    pub fn query(&self, name: Int) -> Result<Int> {
        let (host, mut value) = (self.display.host, 0);
        // SAFETY: both handles are the host's.
        let done =
            unsafe { host.api.eglQueryContext(self.display.raw.0, self.raw.0, name, &mut value) };
        host.check(done).map(|()| value)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: the handles are the host's, and this one is not used again.
        unsafe { (self.display.host.api).eglDestroyContext(self.display.raw.0, self.raw.0) };
    }
}
