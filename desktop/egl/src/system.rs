//! Finding the system's `libEGL.so.1`, when the first library of that name may be our own, and the
//! libraries that export its OpenGL.

use std::ffi::{CStr, OsStr, c_char, c_uint, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::ptr;
use std::sync::OnceLock;

use khronos_egl::{self as egl, Int};
use libloading::Library;

const NAME: &str = "libEGL.so.1";
/// Desktop OpenGL with GLX, and without. The first belongs to the driver on any system, whereas the
/// second may be left from another one's installation.
const OPENGL_NAMES: [&str; 2] = ["libGL.so.1", "libOpenGL.so.0"];

/// Whether the program was linked with `-static`. A driver that is loaded into one crashes.
pub fn is_static() -> bool {
    // SAFETY: the name is a C string.
    unsafe { libc::dlsym(libc::RTLD_DEFAULT, c"getenv".as_ptr()) }.is_null()
}

/// The first library on the loader's path that is not glsc's.
pub fn open() -> Result<Library, Box<dyn std::error::Error>> {
    // SAFETY: a library of this name is an EGL, whose initialisers are sound to run.
    let load = |path: &Path| unsafe { Library::new(path) };
    let first = load(Path::new(NAME))?;
    if !is_ours(&first) {
        return Ok(first);
    }
    let mut others = search_path().into_iter().filter_map(|folder| load(&folder.join(NAME)).ok());
    Ok(others.find(|library| !is_ours(library)).ok_or("the only libEGL.so.1 is glsc's own")?)
}

fn is_ours(library: &Library) -> bool {
    type QueryString = unsafe extern "C" fn(*mut c_void, Int) -> *const c_char;
    // SAFETY: the signature is EGL's. With no display the answer is null or a C string.
    unsafe {
        library.get::<QueryString>(b"eglQueryString\0").is_ok_and(|query| {
            let version = query(ptr::null_mut(), egl::VERSION);
            !version.is_null() && CStr::from_ptr(version).to_string_lossy().contains(" glsc ")
        })
    }
}

/// The OpenGL functions that one of the system's libraries exports.
pub struct Exports {
    egl: Option<PathBuf>,
    /// Opened at the first need, which most systems never have.
    library: OnceLock<Option<Library>>,
}

impl Exports {
    /// Those that go with this EGL.
    pub fn beside(egl: &Library) -> Self {
        // SAFETY: the address is only looked up. On success the file's name is a C string.
        let file = unsafe {
            egl.get::<*const c_void>(b"eglGetProcAddress\0").ok().and_then(|address| {
                let mut info = std::mem::zeroed();
                (libc::dladdr(*address, &mut info) != 0).then(|| CStr::from_ptr(info.dli_fname))
            })
        };
        let egl = file.map(|file| OsStr::from_bytes(file.to_bytes()).into());
        Self { egl, library: OnceLock::new() }
    }

    pub fn find(&self, name: &CStr) -> Option<unsafe extern "C" fn()> {
        name.to_bytes().starts_with(b"gl").then_some(())?;
        let library = self.library.get_or_init(|| self.open()).as_ref()?;
        // SAFETY: the symbol is a function, and its library stays open.
        unsafe { library.get(name.to_bytes_with_nul()) }.ok().map(|function| *function)
    }

    /// The first to have desktop OpenGL of: the EGL itself with what it depends on, the libraries in
    /// its folder, and those on the loader's path.
    fn open(&self) -> Option<Library> {
        let beside = self.egl.iter().flat_map(|egl| OPENGL_NAMES.map(|it| egl.with_file_name(it)));
        let paths = self.egl.iter().cloned().chain(beside).chain(OPENGL_NAMES.map(PathBuf::from));
        // SAFETY: these are the system's graphics libraries, whose initialisers are sound to run.
        let mut libraries = paths.filter_map(|path| unsafe { Library::new(path) }.ok());
        // SAFETY: the address is not used. Neither SC nor ES has this function.
        libraries.find(|library| unsafe { library.get::<*const ()>(b"glPushAttrib\0") }.is_ok())
    }
}

/// `Dl_serpath` of `<dlfcn.h>`.
#[repr(C)]
#[derive(Clone, Copy)]
struct Folder {
    name: *const c_char,
    flags: c_uint,
}

/// `Dl_serinfo`, whose folders run on past the end.
#[repr(C)]
#[derive(Clone, Copy)]
struct Folders {
    bytes: usize,
    count: c_uint,
    first: Folder,
}

/// The program's run path, `LD_LIBRARY_PATH` and the system's folders, in the loader's order.
fn search_path() -> Vec<PathBuf> {
    let mut head = Folders { bytes: 0, count: 0, first: Folder { name: ptr::null(), flags: 0 } };
    // SAFETY: as dlinfo(3) says: the first request gives the size, and the second fills a block of
    // that size which starts with the same head. The names point into the block.
    unsafe {
        let program = libc::dlopen(ptr::null(), libc::RTLD_LAZY);
        if libc::dlinfo(program, libc::RTLD_DI_SERINFOSIZE, (&raw mut head).cast()) != 0 {
            return Vec::new();
        }
        let mut block = vec![head; head.bytes / size_of::<Folders>() + 1];
        let folders = block.as_mut_ptr();
        if libc::dlinfo(program, libc::RTLD_DI_SERINFO, folders.cast()) != 0 {
            return Vec::new();
        }
        let name = |index| CStr::from_ptr((*(&raw const (*folders).first).add(index)).name);
        (0..head.count as usize)
            .map(|index| OsStr::from_bytes(name(index).to_bytes()).into())
            .collect()
    }
}
