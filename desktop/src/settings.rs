//! What the environment asks of the library. It is read once, at first use.

use std::ffi::CStr;
use std::sync::LazyLock;

pub struct Settings {
    /// `GLSC_DEBUG`: print each refusal.
    pub debug: bool,
    /// `GLSC_FAST_PATHS`: EGL contexts may use the core's fast paths.
    pub fast_paths: bool,
}

pub static SETTINGS: LazyLock<Settings> = LazyLock::new(|| Settings {
    debug: switch(c"GLSC_DEBUG").unwrap_or(false),
    fast_paths: switch(c"GLSC_FAST_PATHS").unwrap_or(true),
});

/// A variable that is on or off, or `None` if it is unset or empty. This does not allocate, since
/// a GL command can be the first to ask.
fn switch(name: &CStr) -> Option<bool> {
    // SAFETY: `name` is a C string.
    let value = unsafe { libc::getenv(name.as_ptr()) };
    if value.is_null() {
        return None;
    }
    // SAFETY: getenv gave a C string, which is used before this function returns.
    let value = unsafe { CStr::from_ptr(value) }.to_bytes().trim_ascii();
    let is = |word: &str| value.eq_ignore_ascii_case(word.as_bytes());
    (!value.is_empty()).then(|| !["0", "off", "no", "false"].into_iter().any(is))
}
