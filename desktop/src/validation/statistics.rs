//! What the watch has counted. All of it is bounded, so that a report stays under the 1 MiB that a
//! profile may have.

use std::cell::Cell;
use std::collections::HashMap;
use std::ffi::c_int;
use std::sync::atomic::{Ordering, compiler_fence};
use std::sync::{Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use glsc::Usage;

use super::caller::Site;
use super::calls::NAMES;
use crate::lock;
use crate::profile::LIMITS;

const MOST_REFUSALS: usize = 250;
/// So that a call whose bad value changes with each frame does not crowd out the others.
const MOST_VALUES: usize = 16;
const MOST_FRAMES_LISTED: usize = 10_000;

/// One message, from one place in the program.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Refusal {
    pub command: String,
    /// `None` for a call that is ignored without an error.
    pub error: Option<&'static str>,
    pub requirement: String,
    pub message: String,
    pub site: Site,
}

impl Refusal {
    /// Whether the two differ in nothing but the offending value.
    fn is_like(&self, other: &Self) -> bool {
        (&self.site, &self.command, &self.requirement)
            == (&other.site, &other.command, &other.requirement)
    }
}

/// How many more refusals can be listed.
pub struct Room {
    /// Of those like the last.
    pub here: usize,
    pub in_all: usize,
}

pub struct Tally {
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

pub struct Ledger {
    pub calls: [u64; NAMES.len()],
    pub contexts: u64,
    /// Those that have ended.
    pub frames: u64,
    /// Of those, the ones that ended under EGL with no swap.
    pub guessed_frames: u64,
    pub refused: u64,
    pub refusals: Vec<Tally>,
    places: HashMap<Refusal, usize>,
    /// For each of `LIMITS`, the highest limit and the highest peak of any context.
    pub usage: [(u32, u32); LIMITS.len()],
    pub uploads: Vec<Uploads>,
    pub uploading_frames: u64,
    pub uploaded_bytes: u64,
    pub largest_uploads: Uploads,
    latest_uploads: Uploads,
    /// When the report may next be rewritten.
    pub next_save: Option<Instant>,
    /// How often it has been.
    pub saves: u64,
    pub closed: bool,
}

impl Default for Ledger {
    fn default() -> Self {
        Self {
            calls: [0; _],
            contexts: 0,
            frames: 0,
            guessed_frames: 0,
            refused: 0,
            refusals: Vec::new(),
            places: HashMap::new(),
            usage: LIMITS.map(|(_, limit)| (0, *limit.range().start())),
            uploads: Vec::new(),
            uploading_frames: 0,
            uploaded_bytes: 0,
            largest_uploads: Uploads::default(),
            latest_uploads: Uploads::default(),
            next_save: None,
            saves: 0,
            closed: false,
        }
    }
}

impl Ledger {
    /// Counts a refusal. If it is newly listed, gives the room that is left.
    pub fn refuse(&mut self, refusal: &Refusal) -> Option<Room> {
        self.refused += 1;
        if let Some(&place) = self.places.get(refusal) {
            self.refusals[place].count += 1;
            return None;
        }
        let alike = self.refusals.iter().filter(|it| it.refusal.is_like(refusal)).count();
        let room = Room {
            here: MOST_VALUES.checked_sub(alike + 1)?,
            in_all: MOST_REFUSALS.checked_sub(self.refusals.len() + 1)?,
        };
        self.places.insert(refusal.clone(), self.refusals.len());
        let first_frame = self.frames + 1;
        self.refusals.push(Tally { refusal: refusal.clone(), count: 1, first_frame });
        Some(room)
    }

    pub fn note_usage(&mut self, usage: [Usage; LIMITS.len()]) {
        for ((limit, peak), now) in self.usage.iter_mut().zip(usage) {
            (*limit, *peak) = (now.limit.max(*limit), now.peak.max(*peak));
        }
    }

    /// A program that swaps after all has only now come to the end of its first frame.
    pub fn forget_guesses(&mut self) {
        if self.guessed_frames != self.frames {
            return;
        }
        (self.frames, self.guessed_frames) = (0, 0);
        self.refusals.iter_mut().for_each(|it| it.first_frame = 1);
        if !self.uploads.is_empty() {
            let calls = self.uploads.iter().map(|it| it.calls).sum();
            let all = Uploads { frame: 1, calls, bytes: self.uploaded_bytes };
            (self.uploads, self.uploading_frames) = (vec![all], 1);
            (self.latest_uploads, self.largest_uploads) = (all, all);
        }
    }

    pub fn upload(&mut self, bytes: u64) {
        let (frame, latest) = (self.frames + 1, &mut self.latest_uploads);
        if latest.frame != frame {
            *latest = Uploads { frame, calls: 0, bytes: 0 };
            self.uploading_frames += 1;
            if self.uploads.len() < MOST_FRAMES_LISTED {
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

/// The ledger, for every thread and for signal handlers.
#[derive(Default)]
pub struct Shared(Mutex<Ledger>);

thread_local! {
    static INSIDE: Cell<bool> = const { Cell::new(false) };
    static PUT_OFF: Cell<c_int> = const { Cell::new(0) };
}

impl Shared {
    pub fn with<R>(&self, change: impl FnOnce(&mut Ledger) -> R) -> R {
        INSIDE.set(true);
        compiler_fence(Ordering::SeqCst);
        let result = change(&mut lock(&self.0));
        compiler_fence(Ordering::SeqCst);
        INSIDE.set(false);
        compiler_fence(Ordering::SeqCst);
        if PUT_OFF.get() != 0 {
            // SAFETY: no precondition.
            unsafe { libc::raise(PUT_OFF.take()) };
        }
        result
    }

    /// If a signal has interrupted `with`, has it raised again afterwards. A second one does not
    /// wait: the thread may be stuck.
    pub fn put_off(signal: c_int) -> bool {
        INSIDE.get() && PUT_OFF.replace(signal) == 0
    }

    /// For a signal handler, which must not wait for ever.
    pub fn seize(&self) -> Option<MutexGuard<'_, Ledger>> {
        let attempts = if INSIDE.get() { 0 } else { 10_000 };
        let pause = |_: &_| thread::sleep(Duration::from_micros(100));
        (0..attempts).find_map(|_| self.0.try_lock().inspect_err(pause).ok())
    }
}
