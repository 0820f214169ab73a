//! The display lists that the layer has on the strict host. One may hold only draws and their values:
//! any other state would be set behind the layer's back at each call.

use std::collections::HashSet;

use super::Driver;

/// Parts of the names of the commands that may come between glNewList and glEndList. OpenGL runs those
/// of the second row at once.
#[rustfmt::skip]
const WHILE_COMPILING: [&str; 13] = [
    "glBegin", "glEnd", "glVertex", "glColor4", "glNormal", "TexCoord", "DrawArr", "DrawEl", "glBitmap",
    "Pointer", "Client", "glPixelStore", "glGet",
];

#[derive(Default)]
pub(super) struct Lists {
    names: HashSet<u32>,
    is_compiling: bool,
}

impl Lists {
    pub fn count(&self) -> usize {
        self.names.len()
    }
}

impl Driver {
    pub(super) fn check_compiled(&mut self, command: &str) {
        let may_come = WHILE_COMPILING.iter().any(|part| command.contains(part));
        self.require(may_come || !self.lists.is_compiling, "state in a list");
    }

    pub(super) fn check_list(&mut self, name: u32) {
        self.require(self.lists.names.contains(&name), "a list that is not the layer's");
    }

    pub(super) fn add_lists(&mut self, first: u32, range: i32) -> u32 {
        self.lists.names.extend(first..first + range as u32);
        first
    }

    pub(super) fn delete_lists(&mut self, first: u32, range: i32) {
        for name in first..first + range as u32 {
            self.check_list(name);
            self.lists.names.remove(&name);
        }
    }

    pub(super) fn start_list(&mut self, name: u32) {
        self.check_list(name);
        self.lists.is_compiling = true;
    }

    pub(super) fn end_list(&mut self) {
        self.lists.is_compiling = false;
    }
}
