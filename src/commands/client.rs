//! The commands that set client state: sections 2.8 and 3.6.1. Lists never hold them.

use core::ffi::c_void;

use super::Machine;
use crate::diagnostic::{Outcome, Rule};
use crate::state::{Client, ClientPointer};
use crate::token::{ClientArray, Component, PixelStore, Unit};

impl Client {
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
        self.check_unit(unit)?;
        self.state.client.active_unit = unit;
        Ok(())
    }
}
