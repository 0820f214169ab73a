//! The core's functions of `glsc.h`, with a guard on the two that let a task start to draw.
//!
//! A task whose floating-point registers are not saved corrupts those of others, silently.
//!
//! @relation(DR-BOARD-FLOAT, scope=file)

use core::ffi::c_int;

pub use glsc::c::*;

use glsc::c::{self, types::*};

/// `GLSC_TASK_LACKS_FLOAT` in `port.h`.
const TASK_LACKS_FLOAT: GLSCstatus = 0x80;

unsafe extern "C" {
    safe fn glscOsTaskHasFloat() -> c_int;
}

fn with_floats(work: &dyn Fn() -> GLSCstatus) -> GLSCstatus {
    // Hidden from the optimiser, `work` cannot save or load a register ahead of the question.
    if glscOsTaskHasFloat() == 0 { TASK_LACKS_FLOAT } else { core::hint::black_box(work)() }
}

pub unsafe fn glscCreateContext<P: Platform>(
    memory: *mut GLvoid,
    size: usize,
    limits: *const GLint,
    load: GLSCloader,
    user: *mut GLvoid,
    context: *mut *mut GLSCcontext,
) -> GLSCstatus {
    if !context.is_null() {
        // SAFETY: `glsc.h` has the caller vouch for it.
        unsafe { context.write_unaligned(core::ptr::null_mut()) };
    }
    // SAFETY: the contract is the same.
    with_floats(&|| unsafe { c::glscCreateContext::<P>(memory, size, limits, load, user, context) })
}

pub unsafe fn glscMakeCurrent<P: Platform>(context: *mut GLSCcontext) -> GLSCstatus {
    // SAFETY: the contract is the same.
    with_floats(&|| unsafe { c::glscMakeCurrent::<P>(context) })
}

pub unsafe fn glscStatusString<P: Platform>(status: GLSCstatus) -> *const GLchar {
    match status {
        TASK_LACKS_FLOAT => {
            c"the task may not use floating point; on VxWorks it needs VX_FP_TASK".as_ptr()
        }
        // SAFETY: it takes any value.
        _ => unsafe { c::glscStatusString::<P>(status) },
    }
}
