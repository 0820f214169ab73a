//! Refusals, the error flag, and the explanation that goes to a listener.
//!
//! @relation(DR-DIAGNOSTIC, scope=file)

mod decode;
mod rules;
mod text;

use core::ffi::CStr;
use core::fmt;

pub(crate) use decode::only;
pub(crate) use rules::Rule;
pub(crate) use text::Text;

use crate::entry::Entry;
use crate::token::gl;

/// An OpenGL error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Error {
    /// `GL_INVALID_ENUM`
    InvalidEnum = gl::INVALID_ENUM,
    /// `GL_INVALID_VALUE`
    InvalidValue = gl::INVALID_VALUE,
    /// `GL_INVALID_OPERATION`
    InvalidOperation = gl::INVALID_OPERATION,
    /// `GL_STACK_OVERFLOW`
    StackOverflow = gl::STACK_OVERFLOW,
    /// `GL_STACK_UNDERFLOW`
    StackUnderflow = gl::STACK_UNDERFLOW,
    /// `GL_OUT_OF_MEMORY`
    OutOfMemory = gl::OUT_OF_MEMORY,
}

/// Why a call had no effect. It displays the offending value, what SC allows and the requirement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.text().as_str())]
pub struct Refusal {
    rule: Rule,
    values: [u32; 2],
}

pub(crate) type Outcome<T = ()> = Result<T, Refusal>;

/// For what a command returns, which is nothing if it cannot fail.
pub(crate) trait IntoOutcome {
    fn into_outcome(self) -> Outcome;
}

impl IntoOutcome for () {
    #[inline(always)]
    fn into_outcome(self) -> Outcome {
        Ok(())
    }
}

impl IntoOutcome for Outcome {
    #[inline(always)]
    fn into_outcome(self) -> Outcome {
        self
    }
}

impl Rule {
    /// A refusal under this rule, whose text shows no value.
    #[inline]
    pub(crate) fn broken(self) -> Refusal {
        self.by(0)
    }

    /// A refusal under this rule, with the offending value. Floats go as their bits.
    #[inline]
    pub(crate) fn by(self, value: u32) -> Refusal {
        self.by2(value, 0)
    }

    #[inline]
    pub(crate) fn by2(self, first: u32, second: u32) -> Refusal {
        Refusal { rule: self, values: [first, second] }
    }
}

impl Refusal {
    /// The error that it raises, or `None` for a call that is only ignored.
    #[must_use]
    pub fn error(&self) -> Option<Error> {
        self.rule.reason().error
    }

    /// The ID of the requirement, under `certification/`, that demands the refusal.
    #[must_use]
    pub fn requirement(&self) -> &'static CStr {
        self.rule.reason().requirement
    }

    /// Refuses unless `allowed`.
    #[inline]
    pub(crate) fn unless(self, allowed: bool) -> Outcome {
        if allowed { Ok(()) } else { Err(self) }
    }

    pub(crate) fn to_words(self) -> [u32; 3] {
        let [first, second] = self.values;
        [self.rule as u32, first, second]
    }

    pub(crate) fn from_words([rule, first, second]: [u32; 3]) -> Self {
        let rule = Rule::ALL.get(rule as usize).unwrap_or(&Rule::HostFault);
        rule.by2(first, second)
    }

    fn text(&self) -> Message {
        let mut text = Text::new();
        self.explain(&mut text);
        text
    }

    fn explain(&self, text: &mut Message) {
        let reason = self.rule.reason();
        match reason.error {
            Some(error) => text.token(error as u32),
            None => text.push(b"ignored"),
        }
        text.push(b": ");
        text.fill(reason.text, self.values, reason.allowed);
        text.push(b" [");
        text.push(reason.requirement.to_bytes());
        text.push(b"]");
    }
}

/// Holds the longest rule with its values.
pub(crate) type Message = Text<512>;

/// A refusal and the command that met it. It displays as one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    entry: Entry,
    refusal: Refusal,
}

impl Diagnostic {
    /// The C name of the command.
    #[must_use]
    pub fn command(&self) -> &'static CStr {
        self.entry.name()
    }

    /// Why the command had no effect.
    #[must_use]
    pub fn refusal(&self) -> Refusal {
        self.refusal
    }

    pub(crate) fn explain(&self, text: &mut Message) {
        text.push(self.command().to_bytes());
        text.push(b": ");
        self.refusal.explain(text);
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut text = Text::new();
        self.explain(&mut text);
        formatter.write_str(text.as_str())
    }
}

/// Receives diagnostics. Any `Fn(&Diagnostic)` is one.
pub trait Listener {
    /// Runs inside the refused call. If it panics, any lists that are running end as they do at the
    /// command limit, and the context stays usable.
    fn hear(&self, diagnostic: &Diagnostic);
}

impl<F: Fn(&Diagnostic)> Listener for F {
    fn hear(&self, diagnostic: &Diagnostic) {
        self(diagnostic);
    }
}

/// The error flag, and the listener.
#[derive(Default)]
pub(crate) struct Errors<'m> {
    flag: Option<Error>,
    /// The host's errors that arose while the flag held another: a lack of memory, and a refusal.
    waiting: [Option<Error>; 2],
    pub listener: Option<&'m dyn Listener>,
}

impl Errors<'_> {
    /// @relation(HLR-ERROR-FLAG, DR-HOST-ERROR, DR-HOST-REFUSAL, scope=function)
    fn set_flag(&mut self, refusal: Refusal) {
        let error = refusal.error();
        self.flag = self.flag.or(error);
        match refusal.rule {
            _ if self.flag == error => {}
            Rule::HostOutOfMemory => self.waiting[0] = error,
            Rule::HostRefusesTexture => self.waiting[1] = error,
            _ => {}
        }
    }

    /// @relation(HLR-ERROR-FLAG, scope=function)
    #[cold]
    #[inline(never)]
    pub fn raise(&mut self, entry: Entry, refusal: Refusal) {
        self.set_flag(refusal);
        if let Some(listener) = self.listener {
            listener.hear(&Diagnostic { entry, refusal });
        }
    }

    /// All are flagged before the listener hears of one, so that none is lost if it panics.
    ///
    /// @relation(DR-HOST-ERROR, scope=function)
    pub fn raise_from_host(&mut self, refusals: &[Option<Refusal>]) {
        refusals.iter().flatten().for_each(|refusal| self.set_flag(*refusal));
        refusals.iter().flatten().for_each(|refusal| self.raise(Entry::glGetError, *refusal));
    }

    /// @relation(HLR-ERROR-NO-EFFECT, scope=function)
    #[inline]
    pub fn check(&mut self, entry: Entry, outcome: Outcome) {
        if let Err(refusal) = outcome {
            self.raise(entry, refusal);
        }
    }

    /// @relation(HLR-ERROR-FLAG, DR-HOST-ERROR, scope=function)
    pub fn take(&mut self) -> Option<Error> {
        let next = self.waiting.iter_mut().find_map(Option::take);
        core::mem::replace(&mut self.flag, next)
    }
}
