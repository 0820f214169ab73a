"""glue/loader.c beside drivers that have different functions, in each form of library."""

import itertools
import re
import unittest
from functools import cache
from pathlib import Path

from board import HERE, POWERPC, WARNINGS, X86, Failed, Port, run

BOARD, DESKTOP = Port(POWERPC, prefix="sc_"), Port(X86, prefix="sc_")
CORE = ("glActiveTexture", "glClientActiveTexture", "glMultiTexCoord2fv")
ARB = tuple(f"{name}ARB" for name in CORE)
OPTIONAL = (
    "glCallList",
    "glColorMaterial",
    "glDeleteLists",
    "glDrawBuffer",
    "glEndList",
    "glGenLists",
    "glGetTexLevelParameteriv",
    "glNewList",
    "glPixelTransferf",
    "glPixelZoom",
    "glPolygonMode",
    "glReadBuffer",
    "glRenderMode",
)
GET_STRING = """extern const char *driverVersion, *driverExtensions;
const char *glGetString(unsigned name) { return name == 0x1F02 ? driverVersion : driverExtensions; }
"""


@cache
def member(port: Port, names: tuple[str, ...]) -> Path:
    text = "".join(
        GET_STRING if name == "glGetString" else f"int {name}(void) {{ return 0; }}\n"
        for name in names
    )
    built = port.folder / f"member-{names[0]}-{len(names)}.o"
    run(*port.compiler, "-c", "-fPIC", "-xc", "-", "-o", built, stdin=text.encode())
    return built


def driver(port: Port, extras: tuple[str, ...], form: str = "a") -> str:
    """In an archive, each of `extras` has a member to itself."""
    header = (port.folder / "glue/host_functions.h").read_text()
    rest = tuple(name for name in re.findall(r"HOST_FUNCTION\((\w+)", header) if name not in ARB)
    members = [member(port, rest), *(member(port, (name,)) for name in extras)]
    library = port.folder / f"libsplit-{extras[0]}-{len(extras)}.{form}"
    library.unlink(missing_ok=True)
    if form == "a":
        run("ar", "rcs", library, *members)
    else:
        run("cc", "-shared" if form == "so" else "-r", *members, "-o", library)
    return str(library)


def extensions(extras: tuple[str, ...]) -> str:
    return "-DLISTS_ARB" if ARB[0] in extras else ""


def found(*program: str | Path) -> set[str]:
    return set(run(*program, *CORE, *ARB, *OPTIONAL).stdout.decode().split())


def by_hand(extras: tuple[str, ...], form: str, *flags: str) -> Path:
    """Builds with the include path, the sources and the archive alone."""
    folder = DESKTOP.folder
    sources = [HERE / "c/linked.c", *(folder / f"glue/{name}.c" for name in ("posix", "loader"))]
    options = (*WARNINGS, f"-I{folder}/include", *extensions(extras).split(), *flags)
    libraries = (DESKTOP.archive, driver(DESKTOP, extras, form))
    run(*DESKTOP.compiler, *options, *sources, *libraries, "-o", folder / "by-hand")
    return folder / "by-hand"


class Loader(unittest.TestCase):
    def test_through_glsc_mk_it_finds_just_what_the_driver_has(self) -> None:
        """@relation(DR-BOARD-LOADER, scope=function)"""
        forms = ((BOARD, "a"), (DESKTOP, "a"), (DESKTOP, "so"))
        drivers = (CORE, ARB, CORE + OPTIONAL, ARB + OPTIONAL[:4], CORE + ARB + OPTIONAL)
        for (port, form), extras in itertools.product(forms, drivers):
            with self.subTest(port.triple, form=form, extras=extras):
                library = driver(port, extras, form)
                program = port.link("linked", "linked", extensions(extras), library)
                self.assertEqual(found(*program), set(extras))

    def test_by_hand_a_driver_with_the_arb_names_needs_no_flag(self) -> None:
        """@relation(DR-BOARD-LOADER, scope=function)"""
        self.assertEqual(found(by_hand(ARB, "a")), set(ARB))
        for form in ("o", "so"):
            self.assertEqual(found(by_hand(ARB + OPTIONAL, form)), {*ARB, *OPTIONAL})
        asked = by_hand(ARB + OPTIONAL, "a", "-u", "glPixelZoom")
        self.assertEqual(found(asked), {*ARB, "glPixelZoom"})

    def test_by_hand_the_core_names_need_their_macro(self) -> None:
        """@relation(DR-BOARD-LOADER, scope=function)"""
        self.assertEqual(len(found(by_hand(CORE, "a", "-DGLSC_BOARD_CORE_NAMES"))), len(CORE))
        with self.assertRaisesRegex(Failed, "undefined reference to .glActiveTextureARB"):
            by_hand(CORE, "a")

    def test_a_kernel_module_needs_no_symbol_that_a_driver_may_lack(self) -> None:
        """@relation(DR-BOARD-LOADER, scope=function)"""
        source, built = BOARD.folder / "glue/loader.c", BOARD.folder / "module.o"
        run(*BOARD.compiler, "-c", "-D_WRS_KERNEL", "-DGLSC_BOARD_SEARCH", source, "-o", built)
        needed = set(re.findall(r" U (\w+)", run("nm", built).stdout.decode()))
        self.assertEqual(needed & {*CORE, *ARB, *OPTIONAL}, set(ARB))

    def test_another_linker_gets_no_option_of_gnu_ld(self) -> None:
        """GLSC_LIBS is a prerequisite here, too.

        @relation(DR-BOARD-LOADER, scope=function)
        """
        rules = f"include {DESKTOP.folder}/glsc.mk\nshow: $(GLSC_LIBS)\n\t@echo $(GLSC_CFLAGS) $^\n"
        for linker, count in (("bfd", 2), ("gold", 0)):
            flags = f"LDFLAGS=-fuse-ld={linker}"
            words = run("make", "--file=-", flags, stdin=rules.encode()).stdout.decode()
            self.assertEqual(len(re.findall(r"-DGLSC_BOARD_SEARCH|-Wl,", words)), count)
