"""The requirements, as StrictDoc reads and checks them."""

import json
import re
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .common import Place, Problem, line_at, read, run

FOLDER = "certification/requirements"
# Every other document holds derived requirements.
_LEVELS = {"high-level.sdoc": "high", "low-level.sdoc": "low"}

# A field of one line, or the whole of a longer one, whose text is then not taken for fields.
_FIELD = re.compile(r"^[A-Z_]+: >>>\n.*?^<<<$|^ *(UID|VALUE): ([^\n]*)", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Requirement:
    uid: str
    level: str
    section: str
    title: str
    statement: str
    source: str
    rationale: str
    parents: tuple[str, ...]
    place: Place


def documents(root: Path) -> list[str]:
    others = {path.name for path in (root / FOLDER).glob("*.sdoc")} - _LEVELS.keys()
    ordered = sorted(others, key=lambda name: (name != "derived.sdoc", name))
    return [f"{FOLDER}/{name}" for name in [*_LEVELS, *ordered]]


def check_ids(root: Path) -> list[Problem]:
    """Repeated IDs and unknown parents. StrictDoc stops at these too, but names no line."""
    problems = []
    places: dict[str, Place] = {}
    for uid, place in _fields(root, "UID"):
        if places.setdefault(uid, place) != place:
            problems.append(Problem(place, f"{uid} is also the ID at {places[uid]}"))
    for uid, place in _fields(root, "VALUE"):
        if uid not in places:
            problems.append(Problem(place, f"unknown ID {uid}"))
    return problems


def load(root: Path) -> dict[str, Requirement]:
    """By ID, in the documents' order."""
    with tempfile.TemporaryDirectory() as work:
        # Copies, so that StrictDoc meets no byte order mark and leaves no cache in the repository.
        for path in (root / FOLDER).glob("*.s[dg]*"):
            Path(work, path.name).write_text(read(path), encoding="utf-8")
        strictdoc = Path(sys.executable).with_name("strictdoc")
        run(strictdoc, "export", ".", "--formats=json", "--no-parallelization", cwd=Path(work))
        exported = json.loads(read(Path(work, "output/json/index.json")))["DOCUMENTS"]
    places = dict(_fields(root, "UID"))
    found = {}
    for document in exported:
        for section, node in _nodes(document):
            place = places[node["UID"]]
            found[node["UID"]] = Requirement(
                uid=node["UID"],
                level=_LEVELS.get(Path(place.file).name, "derived"),
                section=section,
                title=node["TITLE"],
                statement=_unwrap(node["STATEMENT"]),
                source=_unwrap(node.get("SOURCE", "")),
                rationale=_unwrap(node.get("RATIONALE", "")),
                parents=tuple(link["VALUE"] for link in node.get("RELATIONS", [])),
                place=place,
            )
    return {uid: found[uid] for uid in places}


def _fields(root: Path, name: str) -> Iterator[tuple[str, Place]]:
    for file in documents(root):
        text = read(root / file)
        for match in _FIELD.finditer(text):
            if match[1] == name:
                yield match[2].strip(), Place(file, line_at(text, match.start()))


def _nodes(section: dict[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    for node in section.get("NODES", []):
        if node["_NODE_TYPE"] == "REQUIREMENT":
            yield section["TITLE"], node
        yield from _nodes(node)


def _unwrap(text: str) -> str:
    return " ".join(text.split())
