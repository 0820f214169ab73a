//! Statistics of calls, frames, refusals and texture uploads. Every list is bounded, so that a
//! report stays under 1 MiB and can be read back as a profile.

use std::cell::Cell;
use std::collections::HashMap;
use std::ffi::c_int;
use std::sync::atomic::{Ordering, compiler_fence};
use std::sync::{Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use glsc::Usage;

use super::caller::CallSite;
use super::calls::NAMES;
use crate::lock;
use crate::profile::LIMITS;

const MAX_REFUSALS_LISTED: usize = 250;
/// The most messages listed for one rule at one call site, so that a call whose bad value changes
/// with each frame does not crowd out the others.
const MAX_MESSAGES_PER_SITE: usize = 16;
const MAX_FRAMES_LISTED: usize = 10_000;

/// One message, from one place in the program.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Refusal {
    pub command: String,
    /// `None` for a call that is ignored without an error.
    pub error: Option<&'static str>,
    pub requirement: String,
    pub message: String,
    pub site: CallSite,
}

impl Refusal {
    /// Whether the two differ in nothing but the offending value.
    fn has_same_cause(&self, other: &Self) -> bool {
        (&self.site, &self.command, &self.requirement)
            == (&other.site, &other.command, &other.requirement)
    }
}

/// How many more refusals can be listed.
pub struct RemainingEntries {
    /// For the same command, rule and call site as the last one.
    pub at_this_site: usize,
    pub in_total: usize,
}

/// A distinct refusal, and how often it has occurred.
pub struct RefusalCount {
    pub refusal: Refusal,
    pub count: u64,
    pub first_frame: u64,
}

/// The texture images that went to the driver in one frame.
#[derive(Clone, Copy, Default)]
pub struct Uploads {
    pub frame: u64,
    pub calls: u64,
    pub bytes: u64,
}

/// The totals for the whole process.
pub struct Statistics {
    pub calls: [u64; NAMES.len()],
    pub contexts: u64,
    /// Completed frames.
    pub frames: u64,
    /// How many of `frames` were inferred under EGL, before the program's first swap.
    pub inferred_frames: u64,
    pub refused: u64,
    pub refusals: Vec<RefusalCount>,
    /// Where each refusal is in `refusals`.
    refusal_indices: HashMap<Refusal, usize>,
    /// For each of `LIMITS`, the highest limit and the highest peak of any context.
    pub usage: [(u32, u32); LIMITS.len()],
    pub uploads: Vec<Uploads>,
    pub uploading_frames: u64,
    pub uploaded_bytes: u64,
    pub largest_uploads: Uploads,
    latest_uploads: Uploads,
    /// When the report may next be rewritten.
    pub next_save: Option<Instant>,
    /// How many times the report has been rewritten.
    pub saves: u64,
    /// The final summary and report have been written.
    pub finished: bool,
}

impl Default for Statistics {
    fn default() -> Self {
        Self {
            calls: [0; _],
            contexts: 0,
            frames: 0,
            inferred_frames: 0,
            refused: 0,
            refusals: Vec::new(),
            refusal_indices: HashMap::new(),
            usage: LIMITS.map(|(_, limit)| (0, *limit.range().start())),
            uploads: Vec::new(),
            uploading_frames: 0,
            uploaded_bytes: 0,
            largest_uploads: Uploads::default(),
            latest_uploads: Uploads::default(),
            next_save: None,
            saves: 0,
            finished: false,
        }
    }
}

impl Statistics {
    /// Counts a refusal. If that adds it to the list, returns how many more the list can take.
    pub fn record_refusal(&mut self, refusal: &Refusal) -> Option<RemainingEntries> {
        self.refused += 1;
        if let Some(&index) = self.refusal_indices.get(refusal) {
            self.refusals[index].count += 1;
            return None;
        }
        let same_cause =
            self.refusals.iter().filter(|it| it.refusal.has_same_cause(refusal)).count();
        let remaining = RemainingEntries {
            at_this_site: MAX_MESSAGES_PER_SITE.checked_sub(same_cause + 1)?,
            in_total: MAX_REFUSALS_LISTED.checked_sub(self.refusals.len() + 1)?,
        };
        self.refusal_indices.insert(refusal.clone(), self.refusals.len());
        let first_frame = self.frames + 1;
        self.refusals.push(RefusalCount { refusal: refusal.clone(), count: 1, first_frame });
        Some(remaining)
    }

    pub fn record_usage(&mut self, usage: [Usage; LIMITS.len()]) {
        for ((limit, peak), now) in self.usage.iter_mut().zip(usage) {
            (*limit, *peak) = (now.limit.max(*limit), now.peak.max(*peak));
        }
    }

    /// Called at the program's first swap, which shows that the frames inferred so far were all
    /// part of frame 1.
    pub fn discard_inferred_frames(&mut self) {
        if self.inferred_frames != self.frames {
            return;
        }
        (self.frames, self.inferred_frames) = (0, 0);
        self.refusals.iter_mut().for_each(|it| it.first_frame = 1);
        if !self.uploads.is_empty() {
            let calls = self.uploads.iter().map(|it| it.calls).sum();
            let all = Uploads { frame: 1, calls, bytes: self.uploaded_bytes };
            (self.uploads, self.uploading_frames) = (vec![all], 1);
            (self.latest_uploads, self.largest_uploads) = (all, all);
        }
    }

    pub fn record_upload(&mut self, bytes: u64) {
        let (frame, latest) = (self.frames + 1, &mut self.latest_uploads);
        if latest.frame != frame {
            *latest = Uploads { frame, calls: 0, bytes: 0 };
            self.uploading_frames += 1;
            if self.uploads.len() < MAX_FRAMES_LISTED {
                self.uploads.push(*latest);
            }
        }
        latest.calls += 1;
        latest.bytes += bytes;
        self.uploaded_bytes += bytes;
        if let Some(listed) = self.uploads.last_mut().filter(|it| it.frame == frame) {
            *listed = *latest;
        }
        if latest.bytes > self.largest_uploads.bytes {
            self.largest_uploads = *latest;
        }
    }
}

/// The statistics behind a lock, for every thread and for signal handlers.
#[derive(Default)]
pub struct SharedStatistics(Mutex<Statistics>);

thread_local! {
    static HOLDS_LOCK: Cell<bool> = const { Cell::new(false) };
    static DEFERRED_SIGNAL: Cell<c_int> = const { Cell::new(0) };
}

impl SharedStatistics {
    /// Runs `change` under the lock, and then raises any signal that was deferred meanwhile.
    pub fn with<R>(&self, change: impl FnOnce(&mut Statistics) -> R) -> R {
        HOLDS_LOCK.set(true);
        compiler_fence(Ordering::SeqCst);
        let result = change(&mut lock(&self.0));
        compiler_fence(Ordering::SeqCst);
        HOLDS_LOCK.set(false);
        compiler_fence(Ordering::SeqCst);
        if DEFERRED_SIGNAL.get() != 0 {
            // SAFETY: no precondition.
            unsafe { libc::raise(DEFERRED_SIGNAL.take()) };
        }
        result
    }

    /// If the signal has interrupted `with`, defers it until that ends, and returns true. A second
    /// signal is not deferred, because the thread may be stuck.
    pub fn defer_signal(signal: c_int) -> bool {
        HOLDS_LOCK.get() && DEFERRED_SIGNAL.replace(signal) == 0
    }

    /// Takes the lock for a signal handler. Gives up after about a second, or at once if the
    /// interrupted thread may hold it.
    pub fn lock_from_signal_handler(&self) -> Option<MutexGuard<'_, Statistics>> {
        let attempts = if HOLDS_LOCK.get() { 0 } else { 10_000 };
        let pause = |_: &_| thread::sleep(Duration::from_micros(100));
        (0..attempts).find_map(|_| self.0.try_lock().inspect_err(pause).ok())
    }
}
