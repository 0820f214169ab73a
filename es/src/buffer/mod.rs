//! Buffer objects (section 2.9).

mod store;

use std::sync::Arc;

pub use store::{HostBuffer, Store, replacements};

use crate::diagnostic::{Outcome, not_among, one_of, refusal, require, size};
use crate::host::Gl;
use crate::number::Answer;
use crate::pointer::In;
use crate::share::{Object, ShareGroup};
use crate::token::{self as gl, Name};

pub type Buffer = Arc<Object<Store>>;

/// The name that a query gives for a binding.
pub fn name_of(binding: &Option<Buffer>) -> Answer {
    Answer::name(binding.as_ref().map_or(0, |buffer| buffer.name))
}

/// Resets a binding to a buffer that is being deleted, and says whether it was one.
pub fn forget(binding: &mut Option<Buffer>, deleted: &Buffer) -> bool {
    binding.take_if(|bound| Arc::ptr_eq(bound, deleted)).is_some()
}

/// A context's two targets.
#[derive(Default)]
pub struct Bindings {
    pub array: Option<Buffer>,
    pub elements: Option<Buffer>,
}

impl Bindings {
    fn target(&mut self, target: u32) -> Outcome<&mut Option<Buffer>> {
        match target {
            gl::ARRAY_BUFFER => Ok(&mut self.array),
            gl::ELEMENT_ARRAY_BUFFER => Ok(&mut self.elements),
            _ => {
                let allowed = [gl::ARRAY_BUFFER, gl::ELEMENT_ARRAY_BUFFER];
                Err(not_among(target, &allowed, "a buffer target", "2.9"))
            }
        }
    }

    pub fn bound(&mut self, target: u32) -> Outcome<&Buffer> {
        let nothing =
            || refusal!(INVALID_OPERATION, "2.9", "no buffer is bound to {}", Name(target));
        self.target(target)?.as_ref().ok_or_else(nothing)
    }

    pub fn bind(&mut self, group: &ShareGroup, target: u32, name: u32) -> Outcome {
        let binding = self.target(target)?;
        *binding = (name != 0).then(|| group.buffers.bind(name, || Store::new(&group.bin)));
        Ok(())
    }

    pub fn forget(&mut self, deleted: &Buffer) {
        forget(&mut self.array, deleted);
        forget(&mut self.elements, deleted);
    }

    /// `usages` are those of the context's version.
    pub fn data(
        &mut self,
        gl: &Gl,
        target: u32,
        length: isize,
        data: In<u8>,
        usage: u32,
        usages: &[u32],
    ) -> Outcome {
        let buffer = self.bound(target)?;
        let length = size(length, "size")?;
        one_of(usage, usages, "a usage", "2.9")?;
        Store::check_size(length)?;
        let data = (!data.raw().is_null()).then(|| data.bytes(length)).transpose()?;
        let mut store = buffer.lock();
        store.replace(length, data, usage)?;
        if data.is_some() { store.remake_copies(gl) } else { Ok(()) }
    }

    pub fn sub_data(
        &mut self,
        gl: &Gl,
        target: u32,
        offset: isize,
        length: isize,
        data: In<u8>,
    ) -> Outcome {
        let mut store = self.bound(target)?.lock();
        let (offset, length) = (size(offset, "offset")?, size(length, "size")?);
        require!(
            store.part(offset, length).is_some(),
            INVALID_VALUE,
            "2.9",
            "{length} bytes at offset {offset} do not fit a buffer of {}",
            store.bytes().len()
        );
        store.check_unmapped()?;
        store.update(gl, offset, data.bytes(length)?);
        Ok(())
    }

    pub fn parameter(&mut self, target: u32, name: u32) -> Outcome<Answer> {
        let store = self.bound(target)?.lock();
        one_of(name, &[gl::BUFFER_SIZE, gl::BUFFER_USAGE], "a buffer parameter", "6.1.3")?;
        Ok(match name {
            gl::BUFFER_SIZE => Answer::quantity(store.bytes().len() as u32),
            _ => Answer::token(store.usage),
        })
    }
}
