"""GCC's counters for the C glue, in the form of LLVM's records."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .common import read, run

GLUE = "vxworks-port/glue"


def clear(builds: Path) -> None:
    for counters in builds.rglob("*.gcda"):
        counters.unlink()


def records(root: Path, builds: Path) -> Iterator[dict[str, Any]]:
    """A record for each line. GCC has no regions, and at -O0 two branches for each condition."""
    for counters in sorted(builds.rglob("*.gcda")):
        report = run("gcov", "--json-format", "--branch-probabilities", "--stdout", counters)
        for file in json.loads(report)["files"]:
            # The tests compile the copies that lie beside each archive.
            compiled = Path(file["file"])
            source = root / GLUE / compiled.name
            if compiled.parent.name != "glue" or not source.exists():
                continue
            text = read(source).split("\n")
            for line in file["lines"]:
                number = line["line_number"]
                span = [number, 1, number, len(text[number - 1].encode()) + 1]
                counts = [branch["count"] for branch in line["branches"]]
                pairs = enumerate(zip(counts[::2], counts[1::2], strict=True))
                yield {
                    "name": "-",
                    "filenames": [str(source)],
                    "regions": [[*span, line["count"], 0, 0, 0]],
                    # A line's conditions differ only in how far past its end they are said to go.
                    "branches": [[*span[:3], span[3] + n, *pair, 0, 0, 4] for n, pair in pairs],
                }
