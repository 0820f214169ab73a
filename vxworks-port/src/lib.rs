//! The exported symbols of a board's `libGLSC.a`: `gl.h` and `glsc.h`, over the hooks of `port.h`.
//!
//! The names here are the plain ones. `build-archive` puts a prefix on them afterwards, if asked.
//!
//! @relation(DR-BOARD-EXPORTS, scope=file)
#![no_std]
#![allow(non_snake_case, clippy::too_many_arguments, reason = "OpenGL's names and signatures")]

mod tasks;

use glsc::c::{self, Platform, types::*};

unsafe extern "C" {
    safe fn glscOsGetContext() -> *mut GLvoid;
    fn glscOsSetContext(context: *mut GLvoid);
}

struct Board;

// SAFETY: `port.h` asks just this of the two hooks.
unsafe impl Platform for Board {
    fn current() -> *mut GLSCcontext {
        glscOsGetContext().cast()
    }

    fn set_current(context: *mut GLSCcontext) {
        // SAFETY: the core passes null, or a context that it has taken for this task.
        unsafe { glscOsSetContext(context.cast()) }
    }

    /// @relation(DR-CONTEXT-CREATE, scope=function)
    fn exports(address: usize) -> bool {
        macro_rules! is_ours {
            ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
                $(address == ($name as *const ()).addr())||*
            };
        }
        glsc::for_each_gl_function!(is_ours)
    }
}

macro_rules! export_gl {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($arg: $ty),*) $(-> $ret)? {
            // SAFETY: the context is this task's, and `gl.h` has the caller vouch for pointers.
            unsafe { c::enter(Board::current(), |context| c::$name(context, $($arg),*)) }
        }
    )*};
}
glsc::for_each_gl_function!(export_gl);

macro_rules! export_glsc {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($arg: $ty),*) $(-> $ret)? {
            // SAFETY: `glsc.h` has the caller vouch for pointers.
            unsafe { tasks::$name::<Board>($($arg),*) }
        }
    )*};
}
glsc::for_each_glsc_function!(export_glsc);

/// Nothing defines the function that this calls. Link-time optimisation drops the call exactly when
/// no panic can be reached, so an archive that links has none.
///
/// @relation(DR-BOARD-NO-PANIC, scope=function)
#[cfg(feature = "archive")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn glsc_panic_is_reachable() -> !;
    }
    glsc_panic_is_reachable()
}
