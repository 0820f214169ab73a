//! glCallLists. Nested calls use a stack of frames in the context's memory: there is no recursion.
//!
//! @relation(HLR-LIST-CALL, scope=file)

use super::execute::execute;
use super::{List, Lists};
use crate::commands::Machine;
use crate::data::{Indices, Stored};
use crate::diagnostic::{Errors, Outcome, Refusal, Rule};
use crate::entry::Entry;
use crate::forms::{ListKey, NO_LIST_KEY};
use crate::limits::Limit;
use crate::memory::{Blocks, Names, Position, Reader, Stack};
use crate::opcode::Op;
use crate::work::{self, Meter};

/// A glCallLists inside a list that is running.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// Where its next offset is, or the next command once there is none.
    position: Position,
    offsets_left: u32,
    base: u32,
    cursor: ListKey,
}

/// One glCallLists of the program's, while it runs.
struct Replay<'r, 'm> {
    blocks: &'r Blocks<'m>,
    names: &'r Names<'m, List>,
    frames: &'r mut Stack<'m, Frame>,
    machine: &'r mut Machine<'m>,
    errors: &'r mut Errors<'m>,
    /// How many more commands may run. A call of a list counts as one.
    budget: u32,
    /// The depths of the modelview and projection stacks, before the lists ran.
    depths: [u32; 2],
    /// The list cache's place in the list that is running.
    cursor: ListKey,
    is_complete: bool,
}

/// Lists end early at a limit, or when a Rust listener panics and the stack unwinds.
impl Drop for Replay<'_, '_> {
    /// @relation(DR-LIMIT-COMMANDS, DR-LISTENER-PANIC, scope=function)
    #[inline]
    fn drop(&mut self) {
        if !self.is_complete {
            self.frames.clear();
            self.machine.close_after_lists(self.depths);
        }
    }
}

impl<'m> Lists<'m> {
    /// @relation(HLR-LIST-DATA, scope=function)
    pub fn record_call(&mut self, offsets: Indices, count: u32) {
        self.record(Op::Call, Entry::glCallLists, |to| {
            to.word(count);
            if to.expect(u64::from(count) * 4) {
                (0..count).for_each(|index| to.word(offsets.get(index)));
            }
        });
    }

    /// @relation(DR-LIMIT-COMMANDS, DR-LIMIT-WORK, scope=function)
    pub fn call(
        &mut self,
        offsets: Indices,
        count: u32,
        machine: &mut Machine<'m>,
        errors: &mut Errors<'m>,
    ) -> Outcome {
        let most_work = machine.limits.get(Limit::ListWork);
        (machine.state.has_begun, machine.backend.work) = (false, Meter::new(most_work));
        let state = &machine.state;
        let base = state.list_base;
        let depths = [state.modelview.depth(), state.projection.depth()];
        let limit = machine.limits.get(Limit::ListCommands);
        let mut replay = Replay {
            blocks: &self.blocks,
            names: &self.names,
            frames: &mut self.frames,
            machine,
            errors,
            budget: limit,
            depths,
            cursor: NO_LIST_KEY,
            is_complete: false,
        };
        let finished = replay.lists(count, |index| base.wrapping_add(offsets.get(index)));
        let meter = replay.machine.backend.work;
        Rule::Work.by(most_work).unless(meter.covers(0))?;
        Rule::Commands.by(limit).unless(finished.is_some())?;
        replay.is_complete = true;
        replay.machine.peaks.record(Limit::ListWork, most_work - meter.remaining());
        replay.machine.peaks.record(Limit::ListCommands, limit - replay.budget);
        replay.machine.peaks.record(Limit::ListNesting, count.min(1));
        Ok(())
    }
}

/// Each of these gives `None` when the commands or the work pass their limit.
impl<'r> Replay<'r, '_> {
    /// Counts a command before it runs. Work that it causes besides is seen by the next count.
    ///
    /// @relation(DR-LIMIT-COMMANDS, DR-LIMIT-WORK, scope=function)
    #[inline(always)]
    fn spend(&mut self) -> Option<()> {
        self.budget = self.budget.checked_sub(1)?;
        let Machine { state, backend, .. } = self.machine;
        backend.work.spend(if state.inside_begin_end { work::VERTEX } else { work::COMMAND });
        backend.work.covers(0).then_some(())
    }

    /// Lets the list cache take the vertices that come next, as far as both limits allow.
    ///
    /// @relation(DR-LIMIT-COMMANDS, DR-LIMIT-WORK, scope=function)
    #[inline(always)]
    fn run_vertices(&mut self, from: &mut Reader<'r>) {
        if self.machine.state.inside_begin_end {
            let most = self.budget.min(self.machine.backend.work.remaining() / work::VERTEX);
            let commands = self.machine.run_vertices(from, most);
            self.budget -= commands;
            self.machine.backend.work.spend(commands * work::VERTEX);
        }
    }

    /// A name with no list reads as an empty one.
    #[inline]
    fn open(&mut self, name: u32) -> Option<Reader<'r>> {
        self.spend()?;
        let list = self.names.get(name).unwrap_or(&List::EMPTY);
        self.cursor = list.key;
        Some(self.blocks.open(&list.chain))
    }

    /// Runs the lists that the program called.
    #[inline]
    fn lists(&mut self, count: u32, name_at: impl Fn(u32) -> u32) -> Option<()> {
        let mut next = 0;
        while next < count {
            let key_at = |index| self.names.get(name_at(index)).map(|list| list.key);
            let cached =
                self.machine.call_cached_lists((next..count).map_while(key_at), &mut self.budget);
            if cached == 0 {
                self.list(name_at(next))?;
            }
            next += cached.max(1);
        }
        Some(())
    }

    /// Runs a list that the program called, and the lists that it calls.
    #[inline]
    fn list(&mut self, name: u32) -> Option<()> {
        let mut from = self.open(name)?;
        loop {
            self.meshes_and_commands(from)?;
            let Some(frame) = self.frames.last_mut() else { return Some(()) };
            from = self.blocks.resume(frame.position);
            if frame.offsets_left == 0 {
                self.cursor = frame.cursor;
                self.frames.pop();
            } else {
                let name = frame.base.wrapping_add(from.word());
                (frame.position, frame.offsets_left) = (from.position(), frame.offsets_left - 1);
                from = self.open(name)?;
            }
        }
    }

    /// Runs a list until it ends, or has pushed a frame. A mesh that the list cache leaves is run like
    /// any other commands. Either has a large frame, so neither is called from the other.
    ///
    /// @relation(DR-BOARD-STACK, scope=function)
    #[inline(always)]
    fn meshes_and_commands(&mut self, mut from: Reader<'r>) -> Option<()> {
        while let Some(start) = self.commands(from)? {
            let mesh = self.blocks.resume(start);
            let end = self.machine.draw_mesh(&mut self.cursor, mesh, &mut self.budget);
            from = self.blocks.resume(end.unwrap_or(start));
        }
        Some(())
    }

    /// Runs commands until the list ends, or has pushed a frame, or up to the next mesh, whose place it
    /// gives.
    ///
    /// @relation(HLR-LIST-ERRORS, LLR-LIST-FORMAT, scope=function)
    #[inline(never)]
    fn commands(&mut self, mut from: Reader<'r>) -> Option<Option<Position>> {
        loop {
            self.run_vertices(&mut from);
            let (start, word) = (from.position(), from.word());
            if word == Op::Finished as u32 {
                return Some(None);
            }
            let (op, entry) = (word & 0xFFFF, word >> 16);
            if Op::starts_primitive(op) && self.machine.backend.starts_mesh(&self.cursor, &from) {
                return Some(Some(start));
            }
            self.spend()?;
            let outcome = if op == Op::Call as u32 {
                match self.nest(&mut from) {
                    Ok(()) => return Some(None),
                    Err(too_deep) => Err(too_deep),
                }
            } else {
                execute(op, &mut from, self.machine).unwrap_or_else(|| {
                    let refusal = Refusal::load(&mut from);
                    self.machine.check_begin_end(Entry::from_word(entry)).and(Err(refusal))
                })
            };
            if let Err(refusal) = outcome {
                self.machine.backend.work.spend(work::REFUSAL);
                self.errors.raise(Entry::from_word(entry), refusal);
            }
        }
    }

    /// @relation(DR-LIMIT-NESTING, scope=function)
    #[inline]
    fn nest(&mut self, from: &mut Reader<'r>) -> Outcome {
        let offsets_left = from.word();
        let (base, cursor) = (self.machine.state.list_base, self.cursor);
        let frame = Frame { position: from.position(), offsets_left, base, cursor };
        if !self.frames.push(frame) {
            from.skip_aligned(offsets_left as usize * 4);
            self.machine.backend.work.spend(work::of_skipped_call(offsets_left));
            return Err(Rule::Nesting.by(self.machine.limits.get(Limit::ListNesting)));
        }
        self.machine.peaks.record(Limit::ListNesting, self.frames.len() as u32 + 1);
        Ok(())
    }
}
