//! Profiles, as a program meets them, and their files.

use super::{Desk, FAILED, REFUSED, assert_has};
use crate::support::{exits_with, succeeds};

const SHARED_PALETTE: &str = "GL_EXT_shared_texture_palette";

/// Units, lights, both stacks, the texture side and list nesting, as the program's queries give them.
fn limits(desk: &Desk, profile: &str, case: &str) -> (String, bool) {
    let out = succeeds(&mut desk.run(&format!("--profile {profile}"), case)).out;
    (out.split(" GL_").next().unwrap().into(), out.contains(SHARED_PALETTE))
}

#[test]
fn minimum_is_the_least_that_sc_guarantees() {
    let desk = Desk::new();
    assert_eq!(limits(&desk, "default", "limits"), ("2 2 32 4 2048 4".into(), true));
    assert_eq!(limits(&desk, "minimum", "limits"), ("1 2 16 2 64 1".into(), false));
    let err = exits_with(REFUSED, &mut desk.run("--strict --profile minimum", "everything")).err;
    assert_has(&err, "glPushMatrix: GL_STACK_OVERFLOW");
}

#[test]
fn a_limit_that_the_program_sets_too_takes_the_lower_value() {
    let desk = Desk::new();
    desk.write("big", "lights = 3\nprojection_stack = 8\nmodelview_stack = 64\nlists = 100000");
    assert_eq!(limits(&desk, "big", "own_context").0, "2 3 64 3 2048 4");
    assert_eq!(limits(&desk, "minimum", "own_context").0, "1 2 16 2 64 1");
}

#[test]
fn gl11_clamps_to_the_edge_through_the_border_stand_in() {
    let desk = Desk::new();
    for (profile, support) in [("default", "0\n"), ("gl11", "1\n")] {
        let options = format!("--strict --profile {profile}");
        assert_eq!(succeeds(&mut desk.run(&options, "clamped_edges")).out, support);
        succeeds(&mut desk.run(&options, "everything"));
    }
}

#[test]
fn a_boards_driver_has_only_what_its_profile_gives_it() {
    let desk = Desk::new();
    let err = exits_with(REFUSED, &mut desk.run("--strict --profile gl11", "texture_add")).err;
    assert_has(&err, "GL_EXT_texture_env_add");
    for line in ["host_extensions = [\"GL_EXT_texture_env_add\"]", "host_version = \"1.3\""] {
        desk.write("board", format!("base = \"gl11\"\n{line}"));
        succeeds(&mut desk.run("--strict --profile board --report r", "texture_add"));
        succeeds(&mut desk.run("--strict --profile r", "texture_add"));
    }
}

#[test]
fn a_boards_extension_that_the_desktop_lacks_raises_no_host_error() {
    let desk = Desk::new();
    let extensions = r#"["GL_ARB_imaging", "GL_EXT_texture_edge_clamp"]"#;
    desk.write("board", format!("base = \"gl11\"\nhost_extensions = {extensions}"));
    let printed = succeeds(&mut desk.run("--strict --profile board", "clamped_edges"));
    assert_eq!(printed.out, "0\n");
    assert!(!printed.err.contains("DR-HOST-ERROR"), "{}", printed.err);
}

#[test]
fn a_profile_reads_the_same_however_it_was_saved() {
    let desk = Desk::new();
    let clean = "# Café\nversion = 1\nlights = 5\nbase = \"minimum\"\nlist_memory = \"1 MiB\"\n\
        modelview_stack = 20\nshared_palette = true\n";
    let marked = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let forms: [Vec<u8>; 9] = [
        clean.into(),
        marked.clone().into(),
        clean
            .replace("= 5", "= 5.0")
            .replace("= 20", "= \"20\"")
            .replace("true", "\"True\"")
            .into(),
        clean.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        clean.chars().map(|it| it as u8).collect(),
        clean.replace("lights", "LIGHTS").replace("modelview_s", "ModelView-S").into(),
    ];
    for form in forms {
        desk.write("board.toml", form);
        assert_eq!(limits(&desk, "board.toml", "limits"), ("1 5 20 2 64 1".into(), true));
    }
}

#[test]
fn a_fault_in_a_profile_gets_its_line_and_its_remedy() {
    let desk = Desk::new();
    for (text, message) in [
        (
            "\n\ntextur_units = 1",
            ":3: unknown key \"textur_units\"; the nearest known key is \"texture_units\"",
        ),
        ("nesting = 1", "the nearest known key is \"list_nesting\""),
        ("\r\nlights = 9", ":2: lights is 9; it must be a whole number from 2 to 8"),
        ("lights = -1", "from 2 to 8"),
        ("lights = 2.5", "from 2 to 8"),
        ("lists = 4294967297", "from 0 to 1048576"),
        ("texture_side = 100", "a power of two from 64 to 16384"),
        ("list_memory = \"2 GiB\"", "from 0 to 1073741824 bytes"),
        ("lights = 2\nLights = 3", ":2: lights is already set on line 1"),
        ("shaders = 1\nversion = 2", ":2: the format is version 2"),
        ("base = \"tiny\"", "\"minimum\""),
        ("[limits]\nlights = 2", ":1: \"limits\" is a table"),
        ("version = 1\nlights: 2", "board:2: "),
        ("{\"format\": \"glsc-report\", \"version\": 2}", "the report is version 2"),
        ("", "empty"),
        ("\u{7F}ELF\0\0", "not a text file"),
    ] {
        desk.write("board", text);
        let printed = exits_with(FAILED, &mut desk.run("--profile board", "limits"));
        assert!(printed.err.starts_with("glsc: board:"), "{}", printed.err);
        assert_has(&printed.err, message);
        assert_eq!(printed.out, "");
    }
    desk.write("board", b"name = \"Caf\xE9\"");
    assert_has(&exits_with(FAILED, &mut desk.run("--profile board", "limits")).err, "as UTF-8");
    let err = exits_with(FAILED, &mut desk.run("--profile minimal", "limits")).err;
    assert_has(&err, "default, minimum, gl11");
}

#[test]
fn a_profile_over_one_mebibyte_is_refused_unread() {
    let desk = Desk::new();
    let mut text = b"version = 1\n".to_vec();
    text.resize(1 << 20, b'#');
    desk.write("board", &text);
    succeeds(&mut desk.run("--profile board", "limits"));
    text.push(b'#');
    desk.write("board", &text);
    assert_has(&exits_with(FAILED, &mut desk.run("--profile board", "limits")).err, "over 1 MiB");
    assert_has(&exits_with(1, &mut desk.glsc("info --profile /dev/zero")).err, "over 1 MiB");
}
