//! The names of shaders and programs, which are one space, and when each ends (section 2.10).

use std::collections::BTreeMap;
use std::sync::MutexGuard;

use glsc_egl::lock;

use super::Context;
use super::program::Program;
use super::shader::Shader;
use crate::diagnostic::{Outcome, Refusal, refusal};

pub enum Body {
    Shader(Shader),
    Program(Program),
}

struct Entry {
    body: Body,
    /// The programs that a shader is attached to, or the contexts that use a program.
    holders: usize,
    /// It ends when it has no holder.
    deleted: bool,
}

#[derive(Default)]
pub struct Objects {
    entries: BTreeMap<u32, Entry>,
    last: u32,
}

impl Objects {
    pub fn add(&mut self, body: Body) -> u32 {
        loop {
            self.last = self.last.wrapping_add(1);
            if self.last != 0 && !self.entries.contains_key(&self.last) {
                self.entries.insert(self.last, Entry { body, holders: 0, deleted: false });
                return self.last;
            }
        }
    }

    pub fn body(&mut self, name: u32) -> Option<&mut Body> {
        self.entries.get_mut(&name).map(|entry| &mut entry.body)
    }

    pub fn shader(&mut self, name: u32) -> Outcome<&mut Shader> {
        match self.body(name) {
            Some(Body::Shader(shader)) => Ok(shader),
            other => Err(not_a("shader", name, other.map(|_| "program"))),
        }
    }

    pub fn program(&mut self, name: u32) -> Outcome<&mut Program> {
        match self.body(name) {
            Some(Body::Program(program)) => Ok(program),
            other => Err(not_a("program", name, other.map(|_| "shader"))),
        }
    }

    pub fn is_deleted(&self, name: u32) -> bool {
        self.entries.get(&name).is_some_and(|entry| entry.deleted)
    }

    pub fn hold(&mut self, name: u32) {
        self.change(name, |entry| entry.holders += 1);
    }

    pub fn release(&mut self, name: u32) {
        self.change(name, |entry| entry.holders -= 1);
    }

    pub fn delete(&mut self, name: u32) {
        self.change(name, |entry| entry.deleted = true);
    }

    fn change(&mut self, name: u32, change: impl FnOnce(&mut Entry)) {
        let Some(entry) = self.entries.get_mut(&name) else { return };
        change(entry);
        if entry.deleted
            && entry.holders == 0
            && let Some(Entry { body: Body::Program(program), .. }) = self.entries.remove(&name)
        {
            program.shaders.into_iter().flatten().for_each(|shader| self.release(shader));
        }
    }
}

#[cold]
fn not_a(wanted: &str, name: u32, found: Option<&str>) -> Refusal {
    match found {
        Some(found) => refusal!(INVALID_OPERATION, "2.10.1", "{name} is a {found}, not a {wanted}"),
        None => refusal!(INVALID_VALUE, "2.10.1", "no {wanted} has the name {name}"),
    }
}

impl Context {
    pub(super) fn objects(&self) -> MutexGuard<'_, Objects> {
        lock(&self.group.es2.objects)
    }
}
