//! The C entry points, callable with slices and without `unsafe`.
//!
//! Nothing checks that a slice is as long as the command needs: as in C, that is the test's duty.
#![allow(non_snake_case, clippy::too_many_arguments, reason = "the C names and signatures")]

use std::cell::Cell;
use std::ffi::c_void;

use glsc::c::types::*;

use super::mesa::function;

/// A null pointer of any type.
pub const NULL: Null = Null;

#[derive(Clone, Copy)]
pub struct Null;

/// What a test may pass for a C parameter of type `T`.
pub trait Arg<T> {
    fn raw(self) -> T;
}

impl<T> Arg<T> for T {
    fn raw(self) -> T {
        self
    }
}

/// What the arrays behind `GLvoid` pointers are made of.
pub trait Element {}
impl Element for u8 {}
impl Element for u32 {}
impl Element for f32 {}
impl<T: Element, const N: usize> Element for [T; N] {}

macro_rules! arguments {
    ($([$($generics:tt)*] $from:ty => $to:ty, |$value:pat_param| $raw:expr;)*) => {$(
        impl<$($generics)*> Arg<$to> for $from {
            fn raw(self) -> $to {
                let $value = self;
                $raw
            }
        }
    )*};
}

arguments! {
    [] u32 => i32, |token| token as i32;
    [] i32 => f32, |whole| whole as f32;
    [] bool => u8, |flag| flag.into();
    [T] Null => *const T, |_| std::ptr::null();
    [T] Null => *mut T, |_| std::ptr::null_mut();
    [const N: usize] &[f32; N] => *const f32, |data| data.as_ptr();
    [const N: usize] &[u8; N] => *const u8, |data| data.as_ptr();
    [T: Element, const N: usize] &[T; N] => *const c_void, |data| data.as_ptr().cast();
    [T: Element] &[T] => *const c_void, |data| data.as_ptr().cast();
    [T: Element] &Vec<T> => *const c_void, |data| data.as_ptr().cast();
    [T, const N: usize] &mut [T; N] => *mut T, |out| out.as_mut_ptr();
    [T: Element] &mut [T] => *mut c_void, |out| out.as_mut_ptr().cast();
}

thread_local!(static DIRECT: Cell<bool> = const { Cell::new(false) });

/// Runs `work` with the `gl` functions going straight to the current Mesa context.
pub fn direct<R>(work: impl FnOnce() -> R) -> R {
    let before = DIRECT.replace(true);
    let result = work();
    DIRECT.set(before);
    result
}

/// Mesa's function for an SC one. Desktop OpenGL has the single-precision four in double only.
macro_rules! desktop {
    (glOrthof $signature:tt) => {
        |l, r, b, t, n, f| widened(function!(glOrtho(f64, f64, f64, f64, f64, f64)), [l, r, b, t, n, f])
    };
    (glFrustumf $signature:tt) => {
        |l, r, b, t, n, f| widened(function!(glFrustum(f64, f64, f64, f64, f64, f64)), [l, r, b, t, n, f])
    };
    (glDepthRangef $signature:tt) => {
        |near: f32, far: f32| function!(glDepthRange(f64, f64))(near.into(), far.into())
    };
    (glClearDepthf $signature:tt) => {
        |depth: f32| function!(glClearDepth(f64))(depth.into())
    };
    ($name:ident [$($signature:tt)*]) => {
        function!($name $($signature)*)
    };
}

fn widened(function: extern "C" fn(f64, f64, f64, f64, f64, f64), planes: [f32; 6]) {
    let [left, right, bottom, top, near, far] = planes.map(f64::from);
    function(left, right, bottom, top, near, far);
}

macro_rules! gl_functions {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
        $(pub fn $name($($arg: impl Arg<$ty>),*) $(-> $ret)? {
            $(let $arg: $ty = $arg.raw();)*
            if DIRECT.get() {
                let function = desktop!($name [($($ty),*) $(-> $ret)?]);
                return function($($arg),*);
            }
            // SAFETY: the test passes memory of the size that the command uses.
            unsafe { glsc_desktop::gl::$name($($arg),*) }
        })*

        /// The name and address of each exported GL function.
        pub fn entry_points() -> Vec<(&'static str, usize)> {
            vec![$((stringify!($name), glsc_desktop::gl::$name as *const () as usize)),*]
        }
    };
}
glsc::for_each_gl_function!(gl_functions);

macro_rules! glsc_functions {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) -> $ret:ty;)*) => {$(
        #[allow(clippy::not_unsafe_ptr_arg_deref, reason = "see the module's comment")]
        pub fn $name($($arg: $ty),*) -> $ret {
            // SAFETY: the test passes null, or memory that outlives its use.
            unsafe { glsc_desktop::gl::$name($($arg),*) }
        }
    )*};
}
glsc::for_each_glsc_function!(glsc_functions);
