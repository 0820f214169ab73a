//! The types and constant values of the operators (5.5 to 5.11).

use super::Parser;
use super::expression::{Operand, Place};
use super::scope::Symbol;
use crate::constant::{self, Constant};
use crate::log::{Location, Result, fail};
use crate::names;
use crate::options::Stage;
use crate::preprocess::Token;
use crate::shader::Storage;
use crate::types::{Base, Scalar, Type};

/// The type of `+ - * /`. There are no implicit conversions.
fn arithmetic_type(operator: &str, a: Type, b: Type) -> Option<Type> {
    if !a.is_numeric() || a.scalar() != b.scalar() {
        return None;
    }
    match (a.base, b.base) {
        (_, Base::Vector(_, 1)) => Some(a),
        (Base::Vector(_, 1), _) => Some(b),
        (Base::Vector(_, m), Base::Matrix(n)) if operator == "*" && m == n => Some(a),
        (Base::Matrix(m), Base::Vector(_, n)) if operator == "*" && m == n => Some(b),
        _ => (a == b).then_some(a),
    }
}

/// The value of a binary operator on operands that suit it.
fn evaluate(left: &Operand, operator: &str, right: &Operand) -> Option<Constant> {
    let (a, b) = (left.value.as_ref()?, right.value.as_ref()?);
    let (x, y) = (a.first(), b.first());
    Some(match (operator, left.ty.base, right.ty.base) {
        (",", ..) => b.clone(),
        ("==", ..) => Constant::truth(a == b),
        ("!=" | "^^", ..) => Constant::truth(a != b),
        ("&&", ..) => Constant::truth(x != 0.0 && y != 0.0),
        ("||", ..) => Constant::truth(x != 0.0 || y != 0.0),
        ("<", ..) => Constant::truth(x < y),
        (">", ..) => Constant::truth(x > y),
        ("<=", ..) => Constant::truth(x <= y),
        (">=", ..) => Constant::truth(x >= y),
        ("*", Base::Matrix(size), Base::Matrix(_) | Base::Vector(_, 2..))
        | ("*", Base::Vector(_, 2..), Base::Matrix(size)) => {
            constant::product(size, a.components(), b.components())
        }
        _ => constant::componentwise(operator, left.ty.scalar()?, a.components(), b.components()),
    })
}

/// The components that a swizzle selects (5.5).
fn swizzle(letters: &str, size: usize) -> Option<Vec<usize>> {
    let within = |set: &str| letters.chars().map(|letter| set[..size].find(letter)).collect();
    ["xyzw", "rgba", "stpq"].into_iter().find_map(within).filter(|_| letters.len() <= 4)
}

impl Parser<'_> {
    /// A prefix or postfix operator.
    pub(super) fn unary(
        &mut self,
        operator: Token,
        operand: Operand,
        start: usize,
    ) -> Result<Operand> {
        let ty = operand.ty;
        let suits = if operator.text == "!" { ty == Type::BOOL } else { ty.is_numeric() };
        if !suits {
            fail!(
                operator.at,
                "{operator} cannot be applied to `{}`",
                self.structures.describe(ty)
            );
        }
        if matches!(operator.text, "++" | "--") {
            self.write_to(&operand, operator.at)?;
        }
        let value = operand.value.zip(ty.scalar()).map(|(value, scalar)| match operator.text {
            "!" => Constant::truth(value.first() == 0.0),
            sign => constant::componentwise(sign, scalar, &[0.0], value.components()),
        });
        self.result(start, ty, value, operand.height, operator.at)
    }

    pub(super) fn binary(
        &mut self,
        left: Operand,
        operator: Token,
        right: Operand,
    ) -> Result<Operand> {
        let (a, b) = (left.ty, right.ty);
        let Some(ty) = self.binary_type(a, operator.text, b) else {
            let note = match (a.scalar(), b.scalar()) {
                (Some(x), Some(y)) if x != y => ": there are no implicit conversions",
                _ => "",
            };
            let [a, b] = [a, b].map(|ty| self.structures.describe(ty));
            fail!(operator.at, "{operator} cannot be applied to `{a}` and `{b}`{note}");
        };
        if matches!(operator.text, "=" | "+=" | "-=" | "*=" | "/=") {
            self.order_assignment(&left, &right);
            self.write_to(&left, operator.at)?;
        }
        let value = evaluate(&left, operator.text, &right);
        self.result(left.start, ty, value, left.height.max(right.height), operator.at)
    }

    fn binary_type(&self, a: Type, operator: &str, b: Type) -> Option<Type> {
        let contents = self.structures.contents(a);
        let whole = a == b && a != Type::VOID && !contents.array && !contents.sampler;
        match operator {
            "," => (self.can_pass_through(a) && self.can_pass_through(b)).then_some(b),
            "=" => whole.then_some(a),
            "==" | "!=" => whole.then_some(Type::BOOL),
            "&&" | "||" | "^^" => (a == b && a == Type::BOOL).then_some(a),
            "<" | ">" | "<=" | ">=" => {
                (a == b && matches!(a, Type::FLOAT | Type::INT)).then_some(Type::BOOL)
            }
            "+=" | "-=" | "*=" | "/=" => {
                arithmetic_type(&operator[..1], a, b).filter(|ty| *ty == a)
            }
            _ => arithmetic_type(operator, a, b),
        }
    }

    /// Whether `,` and `?:` take the type. Arrays (5.9) and samplers (4.1.7) cannot be operands.
    fn can_pass_through(&self, ty: Type) -> bool {
        ty.array.is_none() && !self.structures.contents(ty).sampler
    }

    /// `test ? first : second`
    pub(super) fn selection(
        &mut self,
        test: Operand,
        first: Operand,
        second: Operand,
        at: Location,
    ) -> Result<Operand> {
        self.check_type(&test, Type::BOOL, "the condition of `?:`", at)?;
        if first.ty != second.ty || !self.can_pass_through(first.ty) {
            let [a, b] = [first.ty, second.ty].map(|ty| self.structures.describe(ty));
            fail!(at, "`?:` cannot choose between `{a}` and `{b}`");
        }
        let height = test.height.max(first.height).max(second.height);
        let values = test.value.zip(first.value.zip(second.value));
        let value = values.map(|(test, (a, b))| if test.first() != 0.0 { a } else { b });
        self.result(test.start, first.ty, value, height, at)
    }

    pub(super) fn subscript(
        &mut self,
        base: Operand,
        index: Operand,
        at: Location,
    ) -> Result<Operand> {
        let (ty, count) = match (base.ty.array, base.ty.base) {
            (Some(count), _) => (base.ty.element(), count),
            (None, Base::Matrix(size)) => (Type::vector(Scalar::Float, size), size),
            (None, Base::Vector(scalar, size @ 2..)) => (Type::vector(scalar, 1), size),
            _ => fail!(at, "`{}` cannot be indexed", self.structures.describe(base.ty)),
        };
        self.check_type(&index, Type::INT, "an index", at)?;
        let position = index.value.map(|value| value.first());
        if let Some(position) = position.filter(|position| !(0.0..count as f64).contains(position))
        {
            fail!(
                at,
                "the index {position} is out of range for `{}`",
                self.structures.describe(base.ty)
            );
        }
        let value = base.value.zip(position).and_then(|(whole, position)| {
            let mut parts = whole.components().chunks(whole.components().len() / count);
            parts.nth(position as usize).map(|part| Constant::Components(part.to_vec()))
        });
        let mut indices = base.indices;
        if position.is_none() {
            indices.push(index.start..self.out.position() - "]".len());
        }
        let result = self.result(base.start, ty, value, base.height.max(index.height), at)?;
        Ok(Operand { place: base.place, indices, ..result })
    }

    /// A field of a structure, or a swizzle of a vector.
    pub(super) fn select(&mut self, base: Operand, name: Token) -> Result<Operand> {
        let mut place = base.place;
        self.out.put(".");
        let (ty, value) =
            if let (Base::Vector(scalar, size @ 2..), None) = (base.ty.base, base.ty.array) {
                let Some(picks) = swizzle(name.text, size) else {
                    fail!(name.at, "{name} does not select components of `{}`", base.ty.keyword());
                };
                if (1..picks.len()).any(|index| picks[..index].contains(&picks[index])) {
                    place = Place::RepeatedSwizzle;
                }
                self.out.put(name.text);
                let pick = |whole: Constant| {
                    Constant::new(scalar, picks.iter().map(|&i| whole.components()[i]))
                };
                (Type::vector(scalar, picks.len()), base.value.map(pick))
            } else if let Some(structure) =
                self.structures.of(base.ty).filter(|_| base.ty.array.is_none())
                && let Some(&index) = structure.field_index.get(name.text)
            {
                self.out.put(&names::field(name.text));
                (
                    structure.fields[index].ty,
                    base.value.and_then(|whole| self.out.field_value(&whole, index)),
                )
            } else {
                fail!(name.at, "`{}` has no field {name}", self.structures.describe(base.ty));
            };
        let result = self.result(base.start, ty, value, base.height, name.at)?;
        Ok(Operand { place, indices: base.indices, ..result })
    }

    /// Checks that `target` is an l-value (5.8), and records the write.
    pub(super) fn write_to(&mut self, target: &Operand, at: Location) -> Result<()> {
        let index = match target.place {
            _ if target.value.is_some() => fail!(at, "a constant cannot be changed"),
            Place::Variable(index) => index,
            Place::RepeatedSwizzle => {
                fail!(at, "a swizzle that repeats a component cannot be changed")
            }
            Place::Nothing => fail!(at, "only a variable, or a part of one, can be changed"),
        };
        let name = &self.variables[index].name;
        match self.variables[index].storage {
            Storage::Const => fail!(at, "the `const` parameter `{name}` cannot be changed"),
            Storage::Attribute => fail!(at, "the attribute `{name}` cannot be changed"),
            Storage::Uniform => fail!(at, "the uniform `{name}` cannot be changed"),
            Storage::BuiltinInput => fail!(at, "the input `{name}` cannot be changed"),
            Storage::Varying if self.stage == Stage::Fragment => {
                fail!(at, "a fragment shader cannot change the varying `{name}`")
            }
            Storage::BuiltinOutput if self.stage == Stage::Fragment => {
                let rival = if name == "gl_FragColor" { "gl_FragData" } else { "gl_FragColor" };
                if matches!(self.scopes.find(rival), Some(&Symbol::Variable(i)) if self.variables[i].written)
                {
                    fail!(at, "a shader cannot write both `gl_FragColor` and `gl_FragData`");
                }
            }
            Storage::Plain | Storage::Varying | Storage::BuiltinOutput => {}
        }
        self.variables[index].written = true;
        self.functions.note_write(index);
        self.note_effect();
        Ok(())
    }
}
