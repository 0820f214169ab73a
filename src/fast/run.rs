//! Runs a list's vertices and their values in a loop of their own, which is most of a mesh.
//!
//! @relation(LLR-FAST-RUNS, scope=file)

use super::buffer::CAPACITY;
use crate::command::Op;
use crate::limits::Limit;
use crate::machine::Machine;
use crate::matrix::whole;
use crate::memory::{BLOCK_BYTES, Reader, nth_mut};

/// The most of these commands in one block, since none is under 16 bytes.
const LONGEST: u32 = BLOCK_BYTES as u32 / 16;

impl Machine<'_> {
    /// Runs such commands as come next in the reader's block. The ordinary replay takes any other,
    /// and any that could be refused, fill the buffer or exhaust the budget.
    ///
    /// @relation(DR-LIMIT-COMMANDS, scope=function)
    #[inline(always)]
    pub fn stage_run(&mut self, from: &mut Reader, budget: &mut u32) {
        if self.link.batch.next < CAPACITY && *budget >= LONGEST {
            from.within_block(|words| self.stage_words(words, budget));
        }
    }

    /// Gives the words that are left.
    #[inline(never)]
    fn stage_words<'a>(&mut self, mut words: &'a [[u8; 4]], budget: &mut u32) -> &'a [[u8; 4]] {
        let Self { state, link, peaks, .. } = self;
        let (buffer, current) = (&mut *link.batch.buffer, &mut state.current);
        let (mut next, mut left) = (link.batch.next, *budget);
        while let [op, a, b, c, rest @ ..] = words {
            let is = |wanted: Op| u32::from_ne_bytes(*op) as u16 == wanted as u16;
            let [x, y, z] = [a, b, c].map(|word| f32::from_ne_bytes(*word));
            if is(Op::vertex) & (next < CAPACITY) {
                buffer.set(next, whole([x, y, z, 1.0]), current);
                (next, words) = (next + 1, rest);
            } else if is(Op::normal) {
                (current.normal, words) = (whole([x, y, z, 0.0]), rest);
            } else if let (true, [alpha, rest @ ..]) = (is(Op::color), rest) {
                (current.color, words) = (whole([x, y, z, f32::from_ne_bytes(*alpha)]), rest);
            } else if is(Op::tex_coord) & (x.to_bits() < peaks.get(Limit::TextureUnits)) {
                // A unit that has been used before needs neither a check nor a new peak.
                (*nth_mut(&mut current.tex_coords, x.to_bits() as usize), words) = ([y, z], rest);
            } else {
                break;
            }
            left -= 1;
        }
        (link.batch.next, *budget) = (next, left);
        words
    }
}
