//! Declarations of variables: storage (4.3), initialisers, and invariance (4.6).

use super::Parser;
use super::expression::Operand;
use super::scope::Symbol;
use super::specifier::Specifier;
use crate::log::{Location, Result, fail};
use crate::names;
use crate::options::Stage;
use crate::preprocess::Token;
use crate::shader::{Storage, Variable};
use crate::types::{Precision, Scalar, Type};

/// What a declaration says before its first name.
#[derive(Clone, Copy)]
struct Head {
    storage: Storage,
    invariant: bool,
    specifier: Specifier,
}

fn storage_named(word: &str) -> Option<Storage> {
    match word {
        "const" => Some(Storage::Const),
        "attribute" => Some(Storage::Attribute),
        "uniform" => Some(Storage::Uniform),
        "varying" => Some(Storage::Varying),
        _ => None,
    }
}

impl<'s> Parser<'s> {
    pub(super) fn global_declaration(&mut self) -> Result<()> {
        let word = self.peek();
        match word.text {
            ";" => fail!(word.at, "this `;` ends no declaration: remove it"),
            "in" | "out" => {
                fail!(
                    word.at,
                    "{word} is for parameters: use `attribute`, `varying` or `gl_FragColor`"
                )
            }
            _ => {}
        }
        let start = self.out.position();
        self.out.new_line();
        let line = self.out.position();
        self.declaration()?;
        if self.out.position() == line {
            self.out.erase(start);
        }
        Ok(())
    }

    /// Tells a declaration from an expression, which can also begin with a type: a constructor's.
    pub(super) fn sees_declaration(&self) -> bool {
        let word = self.peek().text;
        matches!(word, "precision" | "invariant" | "struct")
            || storage_named(word).is_some()
            || Precision::named(word).is_some()
            || (self.sees_type().is_some() && self.ahead(1).text != "(")
    }

    /// Any declaration, or the definition of a function. Many write nothing, not even the `;`.
    pub(super) fn declaration(&mut self) -> Result<()> {
        if self.accept("precision") {
            return self.precision_statement();
        }
        if self.sees("invariant") && self.ahead(1).text != "varying" {
            return self.invariant_statement();
        }
        let head = self.head()?;
        if self.sees_name() && self.ahead(1).text == "(" {
            if head.storage != Storage::Plain {
                fail!(self.at(), "the result of a function can have no qualifier but a precision");
            }
            return self.function(head.specifier);
        }
        if self.accept(";") {
            return Ok(());
        }
        // The grammar lets the first declarator be empty.
        self.accept(",");
        let mut ty = head.specifier.ty;
        if self.sees("[") {
            self.log
                .warn(self.at(), "in GLSL ES 1.00 the size of an array follows its name".into());
            ty = self.object_type(ty)?;
        }
        let plain = head.storage == Storage::Plain;
        if plain {
            self.out.put(self.structures.host_name(ty));
        }
        self.declarator(head, ty)?;
        while self.accept(",") {
            self.out.put(if plain { "," } else { "" });
            self.declarator(head, ty)?;
        }
        self.out.put(if plain { ";" } else { "" });
        self.expect(";")
    }

    /// The condition of a loop that declares a variable (6.3).
    pub(super) fn condition_declaration(&mut self) -> Result<()> {
        let (at, head) = (self.at(), self.head()?);
        if head.specifier.ty != Type::BOOL || self.ahead(1).text != "=" {
            fail!(at, "a condition can declare only a `bool`, with an initializer");
        }
        let name = self.peek().text;
        self.out.put(if head.storage == Storage::Plain { "bool" } else { "" });
        self.declarator(head, Type::BOOL)?;
        if let Some(Symbol::Constant(ty, value)) = self.scopes.find(name) {
            self.out.constant(*ty, value);
        }
        Ok(())
    }

    fn head(&mut self) -> Result<Head> {
        let invariant = self.sees("invariant") && self.ahead(1).text == "varying";
        self.next += usize::from(invariant);
        let word = self.peek();
        let storage =
            storage_named(word.text).inspect(|_| self.next += 1).unwrap_or(Storage::Plain);
        if !matches!(storage, Storage::Plain | Storage::Const) && !self.scopes.is_global() {
            fail!(word.at, "{word} is not allowed inside a function");
        }
        if storage == Storage::Attribute && self.stage == Stage::Fragment {
            fail!(word.at, "a fragment shader cannot have attributes");
        }
        Ok(Head { storage, invariant, specifier: self.specifier()? })
    }

    fn declarator(&mut self, head: Head, element: Type) -> Result<()> {
        let name = self.new_name()?;
        let ty = self.object_type(element)?;
        self.check_storage(head.storage, ty, name.at)?;
        let precision = self.precision(head.specifier, name.at)?;
        if head.storage == Storage::Plain {
            let host_name = names::private(name.text, self.variables.len());
            self.out.put(&format!(" {host_name}{}", ty.brackets()));
        }
        // The name comes into scope only after its initialiser (4.2.2).
        let initial =
            if self.accept("=") { Some(self.initializer(head.storage, name, ty)?) } else { None };
        if head.storage != Storage::Const {
            let variable = Variable::new(name.text, ty, precision, head.storage);
            return self.declare_variable(name, Variable { invariant: head.invariant, ..variable });
        }
        let Some(Operand { value: Some(value), start, .. }) = initial else {
            fail!(
                name.at,
                "the constant {name} needs an initializer that is a constant expression"
            );
        };
        self.out.erase(start);
        self.scopes.declare(name, Symbol::Constant(ty, value))
    }

    fn check_storage(&self, storage: Storage, ty: Type, at: Location) -> Result<()> {
        let contents = self.structures.contents(ty);
        let what = match storage {
            Storage::Uniform => return Ok(()),
            _ if contents.sampler => fail!(at, "only a uniform or a parameter can hold a sampler"),
            Storage::Const if contents.array => fail!(at, "a constant cannot hold an array"),
            Storage::Attribute if ty.scalar() != Some(Scalar::Float) => "an attribute",
            Storage::Varying if ty.element().scalar() != Some(Scalar::Float) => "a varying",
            _ => return Ok(()),
        };
        fail!(at, "{what} cannot have the type `{}`", self.structures.describe(ty));
    }

    fn initializer(&mut self, storage: Storage, name: Token, ty: Type) -> Result<Operand> {
        match storage {
            Storage::Plain => self.out.infix("="),
            Storage::Const => {}
            _ => fail!(name.at, "an attribute, uniform or varying cannot have an initializer"),
        }
        if self.structures.contents(ty).array {
            fail!(name.at, "{name} holds an array, and so cannot have an initializer");
        }
        let initial = self.single_expression()?;
        self.check_type(&initial, ty, &format!("the initializer of {name}"), name.at)?;
        if self.scopes.is_global() && initial.value.is_none() {
            fail!(name.at, "the initializer of the global {name} must be a constant expression");
        }
        Ok(initial)
    }

    fn invariant_statement(&mut self) -> Result<()> {
        let at = self.advance().at;
        if !self.scopes.is_global() {
            fail!(at, "`invariant` is not allowed inside a function");
        }
        if self.sees_declaration() {
            fail!(at, "`invariant` must be followed by `varying`, or by names already declared");
        }
        loop {
            let name = self.name()?;
            let variable = match self.scopes.find(name.text) {
                Some(&Symbol::Variable(index)) => Some(&mut self.variables[index]),
                Some(_) => None,
                None => fail!(name.at, "{name} is not declared"),
            };
            let Some(variable) = variable.filter(|variable| can_be_invariant(variable)) else {
                fail!(name.at, "{name} cannot be invariant");
            };
            if variable.used {
                fail!(name.at, "{name} must be made invariant before it is used");
            }
            variable.invariant = true;
            if !self.accept(",") {
                return self.expect(";");
            }
        }
    }
}

fn can_be_invariant(variable: &Variable) -> bool {
    matches!(variable.storage, Storage::Varying | Storage::BuiltinInput | Storage::BuiltinOutput)
        && variable.name != "gl_FrontFacing"
}
