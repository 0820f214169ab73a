"""The symbols, frame sizes and calls in a built archive."""

import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .common import ToolError, llvm, run


@dataclass(frozen=True)
class Processor:
    """How calls look in the disassembly."""

    direct: str
    indirect: str
    # What a call instruction pushes, which the compiler leaves out of a frame's size.
    pushed: int = 0


_IF = "(eq|ne|hs|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)?"
_PROCESSORS = {
    "powerpc": Processor(r"b[tf]?l[+-]? ", r"b\w*(ctrl?|lrl)\b"),
    "aarch64": Processor(r"bl ", r"bl?r "),
    "arm": Processor(rf"blx?{_IF} 0x", rf"blx{_IF} [rl]|bx{_IF} r|(mov|ldr)\S* pc,"),
    "x86_64": Processor(r"callq 0x", r"(notrack )?(call|jmp)q? \*", pushed=8),
}
_CALL = re.compile(r"R_(PPC_(PLT)?REL(24|14)|\w+_(CALL|JUMP)\d*|X86_64_PLT32)")
_NOT_PROGRAM = (".eh_frame", ".ARM.ex", ".stack_sizes", ".debug")


@dataclass(eq=False)
class Routine:
    """A function after inlining. Identical functions are folded into one with several names."""

    names: list[str] = field(default_factory=list)
    frame: int | None = None
    # A jump to another routine counts as a call.
    calls: list["Routine"] = field(default_factory=list)
    calls_outside: set[str] = field(default_factory=set)
    # So does a jump through a register, though it may be only a `match`.
    calls_by_pointer: bool = False
    address_taken: bool = False

    @property
    def name(self) -> str:
        return self.names[0]


@dataclass
class Archive:
    path: Path
    processor: str
    routines: list[Routine] = field(default_factory=list)
    exports: dict[str, Routine] = field(default_factory=dict)
    undefined: list[str] = field(default_factory=list)
    # The sizes of sections that hold variables.
    variable_bytes: int = 0

    @property
    def name(self) -> str:
        return self.path.parent.name


def load(path: Path) -> Archive:
    options = ["--sections", "--symbols", "--relocations", "--stack-sizes"]
    objects = json.loads(run(llvm("readobj"), "--elf-output-style=JSON", *options, path))
    if len(objects) != 1 or objects[0]["FileSummary"]["Arch"] not in _PROCESSORS:
        raise ToolError(f"{path} is not one object for one of {', '.join(_PROCESSORS)}")
    elf = objects[0]
    archive = Archive(path, elf["FileSummary"]["Arch"])
    processor = _PROCESSORS[archive.processor]
    sections = [entry["Section"] for entry in elf["Sections"]]
    symbols = [entry["Symbol"] for entry in elf["Symbols"]]
    archive.variable_bytes = sum(
        section["Size"]
        for section in sections
        if re.match(r"\.[st]?(data|bss)(?!\.rel\.ro)", section["Name"]["Name"])
    )
    by_section = _read_symbols(archive, symbols, elf["StackSizes"], processor.pushed)
    relocated = _read_relocations(elf["Relocations"], sections, symbols, by_section)

    routines = {sections[index]["Name"]["Name"]: index for index in by_section}
    listing = run(llvm("objdump"), "--disassemble", "--no-show-raw-insn", path)
    for part in listing.split("Disassembly of section ")[1:]:
        index = routines[part.partition(":\n")[0]]
        routine = by_section[index]
        for offset, words in re.findall(r"^ *([0-9a-f]+):\s+(.*)", part, re.MULTILINE):
            instruction = " ".join(words.split())
            routine.calls_by_pointer |= bool(re.match(processor.indirect, instruction))
            # The assembler resolves a call by itself only within a section.
            here = {(index, int(offset, 16)), (index, int(offset, 16) + 1)}
            if re.match(processor.direct, instruction) and not here & relocated:
                routine.calls.append(routine)
    return archive


def _read_symbols(
    archive: Archive, symbols: list[Any], sizes: list[Any], pushed: int
) -> dict[int, Routine]:
    frames = {name: e["Entry"]["Size"] for e in sizes for name in e["Entry"]["Functions"]}
    mangled = [symbol["Name"]["Name"] for symbol in symbols]
    names = run(llvm("cxxfilt"), stdin="\n".join(mangled) + "\n").splitlines()
    by_section: dict[int, Routine] = {}
    for symbol, raw, name in zip(symbols, mangled, names, strict=True):
        if symbol["Section"]["Value"] == 0 and name:
            archive.undefined.append(name)
        elif symbol["Type"]["Name"] == "Function":
            # The lowest bit marks Thumb code.
            if symbol["Value"] > 1:
                raise ToolError(f"{archive.path}: {name} does not have a section to itself")
            routine = by_section.setdefault(symbol["Section"]["Value"], Routine())
            routine.names.append(name)
            if raw in frames:
                routine.frame = frames[raw] + pushed
            if symbol["Binding"]["Name"] != "Local":
                archive.exports[name] = routine
    archive.routines = list(by_section.values())
    archive.undefined.sort()
    return by_section


def _read_relocations(
    groups: list[Any], sections: list[Any], symbols: list[Any], by_section: dict[int, Routine]
) -> set[tuple[int, int]]:
    """Notes calls and taken addresses, and gives the section and offset of each call."""
    calls = set()
    for group in groups:
        index = sections[group["SectionIndex"]]["Info"]
        if sections[index]["Name"]["Name"].startswith(_NOT_PROGRAM):
            continue
        for relocation in (entry["Relocation"] for entry in group["Relocs"]):
            symbol = symbols[relocation["Symbol"]["Value"]]
            caller, target = by_section.get(index), by_section.get(symbol["Section"]["Value"])
            if caller and _CALL.fullmatch(relocation["Type"]["Name"]):
                calls.add((index, relocation["Offset"]))
                if target is None:
                    caller.calls_outside.add(symbol["Name"]["Name"])
                elif target not in caller.calls:
                    caller.calls.append(target)
            elif target and not _is_jump_table(relocation, symbol, caller is target):
                target.address_taken = True
    return calls


def _is_jump_table(relocation: dict[str, Any], symbol: dict[str, Any], is_own: bool) -> bool:
    """Its entries point into a routine, not at its start. Arm keeps it within the routine."""
    if "Addend" in relocation:
        return 0 < int(relocation["Addend"]) < 1 << 31
    return is_own and symbol["Type"]["Name"] == "Section"
