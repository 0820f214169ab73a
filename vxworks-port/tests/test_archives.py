"""What each archive needs and defines, and how it is built."""

import re
import unittest

from board import OUT, POWERPC, ROOT, SCRIPT, TRIPLES, X86, Failed, Port, llvm, run
from evidence import archive, linkage, stack

PORTS = [Port(triple, fast) for triple in TRIPLES for fast in (True, False)]
HOOKS = {"glscOsGetContext", "glscOsSetContext", "glscOsTaskHasFloat"}


def declared(header: str) -> set[str]:
    text = run("cc", "-E", "-P", f"-I{ROOT}/include", ROOT / "include/GLSC" / header)
    return set(re.findall(r"\b(gl\w+) *\(", text.stdout.decode()))


class Archives(unittest.TestCase):
    def test_each_needs_only_hooks_memory_functions_and_helpers(self) -> None:
        """A reachable panic would show here, as glsc_panic_is_reachable.

        @relation(DR-BOARD-ARCHIVE, DR-BOARD-NO-PANIC, scope=function)
        """
        for port in PORTS:
            with self.subTest(port):
                built = archive.load(port.archive)
                self.assertEqual(list(linkage.faults(built)), [])
                self.assertLessEqual(HOOKS, set(built.undefined))

    def test_each_entry_point_has_a_bounded_stack(self) -> None:
        """@relation(DR-BOARD-STACK, scope=function)"""
        for port in PORTS:
            with self.subTest(port):
                found = stack.analyse(archive.load(port.archive))
                self.assertEqual(found.faults, [])
                self.assertIn("glscOsGetContext", found.archive.exports["glBegin"].calls_outside)
                self.assertGreater(len(found.depths["glCallLists"].path), 4)
                self.assertEqual(set(found.depths), declared("glsc.h"))
                self.assertEqual(found.limit, 4096 if port.triple == POWERPC else None)

    def test_a_reachable_panic_leaves_its_symbol(self) -> None:
        """Overflow checks add panics.

        @relation(DR-BOARD-NO-PANIC, scope=function)
        """
        folder, flags = OUT / "panics", "PORT_RUSTFLAGS=-Coverflow-checks=on"
        run("env", flags, "PORT_FAST_PATHS=0", SCRIPT, X86, folder)
        self.assertIn(" U glsc_panic_is_reachable\n", llvm("nm", folder / "libGLSC.a"))

    def test_each_defines_the_headers_functions_and_nothing_else(self) -> None:
        """@relation(DR-BOARD-EXPORTS, scope=function)"""
        self.assertEqual(len(declared("gl.h")), 101)
        for port in PORTS:
            with self.subTest(port):
                defined = port.symbols("--defined-only", "--extern-only")
                self.assertEqual(defined, declared("glsc.h"))

    def test_none_has_a_variable_or_needs_an_offset_table(self) -> None:
        """@relation(DR-BOARD-ARCHIVE, scope=function)"""
        for port in PORTS:
            with self.subTest(port):
                sections = llvm("size", "-A", port.archive)
                self.assertIn(".text.glBegin", sections)
                self.assertNotRegex(sections, r"(?m)^\.[st]?(data(?!\.rel\.ro)|bss)\S* +[1-9]")
                self.assertNotRegex(llvm("readelf", "-r", port.archive), r" R_\w*GOT")

    def test_powerpc_and_arm_make_only_long_calls(self) -> None:
        """Every relocation in their code gives a whole address, or half of one.

        @relation(DR-BOARD-LONG-CALLS, scope=function)
        """
        whole = r"R_PPC_ADDR(32|16_HA|16_LO)|R_ARM_(ABS32|(THM_)?MOV(T_ABS|W_ABS_NC))"
        for port in PORTS:
            if port.triple.startswith(("aarch64", "x86_64")):
                continue
            with self.subTest(port):
                groups = llvm("readelf", "-rW", port.archive).split("Relocation section ")
                code = "".join(group for group in groups if re.match(r"'\.rela?\.text", group))
                self.assertIn(" glscOsGetContext", code)
                kinds = set(re.findall(r" (R_[A-Z]+_\w+) ", code))
                self.assertEqual({kind for kind in kinds if not re.fullmatch(whole, kind)}, set())

    def test_the_fast_paths_can_be_left_out(self) -> None:
        """@relation(DR-FAST-OPTIONAL, scope=function)"""
        for port in PORTS:
            with self.subTest(port):
                has_them = "glsc::fast::" in llvm("nm", "--demangle", port.archive)
                self.assertEqual(has_them, port.fast)

    def test_a_bad_option_is_refused_before_anything_is_written(self) -> None:
        """@relation(DR-BOARD-PREFIX, scope=function)"""
        folder = OUT / "refused"
        for prefix in ("2x", "a b", "a/&"):
            with self.assertRaisesRegex(Failed, "is not the start of a C name"):
                run(SCRIPT, X86, folder, prefix)
        with self.assertRaisesRegex(Failed, "it takes 1 or 0"):
            run("env", "PORT_FAST_PATHS=no", SCRIPT, X86, folder)
        self.assertFalse(folder.exists())
