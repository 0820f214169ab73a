# The requirement-based tests in tests/sc, on each host with the fast paths on and off.

SUITE_HOSTS = mesa board bare liberal
SUITE_PATHS = fast plain

MESA_VERSION = 26.2.3
# The EGL vendor file of a current Mesa.
CURRENT_MESA ?= $(CURDIR)/target/mesa-$(MESA_VERSION)/vendor.json

.PHONY: test-suite test-current-mesa

test-all: test-suite test-current-mesa

# The tests draw a few pixels each, so Mesa needs no threads of its own. The default pair, mesa and
# fast, is left out because `make test` runs it.
test-suite: setup-test
	@set -e; for host in $(SUITE_HOSTS); do for paths in $(SUITE_PATHS); do \
	    [ $$host-$$paths != mesa-fast ] || continue; \
	    echo "tests/sc: GLSC_TEST_HOST=$$host GLSC_TEST_PATHS=$$paths"; \
	    GLSC_TEST_HOST=$$host GLSC_TEST_PATHS=$$paths LP_NUM_THREADS=0 \
	        $(CARGO) test --workspace --test sc --quiet; \
	done; done
	GALLIUM_DRIVER=softpipe GLSC_TEST_SEEDS=60 $(CARGO) test --workspace --test sc --quiet random
	@echo "tests/sc: built without the fast paths"
	LP_NUM_THREADS=0 $(CARGO) test --package glsc --no-default-features --test sc --quiet

test-current-mesa: setup-test $(CURRENT_MESA)
	@set -e; for paths in $(SUITE_PATHS); do \
	    echo "tests/sc: $(CURRENT_MESA) GLSC_TEST_PATHS=$$paths"; \
	    __EGL_VENDOR_LIBRARY_FILENAMES="$(CURRENT_MESA)" GLSC_TEST_PATHS=$$paths LP_NUM_THREADS=0 \
	        $(CARGO) test --workspace --test sc --quiet; \
	done

$(CURDIR)/target/mesa-%/vendor.json:
	scripts/current-mesa $* "$(@D)"
