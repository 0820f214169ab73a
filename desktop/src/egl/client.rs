//! OpenGL SC as an EGL client API: each EGL context is a core context over a host context.
//!
//! EGL has no token for SC, so SC uses those of OpenGL ES 1, which are EGL's defaults.

use std::collections::BTreeSet;
use std::ffi::{CStr, c_char, c_void};
use std::ptr;
use std::sync::Mutex;
use std::sync::atomic::{AtomicPtr, Ordering};

use glsc::c::types::{GLSCcontext, GLSCproc, GLSCstatus, GLint};
use glsc::c::{self, Platform};
use glsc_egl::{Api, Error, Host, Result, Unbound, require};
use khronos_egl::{self as egl, Int};

use crate::current::Desktop;
use crate::gl::{self, SUCCESS};
use crate::settings::SETTINGS;
use crate::{debug, lock, validation};

const GLSC_FAST_PATHS: GLint = 0x600D;
const GLSC_JOIN_DRAWS: GLint = 0x600E;
const GLSC_HOST_LIST_MEMORY: GLint = 0x6010;
const GLSC_HOST_OUT_OF_MEMORY: GLSCstatus = 10;

/// Eight times the default list memory: a vertex counts for more on the host than in a list.
const HOST_LIST_BYTES: GLint = 128 << 20;

/// The commands of OES_single_precision, which can also be looked up with the suffix `OES`.
const SINGLE_PRECISION: [&str; 4] = ["glClearDepthf", "glDepthRangef", "glFrustumf", "glOrthof"];

/// The addresses of the core contexts that clients have made.
static OWNED: Mutex<BTreeSet<usize>> = Mutex::new(BTreeSet::new());

/// Whether EGL made this context, and so must be the one to end it.
pub fn owns(context: *mut GLSCcontext) -> bool {
    lock(&OWNED).contains(&context.addr())
}

/// A context of the core, and its memory.
pub struct Client {
    limits: [GLint; 7],
    memory: AtomicPtr<c_void>,
    size: usize,
    /// Null until the first binding: the core reads the surface's size and depths when it starts.
    core: AtomicPtr<GLSCcontext>,
}

impl Client {
    fn new(version: Int, share: Option<&dyn glsc_egl::Client>) -> Result<Self> {
        require(version != 2, egl::BAD_CONFIG, "no config has EGL_OPENGL_ES2_BIT")?;
        require(version == 1, egl::BAD_ATTRIBUTE, "EGL_CONTEXT_CLIENT_VERSION must be 1")?;
        require(share.is_none(), egl::BAD_MATCH, "SC contexts share no objects")?;
        // Draws can be batched across calls, because every swap, wait and change of context goes
        // through this library, which flushes them.
        let limits = [
            GLSC_JOIN_DRAWS,
            1,
            GLSC_FAST_PATHS,
            SETTINGS.fast_paths.into(),
            GLSC_HOST_LIST_MEMORY,
            HOST_LIST_BYTES,
            0,
        ];
        // SAFETY: the limits end in 0.
        let size = unsafe { gl::glscContextSize(limits.as_ptr()) };
        // SAFETY: no precondition.
        let memory = unsafe { libc::malloc(size) };
        require(!memory.is_null(), egl::BAD_ALLOC, "there is no memory for the context")?;
        Ok(Self { limits, memory: memory.into(), size, core: AtomicPtr::default() })
    }
}

impl glsc_egl::Client for Client {
    unsafe fn bind(&self, host: &'static Host) -> Result<()> {
        let mut core = self.core.load(Ordering::Acquire);
        if core.is_null() {
            let memory = self.memory.load(Ordering::Relaxed);
            let host = ptr::from_ref(host).cast_mut().cast();
            // SAFETY: the memory is from malloc and unused, and `load` gets the host it expects.
            let status = unsafe {
                gl::glscCreateContext(
                    memory,
                    self.size,
                    self.limits.as_ptr(),
                    Some(load),
                    host,
                    &mut core,
                )
            };
            if status != SUCCESS {
                return Err(report_unsuitable_driver(status));
            }
            lock(&OWNED).insert(core.addr());
            self.core.store(core, Ordering::Release);
        }
        // SAFETY: the context lives as long as `self`.
        let status = unsafe { gl::glscMakeCurrent(core) };
        require(
            status == SUCCESS,
            egl::BAD_ACCESS,
            "glscMakeCurrent has bound the context elsewhere",
        )
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let core = *self.core.get_mut();
        lock(&OWNED).remove(&core.addr());
        // SAFETY: the context is ours, and so is the memory once it has ended. If the program has
        // bound it with glscMakeCurrent it may be busy, and the memory is left to it.
        unsafe {
            if core.is_null() || gl::glscDestroyContext(core) == SUCCESS {
                libc::free(*self.memory.get_mut());
            }
        }
    }
}

unsafe extern "C" fn load(host: *mut c_void, name: *const c_char) -> GLSCproc {
    // SAFETY: `bind` passes a host, and the core passes a C string.
    unsafe { (*host.cast::<Host>()).function(CStr::from_ptr(name)) }
}

/// Prints why the driver cannot support SC, since no EGL error code says so, and returns the
/// closest.
fn report_unsuitable_driver(status: GLSCstatus) -> Error {
    // SAFETY: every status has a static C string.
    let why = unsafe { CStr::from_ptr(gl::glscStatusString(status)) };
    debug::print([b"glsc: ", why.to_bytes(), b"\n"]);
    match status {
        GLSC_HOST_OUT_OF_MEMORY => Error(egl::BAD_ALLOC, "the driver has no memory"),
        _ => Error(egl::BAD_MATCH, "the driver cannot carry OpenGL SC"),
    }
}

/// OpenGL SC, as EGL sees it.
pub struct Sc;

impl Api for Sc {
    fn renderable_type(&self) -> Int {
        egl::OPENGL_ES_BIT
    }

    fn has_platforms(&self) -> bool {
        false
    }

    fn only_api(&self) -> &'static str {
        "the only API is EGL_OPENGL_ES_API, which stands for OpenGL SC"
    }

    fn function(&self, name: &str) -> Option<*const c_void> {
        let bare = name.strip_suffix("OES").filter(|bare| SINGLE_PRECISION.contains(bare));
        let name = bare.unwrap_or(name);
        let mut functions = gl::commands().chain(gl::glsc_functions());
        functions.find(|row| row.0 == name).map(|row| row.1)
    }

    fn create(
        &self,
        version: Int,
        share: Option<&dyn glsc_egl::Client>,
    ) -> Result<Box<dyn glsc_egl::Client>> {
        Ok(Box::new(Client::new(version, share)?))
    }

    fn send_waiting_draws(&self) {
        // SAFETY: a current context is alive and this thread's.
        unsafe { c::enter(Desktop::current(), |context| context.send_waiting_draws()) }
    }

    fn before_swap(&self, _size: &dyn Fn() -> [Int; 2]) {
        validation::frames::before_swap();
    }

    fn unbind(&self) -> Result<Unbound> {
        let before = Desktop::current();
        // SAFETY: null is always valid.
        let status = unsafe { gl::glscMakeCurrent(ptr::null_mut()) };
        let reason = "the context cannot be changed from a diagnostic callback";
        require(status == SUCCESS, egl::BAD_ACCESS, reason).map(|()| Unbound(before.cast()))
    }

    unsafe fn restore(&self, unbound: Unbound) {
        // SAFETY: the caller's contract.
        unsafe { gl::glscMakeCurrent(unbound.0.cast()) };
    }

    fn abandon(&self) {
        Desktop::set_current(ptr::null_mut());
    }
}
