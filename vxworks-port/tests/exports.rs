//! The board's entry points, linked into this program over hooks and a host that do next to nothing.
//! Unlike an archive, this can be built with coverage counters.
#![allow(non_snake_case, reason = "the C names")]

extern crate glsc_board;

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::{MaybeUninit, transmute, zeroed};
use std::ptr::{dangling_mut, null, null_mut};

use glsc::c::types::*;

const LINES: u32 = 1;
const VERSION: u32 = 0x1F02;
const EXTENSIONS: u32 = 0x1F03;
const TEXTURE_UNITS: i32 = 0x6001;
const CLAMP_TO_EDGE: i32 = 0;
const STAND_IN: i32 = 1;
const HOST_IS_GLSC: GLSCstatus = 9;
const TASK_LACKS_FLOAT: GLSCstatus = 0x80;

thread_local! {
    static CURRENT: Cell<*mut c_void> = const { Cell::new(null_mut()) };
    static HAS_FLOAT: Cell<bool> = const { Cell::new(true) };
    /// The function that the loader gives for glFlush, in place of the host's.
    static PLANTED: Cell<Option<usize>> = const { Cell::new(None) };
    static REFUSED: RefCell<Vec<String>> = RefCell::default();
}

#[unsafe(no_mangle)]
extern "C" fn glscOsGetContext() -> *mut c_void {
    CURRENT.get()
}

#[unsafe(no_mangle)]
extern "C" fn glscOsSetContext(context: *mut c_void) {
    CURRENT.set(context);
}

#[unsafe(no_mangle)]
extern "C" fn glscOsTaskHasFloat() -> c_int {
    HAS_FLOAT.get().into()
}

macro_rules! declare {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
        #[allow(improper_ctypes, reason = "a context is only ever behind a pointer")]
        unsafe extern "C" { $(safe fn $name($($arg: $ty),*) $(-> $ret)?;)* }
    };
}
glsc::for_each_gl_function!(declare);
glsc::for_each_glsc_function!(declare);

/// Each entry point's name, its address, and a call of it with zeros.
fn entry_points() -> Vec<(&'static str, usize, fn())> {
    macro_rules! rows {
        ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
            vec![$((stringify!($name), $name as *const () as usize, || {
                // SAFETY: every argument is a number or a raw pointer.
                $name($(unsafe { zeroed::<$ty>() }),*);
            })),*]
        };
    }
    glsc::for_each_gl_function!(rows)
}

/// As in C, the caller removes the arguments, so this can stand for any of the host's functions.
extern "C" fn nothing() -> usize {
    0
}

extern "C" fn get_string(name: u32) -> *const c_char {
    match name {
        VERSION => c"1.1".as_ptr(),
        EXTENSIONS => c"GL_ARB_multitexture".as_ptr(),
        _ => null(),
    }
}

fn text(string: *const c_char) -> String {
    // SAFETY: the layer gives C strings.
    unsafe { CStr::from_ptr(string) }.to_str().unwrap().to_owned()
}

unsafe extern "C" fn load(_: *mut c_void, name: *const c_char) -> GLSCproc {
    let address = match (text(name).as_str(), PLANTED.get()) {
        ("glGetString", _) => get_string as *const () as usize,
        ("glFlush", Some(planted)) => planted,
        _ => nothing as *const () as usize,
    };
    // SAFETY: each is the address of a function.
    unsafe { transmute::<usize, GLSCproc>(address) }
}

unsafe extern "C" fn hear(_: *mut c_void, diagnostic: *const GLSCdiagnostic) {
    // SAFETY: it is valid during the call.
    let command = text(unsafe { (*diagnostic).command });
    REFUSED.with_borrow_mut(|refused| refused.push(command));
}

fn block() -> Box<[MaybeUninit<u64>]> {
    Box::new_uninit_slice(glscContextSize(null()).div_ceil(8))
}

fn create(block: &mut [MaybeUninit<u64>], context: *mut *mut GLSCcontext) -> GLSCstatus {
    let (memory, size) = (block.as_mut_ptr().cast(), size_of_val(block));
    glscCreateContext(memory, size, null(), Some(load), null_mut(), context)
}

/// @relation(DR-BOARD-EXPORTS, HLR-PACKAGING, DR-NO-CONTEXT, scope=function, role=Robustness)
#[test]
fn each_symbol_runs_the_command_of_its_name() {
    // These are legal inside a primitive with zeros. Every other is refused under its own name.
    let legal = ["glColor4f", "glColor4ub", "glEnd", "glNormal3f", "glVertex2f", "glVertex3f"];
    let (mut block, mut context) = (block(), null_mut());
    assert_eq!(create(&mut block, &mut context), 0);
    assert_eq!(glscSetDiagnosticCallback(context, Some(hear), null_mut()), 0);
    entry_points().iter().for_each(|(_, _, call)| call());
    assert_eq!(REFUSED.take(), [""; 0], "no context is current");

    assert_eq!((glscMakeCurrent(context), glscGetCurrentContext()), (0, context));
    for (name, _, call) in entry_points() {
        glBegin(LINES);
        call();
        let expected = if legal.contains(&name) { vec![] } else { vec![name] };
        assert_eq!(REFUSED.take(), expected);
        glEnd();
        REFUSED.take();
    }
    assert_eq!((glscDestroyContext(context), CURRENT.get()), (0, null_mut()));
}

/// @relation(DR-BOARD-EXPORTS, DR-USAGE, DR-HOST-REPORT, DR-BOARD-SELF-TEST-NEEDS, scope=function)
#[test]
fn the_reports_describe_the_host() {
    let (mut block, mut context) = (block(), null_mut());
    assert_eq!([create(&mut block, &mut context), glscMakeCurrent(context)], [0, 0]);
    let mut usage = GLSCusage::default();
    assert_eq!((glscGetUsage(context, TEXTURE_UNITS, &mut usage), usage.limit), (0, 1));
    let mut line = GLSChostFeature { name: null(), detail: null(), support: 0 };
    assert_eq!(glscGetHostFeature(context, CLAMP_TO_EDGE, &mut line), 0);
    assert_eq!(line.support, STAND_IN, "{}", text(line.name));
    let mut need = null();
    assert_ne!(glscSelfTest(&mut need), 0);
    assert_eq!(text(need), "a surface of 8 by 8 pixels");
}

/// @relation(DR-CONTEXT-CREATE, scope=function, role=Robustness)
#[test]
fn a_loader_that_returns_any_entry_point_is_refused() {
    let (mut block, mut context) = (block(), null_mut());
    for (name, address, _) in entry_points() {
        PLANTED.set(Some(address));
        let status = create(&mut block, &mut context);
        assert_eq!(status, HOST_IS_GLSC, "{name}");
    }
}

/// @relation(DR-BOARD-FLOAT, scope=function, role=Robustness)
#[test]
fn a_task_without_floating_point_gets_no_context() {
    let (mut block, mut context, mut second) = (block(), null_mut(), dangling_mut());
    assert_eq!(create(&mut block, &mut context), 0);
    HAS_FLOAT.set(false);
    assert_eq!((glscMakeCurrent(context), CURRENT.get()), (TASK_LACKS_FLOAT, null_mut()));
    assert_eq!((create(&mut block, &mut second), second), (TASK_LACKS_FLOAT, null_mut()));
    assert_eq!(create(&mut block, null_mut()), TASK_LACKS_FLOAT);
    assert!(text(glscStatusString(TASK_LACKS_FLOAT)).contains("floating point"));
    assert_eq!(text(glscStatusString(0)), "success");
    HAS_FLOAT.set(true);
    assert_eq!(glscMakeCurrent(context), 0, "the refused creation left the block alone");
}
