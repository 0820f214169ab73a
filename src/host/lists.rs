//! The host's own display lists, and the count of the memory that they take.
//!
//! @relation(DR-FAST-HOST-LISTS, scope=file)
#![allow(dead_code, reason = "only the fast paths use these")]

use core::num::NonZeroU32;

use super::Host;
use crate::limits::Usage;
use crate::token::gl;

/// What is counted for each draw in a list, besides its data.
pub(crate) const LIST_DRAW_BYTES: u32 = 1024;

/// A list that the layer has made on the host.
#[derive(Clone, Copy)]
pub(crate) struct HostList {
    name: NonZeroU32,
    bytes: u32,
}

impl Host {
    /// A copy of a host that has just been connected, whose lists may take this many bytes.
    ///
    /// @relation(DR-LIMIT-HOST-LISTS, scope=function)
    #[inline]
    pub fn with_list_memory(&self, limit: u32) -> Self {
        Self {
            list_memory: Usage { limit, used: 0, peak: 0 },
            renderer: self.renderer.clone(),
            ..*self
        }
    }

    pub fn has_lists(&self) -> bool {
        self.gl.has_lists()
    }

    /// Whether a list of this size would fit, once `replaced` is deleted.
    ///
    /// @relation(DR-LIMIT-HOST-LISTS, scope=function)
    pub fn has_room_for_list(&self, bytes: u64, replaced: Option<HostList>) -> bool {
        let free = self.list_memory.limit - self.list_memory.used;
        bytes <= (free + replaced.map_or(0, |list| list.bytes)).into()
    }

    /// Makes a list, into which the host compiles all calls until [`Self::end_list`]. `None` if there
    /// is no room for it: the host then runs them as usual.
    ///
    /// @relation(DR-LIMIT-HOST-LISTS, DR-FAST-HOST-LISTS-FAILURE, scope=function)
    #[inline(never)]
    pub fn start_list(&mut self, bytes: u64) -> Option<HostList> {
        self.has_room_for_list(bytes, None).then(|| self.collect_errors())?;
        // A lack of memory from before is no reason to lower the limit.
        let name = (!self.state_is_lost).then(|| self.gl.glGenLists(1))?;
        let list =
            name.and_then(NonZeroU32::new).map(|name| HostList { name, bytes: bytes as u32 });
        let list = self.keep_if_whole(list)?;
        self.gl.glNewList(list.name.get(), gl::COMPILE);
        self.keep_if_whole(Some(list))
    }

    /// `None` if the host has run out of memory since the list was started.
    ///
    /// @relation(DR-LIMIT-HOST-LISTS, DR-FAST-HOST-LISTS-FAILURE, scope=function)
    #[inline(never)]
    pub fn end_list(&mut self, list: HostList) -> Option<HostList> {
        self.gl.glEndList();
        self.keep_if_whole(Some(list)).inspect(|list| {
            self.list_memory.used += list.bytes;
            self.list_memory.peak = self.list_memory.peak.max(self.list_memory.used);
        })
    }

    /// Checks a step in making a list. If the host has run out of memory, what its lists take now
    /// becomes the limit. The program is not told: it did not ask for the list.
    ///
    /// @relation(DR-FAST-HOST-LISTS-FAILURE, scope=function)
    fn keep_if_whole(&mut self, list: Option<HostList>) -> Option<HostList> {
        let out_of_memory = self.out_of_memory;
        self.collect_errors();
        self.out_of_memory = out_of_memory;
        let kept = list.filter(|_| !self.state_is_lost);
        if kept.is_none() {
            self.list_memory.limit = self.list_memory.used;
            self.close_open_list();
            list.inspect(|list| _ = self.gl.glDeleteLists(list.name.get(), 1));
        }
        kept
    }

    /// @relation(DR-HIDDEN-STATE, scope=function)
    pub(super) fn close_open_list(&self) {
        if self.gl.integers(gl::LIST_INDEX)[0] != 0 {
            self.gl.glEndList();
        }
    }

    #[inline]
    pub fn call_list(&self, list: HostList) {
        self.gl.glCallList(list.name.get());
    }

    /// @relation(DR-LIMIT-HOST-LISTS, scope=function)
    pub fn delete_list(&mut self, place: &mut Option<HostList>) {
        if let Some(list) = place.take() {
            self.gl.glDeleteLists(list.name.get(), 1);
            self.list_memory.used -= list.bytes;
        }
    }
}
