"""Places, problems, and running other programs."""

import os
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

# What an authority audits: the core and the board glue.
SUBJECT = ("src/", "vxworks-port/src/", "vxworks-port/glue/", "vxworks-port/build-archive")


@dataclass(frozen=True, order=True)
class Place:
    """A line of a file, whose path is relative to the repository. Line 0 is the whole file."""

    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True, order=True)
class Problem:
    """One reason for a gate to fail."""

    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class ToolError(Exception):
    """The evidence could not be gathered, so no gate can pass."""


def in_subject(file: str) -> bool:
    return file.startswith(SUBJECT)


def read(path: Path) -> str:
    """A text file, whatever line ends and byte order mark its editor gave it."""
    try:
        return path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError) as error:
        raise ToolError(f"cannot read {path}: {error}") from error


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def llvm(tool: str) -> str:
    return f"llvm-{tool}{os.environ.get('PORT_LLVM_SUFFIX', '-22')}"


def run(
    *command: str | Path,
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
    stdin: str = "",
    check: bool = True,
) -> str:
    """A program's standard output. `env` adds to the environment."""
    try:
        done = subprocess.run(
            command,
            cwd=cwd,
            env={**os.environ, **(env or {})},
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
    except OSError as error:
        raise ToolError(f"cannot run {command[0]}: {error}") from error
    if check and done.returncode != 0:
        output = (done.stdout[-2000:] + done.stderr[-4000:]).strip()
        raise ToolError(f"{' '.join(map(str, command[:4]))} failed:\n{output}")
    return done.stdout
