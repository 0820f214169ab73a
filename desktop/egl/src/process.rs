//! Standard error and the environment. Nothing here allocates.

use std::ffi::CStr;
use std::sync::LazyLock;

/// `GLSC_DEBUG`: print each refusal. It is read once, at first use.
pub static DEBUG: LazyLock<bool> = LazyLock::new(|| switch(c"GLSC_DEBUG").unwrap_or(false));

/// Writes the parts in one system call, so that lines from several threads do not mix.
pub fn print<const N: usize>(parts: [&[u8]; N]) {
    let parts = parts
        .map(|part| libc::iovec { iov_base: part.as_ptr().cast_mut().cast(), iov_len: part.len() });
    // SAFETY: each of the N entries describes a live slice, which writev only reads.
    unsafe { libc::writev(libc::STDERR_FILENO, parts.as_ptr(), N as _) };
}

/// A variable that is on or off, or `None` if it is unset or empty. This does not allocate, since
/// a GL command can be the first to ask.
pub fn switch(name: &CStr) -> Option<bool> {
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
