//! The preprocessor (3.4): its directives, and the tokens that are left.

mod condition;
mod lexer;
mod macros;

use std::collections::HashMap;

pub(crate) use lexer::{Kind, Source, Token};

use crate::limits;
use crate::log::{Location, Log, Result, fail};
use crate::options::{Extension, Options};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Behaviour {
    Enable,
    Warn,
    Disable,
}

/// A preprocessed compilation unit.
pub(crate) struct Unit<'s> {
    /// The last is `End`.
    pub tokens: Vec<Token<'s>>,
    /// The extensions on offer.
    pub extensions: HashMap<Extension, Behaviour>,
    /// It has `#pragma STDGL invariant(all)`.
    pub all_invariant: bool,
}

/// An `#if` that is still open.
struct Conditional {
    at: Location,
    /// The text around it is compiled.
    reached: bool,
    /// Its current group is compiled.
    active: bool,
    /// One of its groups has been chosen.
    decided: bool,
    had_else: bool,
}

struct Preprocessor<'s, 'l> {
    expander: macros::Expander<'s>,
    conditionals: Vec<Conditional>,
    unit: Unit<'s>,
    had_directive: bool,
    log: &'l mut Log,
}

pub(crate) fn run<'s>(source: &'s Source, options: &Options, log: &mut Log) -> Result<Unit<'s>> {
    let extensions = options.extensions().map(|offered| (offered, Behaviour::Disable)).collect();
    let preprocessor = Preprocessor {
        expander: macros::Expander::new(lexer::Lexer::new(source), options),
        conditionals: Vec::new(),
        unit: Unit { tokens: Vec::new(), extensions, all_invariant: false },
        had_directive: false,
        log,
    };
    preprocessor.run()
}

impl<'s> Preprocessor<'s, '_> {
    fn run(mut self) -> Result<Unit<'s>> {
        loop {
            let active = self.active();
            let token =
                if active { self.expander.token()? } else { self.expander.lexer.token()? };
            match token.kind {
                Kind::Directive => self.directive()?,
                Kind::End => {
                    if let Some(open) = self.conditionals.last() {
                        fail!(open.at, "this conditional has no `#endif`");
                    }
                    let at = self.unit.tokens.last().map_or(token.at, |last| last.at);
                    self.unit.tokens.push(Token { at, ..token });
                    return Ok(self.unit);
                }
                Kind::Stray if active => fail!(token.at, "{token} is not allowed outside comments"),
                _ if active => self.unit.tokens.push(token),
                _ => {}
            }
        }
    }

    fn active(&self) -> bool {
        self.conditionals.last().is_none_or(|open| open.active)
    }

    fn directive(&mut self) -> Result<()> {
        let line = self.expander.lexer.rest_of_line()?;
        let first =
            !std::mem::replace(&mut self.had_directive, true) && self.unit.tokens.is_empty();
        let [directive, operands @ ..] = &line[..] else { return Ok(()) };
        let at = directive.at;
        match directive.text {
            "if" | "ifdef" | "ifndef" => self.open_conditional(directive, operands)?,
            "elif" | "else" | "endif" => self.continue_conditional(directive, operands)?,
            _ if !self.active() => {}
            "define" if operands.last().is_some_and(|last| last.text == "\\") => {
                fail!(at, "GLSL ES 1.00 cannot continue a line with `\\`: write the macro on one")
            }
            "define" => {
                let (name, rest) = macro_name(directive, operands)?;
                self.expander.define(name, rest)?;
            }
            "undef" => self.expander.undefine(only_macro_name(directive, operands)?)?,
            "error" => fail!(at, "#error{}", spell(operands)),
            "pragma" => {
                let words = operands.iter().map(|token| token.text);
                self.unit.all_invariant |= words.eq(["STDGL", "invariant", "(", "all", ")"]);
            }
            "extension" => self.extension(at, operands)?,
            "version" if !first => fail!(at, "`#version` must come before everything else"),
            "version" if matches!(operands, [Token { text: "100", .. }]) => {}
            "version" => fail!(at, "`#version{}` is not supported: only 100 is", spell(operands)),
            "line" => self.line(at, operands)?,
            _ => fail!(at, "{directive} is not a preprocessor directive"),
        }
        Ok(())
    }

    fn open_conditional(&mut self, directive: &Token<'s>, operands: &[Token<'s>]) -> Result<()> {
        let (at, reached) = (directive.at, self.active());
        let active = reached && self.holds(directive, operands)?;
        self.conditionals.push(Conditional {
            at,
            reached,
            active,
            decided: active,
            had_else: false,
        });
        limits::NESTING.check(self.conditionals.len(), at)
    }

    fn continue_conditional(
        &mut self,
        directive: &Token<'s>,
        operands: &[Token<'s>],
    ) -> Result<()> {
        let Some(mut open) = self.conditionals.pop() else {
            fail!(directive.at, "`#{}` has no `#if`", directive.text);
        };
        if open.reached && directive.text != "elif" {
            expect_end(operands)?;
        }
        if directive.text == "endif" {
            return Ok(());
        }
        if open.had_else {
            fail!(directive.at, "`#{}` cannot follow `#else`", directive.text);
        }
        open.had_else = directive.text == "else";
        open.active = open.reached && !open.decided && self.holds(directive, operands)?;
        open.decided |= open.active;
        self.conditionals.push(open);
        Ok(())
    }

    fn holds(&mut self, directive: &Token<'s>, operands: &[Token<'s>]) -> Result<bool> {
        Ok(match directive.text {
            "else" => true,
            "ifdef" => self.expander.is_defined(only_macro_name(directive, operands)?),
            "ifndef" => !self.expander.is_defined(only_macro_name(directive, operands)?),
            _ => {
                let mut tokens = &self.expander.expand_line(directive.at, operands)?[..];
                let value = condition::evaluate(&mut tokens)?;
                expect_end(tokens)?;
                value != 0
            }
        })
    }

    fn line(&mut self, at: Location, operands: &[Token<'s>]) -> Result<()> {
        let mut tokens = &self.expander.expand_line(at, operands)?[..];
        let number = |tokens: &mut &[Token]| match condition::evaluate(tokens)? {
            value @ 0..=0x7fff_ffff => Ok(value as u32),
            value => fail!(at, "{value} is out of range for `#line`"),
        };
        let line = number(&mut tokens)?;
        let string = if tokens[0].kind == Kind::End { None } else { Some(number(&mut tokens)?) };
        self.expander.lexer.renumber(line, string);
        expect_end(tokens)
    }

    fn extension(&mut self, at: Location, operands: &[Token]) -> Result<()> {
        let [name @ Token { kind: Kind::Word, .. }, Token { text: ":", .. }, word] = operands
        else {
            fail!(at, "expected `#extension name : behavior`");
        };
        if !self.unit.tokens.is_empty() {
            fail!(at, "`#extension` must come before the first declaration");
        }
        let all = name.text == "all";
        let behaviour = match word.text {
            "require" | "enable" if all => fail!(at, "`all` takes only `warn` or `disable`"),
            "require" | "enable" => Behaviour::Enable,
            "warn" => Behaviour::Warn,
            "disable" => Behaviour::Disable,
            _ => fail!(at, "expected `require`, `enable`, `warn` or `disable`, but found {word}"),
        };
        let mut supported = all;
        for (extension, state) in &mut self.unit.extensions {
            if all || extension.name() == name.text {
                (*state, supported) = (behaviour, true);
            }
        }
        if !supported && word.text == "require" {
            fail!(at, "the required extension {name} is not supported");
        } else if !supported {
            self.log.warn(at, format!("the extension {name} is not supported"));
        }
        Ok(())
    }
}

fn macro_name<'t, 's>(
    directive: &Token,
    operands: &'t [Token<'s>],
) -> Result<(&'t Token<'s>, &'t [Token<'s>])> {
    match operands {
        [name, rest @ ..] if name.kind == Kind::Word => Ok((name, rest)),
        _ => fail!(directive.at, "`#{}` needs the name of a macro", directive.text),
    }
}

fn only_macro_name<'t, 's>(directive: &Token, operands: &'t [Token<'s>]) -> Result<&'t Token<'s>> {
    let (name, rest) = macro_name(directive, operands)?;
    expect_end(rest).map(|()| name)
}

fn expect_end(tokens: &[Token]) -> Result<()> {
    match tokens.first() {
        Some(extra) if extra.kind != Kind::End => {
            fail!(extra.at, "expected the end of the directive, but found {extra}")
        }
        _ => Ok(()),
    }
}

fn spell(tokens: &[Token]) -> String {
    tokens.iter().flat_map(|token| [if token.spaced { " " } else { "" }, token.text]).collect()
}
