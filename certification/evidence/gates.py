"""Gathers the evidence, and judges it."""

from dataclasses import dataclass
from pathlib import Path

from . import archive, coverage, justify, linkage, stack, unsafety
from .common import Place, Problem
from .configuration import Configuration
from .coverage import Coverage, Figures
from .stack import Stack
from .testrun import Results
from .trace import Trace


@dataclass(frozen=True)
class Gate:
    name: str
    page: str
    finding: str
    problems: list[Problem]


@dataclass(frozen=True)
class Evidence:
    trace: Trace
    results: Results
    coverage: Coverage
    stacks: list[Stack]
    unsafe: list[unsafety.Unsafe]
    configuration: Configuration
    gates: list[Gate]


def trace_gate(trace: Trace) -> Gate:
    finding = (
        f"{len(trace.requirements)} requirements, {len(trace.functions())} functions,"
        f" {len(trace.tests)} tests, {len(trace.entry_points)} entry points"
    )
    return Gate("Trace", "requirements.html", finding, trace.problems)


def test_gate(results: Results) -> Gate:
    passed = sum(map(results.passed, results.outcomes))
    runs = sum(map(len, results.outcomes.values()))
    finding = f"{passed} of {len(results.outcomes)} tests passed, in {runs} runs"
    return Gate("Tests", "tests.html", finding, results.problems())


def coverage_gate(root: Path, trace: Trace, results: Results) -> tuple[Coverage, Gate]:
    measured = coverage.measure(root, trace.subject(), results.records)
    problems = justify.apply(root, measured.gaps, justify.processor_flags())
    justified = sum(bool(gap.reason) for gap in measured.gaps)
    figures = _describe(measured.figures(measured.paths()))
    finding = f"reached {figures}; {justified} of {len(measured.gaps)} gaps justified"
    return measured, Gate("Coverage", "coverage.html", finding, problems)


def _describe(figures: Figures) -> str:
    pairs = {"lines": figures.lines, "regions": figures.regions}
    pairs["outcomes of conditions"] = figures.outcomes
    return ", ".join(f"{reached} of {total} {name}" for name, (reached, total) in pairs.items())


def archive_gates(paths: list[Path]) -> tuple[list[Stack], list[Gate]]:
    stacks = [stack.analyse(archive.load(path)) for path in paths]
    linked, deep = [], []
    for each in stacks:
        place = Place(str(each.archive.path), 0)
        linked += [Problem(place, fault) for fault in linkage.faults(each.archive)]
        deep += [Problem(place, fault) for fault in each.faults]
    limited = [each for each in stacks if each.limit and each.depths]
    finding = "no PowerPC archive was analysed"
    if limited:
        worst = max(limited, key=lambda each: each.deepest()[1].bytes)
        name, depth = worst.deepest()
        finding = f"at most {depth.bytes} bytes on PowerPC, in {name}; the limit is {worst.limit}"
    else:
        deep.append(Problem(Place("mk/evidence.mk", 0), finding))
    return stacks, [
        Gate("No panic, no allocator", "archives.html", f"{len(stacks)} archives", linked),
        Gate("Stack", "stack.html", finding, deep),
    ]


def unsafe_gate(trace: Trace) -> tuple[list[unsafety.Unsafe], Gate]:
    uses = [use for file in trace.subject() for use in unsafety.find(file)]
    problems = [Problem(use.place, "no SAFETY comment") for use in uses if not use.argument]
    finding = f"{len(uses) - len(problems)} of {len(uses)} uses have an argument"
    return uses, Gate("Unsafe code", "unsafe.html", finding, problems)
