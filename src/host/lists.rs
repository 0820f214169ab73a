//! The host's own display lists.
//!
//! @relation(DR-FAST-HOST-LISTS, scope=file)
#![allow(dead_code, reason = "only the fast paths use these")]

use core::num::NonZeroU32;

use super::Host;
use crate::token::gl;

/// The host's name for a list that the layer has made.
#[derive(Clone, Copy)]
pub(crate) struct HostList(NonZeroU32);

impl Host {
    /// Makes a list, into which the host compiles all calls until [`Self::end_list`]. `None` if it
    /// has no memory for that: it then runs them as usual.
    ///
    /// @relation(DR-FAST-HOST-LISTS-FAILURE, scope=function)
    pub fn start_list(&mut self) -> Option<HostList> {
        let mut list = None;
        let started = self.attempt(|host| {
            list = host.gl.glGenLists(1).and_then(NonZeroU32::new).map(HostList);
            list.inspect(|list| _ = host.gl.glNewList(list.0.get(), gl::COMPILE));
        });
        list.and_then(|list| self.keep_list(list, started.is_ok()))
    }

    /// `None` if the host has run out of memory since the list was started. The program is not told:
    /// it did not ask for the list.
    ///
    /// @relation(DR-FAST-HOST-LISTS-FAILURE, scope=function)
    pub fn end_list(&mut self, list: HostList) -> Option<HostList> {
        self.gl.glEndList();
        let out_of_memory = self.out_of_memory;
        self.collect_errors();
        self.out_of_memory = out_of_memory;
        self.keep_list(list, !self.state_is_lost)
    }

    fn keep_list(&self, list: HostList, is_whole: bool) -> Option<HostList> {
        if !is_whole {
            self.delete_list(list);
        }
        is_whole.then_some(list)
    }

    #[inline]
    pub fn call_list(&self, list: HostList) {
        self.gl.glCallList(list.0.get());
    }

    pub fn delete_list(&self, list: HostList) {
        self.gl.glDeleteLists(list.0.get(), 1);
    }
}
