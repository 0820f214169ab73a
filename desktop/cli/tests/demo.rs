//! `glsc demo`, run as a user runs it, with no environment variable but the display's.

#[path = "../../tests/support/mod.rs"]
mod support;

use std::collections::HashSet;
use std::ffi::CString;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{mem, thread};

use support::{Xvfb, bare, exits_with, succeeds};
use tempfile::TempDir;
use x11_dl::keysym::XK_Escape;
use x11_dl::xlib::{self, Xlib};

fn demo(folder: impl AsRef<Path>) -> Command {
    let mut command = bare(env!("CARGO_BIN_EXE_glsc"));
    command.current_dir(folder).arg("demo");
    command
}

/// Requires the mark of a flight display the right way up: sky above ground, and fine detail.
fn assert_flight_display(path: &Path) {
    let mut reader = png::Decoder::new(File::open(path).unwrap()).read_info().unwrap();
    let mut rgb = vec![0; reader.output_buffer_size()];
    assert_eq!(reader.next_frame(&mut rgb).unwrap().color_type, png::ColorType::Rgb);
    let pixels: Vec<_> = rgb.chunks(3).map(|it| [it[0], it[1], it[2]].map(i32::from)).collect();
    let middle_of = |is: fn([i32; 3]) -> bool| {
        let places: Vec<_> = (0..pixels.len()).filter(|&index| is(pixels[index])).collect();
        assert!(places.len() > pixels.len() / 50);
        places[places.len() / 2]
    };
    let sky = middle_of(|[red, _, blue]| blue > 150 && blue > red + 80);
    let ground = middle_of(|[red, green, blue]| red > green + 20 && green > blue + 20);
    assert!(sky < ground);
    assert!(pixels.iter().collect::<HashSet<_>>().len() > 100);
}

#[test]
fn output_writes_a_picture_with_no_refusal_and_says_where() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("my display.png");
    let printed =
        succeeds(demo(&folder).args(["--output", "my display.png"]).env("GLSC_DEBUG", "1"));
    assert_eq!(printed.out, format!("glsc: wrote the picture to {}\n", path.display()));
    assert_eq!(printed.err, "");
    assert_flight_display(&path);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn with_no_display_it_writes_a_picture_here_or_failing_that_in_the_temporary_folder() {
    let (folder, temporary) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    // Not even root can write in /proc.
    for (current, expected) in [(folder.path(), &folder), (Path::new("/proc"), &temporary)] {
        let out = succeeds(demo(current).env("TMPDIR", temporary.path())).out;
        assert!(out.contains("no display"), "{out}");
        let path = Path::new(out.trim_end().split_once("wrote the picture to ").unwrap().1);
        assert_eq!(path.parent(), Some(expected.path()));
        assert_flight_display(path);
    }
}

#[test]
fn a_failure_says_why_and_leaves_the_old_picture() {
    let folder = TempDir::new().unwrap();
    let err = exits_with(1, demo(&folder).args(["--output", "missing/a.png"])).err;
    assert!(err.starts_with("glsc: cannot write missing/a.png: "), "{err}");

    fs::write(folder.path().join("a.png"), "old").unwrap();
    let no_driver = ("__EGL_VENDOR_LIBRARY_DIRS", folder.path());
    let err = exits_with(1, demo(&folder).args(["--output", "a.png"]).envs([no_driver])).err;
    assert!(err.contains("libegl-mesa0"), "{err}");
    assert_eq!(fs::read(folder.path().join("a.png")).unwrap(), b"old");
}

/// Waits for something that another process does.
#[track_caller]
fn eventually<T>(mut happened: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(120);
    loop {
        if let Some(result) = happened() {
            return result;
        }
        assert!(Instant::now() < deadline, "it never happened");
        thread::sleep(Duration::from_millis(50));
    }
}

/// The running demo, and a second client of its X server that plays the user.
struct User {
    demo: Child,
    x: Xlib,
    display: *mut xlib::Display,
    window: xlib::Window,
    _server: Xvfb,
}

impl User {
    fn start() -> Self {
        let (server, x) = (Xvfb::start(), Xlib::open().unwrap());
        let name = CString::new(server.display.clone()).unwrap();
        // SAFETY: the display is checked before use, and the event is read as its kind.
        unsafe {
            let display = (x.XOpenDisplay)(name.as_ptr());
            assert!(!display.is_null());
            (x.XSelectInput)(
                display,
                (x.XDefaultRootWindow)(display),
                xlib::SubstructureNotifyMask,
            );
            (x.XSync)(display, xlib::False);
            let demo = demo("/").env("DISPLAY", &server.display).spawn().unwrap();
            let mut event: xlib::XEvent = mem::zeroed();
            eventually(|| {
                ((x.XCheckTypedEvent)(display, xlib::MapNotify, &mut event) != 0).then_some(())
            });
            Self { demo, x, display, window: event.map.window, _server: server }
        }
    }

    /// The pixels of a square of the window.
    fn look(&self, [left, top]: [i32; 2], side: i32) -> Vec<u64> {
        let (x, size) = (&self.x, side as u32);
        // SAFETY: the square is inside the window, and each pixel inside the square.
        unsafe {
            let image =
                (x.XGetImage)(self.display, self.window, left, top, size, size, !0, xlib::ZPixmap);
            let pixels =
                (0..side * side).map(|at| (x.XGetPixel)(image, at % side, at / side)).collect();
            (x.XDestroyImage)(image);
            pixels
        }
    }

    /// Waits until a square of the window has fine detail.
    fn see_drawing(&self, corner: [i32; 2], side: i32) -> Vec<u64> {
        let detailed = |pixels: &Vec<u64>| pixels.iter().collect::<HashSet<_>>().len() > 20;
        eventually(|| Some(self.look(corner, side)).filter(detailed))
    }

    fn close_with(mut self, mut event: xlib::XEvent) {
        assert!(self.demo.try_wait().unwrap().is_none());
        // SAFETY: the display is open, and the window exists.
        unsafe {
            (self.x.XSendEvent)(self.display, self.window, xlib::False, 0, &mut event);
            (self.x.XSync)(self.display, xlib::False);
        }
        assert!(eventually(|| self.demo.try_wait().unwrap()).success());
    }
}

impl Drop for User {
    fn drop(&mut self) {
        self.demo.kill().unwrap();
        self.demo.wait().unwrap();
        // SAFETY: the display is open, and is not used again.
        unsafe { (self.x.XCloseDisplay)(self.display) };
    }
}

#[test]
fn the_window_moves_fills_a_new_size_and_closes_on_escape() {
    let user = User::start();
    let first = user.see_drawing([100, 100], 300);
    eventually(|| (user.look([100, 100], 300) != first).then_some(()));
    // SAFETY: the display is open, the window exists, and an event is valid as zeros.
    let escape = unsafe {
        // Wider and taller than at first, so that the square below is new ground.
        (user.x.XResizeWindow)(user.display, user.window, 1600, 1200);
        let keycode = (user.x.XKeysymToKeycode)(user.display, XK_Escape.into()).into();
        xlib::XKeyEvent { type_: xlib::KeyPress, keycode, ..mem::zeroed() }
    };
    user.see_drawing([1300, 400], 300);
    user.close_with(escape.into());
}

#[test]
fn the_close_button_ends_the_demo() {
    let user = User::start();
    // SAFETY: the display is open, the names are C strings, and an event is valid as zeros.
    let message = unsafe {
        let [protocols, delete] = [c"WM_PROTOCOLS", c"WM_DELETE_WINDOW"]
            .map(|name| (user.x.XInternAtom)(user.display, name.as_ptr(), xlib::False));
        let data = [delete, 0, 0, 0, 0].into();
        xlib::XClientMessageEvent {
            type_: xlib::ClientMessage,
            message_type: protocols,
            format: 32,
            data,
            ..mem::zeroed()
        }
    };
    user.close_with(message.into());
}
