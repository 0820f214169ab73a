//! `docs/guide.md`, followed step by step.

use std::fs;

use super::{Desk, assert_has};
use crate::prefix::PREFIX;
use crate::support::succeeds;

/// Runs each `$` line, and finds each line under it in what it printed. `...` stands for any text.
fn follow(desk: &Desk, block: &str) {
    for step in format!("\n{block}").split("\n$ ").skip(1) {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        let ran = desk.shell(&format!("exec 2>&1; {command}")).output().unwrap();
        let printed = String::from_utf8_lossy(&ran.stdout);
        assert!(!shown.is_empty() || ran.status.success(), "{command}\n{printed}");
        let mut rest = &*printed;
        for part in shown.lines().flat_map(|line| line.split("...")) {
            assert_has(rest, part);
            rest = rest.split_once(part).unwrap().1;
        }
    }
}

/// Makes each edit, wherever its old lines stand. An empty line comes between two edits.
fn edit(desk: &Desk, block: &str) {
    for hunk in block.split("\n\n") {
        let without = |sign| -> String {
            let kept = hunk.lines().filter(|line| !line.starts_with(sign));
            kept.map(|line| format!("{}\n", &line[1..])).collect()
        };
        let source = desk.text("gauge.c");
        assert_has(&source, &without('+'));
        desk.write("gauge.c", source.replace(&without('+'), &without('-')));
    }
}

#[test]
fn the_guide_takes_the_gauge_to_sc() {
    let desk = Desk::new();
    let manual = PREFIX.join("share/doc/glsc");
    succeeds(desk.command("cp").arg("-r").arg(manual.join("examples/gauge/.")).arg("."));
    let guide = fs::read_to_string(manual.join("docs/guide.md")).unwrap();
    for block in guide.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("console", lines) => follow(&desk, lines),
            ("diff", lines) => edit(&desk, lines),
            ("toml", lines) => desk.write("board.toml", lines),
            (other, _) => panic!("nothing tests a block of {other:?}"),
        }
    }
    // By their areas: 11 ticks of 115 pixels, and a needle of 922 that points up.
    let picture = desk.picture("gauge.png");
    assert!((1150..1400).contains(&picture.count([255; 3])));
    assert!((850..1000).contains(&picture.count([0, 255, 0])));
    assert_eq!(picture.at(160, 100), [0, 255, 0]);
}
