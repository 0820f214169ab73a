//! `Blocks`, `Writer` and `Reader`, against a `Vec` of bytes for each list.
#![cfg(test)]

use super::*;
use crate::memory::{Arena, Blocks, Chain, Reader, Writer};

/// The size of a block, and how much of it holds data, as LLR-BLOCKS gives them.
const BLOCK: usize = 512;
const DATA: usize = 508;

fn with_pool(blocks: usize, test: impl FnOnce(&mut Blocks)) {
    let mut memory = dirty_memory(Blocks::need(blocks * BLOCK));
    test(&mut Blocks::new(&mut Arena::new(&mut memory), blocks * BLOCK));
}

/// A new list, or `None` if it does not fit.
fn store(pool: &mut Blocks, bytes: &[u8]) -> Option<Chain> {
    let mut chain = Some(Chain::EMPTY);
    pool.writer(&mut chain).bytes(bytes);
    chain
}

fn read_bytes(reader: &mut Reader, count: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.bytes(count, |run| bytes.extend(run));
    bytes
}

/// Up to three blocks of data, often ending at or next to the end of a block.
fn data() -> impl Strategy<Value = Vec<u8>> {
    let near_an_end = (1..=2_usize, 0..=8_usize).prop_map(|(blocks, at)| blocks * DATA + at - 4);
    let length = prop_oneof![0..12_usize, 0..3 * DATA, near_an_end];
    // The period is a prime, so that bytes from the wrong place or the wrong list differ.
    (length, 0..251_usize).prop_map(|(length, first)| {
        (first..first + length).map(|at| (at % 251) as u8 + 1).collect()
    })
}

#[derive(Clone, Debug)]
enum Item {
    Word(u32),
    Words([u32; 5]),
    Bytes(Vec<u8>),
    /// Bytes that the reader skips.
    Skipped(Vec<u8>),
}

impl Item {
    fn write(&self, writer: &mut Writer) {
        match self {
            Self::Word(word) => writer.word(*word),
            Self::Words(words) => words.iter().for_each(|word| writer.word(*word)),
            Self::Bytes(bytes) | Self::Skipped(bytes) => {
                let (front, back) = bytes.split_at(bytes.len() / 3);
                writer.bytes(front);
                writer.bytes(back);
                writer.align();
            }
        }
    }

    fn assert_is_next(&self, reader: &mut Reader) {
        match self {
            Self::Word(word) => assert_eq!(reader.word(), *word),
            Self::Words(words) => assert_eq!(reader.words(), *words),
            Self::Bytes(bytes) => {
                let mut padded = bytes.clone();
                padded.resize(bytes.len().next_multiple_of(4), 0);
                assert_eq!(read_bytes(reader, padded.len()), padded);
            }
            Self::Skipped(bytes) => reader.skip_aligned(bytes.len()),
        }
    }
}

/// @relation(LLR-BLOCKS, scope=function)
#[test]
fn a_list_reads_back_as_written_from_the_start_and_from_any_saved_position() {
    let item = prop_oneof![
        any::<u32>().prop_map(Item::Word),
        any::<[u32; 5]>().prop_map(Item::Words),
        data().prop_map(Item::Bytes),
        data().prop_map(Item::Skipped),
    ];
    for_all(vec(item, 0..12), |items| {
        with_pool(36, |pool| {
            // The list reuses blocks that another has filled.
            let old = store(pool, &[0xFF; 10 * DATA]).unwrap();
            pool.release(old);
            let mut chain = Some(Chain::EMPTY);
            items.iter().for_each(|item| item.write(&mut pool.writer(&mut chain)));

            let mut reader = pool.open(&chain.unwrap());
            for item in &items {
                item.assert_is_next(&mut pool.resume(reader.position()));
                item.assert_is_next(&mut reader);
            }
            assert_eq!(reader.words(), [0; BLOCK / 4], "past the end");
        });
    });
}

/// @relation(LLR-BLOCKS, scope=function, role=Robustness)
#[test]
fn a_list_fits_exactly_when_enough_blocks_are_free_whatever_was_replaced_before() {
    for_all((0..8_usize, vec((0..4_usize, data()), 0..30)), |(capacity, replacements)| {
        with_pool(capacity, |pool| {
            let mut lists: [_; 4] = core::array::from_fn(|_| (Chain::EMPTY, Vec::new()));
            let blocks_of = |bytes: &[u8]| bytes.len().div_ceil(DATA);
            let mut used = 0;
            for (list, bytes) in replacements {
                let stored = store(pool, &bytes);
                assert_eq!(stored.is_some(), used + blocks_of(&bytes) <= capacity);
                if let Some(chain) = stored {
                    pool.release(core::mem::replace(&mut lists[list], (chain, bytes)).0);
                }
                used = lists.iter().map(|(_, bytes)| blocks_of(bytes)).sum();
                assert_eq!(pool.used_bytes() as usize, used * BLOCK);
                for (chain, bytes) in &lists {
                    assert_eq!(read_bytes(&mut pool.open(chain), bytes.len()), *bytes);
                }
            }
        });
    });
}

/// @relation(LLR-BLOCKS, scope=function, role=Robustness)
#[test]
fn expect_accepts_exactly_the_bytes_that_are_left_and_frees_the_list_otherwise() {
    let left = 2 * DATA as u64 - 4;
    for (bytes, fits) in [(0, true), (left, true), (left + 1, false), (u64::MAX, false)] {
        with_pool(3, |pool| {
            store(pool, &[1]).unwrap();
            let mut chain = store(pool, &[2; 4]);
            assert_eq!(pool.writer(&mut chain).expect(bytes), fits, "{bytes}");
            assert_eq!(chain.is_some(), fits);
            assert_eq!(pool.used_bytes() as usize, if fits { 2 * BLOCK } else { BLOCK });
        });
    }
}

/// @relation(LLR-BLOCKS, scope=function, role=Robustness)
#[test]
fn once_the_pool_has_run_out_a_writer_stores_nothing_more() {
    with_pool(1, |pool| {
        let mut chain = Some(Chain::EMPTY);
        let mut writer = pool.writer(&mut chain);
        writer.bytes(&[1; DATA + 1]);
        writer.align();
        writer.word(2);
        assert!(!writer.expect(0));
        assert_eq!((chain.is_none(), pool.used_bytes()), (true, 0));
    });
}

/// @relation(LLR-BLOCKS, scope=function, role=Robustness)
#[test]
fn a_read_of_too_many_bytes_stops_at_the_end_of_the_lists_last_block() {
    with_pool(2, |pool| {
        let [first, _] = [1, 2].map(|byte| store(pool, &[byte; DATA]).unwrap());
        assert_eq!(read_bytes(&mut pool.open(&first), 3 * DATA), [1; DATA]);
    });
}
