//! What EGL needs of a client API.

use std::any::Any;
use std::ffi::{CStr, c_void};

use khronos_egl::Int;

use crate::{Host, Result};

/// The client API of a library, and each thread's place for its current [`Client`].
pub trait Api: Sync {
    /// What each config offers, as `EGL_RENDERABLE_TYPE`.
    fn renderable_type(&self) -> Int;

    /// Whether the library stands in for the system's EGL. It then exports the functions of
    /// [`platform`](crate::platform), and has EGL_KHR_create_context.
    fn has_platforms(&self) -> bool;

    /// Why `eglBindAPI` refuses all but `EGL_OPENGL_ES_API`.
    fn only_api(&self) -> &'static str;

    /// A function other than EGL 1.4's, for `eglGetProcAddress`.
    fn function(&self, name: &str) -> Option<*const c_void>;

    /// The client of a new context. If this accepts `share`, the host contexts share too.
    fn create(&self, version: Int, share: Option<&dyn Client>) -> Result<Box<dyn Client>>;

    /// Hands the host whatever the thread's client has held back.
    fn send_waiting_draws(&self) {}

    /// Ends a frame of the thread's client, whose draw surface has this width and height.
    fn before_swap(&self, _size: &dyn Fn() -> [Int; 2]) {}

    /// Sends the waiting draws, and leaves the thread's commands with no client.
    fn unbind(&self) -> Result<Unbound>;

    /// Undoes [`unbind`](Self::unbind).
    ///
    /// # Safety
    /// The client has not ended since.
    unsafe fn restore(&self, unbound: Unbound);

    /// Leaves the thread's commands with no client, and calls neither the client nor the host.
    fn abandon(&self);
}

/// One context of a client API. It is dropped with its host context not current.
pub trait Client: Any + Send + Sync {
    /// Directs the thread's commands to this client.
    ///
    /// # Safety
    /// Its host context is current, and no other thread is binding it.
    unsafe fn bind(&self, host: &'static Host) -> Result<()>;
}

/// A client that [`Api::unbind`] took from the thread, or null.
pub struct Unbound(pub *mut c_void);

/// Names the library's [`Api`]. As with a global allocator, a link has exactly one.
#[macro_export]
macro_rules! serve {
    ($api:expr) => {
        #[unsafe(no_mangle)]
        static GLSC_EGL_API: &dyn $crate::Api = &$api;
    };
}

// SAFETY: `serve!` defines it, with this type.
unsafe extern "Rust" {
    #[link_name = "GLSC_EGL_API"]
    pub(crate) safe static API: &'static dyn Api;
}

/// `EGL_VERSION`. The search for the system's library knows a copy of ours by it.
pub(crate) const VERSION: &CStr = {
    let text = concat!("1.4 glsc ", env!("CARGO_PKG_VERSION"), "\0");
    match CStr::from_bytes_with_nul(text.as_bytes()) {
        Ok(version) => version,
        Err(_) => unreachable!(),
    }
};
