//! Display list memory: chains of equal blocks. Any free block serves any list, so the pool never
//! fragments, and a whole chain is freed in constant time.
//!
//! @relation(LLR-BLOCKS, scope=file)

use super::{Arena, Stack, after, copy, part_mut};

pub(crate) const BLOCK_BYTES: usize = 512;
const WORD: usize = 4;
const PAYLOAD: usize = BLOCK_BYTES - WORD;
/// No block has this index.
const NONE: u32 = u32::MAX;

/// One link of a chain. The bytes that have not been written are zero.
#[derive(Clone, Copy)]
struct Block {
    bytes: [u8; PAYLOAD],
    next: u32,
}

static_assertions::const_assert_eq!(size_of::<Block>(), BLOCK_BYTES);
static_assertions::const_assert_eq!(PAYLOAD % WORD, 0);

const BLANK: Block = Block { bytes: [0; PAYLOAD], next: NONE };

/// The blocks of one list.
#[derive(Clone, Copy)]
pub(crate) struct Chain {
    first: u32,
    last: u32,
    blocks: u32,
    /// Bytes not yet written in the last block.
    room: u32,
}

impl Chain {
    pub const EMPTY: Self = Self { first: NONE, last: NONE, blocks: 0, room: 0 };
}

/// The pool of blocks that all display lists share.
pub(crate) struct Blocks<'m> {
    /// Every block that has ever been used.
    all: Stack<'m, Block>,
    /// The first block of the free list, or `NONE`.
    free: u32,
    /// How many blocks belong to chains.
    used: u32,
}

impl<'m> Blocks<'m> {
    pub const fn need(bytes: usize) -> u64 {
        Arena::need::<Block>(bytes / BLOCK_BYTES)
    }

    pub fn new(arena: &mut Arena<'m>, bytes: usize) -> Self {
        Self { all: arena.stack(bytes / BLOCK_BYTES), free: NONE, used: 0 }
    }

    pub fn used_bytes(&self) -> u32 {
        self.used * BLOCK_BYTES as u32
    }

    /// Puts the chain's blocks on the free list.
    pub fn release(&mut self, chain: Chain) {
        if let Some(last) = self.all.get_mut(chain.last as usize) {
            last.next = self.free;
            self.free = chain.first;
            self.used -= chain.blocks;
        }
    }

    /// Adds an empty block to the end of the chain. Returns false if the pool has none.
    fn extend(&mut self, chain: &mut Chain) -> bool {
        let mut index = self.free;
        if let Some(block) = self.all.get_mut(index as usize) {
            self.free = block.next;
            *block = BLANK;
        } else {
            index = self.all.len() as u32;
            if !self.all.push_with(|| BLANK) {
                return false;
            }
        }
        match self.all.get_mut(chain.last as usize) {
            Some(last) => last.next = index,
            None => chain.first = index,
        }
        *chain = Chain { last: index, blocks: chain.blocks + 1, room: PAYLOAD as u32, ..*chain };
        self.used += 1;
        true
    }

    /// Appends to `chain`. When the pool runs out the chain is released and becomes `None`.
    pub fn writer<'a>(&'a mut self, chain: &'a mut Option<Chain>) -> Writer<'a, 'm> {
        Writer { blocks: self, chain }
    }

    #[inline]
    pub fn open(&self, chain: &Chain) -> Reader<'_> {
        self.resume(Position { block: chain.first, left: PAYLOAD as u32 })
    }

    #[inline]
    pub fn resume(&self, position: Position) -> Reader<'_> {
        let rest = after(payload(&self.all, position.block), PAYLOAD - position.left as usize);
        Reader { blocks: &self.all, block: position.block, rest }
    }
}

#[inline]
fn payload(blocks: &[Block], index: u32) -> &[u8] {
    blocks.get(index as usize).map_or(&[], |block| &block.bytes)
}

pub(crate) struct Writer<'a, 'm> {
    blocks: &'a mut Blocks<'m>,
    chain: &'a mut Option<Chain>,
}

impl Writer<'_, '_> {
    pub fn word(&mut self, word: u32) {
        self.bytes(&word.to_ne_bytes());
    }

    /// Appends bytes. Call `align` before the next word if they may not fill whole words.
    #[inline(never)]
    pub fn bytes(&mut self, mut bytes: &[u8]) {
        while let (Some(chain), false) = (self.chain.as_mut(), bytes.is_empty()) {
            if chain.room == 0 && !self.blocks.extend(chain) {
                return self.give_up();
            }
            let room = chain.room as usize;
            let last = self.blocks.all.get_mut(chain.last as usize);
            let block = last.map_or(&mut [][..], |block| &mut block.bytes);
            copy(part_mut(block, PAYLOAD - room..PAYLOAD), bytes);
            chain.room = room.saturating_sub(bytes.len()) as u32;
            bytes = after(bytes, room);
        }
    }

    /// Pads to a whole word, so that no word straddles two blocks.
    pub fn align(&mut self) {
        if let Some(chain) = self.chain {
            chain.room -= chain.room % WORD as u32;
        }
    }

    /// Returns whether `bytes` more will fit, and releases the chain if not. This lets a caller
    /// fail before it reads any of the program's data.
    pub fn expect(&mut self, bytes: u64) -> bool {
        let free = self.blocks.all.capacity() as u64 - u64::from(self.blocks.used);
        if self.chain.is_some_and(|chain| bytes > u64::from(chain.room) + free * PAYLOAD as u64) {
            self.give_up();
        }
        self.chain.is_some()
    }

    fn give_up(&mut self) {
        self.blocks.release(self.chain.take().unwrap_or(Chain::EMPTY));
    }
}

/// A reader's saved position, for `Blocks::resume`. Unlike a reader, it does not borrow the pool.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Position {
    block: u32,
    /// Bytes not yet read in that block.
    left: u32,
}

/// Reads a chain from the front. Past its end every word is 0.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    blocks: &'a [Block],
    block: u32,
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    #[inline]
    pub fn position(&self) -> Position {
        Position { block: self.block, left: self.rest.len() as u32 }
    }

    #[inline(always)]
    fn next_block(&mut self) {
        self.block = self.blocks.get(self.block as usize).map_or(NONE, |block| block.next);
        self.rest = payload(self.blocks, self.block);
    }

    #[inline(always)]
    pub fn word(&mut self) -> u32 {
        if self.rest.len() < WORD {
            rarely();
            self.next_block();
        }
        let (word, rest) = self.rest.split_first_chunk().unwrap_or((&[0; WORD], &[]));
        self.rest = rest;
        u32::from_ne_bytes(*word)
    }

    /// Reads `N` words. If they lie in one block, that takes a single bounds check.
    #[inline(always)]
    pub fn words<const N: usize>(&mut self) -> [u32; N] {
        let Some(words) = self.rest.as_chunks().0.first_chunk::<N>() else {
            rarely();
            let mut words = [0; N];
            for word in &mut words {
                *word = self.word();
            }
            return words;
        };
        self.rest = after(self.rest, N * WORD);
        words.map(u32::from_ne_bytes)
    }

    /// Shows `read` the words left in this block, and goes on with the last ones, which it returns.
    #[inline(always)]
    pub fn within_block(&mut self, read: impl FnOnce(&'a [[u8; WORD]]) -> &'a [[u8; WORD]]) {
        self.rest = read(self.rest.as_chunks().0).as_flattened();
    }

    /// Reads `count` bytes, and calls `visit` with the part that lies in each block.
    pub fn bytes(&mut self, mut count: usize, mut visit: impl FnMut(&'a [u8])) {
        for _ in 0..count.div_ceil(PAYLOAD) + 1 {
            if let Some((run, rest)) = self.rest.split_at_checked(count) {
                self.rest = rest;
                return visit(run);
            }
            visit(self.rest);
            count -= self.rest.len();
            self.next_block();
        }
    }

    /// Skips `count` bytes, and the padding up to the next word.
    pub fn skip_aligned(&mut self, count: usize) {
        self.bytes(count.next_multiple_of(WORD), |_| ());
    }
}

/// Marks the branch that calls it as the unlikely one.
#[cold]
#[inline]
fn rarely() {}
