//! The library's settings, read from the environment once, at first use.

use std::sync::LazyLock;

use glsc_egl::process::{DEBUG, switch};

pub struct Settings {
    /// `GLSC_DEBUG`: print each refusal.
    pub debug: bool,
    /// `GLSC_FAST_PATHS`: EGL contexts may use the core's fast paths.
    pub fast_paths: bool,
}

pub static SETTINGS: LazyLock<Settings> = LazyLock::new(|| Settings {
    debug: *DEBUG,
    fast_paths: switch(c"GLSC_FAST_PATHS").unwrap_or(true),
});
