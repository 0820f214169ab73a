//! `Arena`: every allocation is aligned, inside the block and apart from the others.
#![cfg(test)]

use core::ops::Range;

use super::*;
use crate::memory::Arena;

/// One element type: its size, its alignment, and the arena's functions for it.
#[derive(Clone, Copy, Debug)]
struct Element {
    size: usize,
    alignment: usize,
    need: fn(usize) -> u64,
    reserve: fn(&mut Arena, usize) -> Range<usize>,
}

fn element<T: 'static>() -> Element {
    Element {
        size: size_of::<T>(),
        alignment: align_of::<T>(),
        need: Arena::need::<T>,
        reserve: |arena, count| addresses(arena.reserve::<T>(count)),
    }
}

fn addresses<T>(slice: &[T]) -> Range<usize> {
    slice.as_ptr().addr()..slice.as_ptr().addr() + size_of_val(slice)
}

/// Requests, each for a number of elements of one type.
fn requests() -> impl Strategy<Value = Vec<(Element, usize)>> {
    let elements = [element::<u8>(), element::<[u16; 3]>(), element::<u32>(), element::<u128>()];
    vec((proptest::sample::select(elements.to_vec()), 1..20_usize), 1..8)
}

/// @relation(LLR-ARENA, scope=function)
#[test]
fn the_sum_of_the_needs_serves_every_request_wherever_the_block_starts() {
    for_all((requests(), 0..16_usize), |(requests, offset)| {
        let need: u64 = requests.iter().map(|(element, count)| (element.need)(*count)).sum();
        let mut memory = dirty_memory(need + offset as u64);
        let mut arena = Arena::new(&mut memory[offset..]);
        for (element, count) in requests {
            assert_eq!((element.reserve)(&mut arena, count).len(), count * element.size);
        }
    });
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
fn each_request_gets_as_many_of_the_next_aligned_elements_as_fit() {
    for_all((requests(), 0..16_usize, 0..400_usize), |(requests, offset, size)| {
        let mut memory = dirty_memory((offset + size) as u64);
        let mut free = addresses(&memory[offset..]);
        let mut arena = Arena::new(&mut memory[offset..]);
        for (element, count) in requests {
            let start = free.start.next_multiple_of(element.alignment).min(free.end);
            free.start = start + count.min((free.end - start) / element.size) * element.size;
            // Empty ranges compare equal as sequences, wherever they are.
            assert!((element.reserve)(&mut arena, count).eq(start..free.start));
            assert_eq!(arena.remaining(), free.len());
        }
    });
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
fn a_request_whose_size_would_overflow_gets_what_is_left() {
    let mut memory = dirty_memory(Arena::need::<u64>(3));
    assert_eq!(Arena::new(&mut memory).reserve::<u64>(usize::MAX).len(), 3);
}

/// @relation(LLR-ARENA, scope=function)
#[test]
fn values_are_initialised_whatever_the_block_held() {
    let mut memory = dirty_memory(Arena::need::<u16>(3) + Arena::need::<u64>(1));
    let mut arena = Arena::new(&mut memory);
    let (filled, placed) = (arena.filled(3, 7_u16), arena.place(|| 9_u64));
    assert_eq!((&*filled, placed), (&[7; 3][..], Some(&mut 9)));
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
fn a_value_that_does_not_fit_is_never_built() {
    let mut memory = dirty_memory(7);
    assert_eq!(Arena::new(&mut memory).place(|| -> u64 { panic!("it was built") }), None);
}

/// @relation(LLR-ARENA, scope=function)
#[test]
fn a_pool_and_its_parent_share_no_byte() {
    let mut memory = dirty_memory(10);
    let mut parent = Arena::new(&mut memory);
    let mut pool = parent.pool(4);
    let (in_parent, in_pool) = (parent.filled(10, 1_u8), pool.filled(10, 2_u8));
    assert_eq!((&*in_parent, &*in_pool), (&[1; 6][..], &[2; 4][..]));
}
