//! The strict host itself: each of its checks can fail.

use std::ffi::CStr;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use crate::support::*;

/// Calls a function of the strict host, as the layer would.
macro_rules! host_call {
    ($name:literal $(, $argument:expr => $ty:ty)*) => {{
        let name: &CStr = $name;
        let function: extern "C" fn($($ty),*) =
            // SAFETY: the name is a C string, and the call spells out the function's signature.
            unsafe { std::mem::transmute(host::load(std::ptr::null_mut(), name.as_ptr()).unwrap()) };
        function($($argument),*)
    }};
}

fn faults(work: impl FnOnce()) -> usize {
    work();
    host::take_faults().len()
}

fn enable(capability: u32) {
    host_call!(c"glEnable", capability => u32);
}

fn wrap(mode: u32) {
    host_call!(c"glTexParameteri", TEXTURE_2D => u32, TEXTURE_WRAP_S => u32, mode => u32);
}

fn add() {
    host_call!(c"glTexEnvi", TEXTURE_ENV => u32, TEXTURE_ENV_MODE => u32, ADD => u32);
}

fn upload(side: i32, border: i32, texels: &[u8]) {
    host_call!(c"glTexImage2D", TEXTURE_2D => u32, 0 => i32, ALPHA => u32, side => i32, side => i32,
        border => i32, ALPHA => u32, UNSIGNED_BYTE => u32, texels.as_ptr() => *const u8);
}

#[test]
fn each_host_refuses_what_it_lacks() {
    for (host, expected) in
        [(Host::mesa(), [0, 0, 0]), (Host::board(), [1, 0, 0]), (Host::bare(), [1, 1, 1])]
    {
        let _surface = Setup::new().host(host).open_host();
        let newer = [|| enable(RESCALE_NORMAL), || wrap(CLAMP_TO_EDGE), add];
        assert_eq!(newer.map(faults), expected);
        assert_eq!(faults(|| enable(QUADS)), 1, "Mesa's own errors");
        assert_eq!(faults(|| upload(3, 0, &[0; 12])), 1, "a side that is not a power of two");
        // SAFETY: the name is a C string.
        let newer = unsafe { host::load(std::ptr::null_mut(), c"glActiveTexture".as_ptr()) };
        assert_eq!(faults(|| assert!(newer.is_none())), 1);
    }
}

#[test]
fn the_bare_host_checks_borders_at_the_draw() {
    let _surface = Setup::new().host(Host::bare()).open_host();
    let draw = || host_call!(c"glDrawArrays", POINTS => u32, 0 => i32, 0 => i32);
    enable(TEXTURE_2D);
    wrap(CLAMP);
    upload(1, 0, &[7]);
    assert_eq!(faults(draw), 1, "no border");
    upload(3, 1, &[7, 7, 7, 0, 7, 7, 8, 0, 7, 7, 7]);
    assert_eq!(faults(draw), 1, "a wrong border");
    upload(3, 1, &[7; 11]);
    assert_eq!(faults(draw), 0);
}

#[test]
fn no_two_threads_have_a_surface_at_once() {
    let inside = AtomicUsize::new(0);
    let visit = || {
        let _surface = Setup::new().open_host();
        assert_eq!(inside.fetch_add(1, SeqCst), 0);
        drop(Setup::new().open_host());
        assert_eq!(inside.fetch_sub(1, SeqCst), 1);
    };
    std::thread::scope(|scope| (0..4).for_each(|_| _ = scope.spawn(visit)));
}
