//! The call trace. Each line is one write, so nothing is lost however the program ends.

use std::fmt::{self, Write as _};
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsRawFd;
use std::path::PathBuf;
use std::ptr;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use glsc::c::token_name;

use super::calls::Call;
use super::{MIN_DESCRIPTOR, contexts, print_message};
use crate::output::{self, Output};

const COMMANDS_WITH_PRIMITIVE_MODE: [&str; 3] = ["glBegin", "glDrawArrays", "glDrawElements"];
const BUFFER_BITS: [(u32, &str); 3] = [
    (0x4000, "GL_COLOR_BUFFER_BIT"),
    (0x0100, "GL_DEPTH_BUFFER_BIT"),
    (0x0400, "GL_STENCIL_BUFFER_BIT"),
];
const MAX_NAMES_SHOWN: usize = 64;

/// Converts an argument or a result to its bit pattern.
pub trait Raw: Copy {
    fn raw(self) -> u64;
}

macro_rules! raw {
    ($($(<$generic:ident>)? for $ty:ty: $convert:expr;)*) => {$(
        impl$(<$generic>)? Raw for $ty {
            fn raw(self) -> u64 {
                let convert: fn(Self) -> u64 = $convert;
                convert(self)
            }
        }
    )*};
}
raw! {
    for (): |()| 0;
    for u8: u64::from;
    for u16: u64::from;
    for u32: u64::from;
    for i32: |it| it.cast_unsigned().into();
    for f32: |it| it.to_bits().into();
    <T> for *const T: |it| it.expose_provenance() as u64;
    <T> for *mut T: |it| it.addr() as u64;
}

/// An argument, with its name and type in the core's table.
pub struct Argument {
    pub name: &'static str,
    pub kind: &'static str,
    pub raw: u64,
}

pub struct Trace {
    name: PathBuf,
    file: File,
    is_stream: bool,
    /// The length of the file up to the end of its last complete line.
    length: AtomicU64,
    /// The number of the context that made the last call.
    context: AtomicU64,
    failed: AtomicBool,
}

impl Trace {
    pub fn start(output: &Output) -> io::Result<Self> {
        let heading = concat!("# glsc ", env!("CARGO_PKG_VERSION"), " trace\n");
        let file = output.replace(|file| file.write_all(heading.as_bytes()));
        let file = file.map_err(|error| output.write_error(&error))?;
        let file = output::duplicate(file.as_raw_fd(), MIN_DESCRIPTOR).unwrap_or(file);
        let (name, length) = (output.name().into(), (heading.len() as u64).into());
        Ok(Self {
            name,
            file,
            is_stream: output.is_stream(),
            length,
            context: 0.into(),
            failed: false.into(),
        })
    }

    pub fn has_failed(&self) -> bool {
        self.failed.load(Relaxed)
    }

    pub fn line(&self, text: fmt::Arguments) {
        if self.has_failed() {
            return;
        }
        let line = format!("{text}\n");
        match (&self.file).write_all(line.as_bytes()) {
            Ok(()) => drop(self.length.fetch_add(line.len() as u64, Relaxed)),
            Err(error) => {
                self.failed.store(true, Relaxed);
                if !self.is_stream {
                    // Cuts off a partly written line. The message below is printed even if this
                    // fails.
                    let _ = self.file.set_len(self.length.load(Relaxed));
                }
                let cause: &dyn fmt::Display = match error.raw_os_error() {
                    Some(libc::EBADF) => &"the program has closed its descriptor",
                    _ => &error.kind(),
                };
                print_message(format_args!(
                    "the trace in {} stops here: {cause}",
                    self.name.display()
                ));
            }
        }
    }

    pub(super) fn call(&self, call: &Call, result: Option<u64>) {
        let number = contexts::current().map_or(0, |context| context.number);
        let mut line = match (self.context.swap(number, Relaxed) == number, number) {
            (true, _) => String::new(),
            (false, 0) => "# no context\n".into(),
            (false, _) => format!("# context {number}\n"),
        };
        let shown = |it: &Argument| {
            format_pointee(call, it).unwrap_or_else(|| format_value(call, it.kind, it.raw))
        };
        let arguments: Vec<_> = call.arguments.iter().map(shown).collect();
        let _ = write!(line, "{}({})", call.name(), arguments.join(", "));
        if let Some(result) = result {
            let _ = write!(line, " = {}", format_value(call, call.result_kind, result));
        }
        self.line(format_args!("{line}"));
    }
}

fn format_value(call: &Call, kind: &str, raw: u64) -> String {
    let word = raw as u32;
    match (kind, raw) {
        ("GLenum", 0) if call.name() == "glGetError" => "GL_NO_ERROR".into(),
        ("GLenum", 0) if COMMANDS_WITH_PRIMITIVE_MODE.contains(&call.name()) => "GL_POINTS".into(),
        ("GLenum", 1) if COMMANDS_WITH_PRIMITIVE_MODE.contains(&call.name()) => "GL_LINES".into(),
        // OpenGL 1.0's internal formats are counts of components.
        ("GLtoken", 0..=4) => word.to_string(),
        ("GLenum" | "GLtoken", _) => format_token(word),
        ("GLbitfield", _) => format_clear_mask(word),
        ("GLboolean", 0) => "GL_FALSE".into(),
        ("GLboolean", 1) => "GL_TRUE".into(),
        ("GLfloat" | "GLclampf", _) => format!("{:?}", f32::from_bits(word)),
        ("GLint" | "GLsizei", _) => word.cast_signed().to_string(),
        ("GLushort", _) => format!("{word:#06X}"),
        (_, 0) if kind.starts_with('*') => "NULL".into(),
        _ if kind.starts_with('*') => format!("{raw:#x}"),
        _ => word.to_string(),
    }
}

fn format_token(word: u32) -> String {
    token_name(word).map_or_else(|| format!("{word:#06X}"), String::from)
}

fn format_clear_mask(mask: u32) -> String {
    let named = BUFFER_BITS.iter().filter(|row| mask & row.0 != 0);
    let mut parts: Vec<String> = named.map(|row| row.1.into()).collect();
    let rest = BUFFER_BITS.iter().fold(mask, |rest, row| rest & !row.0);
    if rest != 0 || parts.is_empty() {
        parts.push(format!("{rest:#X}"));
    }
    parts.join(" | ")
}

/// The values behind a pointer to a vector, a matrix or the names of lists.
fn format_pointee(call: &Call, argument: &Argument) -> Option<String> {
    if !argument.kind.contains("const") {
        return None;
    }
    let word = |name| call.arguments.iter().find(|it| it.name == name).map(|it| it.raw as u32);
    let token_of = |name| word(name).and_then(token_name);
    let floats =
        |count| read_checked(argument.raw, count, |it| format!("{:?}", f32::from_ne_bytes(it)));
    let items = match (argument.name, token_of("name")) {
        ("color", _) => floats(4),
        ("matrix", _) => floats(16),
        ("position", _) if call.name() == "glVertex2fv" => floats(2),
        ("position" | "normal", _) => floats(3),
        ("coords", _) => floats(2),
        ("values", Some("GL_TEXTURE_ENV_MODE")) => {
            read_checked(argument.raw, 1, |it| format_token(f32::from_ne_bytes(it) as u32))
        }
        ("values", Some("GL_SHININESS")) => floats(1),
        ("values", Some(name)) if has_four_values(name) => floats(4),
        ("lists", _) => {
            let count = usize::try_from(word("count")?.cast_signed()).ok()?;
            let shown = count.min(MAX_NAMES_SHOWN);
            let mut names = match token_of("kind")? {
                "GL_UNSIGNED_BYTE" => read_checked(argument.raw, shown, |[name]| name.to_string()),
                "GL_UNSIGNED_INT" => {
                    read_checked(argument.raw, shown, |it| u32::from_ne_bytes(it).to_string())
                }
                _ => None,
            }?;
            names.extend((shown < count).then(|| "...".into()));
            Some(names)
        }
        _ => None,
    };
    Some(format!("{{{}}}", items?.join(", ")))
}

fn has_four_values(name: &str) -> bool {
    ["AMBIENT", "DIFFUSE", "SPECULAR", "EMISSION", "POSITION", "COLOR"]
        .iter()
        .any(|it| name.ends_with(it))
}

/// Reads the program's memory by writing it to a pipe. A bad pointer then fails the write instead
/// of faulting, so the call is traced before it crashes the program.
fn read_checked<const N: usize>(
    address: u64,
    count: usize,
    show: fn([u8; N]) -> String,
) -> Option<Vec<String>> {
    let (mut reader, writer) = io::pipe().ok()?;
    let from = ptr::with_exposed_provenance(address as usize);
    // SAFETY: the kernel checks the address. So few bytes never fill a pipe.
    unsafe { libc::write(writer.as_raw_fd(), from, N * count) };
    drop(writer);
    let mut items = vec![[0; N]; count];
    reader.read_exact(items.as_flattened_mut()).ok()?;
    Some(items.into_iter().map(show).collect())
}
