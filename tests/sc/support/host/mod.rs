//! The strict host: a driver, built over Mesa, that is no more than its strings promise.
//!
//! Mesa takes new tokens whatever version it reports. This host records each of them as a fault,
//! as it does each error of Mesa's own, and a fault fails the test. It also logs calls, counts
//! uploaded texels, and fails or lacks what a test asks it to.

mod additions;
mod functions;
mod lists;
mod profile;
mod textures;
mod transform;

use std::cell::RefCell;

pub use additions::ADDITIONS;
pub use functions::load;
pub use profile::Host;

use super::allocator::uncounted;
use super::mesa::function;

/// One call that the host received. Pointers are logged as their addresses.
#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub name: &'static str,
    pub arguments: Vec<f64>,
}

/// What the strict host knows of one Mesa context.
#[derive(Default)]
pub struct Driver {
    host: Host,
    calls: Vec<Call>,
    faults: Vec<String>,
    errors: Vec<u32>,
    failure: Option<Failure>,
    hook: Option<fn()>,
    in_primitive: bool,
    textures: textures::Textures,
    lists: lists::Lists,
    to_eye: Option<transform::ToEye>,
}

struct Failure {
    name: &'static str,
    after: usize,
    error: u32,
    /// It fails every later call of that name too.
    lasts: bool,
    /// What it does to Mesa's state when it fails.
    damage: fn(),
}

thread_local!(static DRIVER: RefCell<Driver> = RefCell::default());

fn with<R>(work: impl FnOnce(&mut Driver) -> R) -> R {
    uncounted(|| DRIVER.with_borrow_mut(work))
}

/// Starts afresh as `host`, and returns the driver that this thread had.
pub fn install(host: Host) -> Driver {
    resume(Driver { host, ..Driver::default() })
}

/// Goes back to an earlier driver, and returns the one that this thread had.
pub fn resume(driver: Driver) -> Driver {
    DRIVER.replace(driver)
}

/// The host that the test is running on.
pub fn current() -> Host {
    with(|driver| driver.host.clone())
}

/// The calls since this was last asked, glGetError aside.
pub fn take_calls() -> Vec<Call> {
    with(|driver| std::mem::take(&mut driver.calls))
}

/// The arguments of each call of `name` that `work` causes.
pub fn calls_of(name: &str, work: impl FnOnce()) -> Vec<Vec<f64>> {
    take_calls();
    work();
    let calls = take_calls().into_iter().filter(|call| call.name == name);
    calls.map(|call| call.arguments).collect()
}

/// How many texels, borders aside, the host receives during `work` and a glFlush after it.
pub fn uploads(work: impl FnOnce()) -> usize {
    super::glFlush();
    let before = with(|driver| driver.textures.uploaded);
    work();
    super::glFlush();
    with(|driver| driver.textures.uploaded) - before
}

/// How many texture objects hold an image on the host.
pub fn texture_count() -> usize {
    with(|driver| driver.textures.count())
}

/// How many display lists the layer has on the host.
pub fn list_count() -> usize {
    with(|driver| driver.lists.count())
}

/// What the layer has done that this host does not allow, since this was last asked.
pub fn take_faults() -> Vec<String> {
    with(|driver| std::mem::take(&mut driver.faults))
}

/// Sets one of the host's error flags.
pub fn raise(error: u32) {
    with(|driver| driver.errors.push(error));
}

/// For [`fail`]: every command but those that need no memory.
pub const ANY_COMMAND: &str = "";
/// For [`fail`]: glTexImage2D and glTexSubImage2D.
pub const ANY_UPLOAD: &str = "Image2D";

/// Lets `after` calls of `name` through, then drops one and raises `error`.
pub fn fail(name: &'static str, after: usize, error: u32) {
    with(|driver| {
        driver.failure = Some(Failure { name, after, error, lasts: false, damage: || () })
    });
}

/// Makes the failure that [`fail`] asked for repeat, until [`has_failed`] withdraws it.
pub fn keep_failing() {
    with(|driver| driver.failure.as_mut().unwrap().lasts = true);
}

/// Makes the failure that [`fail`] asked for run `damage` on Mesa.
pub fn fail_with_damage(damage: fn()) {
    with(|driver| driver.failure.as_mut().unwrap().damage = damage);
}

/// Withdraws what [`fail`] asked for, and says whether it had happened.
pub fn has_failed() -> bool {
    with(|driver| driver.failure.take().is_none())
}

/// Runs `hook` from inside the host's next call.
pub fn during_next_call(hook: fn()) {
    with(|driver| driver.hook = Some(hook));
}

/// Leaves Mesa as an earlier program might have, in state that SC has no command for.
pub fn leave_used() {
    let [line, none, red_scale, last_clip_plane] = [0x1B01, 0, 0x0D14, 0x3005];
    function!(glPolygonMode(u32, u32))(super::FRONT_AND_BACK, line);
    function!(glClipPlane(u32, &[f64; 4]))(last_clip_plane, &[0.0, 0.0, 0.0, -1.0]);
    function!(glEnable(u32))(last_clip_plane);
    function!(glPixelTransferf(u32, f32))(red_scale, 0.5);
    function!(glPixelZoom(f32, f32))(2.0, -1.0);
    function!(glColorMaterial(u32, u32))(super::BACK, super::EMISSION);
    function!(glDrawBuffer(u32))(none);
    function!(glReadBuffer(u32))(none);
}
