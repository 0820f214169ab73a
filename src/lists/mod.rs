//! Display lists: section 5.4. A list is a run of words: for each command an operation, then its
//! checked arguments, with a copy of any data that they point to.

mod execute;
mod replay;

use crate::commands::Machine;
use crate::diagnostic::{Outcome, Rule};
use crate::entry::Entry;
use crate::forms::{ListKey, NO_LIST_KEY};
use crate::limits::{Limit, Limits};
use crate::memory::{Arena, Blocks, Chain, Names, Stack, Writer};
use crate::opcode::Op;

#[derive(Clone, Copy)]
struct List {
    chain: Chain,
    /// What the back end's list cache knows it by.
    key: ListKey,
}

impl List {
    const EMPTY: Self = Self { chain: Chain::EMPTY, key: NO_LIST_KEY };
}

pub(crate) struct Lists<'m> {
    /// The name of the list being compiled, or 0.
    compiling: u32,
    /// What has been compiled so far; `None` once it has run out of memory.
    draft: Option<Chain>,
    blocks: Blocks<'m>,
    names: Names<'m, List>,
    frames: Stack<'m, replay::Frame>,
}

impl<'m> Lists<'m> {
    /// @relation(DR-MEMORY, scope=function)
    pub fn need(limits: &Limits) -> u64 {
        Blocks::need(limits.count(Limit::ListMemory))
            + Names::<List>::need(limits.count(Limit::Lists))
            + Arena::need::<replay::Frame>(limits.count(Limit::ListNesting) - 1)
    }

    /// @relation(DR-MEMORY, scope=function)
    pub fn new(arena: &mut Arena<'m>, limits: &Limits) -> Self {
        Self {
            compiling: 0,
            draft: None,
            names: Names::new(arena, limits.count(Limit::Lists)),
            frames: arena.stack(limits.count(Limit::ListNesting) - 1),
            blocks: Blocks::new(arena, limits.count(Limit::ListMemory)),
        }
    }

    /// @relation(HLR-LIST-DEFINE, scope=function)
    #[inline(always)]
    pub fn is_compiling(&self) -> bool {
        self.compiling != 0
    }

    /// @relation(DR-USAGE, scope=function)
    pub fn count(&self) -> u32 {
        self.names.count()
    }

    /// @relation(DR-USAGE, scope=function)
    pub fn used_bytes(&self) -> u32 {
        self.blocks.used_bytes()
    }

    /// @relation(HLR-LIST-NAMES, DR-LIMIT-LISTS, scope=function)
    pub fn generate(&mut self, count: u32, limits: &Limits) -> Outcome<u32> {
        Rule::ListLimit.by2(count, limits.get(Limit::Lists)).unless(count <= self.names.room())?;
        let mut first = if count == 0 { 0 } else { self.names.unused(count) };
        // The list being compiled has its name already, though the table learns it at glEndList.
        // In a range twice as long, enough names lie either before it or after it.
        let has_draft = |first: u32| first != 0 && self.compiling.wrapping_sub(first) < count;
        if has_draft(first) {
            first = self.names.unused(2 * count);
        }
        if has_draft(first) {
            first = self.compiling + 1;
        }
        for offset in (0..count).filter(|_| first != 0) {
            self.names.entry(first + offset, List::EMPTY);
        }
        Ok(first)
    }

    /// @relation(HLR-LIST-DEFINE, scope=function)
    pub fn start(&mut self, name: u32) -> Outcome {
        Rule::ListZero.broken().unless(name != 0)?;
        Rule::ListOpen.by(self.compiling).unless(!self.is_compiling())?;
        (self.compiling, self.draft) = (name, Some(Chain::EMPTY));
        Ok(())
    }

    /// Appends an operation. `entry` is kept so that a refusal at replay names the right command.
    ///
    /// @relation(HLR-LIST-DEFINE, LLR-LIST-FORMAT, scope=function)
    #[inline(never)]
    pub fn record(&mut self, op: Op, entry: Entry, arguments: impl FnOnce(&mut Writer)) {
        let mut writer = self.blocks.writer(&mut self.draft);
        writer.word((entry as u32) << 16 | op as u32);
        arguments(&mut writer);
    }

    /// Only now does the new list replace the old.
    ///
    /// @relation(HLR-LIST-DEFINE, DR-LIMIT-LISTS, DR-LIMIT-LIST-MEMORY, scope=function)
    #[allow(clippy::unit_arg, reason = "the plain list cache's key is ()")]
    pub fn finish(&mut self, Machine { limits, peaks, backend, .. }: &mut Machine) -> Outcome {
        let name = core::mem::take(&mut self.compiling);
        Rule::NoListOpen.broken().unless(name != 0)?;
        let no_memory = Rule::ListMemory.by2(name, limits.get(Limit::ListMemory));
        let draft = self.draft.take().ok_or(no_memory)?;
        let Some(list) = self.names.entry(name, List::EMPTY) else {
            self.blocks.release(draft);
            return Err(Rule::ListLimit.by2(1, limits.get(Limit::Lists)));
        };
        peaks.record(Limit::ListMemory, self.blocks.used_bytes());
        self.blocks.release(core::mem::replace(&mut list.chain, draft));
        list.key = backend.cache_list(list.key, self.blocks.open(&draft));
        Ok(())
    }
}
