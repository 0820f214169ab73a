//! The harness: test -> C entry points -> the layer -> the strict host -> Mesa.

pub mod allocator;
mod checks;
pub mod commands;
mod drawing;
mod gl;
pub mod host;
pub mod mesa;
#[cfg(feature = "fast-paths")]
pub mod meshes;
mod query;
mod setup;
pub mod state;
mod tokens;
mod turn;

pub use checks::*;
pub use drawing::*;
pub use gl::*;
pub use host::Host;
pub use query::*;
pub use setup::*;
pub use tokens::*;
pub use turn::on_another_thread;
