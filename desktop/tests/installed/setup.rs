//! `scripts/setup`, with shell functions standing in for all the system's tools.

use crate::prefix::checkout;
use crate::support::{Printed, bare, exits_with};

const DPKG: (&str, &str) = (
    "dpkg-query",
    r#"case $3 in have*) echo installed;; removed) echo config-files;; *) exit 1;; esac"#,
);
const APT: (&str, &str) = ("apt-get", r#"echo "apt-get $*""#);
const ENV: (&str, &str) = ("env", r#"shift; "$@""#);
const SUDO: (&str, &str) = ("sudo", r#"printf 'sudo '; "$@""#);
const ROOT: (&str, &str) = ("id", "echo 0");
const USER: (&str, &str) = ("id", "echo 1000");

fn setup(status: i32, tools: &[(&str, &str)], packages: &str) -> Printed {
    let functions: String =
        tools.iter().map(|(name, body)| format!("{name}() ({body})\n")).collect();
    let script = format!("PATH=/nonexistent\n{functions}. \"$0\"");
    let mut shell = bare("/bin/bash");
    shell.args(["--norc", "-c", &script]).arg(checkout().join("scripts/setup"));
    exits_with(status, shell.args(packages.split(' ')))
}

#[test]
fn only_what_is_missing_is_installed_and_named() {
    assert_eq!(setup(0, &[DPKG, APT, ENV, ROOT], "have-a have-b").out, "");
    for (user, install) in [(ROOT, "apt-get install"), (USER, "sudo apt-get install")] {
        let out = setup(0, &[DPKG, APT, ENV, SUDO, user], "have-a new removed new").out;
        assert!(out.starts_with("setup: installing new removed\n"), "{out}");
        let last = out.lines().last().unwrap();
        assert!(last.starts_with(install) && last.ends_with(" new removed"), "{out}");
    }
}

#[test]
fn without_the_means_it_says_what_to_install() {
    let no_sudo = setup(1, &[DPKG, APT, ENV, USER], "have-a new");
    assert!(
        no_sudo.out.is_empty() && no_sudo.err.ends_with("apt-get install new\n"),
        "{}",
        no_sudo.err
    );
    let no_apt = setup(0, &[USER], "one two").err;
    assert!(no_apt.contains("no apt") && no_apt.ends_with("packages: one two\n"), "{no_apt}");
}
