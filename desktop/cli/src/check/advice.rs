//! What to use in place of a function that SC lacks.

macro_rules! names {
    ($(fn $name:ident($($arg:ident: $ty:ty),*) $(-> $ret:ty)?;)*) => {
        /// The functions of OpenGL SC 1.0.1.
        pub const SC: [&str; 101] = [$(stringify!($name)),*];
    };
}
glsc::for_each_gl_function!(names);

const TABLE: &str = include_str!("advice.txt");
const VENDORS: [&str; 5] = ["ARB", "EXT", "OES", "SGIS", "SGI"];

pub fn of(function: &str) -> String {
    let bare = VENDORS.iter().find_map(|it| function.strip_suffix(it)).unwrap_or(function);
    let in_sc = SC.iter().find(|it| it.strip_suffix("EXT").unwrap_or(it) == bare);
    in_sc
        .map(|name| format!("use {name}, which is SC's name for it"))
        .unwrap_or_else(|| look_up(bare))
}

/// The first entry that matches. The last matches anything.
fn look_up(function: &str) -> String {
    let matches = |pattern: &str| {
        pattern.strip_suffix('*').map_or(pattern == function, |it| function.starts_with(it))
    };
    let entries = TABLE
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(": "));
    let mut found = entries.filter(|(patterns, _)| patterns.split(' ').any(matches));
    found.next().map_or_else(String::new, |(_, advice)| advice.into())
}
