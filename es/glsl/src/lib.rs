//! Checks GLSL ES 1.00 and translates it to GLSL 1.20. `README.md` lists the limits and rulings.
//!
//! ```
//! use glsc_glsl::{Options, Stage, compile, host_name, link};
//!
//! let vertex = b"attribute vec4 centroid; void main() { gl_Position = centroid; }";
//! let fragment = b"uniform lowp vec4 tint; void main() { gl_FragColor = tint; }";
//! let vertex = compile(Stage::Vertex, &[vertex], &Options::default())?;
//! let fragment = compile(Stage::Fragment, &[fragment], &Options::default())?;
//! let program = link(&vertex, &fragment)?;
//! assert!(program.text(Stage::Vertex).contains(&host_name("centroid")));
//! # Ok::<(), glsc_glsl::Log>(())
//! ```
//!
//! `preprocess` turns the source into tokens. `parse` reads them once: it checks each construct,
//! folds it if it is constant, and hands it to `writer`. No function recurses and no tree is built,
//! so the use of the stack does not depend on the shader. Section numbers are those of the OpenGL ES
//! Shading Language 1.00, revision 17.

#![forbid(unsafe_code)]

mod builtins;
mod constant;
mod keywords;
mod limits;
mod link;
mod log;
mod names;
mod options;
mod parse;
mod preprocess;
mod resources;
mod shader;
mod types;
mod writer;

pub use limits::MAX_SOURCE_BYTES;
pub use link::{Attribute, Program, link};
pub use log::{Location, Log, Message, Severity};
pub use names::{host_name, original_name, with_original_names};
pub use options::{Options, Stage};
pub use shader::Shader;

/// Checks and translates one shader, whose source is the concatenation of `strings`.
///
/// # Errors
///
/// The log, which ends with the first error found.
pub fn compile(stage: Stage, strings: &[&[u8]], options: &Options) -> Result<Shader, Log> {
    let mut log = Log::default();
    let compiled = preprocess::Source::join(strings).and_then(|source| {
        let unit = preprocess::run(&source, options, &mut log)?;
        parse::run(stage, &unit, options, &mut log)
    });
    match compiled {
        Ok(shader) => Ok(Shader { log, ..shader }),
        Err(error) => Err(log.ending_with(error)),
    }
}
