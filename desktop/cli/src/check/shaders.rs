//! The verdict on GLSL ES 1.00 shaders: whether each compiles, and whether each pair links.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use glsc_glsl::{Log, MAX_SOURCE_BYTES, Options, Severity, Shader, Stage, compile, link};
use serde_json::json;

use super::Verdict;
use crate::printable;

/// The stage that a file's name gives, and the path that it shares with its partner.
fn classify(path: &Path) -> Option<(Stage, PathBuf)> {
    let wrapped = path.extension()?.eq_ignore_ascii_case("glsl");
    let path = if wrapped { path.with_extension("") } else { path.to_owned() };
    let stage = match path.extension()?.to_ascii_lowercase().to_str()? {
        "vert" | "vs" | "vsh" => Stage::Vertex,
        "frag" | "fs" | "fsh" => Stage::Fragment,
        _ => return None,
    };
    Some((stage, path.with_extension("")))
}

/// UTF-16 and UTF-32 as UTF-8. Any other code page can stay, since only comments may leave ASCII.
fn decode(bytes: Vec<u8>) -> Vec<u8> {
    // With no mark, the zero bytes tell: a shader begins with an ASCII character.
    let (width, big_endian) = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => (4, true),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (2, false),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (2, true),
        _ => return bytes,
    };
    let character = |unit: &[u8]| {
        let append = |code: u32, byte: &u8| code << 8 | u32::from(*byte);
        let code =
            if big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) };
        char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
    };
    bytes.chunks(width).map(character).collect::<String>().into_bytes()
}

fn read(path: &Path) -> Result<Vec<u8>> {
    // Enough to pass the translator's limit in the widest encoding.
    let most = 4 * (MAX_SOURCE_BYTES as u64 + 1);
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)) {
        Ok(_) => Ok(decode(bytes)),
        Err(error) if error.kind() == ErrorKind::NotFound => Err(anyhow!("no such file")),
        Err(error) => Err(anyhow!("cannot read it: {}", error.kind())),
    }
}

/// A shader file that was named.
struct Source {
    name: String,
    stage: Stage,
    stem: PathBuf,
    compiled: Result<Result<Shader, Log>>,
}

impl Source {
    fn open(path: &Path) -> Option<Source> {
        let (stage, stem) = classify(path)?;
        let compiled = read(path).map(|text| compile(stage, &[&text], &Options::default()));
        Some(Source { name: printable(&path.to_string_lossy()), stage, stem, compiled })
    }

    fn shader(&self) -> Option<&Shader> {
        self.compiled.as_ref().ok()?.as_ref().ok()
    }

    /// The vertex shader to link with: the one of the same name, or any if the two are `alone`.
    fn partner<'a>(&self, vertex: &[&'a Source], alone: bool) -> Option<&'a Source> {
        let fits = |other: &&Source| alone || other.stem == self.stem;
        vertex.iter().copied().find(fits).filter(|_| self.stage == Stage::Fragment)
    }

    fn judge(&self, partner: Option<&Source>) -> Result<Verdict> {
        let mut verdict = Verdict { text: String::new(), findings: Vec::new(), note: None };
        let shader = match self.compiled.as_ref().map_err(|error| anyhow!("{error}"))? {
            Ok(shader) => shader,
            Err(log) => {
                self.report(&mut verdict, log, None);
                return Ok(verdict);
            }
        };
        self.report(&mut verdict, shader.log(), None);
        let mut summary = "compiles".to_owned();
        if let Some((partner, vertex)) = partner.zip(partner.and_then(Source::shader)) {
            let linked = link(vertex, shader);
            let log = linked.as_ref().map_or_else(|log| log, |program| program.log());
            self.report(&mut verdict, log, Some(&partner.name));
            summary += &format!(", and links with {}", partner.name);
        }
        if verdict.findings.is_empty() {
            verdict.text += &format!("{}: clean; it {summary}\n", self.name);
        }
        Ok(verdict)
    }

    /// Adds the messages in the form that editors read. Only errors are findings.
    fn report(&self, verdict: &mut Verdict, log: &Log, linked_with: Option<&str>) {
        for message in log.messages() {
            let line = message.location.map(|location| location.line);
            let place = line.map(|line| format!(":{line}")).unwrap_or_default();
            let link = linked_with.map(|name| format!("linking with {name}: ")).unwrap_or_default();
            let is_error = message.severity == Severity::Error;
            let severity = if is_error { "error" } else { "warning" };
            verdict.text += &format!("{}{place}: {severity}: {link}{}\n", self.name, message.text);
            if is_error {
                let finding =
                    json!({ "line": line, "message": message.text, "linked_with": linked_with });
                verdict.findings.push(finding);
            }
        }
    }
}

/// For each path a verdict, or `None` if its name is not a shader's.
pub fn examine(paths: &[&PathBuf]) -> Vec<Option<Result<Verdict>>> {
    let sources: Vec<_> = paths.iter().map(|path| Source::open(path)).collect();
    let (vertex, fragment): (Vec<_>, Vec<_>) =
        sources.iter().flatten().partition(|source| source.stage == Stage::Vertex);
    let alone = vertex.len() == 1 && fragment.len() == 1;
    let judge = |source: &Source| source.judge(source.partner(&vertex, alone));
    sources.iter().map(|source| source.as_ref().map(judge)).collect()
}
