"""The hooks, the static block, and a prefixed archive beside a driver."""

import itertools
import os
import re
import unittest

from board import C_FLAGS, HERE, PFD, POWERPC, ROOT, WARNINGS, X86, Failed, Port, run, tape
from sizes import block

TASKS = "tasks recorder scenes"
RESTART = "restart recorder scenes"
VXWORKS = f"-I{HERE}/vxworks"


def driver(port: Port) -> str:
    """A static library that defines glBegin and the rest."""
    folder = port.folder
    source, built = HERE / "c/recorder.c", folder / "driver.o"
    run(*port.compiler, "-c", "-DPLAIN_NAMES", f"-I{folder}/glue", source, "-o", built)
    run("ar", "rcs", folder / "libdriver.a", built)
    return str(folder / "libdriver.a")


class Hooks(unittest.TestCase):
    def test_posix_gives_each_thread_its_own_context(self) -> None:
        """@relation(DR-BOARD-HOOKS, scope=function)"""
        for port in (Port(X86), Port(POWERPC)):
            run(*port.link("posix", TASKS), stdin=tape("full") * 2)

    def test_a_single_task_needs_no_thread_storage(self) -> None:
        """@relation(DR-BOARD-HOOKS, scope=function)"""
        program = Port(X86).link("single", TASKS, "-DSINGLE_TASK", system="single_task")
        run(*program, stdin=tape("full") * 2)

    def test_the_vxworks_glue_over_stand_ins_for_its_calls(self) -> None:
        """@relation(DR-BOARD-HOOKS, DR-BOARD-FLOAT, scope=function, role=Robustness)"""
        for name, flag in (("kernel", "-D_WRS_KERNEL"), ("process", "")):
            flags = f"-DVXWORKS {VXWORKS} {flag}"
            program = Port(POWERPC).link(name, TASKS, flags, system="vxworks")
            run(*program, stdin=tape("full") * 2)

    def test_the_glue_is_c89(self) -> None:
        folder = Port(POWERPC).folder
        strict = (*WARNINGS, "-std=c89", "-pedantic", "-ffreestanding", "-fsyntax-only")
        sources = sorted((folder / "glue").glob("*.c"))
        for kernel in ("-D_WRS_KERNEL", "-U_WRS_KERNEL"):
            run("cc", *strict, kernel, VXWORKS, f"-I{folder}/include", *sources)


class Restart(unittest.TestCase):
    def test_a_new_task_starts_again_and_takes_nothing_from_a_live_one(self) -> None:
        """@relation(DR-BOARD-RESTART, scope=function, role=Robustness)"""
        for port, system, flags in (
            (Port(X86), "posix", ""),
            (Port(POWERPC), "posix", ""),
            (Port(X86), "single_task", "-DSINGLE_TASK"),
            (Port(POWERPC), "vxworks", f"-DVXWORKS {VXWORKS} -D_WRS_KERNEL"),
        ):
            with self.subTest(port.triple, system=system):
                program = port.link(f"restart-{system}", RESTART, flags, system=system)
                run(*program, stdin=tape("full") * 10)

    def test_posix_with_no_key_left_cannot_tell(self) -> None:
        """@relation(DR-BOARD-RESTART, scope=function, role=Robustness)"""
        run(*Port(X86).link("restart-posix", RESTART), "no-keys", stdin=tape("full"))

    def test_hooks_that_leave_out_the_optional_two_still_start(self) -> None:
        """@relation(DR-BOARD-RESTART, scope=function)"""
        port = Port(X86)
        sources = [HERE / f"c/{name}.c" for name in RESTART.split()] + PFD
        paths = [f"-I{port.folder}/{name}" for name in ("include", "glue")]
        counters = os.environ.get("PORT_TEST_CFLAGS", "").split()
        options = (*port.compiler, *C_FLAGS, *paths, *counters, "-pthread")
        for name, compiler in (("weak", []), ("no-weak", ["-U__GNUC__"])):
            program, built = port.folder / name, port.folder / f"{name}.o"
            run(*options, *compiler, "-c", port.folder / "glue/start.c", "-o", built)
            run(*options, "-DOWN_HOOKS", *sources, built, port.archive, "-lm", "-o", program)
            run(program, "own", stdin=tape("full"))


class StaticBlock(unittest.TestCase):
    def test_the_constant_covers_the_exact_size(self) -> None:
        """Each limit at both ends; counts just past a power of two leave the emptiest tables.

        @relation(DR-BOARD-BLOCK, scope=function)
        """
        ends = {
            "MODELVIEW_STACK": (16, 1024),
            "PROJECTION_STACK": (2, 1024),
            "TEXTURES": (0, 32769),
            "LISTS": (0, 524289),
            "LIST_MEMORY": (0, 1 << 30),
            "INDEX_MEMORY": (0, 1 << 20, 1 << 30),
            "HOST_LIST_MEMORY": (0, 4096, 1 << 30),
        }
        rest = {"TEXTURE_UNITS": 4, "LIGHTS": 8, "TEXTURE_SIDE": 16384, "LIST_NESTING": 64}
        for triple, values in itertools.product((X86, POWERPC), itertools.product(*ends.values())):
            limits = dict(zip(ends, values, strict=True)) | rest
            with self.subTest(triple, **limits):
                exact, constant = block(Port(triple), limits)
                self.assertTrue(0 < exact <= constant, (exact, constant))

    def test_the_constant_wastes_little(self) -> None:
        exact, constant = block(Port(POWERPC), {})
        self.assertLess(constant, exact * 1.05)


class Prefix(unittest.TestCase):
    def test_an_unchanged_program_links_beside_a_driver(self) -> None:
        """@relation(DR-BOARD-PREFIX, scope=function)"""
        port = Port(POWERPC, prefix="sc_")
        program = port.link("image", "record scenes", "-DLOADER=glscBoardLoad", driver(port))
        stream = run(*program, "bare", "lists").stdout
        self.assertGreater(stream.count(b"\nglDrawElements "), 0)
        self.assertTrue(stream == run(*Port(POWERPC).recorder(), "bare", "lists").stdout)

    def test_the_guides_example_compiles(self) -> None:
        port = Port(POWERPC, prefix="sc_")
        guide = (ROOT / "docs/porting.md").read_bytes()
        (example,) = re.findall(rb"```c\n(.*?)```", guide, re.DOTALL)
        flags = (*WARNINGS, f"-I{port.folder}/include", "-fsyntax-only", "-xc", "-")
        run(*port.compiler, *flags, stdin=example)

    def test_without_a_prefix_the_names_clash(self) -> None:
        port = Port(POWERPC)
        with self.assertRaisesRegex(Failed, "multiple definition of .glBegin"):
            port.link("image", "record scenes", libs=driver(port))

    def test_a_loader_that_returns_a_prefixed_function_is_refused(self) -> None:
        """@relation(DR-BOARD-PREFIX, DR-CONTEXT-CREATE, scope=function, role=Robustness)"""
        port = Port(POWERPC, prefix="sc_")
        program = port.link("posix", "tasks scenes", "-DPREFIXED", libs=driver(port))
        run(*program, stdin=tape("full") * 2)
