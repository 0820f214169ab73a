//! The objects that contexts share, and their names.
//!
//! A binding holds a reference, so an object that one context deletes lives on in the others that
//! use it. The program's names are never the host's.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard};

use glsc_egl::lock;

use crate::buffer::Store;
use crate::diagnostic::{Outcome, size};
use crate::host::Gl;
use crate::pointer::{In, Out};
use crate::{es1, es2};

#[derive(Default)]
pub struct ShareGroup {
    pub buffers: Names<Store>,
    pub es1_textures: Names<es1::Texture>,
    pub es2: es2::Shared,
    pub bin: Arc<Bin>,
}

pub struct Object<T> {
    pub name: u32,
    state: Mutex<T>,
}

impl<T> Object<T> {
    pub fn new(name: u32, state: T) -> Arc<Self> {
        Arc::new(Self { name, state: Mutex::new(state) })
    }

    pub fn lock(&self) -> MutexGuard<'_, T> {
        lock(&self.state)
    }
}

/// The names of one kind of object.
pub struct Names<T>(Mutex<Table<T>>);

struct Table<T> {
    /// A name that was generated and never bound has no object.
    used: BTreeMap<u32, Option<Arc<Object<T>>>>,
    last: u32,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self(Mutex::new(Table { used: BTreeMap::new(), last: 0 }))
    }
}

impl<T> Names<T> {
    pub fn generate(&self, count: i32, names: Out<u32>) -> Outcome {
        let mut table = lock(&self.0);
        names.write((0..size(count, "count")?).map(|_| {
            let mut name = table.last;
            while name == 0 || name == table.last || table.used.contains_key(&name) {
                name = name.wrapping_add(1);
            }
            table.last = name;
            table.used.insert(name, None);
            name
        }))
    }

    pub fn has_object(&self, name: u32) -> bool {
        self.object(name).is_some()
    }

    pub fn object(&self, name: u32) -> Option<Arc<Object<T>>> {
        lock(&self.0).used.get(&name)?.clone()
    }

    /// The object of a name that is being bound. The first binding makes it.
    pub fn bind(&self, name: u32, create: impl FnOnce() -> T) -> Arc<Object<T>> {
        let mut table = lock(&self.0);
        let entry = table.used.entry(name).or_default();
        entry.get_or_insert_with(|| Object::new(name, create())).clone()
    }

    /// As [`bind`](Self::bind), for an object that may not be made.
    pub fn try_bind(
        &self,
        name: u32,
        create: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<Arc<Object<T>>> {
        self.object(name).map_or_else(|| create().map(|new| self.bind(name, || new)), Ok)
    }

    /// Frees the names, and shows each object that had one to `unbind`.
    pub fn delete(
        &self,
        count: i32,
        names: In<u32>,
        mut unbind: impl FnMut(&Arc<Object<T>>),
    ) -> Outcome {
        for name in names.values(size(count, "count")?)? {
            let removed = lock(&self.0).used.remove(&name);
            removed.flatten().inspect(&mut unbind);
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub enum HostKind {
    Buffer,
    Texture,
}

/// An object of the host. Its last user may let go with no context current, so it goes to a bin.
pub struct HostObject {
    pub name: u32,
    kind: HostKind,
    bin: Arc<Bin>,
}

impl HostObject {
    pub fn new(gl: &Gl, kind: HostKind, bin: &Arc<Bin>) -> Self {
        let mut name = 0;
        // SAFETY: there is room for one name.
        unsafe {
            match kind {
                HostKind::Buffer => gl.GenBuffers(1, &mut name),
                HostKind::Texture => gl.GenTextures(1, &mut name),
            }
        }
        Self { name, kind, bin: bin.clone() }
    }
}

impl Drop for HostObject {
    fn drop(&mut self) {
        lock(&self.bin.0).push((self.kind, self.name));
    }
}

/// Host objects that no one uses any more.
#[derive(Default)]
pub struct Bin(Mutex<Vec<(HostKind, u32)>>);

impl Bin {
    pub fn empty(&self, gl: &Gl) {
        for (kind, name) in lock(&self.0).drain(..) {
            // SAFETY: there is one name.
            unsafe {
                match kind {
                    HostKind::Buffer => gl.DeleteBuffers(1, &name),
                    HostKind::Texture => gl.DeleteTextures(1, &name),
                }
            }
        }
    }
}
