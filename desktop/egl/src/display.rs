//! Displays, and what they hold between `eglInitialize` and `eglTerminate` (section 3.2).

use std::sync::{Arc, Mutex};

use khronos_egl as egl;

use super::config::Config;
use super::context::Context;
use super::error::{Error, Result};
use super::handle::{Handle, Table};
use super::host::{self, Host, Raw};
use super::surface::Surface;
use crate::{lock, platform, process, system};

/// A display's handle stays valid as long as the program runs.
static DISPLAYS: Mutex<Vec<&'static Display>> = Mutex::new(Vec::new());

/// What the program asked for a display of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Native {
    pub connection: Raw,
    /// With none, the host chooses.
    pub platform: Option<egl::Enum>,
    /// The attribute that names a screen, with its value.
    pub screen: Option<[egl::Int; 2]>,
}

pub struct Display {
    pub handle: Handle,
    native: Native,
    resources: Mutex<Option<Arc<Resources>>>,
}

/// All that an initialised display has.
pub struct Resources {
    pub display: &'static Display,
    pub host: Arc<host::Display>,
    pub configs: Vec<Config>,
    pub surfaces: Table<Surface>,
    pub contexts: Table<Context>,
}

impl Display {
    /// # Safety
    /// The connection is null, or one to the window system that is open whenever the display
    /// is initialised or in use.
    pub unsafe fn for_native(native: Native) -> &'static Self {
        let mut displays = lock(&DISPLAYS);
        if let Some(known) = displays.iter().find(|display| display.native == native) {
            return known;
        }
        let display = Box::leak(Box::new(Self {
            handle: Handle::fresh(),
            native,
            resources: Mutex::new(None),
        }));
        displays.push(display);
        display
    }

    pub fn find(handle: Handle) -> Result<&'static Self> {
        let displays = lock(&DISPLAYS);
        let found = displays.iter().find(|display| display.handle == handle);
        found.copied().ok_or(Error(egl::BAD_DISPLAY, "not a display from eglGetDisplay"))
    }

    /// Null for the default display.
    pub fn connection(&self) -> Raw {
        self.native.connection
    }

    /// Whether the connection to the window system is the program's, which it may close.
    pub fn is_borrowed(&self) -> bool {
        !self.native.connection.0.is_null()
    }

    /// Whether the program asked for the surfaceless platform by name.
    pub fn is_surfaceless(&self) -> bool {
        self.native.platform == Some(platform::SURFACELESS)
    }

    pub fn initialize(&'static self) -> Result<()> {
        let mut resources = lock(&self.resources);
        if resources.is_none() {
            if system::is_static() {
                let advice = b"glsc: a program linked with -static cannot load the driver; \
                    leave that flag out, and name libGLSC.a instead\n";
                process::print([advice]);
                return Err(Error(egl::NOT_INITIALIZED, "the program is static"));
            }
            *resources = Some(Arc::new(self.connect().map_err(no_driver)?));
        }
        Ok(())
    }

    fn connect(&'static self) -> std::result::Result<Resources, &'static str> {
        let host = Host::get()?;
        let furnish = |host: Arc<host::Display>| {
            let configs = Config::all(&host).ok().filter(|all| !all.is_empty())?;
            let (surfaces, contexts) = (Table::new(), Table::new());
            Some(Resources { display: self, host, configs, surfaces, contexts })
        };
        let off_screen = Native { platform: Some(platform::SURFACELESS), ..self.native };
        // SAFETY: the contract of `for_native`.
        match unsafe { host.connect(self.native) }.and_then(furnish) {
            Some(resources) => Ok(resources),
            None if self.is_borrowed() || self.native.platform.is_some() => {
                Err("the system's EGL offers none on this display")
            }
            // SAFETY: there is no connection.
            None => (unsafe { host.connect(off_screen) }.and_then(furnish))
                .ok_or("the system's EGL offers none, on a display or off screen"),
        }
    }

    pub fn terminate(&self) {
        let ended = lock(&self.resources).take();
        drop(ended);
    }

    pub fn resources(&self) -> Result<Arc<Resources>> {
        let reason = "the display is not initialised; call eglInitialize";
        lock(&self.resources).clone().ok_or(Error(egl::NOT_INITIALIZED, reason))
    }
}

/// Says what to install, whatever `GLSC_DEBUG` is: no program can do anything without it.
fn no_driver(cause: &str) -> Error {
    process::print([
        b"glsc: no desktop OpenGL driver: ",
        cause.as_bytes(),
        b"\nglsc: on Debian or Ubuntu, run: apt-get install libegl1 libegl-mesa0 libgl1-mesa-dri\n",
    ]);
    Error(egl::NOT_INITIALIZED, "there is no driver")
}

const BAD_SURFACE: Error = Error(egl::BAD_SURFACE, "not a live surface of this display");
const BAD_CONTEXT: Error = Error(egl::BAD_CONTEXT, "not a live context of this display");

impl Resources {
    pub fn config(&self, handle: Handle) -> Result<&Config> {
        let found = self.configs.iter().find(|config| config.handle == handle);
        found.ok_or(Error(egl::BAD_CONFIG, "not a config of this display"))
    }

    pub fn surface(&self, handle: Handle) -> Result<Arc<Surface>> {
        self.surfaces.get(handle).ok_or(BAD_SURFACE)
    }

    pub fn context(&self, handle: Handle) -> Result<Arc<Context>> {
        self.contexts.get(handle).ok_or(BAD_CONTEXT)
    }

    pub fn destroy_surface(&self, handle: Handle) -> Result<()> {
        self.surfaces.remove(handle).map(drop).ok_or(BAD_SURFACE)
    }

    pub fn destroy_context(&self, handle: Handle) -> Result<()> {
        self.contexts.remove(handle).map(drop).ok_or(BAD_CONTEXT)
    }
}
