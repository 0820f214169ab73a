//! The functions of `glsc.h`.

use core::cell::Cell;
use core::ffi::CStr;
use core::mem::MaybeUninit;
use core::{ptr, slice};

use super::handle::{Callbacks, Platform};
use super::pointer::write;
use super::types::*;
use crate::context::Context;
use crate::host::{Feature, required_function};
use crate::limits::{Limit, Limits};
use crate::memory::Arena;
use crate::self_test::SelfTestError;
use crate::status::Status;

/// The alignment that malloc gives on every target.
const ALIGNMENT: usize = 8;
/// The part of the block that only a C context needs.
const HANDLE_BYTES: usize = (Arena::need::<GLSCcontext>(1) + Arena::need::<Callbacks>(1)) as usize;

/// @relation(DR-STATUS, scope=function)
fn status(run: impl FnOnce() -> Result<(), Status>) -> GLSCstatus {
    run().map_or_else(Status::code, |()| 0)
}

/// A later pair overrides an earlier one.
///
/// @relation(DR-LIMITS, scope=function)
unsafe fn read_limits(mut pairs: *const GLint) -> Result<Limits, Status> {
    let mut limits = Limits::default();
    // SAFETY: the module's contract: the pairs end in 0.
    unsafe {
        while !pairs.is_null() && pairs.read_unaligned() != 0 {
            let limit = Limit::decode(pairs.read_unaligned())?;
            limits = limits.with(limit, pairs.add(1).read_unaligned() as u32)?;
            pairs = pairs.add(2);
        }
    }
    Ok(limits)
}

/// @relation(DR-MEMORY, scope=function)
fn size(limits: &Limits) -> usize {
    Context::size(limits).saturating_add(HANDLE_BYTES)
}

/// @relation(DR-MEMORY, scope=function)
pub unsafe fn glscContextSize<P: Platform>(limits: *const GLint) -> usize {
    // SAFETY: the module's contract.
    unsafe { read_limits(limits) }.map_or(0, |limits| size(&limits))
}

/// @relation(DR-CONTEXT-CREATE, DR-HOST-FUNCTIONS, scope=function)
pub unsafe fn glscCreateContext<P: Platform>(
    memory: *mut GLvoid,
    size: usize,
    limits: *const GLint,
    load: GLSCloader,
    user: *mut GLvoid,
    context: *mut *mut GLSCcontext,
) -> GLSCstatus {
    status(|| {
        // SAFETY: the module's contract.
        unsafe { write(context, [ptr::null_mut()]) }.map_err(|_| Status::NullArgument)?;
        let load = load.filter(|_| !memory.is_null()).ok_or(Status::NullArgument)?;
        // SAFETY: the module's contract.
        let limits = unsafe { read_limits(limits) }?;
        let needed = self::size(&limits);
        if size < needed {
            return Err(Status::MemoryTooSmall);
        }
        if !memory.addr().is_multiple_of(ALIGNMENT) {
            return Err(Status::MemoryMisaligned);
        }
        // A block that is used again ends the context that was in it.
        if P::current().addr().wrapping_sub(memory.addr()) < needed {
            // SAFETY: null is always a valid argument.
            unsafe { make_current::<P>(ptr::null_mut()) }?;
        }
        // SAFETY: the program hands these bytes over until it destroys the context.
        let block = unsafe { slice::from_raw_parts_mut(memory.cast(), needed) };

        let mut loads_us = false;
        let load = |name: &CStr| {
            // SAFETY: the program gave this function and `user` for this purpose.
            let function = unsafe { load(user, name.as_ptr()) };
            let address = function.map_or(ptr::null(), |function| function as *const GLvoid);
            loads_us |= function.is_some() && P::exports(address.addr());
            if loads_us { ptr::null() } else { address }
        };
        // SAFETY: `glsc.h` asks the same of the program.
        let created = unsafe { create::<P>(block, &limits, load) };
        let handle =
            created.map_err(|status| if loads_us { Status::HostIsGlsc } else { status })?;
        handle.run(Context::reset_host).inspect_err(|_| handle.retire())?;
        handle.give_back::<P>();
        // SAFETY: it was written above.
        unsafe { context.write_unaligned(ptr::from_ref(handle).cast_mut()) };
        Ok(())
    })
}

/// @relation(DR-CONTEXT-CREATE, scope=function)
unsafe fn create<P: Platform>(
    block: &'static mut [MaybeUninit<u8>],
    limits: &Limits,
    mut load: impl FnMut(&CStr) -> *const GLvoid,
) -> Result<&'static GLSCcontext, Status> {
    let mut arena = Arena::new(block);
    let slot = arena.reserve::<GLSCcontext>(1).first_mut();
    let program = Cell::new((None, ptr::null_mut()));
    let callbacks = arena.place(|| Callbacks { watcher: P::watcher(), program });
    slot.zip(callbacks).ok_or(Status::MemoryTooSmall).and_then(|(slot, callbacks)| {
        let memory = arena.reserve(usize::MAX);
        // SAFETY: the caller's contract is that of `build`, which fills its slot when it succeeds.
        unsafe {
            GLSCcontext::place(slot, callbacks, |slot| {
                Context::build(slot, memory, limits, &mut load)
            })
        }
    })
}

/// @relation(DR-CONTEXT-CURRENT, DR-FAST-RELEASE, scope=function)
unsafe fn make_current<P: Platform>(new: *mut GLSCcontext) -> Result<(), Status> {
    // SAFETY: the module's contract, and a current context is alive.
    let take = |pointer: *mut GLSCcontext| unsafe {
        (!pointer.is_null()).then(|| GLSCcontext::take::<P>(pointer)).transpose()
    };
    let old = take(P::current())?;
    take(new)?;
    old.inspect(|old| old.run(Context::send_waiting_draws));
    P::set_current(new);
    old.inspect(|old| old.give_back::<P>());
    Ok(())
}

/// @relation(DR-CONTEXT-CURRENT, scope=function)
pub unsafe fn glscMakeCurrent<P: Platform>(context: *mut GLSCcontext) -> GLSCstatus {
    // SAFETY: the module's contract.
    status(|| unsafe { make_current::<P>(context) })
}

/// @relation(DR-CONTEXT-CURRENT, scope=function)
pub unsafe fn glscGetCurrentContext<P: Platform>() -> *mut GLSCcontext {
    P::current()
}

/// @relation(DR-CONTEXT-DESTROY, scope=function)
pub unsafe fn glscDestroyContext<P: Platform>(context: *mut GLSCcontext) -> GLSCstatus {
    status(|| {
        // SAFETY: the module's contract.
        let handle = unsafe { GLSCcontext::take::<P>(context) }?;
        if context == P::current() {
            handle.run(Context::leave_host);
            P::set_current(ptr::null_mut());
        }
        handle.retire();
        Ok(())
    })
}

/// Runs a function on a context, current or not. The function does not call the host.
///
/// @relation(DR-CONTEXT-CURRENT, scope=function)
unsafe fn borrow<P: Platform>(
    context: *mut GLSCcontext,
    run: impl FnOnce(&GLSCcontext) -> Result<(), Status>,
) -> GLSCstatus {
    status(|| {
        // SAFETY: the module's contract.
        let handle = unsafe { GLSCcontext::take::<P>(context) }?;
        let result = run(handle);
        handle.give_back::<P>();
        result
    })
}

/// @relation(DR-DIAGNOSTIC, scope=function)
pub unsafe fn glscSetDiagnosticCallback<P: Platform>(
    context: *mut GLSCcontext,
    callback: GLSCdiagnosticCallback,
    user: *mut GLvoid,
) -> GLSCstatus {
    let set = |handle: &GLSCcontext| {
        handle.callbacks.program.set((callback, user));
        Ok(())
    };
    // SAFETY: the module's contract.
    unsafe { borrow::<P>(context, set) }
}

/// @relation(DR-USAGE, scope=function)
pub unsafe fn glscGetUsage<P: Platform>(
    context: *mut GLSCcontext,
    key: GLint,
    usage: *mut GLSCusage,
) -> GLSCstatus {
    // SAFETY: the module's contract.
    unsafe {
        borrow::<P>(context, |handle| {
            let limit = Limit::decode(key)?;
            let found = handle.run(|context| context.usage(limit));
            let [limit, used, peak] = [found.limit, found.used, found.peak].map(u32::cast_signed);
            write(usage, [GLSCusage { limit, used, peak }]).map_err(|_| Status::NullArgument)
        })
    }
}

/// @relation(DR-HOST-REPORT, scope=function)
pub unsafe fn glscGetHostFeature<P: Platform>(
    context: *mut GLSCcontext,
    feature: GLint,
    report: *mut GLSChostFeature,
) -> GLSCstatus {
    // SAFETY: the module's contract.
    unsafe {
        borrow::<P>(context, |handle| {
            let feature = *Feature::ALL.get(feature as usize).ok_or(Status::UnknownKey)?;
            let found = handle.run(|context| context.host_feature(feature));
            let (name, detail) = (found.name.as_ptr(), found.detail.as_ptr());
            let line = GLSChostFeature { name, detail, support: found.support as GLint };
            write(report, [line]).map_err(|_| Status::NullArgument)
        })
    }
}

/// @relation(DR-BOARD-SELF-TEST, DR-BOARD-SELF-TEST-NEEDS, scope=function)
pub unsafe fn glscSelfTest<P: Platform>(what: *mut *const GLchar) -> GLSCstatus {
    // SAFETY: it is null or the current context, which is alive.
    let (outcome, text) = match unsafe { GLSCcontext::take::<P>(P::current()) } {
        Ok(handle) => match handle.run(Context::self_test) {
            Ok(()) => (Ok(()), c""),
            Err(SelfTestError::Failed(feature)) => (Err(Status::SelfTestFailed), feature),
            Err(SelfTestError::Needs(need)) => (Err(Status::SelfTestCannotRun), need),
        },
        Err(Status::NullArgument) => (Err(Status::SelfTestCannotRun), c"a current context"),
        Err(other) => (Err(other), c""),
    };
    // SAFETY: the module's contract. With null, the program wants the status alone.
    let _ = unsafe { write(what, [text.as_ptr()]) };
    status(|| outcome)
}

/// @relation(DR-STATUS, scope=function)
pub unsafe fn glscStatusString<P: Platform>(status: GLSCstatus) -> *const GLchar {
    Status::describe(status, required_function).as_ptr()
}
