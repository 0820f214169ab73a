//! The names that the host sees. Each kind has a prefix of its own, so none can meet a keyword or
//! built-in of any desktop GLSL, or a name of another kind.

use std::hash::{DefaultHasher, Hash, Hasher};

const SHARED: &str = "_u";
pub(crate) const FUNCTION: &str = "_f";
/// Stands for `gl_FragData`, which has one element in ES and any number on the host.
pub(crate) const FRAG_DATA: &str = "_data";
/// The functions that return their argument.
pub(crate) const PIN: &str = "_pin";
/// What a function returns when it ends without a `return`.
pub(crate) const UNDEFINED: &str = "_none";

/// The fields of `gl_DepthRangeParameters`. They keep their names in every structure, since a user's
/// uniform can have that type and a path does not show it.
pub(crate) const DEPTH_RANGE_FIELDS: [&str; 3] = ["near", "far", "diff"];

/// A name that both stages and the API must agree on.
pub(crate) fn shared(name: &str) -> String {
    if name.starts_with("gl_") { name.to_owned() } else { format!("{SHARED}{name}") }
}

pub(crate) fn field(name: &str) -> String {
    if DEPTH_RANGE_FIELDS.contains(&name) { name.to_owned() } else { shared(name) }
}

/// A name private to the shader. The serial number makes it unique, so that the host's scoping
/// rules, which differ, never come into play.
pub(crate) fn private(name: &str, serial: usize) -> String {
    format!("_{serial}u{name}")
}

pub(crate) fn local_structure(name: &str, serial: usize) -> String {
    format!("_{serial}s{name}")
}

/// A structure with no name. Both stages must arrive at the same one, for a uniform's sake.
pub(crate) fn anonymous(fields: &str) -> String {
    let mut hasher = DefaultHasher::new();
    fields.hash(&mut hasher);
    format!("_s{:x}", hasher.finish())
}

pub(crate) fn constant(index: usize) -> String {
    format!("_c{index}")
}

/// The host's name for an attribute or uniform, or for a path into one such as `lights[1].colour`.
pub fn host_name(path: &str) -> String {
    let mut parts = path.split('.');
    let variable = shared(parts.next().unwrap_or_default());
    parts.fold(variable, |path, part| path + "." + &field_in_path(part))
}

fn field_in_path(part: &str) -> String {
    let (name, subscript) = part.split_at(part.find('[').unwrap_or(part.len()));
    field(name) + subscript
}

/// The inverse of [`host_name`], or `None` for a path that it cannot have given.
pub fn original_name(host_path: &str) -> Option<String> {
    let parts = host_path.split('.').map(|part| part.strip_prefix(SHARED).unwrap_or(part));
    let path = parts.collect::<Vec<_>>().join(".");
    let in_es = !path.starts_with("gl_") || path.starts_with("gl_DepthRange.");
    (in_es && host_name(&path) == host_path).then_some(path)
}

/// A message of the host's, with each of the user's names as the user wrote it.
pub fn with_original_names(message: &str) -> String {
    let parts = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let pieces = message.split_inclusive(parts).flat_map(|piece| {
        let word = piece.trim_end_matches(parts);
        [original_word(word).unwrap_or(word), &piece[word.len()..]]
    });
    pieces.collect()
}

fn original_word(word: &str) -> Option<&str> {
    if word == FRAG_DATA {
        return Some("gl_FragData");
    }
    let numbered = || {
        let serial = word.strip_prefix('_')?.strip_prefix(|c: char| c.is_ascii_digit())?;
        serial.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(['u', 's'])
    };
    word.strip_prefix(SHARED).or_else(|| word.strip_prefix(FUNCTION)).or_else(numbered)
}
