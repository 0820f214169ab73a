//! The verdict on a compiled file: the functions that it uses and SC lacks.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use super::symbols::Unit;
use super::{Verdict, advice};
use crate::printable;

const NOTE: &str = "Only function names are checked here. Tokens and values, such as GL_QUADS, are \
    checked only by running: glsc run -- PROGRAM";

/// A function in `supplied` is the program's own: one of the given files defines it.
pub fn judge(name: &str, units: &[Unit], supplied: &BTreeSet<&String>) -> Verdict {
    let mut accepted = BTreeSet::new();
    // With the members of an archive that use each.
    let mut lacking = BTreeMap::<&str, Vec<&str>>::new();
    for unit in units {
        for function in &unit.needs {
            if advice::SC.contains(&function.as_str()) {
                accepted.insert(function);
            } else if !supplied.contains(function) {
                lacking.entry(function).or_default().extend(unit.member.as_deref());
            }
        }
    }

    let summary = match (lacking.len(), lacking.len() + accepted.len()) {
        (_, 0) => "imports no GL function; if it links them statically or loads them by name, \
            check its objects"
            .into(),
        (0, all) => format!("clean; GL functions used: {all}"),
        (some, all) => format!("SC lacks {some} of the {all} GL functions used"),
    };
    let mut text = format!("{name}: {summary}\n");
    let mut findings = Vec::new();
    let width = lacking.keys().map(|it| it.len()).max().unwrap_or(0).min(32);
    for (function, members) in lacking {
        let advice = advice::of(function);
        let place = match members.is_empty() {
            true => String::new(),
            false => format!(" (in {})", printable(&members.join(", "))),
        };
        text += &format!("  {function:<width$}  {advice}{place}\n");
        findings.push(json!({ "function": function, "advice": advice, "members": members }));
    }
    Verdict { text, findings, note: Some(NOTE) }
}
