//! Each thread's context and surfaces (section 3.7.3), and what is done through them (3.8, 3.9).

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::mem::{self, ManuallyDrop};
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use khronos_egl as egl;

use super::api::API;
use super::context::Context;
use super::display::{Display, Resources};
use super::error::{Error, Result, require};
use super::handle::Handle;
use super::host;
use super::surface::Surface;
use crate::lock;

pub struct Binding {
    pub display: &'static Display,
    pub context: Arc<Context>,
    pub draw: Arc<Surface>,
    pub read: Arc<Surface>,
}

thread_local! {
    /// Without a destructor, so that it is still there for `end_thread` and for atexit handlers.
    static BINDING: RefCell<ManuallyDrop<Option<Rc<Binding>>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

/// The contexts and surfaces of every thread's binding. Held for the whole of a change.
static BOUND: Mutex<BTreeSet<Handle>> = Mutex::new(BTreeSet::new());

pub fn current() -> Option<Rc<Binding>> {
    BINDING.with_borrow(|binding| Option::clone(binding))
}

impl Binding {
    pub fn new(resources: &Resources, [draw, read, context]: [Handle; 3]) -> Result<Self> {
        Ok(Self {
            display: resources.display,
            context: resources.context(context)?,
            draw: resources.surface(draw)?,
            read: resources.surface(read)?,
        })
    }

    fn handles(&self) -> [Handle; 3] {
        [self.draw.handle, self.read.handle, self.context.handle]
    }

    fn bind_host(&self) -> Result<()> {
        self.context.host.make_current(&self.draw.host, &self.read.host)
    }

    fn release_host(&self) -> Result<()> {
        self.context.host.display.release()
    }

    /// Whether the program has ended the context, by itself or with the display.
    fn is_torn_down(&self) -> bool {
        let resources = self.display.resources();
        resources.and_then(|it| it.context(self.context.handle)).is_err()
    }

    /// Fails once a surface has been destroyed, or the display terminated.
    fn check_surfaces(&self) -> Result<()> {
        let live = self.display.resources().is_ok_and(|resources| {
            [&self.draw, &self.read].iter().all(|it| resources.surface(it.handle).is_ok())
        });
        require(live, egl::BAD_CURRENT_SURFACE, "a current surface has been destroyed")
    }
}

/// Replaces the thread's binding. A failure leaves the old one in force.
pub fn make_current(new: Option<Binding>) -> Result<()> {
    let old = current();
    if old.is_none() && new.is_none() {
        // A context from glscCreateContext, if there is one, is not EGL's to release.
        return Ok(());
    }
    release_at_thread_end();
    let unbound = API.unbind()?;
    match exchange(old.as_deref(), new.as_ref()) {
        Ok(()) => BINDING.with_borrow_mut(|binding| **binding = new.map(Rc::new)),
        Err(error) => {
            // SAFETY: `old` keeps an EGL client alive, and nothing here ends any other kind.
            unsafe { API.restore(unbound) };
            return Err(error);
        }
    }
    Ok(())
}

/// Moves the host, the client and the thread's claims from `old` to `new`.
fn exchange(old: Option<&Binding>, new: Option<&Binding>) -> Result<()> {
    let handles = |binding: Option<&Binding>| binding.map(Binding::handles).into_iter().flatten();
    let mut bound = lock(&BOUND);
    let free = |handle| !bound.contains(&handle) || handles(old).any(|ours| ours == handle);
    let reason = "the context or a surface is current to another thread";
    require(handles(new).all(free), egl::BAD_ACCESS, reason)?;
    match new {
        Some(new) => enter(old, new)?,
        None => old.map_or(Ok(()), Binding::release_host)?,
    }
    for handle in handles(old) {
        bound.remove(&handle);
    }
    bound.extend(handles(new));
    Ok(())
}

fn enter(old: Option<&Binding>, new: &Binding) -> Result<()> {
    new.bind_host()?;
    // SAFETY: the host context is now current, and `exchange` holds the lock on bindings.
    unsafe { new.context.client.bind(new.context.host.display.host) }.inspect_err(|_| {
        // The first error is the one to report.
        let _ = old.map_or_else(|| new.release_host(), Binding::bind_host);
    })
}

fn release_at_thread_end() {
    struct Release;

    impl Drop for Release {
        fn drop(&mut self) {
            end_thread();
        }
    }

    thread_local!(static RELEASE: Release = const { Release });
    // This fails only in a later destructor of a thread that is already ending.
    let _ = RELEASE.try_with(|_| ());
}

/// Releases the binding of a thread that is ending. False for the main thread, which keeps it: its
/// destructors run in exit(), ahead of the program's atexit handlers, which may still draw.
pub fn end_thread() -> bool {
    // SAFETY: neither call has a precondition.
    if unsafe { libc::gettid() == libc::getpid() } {
        return false;
    }
    let Some(binding) = current() else { return true };
    if binding.display.is_borrowed() && binding.is_torn_down() {
        // The program has torn down without releasing, and may have closed its connection to the
        // window system. The host would use that to release anything, so all is left as it is.
        API.abandon();
        mem::forget(binding);
    } else {
        drop(binding);
        // No one is left to hear of a failure.
        let _ = make_current(None);
    }
    true
}

/// The surface, if it is the thread's draw surface, with every draw sent to the host.
pub fn ready_to_post(resources: &Resources, surface: Handle) -> Result<Arc<Surface>> {
    let surface = resources.surface(surface)?;
    let drawn = current().is_some_and(|binding| binding.draw.handle == surface.handle);
    require(drawn, egl::BAD_SURFACE, "not the draw surface of this thread's context")?;
    API.send_waiting_draws();
    Ok(surface)
}

/// The width and height of the thread's draw surface.
pub fn draw_surface_size() -> Option<[egl::Int; 2]> {
    current().map(|binding| binding.draw.size())
}

/// Sends every draw to the host, then calls `wait` on the draw surface, if there is one.
pub fn wait(wait: impl FnOnce(&host::Surface) -> Result<()>) -> Result<()> {
    let Some(binding) = current() else {
        return Ok(());
    };
    binding.check_surfaces()?;
    API.send_waiting_draws();
    wait(&binding.draw.host)
}

pub fn set_swap_interval(resources: &Resources, interval: egl::Int) -> Result<()> {
    let binding = current().filter(|binding| binding.display.handle == resources.display.handle);
    let binding =
        binding.ok_or(Error(egl::BAD_CONTEXT, "no context of this display is current"))?;
    resources.surface(binding.draw.handle)?.host.set_swap_interval(interval)
}
