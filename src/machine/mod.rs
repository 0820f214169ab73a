//! The commands, by subject. Each checks, then changes the state; `send` brings the host up to
//! date when something is drawn.

mod client;
mod enables;
mod fragment;
mod lighting;
mod palette;
mod parameters;
mod pixels;
mod queries;
mod raster;
mod state;
mod texture;
mod texture_object;
mod transform;
mod vertex;
pub(crate) mod work;

pub use parameters::Parameter;
pub use queries::Answer;

pub(crate) use client::ClientPointer;
pub(crate) use enables::Enables;
pub(crate) use lighting::{Lighting, Material};
pub(crate) use palette::Palette;
pub(crate) use state::{Modes, State, dirty};
pub(crate) use texture_object::{Area, Level, Texture, Textures, level_size};

use crate::diagnostic::{Outcome, Rule};
use crate::entry::Entry;
use crate::limits::{Counts, Limit, Limits};
use crate::memory::Arena;
use crate::send::{Link, Room};
use crate::token::Unit;

/// Everything that a command can change, whether it is called directly or from a list.
pub(crate) struct Machine<'m> {
    pub state: State<'m>,
    pub link: Link<'m>,
    pub textures: Textures<'m>,
    pub limits: Limits,
    pub peaks: Counts,
}

/// The large values of which the block holds one, whatever the limits.
pub(crate) struct Singles<'m> {
    pub first_texture: &'m mut Texture<'m>,
    pub shared_palette: &'m mut Palette,
    pub for_link: Room<'m>,
}

impl<'m> Singles<'m> {
    /// `None` if the arena is smaller than [`Machine::need`].
    ///
    /// @relation(DR-MEMORY, scope=function)
    #[inline(never)]
    pub fn new(arena: &mut Arena<'m>) -> Option<Self> {
        let both = arena.place(|| Texture::new(0)).zip(arena.place(|| Palette::INITIAL));
        both.zip(Link::room(arena)).map(|((first_texture, shared_palette), for_link)| Self {
            first_texture,
            shared_palette,
            for_link,
        })
    }
}

impl<'m> Machine<'m> {
    /// @relation(DR-MEMORY, scope=function)
    pub fn need(limits: &Limits) -> u64 {
        State::need(limits) + Link::NEED + Textures::need(limits)
    }

    /// @relation(HLR-BEGIN-PAIR, scope=function)
    #[inline(always)]
    pub fn admit(&self, entry: Entry) -> Outcome {
        Rule::InsidePair.broken().unless(entry.allowed_in_pair() || !self.state.in_pair)
    }

    /// Checks that the `index`th thing, named by `token`, is within a limit.
    ///
    /// @relation(DR-LIMITS, DR-USAGE, scope=function)
    #[inline]
    fn claim(&mut self, limit: Limit, index: u8, rule: Rule, token: u32) -> Outcome {
        let (count, most) = (u32::from(index) + 1, self.limits.get(limit));
        rule.by2(token, most).unless(count <= most)?;
        self.peaks.reach(limit, count);
        Ok(())
    }

    /// @relation(DR-LIMIT-UNITS, scope=function)
    #[inline]
    fn claim_unit(&mut self, unit: Unit) -> Outcome {
        self.claim(Limit::TextureUnits, unit.0, Rule::UnitLimit, unit.token())
    }
}

/// To 0 through 1. NaN becomes 0.
///
/// @relation(DR-NAN, scope=function)
fn clamp(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
