//! The 34 functions of EGL 1.4. Raw pointers stop here.
#![allow(non_snake_case, reason = "the names are C's")]

use std::ffi::{CStr, c_char, c_void};
use std::ptr;
use std::sync::Arc;

use khronos_egl::{
    self as egl, Boolean, EGLClientBuffer, EGLConfig, EGLContext, EGLDisplay, EGLSurface, Enum,
    Int, NativeDisplayType, NativePixmapType, NativeWindowType,
};

use super::api::{API, VERSION};
use super::attributes::Attributes;
use super::binding::{self, Binding};
use super::config::Config;
use super::context::Context;
use super::display::{Display, Native, Resources};
use super::error::{self, Error, Result, require};
use super::handle::Handle;
use super::host::{self, Raw, Target};
use super::surface::Surface;
use super::{choose, platform};

/// Exports each function. Its body gives a `Result`, whose outcome becomes the thread's error; the
/// value after `or` is what C gets on failure.
macro_rules! export {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) -> $ret:ty, or $failed:expr, $body:block)*) => {
        $(
            /// A function of EGL 1.4.
            ///
            /// # Safety
            /// Each pointer to data and each native handle is null or valid. EGL's own handles
            /// may be anything.
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn $name($($arg: $ty),*) -> $ret {
                error::returning(stringify!($name), $failed, || $body)
            }
        )*

        fn own_function(name: &str) -> Option<*const c_void> {
            match name {
                $(stringify!($name) => Some($name as *const c_void),)*
                "eglGetError" => Some(eglGetError as *const c_void),
                _ => None,
            }
        }
    };
}

/// The outcome of the calling thread's last EGL function.
#[unsafe(no_mangle)]
pub extern "C" fn eglGetError() -> Int {
    error::take()
}

export! {
    fn eglGetDisplay(native: NativeDisplayType) -> EGLDisplay, or egl::NO_DISPLAY, {
        let native = Native { connection: Raw(native), platform: None, screen: None };
        // SAFETY: the caller's contract.
        Ok(unsafe { Display::for_native(native) }.handle.raw())
    }

    fn eglInitialize(display: EGLDisplay, major: *mut Int, minor: *mut Int)
        -> Boolean, or egl::FALSE,
    {
        Display::find(Handle::of(display))?.initialize()?;
        for (place, number) in [(major, 1), (minor, 4)] {
            // SAFETY: the caller's contract.
            if let Some(place) = unsafe { place.as_mut() } {
                *place = number;
            }
        }
        Ok(egl::TRUE)
    }

    fn eglTerminate(display: EGLDisplay) -> Boolean, or egl::FALSE, {
        Display::find(Handle::of(display))?.terminate();
        Ok(egl::TRUE)
    }

    fn eglQueryString(display: EGLDisplay, name: Int) -> *const c_char, or ptr::null(), {
        match name {
            _ if !display.is_null() || !API.has_platforms() => (),
            egl::EXTENSIONS => return Ok(platform::CLIENT_EXTENSIONS.as_ptr()),
            egl::VERSION => return Ok(VERSION.as_ptr()),
            _ => (),
        }
        resources(display)?;
        let text = match name {
            egl::CLIENT_APIS => c"OpenGL_ES",
            egl::EXTENSIONS if API.has_platforms() => {
                c"EGL_KHR_create_context EGL_KHR_get_all_proc_addresses"
            }
            egl::EXTENSIONS => c"EGL_KHR_get_all_proc_addresses",
            egl::VENDOR => c"glsc",
            egl::VERSION => VERSION,
            _ => return Err(Error(egl::BAD_PARAMETER, "not the name of a string")),
        };
        Ok(text.as_ptr())
    }

    fn eglGetConfigs(display: EGLDisplay, configs: *mut EGLConfig, room: Int, count: *mut Int)
        -> Boolean, or egl::FALSE,
    {
        let resources = resources(display)?;
        // SAFETY: the caller's contract.
        unsafe { give_configs(resources.configs.iter().collect(), configs, room, count) }
    }

    fn eglChooseConfig(display: EGLDisplay, list: *const Int, configs: *mut EGLConfig, room: Int,
        count: *mut Int) -> Boolean, or egl::FALSE,
    {
        let resources = resources(display)?;
        // SAFETY: the caller's contract.
        unsafe {
            let chosen = choose::choose(&resources, &Attributes::read(list)?)?;
            give_configs(chosen, configs, room, count)
        }
    }

    fn eglGetConfigAttrib(display: EGLDisplay, config: EGLConfig, name: Int, value: *mut Int)
        -> Boolean, or egl::FALSE,
    {
        let answer = resources(display)?.config(Handle::of(config))?.query(name)?;
        // SAFETY: the caller's contract.
        *unsafe { output(value) }? = answer;
        Ok(egl::TRUE)
    }

    fn eglCreateWindowSurface(display: EGLDisplay, config: EGLConfig, window: NativeWindowType,
        list: *const Int) -> EGLSurface, or egl::NO_SURFACE,
    {
        // SAFETY: the caller's contract.
        unsafe { create_surface(display, config, Target::Window(Raw(window)), list) }
    }

    fn eglCreatePixmapSurface(display: EGLDisplay, config: EGLConfig, _pixmap: NativePixmapType,
        _list: *const Int) -> EGLSurface, or egl::NO_SURFACE,
    {
        Err(platform::pixmap_refusal(display, config))
    }

    fn eglCreatePbufferSurface(display: EGLDisplay, config: EGLConfig, list: *const Int)
        -> EGLSurface, or egl::NO_SURFACE,
    {
        // SAFETY: the caller's contract.
        unsafe { create_surface(display, config, Target::Pbuffer, list) }
    }

    fn eglCreatePbufferFromClientBuffer(display: EGLDisplay, _kind: Enum, _buffer: EGLClientBuffer,
        config: EGLConfig, _list: *const Int) -> EGLSurface, or egl::NO_SURFACE,
    {
        resources(display)?.config(Handle::of(config))?;
        Err(Error(egl::BAD_PARAMETER, "only OpenVG has client buffers, and it is not offered"))
    }

    fn eglDestroySurface(display: EGLDisplay, surface: EGLSurface) -> Boolean, or egl::FALSE, {
        done(resources(display)?.destroy_surface(Handle::of(surface)))
    }

    fn eglSurfaceAttrib(display: EGLDisplay, surface: EGLSurface, name: Int, value: Int)
        -> Boolean, or egl::FALSE,
    {
        done(find_surface(display, surface)?.set(name, value))
    }

    fn eglQuerySurface(display: EGLDisplay, surface: EGLSurface, name: Int, value: *mut Int)
        -> Boolean, or egl::FALSE,
    {
        // SAFETY: the caller's contract.
        done(find_surface(display, surface)?.query(name, unsafe { output(value) }?))
    }

    fn eglBindTexImage(display: EGLDisplay, surface: EGLSurface, buffer: Int)
        -> Boolean, or egl::FALSE,
    {
        Err(find_surface(display, surface)?.texture_refusal(buffer))
    }

    fn eglReleaseTexImage(display: EGLDisplay, surface: EGLSurface, buffer: Int)
        -> Boolean, or egl::FALSE,
    {
        Err(find_surface(display, surface)?.texture_refusal(buffer))
    }

    fn eglBindAPI(api: Enum) -> Boolean, or egl::FALSE, {
        done(require(api == egl::OPENGL_ES_API, egl::BAD_PARAMETER, API.only_api()))
    }

    fn eglQueryAPI() -> Enum, or egl::NONE as Enum, {
        Ok(egl::OPENGL_ES_API)
    }

    fn eglCreateContext(display: EGLDisplay, config: EGLConfig, share: EGLContext, list: *const Int)
        -> EGLContext, or egl::NO_CONTEXT,
    {
        let resources = resources(display)?;
        let config = resources.config(Handle::of(config))?;
        let share = (!share.is_null()).then(|| resources.context(Handle::of(share))).transpose()?;
        // SAFETY: the caller's contract.
        let list = unsafe { Attributes::read(list) }?;
        Context::create(&resources, config, share.as_deref(), &list).map(Handle::raw)
    }

    fn eglDestroyContext(display: EGLDisplay, context: EGLContext) -> Boolean, or egl::FALSE, {
        done(resources(display)?.destroy_context(Handle::of(context)))
    }

    fn eglMakeCurrent(display: EGLDisplay, draw: EGLSurface, read: EGLSurface, context: EGLContext)
        -> Boolean, or egl::FALSE,
    {
        let display = Display::find(Handle::of(display))?;
        let handles = [draw, read, context];
        if handles.iter().all(|handle| handle.is_null()) {
            return done(binding::make_current(None));
        }
        let resources = display.resources()?;
        if !context.is_null() {
            resources.context(Handle::of(context))?;
        }
        let reason = "give a context and both surfaces, or none of the three";
        require(!handles.contains(&ptr::null_mut()), egl::BAD_MATCH, reason)?;
        done(binding::make_current(Some(Binding::new(&resources, handles.map(Handle::of))?)))
    }

    fn eglGetCurrentContext() -> EGLContext, or egl::NO_CONTEXT, {
        Ok(of_binding(|binding| binding.context.handle))
    }

    fn eglGetCurrentSurface(which: Int) -> EGLSurface, or egl::NO_SURFACE, {
        match which {
            egl::DRAW => Ok(of_binding(|binding| binding.draw.handle)),
            egl::READ => Ok(of_binding(|binding| binding.read.handle)),
            _ => Err(Error(egl::BAD_PARAMETER, "ask for EGL_DRAW or EGL_READ")),
        }
    }

    fn eglGetCurrentDisplay() -> EGLDisplay, or egl::NO_DISPLAY, {
        Ok(of_binding(|binding| binding.display.handle))
    }

    fn eglQueryContext(display: EGLDisplay, context: EGLContext, name: Int, value: *mut Int)
        -> Boolean, or egl::FALSE,
    {
        let answer = resources(display)?.context(Handle::of(context))?.query(name)?;
        // SAFETY: the caller's contract.
        *unsafe { output(value) }? = answer;
        Ok(egl::TRUE)
    }

    fn eglWaitClient() -> Boolean, or egl::FALSE, {
        done(binding::wait(host::Surface::wait_client))
    }

    fn eglWaitGL() -> Boolean, or egl::FALSE, {
        done(binding::wait(host::Surface::wait_client))
    }

    fn eglWaitNative(engine: Int) -> Boolean, or egl::FALSE, {
        let reason = "the only engine is EGL_CORE_NATIVE_ENGINE";
        require(engine == egl::CORE_NATIVE_ENGINE, egl::BAD_PARAMETER, reason)?;
        done(binding::wait(host::Surface::wait_native))
    }

    fn eglSwapBuffers(display: EGLDisplay, surface: EGLSurface) -> Boolean, or egl::FALSE, {
        let surface = binding::ready_to_post(&*resources(display)?, Handle::of(surface))?;
        API.before_swap(&|| surface.size());
        done(surface.host.swap())
    }

    fn eglCopyBuffers(display: EGLDisplay, surface: EGLSurface, _pixmap: NativePixmapType)
        -> Boolean, or egl::FALSE,
    {
        binding::ready_to_post(&*resources(display)?, Handle::of(surface))?;
        Err(Error(egl::BAD_NATIVE_PIXMAP, "native pixmaps are not offered"))
    }

    fn eglSwapInterval(display: EGLDisplay, interval: Int) -> Boolean, or egl::FALSE, {
        done(binding::set_swap_interval(&*resources(display)?, interval))
    }

    fn eglGetProcAddress(name: *const c_char) -> *const c_void, or ptr::null(), {
        require(!name.is_null(), egl::BAD_PARAMETER, "the name is null")?;
        // SAFETY: the caller's contract.
        let name = unsafe { CStr::from_ptr(name) }.to_str().unwrap_or_default();
        Ok(own_function(name).or_else(|| API.function(name)).unwrap_or(ptr::null()))
    }

    fn eglReleaseThread() -> Boolean, or egl::FALSE, {
        done(binding::make_current(None))
    }
}

fn done(outcome: Result<()>) -> Result<Boolean> {
    outcome.map(|()| egl::TRUE)
}

pub(crate) fn resources(display: EGLDisplay) -> Result<Arc<Resources>> {
    Display::find(Handle::of(display))?.resources()
}

fn find_surface(display: EGLDisplay, surface: EGLSurface) -> Result<Arc<Surface>> {
    resources(display)?.surface(Handle::of(surface))
}

/// A handle from the thread's binding, or null if it has none.
fn of_binding(part: impl FnOnce(&Binding) -> Handle) -> *mut c_void {
    binding::current().map_or(ptr::null_mut(), |binding| part(&binding).raw())
}

/// # Safety
/// `place` is null or writable.
unsafe fn output<'a>(place: *mut Int) -> Result<&'a mut Int> {
    // SAFETY: the caller's contract.
    unsafe { place.as_mut() }.ok_or(Error(egl::BAD_PARAMETER, "the pointer for the result is null"))
}

/// With a null array, only counts.
///
/// # Safety
/// `configs` is null or has `room` entries, and `count` is null or writable.
unsafe fn give_configs(
    mut found: Vec<&Config>,
    configs: *mut EGLConfig,
    room: Int,
    count: *mut Int,
) -> Result<Boolean> {
    // SAFETY: the caller's contract.
    let count = unsafe { output(count) }?;
    if !configs.is_null() {
        found.truncate(room.max(0) as usize);
        for (index, config) in found.iter().enumerate() {
            // SAFETY: `index` is below `room`.
            unsafe { configs.add(index).write(config.handle.raw()) };
        }
    }
    *count = found.len() as Int;
    Ok(egl::TRUE)
}

/// # Safety
/// As [`Surface::create`] and [`Attributes::read`].
pub(crate) unsafe fn create_surface(
    display: EGLDisplay,
    config: EGLConfig,
    target: Target,
    list: *const Int,
) -> Result<EGLSurface> {
    let resources = resources(display)?;
    if target != Target::Pbuffer {
        platform::check_native(&resources, egl::BAD_NATIVE_WINDOW)?;
    }
    let config = resources.config(Handle::of(config))?;
    // SAFETY: the caller's contract.
    unsafe { Surface::create(&resources, config, target, &Attributes::read(list)?) }
        .map(Handle::raw)
}
