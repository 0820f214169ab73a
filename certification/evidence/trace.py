"""Links requirements to code and tests, and says where a link is missing."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from . import requirements, source
from .common import Place, Problem, line_at, read
from .requirements import Requirement
from .source import Function, SourceFile
from .tokens import flatten

HEADER = "include/GLSC/gl.h"
RULES = "src/diagnostic/rules.rs"
ENTRY_POINTS = 101
# SC's table 6.1 holds the strings, and 6.2 to 6.19 the rest of the state.
STATE_TABLES = range(1, 20)

_FAILURE = re.compile(
    r"INVALID_(ENUM|VALUE|OPERATION)|STACK_(OVER|UNDER)FLOW|OUT_OF_MEMORY|\bError::|\bStatus::"
    r"|GLSC_(BAD|NULL|UNKNOWN|MEMORY|NO_HOST|HOST|CONTEXT_BUSY)|\bsweep\w*\(|only_diagnostic\("
    r"|assertRaises|\b(NAN|INFINITY)\b|\b[iuf]32::(MIN|MAX)\b"
)
_TABLE_LIST = re.compile(r"\btables? ((?:\d+\.\d+(?:, and |, | and | to )?)+)", re.IGNORECASE)


@dataclass(frozen=True)
class Code:
    """A function that meets a requirement, or a whole file."""

    place: Place
    function: str | None


@dataclass(frozen=True)
class Test:
    place: Place
    name: str
    modules: tuple[str, ...]
    uids: tuple[str, ...]
    robustness: bool

    @property
    def case(self) -> str:
        return "robustness" if self.robustness else "normal"


@dataclass
class Trace:
    requirements: dict[str, Requirement] = field(default_factory=dict)
    files: dict[str, SourceFile] = field(default_factory=dict)
    code: dict[str, list[Code]] = field(default_factory=lambda: defaultdict(list))
    tests: list[Test] = field(default_factory=list)
    entry_points: dict[str, list[str]] = field(default_factory=dict)
    tables: dict[int, list[str]] = field(default_factory=dict)
    citations: list[tuple[str, Place]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def tests_of(self, uid: str) -> list[Test]:
        return [test for test in self.tests if uid in test.uids]

    def children_of(self, uid: str) -> list[str]:
        return [child.uid for child in self.requirements.values() if uid in child.parents]

    def subject(self) -> list[SourceFile]:
        return [file for file in self.files.values() if file.is_subject]

    def functions(self) -> list[Function]:
        """Those of the subject."""
        return [f for file in self.subject() for f in file.functions if not f.test_only]


def build(root: Path) -> Trace:
    trace = Trace(problems=requirements.check_ids(root))
    if trace.problems:
        return trace
    trace.requirements = requirements.load(root)
    trace.files = source.read_tree(root)
    for file in trace.files.values():
        trace.problems += [*file.problems, *_link(trace, file)]
    trace.problems += _check_citations(trace)
    for requirement in trace.requirements.values():
        for fault in _faults(trace, requirement):
            trace.problems.append(Problem(requirement.place, f"{requirement.uid} {fault}"))
    trace.problems += [*_check_entry_points(trace, read(root / HEADER)), *_check_tables(trace)]
    trace.problems.sort()
    return trace


def _link(trace: Trace, file: SourceFile) -> Iterator[Problem]:
    for tag in file.tags:
        if tag.uid not in trace.requirements:
            yield Problem(tag.place, f"unknown ID {tag.uid}")
    if file.is_subject:
        for tag in file.file_tags:
            trace.code[tag.uid].append(Code(tag.place, None))
    for function in file.functions:
        if function.is_test:
            # A file's tag in the subject speaks of its code, not of the tests beside that.
            tags = function.tags + ([] if file.is_subject else file.file_tags)
            body = file.lines(function.place.line, function.last_line)
            robustness = any(tag.robustness for tag in tags) or bool(_FAILURE.search(body))
            if uids := tuple(dict.fromkeys(tag.uid for tag in tags)):
                test = Test(function.place, function.name, function.modules, uids, robustness)
                trace.tests.append(test)
        elif file.is_subject and not function.test_only:
            for tag in function.tags:
                trace.code[tag.uid].append(Code(function.place, function.name))
            if not function.tags and not file.file_tags:
                yield Problem(function.place, f"function {function.name} is under no requirement")


def _faults(trace: Trace, requirement: Requirement) -> Iterator[str]:
    tests = trace.tests_of(requirement.uid)
    if not trace.code[requirement.uid]:
        yield "has no code"
    if not tests:
        yield "has no test"
    elif not any(test.robustness for test in tests) and any(
        uid == requirement.uid for uid, _ in trace.citations
    ):
        yield "is cited by a diagnostic, and has no robustness test"
    if requirement.level == "high" and not requirement.source:
        yield "cites no section of the specification"
    if requirement.level == "low" and not requirement.parents and not requirement.rationale:
        yield "has no parent and no reason"
    if requirement.level == "derived" and not requirement.rationale:
        yield "is derived, and gives no reason"


def _check_citations(trace: Trace) -> Iterator[Problem]:
    """Each C string in the table of rules is the ID that a diagnostic cites."""
    for token in flatten(trace.files[RULES].tokens if RULES in trace.files else []):
        if token.text.startswith('c"'):
            trace.citations.append((token.text[2:-1], Place(RULES, token.line)))
    if not trace.citations:
        yield Problem(Place(RULES, 1), "found no diagnostic that cites a requirement")
    for uid, place in trace.citations:
        if uid not in trace.requirements:
            yield Problem(place, f"a diagnostic cites the unknown ID {uid}")


def _check_entry_points(trace: Trace, header: str) -> Iterator[Problem]:
    for match in re.finditer(r"^GLAPI [^(]*\b(gl\w+) *\(", header, re.MULTILINE):
        name = re.compile(rf"\b{match[1]}\b")
        uids = [r.uid for r in trace.requirements.values() if name.search(r.statement)]
        trace.entry_points[match[1]] = uids
        if not uids:
            place = Place(HEADER, line_at(header, match.start()))
            yield Problem(place, f"no requirement names {match[1]}")
    if (count := len(trace.entry_points)) != ENTRY_POINTS:
        yield Problem(Place(HEADER, 1), f"declares {count} entry points; SC has {ENTRY_POINTS}")


def _check_tables(trace: Trace) -> Iterator[Problem]:
    named = {r.uid: _state_tables(r) for r in trace.requirements.values() if r.level == "high"}
    for table in STATE_TABLES:
        trace.tables[table] = [uid for uid, tables in named.items() if table in tables]
        if not trace.tables[table]:
            place = Place(f"{requirements.FOLDER}/high-level.sdoc", 1)
            yield Problem(place, f"no requirement names SC's state table 6.{table}")


def _state_tables(requirement: Requirement) -> set[int]:
    """OpenGL 1.3 numbers its tables differently, so that part of the citation is left out."""
    text = f"{requirement.statement}; {requirement.source.partition('OpenGL')[0]}"
    tables: set[int] = set()
    for names in _TABLE_LIST.findall(text):
        for first, last in re.findall(r"(?<![\d.])6\.(\d+)(?: to 6\.(\d+))?", names):
            tables.update(range(int(first), int(last or first) + 1))
    return tables
