//! Reads a list's vertices and their values in a loop of their own, since they are most of a mesh.
//!
//! @relation(LLR-FAST-RUNS, scope=file)

use super::batch::Batch;
use super::buffer::CAPACITY;
use crate::backend::VerticesRun;
use crate::lanes::in_register;
use crate::memory::blocks::BLOCK_BYTES;
use crate::memory::nth_mut;
use crate::opcode::Op;
use crate::state::State;

/// The most of these commands in one block, since none is under 16 bytes.
const LONGEST_RUN: u32 = BLOCK_BYTES as u32 / 16;

impl Batch<'_> {
    /// Takes such commands as come next in the words of a block. The ordinary replay takes any other,
    /// and any that could be refused, fill the buffer or be more than `most`.
    ///
    /// @relation(DR-LIMIT-COMMANDS, scope=function)
    #[inline(always)]
    pub(super) fn run_vertices(
        &mut self,
        words: &mut &[[u8; 4]],
        most: u32,
        units: u32,
        state: &State,
    ) -> Option<VerticesRun> {
        (self.next < CAPACITY && most >= LONGEST_RUN).then(|| {
            let mut run = VerticesRun { commands: 0, current: state.current };
            *words = self.read_words(words, units, &mut run);
            run
        })
    }

    /// Gives the words that are left.
    #[inline(never)]
    fn read_words<'a>(
        &mut self,
        mut words: &'a [[u8; 4]],
        units: u32,
        run: &mut VerticesRun,
    ) -> &'a [[u8; 4]] {
        let (buffer, current) = (&mut *self.buffer, &mut run.current);
        let (mut next, mut commands) = (self.next, 0);
        while let [op, a, b, c, rest @ ..] = words {
            let is = |wanted: Op| u32::from_ne_bytes(*op) as u16 == wanted as u16;
            let [x, y, z] = [a, b, c].map(|word| f32::from_ne_bytes(*word));
            if is(Op::vertex) & (next < CAPACITY) {
                buffer.set(next, in_register([x, y, z, 1.0]), current);
                (next, words) = (next + 1, rest);
            } else if is(Op::normal) {
                (current.normal, words) = (in_register([x, y, z, 0.0]), rest);
            } else if let (true, [alpha, rest @ ..]) = (is(Op::color), rest) {
                (current.color, words) = (in_register([x, y, z, f32::from_ne_bytes(*alpha)]), rest);
            } else if is(Op::tex_coord) & (x.to_bits() < units) {
                (*nth_mut(&mut current.tex_coords, x.to_bits() as usize), words) = ([y, z], rest);
            } else {
                break;
            }
            commands += 1;
        }
        (self.next, run.commands) = (next, commands);
        words
    }
}
