//! For each row of the command table, the function that records the command or runs it, and the
//! typed method of [`Context`] that calls that function.
//!
//! @relation(LLR-COMMAND-TABLE, DR-RUST-INTERFACE, scope=file)

use super::Context;
use crate::data::{Bitmap, Entries, Image, Rect, Stored, Vertices};
use crate::diagnostic::IntoOutcome;
use crate::entry::Entry;
use crate::opcode::{Op, for_each_command};
use crate::token::*;

macro_rules! issue {
    ($($(#[$doc:meta])* $entry:ident => $vis:vis fn $name:ident($($arg:ident: $ty:ty),*)
        $(costs |$state:pat_param| $work:expr)?;)*) => {
        impl Context<'_> {$(
            $(#[$doc])*
            #[doc = concat!("\n\nIn C: `", stringify!($entry), "`.")]
            #[inline(always)]
            $vis fn $name(&mut self, $($arg: $ty),*) {
                self::$name(self, Entry::$entry, $($arg),*);
            }
        )*}

        $(/// `entry` is the C function that a diagnostic names.
        #[inline(always)]
        pub(crate) fn $name(context: &mut Context, entry: Entry, $($arg: $ty),*) {
            if context.lists.is_compiling() {
                return context.lists.record(Op::$name, entry, move |_to| { $($arg.store(_to);)* });
            }
            let machine = &mut context.machine;
            let outcome = machine
                .check_begin_end(entry)
                .and_then(#[inline(always)] |()| machine.$name($($arg),*).into_outcome());
            context.finish_command(entry, outcome);
        })*
    };
}
for_each_command!(issue);
