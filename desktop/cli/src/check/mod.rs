//! `glsc check`: the functions that a program uses and SC lacks, and the errors in shaders.

mod advice;
mod compiled;
mod shaders;
mod symbols;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, anyhow};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use serde_json::{Value, json};

use crate::printable;

const FINDINGS: u8 = 1;
pub const UNREADABLE: u8 = 2;

pub fn command() -> Command {
    Command::new("check")
        .about("List the GL, GLU and GLUT functions that a program uses and SC lacks, or check ES shaders")
        .arg(Arg::new("json").long("json").action(ArgAction::SetTrue).help("Print JSON, for CI"))
        .arg(
            Arg::new("files")
                .value_name("FILE")
                .required(true)
                .num_args(1..)
                .value_parser(value_parser!(PathBuf))
                .help("Objects, archives, libraries or executables, or .vert and .frag shaders"),
        )
        .after_help(
            "Tokens and values are checked only by running, with glsc run. The exit status is 0\n\
             when all is clean, 1 on findings and 2 if a file cannot be read.\n\n\
             Examples:\n  glsc check gauge\n  glsc check --json build/*.o libsymbols.a\n  \
             glsc check dial.vert dial.frag",
        )
}

/// What was found in one file, of whatever kind.
struct Verdict {
    /// Whole lines, for a person.
    text: String,
    /// An object for each, for `--json`.
    findings: Vec<Value>,
    /// What the check could not see. It is printed once, at the end.
    note: Option<&'static str>,
}

/// A verdict for each file, or why it cannot be read.
fn examine(paths: &[&PathBuf]) -> Vec<Result<Verdict>> {
    let read: Vec<_> = paths.iter().map(|path| symbols::read(path)).collect();
    let units = read.iter().flatten().flatten();
    let supplied: BTreeSet<_> = units.flat_map(|unit| &unit.supplies).collect();
    let judge = |(path, units): (&&PathBuf, &Result<Vec<_>>)| match units {
        Ok(units) => Ok(compiled::judge(&printable(&path.to_string_lossy()), units, &supplied)),
        Err(error) => Err(anyhow!("{error:#}")),
    };
    let compiled = paths.iter().zip(&read).map(judge);
    shaders::examine(paths)
        .into_iter()
        .zip(compiled)
        .map(|(it, other)| it.unwrap_or(other))
        .collect()
}

pub fn run(arguments: &ArgMatches) -> Result<ExitCode> {
    let paths: Vec<_> = arguments.get_many::<PathBuf>("files").into_iter().flatten().collect();
    let (mut status, mut text, mut files, mut notes) = (0, String::new(), vec![], BTreeSet::new());
    for (path, verdict) in paths.iter().zip(examine(&paths)) {
        let name = path.to_string_lossy();
        match verdict {
            Ok(verdict) => {
                status = status.max(if verdict.findings.is_empty() { 0 } else { FINDINGS });
                text += &verdict.text;
                notes.extend(verdict.note);
                files.push(json!({ "file": name, "error": null, "findings": verdict.findings }));
            }
            Err(error) => {
                status = UNREADABLE;
                crate::complain(&printable(&format!("{name}: {error}")));
                files.push(json!({ "file": name, "error": error.to_string(), "findings": [] }));
            }
        }
    }
    if arguments.get_flag("json") {
        let all = json!({
            "format": "glsc-check",
            "version": 1,
            "clean": status == 0,
            "notes": notes,
            "files": files,
        });
        text = format!("{all:#}\n");
    } else {
        text.extend(notes.into_iter().flat_map(|note| [note, "\n"]));
    }
    crate::print(&text)?;
    Ok(status.into())
}
