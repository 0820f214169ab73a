//! Finding the system's `libEGL.so.1`, when the first library of that name may be our own.

use std::ffi::{CStr, OsStr, c_char, c_uint, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::ptr;

use khronos_egl::{self as egl, Int};
use libloading::Library;

const NAME: &str = "libEGL.so.1";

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
