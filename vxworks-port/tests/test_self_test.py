"""The power-up self-test, on Mesa as it is and broken on purpose."""

import os
import re
import unittest
from unittest import mock

from board import POWERPC, ROOT, X86, Port, power_up
from sizes import stack

PASSED = "success: "
FAILED = "a feature failed the self-test: "
NEEDS = "the self-test lacks something that it needs: "

# A fault, as c/mesa.c describes it, and the feature that must be named.
FAULTS = {
    "skip=glReadPixels": "clear and read",
    "skip=glClearColor": "clear and read",
    "stuck=0C11": "scissor test",
    "skip=glColorMask": "colour mask",
    "skip=glColor4fv": "triangles",
    "skip=glViewport side=8": "viewport",
    "no-w": "matrices",
    "skip=glShadeModel": "shading",
    "signed-colors": "vertex arrays",
    "skip=glDrawElements": "triangles",
    "skip=glDrawArrays": "triangles",
    "skip=glPointSize": "points",
    "skip=glLineWidth": "lines",
    "stuck=0B24": "line stipple",
    "skip=glPolygonStipple": "polygon stipple",
    "skip=glFrontFace": "culling",
    "skip=glLightfv": "lighting",
    "stuck=0B57": "lighting",
    "stuck=803A": "normal rescaling",
    "bare borders=kept stuck=0BA1": "normal rescaling",
    "stuck=0BC0": "alpha test",
    "skip=glBlendFunc": "blending",
    "error=0BE2": "blending",
    "stuck=0B10": "smooth points",
    "stuck=0B20": "smooth lines",
    "stuck=0B71": "depth test",
    "skip=glDepthMask": "depth test",
    "skip=glDepthRange": "depth test",
    "skip=glPolygonOffset": "polygon offset",
    "stuck=0B90": "stencil test",
    "skip=glBitmap": "bitmaps",
    "skip=glDrawPixels": "drawing pixels",
    "skip=glCopyPixels": "copying pixels",
    "bgr": "textures",
    # Mesa itself drops borders, and refuses to reload a level with one.
    "bare": "textures",
    "no-offsets": "texture sub-images",
    "nearest": "linear filtering",
    "bare borders=ignored": "clamp to edge",
    "no-mipmaps": "mipmaps",
    "skip=glTexEnvfv": "texture functions",
    "no-add": "texture environment ADD",
    "skip=glActiveTextureARB": "multitexture",
}


class SelfTest(unittest.TestCase):
    def test_sound_hosts_pass_and_the_program_starts_afresh(self) -> None:
        """@relation(DR-BOARD-SELF-TEST, DR-BOARD-START, scope=function)"""
        for host in ("", "side=8", "rgb565", "bare borders=kept no-add"):
            for fast in (True, False):
                with self.subTest(host, fast=fast):
                    self.assertEqual(power_up(host, port=Port(X86, fast))[0], PASSED)

    def test_a_second_rasteriser_passes(self) -> None:
        """@relation(DR-BOARD-SELF-TEST, scope=function)"""
        with mock.patch.dict(os.environ, GALLIUM_DRIVER="softpipe", LIBGL_ALWAYS_SOFTWARE="1"):
            for host in ("", "rgb565"):
                self.assertEqual(power_up(host)[0], PASSED)

    def test_it_needs_none_of_the_programs_limits(self) -> None:
        """@relation(DR-BOARD-START, DR-BOARD-BLOCK, scope=function)"""
        pools = ("TEXTURES", "LISTS", "LIST_MEMORY", "INDEX_MEMORY")
        empty = " ".join(f"-DGLSC_BOARD_{pool}=0" for pool in pools)
        for others in (
            "GLSC_TEXTURE_UNITS,1,GLSC_SHARED_PALETTE,0",
            "GLSC_TEXTURE_UNITS,4,GLSC_LIGHTS,8,GLSC_JOIN_DRAWS,1",
        ):
            limits = f"{empty} -DGLSC_BOARD_OTHER_LIMITS={others}"
            self.assertEqual(power_up(limits=limits)[0], PASSED)

    def test_a_broken_host_fails_under_the_features_name(self) -> None:
        """@relation(DR-BOARD-SELF-TEST, DR-BOARD-START, scope=function, role=Robustness)"""
        for fault, feature in FAULTS.items():
            with self.subTest(fault):
                self.assertEqual(power_up(fault)[0], FAILED + feature)
        # With the fast paths, a palette's texels go as any RGBA texture's do.
        self.assertEqual(power_up("swap-expanded", port=Port(X86, False))[0], FAILED + "palettes")

    def test_a_small_surface_is_no_fault_of_the_hosts(self) -> None:
        """@relation(DR-BOARD-SELF-TEST-NEEDS, scope=function, role=Robustness)"""
        self.assertEqual(power_up("side=7")[0], NEEDS + "a surface of 8 by 8 pixels")

    def test_start_up_fits_the_stack_that_the_guide_asks_for(self) -> None:
        """@relation(DR-BOARD-STACK, scope=function)"""
        guide = (ROOT / "docs/porting.md").read_text()
        (kibibytes,) = re.findall(r"Allow (\d+) KiB of stack", guide)
        for triple in (POWERPC, X86):
            self.assertTrue(1024 < stack(Port(triple), "start") < int(kibibytes) * 1024)
