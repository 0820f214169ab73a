//! glCallLists. Nested calls use a stack of frames in the context's memory: there is no recursion.
//!
//! @relation(HLR-LIST-CALL, scope=file)

use super::{List, Lists, Stored};
use crate::command::{Op, execute};
use crate::data::Indices;
use crate::diagnostic::{Errors, Outcome, Refusal, Rule};
use crate::entry::Entry;
use crate::limits::Limit;
use crate::machine::Machine;
use crate::machine::work::{self, Meter};
use crate::memory::{Blocks, Names, Position, Reader, Stack};
use crate::token::MatrixMode;

/// A glCallLists inside a list that is running.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// At its next offset, or behind its last.
    position: Position,
    offsets_left: u32,
    base: u32,
}

struct Run<'r, 'm> {
    blocks: &'r Blocks<'m>,
    names: &'r Names<'m, List>,
    #[cfg(feature = "fast-paths")]
    figures: &'r crate::fast::Figures<'m>,
    frames: &'r mut Stack<'m, Frame>,
    machine: &'r mut Machine<'m>,
    errors: &'r mut Errors<'m>,
    /// How many more commands may run. A call of a list counts as one.
    budget: u32,
    /// Of the modelview and projection stacks, before the lists ran.
    depths: [u32; 2],
    is_complete: bool,
}

/// Lists end early at a limit, or when a Rust listener panics and the stack unwinds.
impl Drop for Run<'_, '_> {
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
                (0..count).for_each(|place| to.word(offsets.get(place)));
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
        (machine.state.has_begun, machine.state.work) = (false, Meter::new(most_work));
        let state = &machine.state;
        let base = state.list_base;
        let depths = [state.modelview.depth(), state.projection.depth()];
        let limit = machine.limits.get(Limit::ListCommands);
        let mut run = Run {
            blocks: &self.blocks,
            names: &self.names,
            #[cfg(feature = "fast-paths")]
            figures: &self.figures,
            frames: &mut self.frames,
            machine,
            errors,
            budget: limit,
            depths,
            is_complete: false,
        };
        let finished = run.lists(count, |place| base.wrapping_add(offsets.get(place)));
        let meter = run.machine.state.work;
        Rule::Work.by(most_work).unless(meter.covers(0))?;
        Rule::Commands.by(limit).unless(finished.is_some())?;
        run.is_complete = true;
        run.machine.peaks.reach(Limit::ListWork, most_work - meter.remaining());
        run.machine.peaks.reach(Limit::ListCommands, limit - run.budget);
        run.machine.peaks.reach(Limit::ListNesting, count.min(1));
        Ok(())
    }
}

/// Each of these gives `None` when the commands or the work pass their limit.
impl<'r> Run<'r, '_> {
    /// Counts a command before it runs. Work that it causes besides is seen by the next count.
    ///
    /// @relation(DR-LIMIT-COMMANDS, DR-LIMIT-WORK, scope=function)
    #[inline(always)]
    fn spend(&mut self) -> Option<()> {
        self.budget = self.budget.checked_sub(1)?;
        let state = &mut self.machine.state;
        state.work.spend(if state.in_pair { work::VERTEX } else { work::COMMAND });
        state.work.covers(0).then_some(())
    }

    /// Lets the fast path run the vertices that come next, as far as both limits allow.
    ///
    /// @relation(DR-LIMIT-COMMANDS, DR-LIMIT-WORK, scope=function)
    #[cfg(feature = "fast-paths")]
    #[inline(always)]
    fn stage_run(&mut self, from: &mut Reader<'r>) {
        if self.machine.state.in_pair {
            let allowed = self.budget.min(self.machine.state.work.remaining() / work::VERTEX);
            let mut left = allowed;
            self.machine.stage_run(from, &mut left);
            self.budget -= allowed - left;
            self.machine.state.work.spend((allowed - left) * work::VERTEX);
        }
    }

    /// A name with no list reads as an empty one.
    #[inline]
    fn open(&mut self, name: u32) -> Option<Reader<'r>> {
        self.spend()?;
        Some(self.blocks.open(&self.names.get(name).unwrap_or(&List::EMPTY).chain))
    }

    /// Runs the lists that the program called.
    #[inline]
    fn lists(&mut self, count: u32, name_at: impl Fn(u32) -> u32) -> Option<()> {
        let mut place = 0;
        while place < count {
            #[cfg(feature = "fast-paths")]
            {
                let figure_at = |place| self.figures.get(self.names.get(name_at(place))?.figure);
                let figures = (place..count).map_while(figure_at);
                let done = self.machine.draw_figures(&mut self.budget, figures);
                place += done;
                if done > 0 {
                    continue;
                }
            }
            self.list(name_at(place))?;
            place += 1;
        }
        Some(())
    }

    /// Runs a list that the program called, and the lists that it calls.
    #[inline]
    fn list(&mut self, name: u32) -> Option<()> {
        let mut from = self.open(name)?;
        loop {
            self.commands(from)?;
            let Some(frame) = self.frames.last_mut() else { return Some(()) };
            from = self.blocks.resume(frame.position);
            if frame.offsets_left == 0 {
                self.frames.pop();
            } else {
                let name = frame.base.wrapping_add(from.word());
                (frame.position, frame.offsets_left) = (from.position(), frame.offsets_left - 1);
                from = self.open(name)?;
            }
        }
    }

    /// Runs commands until the list ends, or has pushed a frame.
    ///
    /// @relation(HLR-LIST-ERRORS, LLR-LIST-FORMAT, scope=function)
    #[inline]
    fn commands(&mut self, mut from: Reader<'r>) -> Option<()> {
        loop {
            #[cfg(feature = "fast-paths")]
            self.stage_run(&mut from);
            let word = from.word();
            if word == Op::Finished as u32 {
                return Some(());
            }
            self.spend()?;
            let (op, entry) = (word & 0xFFFF, word >> 16);
            let outcome = if op == Op::Call as u32 {
                match self.nest(&mut from) {
                    Ok(()) => return Some(()),
                    Err(too_deep) => Err(too_deep),
                }
            } else {
                execute(op, &mut from, self.machine).unwrap_or_else(|| {
                    let refusal = Refusal::load(&mut from);
                    self.machine.admit(Entry::from_word(entry)).and(Err(refusal))
                })
            };
            if let Err(refusal) = outcome {
                self.machine.state.work.spend(work::REFUSAL);
                self.errors.raise(Entry::from_word(entry), refusal);
            }
        }
    }

    /// @relation(DR-LIMIT-NESTING, scope=function)
    #[inline]
    fn nest(&mut self, from: &mut Reader<'r>) -> Outcome {
        let offsets_left = from.word();
        let frame =
            Frame { position: from.position(), offsets_left, base: self.machine.state.list_base };
        if !self.frames.push(frame) {
            from.skip_aligned(offsets_left as usize * 4);
            self.machine.state.work.spend(work::of_skipped_call(offsets_left));
            return Err(Rule::Nesting.by(self.machine.limits.get(Limit::ListNesting)));
        }
        self.machine.peaks.reach(Limit::ListNesting, self.frames.len() as u32 + 1);
        Ok(())
    }
}

impl Machine<'_> {
    /// Closes what lists that were cut short have opened. The program's own primitive stays open.
    ///
    /// @relation(DR-LIMIT-COMMANDS, DR-LISTENER-PANIC, scope=function)
    #[cold]
    fn close_after_lists(&mut self, [modelview, projection]: [u32; 2]) {
        if self.state.has_begun || !self.state.in_pair {
            let _was_open = self.end();
            self.state.pop_to(MatrixMode::Modelview, modelview);
            self.state.pop_to(MatrixMode::Projection, projection);
        }
        self.link.release();
    }

    pub fn list_base(&mut self, base: u32) {
        self.state.list_base = base;
    }
}
