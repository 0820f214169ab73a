//! Runs one recorded command, by its row of the command table.
//!
//! @relation(LLR-COMMAND-TABLE, DR-LIMIT-WORK, scope=file)

use crate::commands::Machine;
use crate::data::{Bitmap, Entries, Image, Rect, Stored, Vertices};
use crate::diagnostic::{IntoOutcome, Outcome};
use crate::entry::Entry;
use crate::memory::Reader;
use crate::opcode::{Op, for_each_command};
use crate::token::*;
use crate::work;

/// Arguments of more bytes than this are loaded in a stack frame of their own. Otherwise the frame
/// of the replay, which is under every command, would have room for them all.
const MAX_INLINE_BYTES: usize = 24;

/// @relation(DR-BOARD-STACK, scope=function)
#[inline(always)]
fn run<Arguments>(command: impl FnOnce() -> Outcome) -> Outcome {
    if size_of::<Arguments>() > MAX_INLINE_BYTES { run_in_own_frame(command) } else { command() }
}

/// @relation(DR-BOARD-STACK, scope=function)
#[inline(never)]
fn run_in_own_frame(command: impl FnOnce() -> Outcome) -> Outcome {
    command()
}

macro_rules! execute {
    ($($(#[$doc:meta])* $entry:ident => $vis:vis fn $name:ident($($arg:ident: $ty:ty),*)
        $(costs |$state:pat_param| $work:expr)?;)*) => {
        /// Runs the command whose arguments come next in `from`. `None` for `Op::Refused`.
        #[inline(always)]
        pub(super) fn execute(op: u32, from: &mut Reader, machine: &mut Machine) -> Option<Outcome> {
            match op {
                $(_ if op == Op::$name as u32 => Some(run::<($($ty,)*)>(#[inline(always)] || {
                    $(let $arg = <$ty>::load(from);)*
                    let work = 0 $(+ { let $state = &machine.state; $work })?;
                    let allowed = machine.check_begin_end(Entry::$entry);
                    let outcome = allowed.and_then(|()| machine.$name($($arg),*).into_outcome());
                    machine.backend.work.spend(work * u32::from(outcome.is_ok()));
                    outcome
                })),)*
                _ => None,
            }
        }
    };
}
for_each_command!(execute);
