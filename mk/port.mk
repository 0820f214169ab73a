# The board archives. docs/porting.md describes the targets and the variables.

PORT_TARGETS ?= powerpc-wrs-vxworks armv7-wrs-vxworks-eabihf aarch64-wrs-vxworks \
    x86_64-wrs-vxworks thumbv7em-none-eabihf
PORT_DIR ?= target/port

PACKAGES_port = rustc-web cargo-web rust-web-src llvm-22
PACKAGES_port-test = $(PACKAGES_build) $(PACKAGES_port) python3 libgl-dev \
    gcc-powerpc-linux-gnu libc6-dev-powerpc-cross qemu-user

.PHONY: port port-sizes test-port

port: setup-port
	for triple in $(PORT_TARGETS); do \
	    vxworks-port/build-archive $$triple "$(PORT_DIR)/$$triple" "$(PORT_PREFIX)" || exit; \
	done

test-all: test-port

# These two build the archives that they need, under target/port-test.
test-port: setup-port-test port libraries
	GLSC_LIBRARY="$(BUILT)/libGLSC.so.1" PYTHONPATH=certification \
	    python3 -m unittest discover --verbose --start-directory vxworks-port/tests

port-sizes: setup-port-test
	@python3 vxworks-port/tests/sizes.py $(PORT_LIMITS)
