//! The types of `gl.h` and `glsc.h`, under their C names.
//!
//! @relation(HLR-PACKAGING, scope=file)
#![allow(missing_docs, reason = "the headers document them")]

use core::ffi::{c_char, c_int, c_void};

pub use super::handle::GLSCcontext;

pub type GLbitfield = u32;
pub type GLboolean = u8;
pub type GLchar = c_char;
pub type GLclampf = f32;
pub type GLenum = u32;
pub type GLfloat = f32;
pub type GLint = i32;
pub type GLsizei = i32;
/// A `GLint` parameter that carries a token.
pub type GLtoken = i32;
pub type GLubyte = u8;
pub type GLuint = u32;
pub type GLushort = u16;
pub type GLvoid = c_void;

pub type GLSCstatus = c_int;
pub type GLSCproc = Option<unsafe extern "C" fn()>;
pub type GLSCloader = Option<unsafe extern "C" fn(*mut c_void, *const c_char) -> GLSCproc>;
pub type GLSCdiagnosticCallback = Option<unsafe extern "C" fn(*mut c_void, *const GLSCdiagnostic)>;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct GLSCdiagnostic {
    pub command: *const c_char,
    pub requirement: *const c_char,
    pub message: *const c_char,
    pub error: GLenum,
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GLSCusage {
    pub limit: GLint,
    pub used: GLint,
    pub peak: GLint,
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct GLSChostFeature {
    pub name: *const c_char,
    pub detail: *const c_char,
    pub support: GLint,
}

static_assertions::assert_eq_size!(GLSCproc, *const c_void);
static_assertions::assert_eq_size!(GLSCstatus, GLint);
static_assertions::assert_eq_size!(GLSCusage, [GLint; 3]);
