//! The report, as `docs/formats.md` defines it. A signal handler writes it, so this allocates
//! nothing.

use std::io::{self, Write};

use glsc::Limit;
use glsc::c;

use super::ValidationLayer;
use super::calls::NAMES;
use super::shutdown::EndReason;
use super::statistics::{RefusalCount, Statistics, Uploads};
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
    layer: &ValidationLayer,
    statistics: &Statistics,
    reason: EndReason,
) -> io::Result<()> {
    let (ended, signal) = match reason {
        EndReason::Unknown => ("unknown", None),
        EndReason::Exit => ("exit", None),
        EndReason::Frames => ("frames", None),
        EndReason::Refusal => ("refusal", None),
        EndReason::Signal(number) => ("signal", Some(number)),
    };
    write!(out, "{{\n  ")?;
    members!(out, "\n  ",
        "format": "glsc-report",
        "version": VERSION,
        "glsc": env!("CARGO_PKG_VERSION"),
        "program": layer.command_line,
        "profile": layer.options.profile.as_ref().map(|profile| &profile.name),
        "ended": ended,
        "signal": signal,
        "contexts": statistics.contexts,
        "frames": statistics.frames,
        "call_count": statistics.calls.iter().sum::<u64>(),
        "refusal_count": statistics.refused,
        "upload_bytes": statistics.uploaded_bytes,
        "upload_frames": statistics.uploading_frames,
    );
    write!(out, ",\n  \"largest_upload\": ")?;
    match statistics.largest_uploads.frame {
        0 => write!(out, "null")?,
        _ => uploads(out, &statistics.largest_uploads)?,
    }
    smallest_profile(out, layer, statistics)?;
    block(
        out,
        "peaks",
        OBJECT,
        LIMITS.iter().zip(statistics.usage),
        |out, ((key, _), (limit, peak))| {
            write!(out, "\"{key}\": {{\"peak\": {peak}, \"limit\": {limit}}}")
        },
    )?;
    let called = NAMES.iter().zip(statistics.calls).filter(|row| row.1 != 0);
    block(out, "calls", OBJECT, called, |out, (name, count)| write!(out, "\"{name}\": {count}"))?;
    block(out, "refusals", ARRAY, &statistics.refusals, refusal)?;
    block(out, "uploads", ARRAY, &statistics.uploads, uploads)?;
    writeln!(out, "\n}}")
}

/// Writes the smallest profile under which this run would have fitted.
fn smallest_profile(
    out: &mut impl Write,
    layer: &ValidationLayer,
    statistics: &Statistics,
) -> io::Result<()> {
    let peaks = statistics.usage.map(|(_, peak)| peak);
    write!(out, ",\n  \"smallest_profile\": {{\n    \"version\": {}", profile::VERSION)?;
    for ((key, limit), peak) in LIMITS.into_iter().zip(peaks) {
        match limit {
            Limit::SharedPalette => write!(out, ",\n    \"{key}\": {}", peak != 0)?,
            _ => write!(out, ",\n    \"{key}\": {peak}")?,
        }
    }
    if let Some(host) = layer.options.profile.as_ref().and_then(|profile| profile.host.as_ref()) {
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

fn refusal(
    out: &mut impl Write,
    RefusalCount { refusal, count, first_frame }: &RefusalCount,
) -> io::Result<()> {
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
