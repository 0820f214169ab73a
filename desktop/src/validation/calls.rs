//! The way of a watched call, and of its refusal.
#![allow(non_snake_case, non_camel_case_types, reason = "the names are C's")]

use std::cell::Cell;
use std::ffi::{CStr, c_char};
use std::hint::black_box;
use std::mem::ManuallyDrop;
use std::ptr;

use glsc::c::{self, types::*};

use super::ending::{self, Ending};
use super::ledger::{Refusal, Room};
use super::trace::{Argument, Raw};
use super::{Note, REFUSED, Watch, caller, contexts, frames, say};
use crate::profile::LIMITS;
use crate::{current, debug, gl};

macro_rules! watched_commands {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
        enum Index { $($name,)* }

        pub(super) const NAMES: [&str; 101] = [$(stringify!($name),)*];

        $(
            /// With C's convention, so that the exported function can end with a jump to it.
            #[cold]
            #[inline(never)]
            pub unsafe extern "C" fn $name($($arg: $ty),*) $(-> $ret)? {
                let Some(watch) = super::get() else {
                    debug::no_context(stringify!($name));
                    return Default::default();
                };
                let call = Call {
                    index: Index::$name as usize,
                    arguments: &[$(
                        Argument { name: stringify!($arg), kind: stringify!($ty), raw: $arg.raw() }
                    ),*],
                    result_kind: concat!($(stringify!($ret))?),
                };
                // Through a pointer, so that the core's code keeps its one caller, and stays inline.
                let exported = black_box(gl::$name as unsafe extern "C" fn($($ty),*) $(-> $ret)?);
                let result = match call.begin(watch) {
                    // SAFETY: the caller's contract.
                    true => current::lending(|| unsafe { exported($($arg),*) }),
                    false => Default::default(),
                };
                if call.end(watch, result.raw()) {
                    ending::break_into_debugger();
                    ending::leave(REFUSED);
                }
                result
            }
        )*
    };
}
glsc::for_each_gl_function!(watched_commands);

/// It lives in the entry point's frame, so its address marks where the program's stack ends.
pub(super) struct Call<'a> {
    index: usize,
    pub arguments: &'a [Argument],
    /// Empty if the function returns nothing.
    pub result_kind: &'static str,
}

/// The call that a thread is in. Calls from inside it do nothing, and never arrive here.
#[derive(Clone, Copy)]
struct Progress {
    entry: usize,
    refused: bool,
}

thread_local! {
    static PROGRESS: Cell<Option<Progress>> = const { Cell::new(None) };
    /// The refusals of a call that is traced only once it has its result.
    static UNTRACED: Cell<ManuallyDrop<Option<Vec<String>>>> =
        const { Cell::new(ManuallyDrop::new(None)) };
}

fn swap_untraced(new: Option<Vec<String>>) -> Option<Vec<String>> {
    ManuallyDrop::into_inner(UNTRACED.replace(ManuallyDrop::new(new)))
}

impl Call<'_> {
    pub fn name(&self) -> &'static str {
        NAMES[self.index]
    }

    /// Gives whether there is a context to make the call on.
    #[inline(never)]
    fn begin(&self, watch: &Watch) -> bool {
        let entry = ptr::from_ref(black_box(self)).addr();
        PROGRESS.set(Some(Progress { entry, refused: false }));
        watch.ledger.with(|ledger| ledger.calls[self.index] += 1);
        match &watch.trace {
            // Before the call, so that the last line shows where a program crashed.
            Some(trace) if self.result_kind.is_empty() => trace.call(self, None),
            Some(_) => drop(swap_untraced(Some(Vec::new()))),
            None => {}
        }
        let has_context = !contexts::current_handle().is_null();
        if !has_context {
            let (command, requirement) = (self.name().into(), "DR-NO-CONTEXT".into());
            let message = format!(
                "{command}: ignored: the thread has no current context; call eglMakeCurrent or \
                 glscMakeCurrent first [{requirement}]"
            );
            refuse(
                watch,
                Refusal { command, error: None, requirement, message, site: caller::find(entry) },
            );
        }
        has_context
    }

    /// Gives whether the program must stop.
    #[inline(never)]
    fn end(&self, watch: &Watch, result: u64) -> bool {
        let refused = PROGRESS.take().is_some_and(|it| it.refused);
        if let Some(trace) = watch.trace.as_ref().filter(|_| !self.result_kind.is_empty()) {
            trace.call(self, Some(result));
            for message in swap_untraced(None).into_iter().flatten() {
                watch.remark(format_args!("refused: {message}"));
            }
        }
        note_usage(watch);
        if refused && watch.options.strict {
            ending::close(watch, Ending::Refusal);
            Note::Refused.leave();
            return true;
        }
        frames::after(watch, self, refused);
        if watch.options.report.is_some() {
            let is_pause = matches!(self.name(), "glFinish" | "glFlush" | "glReadPixels");
            watch.ledger.with(|ledger| ending::save_if_due(watch, ledger, is_pause));
        }
        false
    }
}

/// After every call, since the program may crash or free the context at any time.
pub(super) fn note_usage(watch: &Watch) {
    if watch.options.report.is_some() {
        let read = |context: &mut glsc::Context| Some(LIMITS.map(|row| context.usage(row.1)));
        // SAFETY: a current context is alive and this thread's.
        if let Some(usage) = unsafe { c::enter(contexts::current_handle(), read) } {
            watch.ledger.with(|ledger| ledger.note_usage(usage));
        }
    }
}

/// Hears a watched context's diagnostics.
pub fn hear(diagnostic: &GLSCdiagnostic) {
    let Some((watch, progress)) = super::get().zip(PROGRESS.get()) else { return };
    // SAFETY: the core's diagnostics hold C strings.
    let text = |it: *const c_char| unsafe { CStr::from_ptr(it) }.to_string_lossy().into_owned();
    let refusal = Refusal {
        command: text(diagnostic.command),
        error: c::token_name(diagnostic.error).filter(|_| diagnostic.error != 0),
        requirement: text(diagnostic.requirement),
        message: text(diagnostic.message),
        site: caller::find(progress.entry),
    };
    refuse(watch, refusal);
}

fn refuse(watch: &Watch, refusal: Refusal) {
    let before = PROGRESS.replace(PROGRESS.get().map(|it| Progress { refused: true, ..it }));
    if watch.options.strict && before.is_some_and(|it| it.refused) {
        // The rest of a display list, after the refusal that will stop the program.
        return;
    }
    let Refusal { site, message, .. } = &refusal;
    match swap_untraced(None) {
        Some(mut waiting) => {
            waiting.push(message.clone());
            swap_untraced(Some(waiting));
        }
        None => watch.remark(format_args!("refused: {message}")),
    }
    let Some(Room { here, in_all }) = watch.ledger.with(|it| it.refuse(&refusal)) else { return };
    if watch.options.talks || watch.options.strict {
        say(format_args!("{site}: {message}"));
        if in_all == 0 {
            say(format_args!("any other refusals are only counted"));
        } else if here == 0 {
            say(format_args!(
                "{site}: any other values that break this rule here are only counted"
            ));
        }
    }
    watch.ledger.with(|ledger| ending::save(watch, ledger));
}
