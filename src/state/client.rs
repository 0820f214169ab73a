//! Client state: where a C program's arrays are, and how its pixels are aligned. The host never
//! sees it.

use core::ffi::c_void;
use core::ptr;

use crate::data::{SLOTS, slot};
use crate::memory::{nth, nth_mut};
use crate::token::{ClientArray, Component, Unit};

#[derive(Clone, Copy)]
pub(crate) struct ClientPointer {
    pub enabled: bool,
    pub size: u8,
    pub component: Component,
    pub address: *const c_void,
}

pub(crate) struct Client {
    pub arrays: [ClientPointer; SLOTS],
    pub active_unit: Unit,
    pub pack_alignment: u8,
    pub unpack_alignment: u8,
}

impl Client {
    /// OpenGL's initial size is 4, though SC lets a program set that for colours only.
    pub const INITIAL: Self = Self {
        arrays: [ClientPointer {
            enabled: false,
            size: 4,
            component: Component::Float,
            address: ptr::null(),
        }; SLOTS],
        active_unit: Unit(0),
        pack_alignment: 4,
        unpack_alignment: 4,
    };

    /// @relation(HLR-ARRAY-UNIT, scope=function)
    #[inline]
    fn slot(&self, array: ClientArray) -> usize {
        match array {
            ClientArray::Vertex => slot::POSITION,
            ClientArray::Color => slot::COLOR,
            ClientArray::Normal => slot::NORMAL,
            ClientArray::TexCoord => slot::TEX_COORD + usize::from(self.active_unit.0),
        }
    }

    /// @relation(HLR-QUERY-STATE, scope=function)
    pub fn array(&self, array: ClientArray) -> &ClientPointer {
        nth(&self.arrays, self.slot(array))
    }

    /// @relation(HLR-ARRAY-ENABLE, HLR-ARRAY-FORMAT, scope=function)
    #[inline]
    pub fn array_mut(&mut self, array: ClientArray) -> &mut ClientPointer {
        let slot = self.slot(array);
        nth_mut(&mut self.arrays, slot)
    }
}
