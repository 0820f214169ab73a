# docs/building.md describes the targets and the variables.
#
# A file in mk/ adds a target of its own, and can add prerequisites to `test` and `lint`. A target
# that needs system packages lists them in PACKAGES_name and depends on setup-name.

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
PACKAGES_test = $(PACKAGES_build) g++ xvfb libx11-dev libglfw3-dev libglx-mesa0 libgl1
PACKAGES_lint = $(PACKAGES_build) shellcheck

# Cargo uses every core by itself, and apt runs one at a time.
.NOTPARALLEL:
.DELETE_ON_ERROR:
.PHONY: all libraries demo install test test-cargo lint lint-rust lint-shell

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

test: test-cargo

test-cargo: setup-test
	$(CARGO) test --workspace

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
