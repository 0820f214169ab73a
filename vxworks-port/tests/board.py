"""Builds the board archives, and C programs that link them, each once in a run."""

import os
import subprocess
import zlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SCRIPT = HERE.parent / "build-archive"
OUT = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "port-test"

POWERPC = "powerpc-wrs-vxworks"
X86 = "x86_64-wrs-vxworks"
TRIPLES = (
    POWERPC,
    "armv7-wrs-vxworks-eabihf",
    "aarch64-wrs-vxworks",
    X86,
    "thumbv7em-none-eabihf",
)
WARNINGS = ("-Wall", "-Wextra", "-Werror")
# A fused multiply-add in the scenes would give PowerPC other numbers to send.
C_FLAGS = (*WARNINGS, "-O1", "-ffp-contract=off", f"-I{ROOT}/examples/pfd")
PFD = sorted(c for c in (ROOT / "examples/pfd").glob("*.c") if c.name != "main.c")


class Failed(AssertionError):
    """A command failed. The message holds what it printed."""


def run(*command: str | Path, stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    """Runs a command that must succeed."""
    done = subprocess.run(command, input=stdin, capture_output=True, check=False)
    if done.returncode != 0:
        line = " ".join(map(str, command))
        raise Failed(f"{line}\nstatus {done.returncode}\n{done.stderr.decode()}")
    return done


def llvm(tool: str, *arguments: str | Path) -> str:
    suffix = os.environ.get("PORT_LLVM_SUFFIX", "-22")
    return run(f"llvm-{tool}{suffix}", *arguments).stdout.decode()


@dataclass(frozen=True)
class Port:
    """One way to build the port."""

    triple: str
    fast: bool = True
    prefix: str = ""

    @property
    def folder(self) -> Path:
        return _build_port(self)

    @property
    def archive(self) -> Path:
        return self.folder / "libGLSC.a"

    @property
    def compiler(self) -> tuple[str, ...]:
        """Linux's compiler for the same processor. The archives are not position-independent."""
        if self.triple == POWERPC:
            return ("powerpc-linux-gnu-gcc", "-static")
        return ("cc", "-no-pie")

    def symbols(self, *flags: str) -> set[str]:
        names = llvm("nm", "--just-symbol-name", *flags, self.archive).split()
        return {name for name in names if not name.endswith(":")}

    def link(
        self,
        name: str,
        sources: str,
        flags: str = "",
        libs: str = "",
        system: str = "posix",
    ) -> tuple[str | Path, ...]:
        """Links files of c/ through glsc.mk, and gives the command that runs the program."""
        return _link(self, name, sources, flags, libs, system)

    def recorder(self) -> tuple[str | Path, ...]:
        return self.link("record", "record recorder scenes")

    def measurer(self) -> tuple[str | Path, ...]:
        return self.link("measure", "measure recorder scenes")


@cache
def _build_port(port: Port) -> Path:
    folder = OUT / f"{port.triple}-{'fast' if port.fast else 'plain'}{port.prefix}"
    run("env", f"PORT_FAST_PATHS={port.fast:d}", SCRIPT, port.triple, folder, port.prefix)
    return folder


@cache
def _link(
    port: Port, name: str, sources: str, flags: str, libs: str, system: str
) -> tuple[str | Path, ...]:
    files = [HERE / f"c/{source}.c" for source in sources.split()]
    program = port.folder / name
    run(
        "make",
        f"--file={HERE}/board.mk",
        f"PORT={port.folder}",
        f"GLSC_OS={system}",
        f"CC={' '.join(port.compiler)}",
        f"FLAGS={' '.join(C_FLAGS)} -I{port.folder}/glue {flags}",
        f"SOURCES={' '.join(map(str, files + (PFD if 'scenes' in sources else [])))}",
        f"LIBS={libs} -pthread -lm",
        f"PROGRAM={program}",
    )
    return ("qemu-ppc", program) if port.triple == POWERPC else (program,)


def power_up(host: str = "", limits: str = "", port: Port | None = None) -> tuple[str, bytes]:
    """Starts on Mesa as c/mesa.c describes it. Gives the outcome, and the pixels that were read."""
    name = f"power_up-{zlib.crc32(limits.encode()):x}"
    program = (port or Port(X86)).link(name, "power_up mesa", limits, "-lEGL")
    done = run(*program, *host.split(), "side=16")
    return done.stderr.decode(), done.stdout


@cache
def tape(host: str) -> bytes:
    """What the self-test reads from a sound host, full or bare, for the recorder to give back."""
    return power_up("bare borders=kept" if host == "bare" else "")[1]
