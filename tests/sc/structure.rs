//! The shape that docs/architecture.md gives the core, read from its source.

use std::fs;
use std::path::{Path, PathBuf};

/// A module may use only those that come after it.
const LAYERS: [&str; 21] = [
    "c",
    "self_test",
    "context",
    "lists",
    "commands",
    "forms",
    "fast",
    "backend",
    "work",
    "opcode",
    "state",
    "host",
    "data",
    "limits",
    "status",
    "diagnostic",
    "entry",
    "token",
    "matrix",
    "lanes",
    "memory",
];

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// Each file of the core, with its top module and its code without comments.
fn sources() -> Vec<(PathBuf, String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let source = |path: PathBuf| {
        let text = fs::read_to_string(&path).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        let top = path.strip_prefix(&root).unwrap().iter().next().unwrap();
        let module = Path::new(top).file_stem().unwrap().to_str().unwrap().to_owned();
        (path, module, code)
    };
    files_under(&root).into_iter().map(source).collect()
}

#[test]
fn imports_point_down() {
    let rank = |module: &str| LAYERS.iter().position(|layer| *layer == module);
    let mut imports = 0;
    for (path, module, code) in sources().into_iter().filter(|source| source.1 != "lib") {
        let own = rank(&module).unwrap_or_else(|| panic!("{module} has no place among the layers"));
        for rest in code.split("crate::").skip(1) {
            let used = rest.split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap();
            let is_macro = rest[used.len()..].starts_with('!');
            assert!(is_macro || rank(used) >= Some(own), "{} uses {used}", path.display());
            imports += 1;
        }
    }
    assert!(imports > 200);
}

#[test]
fn only_the_choice_of_forms_knows_of_the_fast_paths() {
    let outside = sources().into_iter().filter(|source| source.1 != "fast");
    let switches = |(_, module, code): (_, String, String)| {
        vec![module; code.matches("feature = \"fast-paths\"").count()]
    };
    let mut modules: Vec<String> = outside.flat_map(switches).collect();
    modules.sort();
    assert_eq!(modules, ["forms", "forms", "lib", "lib"]);
}

#[test]
fn only_the_back_end_and_its_forms_reach_the_hosts_functions() {
    let callers = sources().into_iter().filter(|(_, _, code)| code.contains("host.gl"));
    let mut modules: Vec<String> = callers.map(|source| source.1).collect();
    modules.sort();
    modules.dedup();
    assert_eq!(modules, ["backend", "fast", "host"]);
}
