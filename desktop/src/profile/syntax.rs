//! Parses a profile into keys and values. The file is TOML or a JSON report, in UTF-8 or UTF-16.

use std::fmt;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use serde_json::Value as Json;
use toml::de::{DeTable, DeValue};

use super::{NAMES, ParseError};
use crate::validation::REPORT_VERSION;

const MAX_FILE_BYTES: u64 = 1 << 20;

pub struct Entry {
    pub line: usize,
    /// In lower case, with underscores and without `GLSC_`.
    pub key: String,
    /// The key as the file has it, for messages.
    pub spelling: String,
    pub value: Value,
}

pub enum Value {
    Boolean(bool),
    /// A string, or a number in decimal: quotes make no difference to a profile.
    Text(String),
    List(Vec<Value>),
    Table,
}

impl Value {
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text.trim()),
            _ => None,
        }
    }

    pub fn number(&self) -> Option<i128> {
        let text = self.text()?;
        text.strip_suffix(".0").unwrap_or(text).parse().ok()
    }

    fn from_toml(value: &DeValue) -> Self {
        match value {
            DeValue::Boolean(on) => Self::Boolean(*on),
            DeValue::String(text) => Self::Text(text.to_string()),
            DeValue::Integer(it) => Self::Text(
                i128::from_str_radix(it.as_str(), it.radix())
                    .map_or_else(|_| it.to_string(), |number| number.to_string()),
            ),
            DeValue::Float(it) => Self::Text(it.to_string()),
            DeValue::Datetime(it) => Self::Text(it.to_string()),
            DeValue::Array(all) => {
                Self::List(all.iter().map(|it| Self::from_toml(it.get_ref())).collect())
            }
            DeValue::Table(_) => Self::Table,
        }
    }

    fn from_json(value: &Json) -> Self {
        match value {
            Json::Bool(on) => Self::Boolean(*on),
            Json::String(text) => Self::Text(text.clone()),
            Json::Number(_) | Json::Null => Self::Text(value.to_string()),
            Json::Array(all) => Self::List(all.iter().map(Self::from_json).collect()),
            Json::Object(_) => Self::Table,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Boolean(on) => write!(out, "{on}"),
            Self::Text(text) if text.parse::<f64>().is_ok() => write!(out, "{text:.80}"),
            Self::Text(text) => write!(out, "{:?}", format!("{text:.80}")),
            Self::List(_) => out.write_str("a list that does not fit"),
            Self::Table => out.write_str("a table"),
        }
    }
}

impl Entry {
    fn new(line: usize, spelling: &str, value: Value) -> Self {
        let key = spelling.trim().to_ascii_lowercase().replace(['-', ' '], "_");
        let key = key.strip_prefix("glsc_").unwrap_or(&key).into();
        Self { line, key, spelling: format!("{spelling:.80}"), value }
    }
}

pub fn entries(path: &Path) -> Result<Vec<Entry>, ParseError> {
    let text = decode(&read(path)?).replace("\r\n", "\n").replace('\r', "\n");
    // DOS editors end a file with Ctrl-Z, and web pages indent with no-break spaces.
    let text =
        text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}').replace('\u{A0}', " ");
    if text.contains('\0') {
        return Err(ParseError(None, "this is not a text file; a profile is TOML".into()));
    }
    let breaks: Vec<usize> = text.match_indices('\n').map(|found| found.0).collect();
    let line = |offset: usize| breaks.partition_point(|at| *at < offset) + 1;
    if text.trim_start().starts_with('{') { from_json(&text, line) } else { from_toml(&text, line) }
}

fn read(path: &Path) -> Result<Vec<u8>, ParseError> {
    let mut bytes = Vec::new();
    let outcome =
        File::open(path).and_then(|it| it.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
    let cause = match outcome {
        Ok(length) if length as u64 <= MAX_FILE_BYTES => return Ok(bytes),
        Ok(_) => "the file is over 1 MiB, the limit for a profile".into(),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            format!("no such file, and not a built-in profile ({})", NAMES.join(", "))
        }
        Err(error) => format!("cannot read the profile: {}", error.kind()),
    };
    Err(ParseError(None, cause))
}

/// Decodes UTF-16 or UTF-8. Keys and values are ASCII, so a legacy code page can garble only a
/// comment, or the name, which is then refused.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into(),
    }
}

fn from_toml(text: &str, line: impl Fn(usize) -> usize) -> Result<Vec<Entry>, ParseError> {
    let table = DeTable::parse(text).map_err(|error| {
        let cause =
            format!("{}; a profile is TOML, with lines such as `lights = 2`", error.message());
        ParseError(error.span().map(|span| line(span.start)), cause)
    })?;
    let entries = table.get_ref().iter().map(|(key, value)| {
        Entry::new(line(key.span().start), key.get_ref(), Value::from_toml(value.get_ref()))
    });
    Ok(entries.collect())
}

/// Reads a JSON profile, or the `smallest_profile` member of a report.
fn from_json(text: &str, line: impl Fn(usize) -> usize) -> Result<Vec<Entry>, ParseError> {
    let document: Json = serde_json::from_str(text)
        .map_err(|error| ParseError(Some(error.line()), format!("not valid JSON: {error}")))?;
    let is_report = member(&document, "format").is_some_and(|it| it == "glsc-report");
    let version = member(&document, "version").unwrap_or(&Json::Null);
    if is_report && Value::from_json(version).number() != Some(REPORT_VERSION.into()) {
        let cause = format!(
            "the report is version {version}, and this glsc reads {REPORT_VERSION}; \
             use a newer glsc"
        );
        return Err(ParseError(None, cause));
    }
    let profile = if is_report { member(&document, "smallest_profile") } else { Some(&document) };
    let members = profile.and_then(Json::as_object);
    let members = members.ok_or(ParseError(None, "the report has no smallest_profile".into()))?;
    let start = text.find("\"smallest_profile\"").unwrap_or(0);
    // A profile has fewer than 64 keys, so if there are more, one of the first 64 is an error.
    let entries = members.iter().take(64).map(|(key, value)| {
        let offset = text[start..].find(&format!("\"{key}\"")).unwrap_or(0);
        Entry::new(line(start + offset), key, Value::from_json(value))
    });
    Ok(entries.collect())
}

fn member<'a>(object: &'a Json, name: &str) -> Option<&'a Json> {
    object.as_object()?.iter().find(|row| row.0.eq_ignore_ascii_case(name)).map(|row| row.1)
}
