//! The limits that bound the translator's time and memory, and spare the host's compiler.

use crate::log::{Location, Result, fail};

/// The most bytes of source that one shader may have.
pub const MAX_SOURCE_BYTES: usize = 2 << 20;

/// The most warnings that a log holds.
pub(crate) const WARNINGS: usize = 100;

pub(crate) struct Limit {
    most: usize,
    of: &'static str,
}

pub(crate) const SOURCE: Limit = Limit { most: MAX_SOURCE_BYTES, of: "bytes of source" };
pub(crate) const OUTPUT: Limit = Limit { most: 16 << 20, of: "bytes of translated text" };
pub(crate) const TOKEN: Limit = Limit { most: 1000, of: "characters in a name or number" };
pub(crate) const EXPANSION: Limit = Limit { most: 1 << 20, of: "tokens in macro expansions" };
pub(crate) const NESTING: Limit = Limit { most: 512, of: "levels of nesting" };
pub(crate) const EXPRESSION: Limit = Limit { most: 2048, of: "levels in an expression" };
pub(crate) const STRUCTURE: Limit = Limit { most: 64, of: "levels of structures" };
pub(crate) const COMPONENTS: Limit = Limit { most: 1 << 16, of: "components in a type" };
pub(crate) const CALLS: Limit = Limit { most: 1 << 16, of: "calls once functions are inlined" };
/// No driver is known to have more, and at twice as many Mesa's linker overruns its stack.
pub(crate) const INPUTS: Limit = Limit { most: 128, of: "components in the varyings read" };
pub(crate) const OUTPUTS: Limit = Limit { most: 1 << 10, of: "components in the varyings written" };
pub(crate) const UNIFORMS: Limit = Limit { most: 1 << 16, of: "components in a shader's uniforms" };

impl Limit {
    pub fn check(&self, amount: usize, at: impl Into<Option<Location>>) -> Result<()> {
        if amount > self.most {
            fail!(at, "the limit of {} {} is exceeded", self.most, self.of);
        }
        Ok(())
    }
}
