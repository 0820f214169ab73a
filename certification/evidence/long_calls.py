"""Who a long call reaches. It loads an address into a register and calls through that, so a
relocation alone does not tell it from a function whose address is taken."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Dialect:
    """Patterns for the instructions that carry an address to a call."""

    # Loads the address that is relocated in it, or in the word at `literal`, into `to`.
    load: str
    move: str
    spill: str
    reload: str
    store: str
    # Calls or jumps through `through`.
    call: str
    # Any call that returns here, and the registers that it may change.
    links: str
    clobbered: frozenset[str]
    branch: str
    # Control does not go on to the next instruction.
    ends: str
    # It may go anywhere in the routine.
    table: str


ARM_IF = "(?:eq|ne|hs|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)"
_ARM = r"(?:r\d+|lr)"
DIALECTS = {
    "powerpc": Dialect(
        load=r"addi (?P<to>r\d+), r\d+, 0$",
        move=r"(?:mr (?=r)|mt(?=ctr ))(?P<to>\w+),? (?P<source>r\d+)$",
        spill=r"stw (?P<source>r\d+), (?P<to>\d+\(r1\))$",
        reload=r"lwz (?P<to>r\d+), (?P<source>\d+\(r1\))$",
        store=r"st\w+ (?P<source>r\d+),",
        call=r"b(?P<through>ctr)l?$",
        links=r"b(ctr)?l\b",
        clobbered=frozenset(["ctr", "r0", *(f"r{n}" for n in range(3, 13))]),
        branch=r"b\S* .*?0x(?P<target>\w+) <",
        ends=r"(b|blr|bctr)( |$)",
        table=r"bctr$",
    ),
    "arm": Dialect(
        load=rf"(?:ldr|movt)(?P<maybe>{ARM_IF})?(?:\.w)? (?P<to>{_ARM}), "
        r"(?:#|\[pc\b.*@ 0x(?P<literal>\w+))",
        move=rf"mov(?P<maybe>{ARM_IF})?(?:\.w)? (?P<to>{_ARM}), (?P<source>{_ARM})$",
        spill=rf"str(?:\.w)? (?P<source>{_ARM}), (?P<to>\[sp(, #\w+)?\])$",
        reload=rf"ldr(?:\.w)? (?P<to>{_ARM}), (?P<source>\[sp(, #\w+)?\])$",
        store=rf"str\S* (?P<source>{_ARM}),",
        call=rf"bl?x{ARM_IF}? (?P<through>{_ARM})$",
        links=rf"blx?{ARM_IF}? ",
        clobbered=frozenset(["r0", "r1", "r2", "r3", "r12", "lr"]),
        branch=rf"(b{ARM_IF}?(\.w)?|cbn?z \w+,) 0x(?P<target>\w+) <",
        ends=r"(b|b\.w|bx|tb[bh]) |(mov|ldr)(\.w)? pc,|pop(\.w)? .*pc\}",
        table=r"tb[bh] |(mov|ldr)\S* pc,",
    ),
}


@dataclass(frozen=True)
class _Copy:
    """The address in the relocation at `origin`, as the instruction at `made` put it somewhere."""

    origin: int
    made: int


# What each register or stack slot may hold. None is any other value, as is a place left out.
_Values = frozenset[_Copy | None]
_State = dict[str, _Values]
_OTHER: _Values = frozenset([None])


@dataclass
class Findings:
    """Relocations and instructions, by their offsets."""

    loaded: set[int] = field(default_factory=set)
    called: set[int] = field(default_factory=set)
    # The address is never called, or a place that is sure to hold it is stored or left unused.
    escaped: set[int] = field(default_factory=set)
    # Calls through a register that can hold nothing but those addresses.
    resolved: set[int] = field(default_factory=set)


def follow(dialect: Dialect, code: dict[int, str], relocations: set[int]) -> Findings:
    """Follows the addresses at `relocations` along every path through a routine's instructions."""
    after = _successors(dialect, code, relocations)
    ways_in = Counter([0, *(following for all_of in after.values() for following in all_of)])
    before: dict[int, _State] = {0: {}}
    due, trial = {0}, _Walk(dialect, relocations)
    while due:
        due.remove(at := min(due))
        state = trial.step(at, code[at], before[at])
        for following in after[at]:
            old = before.get(following)
            new = _join(old, state) if old is not None and ways_in[following] > 1 else state
            if old != new:
                before[following] = new
                due.add(following)
    # Only now is it known what a place is sure to hold.
    walk = _Walk(dialect, relocations)
    for at, state in before.items():
        walk.step(at, code[at], state)
    found = walk.found
    found.escaped |= {copy.origin for copy in walk.sure - walk.used} | (found.loaded - found.called)
    return found


def _successors(
    dialect: Dialect, code: dict[int, str], relocations: set[int]
) -> dict[int, list[int]]:
    after: dict[int, list[int]] = defaultdict(list)
    starts = set()
    offsets = list(code)
    for at, following in zip(offsets, [*offsets[1:], None], strict=True):
        if (branch := re.match(dialect.branch, code[at])) and int(branch["target"], 16) in code:
            after[at].append(int(branch["target"], 16))
            starts.add(after[at][0])
        if following is not None and re.match(dialect.ends, code[at]):
            starts.add(following)
        elif following is not None:
            after[at].append(following)
    for at in offsets:
        # The jumps that build-archive adds for PowerPC: addi, mtctr, bctr.
        is_long_jump = code.get(at - 8) == "addi r12, r12, 0" and at - 6 in relocations
        if re.match(dialect.table, code[at]) and not is_long_jump:
            after[at] += starts
    return after


def _sure(values: _Values) -> set[_Copy]:
    """A register that is done with an address still holds it on some paths, until it is written."""
    return set() if None in values else {copy for copy in values if copy}


def _join(one: _State, other: _State) -> _State:
    if one == other:
        return one
    return {place: one.get(place, _OTHER) | other.get(place, _OTHER) for place in one | other}


class _Walk:
    def __init__(self, dialect: Dialect, relocations: set[int]) -> None:
        self.dialect, self.relocations = dialect, relocations
        self.found = Findings()
        self.sure: set[_Copy] = set()
        self.used: set[_Copy] = set()

    def step(self, at: int, text: str, state: _State) -> _State:
        dialect, found = self.dialect, self.found
        if load := re.match(dialect.load, text):
            literal = load.groupdict().get("literal")
            for origin in self.relocations & ({int(literal, 16)} if literal else {at, at + 2}):
                found.loaded.add(origin)
                return self._put(load, state, frozenset([_Copy(origin, at)]))
        if call := re.match(dialect.call, text):
            values = state.get(call["through"], _OTHER)
            if None not in values:
                found.resolved.add(at)
            found.called |= {copy.origin for copy in values if copy}
            self.used |= {copy for copy in values if copy}
        if re.match(dialect.links, text):
            return {place: state[place] for place in state.keys() - dialect.clobbered}
        if not state or call:
            return state
        for pattern in (dialect.move, dialect.spill, dialect.reload):
            if move := re.match(pattern, text):
                values = state.get(move["source"], _OTHER)
                self.used |= {copy for copy in values if copy}
                copies = frozenset(copy and _Copy(copy.origin, at) for copy in values)
                # A slot can also be written in ways that are not followed.
                return self._put(
                    move, state, copies | _OTHER if pattern == dialect.reload else copies
                )
        if store := re.match(dialect.store, text):
            found.escaped |= {copy.origin for copy in _sure(state.get(store["source"], _OTHER))}
        return {place: state[place] for place in state.keys() - set(re.findall(r"\w+", text))}

    def _put(self, instruction: re.Match[str], state: _State, values: _Values) -> _State:
        self.sure |= _sure(values)
        to = instruction["to"]
        if instruction.groupdict().get("maybe"):
            values |= state.get(to, _OTHER)
        rest = {place: held for place, held in state.items() if place != to}
        return rest if values == _OTHER else rest | {to: values}
