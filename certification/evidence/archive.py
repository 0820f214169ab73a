"""The symbols, frame sizes and calls in a built archive."""

import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import long_calls
from .common import ToolError, llvm, run


@dataclass(frozen=True)
class Processor:
    """How calls look in the disassembly."""

    direct: str
    indirect: str
    # What a call instruction pushes, which the compiler leaves out of a frame's size.
    pushed: int = 0


_IF = f"{long_calls.ARM_IF}?"
_PROCESSORS = {
    # A call to anywhere but a routine's start goes to a long jump at its end.
    "powerpc": Processor(r"b[tf]?l[+-]? (.* )?0x0 ", r"b\w*(ctrl?|lrl)\b"),
    "aarch64": Processor(r"bl ", r"bl?r "),
    "arm": Processor(rf"blx?{_IF} 0x", rf"blx{_IF} [rl]|bx{_IF} r|(mov|ldr)\S* pc,|tb[bh] "),
    "x86_64": Processor(r"callq 0x", r"(notrack )?(call|jmp)q? \*", pushed=8),
}
_CALL = re.compile(r"R_(PPC_(PLT)?REL(24|14)|\w+_(CALL|JUMP)\d*|X86_64_PLT32)")
# The half of an address that is loaded first.
_FIRST_HALF = re.compile(r"R_PPC_ADDR16_HA|R_ARM_(THM_)?MOVW_ABS_NC")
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


@dataclass(frozen=True)
class _Reference:
    """A relocation in a routine, to another routine or to a symbol from outside."""

    kind: str
    target: Routine | str
    is_jump_table: bool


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
    references = _read_relocations(elf["Relocations"], sections, symbols, by_section)

    routines = {sections[index]["Name"]["Name"]: index for index in by_section}
    names = "-mllvm=-ppc-asm-full-reg-names"
    listing = run(llvm("objdump"), "--disassemble", "--no-show-raw-insn", names, path)
    for part in listing.split("Disassembly of section ")[1:]:
        index = routines[part.partition(":\n")[0]]
        lines = re.findall(r"^ *([0-9a-f]+):\s+(.*)", part, re.MULTILINE)
        code = {int(offset, 16): " ".join(words.split()) for offset, words in lines}
        _read_code(archive.processor, by_section[index], code, references[index])
    return archive


def _read_code(
    name: str, routine: Routine, code: dict[int, str], references: dict[int, _Reference]
) -> None:
    """Notes a routine's calls, and the addresses that it takes."""
    short = {at for at, reference in references.items() if _CALL.fullmatch(reference.kind)}
    halves = {at for at, reference in references.items() if _FIRST_HALF.fullmatch(reference.kind)}
    long = long_calls.Findings()
    if dialect := long_calls.DIALECTS.get(name):
        long = long_calls.follow(dialect, code, references.keys() - short - halves)
    loaded = [references[at].target for at in long.loaded]
    for at, reference in references.items():
        target = reference.target
        is_call = at in short or at in long.called
        if isinstance(target, str):
            routine.calls_outside |= {target} if is_call else set()
            continue
        if is_call and target not in routine.calls:
            routine.calls.append(target)
        is_followed = at in short or at in long.loaded or (at in halves and target in loaded)
        target.address_taken |= at in long.escaped or not (is_followed or reference.is_jump_table)
    processor = _PROCESSORS[name]
    for at, instruction in code.items():
        if re.match(processor.indirect, instruction) and at not in long.resolved:
            routine.calls_by_pointer = True
        # The assembler resolves a call by itself only within a section.
        if re.match(processor.direct, instruction) and not {at, at + 1} & short:
            routine.calls.append(routine)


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
) -> dict[int, dict[int, _Reference]]:
    """Notes the addresses that data holds, and gives each routine's references by their offsets."""
    references: dict[int, dict[int, _Reference]] = {index: {} for index in by_section}
    for group in groups:
        index = sections[group["SectionIndex"]]["Info"]
        if sections[index]["Name"]["Name"].startswith(_NOT_PROGRAM):
            continue
        for relocation in (entry["Relocation"] for entry in group["Relocs"]):
            symbol = symbols[relocation["Symbol"]["Value"]]
            caller, target = by_section.get(index), by_section.get(symbol["Section"]["Value"])
            is_table = _is_jump_table(relocation, symbol, caller is target)
            if not caller:
                if target and not is_table:
                    target.address_taken = True
            elif target or symbol["Section"]["Value"] == 0:
                kind, name = relocation["Type"]["Name"], symbol["Name"]["Name"]
                references[index][relocation["Offset"]] = _Reference(kind, target or name, is_table)
    return references


def _is_jump_table(relocation: dict[str, Any], symbol: dict[str, Any], is_own: bool) -> bool:
    """Its entries point into a routine, not at its start. Arm keeps it within the routine."""
    if "Addend" in relocation:
        return 0 < int(relocation["Addend"]) < 1 << 31
    return is_own and symbol["Type"]["Name"] == "Section"
