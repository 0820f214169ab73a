//! The context: how it is made, and how it runs a command that lists can hold, or one that they cannot.

mod direct;
pub(crate) mod issue;

use core::ffi::{CStr, c_void};
use core::mem::MaybeUninit;

use crate::commands::Machine;
use crate::data::Stored;
use crate::diagnostic::{Errors, Listener, Outcome, Refusal};
use crate::entry::Entry;
use crate::forms::{Backend, HAS_FAST_PATHS};
use crate::host::{Feature, Host, HostFeature};
use crate::limits::{Counts, Limit, Limits, Usage};
use crate::lists::Lists;
use crate::memory::Arena;
use crate::opcode::Op;
use crate::state::{State, Textures};
use crate::status::Status;

/// An OpenGL SC context, over a host context and in a block of memory that it borrows.
///
/// A refused command changes nothing, sets the error that [`get_error`](Self::get_error) returns,
/// and is explained to the [`Listener`]. Commands that a list can hold return nothing, since their
/// errors arise when the list runs; the others also return their refusal.
pub struct Context<'m> {
    pub(crate) machine: Machine<'m>,
    pub(crate) lists: Lists<'m>,
    pub(crate) errors: Errors<'m>,
}

impl<'m> Context<'m> {
    /// The bytes that a context with these limits needs.
    ///
    /// @relation(DR-MEMORY, scope=function)
    #[must_use]
    pub fn size(limits: &Limits) -> usize {
        let bytes = State::need(limits) + Backend::need(limits) + Lists::need(limits);
        usize::try_from(bytes).unwrap_or(usize::MAX)
    }

    /// Makes a context over the host context that is current, and resets that to SC's initial state.
    ///
    /// # Errors
    /// If `memory` is smaller than [`size`](Self::size), or the host will not do.
    ///
    /// # Safety
    /// `load` returns the address of the host's function of the given name, or null. Whenever the
    /// context is used, that host context is current, and nothing else has changed its state.
    ///
    /// @relation(DR-CONTEXT-CREATE, DR-RUST-INTERFACE, scope=function)
    #[allow(unsafe_code, reason = "the caller vouches for the host")]
    #[inline]
    pub unsafe fn new(
        memory: &'m mut [MaybeUninit<u8>],
        limits: &Limits,
        mut load: impl FnMut(&CStr) -> *const c_void,
    ) -> Result<Self, Status> {
        let mut slot = MaybeUninit::uninit();
        // SAFETY: this function's contract is the same.
        unsafe { Self::build(&mut slot, memory, limits, &mut load) }?;
        // SAFETY: `build` has succeeded.
        let mut context = unsafe { slot.assume_init() };
        context.reset_host().map(|()| context)
    }

    /// `new`, up to the reset of the host, and with the same contract. On success `slot` holds a
    /// context. It is written a part at a time: a whole one would take most of a board's stack.
    ///
    /// @relation(DR-CONTEXT-CREATE, DR-MEMORY, DR-BOARD-STACK, scope=function)
    #[allow(unsafe_code, reason = "the caller vouches for the host")]
    #[inline(never)]
    pub(crate) unsafe fn build(
        slot: &mut MaybeUninit<Self>,
        memory: &'m mut [MaybeUninit<u8>],
        limits: &Limits,
        load: &mut dyn FnMut(&CStr) -> *const c_void,
    ) -> Result<(), Status> {
        if memory.len() < Self::size(limits) {
            return Err(Status::MemoryTooSmall);
        }
        // SAFETY: this function's contract is the same.
        let connected = unsafe { Host::connect(load) };
        let host = connected.as_ref().map_err(|status| *status)?;
        let (arena, mut limits) = (&mut Arena::new(memory), *limits);
        limits.lower(Limit::TextureUnits, host.constants.texture_units);
        limits.lower(Limit::TextureSide, host.constants.texture_side);
        limits.lower(Limit::FastPaths, HAS_FAST_PATHS.into());
        if !(limits.is_on(Limit::FastPaths) && host.has_lists()) {
            limits.lower(Limit::HostListMemory, 0);
        }
        let at = slot.as_mut_ptr();
        let boxes = host.constants.first_boxes;
        let parts = Textures::new(arena, &limits).zip(Backend::new(arena, &limits, host));
        // SAFETY: each place is a field of `slot`, and the patterns show that there is no other.
        parts.ok_or(Status::MemoryTooSmall).map(|(textures, backend)| unsafe {
            write_in_place(&raw mut (*at).machine.state, || {
                State::new(arena, &limits, boxes, textures)
            });
            (&raw mut (*at).machine.backend).write(backend);
            (&raw mut (*at).machine.limits).write(limits);
            (&raw mut (*at).machine.peaks).write(Counts::default());
            (&raw mut (*at).lists).write(Lists::new(arena, &limits));
            (&raw mut (*at).errors).write(Errors::default());
            let Self { machine, lists: _, errors: _ } = &*at;
            let Machine { state: _, backend: _, limits: _, peaks: _ } = machine;
        })
    }

    /// @relation(DR-CONTEXT-CREATE, DR-HOST-ERROR, scope=function)
    pub(crate) fn reset_host(&mut self) -> Result<(), Status> {
        self.machine.backend.reset_host(&self.machine.state).map_err(|_| Status::HostOutOfMemory)
    }

    /// Ends the context, and deletes its textures and lists on the host. A context that is merely dropped
    /// does not call the host, whose context may be gone by then.
    ///
    /// @relation(DR-CONTEXT-DESTROY, scope=function)
    pub fn destroy(mut self) {
        self.leave_host();
    }

    /// @relation(DR-CONTEXT-DESTROY, scope=function)
    pub(crate) fn leave_host(&mut self) {
        let _was_open = self.machine.end();
        self.machine.backend.delete_textures();
        self.machine.backend.delete_host_lists();
    }

    /// Sets who is told of each refusal.
    ///
    /// @relation(DR-DIAGNOSTIC, scope=function)
    pub fn set_listener(&mut self, listener: Option<&'m dyn Listener>) {
        self.errors.listener = listener;
    }

    /// One line of the host report.
    ///
    /// @relation(DR-HOST-REPORT, scope=function)
    #[must_use]
    pub fn host_feature(&self, feature: Feature) -> HostFeature {
        self.machine.backend.features().report(feature)
    }

    /// How much of a limit the program has needed.
    ///
    /// @relation(DR-USAGE, scope=function)
    #[must_use]
    pub fn usage(&self, limit: Limit) -> Usage {
        let Machine { state, backend, limits, peaks } = &self.machine;
        let peak = peaks.get(limit).max(*limit.range().start());
        let used = match limit {
            Limit::ModelviewStack => state.modelview.depth(),
            Limit::ProjectionStack => state.projection.depth(),
            Limit::Textures => state.textures.names.count(),
            Limit::Lists => self.lists.count(),
            Limit::ListMemory => self.lists.used_bytes(),
            Limit::IndexMemory => limits.get(limit) - state.textures.index_pool.remaining() as u32,
            Limit::HostListMemory => return backend.host_list_memory(),
            _ => peak,
        };
        Usage { limit: limits.get(limit), used, peak: peak.max(used) }
    }

    /// Hands the host the draws that wait to be joined, with no `glFlush` and no error.
    ///
    /// @relation(DR-FAST-RELEASE, scope=function)
    pub fn send_waiting_draws(&mut self) {
        self.machine.backend.flush();
    }

    /// The end of every call that a list could have held.
    ///
    /// @relation(HLR-ERROR-NO-EFFECT, DR-FAST-RELEASE, scope=function)
    #[inline(always)]
    pub(crate) fn finish_command(&mut self, entry: Entry, outcome: Outcome) {
        if matches!(
            entry,
            Entry::glEnd | Entry::glDrawArrays | Entry::glDrawElements | Entry::glCallLists
        ) {
            self.machine.backend.end_call();
        }
        self.errors.check(entry, outcome);
    }

    /// Runs the decoding of a command that lists can hold. In a list, its refusal is recorded.
    ///
    /// @relation(HLR-LIST-ERRORS, scope=function)
    #[inline(always)]
    pub(crate) fn compiled(&mut self, entry: Entry, decode: impl FnOnce(&mut Self) -> Outcome) {
        if let Err(refusal) = decode(self) {
            self.refuse_compiled(entry, refusal);
        }
    }

    /// @relation(HLR-LIST-ERRORS, HLR-BEGIN-PAIR, scope=function)
    #[cold]
    #[inline(never)]
    fn refuse_compiled(&mut self, entry: Entry, refusal: Refusal) {
        if self.lists.is_compiling() {
            self.lists.record(Op::Refused, entry, |to| refusal.store(to));
        } else {
            self.errors.check(entry, self.machine.check_begin_end(entry).and(Err(refusal)));
        }
    }

    /// Runs a command that lists never hold.
    ///
    /// @relation(HLR-LIST-IMMEDIATE, HLR-BEGIN-PAIR, scope=function)
    #[inline(always)]
    pub(crate) fn immediate<T>(
        &mut self,
        entry: Entry,
        run: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let outcome = self.machine.check_begin_end(entry).and_then(|()| run(self));
        outcome.inspect_err(|refusal| self.errors.raise(entry, *refusal))
    }
}

/// Writes a large value from a frame of its own, so that no two are on the stack at once.
///
/// # Safety
/// `place` is valid for writing.
///
/// @relation(DR-BOARD-STACK, scope=function)
#[allow(unsafe_code, reason = "part of `Context::build`")]
#[inline(never)]
unsafe fn write_in_place<T>(place: *mut T, make: impl FnOnce() -> T) {
    // SAFETY: this function's contract.
    unsafe { place.write(make()) }
}
