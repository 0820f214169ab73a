//! The helpers that stand in for slice operations that could panic.
#![cfg(test)]

use super::*;
use crate::memory::{after, bytes_of, copy, nth, nth_mut, part_mut};

fn bytes() -> impl Strategy<Value = Vec<u8>> {
    vec(any::<u8>(), 0..8)
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
fn copy_stops_at_the_end_of_the_shorter_slice() {
    for_all((bytes(), bytes()), |(mut to, from)| {
        let (mut expected, length) = (to.clone(), to.len().min(from.len()));
        expected[..length].copy_from_slice(&from[..length]);
        copy(&mut to, &from);
        assert_eq!(to, expected);
    });
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
fn after_skips_elements_and_is_empty_past_the_end() {
    for_all((bytes(), prop_oneof![0..10_usize, Just(usize::MAX)]), |(slice, count)| {
        assert!(after(&slice, count).iter().eq(slice.iter().skip(count)));
    });
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
fn part_mut_gives_all_of_a_range_or_nothing() {
    let mut array = [10, 11, 12, 13];
    let cases: [(_, _, &[u8]); 5] =
        [(1, 3, &[11, 12]), (0, 4, &[10, 11, 12, 13]), (2, 5, &[]), (5, 6, &[]), (3, 1, &[])];
    for (start, end, expected) in cases {
        assert_eq!(part_mut(&mut array, start..end), expected, "{start}..{end}");
    }
}

/// @relation(LLR-ARENA, scope=function)
#[test]
fn bytes_of_gives_each_value_in_native_byte_order() {
    for_all(vec(any::<u32>(), 0..8), |words| {
        let expected: Vec<u8> = words.iter().flat_map(|word| word.to_ne_bytes()).collect();
        assert_eq!(bytes_of(&words), expected);
    });
}

/// @relation(LLR-ARENA, scope=function)
#[test]
fn nth_reads_and_nth_mut_writes_the_element_at_the_index() {
    let mut array = [10, 11, 12];
    assert_eq!([0_u8, 1, 2].map(|index| *nth(&array, index)), [10, 11, 12]);
    *nth_mut(&mut array, 2_u8) = 7;
    assert_eq!(array, [10, 11, 7]);
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
#[cfg_attr(debug_assertions, should_panic = "index 3 is outside an array of 3")]
fn a_bad_index_to_nth_panics_in_a_debug_build_and_wraps_in_a_release_build() {
    assert_eq!(*nth(&[10, 11, 12], 3_u8), 10);
}

/// @relation(LLR-ARENA, scope=function, role=Robustness)
#[test]
#[cfg_attr(debug_assertions, should_panic = "index 3 is outside an array of 3")]
fn a_bad_index_to_nth_mut_panics_in_a_debug_build_and_wraps_in_a_release_build() {
    assert_eq!(*nth_mut(&mut [10, 11, 12], 3_u8), 10);
}
