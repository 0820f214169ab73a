"""An upper bound on the stack that each entry point takes."""

import re
from dataclasses import dataclass, field
from functools import cache

from .archive import Archive, Routine

LIMITS = {"powerpc": 4096}


@dataclass(frozen=True)
class Pointer:
    """Routines of the archive's own that it calls through a pointer."""

    name: str
    routines: str
    entry_points: str
    argument: str
    callers: str = ""


# Outermost first. A call through a pointer may reach any of these that its entry point and its
# caller can, and that comes later in the list than those that are running; or else it
# leaves the archive.
POINTERS = (
    Pointer(
        "the floating-point guard of glscCreateContext",
        r"glsc_board::tasks::glscCreateContext",
        r"glscCreateContext",
        "The closure is made on the entry point's stack, and called once, by with_floats.",
    ),
    Pointer(
        "the floating-point guard of glscMakeCurrent",
        r"glsc_board::tasks::glscMakeCurrent",
        r"glscMakeCurrent",
        "The closure is made on the entry point's stack, and called once, by with_floats.",
    ),
    Pointer(
        "the checks of the self-test",
        r"^glsc::self_test::(fragments|geometry|textures)::\w+$",
        r"glscSelfTest",
        "Their table is private to the self-test, and only Rig::fails calls one. That function is"
        " never inlined.",
        callers=r"Rig>::fails$",
    ),
    Pointer(
        "the self-test's expected pictures",
        r"^<?glsc::self_test::.*\{closure#\d+\}",
        r"glscSelfTest",
        "Each is lent to Rig::expect_within, which is never inlined and hands it to nothing else.",
        callers=r"Rig>::expect_within\b",
    ),
    Pointer(
        "the loader",
        r"glsc::c::setup::glscCreateContext",
        r"glscCreateContext",
        "The closure borrows from the entry point's frame, so nothing can keep it. Its one call"
        " through a pointer is to the program's loader.",
    ),
    Pointer(
        "the diagnostic listener",
        r"Callbacks as glsc::diagnostic::Listener>::hear",
        r".*",
        "The context keeps it in a field that only Errors::raise reads, and that function is never"
        " inlined. The listener's one call through a pointer is to the program's callback, and a"
        " command called from there returns at once.",
        callers=r"glsc::diagnostic::Errors>::raise",
    ),
)


@dataclass(frozen=True)
class Depth:
    bytes: int
    path: tuple[Routine, ...]


@dataclass
class Stack:
    archive: Archive
    depths: dict[str, Depth] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    @property
    def limit(self) -> int | None:
        return LIMITS.get(self.archive.processor)

    def deepest(self) -> tuple[str, Depth]:
        return max(self.depths.items(), key=lambda item: item[1].bytes)


class _Unbounded(Exception):
    pass


def analyse(archive: Archive, pointers: tuple[Pointer, ...] = POINTERS) -> Stack:
    stack = Stack(archive)
    ranks: dict[Routine, int] = {}
    for routine in archive.routines:
        # The addresses of the gl functions are only compared with what the loader returns.
        if routine.address_taken and not any(
            re.search("gl[A-Z]", n) for n in _exported(archive, routine)
        ):
            found = [n for n, p in enumerate(pointers) if re.search(p.routines, routine.name)]
            callers = [r for r in archive.routines if r.calls_by_pointer]
            if found and any(re.search(pointers[found[0]].callers, r.name) for r in callers):
                ranks[routine] = found[0]
            else:
                stack.faults.append(f"nothing says who calls {routine.name} through a pointer")
    for name, routine in sorted(archive.exports.items()):
        reachable = {r: n for r, n in ranks.items() if re.fullmatch(pointers[n].entry_points, name)}
        try:
            depth = stack.depths[name] = _depth(routine, reachable, pointers)
        except _Unbounded as error:
            stack.faults.append(f"{name} has no bound: {error}")
            continue
        if stack.limit is not None and depth.bytes > stack.limit:
            path = " > ".join(f"{step.name} ({step.frame})" for step in depth.path)
            stack.faults.append(f"{name} takes {depth.bytes} bytes, over {stack.limit}: {path}")
    if not archive.exports:
        stack.faults.append("the archive has no entry point")
    return stack


def _exported(archive: Archive, routine: Routine) -> list[str]:
    return [name for name in routine.names if name in archive.exports]


def _depth(entry: Routine, ranks: dict[Routine, int], pointers: tuple[Pointer, ...]) -> Depth:
    running: list[tuple[Routine, int]] = []

    @cache
    def below(routine: Routine, rank: int) -> Depth:
        if routine.frame is None:
            raise _Unbounded(f"the compiler gives no fixed frame size for {routine.name}")
        if (routine, rank) in running:
            cycle = [r.name for r, _ in running[running.index((routine, rank)) :]]
            raise _Unbounded(f"recursion: {' > '.join([*cycle, routine.name])}")
        running.append((routine, rank))
        callees = [(callee, max(rank, ranks.get(callee, rank))) for callee in routine.calls]
        if routine.calls_by_pointer:
            callees += [
                (callee, later)
                for callee, later in ranks.items()
                if later > rank and re.search(pointers[later].callers, routine.name)
            ]
        depths = [below(*callee) for callee in callees]
        deepest = max(depths, key=lambda depth: depth.bytes, default=Depth(0, ()))
        running.pop()
        return Depth(routine.frame + deepest.bytes, (routine, *deepest.path))

    return below(entry, -1)
