//! Whether an X window exists. Mesa 22.3 crashes on one that does not.

use std::ffi::{c_char, c_int, c_uint, c_void};
use std::{env, ptr};

use khronos_egl::{self as egl, Int};
use libloading::Library;

use crate::config::Config;
use crate::host::Raw;

/// TrueColor and DirectColor. No other window system gives these as a visual's type.
const VISUAL_CLASSES: [Int; 2] = [4, 5];

type Pointer = *mut c_void;
type FromXlib = unsafe extern "C" fn(Pointer) -> Pointer;
type Connect = unsafe extern "C" fn(*const c_char, *mut c_int) -> Pointer;
type Disconnect = unsafe extern "C" fn(Pointer);
type Request = unsafe extern "C" fn(Pointer, u32) -> Cookie;
type Reply = unsafe extern "C" fn(Pointer, Cookie, *mut Pointer) -> Pointer;

#[repr(C)]
struct Cookie(c_uint);

/// True only if the config is X's, and the server says that there is no such window.
///
/// # Safety
/// `connection` is null, or the open native display that the config belongs to.
pub unsafe fn is_missing(connection: Raw, config: &Config, window: Raw) -> bool {
    // Told so, Mesa takes the native display for XCB's and not Xlib's.
    let is_xlib = env::var_os("EGL_PLATFORM").is_none_or(|it| it == "x11");
    is_xlib
        && VISUAL_CLASSES.contains(&config.get(egl::NATIVE_VISUAL_TYPE))
        // SAFETY: the display is Xlib's, or null.
        && unsafe { server_refuses(connection.0, window.0.addr() as u32) }.unwrap_or(false)
}

/// Asks through XCB, where an error does not reach the program's Xlib handler.
unsafe fn server_refuses(display: Pointer, window: u32) -> Result<bool, libloading::Error> {
    // SAFETY: the signatures are those of <X11/Xlib-xcb.h> and <xcb/xproto.h>. A connection that has
    // failed gives neither a reply nor an error, and both are the caller's to free.
    unsafe {
        let (xcb, bridge) = (Library::new("libxcb.so.1")?, Library::new("libX11-xcb.so.1")?);
        let request = xcb.get::<Request>(b"xcb_get_window_attributes\0")?;
        let reply = xcb.get::<Reply>(b"xcb_get_window_attributes_reply\0")?;
        let disconnect = xcb.get::<Disconnect>(b"xcb_disconnect\0")?;
        let connection = match display.is_null() {
            true => xcb.get::<Connect>(b"xcb_connect\0")?(ptr::null(), ptr::null_mut()),
            false => bridge.get::<FromXlib>(b"XGetXCBConnection\0")?(display),
        };
        let mut error = ptr::null_mut();
        libc::free(reply(connection, request(connection, window), &mut error));
        libc::free(error);
        if display.is_null() {
            disconnect(connection);
        }
        Ok(!error.is_null())
    }
}
