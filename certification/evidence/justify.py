"""Matches each gap in the coverage with its one justification."""

import json
import re
import tomllib
from pathlib import Path

from .common import Place, Problem, ToolError, line_at, read
from .coverage import Gap

FILE = "certification/justifications.toml"
KINDS = {
    "defensive": "A check that an invariant makes redundant, kept where a panic would otherwise be",
    "other build": "Left out of the builds that are measured, or reached only on another target",
    "processor": "Depends on the instructions that the measuring processor has",
}
_REQUIRED = {"file", "function", "missed", "kind", "reason"}
_OPTIONAL = {"code", "without_cpu"}


def processor_flags() -> set[str]:
    info = Path("/proc/cpuinfo")
    flags = re.search(r"^flags\s*:(.*)", read(info), re.MULTILINE) if info.exists() else None
    return set(flags[1].split()) if flags else set()


def apply(root: Path, gaps: list[Gap], flags: set[str]) -> list[Problem]:
    """Gives the gaps their reasons. A gap with none is a problem, as is a reason with no gap."""
    text = read(root / FILE)
    try:
        entries = tomllib.loads(text).get("gap", [])
    except tomllib.TOMLDecodeError as error:
        raise ToolError(f"{FILE}: {error}") from error
    starts = [line_at(text, m.start()) for m in re.finditer(r"^\[\[gap]]", text, re.MULTILINE)]
    if len(starts) != len(entries):
        raise ToolError(f"{FILE}: each entry must start with [[gap]] at the start of a line")
    problems = []
    for entry, line in zip(entries, starts, strict=True):
        if fault := _fault(entry) or _claim(entry, gaps, flags):
            problems.append(Problem(Place(FILE, line), fault))
    for gap in gaps:
        if not gap.reason:
            key = f"function = {json.dumps(gap.function)}, missed = {json.dumps(gap.missed)}"
            key += f", code = {json.dumps(gap.code)}" if gap.code else ""
            problems.append(Problem(gap.place, f"not reached and not justified: {key}"))
    return problems


def _fault(entry: dict[str, str]) -> str | None:
    if not _REQUIRED <= entry.keys() <= _REQUIRED | _OPTIONAL:
        return f"an entry has {sorted(_REQUIRED)}, and may have {sorted(_OPTIONAL)}"
    if not all(isinstance(value, str) and value.strip() for value in entry.values()):
        return "each field takes some text"
    if entry["kind"] not in KINDS:
        return f"the kinds are {list(KINDS)}"
    return None


def _claim(entry: dict[str, str], gaps: list[Gap], flags: set[str]) -> str | None:
    if entry.get("without_cpu") in flags:
        return None
    key = (
        entry["file"],
        entry["function"],
        entry["missed"],
        " ".join(entry.get("code", "").split()),
    )
    for gap in gaps:
        if not gap.reason and (gap.place.file, gap.function, gap.missed, gap.code) == key:
            gap.kind, gap.reason = entry["kind"], " ".join(entry["reason"].split())
            return None
    return f"stale: {entry['function']} in {entry['file']} has no such gap"
