# The long runs that CI leaves out. docs/robustness.md has their method and figures.

FUZZ_SECONDS ?= 1200
FUZZ_DRIVER ?= softpipe
FUZZ_DIR = $(CURDIR)/target/fuzz
# Give it a file that a run has saved, to repeat that input alone.
FUZZ_INPUT ?= $(FUZZ_DIR)/corpus
FUZZ_FLAGS = --cfg fuzzing -Zsanitizer=address -Cpasses=sancov-module \
    -Cllvm-args=-sanitizer-coverage-level=3 -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
    -Cllvm-args=-sanitizer-coverage-pc-table
# Mesa keeps memory until the process ends, so leaks are not looked for.
FUZZ_CHECKS = detect_leaks=0:malloc_context_size=0:detect_stack_use_after_return=0

SOAK_FRAMES ?= 1000000

.PHONY: fuzz soak test-soak

fuzz: setup-test
	@mkdir -p "$(FUZZ_DIR)/corpus"
	head -c 40000 /dev/urandom | split -b 400 - "$(FUZZ_DIR)/corpus/random-"
	RUSTC_BOOTSTRAP=1 RUSTFLAGS="$(FUZZ_FLAGS)" ASAN_OPTIONS=$(FUZZ_CHECKS) \
	    GALLIUM_DRIVER=$(FUZZ_DRIVER) LP_NUM_THREADS=0 \
	    $(CARGO) test --package glsc --test sc --target-dir "$(FUZZ_DIR)" \
	    --target "$$(rustc --print host-tuple)" -- \
	    -max_total_time=$(FUZZ_SECONDS) -max_len=1024 -len_control=0 -timeout=60 \
	    -rss_limit_mb=4096 -print_final_stats=1 -artifact_prefix="$(FUZZ_DIR)/" "$(FUZZ_INPUT)"

soak: $(BUILT)/soak
	GALLIUM_NOOP=1 $< $(SOAK_FRAMES)

test-all: test-soak

test-soak: $(BUILT)/soak
	GALLIUM_NOOP=1 $< 10000

$(BUILT)/soak: tests/soak.c $(BUILT)/libGLSC.so.1
	$(CC) -std=c11 -D_GNU_SOURCE -O2 -Wall -Wextra -Werror -Iinclude $^ -Wl,-rpath,'$$ORIGIN' -o $@
