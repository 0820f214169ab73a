"""The trace as CSV and ReqIF, for a team's own requirements tool."""

import csv
import hashlib
import re
from collections.abc import Iterable
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from .requirements import Requirement
from .testrun import Results
from .trace import Trace

LEVEL_TITLES = {
    "high": "High-level requirements",
    "low": "Low-level requirements",
    "derived": "Derived requirements",
}
# Our column, and the name that ReqIF's implementation guide gives it, if any.
_COLUMNS = {
    "ID": "ReqIF.ForeignID",
    "Title": "ReqIF.Name",
    "Statement": "ReqIF.Text",
    "Level": "Level",
    "Section": "Section",
    "Source": "Source",
    "Rationale": "Rationale",
    "Parents": "Parents",
    "Location": "Location",
    "Code": "Code",
    "Tests": "Tests",
    "Result": "Result",
}
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def verdict(trace: Trace, results: Results, uid: str) -> str:
    tests = trace.tests_of(uid)
    return "passed" if tests and all(map(results.passed, tests)) else "failed"


def _row(trace: Trace, results: Results, r: Requirement) -> list[str]:
    code = [f"{c.place} {c.function or 'whole file'}" for c in trace.code[r.uid]]
    tests = [f"{t.place} {t.name} ({results.summary(t)})" for t in trace.tests_of(r.uid)]
    fields = [r.uid, r.title, r.statement, r.level, r.section, r.source, r.rationale]
    links = [" ".join(r.parents), str(r.place), "\n".join(code), "\n".join(tests)]
    return [*fields, *links, verdict(trace, results, r.uid)]


def write_csv(folder: Path, trace: Trace, results: Results) -> None:
    rows = [_row(trace, results, requirement) for requirement in trace.requirements.values()]
    _write_table(folder / "requirements.csv", [list(_COLUMNS), *rows])
    links = [["ID", "Link", "File", "Line", "Name", "Result"]]
    for uid in trace.requirements:
        for code in trace.code[uid]:
            name = code.function or "whole file"
            links.append([uid, "code", code.place.file, str(code.place.line), name, ""])
        for test in trace.tests_of(uid):
            place = [test.place.file, str(test.place.line)]
            links.append([uid, f"{test.case} test", *place, test.name, results.summary(test)])
    _write_table(folder / "links.csv", links)


def _write_table(path: Path, rows: Iterable[list[str]]) -> None:
    # Without the byte order mark, Excel guesses the encoding.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows(map(_as_text, row) for row in rows)


def _as_text(cell: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, in quotes or not.

    One that takes semicolons for the separator starts a cell after each of those too.
    """
    return re.sub(r"(^|[;\n])(?=[\s\"]*[=+\-@\uff1d\uff0b\uff0d\uff20])", r"\1'", cell)


def write_reqif(path: Path, trace: Trace, results: Results, commit: str, made: str) -> None:
    def named(parent: Element, tag: str, identifier: str, name: str = "") -> Element:
        attributes = {"IDENTIFIER": identifier, "LAST-CHANGE": made}
        return SubElement(parent, tag, attributes | ({"LONG-NAME": name} if name else {}))

    def refer(parent: Element, role: str, tag: str, identifier: str) -> None:
        SubElement(SubElement(parent, role), f"{tag}-REF").text = identifier

    root = Element("REQ-IF", xmlns="http://www.omg.org/spec/ReqIF/20110401/reqif.xsd")
    header = SubElement(SubElement(root, "THE-HEADER"), "REQ-IF-HEADER", IDENTIFIER="glsc")
    for tag, text in {
        "COMMENT": f"Commit {commit or 'not known'}",
        "CREATION-TIME": made,
        "REQ-IF-TOOL-ID": "glsc evidence",
        "REQ-IF-VERSION": "1.0",
        "SOURCE-TOOL-ID": "glsc evidence",
        "TITLE": "glsc requirements",
    }.items():
        SubElement(header, tag).text = text
    content = SubElement(SubElement(root, "CORE-CONTENT"), "REQ-IF-CONTENT")
    datatypes, types, objects, relations, documents = (
        SubElement(content, tag)
        for tag in ("DATATYPES", "SPEC-TYPES", "SPEC-OBJECTS", "SPEC-RELATIONS", "SPECIFICATIONS")
    )
    named(datatypes, "DATATYPE-DEFINITION-STRING", "text", "Text").set("MAX-LENGTH", "65535")
    kind = named(types, "SPEC-OBJECT-TYPE", "requirement", "REQUIREMENT")
    columns = SubElement(kind, "SPEC-ATTRIBUTES")
    for column, name in _COLUMNS.items():
        definition = named(columns, "ATTRIBUTE-DEFINITION-STRING", f"field-{column}", name)
        refer(definition, "TYPE", "DATATYPE-DEFINITION-STRING", "text")
    named(types, "SPEC-RELATION-TYPE", "parent", "Parent")
    named(types, "SPECIFICATION-TYPE", "document", "Document")
    children = {}
    for level, title in LEVEL_TITLES.items():
        document = named(documents, "SPECIFICATION", level, title)
        refer(document, "TYPE", "SPECIFICATION-TYPE", "document")
        children[level] = SubElement(document, "CHILDREN")

    for uid, requirement in trace.requirements.items():
        item = named(objects, "SPEC-OBJECT", _identifier(uid))
        values = SubElement(item, "VALUES")
        for column, text in zip(_COLUMNS, _row(trace, results, requirement), strict=True):
            if text:
                attributes = {"THE-VALUE": _NOT_XML.sub("\ufffd", text)}
                value = SubElement(values, "ATTRIBUTE-VALUE-STRING", attributes)
                refer(value, "DEFINITION", "ATTRIBUTE-DEFINITION-STRING", f"field-{column}")
        refer(item, "TYPE", "SPEC-OBJECT-TYPE", "requirement")
        node = named(children[requirement.level], "SPEC-HIERARCHY", _identifier(uid, "in"))
        refer(node, "OBJECT", "SPEC-OBJECT", _identifier(uid))
        for parent in requirement.parents:
            relation = named(relations, "SPEC-RELATION", _identifier(uid, "under", parent))
            refer(relation, "TYPE", "SPEC-RELATION-TYPE", "parent")
            refer(relation, "SOURCE", "SPEC-OBJECT", _identifier(uid))
            refer(relation, "TARGET", "SPEC-OBJECT", _identifier(parent))
    indent(root)
    ElementTree(root).write(path, encoding="UTF-8", xml_declaration=True)


def _identifier(*words: str) -> str:
    """The same in every export, so that a second import updates the first."""
    return "glsc-" + hashlib.sha256(" ".join(words).encode()).hexdigest()[:32]
