"""Each use of `unsafe` in the subject, with the argument that the source gives for it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from .common import Place
from .source import SourceFile
from .tokens import flatten

# A comment may stand above the whole statement, some lines ahead of the keyword.
_REACH = 4


@dataclass(frozen=True)
class Unsafe:
    place: Place
    function: str
    code: str
    argument: str


def find(file: SourceFile) -> Iterator[Unsafe]:
    """Blocks and implementations. An `unsafe fn` only states a duty: its body needs blocks too."""
    tokens = list(flatten(file.tokens)) if file.path.endswith(".rs") else []
    argument, end = "", 0
    for token, after in pairwise(tokens):
        if token.text.startswith("// SAFETY:"):
            argument, end = token.text.removeprefix("// SAFETY:").strip(), token.line
        elif token.text.startswith("// ") and token.line == end + 1:
            argument, end = argument + token.text[2:], token.line
        elif token.text == "unsafe" and after.text in {"{", "impl"}:
            function = file.function_at(token.line)
            yield Unsafe(
                Place(file.path, token.line),
                function.name if function else "",
                file.lines(token.line, after.last_line),
                argument if token.line - end <= _REACH else "",
            )
            argument = ""
