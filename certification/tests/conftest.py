"""A small project that passes the trace, for the tests to spoil."""

import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]
NAMES = [f"glCommand{number}" for number in range(101)]
HIGH, LOW, DERIVED = (
    f"certification/requirements/{name}.sdoc" for name in ("high-level", "low-level", "derived")
)
_HEAD = """[DOCUMENT]
TITLE: Requirements
OPTIONS:
  MARKUP: Text

[GRAMMAR]
IMPORT_FROM_FILE: grammar.sgra

[REQUIREMENT]
"""
_FILES = {
    HIGH: f"""{_HEAD}UID: HLR-DRAW
SOURCE: SC 2.6, tables 6.1 to 6.17, 6.18 and 6.19; OpenGL 1.3 table 6.5
TITLE: Drawing
STATEMENT: >>>
{" ".join(NAMES)} shall draw.
<<<
""",
    LOW: f"""{_HEAD}UID: LLR-SEND
TITLE: Sending
STATEMENT: A draw shall be sent.
RELATIONS:
- TYPE: Parent
  VALUE: HLR-DRAW
""",
    DERIVED: f"""{_HEAD}UID: DR-NULL
TITLE: Null
STATEMENT: Null shall be refused.
RATIONALE: It would crash.
""",
    "include/GLSC/gl.h": "".join(f"GLAPI void APIENTRY {name}(void);\n" for name in NAMES),
    "src/lib.rs": """/// @relation(HLR-DRAW, DR-NULL, scope=function)
#[inline]
pub fn draw() {}

/// @relation(LLR-SEND, scope=function)
fn send() {}
""",
    "src/diagnostic/rules.rs": """rules! {
    Null: VALUE, c"DR-NULL", "the pointer is NULL";
}
""",
    "tests/sc.rs": """/// @relation(HLR-DRAW, LLR-SEND, scope=function)
#[test]
fn draws() {}

/// @relation(DR-NULL, scope=function)
#[test]
fn refuses() { expect(INVALID_VALUE) }
""",
}


@dataclass
class Project:
    root: Path

    def write(self, name: str, text: str) -> None:
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text, encoding="utf-8")

    def edit(self, name: str, old: str, new: str) -> None:
        text = (self.root / name).read_text(encoding="utf-8")
        assert text.count(old) == 1
        self.write(name, text.replace(old, new))


@pytest.fixture
def project(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Project:
    made = Project(tmp_path.resolve() / "a project")
    for name, text in _FILES.items():
        made.write(name, text)
    grammar = "certification/requirements/grammar.sgra"
    shutil.copy(REPOSITORY / grammar, made.root / grammar)
    monkeypatch.chdir(made.root)
    return made
