//! From a file to its keys and values: TOML, or JSON as a report holds it, in any usual encoding.

use std::fmt;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use serde_json::Value as Json;
use toml::de::{DeTable, DeValue};

use super::{Fault, NAMES};
use crate::watch::REPORT_VERSION;

const MOST_BYTES: u64 = 1 << 20;

pub struct Entry {
    pub line: usize,
    /// In lower case, with underscores and without `GLSC_`.
    pub key: String,
    pub spelling: String,
    pub value: Value,
}

pub enum Value {
    Switch(bool),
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

    fn of_toml(value: &DeValue) -> Self {
        match value {
            DeValue::Boolean(on) => Self::Switch(*on),
            DeValue::String(text) => Self::Text(text.to_string()),
            DeValue::Integer(it) => Self::Text(
                i128::from_str_radix(it.as_str(), it.radix())
                    .map_or_else(|_| it.to_string(), |number| number.to_string()),
            ),
            DeValue::Float(it) => Self::Text(it.to_string()),
            DeValue::Datetime(it) => Self::Text(it.to_string()),
            DeValue::Array(all) => {
                Self::List(all.iter().map(|it| Self::of_toml(it.get_ref())).collect())
            }
            DeValue::Table(_) => Self::Table,
        }
    }

    fn of_json(value: &Json) -> Self {
        match value {
            Json::Bool(on) => Self::Switch(*on),
            Json::String(text) => Self::Text(text.clone()),
            Json::Number(_) | Json::Null => Self::Text(value.to_string()),
            Json::Array(all) => Self::List(all.iter().map(Self::of_json).collect()),
            Json::Object(_) => Self::Table,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Switch(on) => write!(out, "{on}"),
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

pub fn entries(path: &Path) -> Result<Vec<Entry>, Fault> {
    let text = decode(&read(path)?).replace("\r\n", "\n").replace('\r', "\n");
    // DOS editors end a file with Ctrl-Z, and web pages indent with no-break spaces.
    let text =
        text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}').replace('\u{A0}', " ");
    if text.contains('\0') {
        return Err(Fault(None, "this is not a text file; a profile is TOML".into()));
    }
    let breaks: Vec<usize> = text.match_indices('\n').map(|found| found.0).collect();
    let line = |offset: usize| breaks.partition_point(|at| *at < offset) + 1;
    if text.trim_start().starts_with('{') { from_json(&text, line) } else { from_toml(&text, line) }
}

fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    let outcome = File::open(path).and_then(|it| it.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    let cause = match outcome {
        Ok(length) if length as u64 <= MOST_BYTES => return Ok(bytes),
        Ok(_) => "the file is over 1 MiB, the limit for a profile".into(),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            format!("no such file, and not a built-in profile ({})", NAMES.join(", "))
        }
        Err(error) => format!("cannot read the profile: {}", error.kind()),
    };
    Err(Fault(None, cause))
}

/// Keys and values are ASCII, so an old code page can spoil only a comment, or the name, which
/// is then refused.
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

fn from_toml(text: &str, line: impl Fn(usize) -> usize) -> Result<Vec<Entry>, Fault> {
    let table = DeTable::parse(text).map_err(|error| {
        let cause =
            format!("{}; a profile is TOML, with lines such as `lights = 2`", error.message());
        Fault(error.span().map(|span| line(span.start)), cause)
    })?;
    let entries = table.get_ref().iter().map(|(key, value)| {
        Entry::new(line(key.span().start), key.get_ref(), Value::of_toml(value.get_ref()))
    });
    Ok(entries.collect())
}

/// A report stands for its smallest profile.
fn from_json(text: &str, line: impl Fn(usize) -> usize) -> Result<Vec<Entry>, Fault> {
    let whole: Json = serde_json::from_str(text)
        .map_err(|error| Fault(Some(error.line()), format!("not valid JSON: {error}")))?;
    let is_report = member(&whole, "format").is_some_and(|it| it == "glsc-report");
    let version = member(&whole, "version").unwrap_or(&Json::Null);
    if is_report && Value::of_json(version).number() != Some(REPORT_VERSION.into()) {
        let cause = format!(
            "the report is version {version}, and this glsc reads {REPORT_VERSION}; \
             use a newer glsc"
        );
        return Err(Fault(None, cause));
    }
    let profile = if is_report { member(&whole, "smallest_profile") } else { Some(&whole) };
    let members = profile.and_then(Json::as_object);
    let members = members.ok_or(Fault(None, "the report has no smallest_profile".into()))?;
    let start = text.find("\"smallest_profile\"").unwrap_or(0);
    // A profile has few keys, so among this many one is unknown and gets the blame.
    let entries = members.iter().take(64).map(|(key, value)| {
        let offset = text[start..].find(&format!("\"{key}\"")).unwrap_or(0);
        Entry::new(line(start + offset), key, Value::of_json(value))
    });
    Ok(entries.collect())
}

fn member<'a>(object: &'a Json, name: &str) -> Option<&'a Json> {
    object.as_object()?.iter().find(|row| row.0.eq_ignore_ascii_case(name)).map(|row| row.1)
}
