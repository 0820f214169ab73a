//! Gets the counts and the files out, however the program ends.

use std::ffi::c_int;
use std::hint::black_box;
use std::io::Write;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};
use std::{fmt, fs, io, mem, ptr};

use super::ledger::{Ledger, Shared};
use super::{FAILED, Note, Watch, report, say};
use crate::lock;
use crate::output::{self, Buffered, Output};

/// After these the thread cannot go on.
const FAULTS: [c_int; 7] = [
    libc::SIGABRT,
    libc::SIGBUS,
    libc::SIGFPE,
    libc::SIGILL,
    libc::SIGSEGV,
    libc::SIGSYS,
    libc::SIGTRAP,
];
const INTERRUPTIONS: [c_int; 9] = [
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

/// Against SIGKILL, the report is rewritten as the program runs. The first saves come at each pause
/// in the drawing. Later ones are an interval apart, and take at most a twentieth of the time.
const EAGER_SAVES: u64 = 100;
const SAVE_INTERVAL: Duration = Duration::from_millis(100);
const SAVE_SHARE: u32 = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// Not yet, as far as the watch has seen.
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

/// Takes each fatal signal that the program has left alone.
pub fn prepare() {
    // The reference keeps a linker from leaving it in the archive.
    black_box(&AT_EXIT);
    reserve_stack();
    for signal in FAULTS.into_iter().chain(INTERRUPTIONS) {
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

/// So that the handler can run after this thread has overflowed its own stack.
fn reserve_stack() {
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
    // `glsc run` can see the program's own status, and keeps it if it is not 0.
    if super::started().is_some_and(|watch| !close(watch, Ending::Exit)) && !Note::Failed.leave() {
        leave(FAILED);
    }
}

extern "C" fn on_signal(signal: c_int) {
    if INTERRUPTIONS.contains(&signal) && Shared::put_off(signal) {
        return;
    }
    if let Some(watch) = super::started().filter(|watch| !watch.is_forked())
        && let Some(mut ledger) = watch.ledger.seize()
    {
        close_ledger(watch, &mut ledger, Ending::Signal(signal));
    }
    // SAFETY: no precondition. The signal is blocked until this returns, and then it is fatal.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

/// Writes what is due at the end, once. Gives whether every file was written.
pub(super) fn close(watch: &Watch, ending: Ending) -> bool {
    if watch.is_forked() {
        return true;
    }
    let (reported, frames) = watch.ledger.with(|it| (close_ledger(watch, it, ending), it.frames));
    let screenshot = watch.options.screenshot.as_ref().filter(|_| ending != Ending::Refusal);
    let pictured = screenshot.map_or(Ok(()), |output| write_picture(watch, output, frames));
    let pictured = pictured.inspect_err(|error| say(format_args!("{error}"))).is_ok();
    reported && pictured && !watch.trace.as_ref().is_some_and(|trace| trace.has_failed())
}

fn write_picture(watch: &Watch, output: &Output, frames: u64) -> io::Result<()> {
    let Some(picture) = lock(&watch.picture).take() else {
        let (name, wanted) = (output.name().display(), watch.options.frames.unwrap_or(1));
        let drew = Count(frames, "frame");
        let advice = if (1..wanted).contains(&frames) { "; ask for an earlier one" } else { "" };
        return Err(io::Error::other(format!(
            "{name} was not written: the program drew {drew}, and left no picture of frame \
             {wanted}{advice}"
        )));
    };
    output.write(&output::png(picture.size[0], picture.size[1], &picture.rgba)?)?;
    Note::Pictured.leave();
    Ok(())
}

/// This allocates nothing. Gives whether the report, if any, was written.
fn close_ledger(watch: &Watch, ledger: &mut Ledger, ending: Ending) -> bool {
    if mem::replace(&mut ledger.closed, true) {
        return true;
    }
    ledger.frames += u64::from(watch.drawn.swap(false, Relaxed));
    if ending == Ending::Refusal {
        say(format_args!("stopped at the first refusal, in strict mode"));
    } else if watch.options.talks {
        print_counts(ledger);
        let wanted = watch.options.frames.filter(|wanted| ledger.frames < *wanted);
        if let Some(wanted) = wanted.filter(|_| !watch.options.takes_picture()) {
            say(format_args!("the program ended before frame {wanted}"));
        }
    }
    let Some(output) = &watch.options.report else { return true };
    let complain = |error: &io::Error| {
        say(format_args!("{}", output.failure(error)));
    };
    write_report(watch, output, ledger, ending).inspect_err(complain).is_ok()
}

fn print_counts(ledger: &Ledger) {
    let (frames, calls) = (Count(ledger.frames, "frame"), Count(ledger.calls.iter().sum(), "call"));
    say(format_args!("{frames}, {calls}, {}", Count(ledger.refused, "refusal")));
    for tally in &ledger.refusals {
        say(format_args!(
            "{:>7} x {} at {}",
            tally.count, tally.refusal.command, tally.refusal.site
        ));
    }
    let unlisted = ledger.refused - ledger.refusals.iter().map(|it| it.count).sum::<u64>();
    if unlisted != 0 {
        say(format_args!("{unlisted:>7} not listed"));
    }
}

struct Count(u64, &'static str);

impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {}{}", self.0, self.1, if self.0 == 1 { "" } else { "s" })
    }
}

fn write_report(watch: &Watch, output: &Output, ledger: &Ledger, ending: Ending) -> io::Result<()> {
    let written = output.replace(|file| {
        let mut out = Buffered::new(file);
        report::write(&mut out, watch, ledger, ending)?;
        out.flush()
    });
    written.map(drop)
}

/// Writes the report as it stands.
pub(super) fn save(watch: &Watch, ledger: &mut Ledger) {
    let output = watch.options.report.as_ref().filter(|output| !output.is_stream());
    if let Some(output) = output.filter(|_| !ledger.closed && !watch.is_forked()) {
        let start = Instant::now();
        // The write at the end reports a failure.
        let _ = write_report(watch, output, ledger, Ending::Unknown);
        ledger.saves += 1;
        ledger.next_save = Some(start + SAVE_INTERVAL.max(start.elapsed() * SAVE_SHARE));
    }
}

pub(super) fn save_if_due(watch: &Watch, ledger: &mut Ledger, is_pause: bool) {
    let is_eager = is_pause && ledger.saves < EAGER_SAVES;
    if is_eager || ledger.next_save.is_some_and(|due| due <= Instant::now()) {
        save(watch, ledger);
    }
}

/// Ends the process, with C's output flushed. Its atexit handlers would run in the middle of a
/// call, beside live threads, so they do not.
pub fn leave(status: c_int) -> ! {
    // SAFETY: null stands for every stream.
    unsafe {
        libc::fflush(ptr::null_mut());
        libc::_exit(status)
    }
}

/// Whether a debugger is attached to this process. A trap would kill it under a mere tracer.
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
