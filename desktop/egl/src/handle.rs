//! The handles that the program holds.

use std::collections::BTreeMap;
use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use crate::lock;

/// A serial number in the shape of a pointer. None is used twice, for any kind of object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Handle(usize);

impl Handle {
    pub fn fresh() -> Self {
        // Far from the small integers and tokens that get passed by mistake.
        static NEXT: AtomicUsize = AtomicUsize::new(0x5C00_0000);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }

    pub fn of(raw: *mut c_void) -> Self {
        Self(raw.addr())
    }

    pub fn raw(self) -> *mut c_void {
        ptr::without_provenance_mut(self.0)
    }
}

/// The objects of one kind whose handles are valid. A thread's binding holds references of its
/// own, so an object that is removed while current lives until it is released (section 3.2).
pub struct Table<T>(Mutex<BTreeMap<Handle, Arc<T>>>);

impl<T> Table<T> {
    pub fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    pub fn insert(&self, handle: Handle, object: T) -> Handle {
        lock(&self.0).insert(handle, Arc::new(object));
        handle
    }

    pub fn get(&self, handle: Handle) -> Option<Arc<T>> {
        lock(&self.0).get(&handle).cloned()
    }

    pub fn remove(&self, handle: Handle) -> Option<Arc<T>> {
        lock(&self.0).remove(&handle)
    }

    pub fn any(&self, test: impl Fn(&T) -> bool) -> bool {
        lock(&self.0).values().any(|object| test(object))
    }
}
