//! Files that the tools write. A failure leaves the old file as it was.

use std::ffi::{CStr, CString, OsStr, c_int};
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::{self, Path, PathBuf};
use std::process;

/// Where a file is to go. Writing it allocates nothing, so a signal handler may.
pub struct Output {
    /// As the user gave it.
    name: PathBuf,
    path: CString,
    /// The name under which it is written first. A pipe or a device has none: it is never replaced.
    draft: Option<CString>,
    mode: u32,
}

impl Output {
    /// Fixes the place, whatever the working folder is later, and checks that it can be written.
    pub fn new(name: &Path) -> io::Result<Self> {
        Self::prepare(name).map_err(|error| Failure(name, error.kind()).into())
    }

    fn prepare(name: &Path) -> io::Result<Self> {
        let c_string = |path: &Path| CString::new(path.as_os_str().as_bytes());
        let existing = fs::metadata(name).ok();
        if existing.as_ref().is_some_and(|it| it.is_dir())
            || name.as_os_str().as_bytes().ends_with(b"/")
        {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let is_stream = existing.as_ref().is_some_and(|it| !it.is_file())
            || ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|it| name.starts_with(it));
        // Through a symbolic link, so that the link stays one.
        let resolved = fs::canonicalize(name).ok().filter(|_| !is_stream);
        let path = resolved.map_or_else(|| path::absolute(name), Ok)?;
        let draft = path.with_file_name(format!(".glsc-{}.draft", process::id()));
        let output = Self {
            name: name.into(),
            path: c_string(&path)?,
            draft: (!is_stream).then(|| c_string(&draft)).transpose()?,
            mode: existing.map_or(0o666, |it| it.permissions().mode()),
        };
        if let Some(draft) = &output.draft {
            output.open_draft(draft)?;
            remove(draft);
        }
        Ok(output)
    }

    /// The name that the user gave.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// The absolute path, with links followed if the file exists.
    pub(crate) fn place(&self) -> &Path {
        OsStr::from_bytes(self.path.as_bytes()).as_ref()
    }

    /// Whether each write adds to the last, as on a pipe.
    pub(crate) fn is_stream(&self) -> bool {
        self.draft.is_none()
    }

    fn open_draft(&self, draft: &CStr) -> io::Result<File> {
        remove(draft);
        open(draft, libc::O_CREAT | libc::O_EXCL, self.mode)
    }

    /// Puts what `fill` writes in the old file's place. The result appends to it.
    pub(crate) fn replace(
        &self,
        fill: impl FnOnce(&mut File) -> io::Result<()>,
    ) -> io::Result<File> {
        let Some(draft) = &self.draft else {
            let mut file = open(&self.path, 0, 0)?;
            return fill(&mut file).map(|()| file);
        };
        let mut file = self.open_draft(draft)?;
        // SAFETY: both are C strings.
        let rename = || match unsafe { libc::rename(draft.as_ptr(), self.path.as_ptr()) } {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        };
        fill(&mut file).and_then(|()| rename()).inspect_err(|_| remove(draft)).map(|()| file)
    }

    /// Writes the file whole or not at all.
    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let written = self.replace(|file| file.write_all(bytes));
        written.map(drop).map_err(|error| self.failure(&error).into())
    }

    pub(crate) fn failure(&self, error: &io::Error) -> Failure<'_> {
        Failure(&self.name, error.kind())
    }
}

/// Why a file was not written. Displaying it allocates nothing.
pub(crate) struct Failure<'a>(&'a Path, io::ErrorKind);

impl fmt::Display for Failure<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "cannot write {}: ", self.0.display())?;
        match self.1 {
            io::ErrorKind::NotFound => {
                out.write_str("no file can be made there; does the folder exist?")
            }
            kind => kind.fmt(out),
        }
    }
}

impl From<Failure<'_>> for io::Error {
    fn from(failure: Failure) -> Self {
        Self::new(failure.1, failure.to_string())
    }
}

fn open(path: &CStr, flags: c_int, mode: u32) -> io::Result<File> {
    let flags = flags | libc::O_WRONLY | libc::O_APPEND | libc::O_CLOEXEC;
    // SAFETY: `path` is a C string, and a new descriptor has no other owner.
    unsafe {
        match libc::open(path.as_ptr(), flags, mode) {
            -1 => Err(io::Error::last_os_error()),
            descriptor => Ok(File::from_raw_fd(descriptor)),
        }
    }
}

fn remove(path: &CStr) {
    // SAFETY: `path` is a C string.
    unsafe { libc::unlink(path.as_ptr()) };
}

/// A buffered writer that lives on the stack.
pub(crate) struct Buffered<W: Write> {
    sink: W,
    bytes: [u8; 4096],
    length: usize,
}

impl<W: Write> Buffered<W> {
    pub fn new(sink: W) -> Self {
        Self { sink, bytes: [0; _], length: 0 }
    }
}

impl<W: Write> Write for Buffered<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.length == self.bytes.len() {
            self.flush()?;
        }
        let taken = (&mut self.bytes[self.length..]).write(bytes)?;
        self.length += taken;
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.write_all(&self.bytes[..std::mem::take(&mut self.length)])
    }
}

/// A PNG image from RGBA rows as OpenGL reads them, bottom first. Alpha is left out: a display
/// shows none.
pub fn png(width: u32, height: u32, rgba: &[u8]) -> io::Result<Vec<u8>> {
    let rows = rgba.chunks_exact(width as usize * 4).rev();
    let rgb: Vec<u8> =
        rows.flat_map(|row| row.chunks_exact(4)).flat_map(|it| &it[..3]).copied().collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&rgb)?;
    writer.finish()?;
    Ok(bytes)
}
