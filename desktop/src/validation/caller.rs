//! Where in the program a call was made.

use std::collections::BTreeMap;
use std::ffi::{CStr, c_void};
use std::sync::Mutex;
use std::{fmt, mem, ptr};

use glsc::c::Platform;

use crate::current::Desktop;
use crate::lock;

/// A source location, as precise as the program's debug information and symbols allow.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct CallSite {
    pub file: Option<String>,
    pub line: Option<u32>,
    pub function: Option<String>,
    /// `object+0xoffset`, if there is no file.
    pub address: Option<String>,
}

impl fmt::Display for CallSite {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.file, &self.function, &self.address) {
            (Some(file), ..) => write!(out, "{file}:{}", self.line.unwrap_or(0)),
            (None, Some(function), Some(address)) => write!(out, "{function} ({address})"),
            (None, _, address) => out.write_str(address.as_deref().unwrap_or("unknown caller")),
        }
    }
}

/// Walks the stack to the program's call of the entry point. `stack_address` is that of a local
/// variable of that entry point.
pub fn find(stack_address: usize) -> CallSite {
    static CACHE: Mutex<BTreeMap<usize, CallSite>> = Mutex::new(BTreeMap::new());
    let mut address = None;
    backtrace::trace(|frame| {
        // The exported function has a frame too, unless it made a tail call.
        if frame.sp().addr() > stack_address && !Desktop::exports(frame.symbol_address().addr()) {
            address = Some(frame.ip().addr());
        }
        address.is_none()
    });
    let site = |address| lock(&CACHE).entry(address).or_insert_with(|| symbolize(address)).clone();
    address.map(site).unwrap_or_default()
}

fn symbolize(return_address: usize) -> CallSite {
    let mut innermost = None;
    backtrace::resolve(ptr::without_provenance_mut(return_address), |symbol| {
        innermost.get_or_insert_with(|| CallSite {
            file: symbol.filename().map(|path| path.to_string_lossy().into()),
            line: symbol.lineno(),
            function: symbol.name().map(|name| format!("{name:#}").chars().take(256).collect()),
            address: None,
        });
    });
    let mut site = innermost.unwrap_or_default();
    if site.file.is_none() {
        site.address = offset_in_object(return_address - 1);
    }
    site
}

fn offset_in_object(address: usize) -> Option<String> {
    // SAFETY: dladdr does not read through the address, its result is valid as zeros, and the name
    // that it gives is a C string.
    unsafe {
        let mut found: libc::Dl_info = mem::zeroed();
        libc::dladdr(ptr::without_provenance::<c_void>(address), &mut found);
        let path = CStr::from_ptr(found.dli_fname.as_ref()?).to_string_lossy();
        let name = path.rsplit('/').next()?;
        Some(format!("{name}+{:#x}", address - found.dli_fbase.addr()))
    }
}
