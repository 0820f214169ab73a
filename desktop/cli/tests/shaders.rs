//! `glsc check` on shaders.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

const VERTEX: &[u8] = b"varying vec2 place;\nvoid main() { place = vec2(0); }\n";
const FRAGMENT: &[u8] = b"varying lowp vec2 place;\nvoid main() { gl_FragColor.xy = place; }\n";
const MISMATCHED: &[u8] = b"varying lowp vec3 place;\nvoid main() {}\n";

/// The exit status and all the output of a check of `files`, named after `arguments`.
fn check(arguments: &[&str], files: &[(&str, &[u8])]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_glsc"));
    command.current_dir(&folder).arg("check").args(arguments);
    for (name, bytes) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
        command.arg(name);
    }
    let output = command.output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn a_good_pair_is_clean_in_either_order() {
    let text =
        "b.FSH: clean; it compiles, and links with a.vert.glsl\na.vert.glsl: clean; it compiles\n";
    assert_eq!(check(&[], &[("b.FSH", FRAGMENT), ("a.vert.glsl", VERTEX)]), (0, text.into()));
}

#[test]
fn several_shaders_are_paired_by_name() {
    let files =
        [("a.vert", VERTEX), ("b.vert", VERTEX), ("b.frag", MISMATCHED), ("c.frag", MISMATCHED)];
    let (status, text) = check(&[], &files);
    assert_eq!(status, 1);
    assert!(text.contains("b.frag: error: linking with b.vert: the varying `place`"), "{text}");
    assert!(text.ends_with("c.frag: clean; it compiles\n"), "{text}");
}

#[test]
fn a_warning_is_not_a_finding() {
    let (status, text) = check(&[], &[("a.vert", b"float x = 1e99;")]);
    assert!(status == 0 && text.starts_with("a.vert:1: warning: "), "{text}");
}

#[test]
fn json_gives_each_error_and_each_unreadable_file() {
    let files = [("a.vert", VERTEX), ("a.frag", MISMATCHED), ("b.frag", b"\nint x = y;")];
    let (status, text) = check(&["--json", "absent.vert"], &files);
    let all: Value = serde_json::Deserializer::from_str(&text).into_iter().next().unwrap().unwrap();
    assert_eq!((status, &all["clean"]), (2, &json!(false)));
    assert_eq!(all["files"][0]["error"], "no such file");
    assert_eq!(all["files"][1]["findings"], json!([]));
    assert_eq!(all["files"][2]["findings"][0]["linked_with"], "a.vert");
    let finding = json!({ "line": 2, "message": "`y` is not declared", "linked_with": null });
    assert_eq!(all["files"][3]["findings"], json!([finding]));
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    for (mark, end) in [("", "\n"), ("", "\r"), ("\u{feff}", "\r\n")] {
        let text = format!("{mark}#version 100{end}// 5\u{b0} \u{10a} \u{1f6e9}{end}int x = y;");
        for bytes in [
            text.clone().into_bytes(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
        ] {
            let expected = (1, "a.vert:3: error: `y` is not declared\n".into());
            assert_eq!(check(&[], &[("a.vert", &bytes)]), expected, "{bytes:?}");
        }
    }
    assert_eq!(check(&[], &[("latin.vert", b"int x; // 5\xb0")]).0, 0);
}

#[test]
fn a_huge_file_is_refused_and_not_cut_short() {
    let text = "int x;".to_owned() + &" ".repeat(3 << 20);
    let wide: Vec<_> = text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect();
    let (status, text) = check(&[], &[("a.vert", &wide)]);
    assert!(status == 1 && text.contains("bytes of source"), "{text}");
}
