//! Standard error as it was when the program started. The program may close its own, and the next
//! file that it opens then has that number.

use std::hint::black_box;
use std::io;
use std::os::fd::IntoRawFd;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use super::{LEAST_DESCRIPTOR, options};
use crate::output;

/// Negative if the program started with none.
static DESCRIPTOR: AtomicI32 = AtomicI32::new(libc::STDERR_FILENO);

#[used]
#[unsafe(link_section = ".init_array")]
static AT_START: extern "C" fn() = keep;

extern "C" fn keep() {
    if options::any_is_set() {
        match output::duplicate(libc::STDERR_FILENO, LEAST_DESCRIPTOR) {
            Ok(copy) => DESCRIPTOR.store(copy.into_raw_fd(), Relaxed),
            Err(error) if error.raw_os_error() == Some(libc::EBADF) => {
                DESCRIPTOR.store(-1, Relaxed)
            }
            Err(_) => {}
        }
    }
}

/// It has no lock, which a signal handler could find held.
pub struct StandardError;

impl io::Write for StandardError {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // The reference keeps a linker from leaving it in the archive.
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
