"""Writes the evidence as a folder of plain pages, which need no script and no network."""

import re
import shutil
import tempfile
import tomllib
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from . import exchange, justify, linkage, requirements, stack
from .common import Place, ToolError, in_subject, read
from .configuration import sha256
from .gates import Evidence

PAGES = {
    "index": "Summary",
    "requirements": "Requirements",
    "code": "Code",
    "tests": "Tests",
    "interface": "Entry points",
    "coverage": "Coverage",
    "archives": "Panic and heap",
    "stack": "Stack",
    "unsafe": "Unsafe code",
    "configuration": "Configuration",
    "objectives": "DO-178B",
}
MANIFEST = "glsc-evidence.sha256"
_HERE = Path(__file__).parent


def check_folder(folder: Path) -> None:
    """A pack replaces an earlier pack, and nothing else."""
    if not folder.exists():
        return
    listed = read(folder / MANIFEST).splitlines() if (folder / MANIFEST).is_file() else []
    ours = {folder / MANIFEST, *(folder / line.partition("  ")[2] for line in listed)}
    for path in [folder, *sorted(folder.rglob("*"))]:
        if not path.is_dir() and path not in ours:
            raise ToolError(f"{path} is no part of a pack; move it, or set EVIDENCE_DIR")


def write(root: Path, folder: Path, evidence: Evidence) -> None:
    check_folder(folder)
    with tempfile.TemporaryDirectory() as work:
        _fill(root, Path(work), evidence)
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for path in folder.iterdir():
                if path.is_dir():
                    shutil.rmtree(path)
                else:
                    path.unlink()
            mode = folder.stat().st_mode
            shutil.copytree(work, folder, dirs_exist_ok=True)
            folder.chmod(mode)
        except OSError as error:
            raise ToolError(f"cannot write {folder}: {error}") from error


def _fill(root: Path, folder: Path, evidence: Evidence) -> None:
    trace, results, index = evidence.trace, evidence.results, evidence.configuration
    shown = {path for path, file in trace.files.items() if in_subject(path) or file.tags}
    shown |= {path for path in trace.files if "tests" in Path(path).parts or path.endswith(".h")}
    shown |= {*requirements.documents(root), justify.FILE}
    logs = {f"logs/{re.sub(r'[^a-z0-9]+', '-', name)}.txt": name for name in results.logs}

    def link(place: Place) -> str:
        return f"source/{quote(place.file)}.html#L{place.line}" if place.file in shown else ""

    pages = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.globals |= vars(evidence) | {
        "pages": PAGES,
        "levels": exchange.LEVEL_TITLES,
        "verdict": lambda uid: exchange.verdict(trace, results, uid),
        "link": link,
        "Place": Place,
        "logs": logs,
        "kinds": justify.KINDS,
        "pointers": stack.POINTERS,
        "linkage": linkage,
        "sha256": sha256,
        "manifest": MANIFEST,
        "objectives": tomllib.loads(read(_HERE.parent / "objectives.toml"))["table"],
    }

    def save(name: str, text: str) -> None:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")

    def render(name: str, template: str, **values: Any) -> None:  # noqa: ANN401
        save(name, pages.get_template(template).render(top="../" * name.count("/"), **values))

    for page, title in PAGES.items():
        render(f"{page}.html", f"{page}.html", page=page, title=title)
    for path in shown:
        lines = read(root / path).removesuffix("\n").split("\n")
        render(f"source/{path}.html", "source.html", page="", title=path, lines=lines)
    for path, name in logs.items():
        save(path, results.logs[name])
    shutil.copy(_HERE / "templates/style.css", folder)
    exchange.write_csv(folder, trace, results)
    exchange.write_reqif(folder / "requirements.reqif", trace, results, index.commit, index.made)
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    save(MANIFEST, "".join(f"{sha256(path)}  {path.relative_to(folder)}\n" for path in files))
