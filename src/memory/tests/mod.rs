//! Unit and property tests of the containers. Each property test compares a container with a
//! simple model made of the standard library's collections.
//!
//! Every file here has `#![cfg(test)]`, which tells the evidence tools that it is not part of the
//! core.
#![cfg(test)]
#![allow(clippy::indexing_slicing, clippy::unwrap_used, reason = "a test fails by panicking")]

extern crate std;

mod arena;
mod blocks;
mod name_costs;
mod names;
mod slices;
mod stack;

use core::mem::MaybeUninit;
use std::collections::{BTreeMap, BTreeSet};
use std::vec::Vec;

use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, any, prop_oneof};
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Runs `test` on generated inputs, the same on every run, and reports the simplest that fails.
#[track_caller]
fn for_all<S: Strategy>(inputs: S, test: impl Fn(S::Value)) {
    let config =
        Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        test(input);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// Memory that is not zero, as a caller's block need not be.
fn dirty_memory(bytes: u64) -> Vec<MaybeUninit<u8>> {
    std::vec![MaybeUninit::new(0xA5); bytes as usize]
}

/// The model of `Names::unused`: the first of the lowest `length` free names in a row, or 0.
fn lowest_free_run(used: &BTreeSet<u32>, length: u32) -> u32 {
    let edges: Vec<u64> = used.iter().map(|&name| name.into()).chain([1 << 32]).collect();
    let mut gaps = [0].iter().chain(&edges).zip(&edges);
    gaps.find(|(low, high)| *high - *low > length.into()).map_or(0, |(low, _)| *low as u32 + 1)
}
