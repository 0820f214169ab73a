# docs/building.md describes the targets and the variables.
#
# A file in mk/ adds a target of its own, and can add prerequisites to `test` and `lint`. A target
# that needs system packages lists them in PACKAGES_name and depends on setup-name.

CARGO ?= cargo
SETUP ?= scripts/setup

PACKAGES_build = gcc libc6-dev binutils pkg-config libegl-dev libegl1 libegl-mesa0 libgl1-mesa-dri
PACKAGES_test = $(PACKAGES_build) g++ xvfb libx11-dev libglfw3-dev libglx-mesa0 libgl1
PACKAGES_lint = $(PACKAGES_build) shellcheck

# Cargo uses every core by itself, and apt runs one at a time.
.NOTPARALLEL:
.DELETE_ON_ERROR:
.PHONY: test test-cargo lint lint-rust lint-shell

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
