//! Names, arrays and masks through the typed `Context`, where it takes another way than C.

use std::ffi::{CStr, c_void};

use glsc::{Arrays, Buffers, Context, Error, Limit, Limits, Primitive, Rect};

use crate::support::{Setup, host};

fn run(program: impl FnOnce(&mut Context)) {
    let _host = Setup::new().open_host();
    let limits = Limits::default().with(Limit::IndexMemory, 0).unwrap();
    let mut memory = Box::new_uninit_slice(Context::size(&limits));
    // SAFETY: each name is a C string, and the host context stays current, for this context alone.
    let mut gl = unsafe {
        let load = |name: &CStr| host::load(std::ptr::null_mut(), name.as_ptr());
        let address = |name: &CStr| load(name).map_or(std::ptr::null(), |it| it as *const c_void);
        Context::new(&mut memory, &limits, address).unwrap()
    };
    program(&mut gl);
}

/// @relation(DR-RUST-INTERFACE, HLR-LIST-NAMES, scope=function)
#[test]
fn generated_ranges_do_not_overlap() {
    run(|gl| {
        let [first, second] = [3, 3].map(|count| gl.gen_lists(count).unwrap());
        assert!(first.abs_diff(second) >= 3, "{first} and {second}");
    });
}

/// @relation(DR-RUST-INTERFACE, DR-LIMIT-UNITS, HLR-LIST-ERRORS, scope=function)
#[test]
fn a_recorded_array_for_a_unit_past_the_limit_is_refused_when_the_list_runs() {
    run(|gl| {
        let arrays = Arrays::new(&[[0.0; 2]]).tex_coords::<2>(&[[0.0; 2]]);
        gl.new_list(1).unwrap();
        gl.draw_arrays(Primitive::Points, &arrays, 0, 1);
        gl.end_list().unwrap();
        assert_eq!(gl.get_error(), None);
        gl.call_lists([1_u8][..].into());
        assert_eq!(gl.get_error(), Some(Error::InvalidEnum));
    });
}

/// @relation(DR-RUST-INTERFACE, HLR-CLEAR, scope=function)
#[test]
fn a_buffer_that_is_named_twice_is_still_cleared() {
    run(|gl| {
        gl.clear_color([1.0; 4]);
        gl.clear(Buffers::COLOR | Buffers::DEPTH | Buffers::COLOR);
        let mut pixel = [0; 4];
        gl.read_pixels(Rect { x: 0, y: 0, width: 1, height: 1 }, &mut pixel).unwrap();
        assert_eq!(pixel, [255; 4]);
    });
}
