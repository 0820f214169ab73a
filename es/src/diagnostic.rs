//! Refusals, in the form of SC's: the command, the error, what to do, and where the rule is.

use std::fmt;
use std::sync::Once;

use glsc_egl::process::{DEBUG, print};

use crate::token::{self as gl, Name};

/// Why a command did nothing. It is boxed so that success costs one register.
pub struct Refusal(Box<Reason>);

struct Reason {
    error: u32,
    section: &'static str,
    /// Empty unless it will be printed.
    text: String,
}

pub type Outcome<T = ()> = Result<T, Refusal>;

impl Refusal {
    #[cold]
    pub fn new(error: u32, section: &'static str, text: fmt::Arguments) -> Self {
        let text = if *DEBUG { text.to_string() } else { String::new() };
        Self(Box::new(Reason { error, section, text }))
    }
}

/// A [`Refusal`] from the name of its error, the section of the specification and a format.
macro_rules! refusal {
    ($error:ident, $section:expr, $($text:tt)+) => {
        $crate::diagnostic::Refusal::new($crate::token::$error, $section, format_args!($($text)+))
    };
}

/// Returns a [`refusal!`] unless the condition holds.
macro_rules! require {
    ($condition:expr, $($refusal:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::diagnostic::refusal!($($refusal)+));
        }
    };
}
pub(crate) use {refusal, require};

/// Refuses a token that is not among those allowed. `what` has its article: "a face".
#[inline]
pub fn one_of(token: u32, allowed: &[u32], what: &str, section: &'static str) -> Outcome<u32> {
    if allowed.contains(&token) { Ok(token) } else { Err(not_among(token, allowed, what, section)) }
}

/// The refusal of [`one_of`]. With nothing in `allowed`, it offers nothing.
#[cold]
pub fn not_among(token: u32, allowed: &[u32], what: &str, section: &'static str) -> Refusal {
    let offer = Offer(allowed);
    refusal!(INVALID_ENUM, section, "{} is not {what} that ES allows here{offer}", Name(token))
}

struct Offer<'a>(&'a [u32]);

impl fmt::Display for Offer<'_> {
    fn fmt(&self, to: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(index, &token)| {
            let joint = match index {
                0 => "; use",
                _ if index + 1 == self.0.len() => " or",
                _ => ",",
            };
            write!(to, "{joint} {}", Name(token))
        })
    }
}

/// A count or a size, which no command takes below zero.
#[inline]
pub fn size<T>(value: T, what: &str) -> Outcome<usize>
where
    T: TryInto<usize> + Copy + fmt::Display,
{
    value.try_into().map_err(|_| refusal!(INVALID_VALUE, "2.5", "the {what} is {value}, below 0"))
}

/// A context's error flag.
pub struct Errors {
    /// The specification that the sections are of, such as "ES 1.1".
    specification: &'static str,
    first: u32,
}

impl Errors {
    pub fn new(specification: &'static str) -> Self {
        Self { specification, first: gl::NO_ERROR }
    }

    pub fn take(&mut self) -> u32 {
        std::mem::take(&mut self.first)
    }

    /// What C gets from a command. A refusal sets the flag, and gives zero.
    #[inline]
    pub fn settle<T: Default>(&mut self, command: &str, outcome: Outcome<T>) -> T {
        outcome.unwrap_or_else(|refusal| {
            self.record(command, refusal);
            T::default()
        })
    }

    #[cold]
    #[inline(never)]
    fn record(&mut self, command: &str, refusal: Refusal) {
        let Reason { error, section, text } = *refusal.0;
        if self.first == gl::NO_ERROR {
            self.first = error;
        }
        if *DEBUG {
            let (error, specification) = (Name(error), self.specification);
            let line = format!("{command}: {error}: {text} [{specification} section {section}]\n");
            print([line.as_bytes()]);
        }
    }
}

/// Explains, once, a command that did nothing because the thread has no context.
#[cold]
#[inline(never)]
pub fn no_context(command: &str) {
    static TOLD: Once = Once::new();
    if *DEBUG {
        let advice = b": ignored, like every command on a thread with no current context; call \
            eglMakeCurrent first\n";
        TOLD.call_once(|| print([command.as_bytes(), advice]));
    }
}
