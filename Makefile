# docs/building.md describes the targets and the variables.
#
# A file in mk/ adds a target of its own, and can add prerequisites to `test-all` and `lint`. A
# target that needs system packages lists them in PACKAGES_name and depends on setup-name.

PREFIX ?= /usr/local
CARGO ?= cargo
CARGO_PROFILE ?= release
SETUP ?= scripts/setup

BUILT = $(or $(CARGO_TARGET_DIR),target)/$(patsubst dev,debug,$(CARGO_PROFILE))
# Make knows when all is up to date, so that `sudo make install` needs no Cargo.
SOURCES := Cargo.toml Cargo.lock \
    $(shell find src desktop es/glsl include examples/pfd -name tests -prune -o -type f -print)

PACKAGES_build = gcc libc6-dev binutils pkg-config libegl-dev libegl1 libegl-mesa0 libgl1-mesa-dri
PACKAGES_demo = $(PACKAGES_build) libx11-6
# `make test` may need only packages that Debian 12, Ubuntu 22.04 and Ubuntu 24.04 all have.
PACKAGES_test = $(PACKAGES_build) g++ xvfb libx11-dev libglfw3-dev libglx-mesa0 libgl1
PACKAGES_test-extra = $(PACKAGES_test) llvm-22 lld-22 gcc-powerpc-linux-gnu libc6-dev-powerpc-cross
PACKAGES_lint = $(PACKAGES_build) shellcheck

# Name filters for the tests in desktop/tests/installed that need other toolchains, or that compile
# the crates again. `test` runs every Cargo test but these, and `test-extra` runs these alone.
EXTRA_TESTS = tools::check_foreign:: packages::cargo_

# Cargo uses every core by itself, and apt runs one at a time.
.NOTPARALLEL:
.DELETE_ON_ERROR:
.PHONY: all libraries demo install test test-all test-extra lint lint-rust lint-shell

all: libraries $(BUILT)/glsc

libraries: $(BUILT)/libGLSC.so.1

$(BUILT)/libGLSC.so.1: $(SOURCES) scripts/link | setup-build
	$(CARGO) rustc --profile $(CARGO_PROFILE) --package glsc-desktop --lib --crate-type staticlib
	scripts/link $(BUILT)/libglsc_desktop.a $(BUILT)

$(BUILT)/glsc: $(SOURCES) | setup-build
	$(CARGO) build --profile $(CARGO_PROFILE) --package glsc-cli
	@touch $@

demo: setup-demo $(BUILT)/glsc
	$(BUILT)/glsc demo

install: export PREFIX := $(PREFIX)
install: all
	@scripts/install $(BUILT)

test: setup-test
	$(CARGO) test --workspace -- $(addprefix --skip ,$(EXTRA_TESTS))

test-all: test test-extra

# With --workspace, Cargo chooses the same features as for `test`, and so builds nothing again.
test-extra: setup-test-extra
	$(CARGO) test --workspace --test installed -- $(EXTRA_TESTS)

lint: lint-rust lint-shell

lint-rust: setup-lint
	$(CARGO) fmt --all --check
	$(CARGO) clippy --workspace --all-targets -- -D warnings

lint-shell: setup-lint
	grep -rlIE --null --exclude-dir=target --exclude-dir=.git '^#!.*[/ ](ba)?sh$$' . \
	    | xargs -0 shellcheck

setup-%:
	@$(SETUP) $(PACKAGES_$*)

include $(wildcard mk/*.mk)
