//! The cost of each operation on `Names`. Its source is compiled a second time here, over an
//! `Arena` and a `Stack` that count reads, so that the core carries no counter.
#![cfg(test)]

use core::cell::Cell;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::{BTreeSet, Vec, lowest_free_run, std};
use crate::memory::{nth, nth_mut, part_mut};

#[allow(dead_code, reason = "the core uses the rest")]
#[allow(clippy::duplicate_mod, reason = "this copy counts its reads")]
#[path = "../names.rs"]
mod table;

std::thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

struct Arena<'m>(PhantomData<&'m ()>);

impl<'m> Arena<'m> {
    const fn need<T>(count: usize) -> u64 {
        (count * size_of::<T>()) as u64
    }

    fn filled<T: Copy>(&mut self, count: usize, value: T) -> &'m mut [T] {
        std::vec![value; count].leak()
    }

    fn stack<T>(&mut self, capacity: usize) -> Stack<'m, T> {
        Stack(Vec::with_capacity(capacity), PhantomData)
    }
}

struct Stack<'m, T>(Vec<T>, PhantomData<&'m ()>);

impl<T> Stack<'_, T> {
    fn capacity(&self) -> usize {
        self.0.capacity()
    }

    fn push(&mut self, value: T) -> bool {
        (self.0.len() < self.capacity()).then(|| self.0.push(value)).is_some()
    }
}

impl<T> Deref for Stack<'_, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        READS.set(READS.get() + 1);
        &self.0
    }
}

impl<T> DerefMut for Stack<'_, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

/// Runs `work`, which may read the table's storage at most `most_reads` times.
#[track_caller]
fn within<R>(most_reads: usize, work: impl FnOnce() -> R) -> R {
    READS.set(0);
    let result = work();
    assert!(READS.get() <= most_reads, "{} reads", READS.get());
    result
}

const COUNT: u32 = 8192;
/// The forks of a path, and a few reads at its ends.
const PATH: usize = 32 + 4;

/// Sets of names that would be slow in a hash table or an unbalanced tree.
fn hard_name_sets() -> Vec<Vec<u32>> {
    let strides = [1, 2, 4096, 4097, 8192, 46_368, 1 << 18, 0x9E37_79B1, u32::MAX];
    let strided = strides.map(|stride| (1..=COUNT).map(|at| stride.wrapping_mul(at)).collect());
    // One name for each bit gives the longest paths.
    let bits = (0..32).flat_map(|bit| [1 << bit, !(1 << bit)]).chain([u32::MAX]).collect();
    strided.into_iter().chain([bits]).collect()
}

/// @relation(LLR-NAMES, scope=function)
#[test]
fn no_choice_of_names_makes_a_step_of_the_table_long() {
    for names in hard_name_sets() {
        let mut table = table::Names::new(&mut Arena(PhantomData), names.len());
        let mut used = BTreeSet::new();
        for (at, &name) in names.iter().enumerate() {
            assert_eq!(within(PATH, || table.get(name)), None);
            assert_eq!(within(7 * PATH, || table.entry(name, at).copied()), Some(at));
            used.insert(name);
            if at < 65 || at % 1024 == 1023 {
                for length in [1, 2, 4095, 4096, 46_367, 46_368, 1 << 20, 1 << 31, u32::MAX] {
                    let first = within(4 * PATH, || table.unused(length));
                    assert_eq!(first, lowest_free_run(&used, length), "{length} after {name:#x}");
                }
            }
        }
        for (at, &name) in names.iter().enumerate() {
            assert_eq!(within(PATH, || table.get(name)), Some(&at));
            assert_eq!(within(1, || table.get(name)), Some(&at));
        }
        assert_eq!(table.entry(lowest_free_run(&used, 1), 0), None);
        assert_eq!(table.entry(names[0], 9), Some(&mut 0));
    }
}

/// @relation(LLR-NAMES, scope=function)
#[test]
fn consecutive_names_are_found_in_one_read() {
    for first in [1, 1000, u32::MAX - 999] {
        let mut table = table::Names::new(&mut Arena(PhantomData), 1000);
        (0..1000).for_each(|at| _ = table.entry(first + at, at));
        (0..1000).for_each(|at| assert_eq!(within(1, || table.get(first + at)), Some(&at)));
    }
}
