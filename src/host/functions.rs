//! The table of host functions. All are OpenGL 1.1 or ARB_multitexture.
//!
//! @relation(DR-HOST-FUNCTIONS, DR-HOST-OPTIONAL, scope=file)
#![allow(non_snake_case, reason = "so that a search for the C name finds it")]
#![allow(clippy::indexing_slicing, reason = "every index is a constant of the same table")]
#![allow(clippy::too_many_arguments, reason = "OpenGL's signatures")]

use core::ffi::{CStr, c_char, c_void};
use core::mem::transmute;
use core::ptr::NonNull;

use crate::entry::c_text;
use crate::status::{HostFunction, Row, Status};

/// Gives the address of the host's function of that name, or null.
pub(crate) type Loader<'a> = dyn FnMut(&CStr) -> *const c_void + 'a;

/// The function whose status has this index.
pub(crate) fn required_function(index: i32) -> Option<HostFunction> {
    ROWS.get(index as usize).map(HostFunction)
}

/// A loader may answer for any name at all, so the host's strings decide which to ask for first.
fn find(row: &'static Row, load: &mut Loader, core_names: bool) -> Result<NonNull<c_void>, Status> {
    let mut ask = |name| NonNull::new(load(name).cast_mut());
    (row.core_name.filter(|_| core_names).and_then(&mut ask))
        .or_else(|| ask(row.name))
        .or_else(|| row.core_name.and_then(ask))
        .ok_or(Status::HostLacks(HostFunction(row)))
}

#[derive(Clone, Copy)]
pub(crate) struct Functions {
    required: [NonNull<c_void>; ROWS.len()],
    optional: [Option<NonNull<c_void>>; OPTIONAL.len()],
}

type GetString = unsafe extern "C" fn(u32) -> *const c_char;

impl Functions {
    /// The one function that is needed to judge the host before the others are loaded.
    pub(super) fn load_get_string(load: &mut Loader) -> Result<GetString, Status> {
        let address = find(&ROWS[Index::glGetString as usize], load, false)?;
        // SAFETY: `Host::connect`'s caller vouches that the loader gives the function named.
        Ok(unsafe { transmute::<NonNull<c_void>, GetString>(address) })
    }

    pub(super) fn load(load: &mut Loader, core_names: bool) -> Result<Self, Status> {
        let mut required = [NonNull::dangling(); ROWS.len()];
        for (address, row) in required.iter_mut().zip(&ROWS) {
            *address = find(row, load, core_names)?;
        }
        Ok(Self { required, optional: OPTIONAL.map(|name| NonNull::new(load(name).cast_mut())) })
    }

    /// Whether the loader has given all that host lists need.
    ///
    /// @relation(DR-FAST-HOST-LISTS-FAILURE, scope=function)
    pub fn has_lists(&self) -> bool {
        use OptionalIndex::*;
        let needed = [glCallList, glDeleteLists, glGenLists, glNewList, glEndList];
        needed.into_iter().all(|index| self.optional[index as usize].is_some())
    }
}

macro_rules! call {
    ($address:expr, ($($arg:ident: $ty:ty),*) $(-> $result:ty)?) => {{
        type Function = unsafe extern "C" fn($($ty),*) $(-> $result)?;
        // SAFETY: the table holds the host's function of this name, and the host context is
        // current, both by `Host::connect`'s contract. Any pointer is the caller's to vouch for.
        unsafe { transmute::<NonNull<c_void>, Function>($address)($($arg),*) }
    }};
}

macro_rules! host_functions {
    (safe { $($name:ident $(| $later:literal)? ($($arg:ident: $ty:ty),*) $(-> $result:ty)?;)* }
     raw { $($raw:ident($($raw_arg:ident: $raw_ty:ty),*);)* }
     optional { $($opt:ident($($opt_arg:ident: $opt_ty:ty),*) $(-> $given:ty)?;)* }) => {
        #[allow(non_camel_case_types)]
        enum Index { glGetString, $($name,)* $($raw,)* }

        static ROWS: [Row; [0 $(, Index::$name as u8)* $(, Index::$raw as u8)*].len()] = [
            host_functions!(@row glGetString),
            $(host_functions!(@row $name $($later)?),)*
            $(host_functions!(@row $raw),)*
        ];

        #[allow(non_camel_case_types, clippy::enum_variant_names)]
        enum OptionalIndex { $($opt,)* }

        const OPTIONAL: [&CStr; [$(OptionalIndex::$opt),*].len()] =
            [$(c_text!(stringify!($opt)),)*];

        impl Functions {
            $(#[inline]
            pub fn $name(&self, $($arg: $ty),*) $(-> $result)? {
                call!(self.required[Index::$name as usize], ($($arg: $ty),*) $(-> $result)?)
            })*
            $(#[inline]
            pub unsafe fn $raw(&self, $($raw_arg: $raw_ty),*) {
                call!(self.required[Index::$raw as usize], ($($raw_arg: $raw_ty),*))
            })*
            $(#[allow(dead_code, reason = "some serve only the fast paths")]
            #[inline]
            pub fn $opt(&self, $($opt_arg: $opt_ty),*) -> Option<host_functions!(@type $($given)?)> {
                let address = self.optional[OptionalIndex::$opt as usize];
                address.map(|address| call!(address, ($($opt_arg: $opt_ty),*) $(-> $given)?))
            })*
        }
    };
    (@row $name:ident $($later:literal)?) => {
        Row {
            index: Index::$name as u8,
            name: c_text!(stringify!($name)),
            core_name: host_functions!(@option $($later)?),
            status_text: c_text!("the host lacks ", stringify!($name)),
        }
    };
    (@type) => { () };
    (@type $given:ty) => { $given };
    (@option) => { None };
    (@option $value:literal) => { Some($value) };
}

host_functions! {
    // These touch no memory of ours but what their references cover.
    safe {
        glActiveTextureARB | c"glActiveTexture" (unit: u32);
        glAlphaFunc(func: u32, reference: f32);
        glBegin(mode: u32);
        glBindTexture(target: u32, name: u32);
        glBlendFunc(source: u32, destination: u32);
        glClear(mask: u32);
        glClearColor(red: f32, green: f32, blue: f32, alpha: f32);
        glClearDepth(depth: f64);
        glClearStencil(value: i32);
        glClientActiveTextureARB | c"glClientActiveTexture" (unit: u32);
        glColor4fv(color: &[f32; 4]);
        glColorMask(red: u8, green: u8, blue: u8, alpha: u8);
        glCopyPixels(x: i32, y: i32, width: i32, height: i32, buffer: u32);
        glCullFace(face: u32);
        glDepthFunc(func: u32);
        glDepthMask(flag: u8);
        glDepthRange(near: f64, far: f64);
        glDisable(capability: u32);
        glEnable(capability: u32);
        glEnd();
        glFinish();
        glFlush();
        glFrontFace(winding: u32);
        glFrustum(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
        glGetError() -> u32;
        glGetFloatv(name: u32, out: &mut [f32; 16]);
        glGetIntegerv(name: u32, out: &mut [i32; 16]);
        glHint(target: u32, mode: u32);
        glLightModelfv(name: u32, values: &[f32; 4]);
        glLightfv(light: u32, name: u32, values: &[f32; 4]);
        glLineStipple(factor: i32, pattern: u16);
        glLineWidth(width: f32);
        glLoadMatrixf(matrix: &[[f32; 4]; 4]);
        glMaterialfv(face: u32, name: u32, values: &[f32; 4]);
        glMatrixMode(mode: u32);
        glMultiTexCoord2fvARB | c"glMultiTexCoord2fv" (unit: u32, coords: &[f32; 2]);
        glNormal3fv(normal: &[f32; 4]);
        glOrtho(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
        glPointSize(size: f32);
        glPolygonOffset(factor: f32, units: f32);
        glPopAttrib();
        glPushAttrib(mask: u32);
        glRasterPos3f(x: f32, y: f32, z: f32);
        glScissor(x: i32, y: i32, width: i32, height: i32);
        glShadeModel(model: u32);
        glStencilFunc(func: u32, reference: i32, mask: u32);
        glStencilMask(mask: u32);
        glStencilOp(fail: u32, depth_fail: u32, depth_pass: u32);
        glTexEnvfv(target: u32, name: u32, values: &[f32; 4]);
        glTexEnvi(target: u32, name: u32, value: i32);
        glTexParameteri(target: u32, name: u32, value: i32);
        glVertex4fv(position: &[f32; 4]);
        glViewport(x: i32, y: i32, width: i32, height: i32);
    }
    // These follow pointers, or change how much memory those read. Each call says why it is sound.
    raw {
        glBitmap(width: i32, height: i32, xorig: f32, yorig: f32, xmove: f32, ymove: f32,
            bitmap: *const u8);
        glColorPointer(size: i32, kind: u32, stride: i32, pointer: *const u8);
        glDeleteTextures(count: i32, names: *const u32);
        glDisableClientState(array: u32);
        glDrawArrays(mode: u32, first: i32, count: i32);
        glDrawElements(mode: u32, count: i32, kind: u32, indices: *const u8);
        glDrawPixels(width: i32, height: i32, format: u32, kind: u32, pixels: *const u8);
        glEnableClientState(array: u32);
        glGenTextures(count: i32, names: *mut u32);
        glNormalPointer(kind: u32, stride: i32, pointer: *const u8);
        glPixelStorei(name: u32, value: i32);
        glPolygonStipple(mask: *const u8);
        glReadPixels(x: i32, y: i32, width: i32, height: i32, format: u32, kind: u32,
            out: *mut u8);
        glTexCoordPointer(size: i32, kind: u32, stride: i32, pointer: *const u8);
        glTexImage2D(target: u32, level: i32, internal: i32, width: i32, height: i32, border: i32,
            format: u32, kind: u32, pixels: *const u8);
        glTexSubImage2D(target: u32, level: i32, x: i32, y: i32, width: i32, height: i32,
            format: u32, kind: u32, pixels: *const u8);
        glVertexPointer(size: i32, kind: u32, stride: i32, pointer: *const u8);
    }
    // A loader need not have these. A call of one that is missing does nothing, and gives `None`.
    optional {
        glCallList(list: u32);
        glColorMaterial(face: u32, mode: u32);
        glDeleteLists(first: u32, count: i32);
        glDrawBuffer(buffer: u32);
        glGetTexLevelParameteriv(target: u32, level: i32, name: u32, out: &mut i32);
        glPixelTransferf(name: u32, value: f32);
        glPixelZoom(x: f32, y: f32);
        glPolygonMode(face: u32, mode: u32);
        glReadBuffer(buffer: u32);
        glRenderMode(mode: u32) -> i32;
        // SC has these too. They come last: once a loader has given one of the layer's own, none of
        // its answers counts.
        glGenLists(count: i32) -> u32;
        glNewList(list: u32, mode: u32);
        glEndList();
    }
}
