//! EGL, with OpenGL ES as its client API.

mod exports;

use std::any::Any;
use std::cell::UnsafeCell;
use std::ffi::c_void;
use std::ptr;
use std::sync::Arc;

use glsc_egl::process::print;
use glsc_egl::{Api, Error, Host, Result, Unbound, require};
use khronos_egl::{self as egl, Int};

use crate::current::{self, Context};
use crate::share::ShareGroup;
use crate::{entry, es1, es2};

struct Es;

glsc_egl::serve!(Es);

impl Api for Es {
    fn renderable_type(&self) -> Int {
        egl::OPENGL_ES_BIT | egl::OPENGL_ES2_BIT
    }

    fn has_platforms(&self) -> bool {
        true
    }

    fn only_api(&self) -> &'static str {
        "the only API is EGL_OPENGL_ES_API"
    }

    fn function(&self, name: &str) -> Option<*const c_void> {
        exports::function(name).or_else(|| entry::function(name))
    }

    fn create(
        &self,
        version: Int,
        share: Option<&dyn glsc_egl::Client>,
    ) -> Result<Box<dyn glsc_egl::Client>> {
        require(
            matches!(version, 1 | 2),
            egl::BAD_CONFIG,
            "no config has that version of OpenGL ES",
        )?;
        let share = share.and_then(|share| (share as &dyn Any).downcast_ref::<Client>());
        let reason = "contexts of different versions share no objects";
        require(share.is_none_or(|share| share.version == version), egl::BAD_MATCH, reason)?;
        let group = share.map(|share| share.group.clone()).unwrap_or_default();
        Ok(Box::new(Client { version, group, context: UnsafeCell::new(None) }))
    }

    fn unbind(&self) -> Result<Unbound> {
        Ok(Unbound(current::replace(ptr::null_mut()).cast()))
    }

    unsafe fn restore(&self, unbound: Unbound) {
        current::replace(unbound.0.cast());
    }

    fn abandon(&self) {
        current::replace(ptr::null_mut());
    }
}

struct Client {
    version: Int,
    group: Arc<ShareGroup>,
    /// None until the first binding: only then can the host be asked what it is.
    context: UnsafeCell<Option<Context>>,
}

// SAFETY: only the thread to which EGL has bound a client uses its context. The pointers in a
// context are the program's, and valid in any thread.
unsafe impl Send for Client {}
// SAFETY: as above.
unsafe impl Sync for Client {}

impl glsc_egl::Client for Client {
    unsafe fn bind(&self, host: &'static Host) -> Result<()> {
        // SAFETY: no other thread has this client, and no command is running in this one.
        let place = unsafe { &mut *self.context.get() };
        let context = match place {
            Some(context) => context,
            None => {
                let group = self.group.clone();
                // SAFETY: the host context is current now, and whenever this client is.
                let made = unsafe {
                    match self.version {
                        1 => es1::Context::new(host, group).map(Context::Es1),
                        _ => es2::Context::new(host, group).map(Context::Es2),
                    }
                };
                place.insert(made.map_err(unsuitable)?)
            }
        };
        current::replace(context);
        Ok(())
    }
}

/// Says why the driver cannot carry ES, which no EGL error could.
fn unsuitable(why: String) -> Error {
    print([b"glsc: cannot run OpenGL ES: ", why.as_bytes(), b"\n"]);
    Error(egl::BAD_MATCH, "the driver cannot carry this version of OpenGL ES")
}
