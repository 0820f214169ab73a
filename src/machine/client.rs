//! Client state: where a C program's arrays are, and how its pixels are aligned. Lists never hold
//! it, and the host never sees it.

use core::ffi::c_void;
use core::ptr;

use super::Machine;
use crate::data::{SLOTS, slot};
use crate::diagnostic::{Outcome, Rule};
use crate::memory::{nth, nth_mut};
use crate::token::{ClientArray, Component, PixelStore, Unit};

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

    /// @relation(HLR-ARRAY-FORMAT, scope=function)
    #[inline]
    pub fn point(
        &mut self,
        array: ClientArray,
        size: i32,
        component: Component,
        stride: i32,
        address: *const c_void,
    ) -> Outcome {
        let sizes = match array {
            ClientArray::Vertex => 2..=3,
            ClientArray::Normal => 3..=3,
            ClientArray::Color => 3..=4,
            ClientArray::TexCoord => 2..=2,
        };
        Rule::ArraySize.by(size as u32).unless(sizes.contains(&size))?;
        Rule::ArrayStride.by(stride as u32).unless(stride == 0)?;
        let pointer = self.array_mut(array);
        *pointer = ClientPointer { size: size as u8, component, address, ..*pointer };
        Ok(())
    }

    /// @relation(HLR-PIXEL-STORE, scope=function)
    pub fn pixel_store(&mut self, mode: PixelStore, alignment: i32) -> Outcome {
        Rule::Alignment.by(alignment as u32).unless(matches!(alignment, 1 | 2 | 4 | 8))?;
        match mode {
            PixelStore::Pack => self.pack_alignment = alignment as u8,
            PixelStore::Unpack => self.unpack_alignment = alignment as u8,
        }
        Ok(())
    }
}

impl Machine<'_> {
    /// @relation(HLR-ARRAY-UNIT, scope=function)
    pub fn client_active_texture(&mut self, unit: Unit) -> Outcome {
        self.claim_unit(unit)?;
        self.state.client.active_unit = unit;
        Ok(())
    }
}
