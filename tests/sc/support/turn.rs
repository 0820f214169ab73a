//! One thread in the driver at a time.
//!
//! llvmpipe reads the unfinished work of a display's other contexts without a lock, and crashes
//! if another thread frees it meanwhile (docs/limits.md). So tests take turns with their surfaces.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::{Mutex, MutexGuard, PoisonError};

static DRIVER: Mutex<()> = Mutex::new(());

/// `None` on a thread that has been lent the turn.
type Hold = Option<MutexGuard<'static, ()>>;

thread_local!(static HELD: RefCell<Weak<Hold>> = RefCell::default());

/// The driver is this thread's until it has dropped all of these.
pub struct Turn(#[expect(dead_code, reason = "kept until it is dropped")] Rc<Hold>);

impl Turn {
    pub fn take() -> Self {
        // A test that failed in its turn has left nothing for the others to trip on.
        let wait = || Self::keep(Some(DRIVER.lock().unwrap_or_else(PoisonError::into_inner)));
        HELD.with_borrow(Weak::upgrade).map_or_else(wait, Self)
    }

    fn keep(hold: Hold) -> Self {
        let hold = Rc::new(hold);
        HELD.set(Rc::downgrade(&hold));
        Self(hold)
    }
}

/// Runs `work` on a new thread, which has this thread's turn until it ends.
pub fn on_another_thread<R: Send + 'static>(work: impl FnOnce() -> R + Send + 'static) -> R {
    let _turn = Turn::take();
    let lent = || {
        let _turn = Turn::keep(None);
        work()
    };
    std::thread::spawn(lent).join().unwrap()
}
