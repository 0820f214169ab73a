//! The report, as `docs/formats.md` defines it. A signal handler writes it, so this allocates nothing.

use std::io::{self, Write};

use glsc::Limit;
use glsc::c;

use super::Watch;
use super::calls::NAMES;
use super::ending::Ending;
use super::ledger::{Ledger, Tally, Uploads};
use crate::current::Desktop;
use crate::profile::{self, LIMITS, c_pairs};

pub const VERSION: u32 = 1;

/// Writes `"key": value` for each pair, with commas between.
macro_rules! members {
    ($out:expr, $between:expr, $first_key:literal: $first:expr $(, $key:literal: $value:expr)* $(,)?) => {{
        write!($out, concat!("\"", $first_key, "\": "))?;
        serde_json::to_writer(&mut *$out, &$first)?;
        $(
            write!($out, concat!(",{}\"", $key, "\": "), $between)?;
            serde_json::to_writer(&mut *$out, &$value)?;
        )*
    }};
}

/// Writes a member of the top object, with a line for each of its items.
fn block<W: Write, T>(
    out: &mut W,
    key: &str,
    [open, close]: [char; 2],
    items: impl IntoIterator<Item = T>,
    item: impl Fn(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, ",\n  \"{key}\": {open}")?;
    let mut any = false;
    for value in items {
        write!(out, "{}\n    ", if any { "," } else { "" })?;
        item(out, value)?;
        any = true;
    }
    write!(out, "{}{close}", if any { "\n  " } else { "" })
}

const OBJECT: [char; 2] = ['{', '}'];
const ARRAY: [char; 2] = ['[', ']'];

pub(super) fn write(
    out: &mut impl Write,
    watch: &Watch,
    ledger: &Ledger,
    ending: Ending,
) -> io::Result<()> {
    let (ended, signal) = match ending {
        Ending::Unknown => ("unknown", None),
        Ending::Exit => ("exit", None),
        Ending::Frames => ("frames", None),
        Ending::Refusal => ("refusal", None),
        Ending::Signal(number) => ("signal", Some(number)),
    };
    write!(out, "{{\n  ")?;
    members!(out, "\n  ",
        "format": "glsc-report",
        "version": VERSION,
        "glsc": env!("CARGO_PKG_VERSION"),
        "program": watch.command_line,
        "profile": watch.options.profile.as_ref().map(|profile| &profile.name),
        "ended": ended,
        "signal": signal,
        "contexts": ledger.contexts,
        "frames": ledger.frames,
        "call_count": ledger.calls.iter().sum::<u64>(),
        "refusal_count": ledger.refused,
        "upload_bytes": ledger.uploaded_bytes,
        "upload_frames": ledger.uploading_frames,
    );
    write!(out, ",\n  \"largest_upload\": ")?;
    match ledger.largest_uploads.frame {
        0 => write!(out, "null")?,
        _ => uploads(out, &ledger.largest_uploads)?,
    }
    smallest(out, watch, ledger)?;
    block(
        out,
        "peaks",
        OBJECT,
        LIMITS.iter().zip(ledger.usage),
        |out, ((key, _), (limit, peak))| {
            write!(out, "\"{key}\": {{\"peak\": {peak}, \"limit\": {limit}}}")
        },
    )?;
    let made = NAMES.iter().zip(ledger.calls).filter(|row| row.1 != 0);
    block(out, "calls", OBJECT, made, |out, (name, count)| write!(out, "\"{name}\": {count}"))?;
    block(out, "refusals", ARRAY, &ledger.refusals, refusal)?;
    block(out, "uploads", ARRAY, &ledger.uploads, uploads)?;
    writeln!(out, "\n}}")
}

fn smallest(out: &mut impl Write, watch: &Watch, ledger: &Ledger) -> io::Result<()> {
    let peaks = ledger.usage.map(|(_, peak)| peak);
    write!(out, ",\n  \"smallest_profile\": {{\n    \"version\": {}", profile::VERSION)?;
    for ((key, limit), peak) in LIMITS.into_iter().zip(peaks) {
        match limit {
            Limit::SharedPalette => write!(out, ",\n    \"{key}\": {}", peak != 0)?,
            _ => write!(out, ",\n    \"{key}\": {peak}")?,
        }
    }
    if let Some(host) = watch.options.profile.as_ref().and_then(|profile| profile.host.as_ref()) {
        write!(out, ",\n    ")?;
        members!(out, "\n    ", "host_version": host.version, "host_extensions": host.extensions);
    }
    write!(out, "\n  }},\n  \"smallest_limits\": \"")?;
    for ((key, _), peak) in LIMITS.into_iter().zip(peaks) {
        write!(out, "GLSC_")?;
        key.bytes().try_for_each(|letter| out.write_all(&[letter.to_ascii_uppercase()]))?;
        write!(out, ", {peak}, ")?;
    }
    // SAFETY: the pairs end in 0.
    let bytes = unsafe { c::glscContextSize::<Desktop>(c_pairs(peaks).as_ptr()) };
    write!(out, "0\",\n  \"smallest_bytes\": {bytes}")
}

fn refusal(out: &mut impl Write, Tally { refusal, count, first_frame }: &Tally) -> io::Result<()> {
    write!(out, "{{")?;
    members!(out, " ",
        "command": refusal.command,
        "count": count,
        "first_frame": first_frame,
        "error": refusal.error,
        "requirement": refusal.requirement,
        "file": refusal.site.file,
        "line": refusal.site.line,
        "function": refusal.site.function,
        "address": refusal.site.address,
        "message": refusal.message,
    );
    write!(out, "}}")
}

fn uploads(out: &mut impl Write, Uploads { frame, calls, bytes }: &Uploads) -> io::Result<()> {
    write!(out, "{{\"frame\": {frame}, \"calls\": {calls}, \"bytes\": {bytes}}}")
}
