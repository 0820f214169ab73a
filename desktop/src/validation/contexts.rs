//! Watched contexts: made with the profile's limits, over a [`Driver`] that the watch sees.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ffi::{CStr, c_void};
use std::mem::ManuallyDrop;
use std::ptr;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use glsc::Limit;
use glsc::c::{self, types::*};

use super::driver::{self, Driver};
use super::{FAILED, Watch, ending, frames, say};
use crate::current::Desktop;
use crate::gl::SUCCESS;
use crate::lock;
use crate::profile::{LIMITS, Profile, c_key};

const POOLS: [Limit; 6] = [
    Limit::Textures,
    Limit::Lists,
    Limit::ListMemory,
    Limit::IndexMemory,
    Limit::ListCommands,
    Limit::ListWork,
];

/// What the watch keeps beside a context.
pub(super) struct Watched {
    /// From 1, in the order of creation.
    pub number: u64,
    pub driver: Driver,
    /// Between glNewList and glEndList.
    pub compiling: AtomicBool,
    /// The program has cleared the whole surface at some time.
    pub clears: AtomicBool,
}

struct Entry {
    watched: Arc<Watched>,
    /// The address of the block that the program gave.
    given: usize,
    /// The context's memory, if that block was too small for the profile.
    spare: Option<Spare>,
}

/// A block from malloc. It is freed only once its context has ended.
struct Spare(*mut c_void);

// SAFETY: any thread may free it.
unsafe impl Send for Spare {}

impl Spare {
    fn new(size: usize) -> Self {
        // SAFETY: no precondition.
        let block = unsafe { libc::malloc(size) };
        if block.is_null() {
            say(format_args!("there is no memory for the {size} bytes that the profile needs"));
            ending::leave(FAILED);
        }
        Self(block)
    }

    /// # Safety
    /// No context lives in it.
    unsafe fn free(self) {
        // SAFETY: it is from malloc, and the caller's contract.
        unsafe { libc::free(self.0) }
    }
}

/// By the address of the handle.
static ALL: Mutex<BTreeMap<usize, Entry>> = Mutex::new(BTreeMap::new());

thread_local! {
    static POOLS_ARE_FREE: Cell<bool> = const { Cell::new(false) };
    static HANDLE: Cell<*mut GLSCcontext> = const { Cell::new(ptr::null_mut()) };
    /// Without a destructor, so that it is still there for atexit handlers.
    static CURRENT: RefCell<ManuallyDrop<Option<Arc<Watched>>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

/// The thread's context, if it is watched.
pub fn current_handle() -> *mut GLSCcontext {
    HANDLE.get()
}

pub(super) fn current() -> Option<Arc<Watched>> {
    CURRENT.with_borrow(|current| Option::clone(current))
}

/// What the real driver under the thread's watched context gives for `glGetString`.
pub fn host_string(name: u32) -> Option<String> {
    // SAFETY: the host context is current, and it gives null or a C string.
    unsafe {
        let string = (current()?.driver.gl.glGetString)(name).as_ref()?;
        Some(CStr::from_ptr(string).to_string_lossy().into())
    }
}

fn replace_current(new: Option<Arc<Watched>>) -> Option<Arc<Watched>> {
    CURRENT.with_borrow_mut(|current| std::mem::replace(&mut **current, new))
}

pub fn set_current(handle: *mut GLSCcontext) {
    HANDLE.set(handle);
    replace_current(lock(&ALL).get(&handle.addr()).map(|entry| entry.watched.clone()));
    super::get().inspect(|watch| super::calls::note_usage(watch));
}

/// `glscMakeCurrent`.
pub unsafe fn make_current(handle: *mut GLSCcontext) -> GLSCstatus {
    frames::before_unbinding();
    // SAFETY: the caller's contract.
    unsafe { c::glscMakeCurrent::<Desktop>(handle) }
}

/// `glscCreateContext`. A program's own mistakes get the status that they get unwatched.
pub unsafe fn create(
    memory: *mut c_void,
    size: usize,
    limits: *const GLint,
    load: GLSCloader,
    user: *mut c_void,
    handle: *mut *mut GLSCcontext,
) -> GLSCstatus {
    // SAFETY: the caller's contract, which `create_watched` shares.
    unsafe {
        let unwatched =
            || c::glscCreateContext::<Desktop>(memory, size, limits, load, user, handle);
        let Some((watch, load)) = super::get().zip(load) else { return unwatched() };
        let needed = c::glscContextSize::<Desktop>(limits);
        let sound = (1..=size).contains(&needed) && memory.addr().is_multiple_of(8);
        if !sound || memory.is_null() || handle.is_null() {
            return unwatched();
        }
        let loader = driver::Loader { load, user };
        let host = watch.options.profile.as_ref().and_then(|profile| profile.host.as_ref());
        match Driver::new(&loader, host) {
            Some(driver) if end_contexts_in(memory, needed) => {
                let block = ptr::slice_from_raw_parts_mut(memory.cast(), size);
                create_watched(watch, block, limits, &loader, driver, handle)
            }
            // The core will refuse, and say why.
            _ => unwatched(),
        }
    }
}

unsafe fn create_watched(
    watch: &Watch,
    given: *mut [u8],
    limits: *const GLint,
    loader: &driver::Loader,
    driver: Driver,
    handle: *mut *mut GLSCcontext,
) -> GLSCstatus {
    let number = watch.ledger.with(|ledger| ledger.contexts + 1);
    let watched =
        Arc::new(Watched { number, driver, compiling: false.into(), clears: false.into() });
    // SAFETY: the caller's contract. The limits end in 0, the memory is the program's or a spare
    // of the size asked for, and `driver::load` gets the loader that it expects.
    unsafe {
        let limits = impose(watch.options.profile.as_ref(), limits);
        let size = c::glscContextSize::<Desktop>(limits.as_ptr());
        let spare = (size > given.len()).then(|| Spare::new(size));
        let memory = spare.as_ref().map_or(given.cast(), |spare| spare.0);
        let user = ptr::from_ref(loader).cast_mut().cast();
        let before = replace_current(Some(watched.clone()));
        let load: GLSCloader = Some(driver::load);
        let status =
            c::glscCreateContext::<Desktop>(memory, size, limits.as_ptr(), load, user, handle);
        replace_current(before);
        if status == SUCCESS {
            watched.driver.start();
            let entry = Entry { watched, given: given.addr(), spare };
            lock(&ALL).insert(handle.read_unaligned().addr(), entry);
            watch.ledger.with(|ledger| {
                ledger.contexts += 1;
                ending::save(watch, ledger);
            });
        } else if let Some(spare) = spare {
            spare.free();
        }
        status
    }
}

/// The program's pairs, and then the profile's. A limit that both set takes the lower value.
unsafe fn impose(profile: Option<&Profile>, mut pairs: *const GLint) -> Vec<GLint> {
    let mut own = BTreeMap::new();
    // SAFETY: the pairs are null or end in 0.
    unsafe {
        while !pairs.is_null() && pairs.read_unaligned() != 0 {
            own.insert(pairs.read_unaligned(), pairs.add(1).read_unaligned());
            pairs = pairs.add(2);
        }
    }
    for (profile, (_, limit)) in profile.into_iter().flat_map(|it| LIMITS.map(|row| (it, row))) {
        if !(POOLS_ARE_FREE.get() && POOLS.contains(&limit)) {
            let most = profile.limits.get(limit).cast_signed();
            own.entry(c_key(limit)).and_modify(|it| *it = most.min(*it)).or_insert(most);
        }
    }
    own.into_iter().flat_map(<[GLint; 2]>::from).chain([0]).collect()
}

/// Runs `make`, whose contexts get all of the profile but its pools. The self-test needs some room.
pub fn with_default_pools<R>(make: impl FnOnce() -> R) -> R {
    POOLS_ARE_FREE.set(true);
    let result = make();
    POOLS_ARE_FREE.set(false);
    result
}

/// A block that is used again ends the context that was in it, or in a spare on its behalf.
/// Gives false from inside a call on that context.
unsafe fn end_contexts_in(memory: *mut c_void, size: usize) -> bool {
    let inside = |entry: &Entry| entry.given.wrapping_sub(memory.addr()) < size;
    let is_current = lock(&ALL).get(&current_handle().addr()).is_some_and(inside);
    // SAFETY: null is always valid.
    if is_current && unsafe { make_current(ptr::null_mut()) } != SUCCESS {
        return false;
    }
    let ended: Vec<usize> =
        lock(&ALL).iter().filter(|row| inside(row.1)).map(|row| *row.0).collect();
    for address in ended {
        let Some(spare) = lock(&ALL).remove(&address).and_then(|entry| entry.spare) else {
            continue;
        };
        // SAFETY: the context lives in the spare, which stays if another thread still has it.
        unsafe {
            if c::glscDestroyContext::<Desktop>(spare.0.with_addr(address).cast()) == SUCCESS {
                spare.free();
            }
        }
    }
    true
}

/// `glscDestroyContext`.
pub unsafe fn destroy(handle: *mut GLSCcontext) -> GLSCstatus {
    // SAFETY: the caller's contract.
    let status = unsafe { c::glscDestroyContext::<Desktop>(handle) };
    if status == SUCCESS
        && let Some(spare) = lock(&ALL).remove(&handle.addr()).and_then(|entry| entry.spare)
    {
        // SAFETY: its context has just ended.
        unsafe { spare.free() };
    }
    status
}
