//! Macro definition and expansion, by the rules of C++ without `#` and `##` (3.4).

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::lexer::{Kind, Lexer, Token};
use crate::limits;
use crate::log::{Location, Result, fail};
use crate::options::Options;

struct Macro<'s> {
    /// The position of each parameter, if it is function-like.
    parameters: Option<HashMap<&'s str, usize>>,
    body: Vec<Token<'s>>,
}

impl<'s> Macro<'s> {
    /// Reads what follows the name in a `#define`.
    fn read(at: Location, tokens: &[Token<'s>]) -> Result<Self> {
        let [Token { text: "(", spaced: false, .. }, tokens @ ..] = tokens else {
            return Ok(Macro { parameters: None, body: tokens.to_vec() });
        };
        let Some(close) = tokens.iter().position(|token| token.text == ")") else {
            fail!(at, "the macro's parameters have no closing `)`");
        };
        let mut parameters = HashMap::new();
        for parameter in tokens[..close].split(|token| token.text == ",").filter(|_| close > 0) {
            let [name @ Token { kind: Kind::Word, .. }] = parameter else {
                fail!(at, "a macro's parameters must be names, with commas between them");
            };
            if parameters.insert(name.text, parameters.len()).is_some() {
                fail!(at, "the macro has two parameters named {name}");
            }
        }
        Ok(Macro { parameters: Some(parameters), body: tokens[close + 1..].to_vec() })
    }

    fn spelling(&self) -> impl Iterator<Item = (&str, bool)> {
        self.body.iter().enumerate().map(|(index, token)| (token.text, index > 0 && token.spaced))
    }
}

enum Item<'s> {
    Token(Token<'s>),
    /// The end of this macro's replacement: past it the macro can expand again.
    Release(&'s str),
}

/// A use of a function-like macro, whose arguments are being expanded one by one.
struct Call<'s> {
    name: &'s str,
    definition: Rc<Macro<'s>>,
    at: Location,
    waiting: std::vec::IntoIter<Vec<Token<'s>>>,
    expanded: Vec<Vec<Token<'s>>>,
}

pub(super) struct Expander<'s> {
    pub lexer: Lexer<'s>,
    predefined: HashMap<&'static str, u32>,
    macros: HashMap<&'s str, Rc<Macro<'s>>>,
    expanding: HashSet<&'s str>,
    /// What to read before the lexer, last first. An `End` token closes an argument or a directive.
    pending: Vec<Item<'s>>,
    calls: Vec<Call<'s>>,
    tokens_spent: usize,
    in_condition: bool,
}

impl<'s> Expander<'s> {
    pub fn new(lexer: Lexer<'s>, options: &Options) -> Self {
        let always = [("__VERSION__", 100), ("GL_ES", 1), ("GL_FRAGMENT_PRECISION_HIGH", 1)];
        let extensions = options.extensions().map(|extension| (extension.name(), 1));
        Expander {
            lexer,
            predefined: always.into_iter().chain(extensions).collect(),
            macros: HashMap::new(),
            expanding: HashSet::new(),
            pending: Vec::new(),
            calls: Vec::new(),
            tokens_spent: 0,
            in_condition: false,
        }
    }

    fn predefined(&self, name: &Token) -> Option<u32> {
        match name.text {
            "__LINE__" => Some(name.at.line),
            "__FILE__" => Some(name.at.string),
            text => self.predefined.get(text).copied(),
        }
    }

    pub fn is_defined(&self, name: &Token) -> bool {
        self.macros.contains_key(name.text) || self.predefined(name).is_some()
    }

    fn check_changeable(&self, name: &Token) -> Result<()> {
        if self.predefined(name).is_some() || name.text.starts_with("GL_") || name.text == "defined"
        {
            fail!(name.at, "the macro name {name} is reserved");
        }
        Ok(())
    }

    pub fn define(&mut self, name: &Token<'s>, rest: &[Token<'s>]) -> Result<()> {
        self.check_changeable(name)?;
        let new = Rc::new(Macro::read(name.at, rest)?);
        if let Some(old) = self.macros.insert(name.text, Rc::clone(&new))
            && !(old.parameters == new.parameters && old.spelling().eq(new.spelling()))
        {
            fail!(name.at, "the macro {name} already has a different definition");
        }
        Ok(())
    }

    pub fn undefine(&mut self, name: &Token) -> Result<()> {
        self.check_changeable(name)?;
        self.macros.remove(name.text);
        Ok(())
    }

    /// Expands the operands of a directive, with `defined` as an operator. An `End` token follows.
    pub fn expand_line(&mut self, at: Location, line: &[Token<'s>]) -> Result<Vec<Token<'s>>> {
        self.push_closed(line, at);
        self.in_condition = true;
        let mut tokens = Vec::new();
        while self.in_condition {
            let token = self.token()?;
            self.in_condition = token.kind != Kind::End;
            tokens.push(token);
        }
        Ok(tokens)
    }

    /// The next token that no macro replaces.
    pub fn token(&mut self) -> Result<Token<'s>> {
        loop {
            let mut token = self.unexpanded()?;
            if token.kind == Kind::End
                && let Some(call) = self.calls.pop()
            {
                self.continue_call(call)?;
                continue;
            }
            if token.kind == Kind::Word && !token.inert {
                if self.in_condition && token.text == "defined" {
                    token.kind = Kind::Value(self.defined_operator()?.into());
                } else if let Some(value) = self.predefined(&token) {
                    token.kind = Kind::Value(value);
                } else if self.begin_expansion(token)? {
                    continue;
                }
            }
            match self.calls.last_mut().and_then(|call| call.expanded.last_mut()) {
                Some(argument) => argument.push(token),
                None => return Ok(token),
            }
        }
    }

    fn unexpanded(&mut self) -> Result<Token<'s>> {
        loop {
            match self.pending.pop() {
                None => return self.lexer.token(),
                Some(Item::Release(name)) => _ = self.expanding.remove(name),
                Some(Item::Token(mut token)) => {
                    token.inert |= token.kind == Kind::Word && self.expanding.contains(token.text);
                    return Ok(token);
                }
            }
        }
    }

    fn push_closed(&mut self, tokens: &[Token<'s>], at: Location) {
        self.pending.push(Item::Token(Token::made(Kind::End, at)));
        self.pending.extend(tokens.iter().rev().copied().map(Item::Token));
    }

    fn spend(&mut self, tokens: usize, at: Location) -> Result<()> {
        self.tokens_spent += tokens;
        limits::EXPANSION.check(self.tokens_spent, at)
    }

    fn defined_operator(&mut self) -> Result<bool> {
        let first = self.unexpanded()?;
        let bracketed = first.text == "(";
        let name = if bracketed { self.unexpanded()? } else { first };
        if name.kind != Kind::Word || (bracketed && self.unexpanded()?.text != ")") {
            fail!(first.at, "`defined` takes one name, alone or in parentheses");
        }
        Ok(self.is_defined(&name))
    }

    /// Returns whether `name` is the use of a macro.
    fn begin_expansion(&mut self, name: Token<'s>) -> Result<bool> {
        let Some(definition) = self.macros.get(name.text).cloned() else { return Ok(false) };
        let (mut arguments, mut at) = (Vec::new(), name.at);
        if let Some(parameters) = &definition.parameters {
            let next = self.unexpanded()?;
            if next.text != "(" {
                self.pending.push(Item::Token(next));
                return Ok(false);
            }
            (arguments, at) = self.arguments(name)?;
            if parameters.is_empty() && matches!(&arguments[..], [only] if only.is_empty()) {
                arguments.clear();
            }
            let (wanted, given) = (parameters.len(), arguments.len());
            if wanted != given {
                fail!(name.at, "the macro {name} takes {wanted} argument(s), not {given}");
            }
        }
        limits::NESTING.check(self.calls.len() + self.expanding.len() + 1, at)?;
        let waiting = arguments.into_iter();
        self.continue_call(Call {
            name: name.text,
            definition,
            at,
            waiting,
            expanded: Vec::new(),
        })?;
        Ok(true)
    }

    /// Reads up to the closing parenthesis, and gives its place too.
    fn arguments(&mut self, name: Token) -> Result<(Vec<Vec<Token<'s>>>, Location)> {
        let (mut arguments, mut argument, mut depth) = (Vec::new(), Vec::new(), 0usize);
        loop {
            let token = self.unexpanded()?;
            self.spend(1, name.at)?;
            match (token.kind, token.text) {
                (Kind::End, _) => fail!(name.at, "the arguments of {name} have no closing `)`"),
                (Kind::Directive, _) => {
                    fail!(token.at, "a directive among the arguments of {name}")
                }
                (_, "," | ")") if depth == 0 => {
                    arguments.push(std::mem::take(&mut argument));
                    if token.text == ")" {
                        return Ok((arguments, token.at));
                    }
                    continue;
                }
                (_, "(") => depth += 1,
                (_, ")") => depth -= 1,
                _ => {}
            }
            argument.push(token);
        }
    }

    /// Starts on the next argument or, when all are expanded, puts the replacement up for rescanning.
    fn continue_call(&mut self, mut call: Call<'s>) -> Result<()> {
        if let Some(argument) = call.waiting.next() {
            self.push_closed(&argument, call.at);
            call.expanded.push(Vec::new());
            self.calls.push(call);
            return Ok(());
        }
        self.expanding.insert(call.name);
        self.pending.push(Item::Release(call.name));
        for token in call.definition.body.iter().rev() {
            let own = [Token { at: call.at, ..*token }];
            let parameter = call.definition.parameters.as_ref().and_then(|all| all.get(token.text));
            let replacement = parameter.map_or(&own[..], |&index| &call.expanded[index]);
            self.spend(replacement.len().max(1), call.at)?;
            self.pending.extend(replacement.iter().rev().copied().map(Item::Token));
        }
        Ok(())
    }
}
