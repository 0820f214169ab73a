//! A wrapper between the core and the host driver. It intercepts a few of the host's functions, to
//! count texture uploads, to detect the ends of frames and to emulate a board's driver.
#![allow(non_snake_case, reason = "the names are C's")]
#![allow(clippy::too_many_arguments, reason = "OpenGL's signatures")]

use std::ffi::{CStr, CString, c_char, c_void};
use std::mem::transmute;
use std::ptr;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use glsc::c::Platform;
use glsc::c::types::GLSCproc;

use super::border::{self, Region};
use super::{FAILED, contexts, frames, print_message, shutdown};
use crate::current::Desktop;
use crate::profile::Host;

const SCISSOR_BOX: u32 = 0x0C10;
const SCISSOR_TEST: u32 = 0x0C11;
const VIEWPORT: u32 = 0x0BA2;
const PACK_ALIGNMENT: u32 = 0x0D05;
const UNSIGNED_BYTE: u32 = 0x1401;
const RGB: u32 = 0x1907;
const RGBA: u32 = 0x1908;
const LUMINANCE_ALPHA: u32 = 0x190A;
const VERSION: u32 = 0x1F02;
const EXTENSIONS: u32 = 0x1F03;
const COLOR_BUFFER_BIT: u32 = 0x4000;
const MULTISAMPLE: u32 = 0x809D;

/// Name suffixes of the extensions that are core in OpenGL 1.3, and so can always be emulated.
const CORE_IN_OPENGL_1_3: [&str; 5] = [
    "_draw_range_elements",
    "_multisample",
    "_rescale_normal",
    "_texture_edge_clamp",
    "_texture_env_add",
];

type AnyFunction = unsafe extern "C" fn();

/// The program's loader.
pub struct Loader {
    pub load: unsafe extern "C" fn(*mut c_void, *const c_char) -> GLSCproc,
    pub user: *mut c_void,
}

impl Loader {
    /// Looks up a host function. `None` if it is missing, or is libGLSC's own export of that name.
    fn find(&self, name: &str) -> GLSCproc {
        let name = CString::new(name).ok()?;
        // SAFETY: the program gave the function and `user` for this purpose.
        unsafe { (self.load)(self.user, name.as_ptr()) }
            .filter(|it| !Desktop::exports(*it as usize))
    }
}

macro_rules! functions {
    ($($name:ident($($ty:ty),*) $(-> $ret:ty)?;)*) => {
        /// The host's own functions. The core needs each of them too.
        pub struct Functions { $(pub $name: unsafe extern "C" fn($($ty),*) $(-> $ret)?,)* }

        impl Functions {
            fn load(loader: &Loader) -> Option<Self> {
                Some(Self { $(
                    // SAFETY: the loader gives the function of that name, which has this type.
                    $name: unsafe {
                        transmute::<*const (), unsafe extern "C" fn($($ty),*) $(-> $ret)?>(
                            loader.find(stringify!($name))? as *const (),
                        )
                    },
                )* })
            }
        }
    };
}
functions! {
    glBegin(u32);
    glClear(u32);
    glDisable(u32);
    glEnd();
    glGetIntegerv(u32, *mut i32);
    glGetString(u32) -> *const c_char;
    glPixelStorei(u32, i32);
    glReadPixels(i32, i32, i32, i32, u32, u32, *mut u8);
    glTexImage2D(u32, i32, i32, i32, i32, i32, u32, u32, *const u8);
    glTexParameteri(u32, u32, i32);
    glTexSubImage2D(u32, i32, i32, i32, i32, i32, u32, u32, *const u8);
}

pub type GetLevelParameter = unsafe extern "C" fn(u32, i32, u32, *mut i32);

/// What is needed to make the host look like a board's driver.
struct Emulation {
    version: CString,
    extensions: CString,
    level_parameter: GetLevelParameter,
}

/// RGBA rows, bottom first.
pub struct Picture {
    pub size: [u32; 2],
    pub rgba: Vec<u8>,
}

/// The wrapped host of one context. Its methods need the host context to be current.
pub struct Driver {
    pub gl: Functions,
    emulation: Option<Emulation>,
    /// The first viewport, which is all of the surface.
    surface: OnceLock<[i32; 2]>,
    inside_begin_end: AtomicBool,
}

impl Driver {
    /// `None` if the core would refuse this host.
    pub fn new(loader: &Loader, board: Option<&Host>) -> Option<Self> {
        let gl = Functions::load(loader)?;
        // SAFETY: it gives null or a C string, and null without a context.
        let string = |name| unsafe { (gl.glGetString)(name).as_ref().map(|it| CStr::from_ptr(it)) };
        let version = string(VERSION)?.to_string_lossy();
        // Do not disguise OpenGL ES or a core profile: the core must see them to refuse them.
        let is_desktop =
            version.starts_with(|it: char| it.is_ascii_digit()) && string(EXTENSIONS).is_some();
        let host_extensions = string(EXTENSIONS).unwrap_or_default().to_string_lossy();
        let emulation = board.filter(|_| is_desktop).map(|board| {
            Emulation::new(loader, board, &host_extensions)
                .filter(|_| *version >= *"1.3")
                .unwrap_or_else(|| {
                    let need =
                        "to imitate the profile's driver the host must be OpenGL 1.3 or later";
                    print_message(format_args!("{need}; it is {version}"));
                    shutdown::exit_now(FAILED)
                })
        });
        Some(Self { gl, emulation, surface: OnceLock::new(), inside_begin_end: false.into() })
    }

    /// Finishes the set-up, once the core has accepted the host.
    pub fn start(&self) {
        let [.., width, height] = self.integers(VIEWPORT);
        self.surface.get_or_init(|| [width, height]);
        if self.emulation.is_some() {
            // If the emulated driver lacks multisampling, the core has not disabled the host's.
            // SAFETY: the host is OpenGL 1.3.
            unsafe { (self.gl.glDisable)(MULTISAMPLE) };
        }
    }

    fn integers(&self, name: u32) -> [i32; 4] {
        let mut values = [0; 4];
        // SAFETY: no name used here has more than four values.
        unsafe { (self.gl.glGetIntegerv)(name, values.as_mut_ptr()) };
        values
    }

    /// Estimates the surface's size from the first viewport and the current one.
    pub fn estimated_surface_size(&self) -> [i32; 2] {
        let [width, height] = self.surface.get().copied().unwrap_or_default();
        match self.integers(VIEWPORT) {
            [0, 0, right, top] => [width.max(right), height.max(top)],
            _ => [width, height],
        }
    }

    /// Whether the host is between glBegin and glEnd, where it allows no query or read.
    pub fn is_inside_begin_end(&self) -> bool {
        self.inside_begin_end.load(Relaxed)
    }

    /// Whether a glClear with this mask would clear the colour of the whole surface.
    fn clears_all(&self, mask: u32) -> bool {
        let box_covers = || {
            let ([x, y, width, height], [right, top]) =
                (self.integers(SCISSOR_BOX), self.estimated_surface_size());
            x <= 0 && y <= 0 && x.saturating_add(width) >= right && y.saturating_add(height) >= top
        };
        mask & COLOR_BUFFER_BIT != 0 && (self.integers(SCISSOR_TEST)[0] == 0 || box_covers())
    }

    pub fn read_pixels(&self, [width, height]: [i32; 2]) -> Option<Picture> {
        let size = [u32::try_from(width).ok()?, u32::try_from(height).ok()?];
        let mut rgba = vec![0; size[0] as usize * size[1] as usize * 4];
        let [alignment, ..] = self.integers(PACK_ALIGNMENT);
        // SAFETY: with packed rows the pixels fill `rgba`. The core's alignment is put back.
        unsafe {
            (self.gl.glPixelStorei)(PACK_ALIGNMENT, 4);
            (self.gl.glReadPixels)(0, 0, width, height, RGBA, UNSIGNED_BYTE, rgba.as_mut_ptr());
            (self.gl.glPixelStorei)(PACK_ALIGNMENT, alignment);
        }
        (!rgba.is_empty()).then_some(Picture { size, rgba })
    }
}

impl Emulation {
    /// Advertises only those of the board's extensions that the host supports, because the core
    /// resets the state of every extension that is advertised.
    fn new(loader: &Loader, board: &Host, host_extensions: &str) -> Option<Self> {
        let level_parameter = loader.find("glGetTexLevelParameteriv")?;
        let supported = board.extensions.iter().filter(|name| {
            host_extensions.split(' ').any(|offered| offered == *name)
                || CORE_IN_OPENGL_1_3.iter().any(|suffix| name.ends_with(suffix))
        });
        let supported: Vec<_> = supported.map(|name| &**name).collect();
        let extensions = format!("GL_ARB_multitexture {}", supported.join(" "));
        Some(Self {
            version: CString::new(board.version).ok()?,
            extensions: CString::new(extensions).ok()?,
            // SAFETY: the loader gives the function of that name, which has this type.
            level_parameter: unsafe {
                transmute::<AnyFunction, GetLevelParameter>(level_parameter)
            },
        })
    }
}

/// The loader that the core gets. `loader` is a [`Loader`].
pub unsafe extern "C" fn load(loader: *mut c_void, name: *const c_char) -> GLSCproc {
    // SAFETY: the contract above; the core passes a C string, and calls each function by its type.
    unsafe {
        let ours = match CStr::from_ptr(name).to_bytes() {
            b"glBegin" => glBegin as *const (),
            b"glClear" => glClear as _,
            b"glEnd" => glEnd as _,
            b"glGetString" => glGetString as _,
            b"glTexImage2D" => glTexImage2D as _,
            b"glTexParameteri" => glTexParameteri as _,
            b"glTexSubImage2D" => glTexSubImage2D as _,
            _ => {
                let Loader { load, user } = *loader.cast();
                return load(user, name);
            }
        };
        transmute::<*const (), GLSCproc>(ours)
    }
}

/// Defines replacements for host functions. Each body gets the current context's `Driver`.
macro_rules! intercept {
    ($(fn $name:ident($driver:ident $(, $arg:ident: $ty:ty)*) $body:block)*) => {$(
        unsafe extern "C" fn $name($($arg: $ty),*) {
            if let Some(context) = contexts::current() {
                let $driver = &context.driver;
                // SAFETY: the core calls this as it would the host's function.
                unsafe { $body }
            }
        }
    )*};
}

intercept! {
    fn glBegin(driver, mode: u32) {
        driver.inside_begin_end.store(true, Relaxed);
        (driver.gl.glBegin)(mode);
    }

    fn glEnd(driver) {
        driver.inside_begin_end.store(false, Relaxed);
        (driver.gl.glEnd)();
    }

    fn glClear(driver, mask: u32) {
        if driver.clears_all(mask) {
            frames::before_clearing();
        }
        (driver.gl.glClear)(mask);
    }

    fn glTexParameteri(driver, target: u32, name: u32, value: i32) {
        let value = if driver.emulation.is_some() { border::wrap_mode(value) } else { value };
        (driver.gl.glTexParameteri)(target, name, value);
    }

    fn glTexImage2D(driver, target: u32, level: i32, internal: i32, width: i32, height: i32,
        border: i32, format: u32, kind: u32, texels: *const u8)
    {
        count_upload(width, height, format, texels);
        let define = |[.., width, height]: Region, border| {
            (driver.gl.glTexImage2D)(target, level, internal, width, height, border, format, kind, texels);
        };
        let with_border = [-border, -border, width, height];
        let size = [width - 2 * border, height - 2 * border];
        match driver.emulation {
            Some(_) if size.contains(&0) => define([0, 0, size[0], size[1]], 0),
            Some(_) => border::send_interior(&driver.gl, with_border, size, |part| define(part, 0)),
            None => define(with_border, border),
        }
    }

    fn glTexSubImage2D(driver, target: u32, level: i32, x: i32, y: i32, width: i32, height: i32,
        format: u32, kind: u32, texels: *const u8)
    {
        count_upload(width, height, format, texels);
        let update = |[x, y, width, height]: Region| {
            (driver.gl.glTexSubImage2D)(target, level, x, y, width, height, format, kind, texels);
        };
        match &driver.emulation {
            Some(emulation) => {
                let size = border::level_size(emulation.level_parameter, target, level);
                border::send_interior(&driver.gl, [x, y, width, height], size, update);
            }
            None => update([x, y, width, height]),
        }
    }
}

unsafe extern "C" fn glGetString(name: u32) -> *const c_char {
    let Some(context) = contexts::current() else { return ptr::null() };
    match (&context.driver.emulation, name) {
        (Some(emulation), VERSION) => emulation.version.as_ptr(),
        (Some(emulation), EXTENSIONS) => emulation.extensions.as_ptr(),
        // SAFETY: the core calls this as it would the host's function.
        _ => unsafe { (context.driver.gl.glGetString)(name) },
    }
}

fn count_upload(width: i32, height: i32, format: u32, texels: *const u8) {
    let texel = match format {
        RGBA => 4,
        RGB => 3,
        LUMINANCE_ALPHA => 2,
        _ => 1,
    };
    if let Some(layer) = super::get().filter(|_| !texels.is_null()) {
        layer
            .statistics
            .with(|statistics| statistics.record_upload(width as u64 * height as u64 * texel));
    }
}
