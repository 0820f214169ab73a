"""Rust or C source as a tree of tokens, in which a macro's body reads like any other code."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from .common import Place, ToolError

_TOKEN = re.compile(
    r"""//[^\n]* | /\*.*?\*/
      | [bc]?r(\#*)".*?"\1 | [bc]?"(?:\\.|[^"\\])*" | b?'(?:\\.[^']*|[^'\\])'
      | \$?\w+ | -> | => | \S""",
    re.VERBOSE | re.DOTALL,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


@dataclass
class Token:
    """A word, literal, comment or sign. An opening bracket holds all up to its closing one."""

    text: str
    line: int
    last_line: int
    inner: list["Token"] = field(default_factory=list)

    @property
    def is_comment(self) -> bool:
        return self.text.startswith(("//", "/*"))

    @property
    def is_name(self) -> bool:
        return re.fullmatch(r"\$?[^\W\d]\w*", self.text) is not None


def parse(file: str, text: str) -> list[Token]:
    stack = [Token("", 1, 1)]
    line, offset = 1, 0
    for match in _TOKEN.finditer(text):
        line += text.count("\n", offset, match.start())
        offset = match.start()
        token = Token(match[0], line, line + match[0].count("\n"))
        if token.text in _CLOSERS.values():
            if _CLOSERS.get(stack[-1].text) != token.text:
                raise ToolError(f"{Place(file, line)}: '{token.text}' closes nothing")
            stack.pop().last_line = line
            continue
        stack[-1].inner.append(token)
        if token.text in _CLOSERS:
            stack.append(token)
    if len(stack) > 1:
        raise ToolError(f"{Place(file, stack[-1].line)}: '{stack[-1].text}' is never closed")
    return stack[0].inner


def flatten(tokens: list[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        yield from flatten(token.inner)
