//! Scopes (4.2), default precisions (4.5.3) and the names that every shader starts with (chapter 7).

use std::collections::HashMap;

use super::Parser;
use crate::constant::Constant;
use crate::limits;
use crate::log::{Location, Result, fail};
use crate::names;
use crate::options::{Options, Stage};
use crate::preprocess::{Kind, Token};
use crate::shader::{Storage, Variable};
use crate::types::{Base, Field, Precision, Sampler, Scalar, Type};

#[derive(Clone)]
pub(super) enum Symbol {
    /// An index into the parser's variables.
    Variable(usize),
    Constant(Type, Constant),
    Structure(Type),
    /// One or more of the user's functions.
    Function,
}

struct Scope<'s> {
    names: Vec<&'s str>,
    /// The defaults in force, inherited ones included. Later entries replace earlier ones.
    precisions: Vec<(Type, Precision)>,
}

pub(super) struct Scopes<'s> {
    /// The meanings of each name with their depths, innermost last, so that a look-up takes the same
    /// time at any depth.
    symbols: HashMap<&'s str, Vec<(usize, Symbol)>>,
    current: Scope<'s>,
    outer: Vec<Scope<'s>>,
}

impl<'s> Scopes<'s> {
    pub fn new(stage: Stage) -> Self {
        let mut precisions = match stage {
            Stage::Vertex => vec![(Type::FLOAT, Precision::High), (Type::INT, Precision::High)],
            Stage::Fragment => vec![(Type::INT, Precision::Medium)],
        };
        let samplers = [Sampler::Flat, Sampler::Cube];
        precisions.extend(samplers.map(|kind| (Type::of(Base::Sampler(kind)), Precision::Low)));
        let current = Scope { names: Vec::new(), precisions };
        Scopes { symbols: HashMap::new(), current, outer: Vec::new() }
    }

    pub fn is_global(&self) -> bool {
        self.outer.is_empty()
    }

    pub fn enter(&mut self, at: Location) -> Result<()> {
        let inner = Scope { names: Vec::new(), precisions: self.current.precisions.clone() };
        self.outer.push(std::mem::replace(&mut self.current, inner));
        limits::NESTING.check(self.outer.len(), at)
    }

    pub fn leave(&mut self) {
        let Some(outer) = self.outer.pop() else { return };
        for name in std::mem::replace(&mut self.current, outer).names {
            self.symbols.get_mut(name).and_then(Vec::pop);
        }
    }

    pub fn find(&self, name: &str) -> Option<&Symbol> {
        self.symbols.get(name)?.last().map(|(_, symbol)| symbol)
    }

    pub fn declare(&mut self, name: Token<'s>, symbol: Symbol) -> Result<()> {
        let meanings = self.symbols.entry(name.text).or_default();
        match (meanings.last(), &symbol) {
            (Some((_, Symbol::Function)), Symbol::Function) => {}
            (Some((depth, _)), _) if *depth == self.outer.len() => {
                fail!(name.at, "{name} is already declared in this scope")
            }
            _ => {
                meanings.push((self.outer.len(), symbol));
                self.current.names.push(name.text);
            }
        }
        Ok(())
    }

    pub fn default_precision(&self, class: Type) -> Option<Precision> {
        self.current.precisions.iter().find(|(ty, _)| *ty == class).map(|&(_, precision)| precision)
    }

    pub fn set_default_precision(&mut self, class: Type, precision: Precision) {
        self.current.precisions.retain(|(ty, _)| *ty != class);
        self.current.precisions.push((class, precision));
    }
}

const VEC4: Type = Type::vector(Scalar::Float, 4);

const SPECIAL_VARIABLES: [(Stage, &str, Type, Storage); 7] = [
    (Stage::Vertex, "gl_Position", VEC4, Storage::BuiltinOutput),
    (Stage::Vertex, "gl_PointSize", Type::FLOAT, Storage::BuiltinOutput),
    (Stage::Fragment, "gl_FragCoord", VEC4, Storage::BuiltinInput),
    (Stage::Fragment, "gl_FrontFacing", Type::BOOL, Storage::BuiltinInput),
    (Stage::Fragment, "gl_PointCoord", Type::vector(Scalar::Float, 2), Storage::BuiltinInput),
    (Stage::Fragment, "gl_FragColor", VEC4, Storage::BuiltinOutput),
    (Stage::Fragment, "gl_FragData", Type { array: Some(1), ..VEC4 }, Storage::BuiltinOutput),
];

impl<'s> Parser<'s> {
    pub(super) fn declare_builtins(&mut self, options: &Options) -> Result<()> {
        let word = |text| Token { text, ..Token::made(Kind::Word, Location::START) };
        for (name, value) in options.constants() {
            let value = Constant::new(Scalar::Int, [value.into()]);
            self.scopes.declare(word(name), Symbol::Constant(Type::INT, value))?;
        }
        for (stage, name, ty, storage) in SPECIAL_VARIABLES {
            if stage == self.stage {
                self.declare_variable(word(name), Variable::new(name, ty, None, storage))?;
            }
        }
        let precision = Some(Precision::High);
        let field = |name: &str| Field { name: name.to_owned(), ty: Type::FLOAT, precision };
        let (name, fields) = ("gl_DepthRangeParameters", names::DEPTH_RANGE_FIELDS.map(field));
        let ty = self.structures.define(name, name.to_owned(), fields.to_vec());
        self.scopes.declare(word(name), Symbol::Structure(ty))?;
        let name = "gl_DepthRange";
        self.declare_variable(word(name), Variable::new(name, ty, None, Storage::Uniform))
    }

    pub(super) fn declare_variable(&mut self, name: Token<'s>, variable: Variable) -> Result<()> {
        self.variables.push(variable);
        self.scopes.declare(name, Symbol::Variable(self.variables.len() - 1))
    }

    pub(super) fn variable_host_name(&self, index: usize) -> String {
        match &self.variables[index] {
            variable if variable.name == "gl_FragData" => names::FRAG_DATA.to_owned(),
            variable if variable.is_interface() => names::shared(&variable.name),
            variable => names::private(&variable.name, index),
        }
    }
}
