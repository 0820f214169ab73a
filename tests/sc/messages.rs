//! The text that the layer puts together: values in diagnostics, and the renderer's name.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;

use glsc::c::types::GLSCproc;

use crate::support::*;

/// @relation(LLR-TEXT, scope=function)
#[test]
fn every_hexadecimal_digit_is_shown_and_zero_has_no_sign() {
    let _sc = start();
    for token in [0x1234_5678, 0x90AB_CDEF_u32] {
        let message = raises(INVALID_ENUM, || glCullFace(token)).message;
        assert!(message.contains(&format!(" {token:#X} ")), "{message}");
    }
    let message = raises(INVALID_VALUE, || glLineWidth(0)).message;
    assert!(!message.contains("-0"), "{message}");
}

/// @relation(DR-DIAGNOSTIC, DR-LIMIT-LIGHTS, scope=function)
#[test]
fn a_light_past_the_limit_is_named() {
    let _sc = start();
    for number in [2, 7] {
        let message = refused(INVALID_ENUM, || glEnable(LIGHT0 + number)).message;
        assert!(message.contains(&format!(" GL_LIGHT{number} ")), "{message}");
    }
}

/// @relation(DR-DIAGNOSTIC, HLR-QUERY-STATE, scope=function)
#[test]
fn an_unknown_query_is_explained_as_a_query_and_not_as_a_capability() {
    let _sc = start();
    let diagnostic = refused(INVALID_ENUM, || glGetIntegerv(FOG, &mut [0]));
    assert_eq!(diagnostic.requirement, "HLR-QUERY-STATE");
}

const LONG_NAME: [u8; 300] = {
    let mut name = [b'x'; 300];
    name[299] = 0;
    name
};

extern "C" fn get_string(name: u32) -> *const u8 {
    if name == RENDERER { const { &LONG_NAME }.as_ptr() } else { direct(|| glGetString(name)) }
}

/// The loader of a host whose renderer has a long name.
unsafe extern "C" fn load(user: *mut c_void, name: *const c_char) -> GLSCproc {
    // SAFETY: the layer passes a C string, and calls glGetString by its own signature.
    unsafe {
        match CStr::from_ptr(name).to_bytes() {
            b"glGetString" => std::mem::transmute::<*const (), GLSCproc>(get_string as *const ()),
            _ => host::load(user, name),
        }
    }
}

/// @relation(HLR-QUERY-STRING, scope=function)
#[test]
fn a_long_renderer_name_is_cut_short_and_still_terminated() {
    let setup = Setup::new().host(Host::mesa());
    let (_surface, limits) = (setup.open_host(), setup.limits());
    let size = glscContextSize(limits.as_ptr());
    let (mut memory, mut context) = (dirty_memory(size), null_mut());
    let block = memory.as_mut_ptr().cast();
    let status =
        glscCreateContext(block, size, limits.as_ptr(), Some(load), null_mut(), &mut context);
    assert_eq!([status, glscMakeCurrent(context)], [GLSC_SUCCESS; 2]);
    let renderer = string(RENDERER);
    glscDestroyContext(context);
    assert_eq!(renderer, format!("{:x<127}", "glsc on "));
}
