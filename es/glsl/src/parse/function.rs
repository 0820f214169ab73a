//! Prototypes, definitions and the call graph (4.2.7, 6.1).

use std::collections::HashMap;

use super::Parser;
use super::scope::Symbol;
use super::specifier::Specifier;
use crate::builtins::Builtin;
use crate::limits;
use crate::log::{Location, Result, fail};
use crate::names;
use crate::preprocess::{Behaviour, Token};
use crate::shader::{Storage, Variable};
use crate::types::{Precision, Type};
use crate::writer;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Passing {
    In,
    ConstIn,
    Out,
    InOut,
}

impl Passing {
    pub fn writes(self) -> bool {
        matches!(self, Passing::Out | Passing::InOut)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Parameter {
    ty: Type,
    precision: Option<Precision>,
    pub passing: Passing,
}

pub(super) struct Function<'s> {
    name: Token<'s>,
    pub result: Type,
    precision: Option<Precision>,
    pub parameters: Vec<Parameter>,
    has_prototype: bool,
    has_body: bool,
    /// It can change a global, itself or by a call. Assumed until its body is seen.
    pub changes_globals: bool,
    calls: Vec<(usize, Location)>,
}

#[derive(Default)]
pub(super) struct Functions<'s> {
    pub all: Vec<Function<'s>>,
    by_signature: HashMap<(&'s str, Vec<Type>), usize>,
    /// The function whose body is being read.
    current: Option<usize>,
    /// Variables with a lower index are not its own.
    first_local: usize,
}

impl<'s> Functions<'s> {
    /// Finds the function that a call means, and records the call.
    pub fn call(&mut self, name: Token<'s>, arguments: &[Type]) -> Option<usize> {
        let callee = *self.by_signature.get(&(name.text, arguments.to_vec()))?;
        if let Some(caller) = self.current {
            self.all[caller].calls.push((callee, name.at));
            self.all[caller].changes_globals |= self.all[callee].changes_globals;
        }
        Some(callee)
    }

    pub fn note_write(&mut self, variable: usize) {
        if let Some(current) = self.current {
            self.all[current].changes_globals |= variable < self.first_local;
        }
    }

    pub fn current_result(&self) -> Type {
        self.current.map_or(Type::VOID, |index| self.all[index].result)
    }

    pub fn has_main(&self) -> bool {
        self.all.iter().any(|function| function.name.text == "main" && function.has_body)
    }

    pub fn missing(&self) -> Option<&str> {
        let calls = self.all.iter().flat_map(|function| &function.calls);
        calls.map(|&(callee, _)| &self.all[callee]).find(|f| !f.has_body).map(|f| f.name.text)
    }

    /// Enters a prototype or definition, which must agree with what went before.
    fn enter(&mut self, new: Function<'s>, types: Vec<Type>) -> Result<usize> {
        let name = new.name;
        let index = *self.by_signature.entry((name.text, types)).or_insert(self.all.len());
        let Some(old) = self.all.get_mut(index) else {
            self.all.push(new);
            return Ok(index);
        };
        if old.has_body && new.has_body {
            fail!(name.at, "{name} is already defined with these parameter types");
        }
        if old.has_prototype && new.has_prototype {
            fail!(name.at, "{name} already has a prototype with these parameter types");
        }
        if (old.result, old.precision) != (new.result, new.precision) {
            fail!(name.at, "{name} was declared with a result of another type or precision");
        }
        if old.parameters != new.parameters {
            fail!(name.at, "{name} was declared with other qualifiers on its parameters");
        }
        (old.has_prototype, old.has_body) = (true, true);
        Ok(index)
    }

    /// Refuses recursion, and a graph that would explode when the host inlines it.
    pub fn check_call_graph(&self) -> Result<()> {
        #[derive(Clone, Copy)]
        enum Visit {
            Unseen,
            Open,
            Closed { inlined_calls: usize, depth: usize },
        }
        let mut visits = vec![Visit::Unseen; self.all.len()];
        for root in 0..self.all.len() {
            // For each function on the path: its calls examined so far, and what they come to.
            let mut path = vec![(root, 0, 0, 0)];
            while let Some((caller, examined, total, deepest)) = path.last_mut() {
                let Some(&(callee, at)) = self.all[*caller].calls.get(*examined) else {
                    visits[*caller] = Visit::Closed { inlined_calls: *total, depth: *deepest };
                    path.pop();
                    continue;
                };
                visits[*caller] = Visit::Open;
                match visits[callee] {
                    Visit::Unseen => path.push((callee, 0, 0, 0)),
                    Visit::Open => {
                        fail!(
                            at,
                            "this call of {} is recursive, which is not allowed",
                            self.all[callee].name
                        )
                    }
                    Visit::Closed { inlined_calls, depth } => {
                        *examined += 1;
                        *total += 1 + inlined_calls;
                        *deepest = (depth + 1).max(*deepest);
                        limits::CALLS.check(*total, at)?;
                        limits::NESTING.check(*deepest, at)?;
                    }
                }
            }
        }
        Ok(())
    }
}

impl<'s> Parser<'s> {
    /// A prototype or definition, from its name on.
    pub(super) fn function(&mut self, specifier: Specifier) -> Result<()> {
        let (name, result) = (self.new_name()?, specifier.ty);
        self.check_result(name, specifier)?;
        let precision = self.precision(specifier, name.at)?;
        let result_name = self.structures.host_name(result).to_owned();
        self.out.put(&format!("{result_name} {}{}", names::FUNCTION, name.text));

        // The name is visible only after the parameters (4.2.2), yet belongs outside their scope.
        self.scopes.enter(name.at)?;
        self.functions.first_local = self.variables.len();
        let (parameters, named) = self.parameters()?;
        self.scopes.leave();
        self.scopes.declare(name, Symbol::Function)?;

        let types: Vec<_> = parameters.iter().map(|parameter| parameter.ty).collect();
        if name.text == "main" && (result != Type::VOID || !types.is_empty()) {
            fail!(name.at, "`main` must be declared as `void main()`");
        }
        if self.is_builtin(name.text, &types) {
            fail!(name.at, "the built-in function {name} cannot be declared again");
        }
        let (has_body, calls) = (self.sees("{"), Vec::new());
        let (has_prototype, changes_globals) = (!has_body, true);
        let function = Function {
            name,
            result,
            precision,
            parameters,
            has_prototype,
            has_body,
            changes_globals,
            calls,
        };
        let index = self.functions.enter(function, types)?;
        if has_prototype {
            self.out.put(";");
            return self.expect(";");
        }

        self.scopes.enter(name.at)?;
        for (name, variable) in named {
            self.scopes.declare(name, Symbol::Variable(variable))?;
        }
        self.functions.current = Some(index);
        self.functions.all[index].changes_globals = false;
        self.function_body()?;
        self.functions.current = None;
        self.scopes.leave();
        Ok(())
    }

    fn check_result(&self, name: Token, specifier: Specifier) -> Result<()> {
        let contents = self.structures.contents(specifier.ty);
        if !self.scopes.is_global() {
            fail!(name.at, "the function {name} cannot be declared inside another");
        }
        if specifier.defines_structure {
            fail!(name.at, "a structure cannot be defined in the result of a function");
        }
        if contents.array || contents.sampler {
            fail!(name.at, "the result of {name} cannot hold an array or a sampler");
        }
        Ok(())
    }

    fn is_builtin(&self, name: &str, parameters: &[Type]) -> bool {
        Builtin::named(name).is_some_and(|builtin| {
            builtin.exists_in(self.stage)
                && builtin.extension().is_none_or(|e| self.behaviour(e) != Behaviour::Disable)
                && builtin.result(self.stage, parameters).is_some()
        })
    }

    /// The parameters in their parentheses, and the variable of each one that has a name.
    fn parameters(&mut self) -> Result<(Vec<Parameter>, Vec<Named<'s>>)> {
        self.expect("(")?;
        self.out.put("(");
        let (mut parameters, mut named) = (Vec::new(), Vec::new());
        self.skip_void_list();
        while !self.accept(")") {
            if !parameters.is_empty() {
                self.expect(",")?;
                self.out.infix(",");
            }
            parameters.push(self.parameter(&mut named)?);
        }
        self.out.put(")");
        Ok((parameters, named))
    }

    /// `(void)` means `()`, in a call too.
    pub(super) fn skip_void_list(&mut self) {
        self.next += usize::from(self.sees("void") && self.ahead(1).text == ")");
    }

    fn parameter(&mut self, named: &mut Vec<Named<'s>>) -> Result<Parameter> {
        let (at, constant) = (self.at(), self.accept("const"));
        let direction = ["in", "out", "inout"].into_iter().find(|word| self.accept(word));
        let passing = match (constant, direction) {
            (false, Some("out")) => Passing::Out,
            (false, Some("inout")) => Passing::InOut,
            (false, _) => Passing::In,
            (true, None | Some("in")) => Passing::ConstIn,
            (true, _) => fail!(at, "an `out` or `inout` parameter cannot be `const`"),
        };
        let specifier = self.named_specifier()?;
        let name = if self.sees_name() { Some(self.new_name()?) } else { None };
        let ty = self.object_type(specifier.ty)?;
        let precision = self.precision(specifier, at)?;
        if passing.writes() && self.structures.contents(ty).sampler {
            fail!(at, "an `out` or `inout` parameter cannot hold a sampler");
        }

        // GLSL 1.20 wants a name for every parameter of a definition.
        let storage = if constant { Storage::Const } else { Storage::Plain };
        let index = self.variables.len();
        self.variables.push(Variable::new(
            name.map_or("", |name| name.text),
            ty,
            precision,
            storage,
        ));
        if let Some(name) = name {
            self.scopes.declare(name, Symbol::Variable(index))?;
            named.push((name, index));
        }
        let declared = writer::declaration(&self.structures, ty, &self.variable_host_name(index));
        self.out.put(&format!("{} {declared}", direction.unwrap_or("in")));
        self.check_output_size()?;
        Ok(Parameter { ty, precision, passing })
    }
}

/// A parameter's name, and the index of its variable.
type Named<'s> = (Token<'s>, usize);
