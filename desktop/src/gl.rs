//! The functions of `gl.h` and `glsc.h`, made from the core's tables.
//!
//! @relation(HLR-PACKAGING, scope=file)
#![allow(non_snake_case, reason = "the names are C's")]

use std::ffi::c_void;

use glsc::c;
use glsc::c::types::*;

use crate::current::{self, Desktop};
use crate::validation;

/// `GLSC_SUCCESS`.
pub(crate) const SUCCESS: GLSCstatus = 0;
/// `GLSC_BAD_CONTEXT`.
const BAD_CONTEXT: GLSCstatus = 11;

macro_rules! export_commands {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
        $(
            /// A command of OpenGL SC 1.0.1, on the calling thread's context.
            ///
            /// # Safety
            /// Each pointer is null, or valid for all that the command reads or writes through it.
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn $name($($arg: $ty),*) $(-> $ret)? {
                let context = current::direct();
                if context.is_null() {
                    // SAFETY: the caller's contract.
                    return unsafe { validation::calls::$name($($arg),*) };
                }
                // SAFETY: a current context is alive and this thread's; the rest is the caller's.
                unsafe { c::enter(context, |context| c::$name(context, $($arg),*)) }
            }
        )*

        /// The name and address of each command.
        pub(crate) fn commands() -> impl Iterator<Item = (&'static str, *const c_void)> {
            [$((stringify!($name), $name as *const c_void)),*].into_iter()
        }
    };
}
glsc::for_each_gl_function!(export_commands);

macro_rules! export_glsc_functions {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
        $(
            /// A function of `glsc.h`.
            ///
            /// # Safety
            /// As that header says.
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn $name($($arg: $ty),*) $(-> $ret)? {
                // SAFETY: the caller's contract.
                unsafe { overrides::$name::<Desktop>($($arg),*) }
            }
        )*

        /// The name and address of each function of `glsc.h`.
        pub(crate) fn glsc_functions() -> impl Iterator<Item = (&'static str, *const c_void)> {
            [$((stringify!($name), $name as *const c_void)),*].into_iter()
        }
    };
}
glsc::for_each_glsc_function!(export_glsc_functions);

/// The core's functions of `glsc.h`, with overrides for those that EGL or validation must
/// intercept.
#[expect(clippy::extra_unused_type_parameters, reason = "one macro calls them all")]
mod overrides {
    use glsc::c::types::*;
    pub use glsc::c::*;

    use crate::validation::contexts;

    pub unsafe fn glscCreateContext<P: Platform>(
        memory: *mut GLvoid,
        size: usize,
        limits: *const GLint,
        load: GLSCloader,
        user: *mut GLvoid,
        context: *mut *mut GLSCcontext,
    ) -> GLSCstatus {
        // SAFETY: the caller's contract.
        unsafe { contexts::create(memory, size, limits, load, user, context) }
    }

    pub unsafe fn glscMakeCurrent<P: Platform>(context: *mut GLSCcontext) -> GLSCstatus {
        // SAFETY: the caller's contract.
        unsafe { contexts::make_current(context) }
    }

    /// Refuses a context that EGL made: `eglDestroyContext` ends those.
    pub unsafe fn glscDestroyContext<P: Platform>(context: *mut GLSCcontext) -> GLSCstatus {
        if crate::egl::owns(context) {
            return super::BAD_CONTEXT;
        }
        // SAFETY: the caller's contract.
        unsafe { contexts::destroy(context) }
    }
}
