//! `--help`, the manual page and the completions.

use super::{Desk, assert_has};
use crate::prefix::PREFIX;
use crate::support::succeeds;

#[test]
fn each_command_has_an_example_and_each_option_is_in_the_manual_page() {
    let desk = Desk::new();
    let mut groff = desk.command("groff");
    groff.args(["-man", "-ww", "-Tascii", "-P-cbou"]).arg(PREFIX.join("share/man/man1/glsc.1"));
    let page = succeeds(&mut groff);
    assert_eq!(page.err, "");

    let help = succeeds(&mut desk.glsc("--help")).out;
    let rows = help.lines().skip_while(|it| *it != "Commands:").skip(1);
    let names: Vec<_> = rows.map_while(|it| it.split_whitespace().next()).collect();
    assert!(names.starts_with(&["check", "run", "info", "demo"]), "{names:?}");
    for name in names.into_iter().filter(|it| *it != "help") {
        let own = succeeds(&mut desk.glsc(&format!("{name} --help"))).out;
        for text in [&help, &own] {
            assert_has(text.split_once("Examples:").unwrap().1, &format!("\n  glsc {name}"));
        }
        assert_has(&page.out, &format!("GLSC {}", name.to_uppercase()));
        for option in own.split_whitespace().filter(|it| it.starts_with("--") && *it != "--help") {
            assert_has(&page.out, option);
        }
    }
}

#[test]
fn bash_completes_options_profiles_and_files() {
    let desk = Desk::new();
    let script = "source \"$0\"; COMP_WORDS=(glsc \"$@\"); COMP_CWORD=$#; \
        set -- $(complete -p glsc); \"${@: -2:1}\" glsc \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"; \
        echo \"${COMPREPLY[@]}\"";
    desk.write("mine.toml", "");
    // With no reply, bash completes a file's name.
    for (line, reply) in [
        ("run --scr", "--screenshot\n"),
        ("run --profile m", "mine.toml minimum\n"),
        ("check ", "\n"),
    ] {
        let mut bash = desk.command("bash");
        bash.args(["-c", script]).arg(PREFIX.join("share/bash-completion/completions/glsc"));
        assert_eq!(succeeds(bash.args(line.split(' '))).out, reply);
    }
}
