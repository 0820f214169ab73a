//! `Names`, against a `BTreeMap`.
#![cfg(test)]

use super::*;
use crate::memory::{Arena, Names};

fn with_table(capacity: usize, test: impl FnOnce(&mut Names<u16>)) {
    let mut memory = dirty_memory(Names::<u16>::need(capacity));
    test(&mut Names::new(&mut Arena::new(&mut memory), capacity));
}

/// Names that repeat, that share a cache slot, that end the range, and any others.
fn name() -> impl Strategy<Value = u32> {
    let same_low_bits = (0..32_u32).prop_map(|bit| 1 << bit);
    prop_oneof![1..24_u32, same_low_bits, u32::MAX - 8..=u32::MAX, 1..=u32::MAX]
}

/// @relation(LLR-NAMES, scope=function, role=Robustness)
#[test]
fn the_table_is_a_map_that_refuses_new_names_when_full() {
    let steps = vec((name(), any::<u16>(), name()), 0..60);
    for_all((0..40_usize, steps), |(capacity, steps)| {
        with_table(capacity, |table| {
            let mut model = BTreeMap::new();
            for (name, blank, other) in steps {
                let fits = model.len() < capacity || model.contains_key(&name);
                let expected = fits.then(|| model.entry(name).or_insert(blank));
                let found = table.entry(name, blank);
                assert_eq!(found, expected);
                found.into_iter().chain(expected).for_each(|value| *value ^= 1);
                assert_eq!(table.get(other), model.get(&other));
                assert_eq!(table.count() as usize, model.len());
                assert_eq!(table.room() as usize, capacity - model.len());
            }
            model.iter().for_each(|(name, value)| assert_eq!(table.get(*name), Some(value)));
            assert_eq!(table.get(0), None);
        });
    });
}

/// @relation(LLR-NAMES, scope=function)
#[test]
fn unused_gives_the_lowest_run_of_free_names_that_is_long_enough() {
    for_all(vec((name(), name()), 0..60), |steps| {
        with_table(steps.len(), |table| {
            let mut used = BTreeSet::new();
            for (name, length) in steps {
                assert_eq!(table.unused(length), lowest_free_run(&used, length));
                table.entry(name, 0);
                used.insert(name);
            }
        });
    });
}

/// @relation(LLR-NAMES, scope=function, role=Robustness)
#[test]
fn a_run_may_end_at_the_highest_name_but_not_wrap_past_it() {
    with_table(1, |table| {
        assert_eq!(table.unused(u32::MAX), 1);
        table.entry(1, 0);
        assert_eq!([u32::MAX - 1, u32::MAX].map(|length| table.unused(length)), [2, 0]);
    });
}
