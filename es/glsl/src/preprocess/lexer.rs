//! Source strings to preprocessing tokens (3.1 to 3.3, 3.5).

use std::fmt;

use crate::limits;
use crate::log::{Location, Result, fail};

/// Stands for each byte outside ASCII, which only a comment or skipped text may hold.
const FOREIGN: u8 = 0x7f;

/// The source strings, joined.
pub(crate) struct Source {
    text: String,
    /// Where each string after the first begins.
    joints: Vec<usize>,
}

impl Source {
    pub fn join(strings: &[&[u8]]) -> Result<Source> {
        let size = strings.iter().fold(0, |size, string| string.len().saturating_add(size));
        limits::SOURCE.check(size, Location::START)?;
        let mut source = Source { text: String::with_capacity(size), joints: Vec::new() };
        for (index, string) in strings.iter().enumerate() {
            if index > 0 {
                source.joints.push(source.text.len());
            }
            // Programs pass files as they were saved, and lengths that count the terminator.
            let mut string = string.strip_prefix("\u{feff}".as_bytes()).unwrap_or(string);
            while let [text @ .., 0] = string {
                string = text;
            }
            source.text.extend(string.iter().map(|&byte| char::from(byte.min(FOREIGN))));
        }
        Ok(source)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    /// A preprocessing number, which need not be a valid literal.
    Number,
    /// An integer that the preprocessor made.
    Value(u32),
    Symbol,
    /// A character that the language has no use for.
    Stray,
    /// A `#` that begins a line.
    Directive,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub at: Location,
    /// White space or a comment precedes it.
    pub spaced: bool,
    /// It names a macro inside that macro's own expansion, and so is never expanded.
    pub inert: bool,
}

impl Token<'_> {
    pub fn made(kind: Kind, at: Location) -> Self {
        Token { kind, text: "", at, spaced: false, inert: false }
    }

    /// The value of an integer literal (4.1.3), or `None` if the token is not one.
    pub fn integer(&self) -> Result<Option<i64>> {
        let (digits, radix) = match (self.kind, self.text.as_bytes()) {
            (Kind::Value(value), _) => return Ok(Some(value.into())),
            (Kind::Number, [b'0', b'x' | b'X', _, ..]) => (&self.text[2..], 16),
            (Kind::Number, [b'0', ..]) => (self.text, 8),
            (Kind::Number, _) => (self.text, 10),
            _ => return Ok(None),
        };
        if !digits.chars().all(|digit| digit.is_digit(radix)) {
            return Ok(None);
        }
        match u32::from_str_radix(digits, radix) {
            Ok(value) => Ok(Some(value.into())),
            Err(_) => fail!(self.at, "{self} does not fit in 32 bits"),
        }
    }

    /// The value of a floating-point literal (4.1.4), or `None` if the token is not one.
    pub fn float(&self) -> Option<f32> {
        let is_float = self.kind == Kind::Number && self.text.contains(['.', 'e', 'E']);
        self.text.parse().ok().filter(|_| is_float)
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind, self.text.as_bytes()) {
            (Kind::End, _) => f.write_str("nothing more"),
            (Kind::Value(value), _) => write!(f, "`{value}`"),
            (_, [FOREIGN]) => f.write_str("a character outside ASCII"),
            (_, [byte]) if byte.is_ascii_control() => write!(f, "the control character {byte}"),
            _ => write!(f, "`{}`", self.text),
        }
    }
}

pub(super) struct Lexer<'s> {
    text: &'s str,
    joints: &'s [usize],
    position: usize,
    at: Location,
    line_has_tokens: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s Source) -> Self {
        let Source { text, joints } = source;
        Lexer { text, joints, position: 0, at: Location::START, line_has_tokens: false }
    }

    /// The next token, on whatever line.
    pub fn token(&mut self) -> Result<Token<'s>> {
        loop {
            let token = self.token_in_line()?;
            if token.kind != Kind::End || !self.newline() {
                return Ok(token);
            }
            self.line_has_tokens = false;
        }
    }

    /// The tokens up to the end of the line, which is consumed.
    pub fn rest_of_line(&mut self) -> Result<Vec<Token<'s>>> {
        let mut tokens = Vec::new();
        loop {
            let token = self.token_in_line()?;
            if token.kind == Kind::End {
                self.newline();
                self.line_has_tokens = false;
                return Ok(tokens);
            }
            tokens.push(token);
        }
    }

    /// Sets the numbers of the line that is about to be read.
    pub fn renumber(&mut self, line: u32, string: Option<u32>) {
        self.at = Location { line, string: string.unwrap_or(self.at.string) };
    }

    fn rest(&self) -> &'s [u8] {
        &self.text.as_bytes()[self.position..]
    }

    /// Moves on to the string that holds the current position.
    fn locate(&mut self) -> Location {
        while let [joint, later @ ..] = self.joints
            && *joint <= self.position
        {
            self.joints = later;
            self.at = Location { string: self.at.string.saturating_add(1), line: 1 };
        }
        self.at
    }

    fn newline(&mut self) -> bool {
        let length = match self.rest() {
            [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
            [b'\r' | b'\n', ..] => 1,
            _ => return false,
        };
        self.at.line = self.locate().line.saturating_add(1);
        self.position += length;
        true
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            match self.rest() {
                [b' ' | b'\t' | 0x0b | 0x0c, ..] => self.position += 1,
                rest @ [b'/', b'/', ..] => {
                    self.position += rest.iter().take_while(|c| !b"\r\n".contains(c)).count();
                }
                [b'/', b'*', ..] => self.skip_comment()?,
                _ => return Ok(()),
            }
        }
    }

    fn skip_comment(&mut self) -> Result<()> {
        let start = self.locate();
        self.position += 2;
        while !self.rest().starts_with(b"*/") {
            if self.rest().is_empty() {
                fail!(start, "this comment has no end");
            }
            if !self.newline() {
                self.position += 1;
            }
        }
        self.position += 2;
        Ok(())
    }

    fn token_in_line(&mut self) -> Result<Token<'s>> {
        let before = self.position;
        self.skip_blanks()?;
        let (start, at, rest) = (self.position, self.locate(), self.rest());
        let (kind, length) = match rest {
            [] | [b'\r' | b'\n', ..] => return Ok(Token::made(Kind::End, at)),
            [b'#', ..] if !self.line_has_tokens => (Kind::Directive, 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, number_length(rest)),
            [c, ..] if in_word(c) => (Kind::Word, rest.iter().take_while(|c| in_word(c)).count()),
            [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => (Kind::Symbol, 3),
            [a, b, ..] if a == b && b"+-<>&|^".contains(a) => (Kind::Symbol, 2),
            [a, b'=', ..] if b"+-*/%<>=!&|^".contains(a) => (Kind::Symbol, 2),
            [c, ..] if b"+-*/%<>=!&|^~?:;,.()[]{}".contains(c) => (Kind::Symbol, 1),
            _ => (Kind::Stray, 1),
        };
        limits::TOKEN.check(length, at)?;
        self.position += length;
        self.line_has_tokens = true;
        let text = &self.text[start..self.position];
        Ok(Token { kind, text, at, spaced: start > before, inert: false })
    }
}

fn in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

fn number_length(text: &[u8]) -> usize {
    let hexadecimal = matches!(text, [b'0', b'x' | b'X', ..]);
    let continues = |pair: &&[u8]| match pair {
        [b'e' | b'E', b'+' | b'-'] => !hexadecimal,
        _ => in_word(&pair[1]) || pair[1] == b'.',
    };
    1 + text.windows(2).take_while(continues).count()
}
