"""That no panic and no allocator is reachable, from what an archive needs and holds."""

import re
from collections.abc import Iterator

from .archive import Archive

# What the panic handler calls. Nothing defines it.
PANIC_MARK = "glsc_panic_is_reachable"

# All that an archive may need from the image, by the reason for it.
ALLOWED = {
    "the board's hooks": r"glscOs(GetContext|SetContext|TaskHasFloat)",
    "copying and comparing memory": r"mem(cmp|cpy|move|set)|__aeabi_mem(clr|cpy|move|set)[48]?",
    "arithmetic that the processor lacks": r"__aeabi_(u?[il]div(mod)?|[df](add|sub|mul|div|cmp..)"
    r"|u?[dfil]2u?[dfil]z?)|__(u?(div|mod)di3|float(un)?di[sd]f|fix(uns)?[sd]fdi)",
}
_FORBIDDEN = re.compile(r"\bpanicking::|rust_begin_unwind|__r(ust|dl|g)_\w*alloc|\balloc::")


def purpose(symbol: str) -> str | None:
    return next((why for why, names in ALLOWED.items() if re.fullmatch(names, symbol)), None)


def faults(archive: Archive) -> Iterator[str]:
    for symbol in archive.undefined:
        if symbol == PANIC_MARK:
            yield f"a panic is reachable: the archive needs {PANIC_MARK}"
        elif purpose(symbol) is None:
            yield f"the archive needs {symbol}, which may allocate or may not return"
    for routine in archive.routines:
        if _FORBIDDEN.search(routine.name):
            yield f"the archive holds {routine.name}"
    if archive.variable_bytes:
        yield f"the archive has {archive.variable_bytes} bytes of variables, which could be a heap"
