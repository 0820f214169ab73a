"""Prints code size, memory and stack for the porting guide: sizes.py [LIMIT=VALUE]..."""

import math
import re
import sys

from board import POWERPC, ROOT, TRIPLES, X86, Port, llvm, run, tape

HEADER = (ROOT / "include/GLSC/glsc.h").read_text()
KEYS = dict(re.findall(r"#define GLSC_(\w+) +(0x6\w+)", HEADER))
# Those of glue/start.c.
START = {
    name: math.prod(map(int, text.split("*")))
    for name, text in re.findall(
        r"#define GLSC_BOARD_(\w+) \(?([\d *]+)\)?\n",
        (ROOT / "vxworks-port/glue/start.c").read_text(),
    )
}
SCENES = ("start", "pfd", "palettes", "lists")


def block(port: Port, limits: dict[str, int]) -> tuple[int, int]:
    """glscContextSize and GLSC_CONTEXT_BYTES, as the archive itself gives them."""
    pairs = [word for name, value in (START | limits).items() for word in (KEYS[name], str(value))]
    exact, constant = run(*port.measurer(), "block", *pairs).stdout.split()
    return int(exact), int(constant)


def stack(port: Port, scene: str) -> int:
    return int(run(*port.measurer(), "stack", scene, stdin=tape("bare")).stdout)


def code(port: Port) -> int:
    """Instructions and constants."""
    return int(llvm("size", port.archive).splitlines()[1].split()[3])


def parse(word: str) -> tuple[str, int]:
    name, _, value = word.partition("=")
    if name not in KEYS or not value.isdecimal() or int(value) >= 2**31:
        sys.exit(f"sizes: {word!r} is not LIMIT=NUMBER; the limits are {', '.join(KEYS)}")
    return name, int(value)


def main() -> None:
    limits = dict(map(parse, sys.argv[1:]))
    runnable = [Port(triple, fast) for triple in (POWERPC, X86) for fast in (True, False)]
    if block(runnable[0], limits)[0] == 0:
        sys.exit("sizes: a limit is outside the range that glsc.h gives")
    print(f"{'code, bytes':32}{'fast paths':>12}{'without':>12}")
    for triple in TRIPLES:
        print(f"{triple:32}{code(Port(triple)):12,}{code(Port(triple, False)):12,}")
    print("\n" + " ".join(f"{name}={value}" for name, value in (START | limits).items()))
    print(f"GLSC_CONTEXT_BYTES {block(runnable[0], limits)[1]:,}")
    print(f"{'bytes':32}{'context':>12}" + "".join(f"{'stack: ' + s:>17}" for s in SCENES))
    for port in runnable:
        name = port.triple + ("" if port.fast else ", without")
        stacks = "".join(f"{stack(port, scene):17,}" for scene in SCENES)
        print(f"{name:32}{block(port, limits)[0]:12,}{stacks}")


if __name__ == "__main__":
    main()
