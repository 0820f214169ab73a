//! Calls of functions (6.1) and constructors (5.4).

use super::Parser;
use super::expression::Operand;
use super::scope::Symbol;
use crate::builtins::Builtin;
use crate::constant::{self, Constant};
use crate::log::{Location, Result, fail};
use crate::names;
use crate::preprocess::Token;
use crate::types::{Base, Type};

/// What stands before the parentheses of a call.
pub(super) struct Callee<'s> {
    name: Token<'s>,
    start: usize,
    target: Target,
}

enum Target {
    Constructor(Type),
    /// A user's function, or a built-in that it overloads: the arguments decide.
    User,
    Builtin,
}

/// The type of a call, and its value if it is constant.
type Outcome = (Type, Option<Constant>);

/// The types and values of the arguments, if all are constant.
fn constants(arguments: &[Operand]) -> Option<Vec<(Type, &Constant)>> {
    arguments.iter().map(|argument| Some((argument.ty, argument.value.as_ref()?))).collect()
}

impl<'s> Parser<'s> {
    pub(super) fn callee(&mut self) -> Result<Callee<'s>> {
        let (name, start) = (self.peek(), self.out.position());
        let target = match (self.sees_type(), self.scopes.find(name.text)) {
            (Some(ty), _) => Target::Constructor(ty),
            (_, Some(Symbol::Function)) => Target::User,
            (_, Some(_)) => fail!(name.at, "{name} is a variable here, not a function"),
            _ if Builtin::named(name.text).is_some() => Target::Builtin,
            _ if self.sees_name() => fail!(name.at, "the function {name} is not declared"),
            _ => return self.unexpected("an expression"),
        };
        self.advance();
        match target {
            Target::Constructor(ty) => self.out.put(self.structures.host_name(ty)),
            Target::User => self.out.put(&format!("{}{}", names::FUNCTION, name.text)),
            Target::Builtin => self.out.put(name.text),
        }
        Ok(Callee { name, start, target })
    }

    pub(super) fn call(&mut self, callee: Callee<'s>, arguments: &[Operand]) -> Result<Operand> {
        let Callee { name, start, target } = callee;
        let types: Vec<_> = arguments.iter().map(|argument| argument.ty).collect();
        let function = match target {
            Target::User => self.functions.call(name, &types),
            _ => None,
        };
        self.order_arguments(arguments, |parser, position| {
            function.is_some_and(|index| parser.is_output(index, position))
        });
        let (ty, value) = match target {
            Target::Constructor(ty) if ty.components().is_some() => {
                self.check_components(ty, &types, name.at)?;
                (ty, constants(arguments).and_then(|values| constant::construct(ty, &values)))
            }
            Target::Constructor(ty) => self.construct_structure(name, ty, arguments)?,
            Target::Builtin => self.call_builtin(name, &types, arguments)?,
            Target::User => match function {
                Some(index) => self.call_function(index, arguments, name.at)?,
                None => {
                    self.out.call_builtin_instead(start);
                    self.call_builtin(name, &types, arguments)?
                }
            },
        };
        let height = arguments.iter().map(|argument| argument.height).max().unwrap_or(0);
        self.result(start, ty, value, height, name.at)
    }

    fn is_output(&self, function: usize, position: usize) -> bool {
        self.functions.all[function].parameters[position].passing.writes()
    }

    fn call_function(
        &mut self,
        index: usize,
        arguments: &[Operand],
        at: Location,
    ) -> Result<Outcome> {
        for (position, argument) in arguments.iter().enumerate() {
            if self.is_output(index, position) {
                self.write_to(argument, at)?;
            }
        }
        if self.functions.all[index].changes_globals {
            self.note_effect();
        }
        Ok((self.functions.all[index].result, None))
    }

    fn call_builtin(
        &mut self,
        name: Token,
        types: &[Type],
        arguments: &[Operand],
    ) -> Result<Outcome> {
        let Some(builtin) = Builtin::named(name.text) else { return self.no_match(name, types) };
        if !builtin.exists_in(self.stage) {
            fail!(name.at, "{name} is not available in a {} shader", self.stage);
        }
        if let Some(extension) = builtin.extension() {
            self.use_extension(extension, name)?;
        }
        let Some(ty) = builtin.result(self.stage, types) else { return self.no_match(name, types) };
        let values: Option<Vec<_>> = arguments
            .iter()
            .map(|argument| argument.value.as_ref().map(Constant::components))
            .collect();
        Ok((ty, values.and_then(|values| builtin.evaluate(ty, &values))))
    }

    fn no_match(&self, name: Token, types: &[Type]) -> Result<Outcome> {
        const SHOWN: usize = 16;
        let shown: Vec<_> =
            types.iter().take(SHOWN).map(|&ty| self.structures.describe(ty)).collect();
        let more = if types.len() > SHOWN { ", ..." } else { "" };
        fail!(name.at, "no form of {name} takes ({}{more})", shown.join(", "));
    }

    /// The rules for constructing a scalar, vector or matrix (5.4.1, 5.4.2).
    fn check_components(&self, ty: Type, arguments: &[Type], at: Location) -> Result<()> {
        let (name, wanted) = (ty.keyword(), self.structures.contents(ty).components);
        let is_matrix = |ty: &Type| matches!(ty.base, Base::Matrix(_));
        let mut given = 0;
        for argument in arguments {
            let Some((_, count)) = argument.components() else {
                fail!(at, "`{name}` cannot be made from `{}`", self.structures.describe(*argument));
            };
            if given >= wanted {
                fail!(at, "`{name}` has more arguments than it can use");
            }
            given += count;
        }
        let from_matrix = is_matrix(&ty) && arguments.iter().any(is_matrix);
        if from_matrix && arguments.len() > 1 {
            fail!(at, "a matrix that is made from a matrix can have no other argument");
        }
        if given < wanted && given != 1 && !from_matrix {
            fail!(at, "`{name}` needs {wanted} component(s), but is given {given}");
        }
        Ok(())
    }

    fn construct_structure(
        &mut self,
        name: Token,
        ty: Type,
        arguments: &[Operand],
    ) -> Result<Outcome> {
        let contents = self.structures.contents(ty);
        let Some(structure) = self.structures.of(ty) else {
            fail!(name.at, "{name} has no constructor")
        };
        if contents.array || contents.sampler {
            fail!(name.at, "{name} holds an array or a sampler, and so has no constructor");
        }
        let (wanted, given) = (structure.fields.len(), arguments.len());
        if wanted != given {
            fail!(name.at, "{name} has {wanted} field(s), but is given {given}");
        }
        if let Some((field, argument)) =
            structure.fields.iter().zip(arguments).find(|(f, a)| f.ty != a.ty)
        {
            self.check_type(argument, field.ty, &format!("the field `{}`", field.name), name.at)?;
        }
        Ok((
            ty,
            constants(arguments)
                .map(|fields| self.out.structure_value(&structure.host_name, &fields)),
        ))
    }
}
