"""The pack's pages and files, made from a project whose text is hostile."""

import csv
import tomllib
from html.parser import HTMLParser
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import pytest
from conftest import DERIVED, REPOSITORY, Project
from reqif.cli.cli_arg_parser import ValidateCommandConfig
from reqif.commands.validate.validate import ValidateCommand
from reqif.parser import ReqIFParser

from evidence import gates, justify, pack, trace, unsafety
from evidence.common import ToolError, read, run
from evidence.configuration import Configuration
from evidence.source import read_source
from evidence.testrun import Results
from test_archives import build, function

MARKUP = '</p></pre></td>"><script>alert(1)</script><img src=x onerror=alert(2)> &amp; {{ 7*7 }} é'
TITLE, REASON = '=HYPERLINK("x","y")', "@SUM(A1);+1+1"
PAGE_TAGS = """html head meta title link body nav main footer a b i p h1 h2 h3 h4 table tr th td
    span code pre small ul li dl dt dd br div article details summary"""


class Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.text = ""
        self.tags: set[str] = set()
        self.values: dict[str, list[str]] = {"id": [], "href": [], "src": []}
        self.feed(read(path))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.add(tag)
        for name, value in attrs:
            self.values.setdefault(name, []).append(value or "")

    def handle_data(self, data: str) -> None:
        self.text += data


def evidence_of(project: Project, outcome: str = "passed") -> gates.Evidence:
    project.edit(DERIVED, "Null shall be refused.", f"{MARKUP} \x01")
    project.edit(DERIVED, "TITLE: Null", f"TITLE: {TITLE}")
    project.edit(DERIVED, "It would crash.", REASON)
    project.edit("src/lib.rs", "send() {}", f"send() {{\n// SAFETY: {MARKUP}\nunsafe {{}} }}")
    entry = '[[gap]]\nfile = "src/lib.rs"\nmissed = "function"\nkind = "defensive"\n'
    entries = [f"{entry}function = '{name}'\nreason = '{MARKUP}'\n" for name in ("draw", "send")]
    project.write(justify.FILE, "".join(entries))
    traced, results = trace.build(project.root), Results(logs={"sc": MARKUP})
    for test in traced.tests:
        results.outcomes[test]["once"] = outcome if test.name == "refuses" else "passed"
    coverage, coverage_gate = gates.coverage_gate(project.root, traced, results)
    built = build(project.root.parent, "powerpc", function("glA", 8))
    stacks, judged = gates.archive_gates([built.path])
    unsafe, unsafe_gate = gates.unsafe_gate(traced)
    judged += [gates.trace_gate(traced), gates.test_gate(results), coverage_gate, unsafe_gate]
    index = Configuration("abc", [MARKUP], "2026-01-02T03:04:05Z", {"System": "any"}, [], {})
    return gates.Evidence(traced, results, coverage, stacks, unsafe, index, judged)


@pytest.fixture
def folder(project: Project) -> Path:
    pack.write(project.root, project.root / "pack", evidence_of(project))
    return project.root / "pack"


def rows(path: Path, delimiter: str = ",") -> list[list[str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


def test_text_stays_text_in_pages_that_link_only_to_each_other(folder: Path) -> None:
    pages = {path: Page(path) for path in folder.rglob("*.html")}
    for name in ("requirements", "coverage", "unsafe", "configuration", "source/src/lib.rs"):
        assert MARKUP in pages[folder / f"{name}.html"].text
    for path, page in pages.items():
        assert page.tags <= set(PAGE_TAGS.split())
        assert not page.values["src"] and "onerror" not in page.values
        assert "This run failed" not in page.text
        for address in page.values["href"]:
            name, _, anchor = map(unquote, address.partition("#"))
            target = (path.parent / name).resolve() if name else path
            assert target.is_file() and target.is_relative_to(folder), address
            assert not anchor or anchor in pages[target].values["id"], address
    assert "source/src/lib.rs.html#L3" in pages[folder / "requirements.html"].values["href"]
    run("sha256sum", "--check", pack.MANIFEST, cwd=folder)


def test_no_cell_is_a_formula(folder: Path) -> None:
    for delimiter in ",;":
        cells = [cell for row in rows(folder / "requirements.csv", delimiter) for cell in row]
        assert not [cell for cell in cells if cell.lstrip('" \t').startswith(tuple("=+-@"))]
    row = dict(zip(*rows(folder / "requirements.csv")[::3], strict=True))
    assert (row["Title"], row["Statement"]) == (f"'{TITLE}", f"{MARKUP} \x01")
    link = ["DR-NULL", "robustness test", "tests/sc.rs", "7", "refuses", "passed"]
    assert link in rows(folder / "links.csv")


def test_the_reqif_meets_its_schema_and_holds_the_links(folder: Path) -> None:
    path = str(folder / "requirements.reqif")
    report = ValidateCommand._validate(ValidateCommandConfig(path, use_reqif_schema=True))
    assert (report.xml_errors, report.schema_errors, report.semantic_warnings) == ([], [], [])
    bundle: Any = ReqIFParser.parse(path)
    content = bundle.core_content.req_if_content
    high, low, derived = content.spec_objects
    (relation,) = content.spec_relations
    assert (relation.source, relation.target) == (low.identifier, high.identifier)
    values = {attribute.value for attribute in derived.attributes}
    assert {TITLE, "src/lib.rs:3 draw", "tests/sc.rs:7 refuses (passed)"} <= values


def test_a_failed_test_fails_its_requirement_and_shows_on_every_page(project: Project) -> None:
    folder = project.root / "pack"
    pack.write(project.root, folder, evidence_of(project, "not run"))
    assert all("This run failed" in Page(path).text for path in folder.rglob("*.html"))
    assert "test refuses: not run" in Page(folder / "index.html").text
    assert [row[-1] for row in rows(folder / "requirements.csv")[1:]] == [
        "passed",
        "passed",
        "failed",
    ]


def test_a_pack_replaces_a_pack_and_nothing_else(project: Project) -> None:
    evidence, folder = evidence_of(project), project.root / "pack"
    pack.write(project.root, folder, evidence)
    pack.write(project.root, folder, evidence)
    project.write("pack/logs/notes.txt", "mine")
    for taken in (folder, folder / "logs/notes.txt", project.root):
        with pytest.raises(ToolError, match="is no part of a pack"):
            pack.write(project.root, taken, evidence)
    assert read(folder / "logs/notes.txt") == "mine"


def test_an_argument_belongs_to_the_block_below_it() -> None:
    text = "fn a() {\n// SAFETY: it is\n// sound.\nlet x =\nunsafe { 1 };\nunsafe { 2 }\n}"
    found = unsafety.find(read_source("src/a.rs", text))
    assert [(use.place.line, use.argument) for use in found] == [(5, "it is sound."), (6, "")]


def test_annex_a_has_all_its_objectives() -> None:
    tables = tomllib.loads(read(REPOSITORY / "certification/objectives.toml"))["table"]
    assert [len(table["objectives"]) for table in tables] == [7, 7, 7, 13, 7, 5, 8, 6, 3, 3]
