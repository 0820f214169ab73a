//! The C entry points, for the platforms in this repository. Not part of the Rust interface.
//!
//! Each turns raw values into types, or refuses them; nothing raw gets past this module.
//!
//! # Safety
//! Every function here has one contract: a pointer is null, or covers as much memory as OpenGL or
//! `glsc.h` says that the call reads or writes. An array pointer does so at each draw that uses it.
#![allow(unsafe_code, reason = "the edge between C and the layer")]
#![allow(non_snake_case, clippy::too_many_arguments, reason = "OpenGL's names and signatures")]
#![allow(missing_docs, clippy::missing_safety_doc, reason = "the contract above covers them all")]

mod fragment;
mod geometry;
mod handle;
mod lists;
mod pixels;
mod pointer;
mod queries;
mod setup;
mod table;
mod texture;
pub mod types;
mod vertex;

pub use self::handle::{Platform, enter};
pub use self::{fragment::*, geometry::*, lists::*, pixels::*, queries::*, setup::*};
pub use self::{texture::*, vertex::*};
pub use crate::token::gl::name as token_name;

/// What each file of entry points uses.
mod prelude {
    pub(super) use super::pointer::{bytes, bytes_mut, count, read, rect, write};
    pub(super) use super::types::*;
    pub(super) use crate::context::Context;
    pub(super) use crate::diagnostic::{Rule, only};
    pub(super) use crate::entry::Entry;
    pub(super) use crate::token::*;
}

/// The body of an entry point that lists can hold. Arguments are decoded with `?`.
macro_rules! compiled {
    ($context:ident, $entry:ident, $body:expr) => {
        $context.compiled(Entry::$entry, |$context| {
            $body;
            Ok(())
        })
    };
}

/// The body of an entry point that lists never hold. Refused, it returns zero.
macro_rules! immediate {
    ($context:ident, $entry:ident, $body:expr) => {
        $context.immediate(Entry::$entry, |$context| $body).unwrap_or_default()
    };
}
use {compiled, immediate};
