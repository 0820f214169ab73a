//! Profiles: the limits and the driver of a board. `docs/formats.md` defines their files.

mod syntax;

use std::ffi::OsStr;
use std::fmt;
use std::path::Path;

use glsc::c::types::GLint;
use glsc::{Limit, Limits};

use syntax::{Entry, Value};

/// The version of the format that this release writes, and the highest that it reads.
pub(crate) const VERSION: i128 = 1;

/// The built-in profiles.
pub const NAMES: [&str; 3] = ["default", "minimum", "gl11"];

/// The limits that a profile sets. Each key is the name in `glsc.h` without `GLSC_`.
pub const LIMITS: [(&str, Limit); 13] = [
    ("texture_units", Limit::TextureUnits),
    ("lights", Limit::Lights),
    ("modelview_stack", Limit::ModelviewStack),
    ("projection_stack", Limit::ProjectionStack),
    ("texture_side", Limit::TextureSide),
    ("textures", Limit::Textures),
    ("lists", Limit::Lists),
    ("list_memory", Limit::ListMemory),
    ("index_memory", Limit::IndexMemory),
    ("list_nesting", Limit::ListNesting),
    ("list_commands", Limit::ListCommands),
    ("shared_palette", Limit::SharedPalette),
    ("list_work", Limit::ListWork),
];
const OTHER_KEYS: [&str; 5] = ["version", "name", "base", "host_version", "host_extensions"];

/// The limits for which SC requires a minimum value. It requires none for the pools.
const LIMITS_WITH_SC_MINIMUM: [Limit; 7] = [
    Limit::TextureUnits,
    Limit::Lights,
    Limit::ModelviewStack,
    Limit::ProjectionStack,
    Limit::TextureSide,
    Limit::ListNesting,
    Limit::SharedPalette,
];
const HOST_VERSIONS: [&str; 5] = ["1.1", "1.2", "1.3", "1.4", "1.5"];

/// A limit's key in `glsc.h`.
pub fn c_key(limit: Limit) -> GLint {
    0x6001 + limit as GLint
}

/// A value for each of [`LIMITS`], in that order, as `glscCreateContext` takes them.
pub fn c_pairs(values: [u32; LIMITS.len()]) -> [GLint; 2 * LIMITS.len() + 1] {
    let mut pairs = [0; _];
    for ((pair, (_, limit)), value) in pairs.as_chunks_mut().0.iter_mut().zip(LIMITS).zip(values) {
        *pair = [c_key(limit), value.cast_signed()];
    }
    pairs
}

/// A description of a target board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    /// What reports call it.
    pub name: String,
    /// The board's limits. Only those in [`LIMITS`] are used.
    pub limits: Limits,
    /// The driver to emulate, or `None` for the real one as it is.
    pub host: Option<Host>,
}

/// The version and extensions that a board's driver reports.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Host {
    /// Its OpenGL version.
    pub version: &'static str,
    /// Its extensions, besides ARB_multitexture.
    pub extensions: Vec<String>,
}

impl Default for Host {
    fn default() -> Self {
        Self { version: HOST_VERSIONS[0], extensions: Vec::new() }
    }
}

/// What is wrong with a profile, and on which line.
struct ParseError(Option<usize>, String);

/// Why a profile cannot be used. It displays as `file:line: cause`.
#[derive(Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl Profile {
    /// One of [`NAMES`], in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let least = |limits: Limits, limit: Limit| limits.with(limit, *limit.range().start());
        let (limits, host) = match name.as_str() {
            "default" => (Limits::default(), None),
            "minimum" => {
                (LIMITS_WITH_SC_MINIMUM.into_iter().try_fold(Limits::default(), least).ok()?, None)
            }
            "gl11" => (Limits::default(), Some(Host::default())),
            _ => return None,
        };
        Some(Self { name, limits, host })
    }

    /// The profile of that name, or else the one in that file.
    pub fn load(source: &OsStr) -> Result<Self, Error> {
        let path = Path::new(source);
        source.to_str().and_then(Self::named).map_or_else(|| Self::read(path), Ok).map_err(
            |ParseError(line, cause)| {
                let line = line.map(|line| format!(":{line}")).unwrap_or_default();
                Error(format!("{}{line}: {cause}", path.display()))
            },
        )
    }

    fn read(path: &Path) -> Result<Self, ParseError> {
        let mut entries = syntax::entries(path)?;
        if entries.is_empty() {
            return Err(ParseError(
                None,
                "the profile is empty; start it with `version = 1`".into(),
            ));
        }
        // `version` comes first, since a newer format may have keys that are unknown here. `base`
        // comes next, so that the other keys override it.
        entries.sort_by_key(|entry| (entry.key != "version", entry.key != "base", entry.line));
        let mut profile = Self { name: String::new(), limits: Limits::default(), host: None };
        for (index, entry) in entries.iter().enumerate() {
            let outcome = match entries[..index].iter().find(|it| it.key == entry.key) {
                Some(first) => Err(format!("{} is already set on line {}", entry.key, first.line)),
                None => profile.set(entry),
            };
            outcome.map_err(|cause| ParseError(Some(entry.line), cause))?;
        }
        if profile.name.is_empty() {
            profile.name = path.file_stem().unwrap_or_default().to_string_lossy().into();
        }
        Ok(profile)
    }

    fn set(&mut self, Entry { key, spelling, value, .. }: &Entry) -> Result<(), String> {
        let must = |wanted: &str| format!("{key} is {value}; it must be {wanted}");
        match key.as_str() {
            "version" => match value.number() {
                Some(VERSION) => {}
                Some(later) if later > VERSION => {
                    return Err(format!(
                        "the format is version {later}, and this glsc reads {VERSION}; \
                         use a newer glsc"
                    ));
                }
                _ => return Err(must("1")),
            },
            "name" if value.text().is_some_and(|it| it.contains(char::REPLACEMENT_CHARACTER)) => {
                return Err("name is not in UTF-8 or UTF-16; save the file as UTF-8".into());
            }
            "name" => self.name = value.text().ok_or_else(|| must("text in quotes"))?.into(),
            "base" => {
                let base = value.text().and_then(Self::named);
                let base = base.ok_or_else(|| must(&format!("one of {NAMES:?}")))?;
                (self.limits, self.host) = (base.limits, base.host);
            }
            "host_version" => {
                let known = HOST_VERSIONS.into_iter().find(|it| value.text() == Some(it));
                let version = known.ok_or_else(|| must(&format!("one of {HOST_VERSIONS:?}")))?;
                self.host.get_or_insert_default().version = version;
            }
            "host_extensions" => {
                let wanted = "a list of names such as \"GL_EXT_texture_env_add\"";
                self.host.get_or_insert_default().extensions =
                    extensions(value).ok_or_else(|| must(wanted))?;
            }
            _ => {
                let found = LIMITS.iter().find(|row| row.0 == key);
                let &(_, limit) = found.ok_or_else(|| unknown_key_message(spelling, key, value))?;
                let changed =
                    limit_value(limit, value).and_then(|it| self.limits.with(limit, it).ok());
                self.limits = changed.ok_or_else(|| must(&describe_range(limit)))?;
            }
        }
        Ok(())
    }
}

fn unknown_key_message(spelling: &str, key: &str, value: &Value) -> String {
    if matches!(value, Value::Table) {
        return format!("{spelling:?} is a table, and a profile has none; put its keys at the top");
    }
    let known = LIMITS.map(|row| row.0).into_iter().chain(OTHER_KEYS);
    let start: String = key.chars().take(64).collect();
    let similarity = |it: &&str| {
        strsim::normalized_damerau_levenshtein(&start, it) + strsim::sorensen_dice(&start, it)
    };
    let nearest = known.max_by(|a, b| similarity(a).total_cmp(&similarity(b))).unwrap_or_default();
    format!("unknown key {spelling:?}; the nearest known key is {nearest:?}")
}

fn describe_range(limit: Limit) -> String {
    let (least, most) = limit.range().into_inner();
    match limit {
        Limit::SharedPalette => "true or false".into(),
        Limit::TextureSide => format!("a power of two from {least} to {most}"),
        Limit::ListMemory | Limit::IndexMemory => {
            format!("from {least} to {most} bytes, or a size such as \"64 KiB\" or \"4 MiB\"")
        }
        _ => format!("a whole number from {least} to {most}"),
    }
}

fn limit_value(limit: Limit, value: &Value) -> Option<u32> {
    let with_unit = || {
        let text = value.text()?.to_ascii_lowercase();
        [("kib", 10), ("mib", 20), ("gib", 30)].into_iter().find_map(|(unit, shift)| {
            text.strip_suffix(unit)?.trim().parse::<u32>().ok()?.checked_mul(1 << shift)
        })
    };
    let plain = value.number().and_then(|number| number.try_into().ok());
    match (limit, value) {
        (Limit::SharedPalette, Value::Boolean(on)) => Some((*on).into()),
        (Limit::SharedPalette, _) => {
            plain.or_else(|| value.text()?.to_ascii_lowercase().parse::<bool>().ok().map(u32::from))
        }
        (Limit::ListMemory | Limit::IndexMemory, _) => plain.or_else(with_unit),
        _ => plain,
    }
}

/// Accepts a list of extension names, or one string of them as `glGetString` returns it.
fn extensions(value: &Value) -> Option<Vec<String>> {
    let texts: Vec<&str> = match value {
        Value::List(items) => items.iter().map(Value::text).collect::<Option<_>>()?,
        other => vec![other.text()?],
    };
    let is_name = |name: &str| {
        name.starts_with("GL_") && name.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_')
    };
    let names = texts.into_iter().flat_map(str::split_whitespace);
    names.map(|name| is_name(name).then(|| name.into())).collect()
}
