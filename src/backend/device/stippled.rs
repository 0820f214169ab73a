//! Collects a stippled line strip or loop in the scratch buffer, so that it can go as one array
//! draw. Between glBegin and glEnd, Mesa restarts the stipple wherever its own buffer fills up.
//!
//! @relation(DR-DRIVER-FAULTS, scope=file)

use super::{Device, SCRATCH_BYTES};
use crate::data::{Array, Arrays, Draw, SLOTS, Selection, Slots, Vertex};
use crate::memory::{after, bytes_of, copy, nth, nth_mut, part_mut};
use crate::token::{Component, Primitive};

/// The floats in an element of each array.
const SIZES: [u8; SLOTS] = [4, 4, 3, 2, 2, 2, 2];

/// Where the arrays lie. Only the values that can affect the picture have one.
#[derive(Clone, Copy)]
struct Layout {
    /// The first byte of each.
    starts: [Option<usize>; SLOTS],
    /// In vertices.
    capacity: usize,
}

fn element_bytes(size: u8) -> usize {
    usize::from(size) * size_of::<f32>()
}

impl Layout {
    fn new(used: Slots) -> Self {
        let (mut starts, mut vertex_bytes) = ([None; SLOTS], 0);
        for slot in used.iter() {
            *nth_mut(&mut starts, slot) = Some(vertex_bytes);
            vertex_bytes += element_bytes(*nth(&SIZES, slot));
        }
        let capacity = SCRATCH_BYTES.checked_div(vertex_bytes).unwrap_or(0);
        Self { starts: starts.map(|start| start.map(|start| start * capacity)), capacity }
    }

    fn arrays(self, scratch: &[u8]) -> Arrays<'_> {
        let (mut arrays, component) = ([None; SLOTS], Component::Float);
        for ((array, start), size) in arrays.iter_mut().zip(self.starts).zip(SIZES) {
            *array = start.map(|start| Array { bytes: after(scratch, start), size, component });
        }
        Arrays(arrays)
    }
}

impl Device<'_> {
    /// Keeps the vertex at `index`, and says whether there was room.
    #[inline(never)]
    pub(super) fn collect(&mut self, index: u32, vertex: &Vertex) -> bool {
        let (Layout { starts, capacity }, index) =
            (Layout::new(self.sent.slots_in_use()), index as usize);
        if index >= capacity {
            return false;
        }
        for (slot, (start, bytes)) in starts.into_iter().zip(SIZES.map(element_bytes)).enumerate() {
            let Some(first) = start.map(|start| start + index * bytes) else { continue };
            copy(part_mut(self.scratch, first..first + bytes), bytes_of(&vertex.get(slot)));
        }
        true
    }

    #[inline(never)]
    pub(super) fn collected(&self, index: u32) -> Vertex {
        Layout::new(self.sent.slots_in_use()).arrays(self.scratch).vertex(index, &self.sent.current)
    }

    #[inline(never)]
    pub(super) fn draw_collected(&mut self, mode: Primitive, count: u32) {
        let used = self.sent.slots_in_use();
        self.forget_attributes(used);
        let arrays = Layout::new(used).arrays(self.scratch);
        let draw = Selection::range(0, count).and_then(|range| Draw::new(&arrays, range));
        draw.iter().for_each(|draw| self.host.draw(mode, draw));
    }
}
