//! What running display lists does to the state, apart from their commands: section 5.4.

use super::Machine;
use crate::backend::MeshCall;
use crate::forms::ListKey;
use crate::limits::Limit;
use crate::memory::{Position, Reader};
use crate::token::MatrixMode;

impl Machine<'_> {
    /// @relation(HLR-LIST-CALL, scope=function)
    pub fn list_base(&mut self, base: u32) {
        self.state.list_base = base;
    }

    /// Has the list cache draw as many of these lists as it can, from the first on, and gives how
    /// many that is. It counts their commands against `budget`.
    ///
    /// @relation(HLR-LIST-CALL, DR-FAST-OPTIONAL, scope=function)
    #[inline(always)]
    pub fn call_cached_lists(
        &mut self,
        lists: impl Iterator<Item = ListKey> + Clone,
        budget: &mut u32,
    ) -> u32 {
        self.backend.draw_cached_lists(lists, budget, &self.state).map_or(0, |drawn| {
            self.stack_mut(MatrixMode::Modelview).top.0[3] = drawn.translation;
            drawn.lists
        })
    }

    /// Has the list cache take the mesh that `from` is at, and gives where the list goes on if it has.
    /// It counts the mesh's commands against `budget`.
    ///
    /// @relation(HLR-LIST-CALL, DR-FAST-OPTIONAL, scope=function)
    #[inline(never)]
    pub fn draw_mesh(
        &mut self,
        cursor: &mut ListKey,
        from: Reader,
        budget: &mut u32,
    ) -> Option<Position> {
        let units = self.peaks.get(Limit::TextureUnits);
        let call = MeshCall { from, most_commands: *budget, units };
        self.backend.draw_mesh(cursor, &call, &self.state).map(|drawn| {
            *budget -= drawn.commands;
            self.state.current = drawn.current;
            drawn.end
        })
    }

    /// Has the list cache take the vertices and current values that come next in a list, up to `most`
    /// commands, and gives how many it took.
    ///
    /// @relation(HLR-LIST-CALL, DR-FAST-OPTIONAL, scope=function)
    #[inline(always)]
    pub fn run_vertices(&mut self, from: &mut Reader, most: u32) -> u32 {
        // A unit that has been used before needs neither a check nor a new peak.
        let units = self.peaks.get(Limit::TextureUnits);
        self.backend.run_vertices(from, most, units, &self.state).map_or(0, |run| {
            self.state.current = run.current;
            run.commands
        })
    }

    /// Closes what lists that were cut short have opened. The program's own primitive stays open.
    ///
    /// @relation(DR-LIMIT-COMMANDS, DR-LISTENER-PANIC, scope=function)
    #[cold]
    pub fn close_after_lists(&mut self, [modelview, projection]: [u32; 2]) {
        if self.state.has_begun || !self.state.inside_begin_end {
            let _was_open = self.end();
            self.pop_to(MatrixMode::Modelview, modelview);
            self.pop_to(MatrixMode::Projection, projection);
        }
        self.backend.flush();
    }
}
