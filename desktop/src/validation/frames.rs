//! Where frames end, and the picture of the last one.
//!
//! Under EGL a frame ends at the swap. A program with a host context of its own swaps unseen, and
//! its pixels are gone by the time that the next frame shows that it has. So there the picture is
//! read after each draw of the last frame.
//!
//! On a pbuffer a program need never swap. Until it does, its frames are guessed.

use std::sync::atomic::Ordering::Relaxed;

use glsc::c;

use super::calls::Call;
use super::driver::Driver;
use super::ending::{self, Ending};
use super::ledger::Ledger;
use super::{Watch, contexts};
use crate::{egl, lock};

const DRAWS: [&str; 8] = [
    "glBitmap",
    "glCallLists",
    "glClear",
    "glCopyPixels",
    "glDrawArrays",
    "glDrawElements",
    "glDrawPixels",
    "glEnd",
];

/// A program is not ended on fewer guesses: it may be preparing images, and swap later.
const LEAST_GUESSES: u64 = 100;

fn swaps_unseen() -> bool {
    !egl::owns(contexts::current_handle())
}

fn is_guessing(watch: &Watch) -> bool {
    !watch.swaps.load(Relaxed) && !swaps_unseen()
}

pub(super) fn after(watch: &Watch, call: &Call, refused: bool) {
    let Some(context) = contexts::current() else { return };
    match call.name() {
        "glNewList" if !refused => context.compiling.store(true, Relaxed),
        "glEndList" => context.compiling.store(false, Relaxed),
        "glReadPixels" if !refused => watch.paused.store(true, Relaxed),
        "glFlush" | "glFinish" if !refused => {
            watch.paused.store(true, Relaxed);
            if !context.clears.load(Relaxed) && watch.drawn.load(Relaxed) {
                end_without_swap(watch, &context.driver);
            }
        }
        name if DRAWS.contains(&name) && !context.compiling.load(Relaxed) => {
            watch.drawn.store(true, Relaxed);
            watch.paused.store(false, Relaxed);
            if wants_picture(watch) && swaps_unseen() {
                take_picture(watch);
            }
        }
        _ => {}
    }
}

/// The host is about to clear all of the colour buffer, for the program or for one of its lists.
pub(super) fn before_clearing() {
    if let Some((watch, context)) = super::get().zip(contexts::current()) {
        context.clears.store(true, Relaxed);
        if watch.drawn.load(Relaxed) {
            end_without_swap(watch, &context.driver);
        }
    }
}

/// The host has every draw of the frame.
fn end_without_swap(watch: &Watch, driver: &Driver) {
    if swaps_unseen() {
        end(watch);
    } else if is_guessing(watch) && watch.paused.load(Relaxed) {
        if wants_picture(watch) {
            *lock(&watch.picture) = glsc_egl::draw_surface_size().and_then(|it| driver.read(it));
        }
        watch.ledger.with(|ledger| ledger.guessed_frames += 1);
        let frames = count(watch);
        if watch.options.frames.is_some_and(|wanted| frames >= wanted.max(LEAST_GUESSES)) {
            stop(watch);
        }
    }
}

/// `eglSwapBuffers` is about to show a frame.
pub fn before_swap() {
    if let Some(watch) = super::started().filter(|_| contexts::current().is_some()) {
        if !watch.swaps.swap(true, Relaxed) {
            watch.ledger.with(Ledger::forget_guesses);
            lock(&watch.picture).take();
        }
        if wants_picture(watch) {
            take_picture(watch);
        }
        end(watch);
    }
}

/// The thread is about to give up its context, perhaps for good: a last frame needs no swap.
pub fn before_unbinding() {
    if let Some(watch) = super::started()
        && watch.drawn.load(Relaxed)
        && wants_picture(watch)
        && !swaps_unseen()
    {
        take_picture(watch);
    }
}

fn wants_picture(watch: &Watch) -> bool {
    watch.options.takes_picture()
        && watch.options.frames == Some(watch.ledger.with(|it| it.frames) + 1)
}

fn take_picture(watch: &Watch) {
    let Some(context) = contexts::current() else { return };
    let read = |core: &mut glsc::Context| {
        core.send_waiting_draws();
        let driver = Some(&context.driver).filter(|driver| !driver.is_in_primitive())?;
        driver.read(if swaps_unseen() { driver.extent() } else { glsc_egl::draw_surface_size()? })
    };
    // SAFETY: a current context is alive and this thread's.
    if let Some(picture) = unsafe { c::enter(contexts::current_handle(), read) } {
        *lock(&watch.picture) = Some(picture);
    }
}

/// Gives the number of the frame that has ended.
fn count(watch: &Watch) -> u64 {
    watch.drawn.store(false, Relaxed);
    watch.ledger.with(|ledger| {
        ledger.frames += 1;
        ending::save_if_due(watch, ledger, true);
        ledger.frames
    })
}

fn end(watch: &Watch) {
    let frames = count(watch);
    watch.remark(format_args!("end of frame {frames}"));
    if watch.options.frames.is_some_and(|wanted| frames >= wanted) {
        stop(watch);
    }
}

fn stop(watch: &Watch) -> ! {
    let written = ending::close(watch, Ending::Frames);
    ending::leave(if written { 0 } else { super::FAILED })
}
