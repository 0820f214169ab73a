"""Under qemu: the PowerPC VxWorks archive itself, 32-bit and big-endian, and older x86-64s."""

import itertools
import os
import unittest
from functools import cache
from pathlib import Path

from board import C_FLAGS, HERE, OUT, PFD, POWERPC, ROOT, X86, Port, run, tape

SCENES = ("pfd", "palettes", "lists")
HOSTS = ("full", "bare")


@cache
def stream(port: Port, host: str, scene: str) -> bytes:
    return run(*port.recorder(), host, scene, stdin=tape(host)).stdout


@cache
def desktop_recorder() -> Path:
    """The same program over libGLSC.so, which `make libraries` has built."""
    folder, program = Port(X86).folder, OUT / "record-desktop"
    library = ROOT / os.environ.get("GLSC_LIBRARY", OUT.parent / "release/libGLSC.so.1")
    sources = [HERE / f"c/{name}.c" for name in ("record", "recorder", "scenes")]
    glue = [folder / f"glue/{name}.c" for name in ("posix", "start")]
    paths = (f"-I{folder}/include", f"-I{folder}/glue", f"-Wl,-rpath,{library.parent}")
    run("cc", *C_FLAGS, *paths, *sources, *glue, *PFD, library, "-lm", "-o", program)
    return program


def first_difference(ours: bytes, theirs: bytes) -> str:
    """Nothing if two streams are the same."""
    pairs = itertools.zip_longest(ours.split(b"\n"), theirs.split(b"\n"), fillvalue=b"")
    found = (f"call {n}: {a[:200]!r}, {b[:200]!r}" for n, (a, b) in enumerate(pairs) if a != b)
    return next(found, "")


class Emulation(unittest.TestCase):
    def test_powerpc_sends_the_same_calls_and_bytes_as_x86(self) -> None:
        """@relation(DR-BOARD-STREAM, DR-FAST-LANES, scope=function)"""
        for fast, host, scene in itertools.product((True, False), HOSTS, (*SCENES, "start")):
            with self.subTest(scene, host=host, fast=fast):
                ours, theirs = (stream(Port(t, fast), host, scene) for t in (POWERPC, X86))
                self.assertGreater(ours.count(b"\nglTexImage2D "), 0)
                if scene == "lists":
                    self.assertEqual(b"\nglCallList " in ours, fast)
                self.assertEqual(first_difference(ours, theirs), "")

    def test_powerpc_sends_the_same_as_the_desktop_library(self) -> None:
        """@relation(DR-BOARD-STREAM, DR-FAST-LANES, scope=function)"""
        program = desktop_recorder()
        for host, scene in itertools.product(HOSTS, (*SCENES, "start")):
            with self.subTest(scene, host=host):
                theirs = run(program, host, scene, stdin=tape(host)).stdout
                self.assertEqual(first_difference(stream(Port(POWERPC), host, scene), theirs), "")

    def test_the_desktop_library_sends_the_same_on_processors_without_avx512(self) -> None:
        """The first cannot even be asked which registers the system saves; the second has AVX2.

        @relation(DR-FAST-KERNEL, scope=function, role=Robustness)
        """
        for processor, scene in itertools.product(("Nehalem", "Haswell"), ("pfd", "palettes")):
            with self.subTest(scene, processor=processor):
                command = ("qemu-x86_64", "-cpu", processor, desktop_recorder(), "full", scene)
                theirs = run(*command, stdin=tape("full")).stdout
                self.assertEqual(first_difference(stream(Port(POWERPC), "full", scene), theirs), "")

    def test_powerpcs_stream_gives_the_picture_of_a_direct_run(self) -> None:
        """@relation(DR-BOARD-STREAM, scope=function)"""
        OUT.mkdir(parents=True, exist_ok=True)
        replay = OUT / "replay"
        run("cc", *C_FLAGS, HERE / "c/replay.c", HERE / "c/mesa.c", "-lEGL", "-o", replay)
        for fast, scene in itertools.product((True, False), SCENES):
            direct = Port(X86, fast).link("direct", "direct mesa scenes", libs="-lEGL")
            expected = run(*direct, scene).stdout
            (OUT / f"{scene}.ppm").write_bytes(expected)
            self.assertGreater(len(set(expected)), 200, "the picture is nearly blank")
            for host, words in zip(HOSTS, ([], ["borders=kept"]), strict=True):
                with self.subTest(scene, host=host, fast=fast):
                    calls = stream(Port(POWERPC, fast), host, scene)
                    picture = run(replay, *words, stdin=calls).stdout
                    (OUT / f"{scene}-{host}.ppm").write_bytes(picture)
                    self.assertTrue(picture == expected, f"compare the pictures in {OUT}")
