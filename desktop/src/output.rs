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

/// File extensions of other image formats. A PNG under such a name would mislead whatever opens it.
const OTHER_IMAGE_EXTENSIONS: [&str; 14] = [
    "avif", "bmp", "gif", "jpeg", "jpg", "pam", "pdf", "pnm", "ppm", "svg", "tga", "tif", "tiff",
    "webp",
];
/// Linux's limit on the symbolic links in one path.
const MAX_SYMLINKS: usize = 40;

/// An output file. Writing it allocates nothing, so a signal handler may do it.
pub struct Output {
    /// As the user gave it.
    name: PathBuf,
    path: CString,
    /// The temporary file that is written and then renamed to `path`. A pipe or a device has none.
    temporary: Option<CString>,
    /// The open file descriptor that a name such as `-` or `/dev/stdout` stands for.
    descriptor: Option<c_int>,
    /// The old file's permissions.
    mode: Option<u32>,
}

impl Output {
    /// Resolves the path now, in case the working folder changes, and checks that it can be
    /// written.
    pub fn new(name: &Path) -> io::Result<Self> {
        if descriptor(name).is_some_and(|it| duplicate(it, 0).is_err()) {
            let cause = "that descriptor is not open";
            return Err(io::Error::other(format!("cannot write {}: {cause}", name.display())));
        }
        Self::prepare(name).map_err(|error| WriteError(name, error.kind()).into())
    }

    /// As [`Self::new`], for a PNG file.
    pub fn for_png(name: &Path) -> io::Result<Self> {
        let extension = name.extension().unwrap_or_default();
        if OTHER_IMAGE_EXTENSIONS.iter().any(|it| extension.eq_ignore_ascii_case(it)) {
            let cause = "pictures are PNG; end the name in .png";
            return Err(io::Error::other(format!("cannot write {}: {cause}", name.display())));
        }
        Self::new(name)
    }

    fn prepare(name: &Path) -> io::Result<Self> {
        let c_string = |path: &Path| CString::new(path.as_os_str().as_bytes());
        let descriptor = descriptor(name);
        let existing = fs::metadata(name).ok().filter(|_| descriptor.is_none());
        if existing.as_ref().is_some_and(|it| it.is_dir())
            || name.as_os_str().as_bytes().ends_with(b"/")
        {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let is_stream = existing.as_ref().is_some_and(|it| !it.is_file()) || descriptor.is_some();
        let path = if is_stream { path::absolute(name)? } else { resolve(name)? };
        let temporary = path.with_file_name(format!(".glsc-{}.draft", process::id()));
        let output = Self {
            name: name.into(),
            path: c_string(&path)?,
            temporary: (!is_stream).then(|| c_string(&temporary)).transpose()?,
            descriptor,
            mode: existing.map(|it| it.permissions().mode()),
        };
        // A rename would replace even a file that its owner has made read-only.
        // SAFETY: the path is a C string.
        if output.mode.is_some() && unsafe { libc::access(output.path.as_ptr(), libc::W_OK) } != 0 {
            return Err(io::Error::last_os_error());
        }
        if let Some(temporary) = &output.temporary {
            output.open_temporary(temporary)?;
            remove(temporary);
        }
        Ok(output)
    }

    /// The name that the user gave.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// The absolute path, with links followed.
    pub(crate) fn resolved_path(&self) -> &Path {
        OsStr::from_bytes(self.path.as_bytes()).as_ref()
    }

    /// Whether this is a pipe, a device or an open descriptor, which can only be appended to.
    pub fn is_stream(&self) -> bool {
        self.temporary.is_none()
    }

    fn open_temporary(&self, temporary: &CStr) -> io::Result<File> {
        remove(temporary);
        let file = open(temporary, libc::O_CREAT | libc::O_EXCL, self.mode.unwrap_or(0o666))?;
        if let Some(mode) = self.mode {
            // The umask is for new files. Some file systems have no permissions to set.
            let _ = file.set_permissions(fs::Permissions::from_mode(mode));
        }
        Ok(file)
    }

    /// Opens the file as it is, to add to it.
    pub(crate) fn append(&self) -> io::Result<File> {
        // Opened by name, a redirected stream would have a position of its own.
        self.descriptor.map_or_else(|| open(&self.path, 0, 0), |it| duplicate(it, 0))
    }

    /// Atomically replaces the file with what `fill` writes, and returns it open for appending.
    pub(crate) fn replace(
        &self,
        fill: impl FnOnce(&mut File) -> io::Result<()>,
    ) -> io::Result<File> {
        let Some(temporary) = &self.temporary else {
            let mut file = self.append()?;
            return fill(&mut file).map(|()| file);
        };
        let mut file = self.open_temporary(temporary)?;
        // SAFETY: both are C strings.
        let rename = || match unsafe { libc::rename(temporary.as_ptr(), self.path.as_ptr()) } {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        };
        fill(&mut file).and_then(|()| rename()).inspect_err(|_| remove(temporary)).map(|()| file)
    }

    /// Writes the file whole or not at all.
    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        let written = self.replace(|file| file.write_all(bytes));
        written.map(drop).map_err(|error| self.write_error(&error).into())
    }

    pub(crate) fn write_error(&self, error: &io::Error) -> WriteError<'_> {
        WriteError(&self.name, error.kind())
    }
}

fn descriptor(name: &Path) -> Option<c_int> {
    match name.to_str()? {
        "-" | "/dev/stdout" => Some(libc::STDOUT_FILENO),
        "/dev/stderr" => Some(libc::STDERR_FILENO),
        name => name.strip_prefix("/dev/fd/").or(name.strip_prefix("/proc/self/fd/"))?.parse().ok(),
    }
}

/// Follows symbolic links, even to a file that does not exist yet, so that the rename replaces the
/// target and not the link.
fn resolve(name: &Path) -> io::Result<PathBuf> {
    let mut path = path::absolute(name)?;
    for _ in 0..MAX_SYMLINKS {
        let (folder, file) = path.parent().zip(path.file_name()).ok_or(io::ErrorKind::NotFound)?;
        path = match fs::read_link(&path) {
            Ok(target) => folder.join(target),
            Err(_) => return Ok(folder.canonicalize()?.join(file)),
        };
    }
    Err(io::Error::from_raw_os_error(libc::ELOOP))
}

/// Why a file was not written. Displaying it allocates nothing.
pub(crate) struct WriteError<'a>(&'a Path, io::ErrorKind);

impl fmt::Display for WriteError<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "cannot write {}: ", self.0.display())?;
        match self.1 {
            io::ErrorKind::NotFound => {
                out.write_str("no file can be made there; does the folder exist?")
            }
            io::ErrorKind::PermissionDenied => {
                out.write_str("permission denied; the file and its folder must both be writable")
            }
            kind => kind.fmt(out),
        }
    }
}

impl From<WriteError<'_>> for io::Error {
    fn from(write_error: WriteError) -> Self {
        Self::new(write_error.1, write_error.to_string())
    }
}

fn open(path: &CStr, flags: c_int, mode: u32) -> io::Result<File> {
    let flags = flags | libc::O_WRONLY | libc::O_APPEND | libc::O_CLOEXEC;
    // SAFETY: `path` is a C string, and a new descriptor has no other owner.
    unsafe { file_from_descriptor(libc::open(path.as_ptr(), flags, mode)) }
}

/// Duplicates a descriptor. The copy's number is at least `minimum`.
pub(crate) fn duplicate(descriptor: c_int, minimum: c_int) -> io::Result<File> {
    // SAFETY: the kernel checks the descriptor, and a new one has no other owner.
    unsafe { file_from_descriptor(libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, minimum)) }
}

/// # Safety
/// It is a descriptor with no owner, or -1 from a call that has just failed.
unsafe fn file_from_descriptor(descriptor: c_int) -> io::Result<File> {
    match descriptor {
        -1 => Err(io::Error::last_os_error()),
        // SAFETY: the caller's contract.
        _ => Ok(unsafe { File::from_raw_fd(descriptor) }),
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
