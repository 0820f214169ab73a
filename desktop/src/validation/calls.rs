//! Intercepts each GL call: counts and traces it, passes it to the core, and reports any refusal.
#![allow(non_snake_case, non_camel_case_types, reason = "the names are C's")]

use std::cell::Cell;
use std::ffi::{CStr, c_char};
use std::hint::black_box;
use std::mem::ManuallyDrop;
use std::ptr;

use glsc::c::{self, types::*};

use super::shutdown::{self, EndReason};
use super::statistics::{Refusal, RemainingEntries};
use super::trace::{Argument, Raw};
use super::{Note, REFUSED, ValidationLayer, caller, contexts, frames, print_message};
use crate::profile::LIMITS;
use crate::{current, debug, gl};

macro_rules! intercepted_commands {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
        enum Index { $($name,)* }

        pub(super) const NAMES: [&str; 101] = [$(stringify!($name),)*];

        $(
            /// Uses the C calling convention, so that the exported function can tail-call it.
            #[cold]
            #[inline(never)]
            pub unsafe extern "C" fn $name($($arg: $ty),*) $(-> $ret)? {
                let Some(layer) = super::get() else {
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
                // Calls the exported function again, through an opaque pointer. A second direct
                // caller of the core's function would stop it from being inlined in the first.
                let exported = black_box(gl::$name as unsafe extern "C" fn($($ty),*) $(-> $ret)?);
                let result = match call.begin(layer) {
                    // SAFETY: the caller's contract.
                    true => current::bypassing_validation(|| unsafe { exported($($arg),*) }),
                    false => Default::default(),
                };
                if call.end(layer, result.raw()) {
                    shutdown::break_into_debugger();
                    shutdown::exit_now(REFUSED);
                }
                result
            }
        )*
    };
}
glsc::for_each_gl_function!(intercepted_commands);

/// One intercepted call. It lives in the entry point's stack frame, so the program's frames are
/// those above its address.
pub(super) struct Call<'a> {
    index: usize,
    pub arguments: &'a [Argument],
    /// Empty if the function returns nothing.
    pub result_kind: &'static str,
}

/// The call that a thread is in. The core ignores nested calls, which never reach this module.
#[derive(Clone, Copy)]
struct ActiveCall {
    stack_address: usize,
    refused: bool,
}

thread_local! {
    static ACTIVE_CALL: Cell<Option<ActiveCall>> = const { Cell::new(None) };
    /// A call with a result is traced after it returns. Its refusals wait here, to follow its line.
    static PENDING_REFUSALS: Cell<ManuallyDrop<Option<Vec<String>>>> =
        const { Cell::new(ManuallyDrop::new(None)) };
}

fn swap_pending_refusals(new: Option<Vec<String>>) -> Option<Vec<String>> {
    ManuallyDrop::into_inner(PENDING_REFUSALS.replace(ManuallyDrop::new(new)))
}

impl Call<'_> {
    pub fn name(&self) -> &'static str {
        NAMES[self.index]
    }

    /// Counts and traces the call. Returns whether the thread has a context to make it on.
    #[inline(never)]
    fn begin(&self, layer: &ValidationLayer) -> bool {
        let stack_address = ptr::from_ref(black_box(self)).addr();
        ACTIVE_CALL.set(Some(ActiveCall { stack_address, refused: false }));
        layer.statistics.with(|statistics| statistics.calls[self.index] += 1);
        match &layer.trace {
            // Before the call, so that the last line shows where a program crashed.
            Some(trace) if self.result_kind.is_empty() => trace.call(self, None),
            Some(_) => drop(swap_pending_refusals(Some(Vec::new()))),
            None => {}
        }
        let has_context = !contexts::current_handle().is_null();
        if !has_context {
            let (command, requirement) = (self.name().into(), "DR-NO-CONTEXT".into());
            let message = format!(
                "{command}: ignored: the thread has no current context; call eglMakeCurrent or \
                 glscMakeCurrent first [{requirement}]"
            );
            let site = caller::find(stack_address);
            record_refusal(layer, Refusal { command, error: None, requirement, message, site });
        }
        has_context
    }

    /// Records the call's outcome. Returns whether strict mode must stop the program.
    #[inline(never)]
    fn end(&self, layer: &ValidationLayer, result: u64) -> bool {
        let refused = ACTIVE_CALL.take().is_some_and(|it| it.refused);
        if let Some(trace) = layer.trace.as_ref().filter(|_| !self.result_kind.is_empty()) {
            trace.call(self, Some(result));
            for message in swap_pending_refusals(None).into_iter().flatten() {
                layer.trace_comment(format_args!("refused: {message}"));
            }
        }
        record_usage(layer);
        if refused && layer.options.strict {
            shutdown::finish(layer, EndReason::Refusal);
            Note::Refused.send();
            return true;
        }
        frames::after_call(layer, self, refused);
        if layer.options.report.is_some() {
            let is_sync_point = matches!(self.name(), "glFinish" | "glFlush" | "glReadPixels");
            layer.statistics.with(|it| shutdown::save_report_if_due(layer, it, is_sync_point));
        }
        false
    }
}

/// Records the context's peak use of each limit. This runs after every call, since the program may
/// crash or free the context at any time.
pub(super) fn record_usage(layer: &ValidationLayer) {
    if layer.options.report.is_some() {
        let read = |context: &mut glsc::Context| Some(LIMITS.map(|row| context.usage(row.1)));
        // SAFETY: a current context is alive and this thread's.
        if let Some(usage) = unsafe { c::enter(contexts::current_handle(), read) } {
            layer.statistics.with(|statistics| statistics.record_usage(usage));
        }
    }
}

/// Receives the core's diagnostics, and reports each as a refusal of the call in progress.
pub fn on_diagnostic(diagnostic: &GLSCdiagnostic) {
    let Some((layer, active)) = super::get().zip(ACTIVE_CALL.get()) else { return };
    // SAFETY: the core's diagnostics hold C strings.
    let text = |it: *const c_char| unsafe { CStr::from_ptr(it) }.to_string_lossy().into_owned();
    let refusal = Refusal {
        command: text(diagnostic.command),
        error: c::token_name(diagnostic.error).filter(|_| diagnostic.error != 0),
        requirement: text(diagnostic.requirement),
        message: text(diagnostic.message),
        site: caller::find(active.stack_address),
    };
    record_refusal(layer, refusal);
}

fn record_refusal(layer: &ValidationLayer, refusal: Refusal) {
    let before =
        ACTIVE_CALL.replace(ACTIVE_CALL.get().map(|it| ActiveCall { refused: true, ..it }));
    if layer.options.strict && before.is_some_and(|it| it.refused) {
        // Strict mode reports only the first refusal, though a display list may go on to more.
        return;
    }
    let Refusal { site, message, .. } = &refusal;
    match swap_pending_refusals(None) {
        Some(mut pending) => {
            pending.push(message.clone());
            swap_pending_refusals(Some(pending));
        }
        None => layer.trace_comment(format_args!("refused: {message}")),
    }
    let Some(RemainingEntries { at_this_site, in_total }) =
        layer.statistics.with(|it| it.record_refusal(&refusal))
    else {
        return;
    };
    if layer.options.prints_refusals || layer.options.strict {
        print_message(format_args!("{site}: {message}"));
        if in_total == 0 {
            print_message(format_args!("any other refusals are only counted"));
        } else if at_this_site == 0 {
            print_message(format_args!(
                "{site}: any other values that break this rule here are only counted"
            ));
        }
    }
    layer.statistics.with(|statistics| shutdown::save_report(layer, statistics));
}
