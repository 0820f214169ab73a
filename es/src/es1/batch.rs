//! The vertices of a short draw from client memory, converted and side by side.
//!
//! The host's pointers then stay as they are, wherever the program's arrays move, and the host
//! fetches one stream that is in the cache. That saves about as much as the conversion costs.

use crate::buffer::HostBuffer;
use crate::convert::{self, Slot};
use crate::token as gl;
use crate::vertices::{Array, HostArray};

/// Beyond this, the arrays' own longer loops are faster.
const MOST_VERTICES: u32 = 32;
/// Draws from further on go array by array, which checks their addresses.
const MOST_ELEMENTS: u32 = 1 << 20;

/// Whether a draw's elements must keep their numbers on the host, as indices need.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbers {
    Kept,
    Free,
}

/// An array in client memory whose elements are whole words.
#[derive(Clone, Copy)]
struct Field {
    pointer: *const u8,
    step: u16,
    width: u8,
    is_fixed: bool,
}

impl Field {
    #[inline]
    fn of(array: &Array) -> Option<Self> {
        let (step, width) = (u16::try_from(array.step()).ok()?, array.width());
        let reach = usize::from(step).checked_mul(MOST_ELEMENTS as usize)?;
        array.pointer.addr().checked_add(reach)?.checked_add(width)?;
        let is_fixed = array.kind == gl::FIXED;
        (array.is_in_client_memory() && width % 4 == 0 && array.kind != gl::BYTE).then_some(Self {
            pointer: array.pointer,
            step,
            width: width as u8,
            is_fixed,
        })
    }
}

pub struct Batch {
    /// A bit for the place of each array that is a field.
    places: u32,
    fields: Vec<Field>,
    /// A vertex has one for each field.
    slots: Box<[Slot]>,
}

impl Batch {
    pub fn new(arrays: usize) -> Self {
        let slots = vec![Slot::default(); arrays * MOST_VERTICES as usize].into();
        Self { places: 0, fields: Vec::new(), slots }
    }

    /// Takes the arrays in these places. Says whether all can be fields, and some need conversion.
    pub fn choose(&mut self, arrays: &[Array], places: u32) -> bool {
        let chosen = arrays.iter().enumerate().filter(|(place, _)| places >> place & 1 != 0);
        self.places = places;
        self.fields.clear();
        self.fields.extend(chosen.map_while(|(_, array)| Field::of(array)));
        self.fields.len() == places.count_ones() as usize
            && self.fields.iter().any(|field| field.is_fixed)
    }

    fn index_of(&self, place: usize) -> usize {
        (self.places & ((1 << place) - 1)).count_ones() as usize
    }

    /// Follows an array whose size and type are as before. Says whether it could.
    #[inline]
    pub fn follow(&mut self, place: usize, array: &Array) -> bool {
        let index = self.index_of(place);
        self.places >> place & 1 == 0
            || Field::of(array).map(|it| self.fields[index] = it).is_some()
    }

    /// Where the host finds a chosen array.
    pub fn host_array(&self, place: usize, array: &Array) -> HostArray {
        HostArray {
            buffer: HostBuffer::default(),
            size: array.size,
            kind: if array.kind == gl::FIXED { gl::FLOAT } else { array.kind },
            stride: (self.fields.len() * size_of::<Slot>()) as i32,
            pointer: self.slots.as_ptr().wrapping_add(self.index_of(place)).cast(),
        }
    }

    /// Converts a range, if it is short. The result is how much lower the numbers of its elements
    /// are in the batch.
    ///
    /// # Safety
    /// The chosen arrays have been followed wherever they moved, and have the range.
    #[inline]
    pub unsafe fn fill(&mut self, numbers: Numbers, [low, high]: [u32; 2]) -> Option<u32> {
        let skipped = if numbers == Numbers::Free { low } else { 0 };
        if high - skipped >= MOST_VERTICES || high >= MOST_ELEMENTS {
            return None;
        }
        let apart = self.fields.len();
        let [first, last] = [low, high].map(|element| (element - skipped) as usize * apart);
        for (index, field) in self.fields.iter().enumerate() {
            let step = usize::from(field.step);
            let mut start = field.pointer.wrapping_add(low as usize * step);
            let (slots, mut at) = (&mut self.slots[first + index..=last + index], 0);
            while let Some(slot) = slots.get_mut(at) {
                // SAFETY: the caller's contract. `Field::of` has checked the width.
                *slot = unsafe { convert::words(start, field.width.into(), field.is_fixed) };
                (start, at) = (start.wrapping_add(step), at + apart);
            }
        }
        Some(skipped)
    }
}
