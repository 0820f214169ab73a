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
fn bash_completes_an_option() {
    let script = "source \"$0\"; COMP_WORDS=(glsc run --scr); COMP_CWORD=2; _glsc glsc --scr run; \
        echo \"${COMPREPLY[@]}\"";
    let mut bash = Desk::new().command("bash");
    bash.current_dir(&*PREFIX).args(["-c", script, "share/bash-completion/completions/glsc"]);
    assert_eq!(succeeds(&mut bash).out, "--screenshot\n");
}
