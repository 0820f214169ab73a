//! The commands, one file for each subject of the specification. Each checks, then changes the
//! state and tells the back end. None calls the host.

mod client;
mod enables;
mod fragment;
mod lighting;
mod lists;
mod palette;
mod parameters;
mod pixels;
mod queries;
mod raster;
mod texture;
mod texture_objects;
mod transform;
mod vertex;

pub use parameters::Parameter;
pub use queries::Answer;

use crate::diagnostic::{Outcome, Rule};
use crate::entry::Entry;
use crate::forms::Backend;
use crate::limits::{Counts, Limit, Limits};
use crate::state::{Modes, State, dirty};
use crate::token::Unit;

/// OpenGL's state machine: all that a command can change, whether it is called directly or from a
/// list.
pub(crate) struct Machine<'m> {
    pub state: State<'m>,
    pub backend: Backend<'m>,
    pub limits: Limits,
    /// The most of each limit that the program has needed.
    pub peaks: Counts,
}

impl Machine<'_> {
    /// Refuses a command that is not allowed between glBegin and glEnd, if it is called there.
    ///
    /// @relation(HLR-BEGIN-PAIR, scope=function)
    #[inline(always)]
    pub fn check_begin_end(&self, entry: Entry) -> Outcome {
        let allowed = entry.allowed_inside_begin_end() || !self.state.inside_begin_end;
        Rule::InsideBeginEnd.broken().unless(allowed)
    }

    /// Checks that the unit or light with this index is within its limit, and notes its use.
    ///
    /// @relation(DR-LIMITS, DR-USAGE, scope=function)
    #[inline]
    fn check_limit(&mut self, limit: Limit, index: u8, rule: Rule, token: u32) -> Outcome {
        let (count, most) = (u32::from(index) + 1, self.limits.get(limit));
        rule.by2(token, most).unless(count <= most)?;
        self.peaks.record(limit, count);
        Ok(())
    }

    /// @relation(DR-LIMIT-UNITS, scope=function)
    #[inline]
    fn check_unit(&mut self, unit: Unit) -> Outcome {
        self.check_limit(Limit::TextureUnits, unit.0, Rule::UnitLimit, unit.token())
    }

    /// @relation(LLR-LAZY-STATE, scope=function)
    #[inline]
    fn modes_mut(&mut self) -> &mut Modes {
        self.backend.invalidate(dirty::MODES);
        &mut self.state.modes
    }
}

/// Clamps to the range from 0 to 1. NaN becomes 0.
///
/// @relation(DR-NAN, scope=function)
fn clamp(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
