//! Standard error as it was when the program started. The program may close its own, and the next
//! file that it opens then has that number.

use std::hint::black_box;
use std::io;
use std::os::fd::IntoRawFd;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use super::{MIN_DESCRIPTOR, options};
use crate::output;

/// Negative if the program started with none.
static DESCRIPTOR: AtomicI32 = AtomicI32::new(libc::STDERR_FILENO);

#[used]
#[unsafe(link_section = ".init_array")]
static AT_START: extern "C" fn() = duplicate_stderr;

extern "C" fn duplicate_stderr() {
    if options::any_is_set() {
        match output::duplicate(libc::STDERR_FILENO, MIN_DESCRIPTOR) {
            Ok(copy) => DESCRIPTOR.store(copy.into_raw_fd(), Relaxed),
            Err(error) if error.raw_os_error() == Some(libc::EBADF) => {
                DESCRIPTOR.store(-1, Relaxed)
            }
            Err(_) => {}
        }
    }
}

/// Unlike `std::io::Stderr` it takes no lock, so a signal handler can use it.
pub struct StandardError;

impl io::Write for StandardError {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // Without a reference, linking the static library could drop the constructor.
        black_box(&AT_START);
        // SAFETY: the slice is live, and the kernel checks the descriptor.
        let send = |to| unsafe { libc::write(to, bytes.as_ptr().cast(), bytes.len()) } >= 0;
        let kept = DESCRIPTOR.load(Relaxed);
        // A program that closes every descriptor from 3 on has closed the copy.
        if kept >= 0 && !send(kept) {
            send(libc::STDERR_FILENO);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
