//! The fast paths. Nothing here is needed for a right picture: a context can switch them off, and
//! a build without the `fast-paths` feature leaves them out.
//!
//! @relation(DR-FAST-OPTIONAL, scope=file)

mod batch;
mod join;
mod kernel;
mod stage;
mod tiles;

pub(crate) use batch::{Batch, Buffer, Index, Span};
pub(crate) use tiles::Tiles;
