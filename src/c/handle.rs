//! What a `GLSCcontext *` points to, and the rules that let C hold it: one thread at a time, and
//! one call at a time.
//!
//! @relation(DR-CONTEXT-CURRENT, scope=file)

use core::cell::{Cell, UnsafeCell};
use core::ffi::c_void;
use core::mem::MaybeUninit;
use core::sync::atomic::{AtomicU32, Ordering};

use super::types::{GLSCdiagnostic, GLSCdiagnosticCallback};
use crate::context::Context;
use crate::diagnostic::{Diagnostic, Listener, Message};
use crate::status::Status;
use crate::token::gl;

/// What the entry points need from an operating system.
///
/// # Safety
/// `current` gives what the calling thread last gave to `set_current`, and null before that.
pub unsafe trait Platform {
    fn current() -> *mut GLSCcontext;
    fn set_current(context: *mut GLSCcontext);
    /// Whether `address` is one of the platform's own `gl` entry points.
    fn exports(address: usize) -> bool;
    /// A callback that gets a new context's diagnostics, with a null `user`, ahead of the program's callback.
    fn watcher() -> GLSCdiagnosticCallback {
        None
    }
}

/// No thread has the context. Both marks are values that stray memory is unlikely to hold.
const FREE: u32 = u32::from_be_bytes(*b"glsc");
/// It is some thread's current context.
const TAKEN: u32 = u32::from_be_bytes(*b"GLSC");

#[repr(C)]
pub struct GLSCcontext {
    mark: AtomicU32,
    /// A call is under way. Only the thread that has taken the context touches the rest.
    busy: Cell<bool>,
    pub(super) callbacks: &'static Callbacks,
    context: UnsafeCell<Context<'static>>,
}

/// Runs `call` on a context. With none, or from inside another call, it does nothing.
///
/// # Safety
/// `handle` is null or the calling thread's current context.
///
/// @relation(DR-NO-CONTEXT, DR-REENTRY, scope=function)
#[inline(always)]
pub unsafe fn enter<R: Default>(
    handle: *mut GLSCcontext,
    call: impl FnOnce(&mut Context<'static>) -> R,
) -> R {
    // SAFETY: a current context is alive.
    match unsafe { handle.as_ref() } {
        Some(handle) if !handle.busy.get() => handle.run(call),
        _ => R::default(),
    }
}

impl GLSCcontext {
    /// Makes a handle in `slot`. It is the calling thread's until it is given back.
    ///
    /// # Safety
    /// If `build` succeeds, it has filled the slot that it was given.
    ///
    /// @relation(DR-CONTEXT-CREATE, DR-BOARD-STACK, scope=function)
    pub(super) unsafe fn place<'a>(
        slot: &'a mut MaybeUninit<Self>,
        callbacks: &'static Callbacks,
        build: impl FnOnce(&mut MaybeUninit<Context<'static>>) -> Result<(), Status>,
    ) -> Result<&'a Self, Status> {
        let at = slot.as_mut_ptr();
        // SAFETY: these are the four fields of `slot`, and a cell is laid out as its content is.
        let handle = unsafe {
            build(&mut *(&raw mut (*at).context).cast())?;
            (&raw mut (*at).mark).write(AtomicU32::new(TAKEN));
            (&raw mut (*at).busy).write(Cell::new(false));
            (&raw mut (*at).callbacks).write(callbacks);
            slot.assume_init_ref()
        };
        let Self { mark: _, busy: _, callbacks, context: _ } = handle;
        handle.run(|context| context.set_listener(Some(*callbacks)));
        Ok(handle)
    }

    /// The caller has taken the context, and has seen that it is not busy.
    #[inline(always)]
    pub(super) fn run<R>(&self, call: impl FnOnce(&mut Context<'static>) -> R) -> R {
        self.busy.set(true);
        // SAFETY: no other thread has the context, and `busy` turns this one's inner calls away.
        let result = call(unsafe { &mut *self.context.get() });
        self.busy.set(false);
        result
    }

    /// Takes a context for the calling thread, which may have it already.
    ///
    /// # Safety
    /// `pointer` is null or readable, and if it is a context its memory outlives the result.
    pub(super) unsafe fn take<'a, P: Platform>(pointer: *mut Self) -> Result<&'a Self, Status> {
        if pointer.is_null() {
            return Err(Status::NullArgument);
        }
        if !pointer.is_aligned() {
            return Err(Status::BadContext);
        }
        if pointer != P::current() {
            // SAFETY: it is readable, and any four bytes are a valid mark.
            let mark = unsafe { &(*pointer).mark };
            // It is written only if it holds a context's mark.
            let seen = match mark.load(Ordering::Relaxed) {
                FREE => mark.swap(TAKEN, Ordering::Acquire),
                other => other,
            };
            match seen {
                FREE => {}
                TAKEN => return Err(Status::ContextBusy),
                _ => return Err(Status::BadContext),
            }
        }
        // SAFETY: it is current, or the mark shows that it is a context.
        let handle = unsafe { &*pointer };
        if handle.busy.get() { Err(Status::ContextBusy) } else { Ok(handle) }
    }

    /// Lets other threads take it, unless it is the calling thread's current context.
    pub(super) fn give_back<P: Platform>(&self) {
        if !core::ptr::eq(self, P::current()) {
            self.mark.store(FREE, Ordering::Release);
        }
    }

    /// @relation(DR-CONTEXT-DESTROY, scope=function)
    pub(super) fn retire(&self) {
        self.mark.store(0, Ordering::Release);
    }
}

/// The C functions that hear diagnostics.
pub(super) struct Callbacks {
    pub watcher: GLSCdiagnosticCallback,
    pub program: Cell<(GLSCdiagnosticCallback, *mut c_void)>,
}

impl Listener for Callbacks {
    /// @relation(DR-DIAGNOSTIC, scope=function)
    fn hear(&self, diagnostic: &Diagnostic) {
        for (callback, user) in [(self.watcher, core::ptr::null_mut()), self.program.get()] {
            let Some(callback) = callback else { continue };
            let mut message = Message::new();
            diagnostic.explain(&mut message);
            let report = GLSCdiagnostic {
                command: diagnostic.command().as_ptr(),
                requirement: diagnostic.refusal().requirement().as_ptr(),
                message: message.as_c_str().as_ptr(),
                error: diagnostic.refusal().error().map_or(gl::NO_ERROR, |error| error as u32),
            };
            // SAFETY: the program gave this function and `user` for this purpose.
            unsafe { callback(user, &raw const report) };
        }
    }
}
