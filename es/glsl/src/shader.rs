//! A compiled shader: what the linker and the writer need of it.

use std::collections::HashMap;

use crate::log::Log;
use crate::options::{Options, Stage};
use crate::types::{Precision, Structures, Type};
use crate::writer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    /// A local, a parameter, or a global with no qualifier.
    Plain,
    Const,
    Attribute,
    Uniform,
    Varying,
    /// A special variable that the shader can only read (7.2).
    BuiltinInput,
    /// A special variable that the shader writes (7.1, 7.2).
    BuiltinOutput,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: String,
    pub ty: Type,
    pub precision: Option<Precision>,
    pub storage: Storage,
    pub invariant: bool,
    /// An expression names it, whether or not that can run: the specification's static use.
    pub used: bool,
    pub written: bool,
}

impl Variable {
    pub fn new(name: &str, ty: Type, precision: Option<Precision>, storage: Storage) -> Self {
        let name = name.to_owned();
        Variable { name, ty, precision, storage, invariant: false, used: false, written: false }
    }

    /// Whether anything outside the shader can see it.
    pub fn is_interface(&self) -> bool {
        !matches!(self.storage, Storage::Plain | Storage::Const)
    }
}

/// A shader that compiled.
#[derive(Clone, Debug)]
pub struct Shader {
    pub(crate) stage: Stage,
    pub(crate) options: Options,
    pub(crate) log: Log,
    pub(crate) structures: Structures,
    /// Attributes, uniforms, varyings and special variables, in order of declaration.
    pub(crate) interface: Vec<Variable>,
    pub(crate) interface_index: HashMap<String, usize>,
    pub(crate) all_invariant: bool,
    pub(crate) has_main: bool,
    /// The first function that is called and has no body.
    pub(crate) missing_function: Option<String>,
    /// The translated structures, their constants, and the functions that the translator adds.
    pub(crate) definitions: String,
    /// The translated functions and plain globals.
    pub(crate) body: String,
}

impl Shader {
    /// The stage that it was compiled for.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The warnings.
    pub fn log(&self) -> &Log {
        &self.log
    }

    /// The GLSL 1.20 of this shader alone. To link on a host, use [`crate::Program::text`].
    pub fn text(&self) -> String {
        writer::assemble(self, None)
    }

    pub(crate) fn variable(&self, name: &str) -> Option<&Variable> {
        self.interface_index.get(name).map(|&index| &self.interface[index])
    }

    pub(crate) fn declared(&self, name: &str, storage: Storage) -> Option<&Variable> {
        self.variable(name).filter(|variable| variable.storage == storage)
    }

    pub(crate) fn all(&self, storage: Storage) -> impl Iterator<Item = &Variable> {
        self.interface.iter().filter(move |variable| variable.storage == storage)
    }

    /// The pragma reaches outputs only, so it does nothing to a fragment shader's inputs.
    pub(crate) fn is_invariant(&self, variable: &Variable) -> bool {
        variable.invariant || (self.all_invariant && self.stage == Stage::Vertex)
    }
}
