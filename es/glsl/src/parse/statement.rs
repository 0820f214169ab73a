//! Statements (6.2 to 6.4). What is open is kept in a list, not on the stack.
//!
//! Every controlled statement is written in braces, whether or not the source has them.

use super::Parser;
use crate::log::{Result, fail};
use crate::names;
use crate::options::Stage;
use crate::types::Type;
use crate::writer;

/// A construct that is waiting for a statement. All but `Braces` own a scope.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    /// Statements up to a `}`, in the scope of the construct that they belong to.
    Braces,
    Block,
    Then,
    Else,
    Loop,
    Do,
}

#[derive(Default)]
struct Nest {
    open: Vec<Open>,
    loops: usize,
}

impl Parser<'_> {
    /// A function's body, which is a scope inside that of its parameters (4.2.2).
    pub(super) fn function_body(&mut self) -> Result<()> {
        self.scopes.enter(self.at())?;
        self.expect("{")?;
        self.out.open_block();
        let (first, mut ends_in_return) = (self.next, false);
        while !self.accept("}") {
            ends_in_return = self.sees("return");
            self.statement()?;
        }
        // ES lets a function run off its end (6.1.1), which a desktop compiler may refuse.
        let result = self.functions.current_result();
        if result != Type::VOID && !ends_in_return {
            let body = &self.unit.tokens[first..self.next];
            if body.iter().all(|token| token.text != "return") {
                let text = "this function has a result and no `return`, which many drivers refuse";
                self.log.warn(body[body.len() - 1].at, text.into());
            }
            let declared = writer::declaration(&self.structures, result, names::UNDEFINED);
            self.out.new_line();
            self.out.put(&format!("{declared}; return {};", names::UNDEFINED));
        }
        self.out.close_block();
        self.scopes.leave();
        Ok(())
    }

    /// One statement, with all that it contains.
    fn statement(&mut self) -> Result<()> {
        let mut nest = Nest::default();
        loop {
            if nest.open.last() == Some(&Open::Braces) && self.accept("}") {
                nest.open.pop();
            } else if let Some(construct) = self.begin_statement(nest.loops > 0)? {
                self.open(&mut nest, construct);
                continue;
            }
            self.close_finished(&mut nest)?;
            if nest.open.is_empty() {
                return Ok(());
            }
        }
    }

    fn open(&mut self, nest: &mut Nest, construct: Open) {
        self.out.open_block();
        nest.loops += usize::from(matches!(construct, Open::Loop | Open::Do));
        nest.open.push(construct);
        if self.accept("{") {
            nest.open.push(Open::Braces);
        }
    }

    /// Closes each construct that the statement just read completes.
    fn close_finished(&mut self, nest: &mut Nest) -> Result<()> {
        while let Some(construct) = nest.open.pop_if(|open| *open != Open::Braces) {
            self.scopes.leave();
            self.out.close_block();
            nest.loops -= usize::from(matches!(construct, Open::Loop | Open::Do));
            if construct == Open::Then && self.accept("else") {
                self.out.put(" else");
                self.scopes.enter(self.at())?;
                self.open(nest, Open::Else);
                break;
            }
            if construct == Open::Do {
                self.expect("while")?;
                self.out.put(" while");
                self.parenthesized(Self::test)?;
                self.semicolon()?;
            }
        }
        Ok(())
    }

    /// Reads a simple statement, or the start of a construct, which it returns with its scope entered.
    fn begin_statement(&mut self, in_loop: bool) -> Result<Option<Open>> {
        self.out.new_line();
        let word = self.peek();
        let construct = match word.text {
            "{" => Open::Block,
            "if" => Open::Then,
            "for" | "while" => Open::Loop,
            "do" => Open::Do,
            "break" | "continue" | "discard" | "return" => {
                return self.jump(in_loop).map(|()| None);
            }
            _ => return self.simple_statement().map(|()| None),
        };
        self.scopes.enter(word.at)?;
        if construct != Open::Block {
            self.advance();
            self.out.put(word.text);
        }
        match word.text {
            "if" => self.parenthesized(Self::test)?,
            "while" => self.parenthesized(Self::loop_condition)?,
            "for" => self.parenthesized(Self::for_header)?,
            _ => {}
        }
        Ok(Some(construct))
    }

    fn simple_statement(&mut self) -> Result<()> {
        if self.sees_declaration() {
            return self.declaration();
        }
        if !self.sees(";") {
            self.expression()?;
        }
        self.semicolon()
    }

    fn semicolon(&mut self) -> Result<()> {
        self.out.put(";");
        self.expect(";")
    }

    fn parenthesized(&mut self, inside: fn(&mut Self) -> Result<()>) -> Result<()> {
        self.expect("(")?;
        self.out.put(" (");
        inside(self)?;
        self.out.put(")");
        self.expect(")")
    }

    fn test(&mut self) -> Result<()> {
        let (at, test) = (self.at(), self.expression()?);
        self.check_type(&test, Type::BOOL, "a condition", at)
    }

    fn loop_condition(&mut self) -> Result<()> {
        if self.sees_declaration() { self.condition_declaration() } else { self.test() }
    }

    fn for_header(&mut self) -> Result<()> {
        let start = self.out.position();
        self.simple_statement()?;
        self.out.put(if self.out.position() == start { "; " } else { " " });
        if !self.sees(";") {
            self.loop_condition()?;
        }
        self.semicolon()?;
        if !self.sees(")") {
            self.out.put(" ");
            self.expression()?;
        }
        Ok(())
    }

    fn jump(&mut self, in_loop: bool) -> Result<()> {
        let word = self.advance();
        let result = self.functions.current_result();
        self.out.put(word.text);
        match word.text {
            "break" | "continue" if !in_loop => fail!(word.at, "{word} is allowed only in a loop"),
            "discard" if self.stage == Stage::Vertex => {
                fail!(word.at, "{word} is allowed only in a fragment shader")
            }
            "return" => match (result == Type::VOID, self.sees(";")) {
                (true, true) => {}
                (true, false) => fail!(word.at, "a `void` function cannot return a value"),
                (false, true) => fail!(word.at, "this function must return a value"),
                (false, false) => {
                    self.out.put(" ");
                    let value = self.expression()?;
                    self.check_type(&value, result, "the value returned", word.at)?;
                }
            },
            _ => {}
        }
        self.semicolon()
    }
}
