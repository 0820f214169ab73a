"""What the evidence was made from, and with."""

import hashlib
import os
import platform
import tomllib
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

from .common import ToolError, llvm, read, run
from .justify import processor_flags
from .testrun import CARGO


@dataclass(frozen=True)
class Crate:
    name: str
    version: str
    licence: str
    checksum: str


@dataclass(frozen=True)
class Configuration:
    commit: str
    # The lines of `git status`: none, if the tree is the commit.
    changes: list[str]
    made: str
    tools: dict[str, str]
    crates: list[Crate]
    hashes: dict[str, str]


def sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def gather(root: Path, sources: list[str]) -> Configuration:
    if (root / ".git").exists():
        commit = run("git", "rev-parse", "HEAD", cwd=root).strip()
        changes = run("git", "status", "--porcelain", cwd=root).splitlines()
        sources = [*sources, *run("git", "ls-files", "-z", cwd=root).split("\0")]
    else:
        commit, changes = "", []
    hashes = {name: sha256(root / name) for name in sorted(set(sources)) if (root / name).is_file()}
    made = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    return Configuration(commit, changes, made, _tools(root), _crates(root), hashes)


def _tools(root: Path) -> dict[str, str]:
    def said(*command: str) -> str:
        try:
            return run(*command, cwd=root).strip().partition("\n")[0]
        except ToolError:
            return "not known"

    return {
        "Compiler of the archives": said(os.environ.get("PORT_RUSTC", "/usr/bin/rustc"), "-V"),
        "Compiler of the tests": said(os.environ.get("RUSTC", "rustc"), "-V"),
        "C compiler": said("cc", "--version"),
        "Coverage and object tools": said(llvm("cov"), "--version"),
        "Mesa, the tests' driver": said("dpkg-query", "-Wf=${Version}", "libgl1-mesa-dri"),
        "StrictDoc": version("strictdoc"),
        "Python": platform.python_version(),
        "System": f"{platform.system()} {platform.machine()}",
        "AVX-512 VBMI, for the palette kernel": "yes"
        if "avx512vbmi" in processor_flags()
        else "no",
    }


def _crates(root: Path) -> list[Crate]:
    """Those that the core is compiled with, less the macros that only run in the compiler."""
    options = ["--package=glsc", "--edges=normal,no-proc-macro", "--prefix=none", "--no-dedupe"]
    tree = run(CARGO, "tree", *options, "--format={p}|{l}", cwd=root).splitlines()[1:]
    packages = tomllib.loads(read(root / "Cargo.lock"))["package"]
    checksums = {(p["name"], p["version"]): p.get("checksum", "") for p in packages}
    crates = []
    for line in sorted(set(tree)):
        package, licence = line.split("|")
        name, number = package.split()[0], package.split()[1].removeprefix("v")
        crates.append(Crate(name, number, licence, checksums[name, number]))
    return crates
