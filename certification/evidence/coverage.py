"""Lines, regions and conditions of the subject, from the compiler's counters.

The instances of a generic function, and its inlined copies, are added up by source location. The
functions that a macro makes share a location too, but each is different code, so they are not.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from .common import Place, llvm, run
from .source import Function, SourceFile


class Span(NamedTuple):
    """Columns count bytes from 1, and the last is just past the end."""

    line: int
    column: int
    last_line: int
    last_column: int


@dataclass
class Body:
    """One function's counts, with its closures'."""

    file: SourceFile
    function: Function | None
    # What the compiler calls it, if a macro made it.
    instance: str
    regions: dict[Span, int] = field(default_factory=lambda: defaultdict(int))
    # How often each was true, and how often false.
    conditions: dict[Span, list[int]] = field(default_factory=lambda: defaultdict(lambda: [0, 0]))


@dataclass
class Gap:
    """Something that no test reached: a `function`, some `code`, or a condition's outcome."""

    place: Place
    last_line: int
    function: str
    missed: str
    code: str
    # Filled in by `justify`.
    kind: str = ""
    reason: str = ""


@dataclass
class Figures:
    """Each is a pair: reached, and all."""

    lines: tuple[int, int]
    regions: tuple[int, int]
    outcomes: tuple[int, int]


@dataclass
class Coverage:
    bodies: list[Body]
    gaps: list[Gap]

    def lines(self, path: str) -> dict[int, bool]:
        """For each line on which a region starts, whether all that start there were reached."""
        lines: dict[int, bool] = {}
        for body in self.bodies:
            if body.file.path == path:
                for span, count in body.regions.items():
                    lines[span.line] = lines.get(span.line, True) and count > 0
        return lines

    def paths(self) -> list[str]:
        return sorted({body.file.path for body in self.bodies if body.regions})

    def figures(self, paths: list[str]) -> Figures:
        def pair(counts: list[int]) -> tuple[int, int]:
            return sum(count > 0 for count in counts), len(counts)

        bodies = [body for body in self.bodies if body.file.path in paths]
        return Figures(
            pair([reached for path in paths for reached in self.lines(path).values()]),
            pair([count for body in bodies for count in body.regions.values()]),
            pair([count for body in bodies for both in body.conditions.values() for count in both]),
        )


def measure(root: Path, files: list[SourceFile], records: list[dict[str, Any]]) -> Coverage:
    """`records` are the function records of `llvm-cov export`."""
    by_path = {str(root / file.path): file for file in files if file.is_subject}
    records = [r for r in records if str(Path(root, r["filenames"][0]).resolve()) in by_path]
    names = run(llvm("cxxfilt"), stdin="\n".join(r["name"] for r in records)).splitlines()
    bodies: dict[tuple[str, int, str], Body] = {}
    for record, name in zip(records, names, strict=True):
        file = by_path[str(Path(root, record["filenames"][0]).resolve())]
        start = record["regions"][0][0]
        function = file.function_at(start)
        if function and function.test_only:
            continue
        instance = _instance(name) if function and function.macro else ""
        key = (file.path, function.place.line if function else start, instance)
        body = bodies.setdefault(key, Body(file, function, instance))
        for *span, count, in_file, _, kind in record["regions"]:
            if in_file == 0 and kind == 0:
                body.regions[Span(*span)] += count
        for *span, true, false, _, _, _ in record["branches"]:
            body.conditions[Span(*span)][0] += true
            body.conditions[Span(*span)][1] += false

    # A function that every build leaves out has no counters, and must not go unseen for that.
    compiled = {key[:2] for key in bodies}
    for file in by_path.values():
        for function in file.functions:
            seen = (file.path, function.place.line) in compiled
            if not (seen or function.is_row or function.test_only):
                bodies[file.path, function.place.line, ""] = Body(file, function, "")
    ordered = [bodies[key] for key in sorted(bodies)]
    return Coverage(ordered, [gap for body in ordered for gap in _gaps(body)])


def _instance(name: str) -> str:
    """`<a::B as c::D>::e::<F>` is `<B as D>::e`."""
    name = re.sub(r"(?<=\w)::<.*", "", name)
    return re.sub(r"\b(?:[a-z_0-9]+::)+(?=\w)", "", name) if "<" in name else name


def _gaps(body: Body) -> Iterator[Gap]:
    file, function = body.file, body.function
    name = body.instance or (function.name if function else "")
    if function and not any(body.regions.values()):
        yield Gap(function.place, function.last_line, name, "function", "")
        return
    for reached, run_of in groupby(sorted(body.regions), lambda span: body.regions[span] > 0):
        if not reached:
            spans = list(run_of)
            first, last = spans[0].line, max(span.last_line for span in spans)
            code = " ".join(file.lines(first, last).split())
            yield Gap(Place(file.path, first), last, name, "code", code)
    for span, (true, false) in sorted(body.conditions.items()):
        # One that was never evaluated lies in code that is a gap already.
        if bool(true) != bool(false):
            missed = "false" if true else "true"
            place = Place(file.path, span.line)
            yield Gap(place, span.last_line, name, missed, _text(file, span))


def _text(file: SourceFile, span: Span) -> str:
    lines = file.lines(span.line, span.last_line).encode().split(b"\n")
    lines[-1] = lines[-1][: span.last_column - 1]
    lines[0] = lines[0][span.column - 1 :]
    return " ".join(b" ".join(lines).decode(errors="replace").split())
