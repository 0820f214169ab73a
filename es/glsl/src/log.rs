//! The info log.

use std::fmt;

use crate::limits;

/// A line of the source, as `__FILE__` and `__LINE__` count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    /// The source string, from 0.
    pub string: u32,
    /// The line in that string, from 1.
    pub line: u32,
}

impl Location {
    pub(crate) const START: Location = Location { string: 0, line: 1 };
}

/// Whether a message stops the shader from being used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// One line of a log.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// Error or warning.
    pub severity: Severity,
    /// Where it arose. Messages of the linker concern two shaders, and have none.
    pub location: Option<Location>,
    /// What is wrong, in printable ASCII.
    pub text: String,
}

impl Message {
    pub(crate) fn error(at: impl Into<Option<Location>>, text: String) -> Self {
        let text = text.replace(|c: char| c.is_control(), "?");
        Message { severity: Severity::Error, location: at.into(), text }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Location { string, line }) = self.location {
            write!(f, "{string}:{line}: ")?;
        }
        match self.severity {
            Severity::Error => write!(f, "error: {}", self.text),
            Severity::Warning => write!(f, "warning: {}", self.text),
        }
    }
}

/// The messages of a compilation or link. It displays as the info log, a message to a line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Log(Vec<Message>);

impl Log {
    /// The warnings, then the error if there is one.
    pub fn messages(&self) -> &[Message] {
        &self.0
    }

    pub(crate) fn warn(&mut self, at: impl Into<Option<Location>>, text: String) {
        if self.0.len() < limits::WARNINGS {
            self.0.push(Message { severity: Severity::Warning, ..Message::error(at, text) });
        }
    }

    pub(crate) fn ending_with(mut self, error: Message) -> Self {
        self.0.push(error);
        self
    }
}

impl fmt::Display for Log {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|message| writeln!(f, "{message}"))
    }
}

impl std::error::Error for Log {}

pub(crate) type Result<T> = std::result::Result<T, Message>;

/// Returns an error, with a location and a formatted text.
macro_rules! fail {
    ($at:expr, $($text:tt)+) => {
        return Err($crate::log::Message::error($at, format!($($text)+)))
    };
}
pub(crate) use fail;
