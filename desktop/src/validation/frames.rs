//! Detects the end of each frame, and takes the screenshot of the last one.
//!
//! Under our EGL a frame ends at `eglSwapBuffers`. A program that makes its own host context swaps
//! where the layer cannot see it, so a frame is taken to end at the next full clear, or at a flush
//! if the program never clears. By the next clear the pixels are gone, so in that case the
//! screenshot is read after every draw of the last frame.
//!
//! On a pbuffer a program need never swap. Until it does, the ends of its frames are inferred too.

use std::sync::atomic::Ordering::Relaxed;

use glsc::c;

use super::calls::Call;
use super::driver::Driver;
use super::shutdown::{self, EndReason};
use super::statistics::Statistics;
use super::{ValidationLayer, contexts};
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

/// The frame limit stops a program only after this many inferred frames. Before that it may just be
/// rendering images to use later, and not have reached its first swap.
const MIN_INFERRED_FRAMES: u64 = 100;

fn swaps_outside_egl() -> bool {
    !egl::owns(contexts::current_handle())
}

fn infers_frames(layer: &ValidationLayer) -> bool {
    !layer.has_swapped.load(Relaxed) && !swaps_outside_egl()
}

/// Updates the frame state after a GL call.
pub(super) fn after_call(layer: &ValidationLayer, call: &Call, refused: bool) {
    let Some(context) = contexts::current() else { return };
    match call.name() {
        "glNewList" if !refused => context.compiling.store(true, Relaxed),
        "glEndList" => context.compiling.store(false, Relaxed),
        "glReadPixels" if !refused => layer.flushed.store(true, Relaxed),
        "glFlush" | "glFinish" if !refused => {
            layer.flushed.store(true, Relaxed);
            if !context.has_cleared.load(Relaxed) && layer.has_drawn.load(Relaxed) {
                end_without_swap(layer, &context.driver);
            }
        }
        name if DRAWS.contains(&name) && !context.compiling.load(Relaxed) => {
            layer.has_drawn.store(true, Relaxed);
            layer.flushed.store(false, Relaxed);
            if wants_screenshot(layer) && swaps_outside_egl() {
                take_screenshot(layer);
            }
        }
        _ => {}
    }
}

/// The host is about to clear all of the colour buffer, for the program or for one of its lists.
pub(super) fn before_clearing() {
    if let Some((layer, context)) = super::get().zip(contexts::current()) {
        context.has_cleared.store(true, Relaxed);
        if layer.has_drawn.load(Relaxed) {
            end_without_swap(layer, &context.driver);
        }
    }
}

/// Handles a clear or flush that may end a frame. Every draw of the frame has reached the host.
fn end_without_swap(layer: &ValidationLayer, driver: &Driver) {
    if swaps_outside_egl() {
        end_frame(layer);
    } else if infers_frames(layer) && layer.flushed.load(Relaxed) {
        if wants_screenshot(layer) {
            *lock(&layer.screenshot) =
                glsc_egl::draw_surface_size().and_then(|it| driver.read_pixels(it));
        }
        layer.statistics.with(|statistics| statistics.inferred_frames += 1);
        let frames = count_frame(layer);
        if layer.options.frames.is_some_and(|wanted| frames >= wanted.max(MIN_INFERRED_FRAMES)) {
            stop_program(layer);
        }
    }
}

/// `eglSwapBuffers` is about to show a frame.
pub fn before_swap() {
    if let Some(layer) = super::started().filter(|_| contexts::current().is_some()) {
        if !layer.has_swapped.swap(true, Relaxed) {
            layer.statistics.with(Statistics::discard_inferred_frames);
            lock(&layer.screenshot).take();
        }
        if wants_screenshot(layer) {
            take_screenshot(layer);
        }
        end_frame(layer);
    }
}

/// The thread is about to release its context. It may have drawn its last frame without a swap.
pub fn before_unbinding() {
    if let Some(layer) = super::started()
        && layer.has_drawn.load(Relaxed)
        && wants_screenshot(layer)
        && !swaps_outside_egl()
    {
        take_screenshot(layer);
    }
}

fn wants_screenshot(layer: &ValidationLayer) -> bool {
    layer.options.takes_screenshot()
        && layer.options.frames == Some(layer.statistics.with(|it| it.frames) + 1)
}

fn take_screenshot(layer: &ValidationLayer) {
    let Some(context) = contexts::current() else { return };
    let read = |core: &mut glsc::Context| {
        core.send_waiting_draws();
        let driver = Some(&context.driver).filter(|driver| !driver.is_inside_begin_end())?;
        driver.read_pixels(if swaps_outside_egl() {
            driver.estimated_surface_size()
        } else {
            glsc_egl::draw_surface_size()?
        })
    };
    // SAFETY: a current context is alive and this thread's.
    if let Some(picture) = unsafe { c::enter(contexts::current_handle(), read) } {
        *lock(&layer.screenshot) = Some(picture);
    }
}

/// Counts a completed frame, and returns its number.
fn count_frame(layer: &ValidationLayer) -> u64 {
    layer.has_drawn.store(false, Relaxed);
    layer.statistics.with(|statistics| {
        statistics.frames += 1;
        shutdown::save_report_if_due(layer, statistics, true);
        statistics.frames
    })
}

fn end_frame(layer: &ValidationLayer) {
    let frames = count_frame(layer);
    layer.trace_comment(format_args!("end of frame {frames}"));
    if layer.options.frames.is_some_and(|wanted| frames >= wanted) {
        stop_program(layer);
    }
}

fn stop_program(layer: &ValidationLayer) -> ! {
    let written = shutdown::finish(layer, EndReason::Frames);
    shutdown::exit_now(if written { 0 } else { super::FAILED })
}
