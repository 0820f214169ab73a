//! One X window. Xlib is opened at run time, so the command also runs where there is none.

use std::ffi::{CStr, c_int, c_void};
use std::{mem, ptr};

use anyhow::{Result, ensure};
use x11_dl::keysym::XK_Escape;
use x11_dl::xlib::{self, Xlib};

/// A connection to the X server. Closing it removes its windows.
pub struct Connection {
    xlib: Xlib,
    display: *mut xlib::Display,
}

impl Connection {
    /// The server that `DISPLAY` names, if it answers.
    pub fn open() -> Option<Self> {
        let xlib = Xlib::open().ok()?;
        // SAFETY: null asks for the default display.
        let display = unsafe { (xlib.XOpenDisplay)(ptr::null()) };
        (!display.is_null()).then(|| Self { xlib, display })
    }

    pub fn raw(&self) -> *mut c_void {
        self.display.cast()
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        // SAFETY: the display is open, and is not used again.
        unsafe { (self.xlib.XCloseDisplay)(self.display) };
    }
}

pub struct Window<'a> {
    connection: &'a Connection,
    id: xlib::Window,
    size: [c_int; 2],
    /// What the window manager sends for the close button.
    close: xlib::Atom,
}

impl<'a> Window<'a> {
    pub fn open(
        connection: &'a Connection,
        visual: c_int,
        title: &CStr,
        size: [c_int; 2],
    ) -> Result<Self> {
        let (x, display) = (&connection.xlib, connection.display);
        // SAFETY: the display is open, Xlib's structures are valid as zeros, and `found` is read
        // only between its check and XFree.
        unsafe {
            let mut wanted = xlib::XVisualInfo { visualid: visual as _, ..mem::zeroed() };
            let found = (x.XGetVisualInfo)(display, xlib::VisualIDMask, &mut wanted, &mut 0);
            ensure!(!found.is_null(), "the X server lacks the driver's visual {visual:#X}");
            let xlib::XVisualInfo { visual, depth, screen, .. } = *found;
            (x.XFree)(found.cast());

            let root = (x.XRootWindow)(display, screen);
            let mut attributes = xlib::XSetWindowAttributes {
                colormap: (x.XCreateColormap)(display, root, visual, xlib::AllocNone),
                event_mask: xlib::KeyPressMask | xlib::StructureNotifyMask,
                ..mem::zeroed()
            };
            let given =
                xlib::CWColormap | xlib::CWEventMask | xlib::CWBorderPixel | xlib::CWBackPixel;
            let [width, height] = size.map(c_int::unsigned_abs);
            let class = xlib::InputOutput as _;
            let id = (x.XCreateWindow)(
                display,
                root,
                0,
                0,
                width,
                height,
                0,
                depth,
                class,
                visual,
                given,
                &mut attributes,
            );
            let mut close = (x.XInternAtom)(display, c"WM_DELETE_WINDOW".as_ptr(), xlib::False);
            (x.XSetWMProtocols)(display, id, &mut close, 1);
            (x.XStoreName)(display, id, title.as_ptr());
            (x.XMapWindow)(display, id);
            Ok(Self { connection, id, size, close })
        }
    }

    pub fn id(&self) -> usize {
        self.id as usize
    }

    /// Takes the waiting events. Gives the size, or `None` once the user has closed the window.
    pub fn poll(&mut self) -> Option<[c_int; 2]> {
        let (x, display) = (&self.connection.xlib, self.connection.display);
        // SAFETY: the display is open, and each event is read as the kind that it says it is.
        unsafe {
            while (x.XPending)(display) > 0 {
                let mut event: xlib::XEvent = mem::zeroed();
                (x.XNextEvent)(display, &mut event);
                match event.get_type() {
                    xlib::ConfigureNotify => {
                        self.size = [event.configure.width, event.configure.height]
                    }
                    xlib::KeyPress
                        if (x.XLookupKeysym)(&mut event.key, 0)
                            == xlib::KeySym::from(XK_Escape) =>
                    {
                        return None;
                    }
                    xlib::ClientMessage
                        if event.client_message.data.get_long(0) as xlib::Atom == self.close =>
                    {
                        return None;
                    }
                    xlib::DestroyNotify => return None,
                    _ => {}
                }
            }
        }
        Some(self.size)
    }
}
