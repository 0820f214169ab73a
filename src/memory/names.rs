//! A table from the program's names to objects. SC never deletes a name, so open addressing needs
//! no tombstones; the table is at most half full, so a search always meets an empty slot.
//!
//! @relation(LLR-NAMES, scope=file)

use super::Arena;

/// 2^32 over the golden ratio: spreads runs and strides of names alike.
const SPREAD: u32 = 0x9E37_79B9;

pub(crate) struct Names<'m, V> {
    /// Name 0 marks an empty slot. The length is a power of two.
    slots: &'m mut [(u32, V)],
    count: u32,
    capacity: u32,
    /// No name below this is offered as unused.
    fresh: u32,
}

impl<'m, V: Copy> Names<'m, V> {
    const fn slots_for(capacity: u32) -> usize {
        (2 * capacity as usize).next_power_of_two()
    }

    pub const fn need(capacity: u32) -> u64 {
        Arena::need::<(u32, V)>(Self::slots_for(capacity))
    }

    pub fn new(arena: &mut Arena<'m>, capacity: u32, blank: V) -> Self {
        let slots = arena.filled(Self::slots_for(capacity), (0, blank));
        Self { slots, count: 0, capacity, fresh: 1 }
    }

    pub fn count(&self) -> u32 {
        self.count
    }

    pub fn room(&self) -> u32 {
        self.capacity - self.count
    }

    /// The slot that holds `name`, or the empty one where it belongs.
    #[inline]
    fn find(&self, name: u32) -> usize {
        let length = self.slots.len();
        let mut index = ((u64::from(name.wrapping_mul(SPREAD)) * length as u64) >> 32) as usize;
        while self.slots.get(index).is_some_and(|slot| slot.0 != name && slot.0 != 0) {
            index = (index + 1) & (length - 1);
        }
        index
    }

    #[inline]
    pub fn get(&self, name: u32) -> Option<&V> {
        self.slots.get(self.find(name)).filter(|slot| slot.0 != 0).map(|slot| &slot.1)
    }

    /// The value of a name other than 0, blank if the name is new. `None` if there is no room.
    pub fn entry(&mut self, name: u32) -> Option<&mut V> {
        let (index, has_room) = (self.find(name), self.room() > 0);
        let slot = self.slots.get_mut(index).filter(|slot| slot.0 != 0 || has_room)?;
        self.count += u32::from(slot.0 == 0);
        slot.0 = name;
        Some(&mut slot.1)
    }

    /// The first of `length` unused names in a row, which the caller goes on to use. 0 if names in
    /// use break up the whole range.
    pub fn unused(&mut self, length: u32) -> u32 {
        let mut first = self.fresh;
        while let Some(end) = first.checked_add(length) {
            match (first..end).rev().find(|name| self.get(*name).is_some()) {
                Some(used) => first = used + 1,
                None => {
                    self.fresh = end;
                    return first;
                }
            }
        }
        0
    }
}
