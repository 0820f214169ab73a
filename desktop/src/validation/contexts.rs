//! Creates and tracks contexts while the validation layer is on. Each gets the profile's limits,
//! and reaches the host through a [`Driver`].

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
use super::{FAILED, ValidationLayer, frames, print_message, shutdown};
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

/// The validation layer's state for one context.
pub(super) struct TrackedContext {
    /// From 1, in the order of creation.
    pub number: u64,
    pub driver: Driver,
    /// Between glNewList and glEndList.
    pub compiling: AtomicBool,
    /// The program has cleared the whole surface at some time.
    pub has_cleared: AtomicBool,
}

struct Entry {
    tracked: Arc<TrackedContext>,
    /// The address of the block that the program gave.
    program_block: usize,
    /// The context's memory, if that block was too small for the profile.
    replacement: Option<ReplacementBlock>,
}

/// A block from malloc. It is freed only once its context has ended.
struct ReplacementBlock(*mut c_void);

// SAFETY: any thread may free it.
unsafe impl Send for ReplacementBlock {}

impl ReplacementBlock {
    fn new(size: usize) -> Self {
        // SAFETY: no precondition.
        let block = unsafe { libc::malloc(size) };
        if block.is_null() {
            print_message(format_args!(
                "there is no memory for the {size} bytes that the profile needs"
            ));
            shutdown::exit_now(FAILED);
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

/// Every tracked context, by the address of its handle.
static CONTEXTS: Mutex<BTreeMap<usize, Entry>> = Mutex::new(BTreeMap::new());

thread_local! {
    static IGNORE_PROFILE_POOLS: Cell<bool> = const { Cell::new(false) };
    static HANDLE: Cell<*mut GLSCcontext> = const { Cell::new(ptr::null_mut()) };
    /// Without a destructor, so that it is still there for atexit handlers.
    static CURRENT: RefCell<ManuallyDrop<Option<Arc<TrackedContext>>>> =
        const { RefCell::new(ManuallyDrop::new(None)) };
}

/// The thread's current context. Null if it has none, or if the validation layer is off.
pub fn current_handle() -> *mut GLSCcontext {
    HANDLE.get()
}

pub(super) fn current() -> Option<Arc<TrackedContext>> {
    CURRENT.with_borrow(|current| Option::clone(current))
}

/// `glGetString` of the real driver under the thread's tracked context, whatever a profile
/// emulates.
pub fn host_string(name: u32) -> Option<String> {
    // SAFETY: the host context is current, and it gives null or a C string.
    unsafe {
        let string = (current()?.driver.gl.glGetString)(name).as_ref()?;
        Some(CStr::from_ptr(string).to_string_lossy().into())
    }
}

fn replace_current(new: Option<Arc<TrackedContext>>) -> Option<Arc<TrackedContext>> {
    CURRENT.with_borrow_mut(|current| std::mem::replace(&mut **current, new))
}

pub fn set_current(handle: *mut GLSCcontext) {
    HANDLE.set(handle);
    replace_current(lock(&CONTEXTS).get(&handle.addr()).map(|entry| entry.tracked.clone()));
    super::get().inspect(|layer| super::calls::record_usage(layer));
}

/// `glscMakeCurrent`.
pub unsafe fn make_current(handle: *mut GLSCcontext) -> GLSCstatus {
    frames::before_unbinding();
    // SAFETY: the caller's contract.
    unsafe { c::glscMakeCurrent::<Desktop>(handle) }
}

/// `glscCreateContext`. Bad arguments give the same status as with the validation layer off.
pub unsafe fn create(
    memory: *mut c_void,
    size: usize,
    limits: *const GLint,
    load: GLSCloader,
    user: *mut c_void,
    handle: *mut *mut GLSCcontext,
) -> GLSCstatus {
    // SAFETY: the caller's contract, which `create_tracked` shares.
    unsafe {
        let create_untracked =
            || c::glscCreateContext::<Desktop>(memory, size, limits, load, user, handle);
        let Some((layer, load)) = super::get().zip(load) else { return create_untracked() };
        let needed = c::glscContextSize::<Desktop>(limits);
        let is_valid = (1..=size).contains(&needed) && memory.addr().is_multiple_of(8);
        if !is_valid || memory.is_null() || handle.is_null() {
            return create_untracked();
        }
        let loader = driver::Loader { load, user };
        let host = layer.options.profile.as_ref().and_then(|profile| profile.host.as_ref());
        match Driver::new(&loader, host) {
            Some(driver) if end_contexts_in(memory, needed) => {
                let block = ptr::slice_from_raw_parts_mut(memory.cast(), size);
                create_tracked(layer, block, limits, &loader, driver, handle)
            }
            // The core will refuse, and say why.
            _ => create_untracked(),
        }
    }
}

unsafe fn create_tracked(
    layer: &ValidationLayer,
    program_block: *mut [u8],
    limits: *const GLint,
    loader: &driver::Loader,
    driver: Driver,
    handle: *mut *mut GLSCcontext,
) -> GLSCstatus {
    let number = layer.statistics.with(|statistics| statistics.contexts + 1);
    let tracked = Arc::new(TrackedContext {
        number,
        driver,
        compiling: false.into(),
        has_cleared: false.into(),
    });
    // SAFETY: the caller's contract. The limits end in 0, the memory is the program's or a
    // replacement of the size asked for, and `driver::load` gets the loader that it expects.
    unsafe {
        let limits = merge_limits(layer.options.profile.as_ref(), limits);
        let size = c::glscContextSize::<Desktop>(limits.as_ptr());
        let replacement = (size > program_block.len()).then(|| ReplacementBlock::new(size));
        let memory = replacement.as_ref().map_or(program_block.cast(), |replacement| replacement.0);
        let user = ptr::from_ref(loader).cast_mut().cast();
        let before = replace_current(Some(tracked.clone()));
        let load: GLSCloader = Some(driver::load);
        let status =
            c::glscCreateContext::<Desktop>(memory, size, limits.as_ptr(), load, user, handle);
        replace_current(before);
        if status == SUCCESS {
            tracked.driver.start();
            let entry = Entry { tracked, program_block: program_block.addr(), replacement };
            lock(&CONTEXTS).insert(handle.read_unaligned().addr(), entry);
            layer.statistics.with(|statistics| {
                statistics.contexts += 1;
                shutdown::save_report(layer, statistics);
            });
        } else if let Some(replacement) = replacement {
            replacement.free();
        }
        status
    }
}

/// Merges the program's list of limits with the profile's. A limit in both takes the lower value.
unsafe fn merge_limits(profile: Option<&Profile>, mut pairs: *const GLint) -> Vec<GLint> {
    let mut merged = BTreeMap::new();
    // SAFETY: the pairs are null or end in 0.
    unsafe {
        while !pairs.is_null() && pairs.read_unaligned() != 0 {
            merged.insert(pairs.read_unaligned(), pairs.add(1).read_unaligned());
            pairs = pairs.add(2);
        }
    }
    for (profile, (_, limit)) in profile.into_iter().flat_map(|it| LIMITS.map(|row| (it, row))) {
        if !(IGNORE_PROFILE_POOLS.get() && POOLS.contains(&limit)) {
            let maximum = profile.limits.get(limit).cast_signed();
            merged.entry(c_key(limit)).and_modify(|it| *it = maximum.min(*it)).or_insert(maximum);
        }
    }
    merged.into_iter().flat_map(<[GLint; 2]>::from).chain([0]).collect()
}

/// Runs `make`. Contexts that it creates ignore the profile's pool sizes, which may be too small
/// for the self-test.
pub fn with_default_pools<R>(make: impl FnOnce() -> R) -> R {
    IGNORE_PROFILE_POOLS.set(true);
    let result = make();
    IGNORE_PROFILE_POOLS.set(false);
    result
}

/// Reusing a block ends any context that was created with it, even one that lives in a replacement
/// block. Returns false if the thread is inside a GL call on such a context.
unsafe fn end_contexts_in(memory: *mut c_void, size: usize) -> bool {
    let inside = |entry: &Entry| entry.program_block.wrapping_sub(memory.addr()) < size;
    let is_current = lock(&CONTEXTS).get(&current_handle().addr()).is_some_and(inside);
    // SAFETY: null is always valid.
    if is_current && unsafe { make_current(ptr::null_mut()) } != SUCCESS {
        return false;
    }
    let ended: Vec<usize> =
        lock(&CONTEXTS).iter().filter(|row| inside(row.1)).map(|row| *row.0).collect();
    for address in ended {
        let Some(replacement) =
            lock(&CONTEXTS).remove(&address).and_then(|entry| entry.replacement)
        else {
            continue;
        };
        // SAFETY: the context lives in this block, which is not freed if another thread has the
        // context current.
        unsafe {
            if c::glscDestroyContext::<Desktop>(replacement.0.with_addr(address).cast()) == SUCCESS
            {
                replacement.free();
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
        && let Some(replacement) =
            lock(&CONTEXTS).remove(&handle.addr()).and_then(|entry| entry.replacement)
    {
        // SAFETY: its context has just ended.
        unsafe { replacement.free() };
    }
    status
}
