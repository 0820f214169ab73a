//! What a host says of itself, and the functions and tokens that follow from it.

use std::collections::HashSet;
use std::ffi::CString;
use std::sync::LazyLock;

use super::ADDITIONS;
use crate::support::*;

const RGBA4: u32 = 0x8056;

/// A driver for the strict host to be.
#[derive(Clone, Debug, Default)]
pub struct Host {
    /// The version and extension strings. Without them, Mesa's own and all that it can do.
    pub(super) strings: Option<(CString, CString)>,
    pub(super) hidden: Vec<String>,
    pub(super) integers: Vec<(u32, i32)>,
    pub(super) renderer: Option<CString>,
    /// Internal formats, each with the one in which it is stored.
    storage: Vec<(u32, u32)>,
    pub takes_liberties: bool,
}

fn column(kind: &'static str, index: usize) -> impl Iterator<Item = &'static str> {
    let rows = include_str!("../../../data/gl11-host.tsv").lines();
    rows.filter(move |row| row.starts_with(kind)).filter_map(move |row| row.split('\t').nth(index))
}

pub(super) static FUNCTIONS: LazyLock<HashSet<&str>> =
    LazyLock::new(|| column("function", 1).collect());

static TOKENS: LazyLock<HashSet<u32>> = LazyLock::new(|| {
    let parse = |value: &str| match value.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => value.parse(),
    };
    column("token", 2).map(|value| parse(value).unwrap()).collect()
});

impl Host {
    /// All of Mesa.
    pub fn mesa() -> Self {
        Self::default()
    }

    /// A typical board.
    pub fn board() -> Self {
        Self::with("1.1", "GL_SGIS_texture_edge_clamp GL_EXT_texture_env_add")
    }

    /// OpenGL 1.1 with multitexture alone.
    pub fn bare() -> Self {
        Self::with("1.1", "")
    }

    /// A board that does otherwise than Mesa wherever OpenGL 1.1 lets it: it transforms in two
    /// steps, stores unsized RGBA in 4 bits, and has been used before. Its loader lacks glCallList,
    /// since Mesa's lists would keep the first step's result.
    pub fn liberal() -> Self {
        Self { takes_liberties: true, ..Self::board().storing(RGBA, RGBA4).lacking("glCallList") }
    }

    /// A host of this version with multitexture and these extensions.
    pub fn with(version: &str, extensions: &str) -> Self {
        Self::saying(version, format!("GL_ARB_multitexture {extensions}").trim_end())
    }

    /// A host with exactly these strings.
    pub fn saying(version: &str, extensions: &str) -> Self {
        let strings = (CString::new(version).unwrap(), CString::new(extensions).unwrap());
        Self { strings: Some(strings), ..Self::default() }
    }

    /// The host that GLSC_TEST_HOST names.
    pub fn chosen() -> Self {
        match std::env::var("GLSC_TEST_HOST").as_deref() {
            Ok("mesa") | Err(_) => Self::mesa(),
            Ok("board") => Self::board(),
            Ok("bare") => Self::bare(),
            Ok("liberal") => Self::liberal(),
            Ok(other) => panic!("GLSC_TEST_HOST is {other}; use mesa, board, bare or liberal"),
        }
    }

    /// The same host, which stores one internal format as another.
    pub fn storing(mut self, asked: u32, stored: u32) -> Self {
        self.storage.insert(0, (asked, stored));
        self
    }

    pub(super) fn stored_as(&self, asked: u32) -> u32 {
        self.storage.iter().find(|row| row.0 == asked).map_or(asked, |row| row.1)
    }

    /// The same host with another GL_RENDERER.
    pub fn named(self, renderer: &str) -> Self {
        Self { renderer: Some(CString::new(renderer).unwrap()), ..self }
    }

    /// The same host without one function.
    pub fn lacking(mut self, function: &str) -> Self {
        self.hidden.push(function.into());
        self
    }

    /// The same host with another answer to one glGetIntegerv, or for both ends of a range.
    pub fn answering(mut self, name: u32, value: i32) -> Self {
        self.integers.push((name, value));
        self
    }

    pub(super) fn answer(&self, name: u32) -> Option<i32> {
        self.integers.iter().find(|row| row.0 == name).map(|row| row.1)
    }

    fn has(&self, core: [u32; 2], names: &[&str]) -> bool {
        let Some((version, extensions)) = &self.strings else {
            return true;
        };
        let numbers = version.to_str().unwrap().split(['.', ' ']).take(2);
        numbers.map(|number| number.parse().unwrap_or(0)).ge(core)
            || extensions.to_str().unwrap().split(' ').any(|name| names.contains(&name))
    }

    /// A host of OpenGL 1.3 that does not list ARB_multitexture has its functions unsuffixed.
    pub(super) fn arb_name<'a>(&self, name: &'a str) -> &'a str {
        let renamed = self.has([1, 3], &[]) && !self.has([u32::MAX; 2], &["GL_ARB_multitexture"]);
        FUNCTIONS.get(&*format!("{name}ARB")).copied().filter(|_| renamed).unwrap_or(name)
    }

    pub fn has_add(&self) -> bool {
        self.has([1, 3], &["GL_ARB_texture_env_add", "GL_EXT_texture_env_add"])
    }

    pub fn has_token(&self, token: u32) -> bool {
        match token {
            CLAMP_TO_EDGE => {
                self.has([1, 2], &["GL_SGIS_texture_edge_clamp", "GL_EXT_texture_edge_clamp"])
            }
            RESCALE_NORMAL => self.has([1, 2], &["GL_EXT_rescale_normal"]),
            ALIASED_POINT_SIZE_RANGE | ALIASED_LINE_WIDTH_RANGE => self.has([1, 2], &[]),
            MAX_ELEMENTS_VERTICES | MAX_ELEMENTS_INDICES => {
                self.has([1, 2], &["GL_EXT_draw_range_elements"])
            }
            // Clip planes and lights go on as far as the host has them, which Mesa checks.
            0x3000..0x5000 => true,
            _ => match ADDITIONS.iter().find(|row| row.2.contains(&token)) {
                Some((core, names, _)) => self.has(*core, names),
                None => TOKENS.contains(&token),
            },
        }
    }

    /// Every function of OpenGL 1.1 with multitexture.
    pub fn functions() -> impl Iterator<Item = &'static str> {
        column("function", 1)
    }
}
