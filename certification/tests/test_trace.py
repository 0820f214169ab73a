"""`make trace` fails on each missing link, and names the place."""

import pytest
from conftest import DERIVED, HIGH, LOW, Project

from evidence.__main__ import main
from evidence.source import read_source

RULES, HEADER = "src/diagnostic/rules.rs", "include/GLSC/gl.h"
PARENT = "RELATIONS:\n- TYPE: Parent\n  VALUE: HLR-DRAW\n"

# A file, what is changed in it, and all that the gate must then say.
FAULTS = {
    "no code": ("src/lib.rs", "HLR-DRAW, ", "", f"{HIGH}:10: HLR-DRAW has no code"),
    "no test": ("tests/sc.rs", "LLR-SEND, ", "", f"{LOW}:10: LLR-SEND has no test"),
    "a helper for a test": (
        "tests/sc.rs",
        "#[test]\nfn refuses",
        "fn refuses",
        f"{DERIVED}:10: DR-NULL has no test",
    ),
    "an ignored test": (
        "tests/sc.rs",
        "fn refuses",
        "#[ignore]\nfn refuses",
        f"{DERIVED}:10: DR-NULL has no test",
    ),
    "no robustness test": (
        "tests/sc.rs",
        "INVALID_VALUE",
        "",
        f"{DERIVED}:10: DR-NULL is cited by a diagnostic, and has no robustness test",
    ),
    "an orphan": (LOW, PARENT, "", f"{LOW}:10: LLR-SEND has no parent and no reason"),
    "no reason": (
        DERIVED,
        "RATIONALE: It would crash.\n",
        "",
        f"{DERIVED}:10: DR-NULL is derived, and gives no reason",
    ),
    "a function under nothing": (
        "src/lib.rs",
        "fn send() {}",
        "fn send() {}\nfn extra() {}",
        "src/lib.rs:7: function extra is under no requirement",
    ),
    "an unknown ID in code": (
        "src/lib.rs",
        "LLR-SEND,",
        "LLR-SEND, LLR-X,",
        "src/lib.rs:5: unknown ID LLR-X",
    ),
    "an unknown ID in a test": (
        "tests/sc.rs",
        "DR-NULL,",
        "DR-NULL, DR-X,",
        "tests/sc.rs:5: unknown ID DR-X",
    ),
    "an unknown parent": (LOW, "HLR-DRAW", "HLR-X", f"{LOW}:15: unknown ID HLR-X"),
    "a repeated ID": (
        DERIVED,
        "DR-NULL",
        "LLR-SEND",
        f"{DERIVED}:10: LLR-SEND is also the ID at {LOW}:10",
    ),
    "an unknown ID in a diagnostic": (
        RULES,
        "DR-NULL",
        "DR-X",
        f"{RULES}:2: a diagnostic cites the unknown ID DR-X",
    ),
    "no diagnostics": (
        RULES,
        'c"DR-NULL"',
        "0",
        f"{RULES}:1: found no diagnostic that cites a requirement",
    ),
    "an unnamed entry point": (
        HIGH,
        "glCommand1 ",
        "",
        f"{HEADER}:2: no requirement names glCommand1",
    ),
    "a lost entry point": (
        HEADER,
        "glCommand7(void)",
        "",
        f"{HEADER}:1: declares 100 entry points; SC has 101",
    ),
    "an unnamed table": (
        HIGH,
        "6.1 to",
        "6.1 to 6.4, 6.6 to",
        f"{HIGH}:1: no requirement names SC's state table 6.5",
    ),
    "a stray tag": (
        "src/lib.rs",
        "fn send() {}",
        "fn send() {}\n/// @relation(DR-NULL, scope=function)\nstruct A;",
        "src/lib.rs:7: this tag is on no function",
    ),
}


def complaints(capsys: pytest.CaptureFixture[str], status: int = 1) -> str:
    assert main(["trace"]) == status
    return capsys.readouterr().err


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_with_its_place(
    project: Project, capsys: pytest.CaptureFixture[str], fault: str
) -> None:
    file, old, new, expected = FAULTS[fault]
    project.edit(file, old, new)
    assert complaints(capsys) == expected + "\n"


def test_a_reason_stands_for_a_parent_and_a_role_for_an_error(project: Project) -> None:
    project.edit(LOW, PARENT, "RATIONALE: The host needs it.\n")
    project.edit("tests/sc.rs", "INVALID_VALUE", "")
    project.edit(
        "tests/sc.rs", "DR-NULL, scope=function", "DR-NULL, scope=function, role=Robustness"
    )
    assert main(["trace"]) == 0


def test_a_high_level_requirement_cites_the_specification(
    project: Project, capsys: pytest.CaptureFixture[str]
) -> None:
    project.edit(
        HIGH, "SOURCE: SC 2.6, tables 6.1 to 6.17, 6.18 and 6.19; OpenGL 1.3 table 6.5\n", ""
    )
    assert f"{HIGH}:10: HLR-DRAW cites no section of the specification" in complaints(capsys)


def test_files_saved_on_windows_read_the_same(project: Project) -> None:
    for path in project.root.rglob("*.*"):
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    assert main(["trace"]) == 0


def test_a_broken_document_is_an_error_and_no_pass(
    project: Project, capsys: pytest.CaptureFixture[str]
) -> None:
    project.edit(LOW, "TITLE: Sending\n", "")
    assert "low-level.sdoc" in complaints(capsys, status=2)


def test_a_files_tag_covers_that_file_alone(
    project: Project, capsys: pytest.CaptureFixture[str]
) -> None:
    project.write("src/a/mod.rs", "//! @relation(LLR-SEND, scope=file)\nmod b;\nfn one() {}\n")
    project.write("src/a/b.rs", "fn two() {}\n#[cfg(test)]\nmod tests { fn helper() {} }\n")
    project.write("vxworks-port/glue/os.c", "int x[] = {1};\nint hook(void)\n{\n}\n")
    project.write("desktop/src/lib.rs", "fn outside() {}\n")
    assert complaints(capsys).splitlines() == [
        "src/a/b.rs:1: function two is under no requirement",
        "vxworks-port/glue/os.c:2: function hook is under no requirement",
    ]


def functions(text: str, path: str = "src/a.rs") -> list[tuple[str, int, list[str]]]:
    file = read_source(path, text)
    assert file.problems == []
    return [(f.name, f.place.line, [tag.uid for tag in f.tags]) for f in file.functions]


def test_macros_and_their_rows_make_functions() -> None:
    text = """/// @relation(A, scope=function)
    macro_rules! make {
        ($(fn $name:ident();)*) => { impl<'a> Thing<'a> { $(pub fn $name() {})* } };
    }
    /// @relation(B, scope=function)
    make! {
        fn first();
        /// @relation(C, scope=function)
        fn second();
    }
    make! { fn third(); }
    """
    expected = [("first", 7, ["B"]), ("second", 9, ["B", "C"]), ("third", 11, [])]
    assert functions(text) == [("Thing::$name", 3, ["A"]), *expected]


def test_only_real_functions_and_real_tags_count() -> None:
    text = """const TEXT: &str = r#"fn a() { "@relation(A, scope=file)"#;
    const BRACE: char = '{'; // fn b() {}
    type Callback = fn(u8);
    unsafe extern "C" { safe fn declared(); }
    trait Shape: Copy { fn required(); fn provided() {} }
    /// @relation(B, scope=function)
    fn outer<'a>(bytes: [u8; 4]) -> impl Fn() { fn inner() {} }
    fn next() {}
    """
    expected = [("outer", 7, ["B"]), ("inner", 7, ["B"]), ("next", 8, [])]
    assert functions(text) == [("Shape::provided", 5, []), *expected]


def test_a_python_test_has_its_tag_in_its_docstring() -> None:
    text = 'class A:\n    def test_it(self):\n        """@relation(B, scope=function)"""\n'
    assert functions(text, "tests/test_a.py") == [("test_it", 2, ["B"])]


@pytest.mark.parametrize("tag", ["(A)", "(scope=file)", "(A, scope=line)", "(A,\n// scope=file)"])
def test_a_malformed_tag_is_not_passed_over(tag: str) -> None:
    (problem,) = read_source("src/a.rs", f"\n// @relation{tag}\nfn a() {{}}").problems
    assert str(problem).startswith("src/a.rs:2: a tag takes")
