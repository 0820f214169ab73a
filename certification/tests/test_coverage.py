"""Coverage of small programs, through the real compilers."""

from collections.abc import Iterable

import pytest
from conftest import Project

from evidence import coverage, gcov, justify, testrun, trace
from evidence.common import Place, run
from evidence.coverage import Gap
from evidence.source import read_source

CORE = """//! @relation(HLR-DRAW, LLR-SEND, DR-NULL, scope=file)
pub fn sign<T: Default + PartialOrd>(value: T) -> i32 {
    if value < T::default() { -1 } else { 1 }
}
pub fn both(a: bool, b: bool) -> u8 {
    if a && b { 1 } else { 2 }
}
pub fn half(text: &str) -> Option<u8> {
    Some(text.parse::<u8>().ok()? / 2)
}
macro_rules! getters {
    ($($name:ident)*) => { $(pub fn $name() -> &'static str { stringify!($name) })* };
}
getters!(used unused);
#[cfg(target_os = "none")]
pub fn elsewhere() {}
"""
TESTS = """/// @relation(HLR-DRAW, scope=function)
#[test]
fn passes() {
    assert_eq!([tiny::sign(-1), tiny::sign(1.0)], [-1, 1]);
    assert_eq!([tiny::both(true, true), tiny::both(false, true)], [1, 2]);
    assert_eq!((tiny::half("4"), tiny::used()), (Some(2), "used"));
}
mod inner {
    /// @relation(DR-NULL, scope=function)
    #[test]
    fn fails_on_one_host() {
        assert_ne!(std::env::var("GLSC_TEST_HOST").unwrap(), "bare");
    }
}
/// @relation(HLR-DRAW, scope=function)
#[cfg(feature = "fast")]
#[test]
fn needs_the_feature() {
    assert_eq!(tiny::used(), "used");
}
#[test]
fn has_no_tag() {
    assert_eq!(tiny::unused(), "unused");
}
"""


def keys(gaps: Iterable[Gap]) -> list[tuple[int, str, str, str]]:
    return [(gap.place.line, gap.function, gap.missed, gap.code) for gap in gaps]


def test_rust_gaps_and_results_are_those_of_the_tagged_tests(project: Project) -> None:
    features = '[features]\ndefault = ["fast"]\nfast = []\n'
    manifest = f'[package]\nname = "tiny"\nedition = "2024"\n{features}[workspace]\n'
    project.write("Cargo.toml", manifest)
    project.write("src/lib.rs", CORE)
    project.write("tests/sc.rs", TESTS)
    traced = trace.build(project.root)
    results = testrun.run_tests(project.root, traced.tests, measured_only=True)
    assert [str(problem) for problem in results.problems()] == [
        f"tests/sc.rs:11: test fails_on_one_host: failed (bare, {paths})"
        for paths in ("fast", "plain")
    ]
    assert [len(results.outcomes[test]) for test in traced.tests] == [7, 7, 6]
    measured = coverage.measure(project.root, traced.subject(), results.records)
    assert keys(measured.gaps) == [
        (6, "both", "false", "b"),
        (9, "half", "code", "Some(text.parse::<u8>().ok()? / 2)"),
        (12, "tiny::unused", "function", ""),
        (16, "elsewhere", "function", ""),
    ]
    assert measured.figures(["src/lib.rs"]).outcomes == (5, 6)
    assert [line for line, reached in measured.lines("src/lib.rs").items() if not reached] == [
        9,
        12,
    ]


UNIT_TESTS = """//! @relation(HLR-DRAW, scope=file)
#![cfg(test)]
static NEVER_CALLED: fn() -> u8 = || 1;
fn helper(first: bool) -> u8 {
    if first { crate::used() } else { NEVER_CALLED() }
}
#[test]
fn passes() {
    assert_eq!(helper(true), 1);
}
"""


def test_unit_tests_of_the_core_add_coverage_and_need_none(project: Project) -> None:
    project.write("Cargo.toml", '[package]\nname = "glsc"\nedition = "2024"\n[workspace]\n')
    core = "pub fn used() -> u8 { 1 }\npub fn unused() {}\nmod tests;\n"
    project.write("src/lib.rs", f"//! @relation(HLR-DRAW, scope=file)\n{core}")
    project.write("src/tests.rs", UNIT_TESTS)
    project.write("tests/sc.rs", "")
    traced = trace.build(project.root)
    assert [code.place.file for code in traced.code["HLR-DRAW"]] == ["src/lib.rs"]
    results = testrun.run_tests(project.root, traced.tests, measured_only=True)
    assert [(test.name, results.passed(test)) for test in traced.tests] == [("passes", True)]
    measured = coverage.measure(project.root, traced.subject(), results.records)
    assert keys(measured.gaps) == [(3, "unused", "function", "")]


def test_c_gaps_come_from_gcov(project: Project) -> None:
    path = "vxworks-port/glue/os.c"
    text = (
        "int main(int n, char **v)\n{\n    if (v && n > 1)\n        return 1;\n    return 0;\n}\n"
    )
    project.write(path, text)
    run("cc", "--coverage", "-O0", project.root / path, "-o", project.root / "program")
    run(project.root / "program")
    records = list(gcov.records(project.root, project.root))
    gaps = coverage.measure(project.root, [read_source(path, text)], records).gaps
    assert keys(gaps) == [
        (4, "main", "code", "return 1;"),
        (3, "main", "false", "if (v && n > 1)"),
        (3, "main", "true", "if (v && n > 1)"),
    ]


def test_a_python_test_fails_with_any_of_its_subtests(project: Project) -> None:
    text = """import unittest
class Board(unittest.TestCase):
    def test_good(self):
        "@relation(HLR-DRAW, scope=function)"
    def test_bad(self):
        "@relation(HLR-DRAW, scope=function)"
        for number in (1, 2, 3):
            with self.subTest(number):
                self.assertNotEqual(number, 2)
"""
    project.write("port/test_board.py", text)
    tests = [test for test in trace.build(project.root).tests if test.modules == ("Board",)]
    results = testrun.Results()
    testrun.run_python(results, project.root, "all", tests, {})
    assert [results.summary(test) for test in tests] == ["passed", "failed"]


ENTRY = """[[gap]]
file = "src/a.rs"
function = "f"
missed = "true"
code = "a  &&  b"
kind = "defensive"
reason = "It cannot be."
"""
UNJUSTIFIED = (
    'src/a.rs:7: not reached and not justified: function = "f", missed = "true", code = "a && b"'
)
STALE = "stale: f in src/a.rs has no such gap"


@pytest.mark.parametrize(
    ("entries", "gaps", "expected"),
    [
        (ENTRY, 1, []),
        ("", 1, [UNJUSTIFIED]),
        (ENTRY, 2, [UNJUSTIFIED]),
        (ENTRY, 0, [f"{justify.FILE}:1: {STALE}"]),
        (ENTRY * 2, 1, [f"{justify.FILE}:8: {STALE}"]),
        (ENTRY.replace("b", "c"), 1, [f"{justify.FILE}:1: {STALE}", UNJUSTIFIED]),
        (ENTRY.replace("It cannot be.", " "), 0, [f"{justify.FILE}:1: each field takes some text"]),
        (ENTRY + 'without_cpu = "lacked"', 1, []),
        (ENTRY + 'without_cpu = "had"', 0, []),
        (ENTRY + 'without_cpu = "had"', 1, [UNJUSTIFIED]),
    ],
)
def test_each_gap_needs_a_reason_and_each_reason_a_gap(
    project: Project, entries: str, gaps: int, expected: list[str]
) -> None:
    project.write(justify.FILE, entries)
    found = [Gap(Place("src/a.rs", 7), 7, "f", "true", "a && b") for _ in range(gaps)]
    assert list(map(str, justify.apply(project.root, found, {"had"}))) == expected
