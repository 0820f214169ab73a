//! The parser and type checker (chapters 4 to 7 and 9). This file holds their state and reads tokens.

mod call;
mod declaration;
mod expression;
mod function;
mod operator;
mod order;
mod scope;
mod specifier;
mod statement;

use crate::keywords;
use crate::limits;
use crate::log::{Location, Log, Result, fail};
use crate::options::{Extension, Options, Stage};
use crate::preprocess::{Behaviour, Kind, Token, Unit};
use crate::shader::{Shader, Variable};
use crate::types::Structures;
use crate::writer::Writer;

struct Parser<'s> {
    stage: Stage,
    unit: &'s Unit<'s>,
    /// The index of the next token. It never passes the `End` token.
    next: usize,
    scopes: scope::Scopes<'s>,
    variables: Vec<Variable>,
    structures: Structures,
    functions: function::Functions<'s>,
    out: Writer,
    /// Where in the output the latest side effect ends.
    last_effect: usize,
    log: &'s mut Log,
}

pub(crate) fn run(stage: Stage, unit: &Unit, options: &Options, log: &mut Log) -> Result<Shader> {
    let mut parser = Parser {
        stage,
        unit,
        next: 0,
        scopes: scope::Scopes::new(stage),
        variables: Vec::new(),
        structures: Structures::default(),
        functions: function::Functions::default(),
        out: Writer::default(),
        last_effect: 0,
        log,
    };
    parser.declare_builtins(options)?;
    if parser.peek().kind == Kind::End {
        fail!(parser.at(), "the shader is empty");
    }
    while parser.peek().kind != Kind::End {
        parser.global_declaration()?;
    }
    parser.functions.check_call_graph()?;
    Ok(parser.finish(options))
}

impl<'s> Parser<'s> {
    fn finish(self, options: &Options) -> Shader {
        let interface: Vec<_> = self.variables.into_iter().filter(Variable::is_interface).collect();
        let (definitions, body) = self.out.finish();
        Shader {
            stage: self.stage,
            options: options.clone(),
            log: Log::default(),
            structures: self.structures,
            interface_index: interface
                .iter()
                .map(|variable| variable.name.clone())
                .zip(0..)
                .collect(),
            interface,
            all_invariant: self.unit.all_invariant,
            has_main: self.functions.has_main(),
            missing_function: self.functions.missing().map(str::to_owned),
            definitions,
            body,
        }
    }

    fn peek(&self) -> Token<'s> {
        self.ahead(0)
    }

    fn ahead(&self, distance: usize) -> Token<'s> {
        let tokens = &self.unit.tokens;
        tokens[(self.next + distance).min(tokens.len() - 1)]
    }

    fn at(&self) -> Location {
        self.peek().at
    }

    fn advance(&mut self) -> Token<'s> {
        let token = self.peek();
        self.next += usize::from(token.kind != Kind::End);
        token
    }

    fn sees(&self, text: &str) -> bool {
        self.peek().text == text
    }

    fn accept(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        self.next += usize::from(seen);
        seen
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.accept(text) { Ok(()) } else { self.unexpected(&format!("`{text}`")) }
    }

    /// The error for a next token that is not what the grammar wants.
    fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        let found = self.peek();
        match found.kind {
            Kind::Word if keywords::is_reserved(found.text) => {
                fail!(found.at, "{found} is a reserved word")
            }
            Kind::Symbol if keywords::is_reserved_operator(found.text) => {
                fail!(found.at, "the operator {found} is reserved")
            }
            // What is missing belongs to the line of the token before.
            _ if wanted == "`;`" => {
                fail!(self.unit.tokens[self.next - 1].at, "expected `;`, but found {found}")
            }
            _ => fail!(found.at, "expected {wanted}, but found {found}"),
        }
    }

    fn sees_name(&self) -> bool {
        let Token { kind, text, .. } = self.peek();
        kind == Kind::Word && !keywords::is_keyword(text) && !keywords::is_reserved(text)
    }

    fn name(&mut self) -> Result<Token<'s>> {
        if self.sees_name() {
            self.check_output_size().map(|()| self.advance())
        } else {
            self.unexpected("a name")
        }
    }

    /// A name that the shader is about to declare (3.8).
    fn new_name(&mut self) -> Result<Token<'s>> {
        let name = self.name()?;
        if name.text.starts_with("gl_") {
            fail!(name.at, "{name} cannot be declared: names that start with `gl_` are reserved");
        }
        Ok(name)
    }

    /// Only names and constants can be much longer in the output than in the source, so it is enough
    /// to check at each of those.
    fn check_output_size(&self) -> Result<()> {
        limits::OUTPUT.check(self.out.size(), self.at())
    }

    fn behaviour(&self, extension: Extension) -> Behaviour {
        self.unit.extensions.get(&extension).copied().unwrap_or(Behaviour::Disable)
    }

    fn use_extension(&mut self, extension: Extension, word: Token) -> Result<()> {
        let name = extension.name();
        match self.behaviour(extension) {
            Behaviour::Disable => fail!(word.at, "{word} needs `#extension {name} : enable`"),
            Behaviour::Warn => self.log.warn(word.at, format!("{word} belongs to `{name}`")),
            Behaviour::Enable => {}
        }
        Ok(())
    }
}
