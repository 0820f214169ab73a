//! Writes the summary, the report and the screenshot, however the program ends.

use std::ffi::c_int;
use std::hint::black_box;
use std::io::Write;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};
use std::{fmt, fs, io, mem, ptr};

use super::statistics::{SharedStatistics, Statistics};
use super::{FAILED, Note, ValidationLayer, print_message, report};
use crate::lock;
use crate::output::{self, Buffered, Output};

/// Signals after which the thread cannot continue, so they cannot be deferred.
const FAULT_SIGNALS: [c_int; 7] = [
    libc::SIGABRT,
    libc::SIGBUS,
    libc::SIGFPE,
    libc::SIGILL,
    libc::SIGSEGV,
    libc::SIGSYS,
    libc::SIGTRAP,
];
/// Other signals that end a process by default.
const TERMINATION_SIGNALS: [c_int; 9] = [
    libc::SIGALRM,
    libc::SIGHUP,
    libc::SIGINT,
    libc::SIGPIPE,
    libc::SIGQUIT,
    libc::SIGTERM,
    libc::SIGUSR1,
    libc::SIGUSR2,
    libc::SIGXCPU,
];
const HANDLER_STACK_BYTES: usize = 256 << 10;

/// SIGKILL cannot be caught, so the report is rewritten as the program runs. The first saves come
/// at each flush, read or end of frame. Later ones are an interval apart, and take at most a
/// twentieth of the run time.
const EAGER_SAVES: u64 = 100;
const SAVE_INTERVAL: Duration = Duration::from_millis(100);
const RUN_TIME_PER_SAVE_TIME: u32 = 20;

/// Why the program ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EndReason {
    /// It was still running when the report was saved.
    Unknown,
    Exit,
    Frames,
    Refusal,
    Signal(c_int),
}

/// It runs after the program's atexit handlers, which may still draw.
#[used]
#[unsafe(link_section = ".fini_array")]
static AT_EXIT: extern "C" fn() = at_exit;

/// Installs a handler for each fatal signal that still has its default action.
pub fn install_handlers() {
    // Without a reference, linking the static library could drop the destructor.
    black_box(&AT_EXIT);
    install_signal_stack();
    for signal in FAULT_SIGNALS.into_iter().chain(TERMINATION_SIGNALS) {
        // SAFETY: the structure is valid as zeros, and the handler allocates nothing.
        unsafe {
            let mut action: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &mut action);
            if action.sa_sigaction == libc::SIG_DFL {
                action.sa_sigaction = on_signal as *const () as usize;
                action.sa_flags = libc::SA_RESTART | libc::SA_ONSTACK;
                libc::sigfillset(&mut action.sa_mask);
                libc::sigaction(signal, &action, ptr::null_mut());
            }
        }
    }
}

/// Gives this thread an alternate signal stack, so that the handler can run after a stack overflow.
fn install_signal_stack() {
    // SAFETY: the structure is valid as zeros, and the new stack is never freed.
    unsafe {
        let mut stack: libc::stack_t = mem::zeroed();
        libc::sigaltstack(ptr::null(), &mut stack);
        if stack.ss_flags & libc::SS_DISABLE != 0 {
            stack.ss_sp = vec![0_u8; HANDLER_STACK_BYTES].leak().as_mut_ptr().cast();
            (stack.ss_flags, stack.ss_size) = (0, HANDLER_STACK_BYTES);
            libc::sigaltstack(&stack, ptr::null_mut());
        }
    }
}

extern "C" fn at_exit() {
    // Under `glsc run`, a failure is only noted, so that the program's own exit status survives.
    if super::started().is_some_and(|layer| !finish(layer, EndReason::Exit)) && !Note::Failed.send()
    {
        exit_now(FAILED);
    }
}

extern "C" fn on_signal(signal: c_int) {
    if TERMINATION_SIGNALS.contains(&signal) && SharedStatistics::defer_signal(signal) {
        return;
    }
    if let Some(layer) = super::started().filter(|layer| !layer.is_forked())
        && let Some(mut statistics) = layer.statistics.lock_from_signal_handler()
    {
        finish_statistics(layer, &mut statistics, EndReason::Signal(signal));
    }
    // SAFETY: no precondition. The signal is blocked until this returns, and then it is fatal.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

/// Writes the final outputs, once. Returns whether every file was written.
pub(super) fn finish(layer: &ValidationLayer, reason: EndReason) -> bool {
    if layer.is_forked() {
        return true;
    }
    let (report_written, frames) =
        layer.statistics.with(|it| (finish_statistics(layer, it, reason), it.frames));
    let screenshot = layer.options.screenshot.as_ref().filter(|_| reason != EndReason::Refusal);
    let screenshot_written =
        screenshot.map_or(Ok(()), |output| write_screenshot(layer, output, frames));
    let screenshot_written =
        screenshot_written.inspect_err(|error| print_message(format_args!("{error}"))).is_ok();
    report_written
        && screenshot_written
        && !layer.trace.as_ref().is_some_and(|trace| trace.has_failed())
}

fn write_screenshot(layer: &ValidationLayer, output: &Output, frames: u64) -> io::Result<()> {
    let Some(picture) = lock(&layer.screenshot).take() else {
        let (name, wanted) = (output.name().display(), layer.options.frames.unwrap_or(1));
        let drew = Plural(frames, "frame");
        let advice = if (1..wanted).contains(&frames) { "; ask for an earlier one" } else { "" };
        return Err(io::Error::other(format!(
            "{name} was not written: the program drew {drew}, and left no picture of frame \
             {wanted}{advice}"
        )));
    };
    output.write(&output::png(picture.size[0], picture.size[1], &picture.rgba)?)?;
    Note::ScreenshotWritten.send();
    Ok(())
}

/// Prints the summary and writes the final report, without allocating. Returns false if that fails.
fn finish_statistics(
    layer: &ValidationLayer,
    statistics: &mut Statistics,
    reason: EndReason,
) -> bool {
    if mem::replace(&mut statistics.finished, true) {
        return true;
    }
    statistics.frames += u64::from(layer.has_drawn.swap(false, Relaxed));
    if reason == EndReason::Refusal {
        print_message(format_args!("stopped at the first refusal, in strict mode"));
    } else if layer.options.prints_refusals {
        print_summary(statistics);
        let wanted = layer.options.frames.filter(|wanted| statistics.frames < *wanted);
        if let Some(wanted) = wanted.filter(|_| !layer.options.takes_screenshot()) {
            print_message(format_args!("the program ended before frame {wanted}"));
        }
    }
    let Some(output) = &layer.options.report else { return true };
    let complain = |error: &io::Error| {
        print_message(format_args!("{}", output.write_error(error)));
    };
    write_report(layer, output, statistics, reason).inspect_err(complain).is_ok()
}

fn print_summary(statistics: &Statistics) {
    let (frames, calls) =
        (Plural(statistics.frames, "frame"), Plural(statistics.calls.iter().sum(), "call"));
    print_message(format_args!("{frames}, {calls}, {}", Plural(statistics.refused, "refusal")));
    for listed in &statistics.refusals {
        print_message(format_args!(
            "{:>7} x {} at {}",
            listed.count, listed.refusal.command, listed.refusal.site
        ));
    }
    let unlisted = statistics.refused - statistics.refusals.iter().map(|it| it.count).sum::<u64>();
    if unlisted != 0 {
        print_message(format_args!("{unlisted:>7} not listed"));
    }
}

struct Plural(u64, &'static str);

impl fmt::Display for Plural {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {}{}", self.0, self.1, if self.0 == 1 { "" } else { "s" })
    }
}

fn write_report(
    layer: &ValidationLayer,
    output: &Output,
    statistics: &Statistics,
    reason: EndReason,
) -> io::Result<()> {
    let written = output.replace(|file| {
        let mut out = Buffered::new(file);
        report::write(&mut out, layer, statistics, reason)?;
        out.flush()
    });
    written.map(drop)
}

/// Writes an interim report.
pub(super) fn save_report(layer: &ValidationLayer, statistics: &mut Statistics) {
    let output = layer.options.report.as_ref().filter(|output| !output.is_stream());
    if let Some(output) = output.filter(|_| !statistics.finished && !layer.is_forked()) {
        let start = Instant::now();
        // The write at the end reports a failure.
        let _ = write_report(layer, output, statistics, EndReason::Unknown);
        statistics.saves += 1;
        statistics.next_save =
            Some(start + SAVE_INTERVAL.max(start.elapsed() * RUN_TIME_PER_SAVE_TIME));
    }
}

pub(super) fn save_report_if_due(
    layer: &ValidationLayer,
    statistics: &mut Statistics,
    is_sync_point: bool,
) {
    let is_eager = is_sync_point && statistics.saves < EAGER_SAVES;
    if is_eager || statistics.next_save.is_some_and(|due| due <= Instant::now()) {
        save_report(layer, statistics);
    }
}

/// Flushes C's streams and ends the process. It skips the atexit handlers, which would run in the
/// middle of a GL call while other threads are still running.
pub fn exit_now(status: c_int) -> ! {
    // SAFETY: null stands for every stream.
    unsafe {
        libc::fflush(ptr::null_mut());
        libc::_exit(status)
    }
}

/// Whether a debugger is attached to this process. strace and ltrace do not count: under them a
/// breakpoint trap would kill it.
pub fn under_debugger() -> bool {
    let read = |path: &str| fs::read_to_string(path).unwrap_or_default();
    let status = read("/proc/self/status");
    let tracer = status.lines().find_map(|line| line.strip_prefix("TracerPid:")).map(str::trim);
    tracer.is_some_and(|id| {
        id != "0" && !matches!(read(&format!("/proc/{id}/comm")).trim(), "strace" | "ltrace")
    })
}

/// Inline, so that the debugger's next frame up is the program's.
#[inline(always)]
pub fn break_into_debugger() {
    if under_debugger() {
        // SAFETY: the trap changes no state.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            std::arch::asm!("int3", "nop", options(nomem, nostack));
            #[cfg(not(target_arch = "x86_64"))]
            libc::raise(libc::SIGTRAP);
        }
    }
}
