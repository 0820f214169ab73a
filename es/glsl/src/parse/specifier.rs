//! Type specifiers: precision (4.5), structures (4.1.8) and array sizes (4.1.9).

use std::collections::HashSet;

use super::Parser;
use super::scope::Symbol;
use crate::limits;
use crate::log::{Location, Result, fail};
use crate::names;
use crate::options::Extension;
use crate::preprocess::Token;
use crate::types::{Base, Field, Precision, Sampler, Type};

/// A type, and the precision written before it.
#[derive(Clone, Copy)]
pub(super) struct Specifier {
    pub ty: Type,
    precision: Option<Precision>,
    pub defines_structure: bool,
}

impl<'s> Parser<'s> {
    /// The type that the next token names, if it names one.
    pub(super) fn sees_type(&self) -> Option<Type> {
        let text = self.peek().text;
        match self.scopes.find(text) {
            Some(Symbol::Structure(ty)) => Some(*ty),
            _ => Type::named(text),
        }
    }

    fn type_name(&mut self) -> Result<Type> {
        let Some(ty) = self.sees_type() else { return self.unexpected("a type") };
        let word = self.advance();
        if ty.base == Base::Sampler(Sampler::Volume) {
            self.use_extension(Extension::Texture3d, word)?;
        }
        Ok(ty)
    }

    fn precision_qualifier(&mut self) -> Option<Precision> {
        Precision::named(self.peek().text).inspect(|_| self.next += 1)
    }

    /// What follows the keyword `precision`.
    pub(super) fn precision_statement(&mut self) -> Result<()> {
        let Some(precision) = self.precision_qualifier() else {
            return self.unexpected("`lowp`, `mediump` or `highp`");
        };
        let (at, ty) = (self.at(), self.type_name()?);
        if ty.precision_class() != Some(ty) {
            fail!(at, "only `float`, `int` and the samplers have a default precision");
        }
        self.scopes.set_default_precision(ty, precision);
        self.expect(";")
    }

    /// The specifier of a declaration, which may define a structure.
    pub(super) fn specifier(&mut self) -> Result<Specifier> {
        if !self.accept("struct") {
            return self.named_specifier();
        }
        Ok(Specifier { ty: self.structure()?, precision: None, defines_structure: true })
    }

    /// The specifier of a field or parameter, which may not.
    pub(super) fn named_specifier(&mut self) -> Result<Specifier> {
        let (at, precision) = (self.at(), self.precision_qualifier());
        match (self.sees("struct"), precision) {
            (true, Some(_)) => fail!(at, "a structure cannot have a precision"),
            (true, None) => fail!(at, "a structure cannot be defined here"),
            (false, _) => {}
        }
        let ty = self.type_name()?;
        if precision.is_some() && ty.precision_class().is_none() {
            fail!(at, "`{}` cannot have a precision", self.structures.describe(ty));
        }
        Ok(Specifier { ty, precision, defines_structure: false })
    }

    /// The precision of something declared with `specifier`.
    pub(super) fn precision(
        &mut self,
        specifier: Specifier,
        at: Location,
    ) -> Result<Option<Precision>> {
        let Some(class) = specifier.ty.precision_class() else { return Ok(None) };
        let Some(precision) = specifier.precision.or(self.scopes.default_precision(class)) else {
            // Section 10.3 gives every sampler a default, but the list in 4.5.3 lacks this one.
            if class.base == Base::Sampler(Sampler::Volume) {
                let text = "this `sampler3D` has no precision, which many drivers refuse";
                self.log.warn(at, text.into());
                return Ok(Some(Precision::Low));
            }
            let (ty, class) = (specifier.ty.keyword(), class.keyword());
            fail!(
                at,
                "this `{ty}` has no precision: give it one, or add `precision mediump {class};`"
            );
        };
        Ok(Some(precision))
    }

    /// The type of a variable, field or parameter: `element`, with the array size that may follow.
    pub(super) fn object_type(&mut self, element: Type) -> Result<Type> {
        let (at, mut ty) = (self.at(), element);
        if ty == Type::VOID {
            fail!(at, "only a function can have the type `void`");
        }
        while self.accept("[") {
            if ty.array.is_some() {
                fail!(at, "an array can have only one dimension");
            }
            ty.array = Some(self.array_size()?);
            limits::COMPONENTS.check(self.structures.contents(ty).components, at)?;
            self.expect("]")?;
        }
        Ok(ty)
    }

    fn array_size(&mut self) -> Result<usize> {
        let at = self.at();
        if self.sees("]") {
            fail!(at, "an array needs a size");
        }
        let size = self.single_expression()?;
        self.out.erase(size.start);
        match size.value.filter(|_| size.ty == Type::INT).map(|value| value.first()) {
            None => fail!(at, "the size of an array must be a constant `int`"),
            Some(..=0.0) => fail!(at, "the size of an array must be greater than zero"),
            Some(size) => Ok(size as usize),
        }
    }

    /// What follows the keyword `struct`.
    fn structure(&mut self) -> Result<Type> {
        let at = self.at();
        let name = if self.sees("{") { None } else { Some(self.new_name()?) };
        let fields = self.fields()?;
        let text = name.map_or("", |name: Token| name.text);
        let host_name = match name {
            None => None,
            Some(_) if self.scopes.is_global() => Some(names::shared(text)),
            Some(_) => Some(names::local_structure(text, self.structures.0.len())),
        };
        let host_name = self.out.structure(&self.structures, host_name, &fields);
        let ty = self.structures.define(text, host_name, fields);
        let contents = self.structures.contents(ty);
        limits::STRUCTURE.check(contents.structure_levels, at)?;
        limits::COMPONENTS.check(contents.components, at)?;
        self.check_output_size()?;
        if let Some(name) = name {
            self.scopes.declare(name, Symbol::Structure(ty))?;
        }
        Ok(ty)
    }

    fn fields(&mut self) -> Result<Vec<Field>> {
        self.expect("{")?;
        let (mut fields, mut taken) = (Vec::new(), HashSet::new());
        while fields.is_empty() || !self.accept("}") {
            let specifier = self.named_specifier()?;
            loop {
                let name = self.new_name()?;
                if !taken.insert(name.text) {
                    fail!(name.at, "the structure has two fields named {name}");
                }
                limits::COMPONENTS.check(taken.len(), name.at)?;
                let ty = self.object_type(specifier.ty)?;
                let precision = self.precision(specifier, name.at)?;
                fields.push(Field { name: name.text.to_owned(), ty, precision });
                if !self.accept(",") {
                    break;
                }
            }
            self.expect(";")?;
        }
        Ok(fields)
    }
}
