//! The strict host's entry points: log, check, then Mesa.
#![allow(non_snake_case, clippy::too_many_arguments, reason = "the C names and signatures")]

use std::ffi::{CStr, c_char, c_void};

use glsc::c::types::GLSCproc;

use super::textures::Rectangle;
use super::transform::{ToEye, indices};
use super::{Call, Driver, profile, with};
use crate::support::mesa::{self, function};
use crate::support::{self as gl, direct, tokens::*};

type Data = *const c_void;
type Floats = *const f32;

trait Logged {
    fn logged(self) -> f64;
}

macro_rules! logged {
    ($($number:ty),*; $($pointer:ty),*) => {
        $(impl Logged for $number {
            fn logged(self) -> f64 {
                self.into()
            }
        })*
        $(impl<T> Logged for $pointer {
            fn logged(self) -> f64 {
                self as usize as f64
            }
        })*
    };
}
logged!(u8, u16, u32, i32, f32, f64; *const T, *mut T);

impl Driver {
    pub(super) fn require(&mut self, holds: bool, fault: &str) {
        if !holds {
            self.faults.push(format!("{fault}: {:?}", self.calls.last()));
        }
    }

    fn tokens(&mut self, tokens: &[u32]) {
        for &token in tokens {
            self.require(self.host.has_token(token), "a token that this host lacks");
        }
    }

    fn unit(&mut self, unit: u32) {
        let units = self.host.answer(MAX_TEXTURE_UNITS).unwrap_or(32);
        self.require(unit.wrapping_sub(TEXTURE0) < units as u32, "a unit that this host lacks");
    }

    fn window(&mut self, [x, y, width, height]: [i32; 4]) {
        let fits = x.checked_add(width).is_some() && y.checked_add(height).is_some();
        self.require(fits, "a corner that overflows");
    }

    /// Checks a pixel rectangle that is drawn at the raster position less `origin`.
    fn raster(&mut self, width: i32, height: i32, origin: [f32; 2]) {
        let valid = direct(|| gl::integer(CURRENT_RASTER_POSITION_VALID)) != 0;
        if valid && width > 0 && height > 0 {
            let position: [f32; 4] = direct(|| gl::floats(CURRENT_RASTER_POSITION));
            let near = (0..2).all(|axis| (position[axis] - origin[axis]).abs() < 2e9);
            self.require(near, &format!("a raster position that overflows, {position:?}"));
            self.check_borders();
        }
    }

    /// Whether the call just logged is the one that the test wants to fail.
    fn fails(&mut self, name: &str) -> bool {
        let needs_memory = !(name == "glEnd"
            || ["Pointer", "Client", "PixelStore"].iter().any(|part| name.contains(part)));
        let matches = |wanted| match wanted {
            super::ANY_COMMAND => needs_memory,
            super::ANY_UPLOAD => name.ends_with(wanted),
            _ => wanted == name,
        };
        let Some(failure) = self.failure.as_mut().filter(|failure| matches(failure.name)) else {
            return false;
        };
        if failure.after > 0 {
            failure.after -= 1;
            return false;
        }
        self.errors.push(failure.error);
        direct(failure.damage);
        self.failure.take_if(|failure| !failure.lasts);
        true
    }
}

fn receive<R: Default>(
    name: &'static str,
    arguments: &[f64],
    run: impl FnOnce(&mut Driver) -> R,
) -> R {
    if let Some(hook) = with(|driver| driver.hook.take()) {
        hook();
    }
    with(|driver| {
        driver.calls.push(Call { name, arguments: arguments.to_vec() });
        if driver.fails(name) {
            return R::default();
        }
        driver.check_compiled(name);
        let result = run(driver);
        if !driver.in_primitive {
            let error = direct(gl::glGetError);
            driver.require(error == NO_ERROR, &format!("Mesa raised {error:#06x}"));
        }
        result
    })
}

/// A row gives the signature, the parameters that are tokens, and then either `check`, which runs
/// before Mesa's function, or `instead`, which replaces it and is given it.
macro_rules! host_functions {
    ($($name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)? $([$($token:ident),*])?
        $(, check |$checker:ident| $check:expr)?
        $(, instead |$driver:ident, $mesa:pat_param| $instead:expr)?;)*) => {
        $(extern "C" fn $name($($arg: $ty),*) $(-> $ret)? {
            receive(stringify!($name), &[$($arg.logged()),*], |driver| {
                driver.tokens(&[$($($token),*)?]);
                $(let $checker = &mut *driver; $check;)?
                let mesa = function!($name($($ty),*) $(-> $ret)?);
                host_functions!(@run mesa($($arg),*) $({ let ($driver, $mesa) = (driver, mesa); $instead })?)
            })
        })*

        fn checked(name: &str) -> Option<usize> {
            match name {
                $(stringify!($name) => Some($name as *const () as usize),)*
                "glGetError" => Some(glGetError as *const () as usize),
                _ => None,
            }
        }
    };
    (@run $mesa:ident $arguments:tt) => { $mesa $arguments };
    (@run $mesa:ident $arguments:tt $instead:block) => { $instead };
}

host_functions! {
    glActiveTextureARB(unit: u32), check |driver| driver.unit(unit);
    glAlphaFunc(func: u32, reference: f32) [func];
    glBegin(mode: u32) [mode], check |driver| {
        driver.check_borders();
        driver.in_primitive = true;
        driver.to_eye = driver.host.takes_liberties.then(ToEye::start);
    };
    glBindTexture(target: u32, name: u32) [target];
    glBitmap(width: i32, height: i32, x: f32, y: f32, dx: f32, dy: f32, bits: Data),
        check |driver| driver.raster(width, height, [x, y]);
    glBlendFunc(source: u32, destination: u32) [source, destination];
    glCallList(name: u32), check |driver| {
        driver.check_borders();
        driver.check_list(name);
    };
    glClear(mask: u32);
    glClearColor(red: f32, green: f32, blue: f32, alpha: f32);
    glClearDepth(depth: f64);
    glClearStencil(value: i32);
    glClientActiveTextureARB(unit: u32), check |driver| driver.unit(unit);
    glColor4fv(color: Floats);
    glColorMask(red: u8, green: u8, blue: u8, alpha: u8);
    glColorMaterial(face: u32, mode: u32) [face, mode];
    glColorPointer(size: i32, kind: u32, stride: i32, data: Data) [kind];
    glCopyPixels(x: i32, y: i32, width: i32, height: i32, buffer: u32) [buffer], check |driver| {
        driver.window([x, y, width, height]);
        driver.raster(width, height, [0.0; 2]);
    };
    glCullFace(face: u32) [face];
    glDeleteLists(first: u32, range: i32), check |driver| driver.delete_lists(first, range);
    glDeleteTextures(count: i32, names: *const u32), check |driver| driver.forget(count, names);
    glDepthFunc(func: u32) [func];
    glDepthMask(flag: u8);
    glDepthRange(near: f64, far: f64);
    glDisable(capability: u32) [capability];
    glDisableClientState(array: u32) [array];
    glDrawArrays(mode: u32, first: i32, count: i32) [mode], check |driver| driver.check_borders(),
        instead |driver, mesa| {
        driver.draw_arrays(first as usize..(first + count) as usize, || mesa(mode, first, count))
    };
    glDrawBuffer(buffer: u32) [buffer];
    glDrawElements(mode: u32, count: i32, kind: u32, data: Data) [mode, kind],
        check |driver| driver.check_borders(), instead |driver, mesa| {
        driver.draw_arrays(indices(count, kind, data), || mesa(mode, count, kind, data))
    };
    glDrawPixels(width: i32, height: i32, format: u32, kind: u32, data: Data) [format, kind],
        check |driver| driver.raster(width, height, [0.0; 2]);
    glEnable(capability: u32) [capability];
    glEnableClientState(array: u32) [array];
    glEnd(), instead |driver, mesa| {
        driver.in_primitive = false;
        mesa();
        driver.to_eye.take().into_iter().for_each(ToEye::finish)
    };
    glEndList(), check |driver| driver.end_list();
    glFinish();
    glFlush();
    glFrontFace(winding: u32) [winding];
    glFrustum(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
    glGenLists(range: i32) -> u32, instead |driver, mesa| driver.add_lists(mesa(range), range);
    glGenTextures(count: i32, names: *mut u32);
    glGetFloatv(name: u32, out: *mut f32) [name], instead |driver, mesa| {
        match driver.host.answer(name) {
            // SAFETY: the layer passes room for 16 values.
            Some(value) => unsafe { out.cast::<[f32; 2]>().write([value as f32; 2]) },
            None => mesa(name, out),
        }
    };
    glGetIntegerv(name: u32, out: *mut i32) [name], instead |driver, mesa| {
        match driver.host.answer(name) {
            // SAFETY: the layer passes room for the value that it asks for.
            Some(value) => unsafe { out.write(value) },
            None => mesa(name, out),
        }
    };
    glGetString(name: u32) -> usize [name], instead |driver, mesa| {
        match (&driver.host.strings, name) {
            (Some((version, _)), VERSION) => version.as_ptr() as usize,
            (Some((_, extensions)), EXTENSIONS) => extensions.as_ptr() as usize,
            (_, RENDERER) => driver.host.renderer.as_ref().map_or(mesa(name), |it| it.as_ptr().addr()),
            _ => mesa(name),
        }
    };
    glHint(target: u32, mode: u32) [target, mode];
    glLightModelfv(name: u32, values: Floats) [name];
    glLightfv(light: u32, name: u32, values: Floats) [light, name];
    glLineStipple(factor: i32, pattern: u16);
    glLineWidth(width: f32);
    glLoadMatrixf(matrix: Floats);
    glMaterialfv(face: u32, name: u32, values: Floats) [face, name];
    glMatrixMode(mode: u32) [mode];
    glMultiTexCoord2fvARB(unit: u32, coords: Floats), check |driver| driver.unit(unit);
    glNewList(name: u32, mode: u32) [mode], check |driver| driver.start_list(name);
    glNormal3fv(normal: Floats), instead |driver, mesa| match &mut driver.to_eye {
        // SAFETY: the layer passes three floats.
        Some(to_eye) => to_eye.set_normal(unsafe { *normal.cast() }),
        None => mesa(normal),
    };
    glNormalPointer(kind: u32, stride: i32, data: Data) [kind];
    glOrtho(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
    glPixelStorei(name: u32, value: i32) [name];
    glPixelTransferf(name: u32, value: f32) [name];
    glPixelZoom(x: f32, y: f32);
    glPointSize(size: f32);
    glPolygonMode(face: u32, mode: u32) [face, mode];
    glPolygonOffset(factor: f32, units: f32);
    glPolygonStipple(mask: Data);
    glPopAttrib();
    glPushAttrib(mask: u32);
    glRasterPos3f(x: f32, y: f32, z: f32);
    glReadBuffer(buffer: u32) [buffer];
    glReadPixels(x: i32, y: i32, width: i32, height: i32, format: u32, kind: u32, out: Data)
        [format, kind], check |driver| driver.window([x, y, width, height]);
    glRenderMode(mode: u32) -> i32 [mode];
    glScissor(x: i32, y: i32, width: i32, height: i32),
        check |driver| driver.window([x, y, width, height]);
    glShadeModel(model: u32) [model];
    glStencilFunc(func: u32, reference: i32, mask: u32) [func];
    glStencilMask(mask: u32);
    glStencilOp(fail: u32, depth_fail: u32, depth_pass: u32) [fail, depth_fail, depth_pass];
    glTexCoordPointer(size: i32, kind: u32, stride: i32, data: Data) [kind];
    glTexEnvfv(target: u32, name: u32, values: Floats) [target, name];
    // OpenGL 1.1 has the token ADD, but for glAccum.
    glTexEnvi(target: u32, name: u32, value: u32) [target, name, value],
        check |driver| driver.require(value != ADD || driver.host.has_add(), "ADD is missing");
    glTexImage2D(target: u32, level: i32, internal: u32, width: i32, height: i32, border: i32,
        format: u32, kind: u32, data: Data) [target, internal, format, kind], instead |driver, mesa| {
        let internal = driver.host.stored_as(internal);
        if target != TEXTURE_2D {
            return mesa(target, level, internal, width, height, border, format, kind, data);
        }
        let image = Rectangle { x: -border, y: -border, width, height, format, kind, data };
        driver.define(level, internal, &image)
    };
    glTexParameteri(target: u32, name: u32, value: u32) [target, name, value],
        instead |driver, mesa| mesa(target, name, driver.parameter(name, value));
    glTexSubImage2D(target: u32, level: i32, x: i32, y: i32, width: i32, height: i32,
        format: u32, kind: u32, data: Data) [target, format, kind],
        instead |driver, _| driver.update(level, &Rectangle { x, y, width, height, format, kind, data });
    glVertex3fv(position: Floats);
    glVertex4fv(position: Floats), instead |driver, mesa| match driver.to_eye {
        // SAFETY: the layer passes four floats.
        Some(to_eye) => mesa(driver.eye_position(&to_eye, unsafe { *position.cast() }).as_ptr()),
        None => mesa(position),
    };
    glVertexPointer(size: i32, kind: u32, stride: i32, data: Data) [kind];
    glViewport(x: i32, y: i32, width: i32, height: i32),
        check |driver| driver.window([x, y, width, height]);
}

/// Mesa's errors have become faults by now, so this returns only those that the test raised.
extern "C" fn glGetError() -> u32 {
    with(|driver| {
        driver.require(!driver.in_primitive, "glGetError inside a primitive, after");
        if driver.errors.is_empty() { NO_ERROR } else { driver.errors.remove(0) }
    })
}

/// The loader to give glscCreateContext.
///
/// # Safety
/// `name` is a C string.
pub unsafe extern "C" fn load(_: *mut c_void, name: *const c_char) -> GLSCproc {
    // SAFETY: the caller's promise.
    let name = unsafe { CStr::from_ptr(name) }.to_str().unwrap();
    let address = with(|driver| {
        let name = driver.host.arb_name(name);
        let known = profile::FUNCTIONS.contains(name);
        driver.require(known, &format!("{name} is not in OpenGL 1.1"));
        if !known || driver.host.hidden.iter().any(|hidden| hidden == name) {
            return 0;
        }
        checked(name).unwrap_or_else(|| mesa::address(name))
    });
    // SAFETY: the address is null or a function's.
    unsafe { std::mem::transmute::<usize, GLSCproc>(address) }
}
