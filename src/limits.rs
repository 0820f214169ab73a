//! The limits that a context is made with, and how much of each it has needed.
//!
//! @relation(DR-LIMITS, scope=file)

use crate::status::Status;

pub(crate) const MAX_UNITS: usize = 4;
pub(crate) const MAX_LIGHTS: usize = 8;
/// A texture of side 16384 has this many levels.
pub(crate) const MAX_LEVELS: usize = 15;

const MIB: u32 = 1 << 20;
const FIRST_KEY: i32 = 0x6001;

macro_rules! limits {
    ($($(#[$doc:meta])* $name:ident = $default:expr, $range:expr;)*) => {
        /// A limit or a switch. `docs/limits.md` says what happens past each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Limit { $($(#[$doc])* $name,)* }

        /// In the order of the keys in `glsc.h`.
        const ALL: &[Limit] = &[$(Limit::$name,)*];
        const DEFAULTS: Counts = Counts([$($default,)*]);

        impl Limit {
            /// The values that it can be set to.
            #[must_use]
            pub const fn range(self) -> core::ops::RangeInclusive<u32> {
                match self { $(Self::$name => $range,)* }
            }
        }
    };
}

limits! {
    /// Texture units, or the host's if it has fewer.
    TextureUnits = 2, 1..=MAX_UNITS as u32;
    /// Lights.
    Lights = 2, 2..=MAX_LIGHTS as u32;
    /// Matrices on the modelview stack.
    ModelviewStack = 32, 16..=1024;
    /// Matrices on the projection stack.
    ProjectionStack = 4, 2..=1024;
    /// The side of a texture, or the host's if lower. A power of two.
    TextureSide = 2048, 64..=1 << (MAX_LEVELS - 1);
    /// Texture objects besides texture 0.
    Textures = 1024, 0..=1 << 16;
    /// Display lists.
    Lists = 8192, 0..=1 << 20;
    /// Bytes for display lists.
    ListMemory = 16 * MIB, 0..=1024 * MIB;
    /// Bytes for the indices of paletted textures.
    IndexMemory = 32 * MIB, 0..=1024 * MIB;
    /// The depth of lists that call lists; 1 means none do.
    ListNesting = 4, 1..=64;
    /// Commands that one `call_lists` may run.
    ListCommands = 16_000_000, 1..=i32::MAX as u32;
    /// 0 hides EXT_shared_texture_palette.
    SharedPalette = 1, 0..=1;
    /// 0 sends each draw as it comes. A build without the `fast-paths` feature always does.
    FastPaths = 1, 0..=1;
    /// 1 lets draws wait for later ones. The program then calls `flush` before each swap.
    JoinDraws = 0, 0..=1;
    /// Units of work that one `call_lists` may cause.
    ListWork = 50_000_000, 1..=i32::MAX as u32;
    /// Bytes of the host's memory for its own lists of the geometry in large lists.
    HostListMemory = 0, 0..=1024 * MIB;
}

impl Limit {
    pub(crate) fn decode(key: i32) -> Result<Self, Status> {
        let index = key.wrapping_sub(FIRST_KEY) as usize;
        ALL.get(index).copied().ok_or(Status::UnknownKey)
    }
}

/// A number for each limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts([u32; ALL.len()]);

#[expect(clippy::indexing_slicing, reason = "there is one number for each limit")]
impl Counts {
    #[inline]
    pub fn get(&self, limit: Limit) -> u32 {
        self.0[limit as usize]
    }

    #[inline]
    fn set(&mut self, limit: Limit, value: u32) {
        self.0[limit as usize] = value;
    }

    /// Keeps the highest value seen.
    ///
    /// @relation(DR-USAGE, scope=function)
    #[inline]
    pub fn record(&mut self, limit: Limit, value: u32) {
        self.set(limit, self.get(limit).max(value));
    }
}

/// A valid value for every [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits(Counts);

impl Default for Limits {
    fn default() -> Self {
        Self(DEFAULTS)
    }
}

impl Limits {
    /// These limits with one changed.
    ///
    /// # Errors
    /// [`Status::LimitOutOfRange`].
    pub fn with(mut self, limit: Limit, value: u32) -> Result<Self, Status> {
        let shaped = limit != Limit::TextureSide || value.is_power_of_two();
        if !(shaped && limit.range().contains(&value)) {
            return Err(Status::LimitOutOfRange);
        }
        self.0.set(limit, value);
        Ok(self)
    }

    /// The value of one limit.
    #[inline]
    #[must_use]
    pub fn get(&self, limit: Limit) -> u32 {
        self.0.get(limit)
    }

    #[inline]
    pub(crate) fn count(&self, limit: Limit) -> usize {
        self.get(limit) as usize
    }

    pub(crate) fn is_on(&self, switch: Limit) -> bool {
        self.get(switch) != 0
    }

    /// Lowers a limit to what the host or the build offers.
    pub(crate) fn lower(&mut self, limit: Limit, most: u32) {
        self.0.set(limit, self.get(limit).min(most));
    }
}

/// How much of a [`Limit`] a context has needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Usage {
    /// As enforced.
    pub limit: u32,
    /// Now, for the pools and stacks; for other limits the same as `peak`.
    pub used: u32,
    /// The least value that would have served every accepted call so far.
    pub peak: u32,
}
