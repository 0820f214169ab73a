//! The grammar of expressions (5.1), by operator precedence with a list of what is pending.

use std::ops::Range;

use super::Parser;
use super::call::Callee;
use super::scope::Symbol;
use crate::constant::Constant;
use crate::limits;
use crate::log::{Location, Result, fail};
use crate::preprocess::{Kind, Token};
use crate::types::{Scalar, Type};

/// An expression that has been checked and written.
pub(super) struct Operand {
    pub ty: Type,
    /// Its value, if it is a constant expression (5.10).
    pub value: Option<Constant>,
    pub place: Place,
    /// The text of each index, not constant, that leads to that place.
    pub indices: Vec<Range<usize>>,
    /// Where its text begins in the output.
    pub start: usize,
    /// The height of the tree that the host will build for it.
    pub height: usize,
}

/// What an assignment to an expression would change (5.8).
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// This variable, or part of it.
    Variable(usize),
    RepeatedSwizzle,
    Nothing,
}

/// What is waiting for the operand being read.
enum Pending<'s> {
    Prefix { operator: Token<'s>, start: usize },
    Infix { left: Operand, operator: Token<'s>, level: u8 },
    Otherwise { test: Operand, chosen: Operand, at: Location },
    // These wait for a closing token as well.
    Parenthesis { start: usize },
    Subscript { base: Operand },
    Arguments { callee: Callee<'s>, arguments: Vec<Operand> },
    Choice { test: Operand },
}

const SEQUENCE: u8 = 1;
/// Assignment and `?:`, which group from the right.
const ASSIGNMENT: u8 = 2;

fn precedence(operator: &str) -> Option<u8> {
    Some(match operator {
        "," => SEQUENCE,
        "=" | "+=" | "-=" | "*=" | "/=" | "?" => ASSIGNMENT,
        "||" => 3,
        "^^" => 4,
        "&&" => 5,
        "==" | "!=" => 6,
        "<" | ">" | "<=" | ">=" => 7,
        "+" | "-" => 8,
        "*" | "/" => 9,
        _ => return None,
    })
}

impl<'s> Parser<'s> {
    pub(super) fn expression(&mut self) -> Result<Operand> {
        self.read_expression(true)
    }

    /// An expression that a comma ends.
    pub(super) fn single_expression(&mut self) -> Result<Operand> {
        self.read_expression(false)
    }

    fn read_expression(&mut self, sequence: bool) -> Result<Operand> {
        let mut pending = Vec::new();
        let mut operand = self.operand(&mut pending)?;
        loop {
            operand = self.suffixes(operand)?;
            let token = self.peek();
            if self.accept("[") {
                self.out.put("[");
                pending.push(Pending::Subscript { base: operand });
                operand = self.operand(&mut pending)?;
                continue;
            }
            let level = precedence(token.text);
            operand = self.reduce(&mut pending, operand, level.unwrap_or(SEQUENCE))?;
            let separates = level == Some(SEQUENCE)
                && pending.last().map_or(!sequence, |top| matches!(top, Pending::Arguments { .. }));
            operand = if let Some(level) = level.filter(|_| !separates) {
                self.advance();
                self.out.infix(token.text);
                pending.push(match token.text {
                    "?" => Pending::Choice { test: operand },
                    _ => Pending::Infix { left: operand, operator: token, level },
                });
                self.operand(&mut pending)?
            } else if let Some(innermost) = pending.pop() {
                self.close(&mut pending, innermost, operand)?
            } else {
                return Ok(operand);
            };
        }
    }

    /// Applies the pending operators that take their operand before one of `level` can.
    fn reduce(
        &mut self,
        pending: &mut Vec<Pending>,
        mut right: Operand,
        level: u8,
    ) -> Result<Operand> {
        let binds = |own: u8| own > level || (own == level && level != ASSIGNMENT);
        loop {
            right = match pending.pop() {
                Some(Pending::Prefix { operator, start }) => self.unary(operator, right, start)?,
                Some(Pending::Infix { left, operator, level }) if binds(level) => {
                    self.binary(left, operator, right)?
                }
                Some(Pending::Otherwise { test, chosen, at }) if binds(ASSIGNMENT) => {
                    if chosen.ty == Type::VOID {
                        self.out.put(", true)");
                    }
                    self.selection(test, chosen, right, at)?
                }
                other => {
                    pending.extend(other);
                    return Ok(right);
                }
            };
        }
    }

    /// Reads the token that ends `inner` inside `outer`, and gives the operand to go on with.
    fn close(
        &mut self,
        pending: &mut Vec<Pending<'s>>,
        outer: Pending<'s>,
        inner: Operand,
    ) -> Result<Operand> {
        let at = self.at();
        match outer {
            Pending::Parenthesis { start } => {
                self.copy(")")?;
                let result = self.result(start, inner.ty, inner.value, inner.height, at)?;
                Ok(Operand { place: inner.place, indices: inner.indices, ..result })
            }
            Pending::Subscript { base } => {
                self.copy("]")?;
                self.subscript(base, inner, at)
            }
            Pending::Arguments { callee, mut arguments } => {
                arguments.push(inner);
                if self.accept(",") {
                    self.out.infix(",");
                    pending.push(Pending::Arguments { callee, arguments });
                    return self.operand(pending);
                }
                self.copy(")")?;
                self.call(callee, &arguments)
            }
            Pending::Choice { test } => {
                self.expect(":")?;
                // Not every host can choose between two calls that have no value, so each gets one.
                self.out.put(if inner.ty == Type::VOID { ", true : (" } else { " : " });
                pending.push(Pending::Otherwise { test, chosen: inner, at });
                self.operand(pending)
            }
            Pending::Prefix { .. } | Pending::Infix { .. } | Pending::Otherwise { .. } => {
                unreachable!("`reduce` leaves no operator above the innermost bracket")
            }
        }
    }

    fn copy(&mut self, text: &str) -> Result<()> {
        self.out.put(text);
        self.expect(text)
    }

    /// Reads prefix operators and opening brackets, up to and including a primary expression.
    fn operand(&mut self, pending: &mut Vec<Pending<'s>>) -> Result<Operand> {
        loop {
            let (token, start) = (self.peek(), self.out.position());
            limits::EXPRESSION.check(pending.len(), token.at)?;
            if matches!(token.text, "+" | "-" | "!" | "++" | "--") {
                let operator = self.advance();
                self.out.prefix(operator.text);
                pending.push(Pending::Prefix { operator, start });
            } else if self.accept("(") {
                self.out.put("(");
                pending.push(Pending::Parenthesis { start });
            } else if token.kind == Kind::Word && self.ahead(1).text == "(" {
                let callee = self.callee()?;
                self.copy("(")?;
                self.skip_void_list();
                if self.sees(")") {
                    self.copy(")")?;
                    return self.call(callee, &[]);
                }
                pending.push(Pending::Arguments { callee, arguments: Vec::new() });
            } else if self.sees_name() {
                return self.named_value();
            } else {
                return self.literal();
            }
        }
    }

    fn named_value(&mut self) -> Result<Operand> {
        let (name, start) = (self.name()?, self.out.position());
        match self.scopes.find(name.text).cloned() {
            Some(Symbol::Variable(index)) => {
                self.variables[index].used = true;
                self.out.put(&self.variable_host_name(index));
                let ty = self.variables[index].ty;
                let place = Place::Variable(index);
                Ok(Operand { ty, value: None, place, indices: Vec::new(), start, height: 0 })
            }
            Some(Symbol::Constant(ty, value)) => self.result(start, ty, Some(value), 0, name.at),
            Some(Symbol::Structure(_)) => fail!(name.at, "{name} is a type, not a value"),
            Some(Symbol::Function) => fail!(name.at, "{name} is a function, not a value"),
            None => fail!(name.at, "{name} is not declared"),
        }
    }

    fn literal(&mut self) -> Result<Operand> {
        let token = self.peek();
        let (scalar, number) = if let Some(bits) = token.integer()? {
            (Scalar::Int, f64::from(bits as i32))
        } else if let Some(float) = token.float() {
            if float.is_infinite() {
                self.log
                    .warn(token.at, format!("{token} is too large, and becomes the largest float"));
            }
            (Scalar::Float, f64::from(float))
        } else if matches!(token.text, "true" | "false") {
            (Scalar::Bool, f64::from(token.text == "true"))
        } else if token.kind == Kind::Number {
            let has_suffix = token.text.ends_with(['f', 'F', 'u', 'U']);
            let note = if has_suffix { ", which has no suffixes" } else { "" };
            fail!(token.at, "{token} is not a number in GLSL ES 1.00{note}");
        } else {
            return self.unexpected("an expression");
        };
        self.advance();
        let value = Some(Constant::new(scalar, [number]));
        self.result(self.out.position(), Type::vector(scalar, 1), value, 0, token.at)
    }

    /// Field selections, swizzles, `++` and `--`.
    fn suffixes(&mut self, mut operand: Operand) -> Result<Operand> {
        loop {
            operand = if self.accept(".") {
                let name = self.name()?;
                self.select(operand, name)?
            } else if self.sees("++") || self.sees("--") {
                let (operator, start) = (self.advance(), operand.start);
                self.out.put(operator.text);
                self.unary(operator, operand, start)?
            } else {
                return Ok(operand);
            };
        }
    }

    /// The expression written from `start` on, whose tallest operand has the height `below`. If it
    /// has a value, that replaces its text.
    pub(super) fn result(
        &mut self,
        start: usize,
        ty: Type,
        value: Option<Constant>,
        below: usize,
        at: Location,
    ) -> Result<Operand> {
        let mut height = below + 1;
        if let Some(value) = &value {
            self.out.erase(start);
            self.out.constant(ty, value);
            height = 0;
        }
        limits::EXPRESSION.check(height, at)?;
        self.check_output_size()?;
        Ok(Operand { ty, value, place: Place::Nothing, indices: Vec::new(), start, height })
    }

    pub(super) fn check_type(
        &self,
        operand: &Operand,
        wanted: Type,
        what: &str,
        at: Location,
    ) -> Result<()> {
        if operand.ty != wanted {
            let [wanted, found] = [wanted, operand.ty].map(|ty| self.structures.describe(ty));
            fail!(at, "{what} must be `{wanted}`, not `{found}`");
        }
        Ok(())
    }
}
