//! Where in the program a call was made.

use std::collections::BTreeMap;
use std::ffi::{CStr, c_void};
use std::sync::Mutex;
use std::{fmt, mem, ptr};

use glsc::c::Platform;

use crate::current::Desktop;
use crate::lock;

/// As much as the program's debug information and symbols tell.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Site {
    pub file: Option<String>,
    pub line: Option<u32>,
    pub function: Option<String>,
    /// `object+0xoffset`, if there is no file.
    pub address: Option<String>,
}

impl fmt::Display for Site {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.file, &self.function, &self.address) {
            (Some(file), ..) => write!(out, "{file}:{}", self.line.unwrap_or(0)),
            (None, Some(function), Some(address)) => write!(out, "{function} ({address})"),
            (None, _, address) => out.write_str(address.as_deref().unwrap_or("unknown caller")),
        }
    }
}

/// The caller of the entry point that has a local variable at `entry`.
pub fn find(entry: usize) -> Site {
    static KNOWN: Mutex<BTreeMap<usize, Site>> = Mutex::new(BTreeMap::new());
    let mut address = None;
    backtrace::trace(|frame| {
        // The exported function has a frame too, unless it ended with a jump.
        if frame.sp().addr() > entry && !Desktop::exports(frame.symbol_address().addr()) {
            address = Some(frame.ip().addr());
        }
        address.is_none()
    });
    let site = |address| lock(&KNOWN).entry(address).or_insert_with(|| describe(address)).clone();
    address.map(site).unwrap_or_default()
}

fn describe(return_address: usize) -> Site {
    let mut innermost = None;
    backtrace::resolve(ptr::without_provenance_mut(return_address), |symbol| {
        innermost.get_or_insert_with(|| Site {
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
