# The tarball and the .deb; docs/building.md describes them.

DIST_DIR ?= $(or $(CARGO_TARGET_DIR),target)/dist

# For the tests of the command, the packages and the guide, in desktop/tests/installed.
PACKAGES_test += cmake git gdb groff-base freeglut3-dev libglu1-mesa-dev

.PHONY: dist

dist: export DIST_DIR := $(DIST_DIR)
dist: all
	@scripts/dist $(BUILT)
