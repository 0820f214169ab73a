//! The table of names, built here over storage that counts its reads; and glGenLists among names
//! that the program chose.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Range};

use crate::support::*;

#[allow(dead_code, reason = "the core uses the rest")]
#[path = "../../src/memory/names.rs"]
mod table;

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

struct Arena<'m>(PhantomData<&'m ()>);

impl<'m> Arena<'m> {
    const fn need<T>(count: usize) -> u64 {
        (count * size_of::<T>()) as u64
    }

    fn filled<T: Copy>(&mut self, count: usize, value: T) -> &'m mut [T] {
        vec![value; count].leak()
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

fn nth<T, const N: usize>(array: &[T; N], index: impl Into<usize>) -> &T {
    &array[index.into()]
}

fn nth_mut<T, const N: usize>(array: &mut [T; N], index: impl Into<usize>) -> &mut T {
    &mut array[index.into()]
}

fn part_mut<T>(slice: &mut [T], range: Range<usize>) -> &mut [T] {
    &mut slice[range]
}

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

fn choices() -> Vec<Vec<u32>> {
    let strides = [1, 2, 4096, 4097, 8192, 46_368, 1 << 18, 0x9E37_79B1, u32::MAX];
    let strided = strides.map(|stride| (1..=COUNT).map(|at| stride.wrapping_mul(at)).collect());
    // One name for each bit gives the longest paths.
    let bits = (0..32).flat_map(|bit| [1 << bit, !(1 << bit)]).chain([u32::MAX]).collect();
    strided.into_iter().chain([bits]).collect()
}

fn lowest_run(used: &BTreeSet<u32>, length: u32) -> u32 {
    let edges: Vec<u64> = used.iter().map(|&name| name.into()).chain([1 << 32]).collect();
    let mut gaps = [0].iter().chain(&edges).zip(&edges);
    gaps.find(|(low, high)| *high - *low > length.into()).map_or(0, |(low, _)| *low as u32 + 1)
}

/// @relation(LLR-NAMES, scope=function)
#[test]
fn no_choice_of_names_makes_a_step_of_the_table_long() {
    for names in choices() {
        let mut table = table::Names::new(&mut Arena(PhantomData), names.len());
        let mut used = BTreeSet::new();
        for (at, &name) in names.iter().enumerate() {
            assert_eq!(within(PATH, || table.get(name)), None);
            assert_eq!(within(7 * PATH, || table.entry(name, at).copied()), Some(at));
            used.insert(name);
            if at < 65 || at % 1024 == 1023 {
                for length in [1, 2, 4095, 4096, 46_367, 46_368, 1 << 20, 1 << 31, u32::MAX] {
                    let first = within(4 * PATH, || table.unused(length));
                    assert_eq!(first, lowest_run(&used, length), "{length} after {name:#x}");
                }
            }
        }
        for (at, &name) in names.iter().enumerate() {
            assert_eq!(within(PATH, || table.get(name)), Some(&at));
            assert_eq!(within(1, || table.get(name)), Some(&at));
        }
        assert_eq!(table.entry(lowest_run(&used, 1), 0), None);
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

/// @relation(HLR-LIST-NAMES, LLR-NAMES, scope=function)
#[test]
fn gen_lists_finds_a_run_among_scattered_names_and_keeps_smaller_gaps_for_later() {
    let _sc = start();
    (1..=4000).for_each(|at| compile(at * 4096, || ()));
    assert_eq!([4096, 95].map(glGenLists), [4000 * 4096 + 1, 1]);
}

/// @relation(HLR-LIST-NAMES, scope=function)
#[test]
fn gen_lists_passes_over_the_list_that_is_being_compiled() {
    for (used, compiling) in (1..8).flat_map(|used| (1..8).map(move |name| (used, name))) {
        let _sc = Setup::new().limit(GLSC_LISTS, 8).start();
        compile(used, || ());
        compile(compiling, || {
            let first = glGenLists(3);
            let taken = [0, used, compiling].map(|name| (first..first + 3).contains(&name));
            assert_eq!(taken, [false; 3], "{first} with {used} and {compiling}");
        });
    }
}
