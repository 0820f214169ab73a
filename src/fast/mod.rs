//! The fast paths. Nothing here is needed for a right picture: a context can switch them off, and
//! a build without the `fast-paths` feature leaves them out.
//!
//! @relation(DR-FAST-OPTIONAL, scope=file)

mod batch;
mod buffer;
mod figure;
mod format;
mod gather;
mod join;
mod kernel;
#[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
pub(crate) mod lanes;
mod pieces;
mod run;
mod stage;
mod tiles;

pub(crate) use batch::Batch;
pub(crate) use buffer::{Buffer, CAPACITY, Span};
pub(crate) use figure::Figures;
pub(crate) use format::SameAsRgba;
pub(crate) use tiles::Tiles;
