"""The functions, tests and tags in the repository's source files."""

import ast
import os
import re
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

from .common import Place, Problem, ToolError, in_subject, read
from .tokens import Token, flatten, parse

_TAG = re.compile(r"@relation\b(?:\(([^()]*)\))?")
_NOT_SOURCE = {"target", "certification", "docs"}


@dataclass(frozen=True)
class Tag:
    """One requirement named by one `@relation`."""

    uid: str
    place: Place
    whole_file: bool
    robustness: bool


@dataclass
class Function:
    """A function, a function in a macro's body, or a macro's row that declares one."""

    name: str
    place: Place
    last_line: int
    # Its own, and those of the macro, table or function around it. Not those of its file.
    tags: list[Tag]
    modules: tuple[str, ...] = ()
    macro: str | None = None
    is_row: bool = False
    is_test: bool = False
    # Compiled only for tests.
    test_only: bool = False


@dataclass
class SourceFile:
    path: str
    text: str
    tokens: list[Token] = field(default_factory=list)
    tags: list[Tag] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    @property
    def is_subject(self) -> bool:
        """Whether it is audited code. A file of unit tests, marked `#![cfg(test)]`, is not."""
        start = islice((token for token in flatten(self.tokens) if not token.is_comment), 6)
        marks_tests = [token.text for token in start] == ["#", "!", "[", "cfg", "(", "test"]
        return in_subject(self.path) and not marks_tests

    @property
    def file_tags(self) -> list[Tag]:
        return [tag for tag in self.tags if tag.whole_file]

    def lines(self, first: int, last: int) -> str:
        return "\n".join(self.text.split("\n")[first - 1 : last])

    def function_at(self, line: int) -> Function | None:
        """The innermost."""
        around = [f for f in self.functions if f.place.line <= line <= f.last_line]
        return max(around, key=lambda function: function.place.line, default=None)


def read_tree(root: Path) -> dict[str, SourceFile]:
    """Every Rust, C and Python file, makefile and script, by path."""
    files = {}
    for folder, folders, names in os.walk(root):
        skipped = _NOT_SOURCE if Path(folder) == root else {"target"}
        folders[:] = [f for f in folders if f not in skipped and not f.startswith((".", "mutants"))]
        for path in (Path(folder, name) for name in names):
            if path.suffix in {".rs", ".c", ".h", ".mk", ".py"} or _is_script(path):
                name = path.relative_to(root).as_posix()
                files[name] = read_source(name, read(path))
    return dict(sorted(files.items()))


def _is_script(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(2) == b"#!"


def read_source(path: str, text: str) -> SourceFile:
    file = SourceFile(path, text)
    if path.endswith((".rs", ".c")):
        file.tokens = parse(path, text)
        comments = [(t.line, t.text) for t in flatten(file.tokens) if t.is_comment]
    else:
        comments = [(1, text)]
    for first, comment in comments:
        for line, words in enumerate(comment.split("\n"), first):
            for match in _TAG.finditer(words):
                _read_tag(file, Place(path, line), match[1] or "")
    if path.endswith(".rs"):
        _scan_rust(file, file.tokens, _Scope())
    elif path.endswith(".c"):
        _scan_c(file)
    elif path.endswith(".py"):
        _scan_python(file)
    placed = {tag for function in file.functions for tag in function.tags}
    stray = {tag.place for tag in file.tags if not tag.whole_file and tag not in placed}
    file.problems += [Problem(place, "this tag is on no function") for place in stray]
    return file


def _read_tag(file: SourceFile, place: Place, arguments: str) -> None:
    words = [word.strip() for word in arguments.split(",")]
    uids = [word for word in words if word and "=" not in word]
    options = {word for word in words if "=" in word}
    scope = options - {"role=Robustness"}
    if not uids or scope not in ({"scope=function"}, {"scope=file"}):
        form = "IDs, then scope=function or scope=file, then role=Robustness if it applies"
        file.problems.append(Problem(place, f"a tag takes {form}, all on one line"))
        return
    file.tags += [Tag(uid, place, "scope=file" in scope, scope != options) for uid in uids]


def _tags_in(file: SourceFile, comment: Token) -> list[Tag]:
    within = range(comment.line, comment.last_line + 1)
    return [tag for tag in file.tags if tag.place.line in within and not tag.whole_file]


@dataclass(frozen=True)
class _Scope:
    tags: tuple[Tag, ...] = ()
    modules: tuple[str, ...] = ()
    owner: str = ""
    macro: str | None = None
    in_table: bool = False
    test_only: bool = False


def _scan_rust(file: SourceFile, tokens: list[Token], scope: _Scope) -> None:
    """Takes one item at a time: all up to a semicolon or a block."""
    item: list[Token] = []
    for token in tokens:
        item.append(token)
        if token.text in {";", "{"} or token is tokens[-1]:
            _scan_item(file, item, scope)
            item = []


def _scan_item(file: SourceFile, item: list[Token], scope: _Scope) -> None:
    own = [tag for token in item if token.is_comment for tag in _tags_in(file, token)]
    code = [token for token in item if not token.is_comment]
    attributes = set()
    while len(code) > 1 and code[0].text == "#":
        if code[1].text == "!":
            del code[1]
        attributes.add(" ".join(token.text for token in flatten(code[1].inner)))
        del code[:2]
    if not code:
        return
    words = [token.text for token in code]
    has_body = words[-1] == "{"
    tagged = replace(scope, tags=(*scope.tags, *own))
    inner = replace(scope, test_only=scope.test_only or "cfg ( test" in attributes)

    if name := _function_name(code):
        is_row = scope.in_table and not has_body
        if has_body or is_row:
            function = Function(
                f"{scope.owner}::{name.text}" if scope.owner else name.text,
                Place(file.path, name.line),
                code[-1].last_line,
                list(tagged.tags),
                scope.modules,
                scope.macro,
                is_row,
                is_test="test" in attributes and not any("ignore" in a[:6] for a in attributes),
                test_only=inner.test_only or "test" in attributes,
            )
            file.functions.append(function)
            inner = replace(tagged, owner="", in_table=False, test_only=function.test_only)
    elif words[:2] == ["macro_rules", "!"] and len(words) > 2:
        inner = replace(inner, tags=tagged.tags, macro=words[2], in_table=False)
    elif "!" in words[-3:-1] and scope.macro is None:
        inner = replace(inner, tags=tagged.tags, in_table=True)
    elif has_body and words[-3:-2] == ["mod"]:
        inner = replace(inner, modules=(*scope.modules, words[-2]))
    elif has_body and {"impl", "trait"} & set(words[:3]):
        inner = replace(inner, owner=_owner(code), in_table=False)
    elif scope.in_table and own:
        place = Place(file.path, code[0].line)
        row = Function(words[0], place, code[-1].last_line, list(tagged.tags), is_row=True)
        file.functions.append(row)
    for token in code:
        _scan_rust(file, token.inner, inner)


def _function_name(code: list[Token]) -> Token | None:
    """`fn $name:ident` is a macro's pattern, and `fn(..)` a type."""
    for keyword, name, after in zip(code, code[1:], code[2:], strict=False):
        if keyword.text == "fn" and name.is_name and after.text != ":":
            return name
    return None


def _owner(code: list[Token]) -> str:
    """The type of an `impl`, or the name of a trait."""
    owner, depth = "", 0
    for token in code:
        depth += (token.text == "<") - (token.text == ">")
        is_bound = token.text == ":" and any(word.text == "trait" for word in code)
        if depth == 0 and (token.text == "where" or is_bound):
            break
        if depth == 0 and token.is_name:
            owner = token.text
        elif depth == 0 and token.text in {"(", "["}:
            owner = "tuple" if token.text == "(" else "array"
    return owner


def _scan_python(file: SourceFile) -> None:
    """Only tests matter here: the methods of unittest, with their tags in their docstrings."""
    try:
        classes = [node for node in ast.parse(file.text).body if isinstance(node, ast.ClassDef)]
    except SyntaxError as error:
        raise ToolError(f"{Place(file.path, error.lineno or 1)}: {error.msg}") from error
    for owner in classes:
        for node in owner.body:
            if isinstance(node, ast.FunctionDef) and node.name.startswith("test"):
                first, last = node.lineno, node.end_lineno or node.lineno
                tags = _tags_in(file, Token("", first, last))
                test = Function(node.name, Place(file.path, first), last, tags, (owner.name,))
                test.is_test = test.test_only = True
                file.functions.append(test)


def _scan_c(file: SourceFile) -> None:
    tags: list[Tag] = []
    code: list[Token] = []
    for token in file.tokens:
        if token.is_comment:
            tags += _tags_in(file, token)
            continue
        if token.text == "{" and len(code) > 1 and code[-1].text == "(":
            place = Place(file.path, code[-2].line)
            file.functions.append(Function(code[-2].text, place, token.last_line, tags))
        code.append(token)
        if token.text in {";", "{"}:
            tags, code = [], []
