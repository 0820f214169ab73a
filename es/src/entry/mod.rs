//! The C entry points. Each name has one, which asks the current context for its version, since
//! a program that loads two GL libraries gets every name that they share from the first.
//!
//! A row of a table gives two functions. One does the work, in `libEGL.so.1`. The other has the C
//! name and jumps to the first; `es/link` makes each GL library from those of its tables.
#![allow(non_snake_case, reason = "the names are C's")]

use std::ffi::{CStr, c_char, c_void};
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use crate::diagnostic::{Refusal, refusal};

/// Declares the commands that the listed versions have. A row calls a method of their contexts.
macro_rules! commands {
    ($versions:tt $($name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?
        => $method:ident($($value:expr),*);)*) => {
        $(
            /// # Safety
            /// Each pointer is null, or valid for all that the command reads or writes through it.
            unsafe extern "C" fn $name($($arg: $ty),*) $(-> $ret)? {
                // SAFETY: a current context is alive and this thread's, and no command calls back.
                let context = unsafe { $crate::current::get().as_mut() };
                dispatch!($versions, context, stringify!($name), $method($($value),*))
            }
        )*

        pub fn function(name: &str) -> Option<*const std::ffi::c_void> {
            match name {
                $(stringify!($name) => Some($name as *const _),)*
                _ => None,
            }
        }

        mod forward {
            use super::*;
            $(
                #[unsafe(no_mangle)]
                unsafe extern "C" fn $name($($arg: $ty),*) $(-> $ret)? {
                    static TARGET: $crate::entry::Target = $crate::entry::Target::new();
                    type Function = Option<unsafe extern "C" fn($($ty),*) $(-> $ret)?>;
                    let target = TARGET.get(concat!(stringify!($name), "\0"));
                    // SAFETY: it is null or the function above, whose contract is the caller's.
                    unsafe {
                        let target = std::mem::transmute::<*mut std::ffi::c_void, Function>(target);
                        target.map(|target| target($($arg),*)).unwrap_or_default()
                    }
                }
            )*
        }
    };
}

macro_rules! dispatch {
    ([$($version:ident),*], $context:ident, $command:expr, $method:ident $values:tt) => {
        match $context {
            $(Some($crate::current::Context::$version(context)) => {
                let outcome = context.$method $values;
                context.errors.settle($command, outcome)
            })*
            #[allow(unreachable_patterns, reason = "some commands are in every version")]
            Some(other) => other.errors().settle($command, Err($crate::entry::of_other_version())),
            None => {
                $crate::diagnostic::no_context($command);
                Default::default()
            }
        }
    };
}

mod common;
mod es1;
mod es2;

#[cold]
fn of_other_version() -> Refusal {
    let advice = "see the EGL_CONTEXT_CLIENT_VERSION that it was created with";
    refusal!(INVALID_OPERATION, "2.5", "the context's version lacks this command; {advice}")
}

/// The commands that OES_single_precision names with its suffix.
const SINGLE_PRECISION: [&str; 6] =
    ["glClearDepthf", "glClipPlanef", "glDepthRangef", "glFrustumf", "glGetClipPlanef", "glOrthof"];

/// A command by its name, or by the name that it has in OES_fixed_point or OES_single_precision.
pub fn function(name: &str) -> Option<*const c_void> {
    let exact = |name| {
        common::function(name).or_else(|| es1::function(name)).or_else(|| es2::function(name))
    };
    let is_addition = |bare: &&str| {
        let is_fixed = bare.ends_with('x') && !bare.ends_with("Matrix") || bare.ends_with("xv");
        is_fixed || *bare == "glGetFixedv" || SINGLE_PRECISION.contains(bare)
    };
    exact(name).or_else(|| name.strip_suffix("OES").filter(is_addition).and_then(exact))
}

/// How the GL libraries find the commands in `libEGL.so.1`. `eglGetProcAddress` would reset the
/// thread's EGL error.
///
/// # Safety
/// `name` is a C string.
#[unsafe(no_mangle)]
unsafe extern "C" fn glsc_es_command(name: *const c_char) -> *const c_void {
    // SAFETY: the caller's contract.
    unsafe { CStr::from_ptr(name) }.to_str().ok().and_then(function).unwrap_or(ptr::null())
}

/// Where an export of a GL library jumps to.
struct Target(AtomicPtr<c_void>);

impl Target {
    const fn new() -> Self {
        Self(AtomicPtr::new(ptr::null_mut()))
    }

    /// `name` ends in a zero. Null if the process has another `libEGL.so.1` in place of ours.
    #[inline(always)]
    fn get(&self, name: &str) -> *mut c_void {
        let known = self.0.load(Ordering::Relaxed);
        if known.is_null() { self.find(name) } else { known }
    }

    #[cold]
    #[inline(never)]
    fn find(&self, name: &str) -> *mut c_void {
        type Find = Option<unsafe extern "C" fn(*const c_char) -> *mut c_void>;
        // SAFETY: the symbol is absent or is `glsc_es_command`, and both names are C strings.
        let found = unsafe {
            let find = libc::dlsym(libc::RTLD_DEFAULT, c"glsc_es_command".as_ptr());
            std::mem::transmute::<*mut c_void, Find>(find).map(|find| find(name.as_ptr().cast()))
        };
        let Some(found) = found else {
            static TOLD: std::sync::Once = std::sync::Once::new();
            let advice =
                b"glsc: every OpenGL ES command is ignored: the libEGL.so.1 in this process \
                is not glsc's; put lib/glsc/es first in LD_LIBRARY_PATH\n";
            TOLD.call_once(|| glsc_egl::process::print([advice]));
            return ptr::null_mut();
        };
        self.0.store(found, Ordering::Relaxed);
        found
    }
}
