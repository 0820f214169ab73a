# The benchmark; benches/README.md describes it. BENCH holds its arguments:
#     make bench BENCH='--driver null symbols text'

PACKAGES_bench = $(PACKAGES_build) libgl-dev libopengl-dev libgles-dev libgles1

BENCH_DIR = $(BUILT)/bench
BENCH_CC = $(CC) -std=c11 -D_GNU_SOURCE -O2 -g -Wall -Wextra -Werror
BENCH_SCENES = benches/build.c benches/fail.c $(wildcard benches/scenes/*.c) \
    $(filter-out %/main.c,$(wildcard examples/pfd/*.c))
BENCH_HEADERS = $(wildcard benches/*.h benches/*/*.h examples/pfd/*.h include/GLSC/*.h)
BENCH_SHARED = $(BENCH_CC) -shared -fPIC -fvisibility=hidden -Wl,-z,defs -Iinclude -Iexamples/pfd
BENCH_PROGRAM = $(addprefix $(BENCH_DIR)/,bench layer.so direct.so \
    es-layer.so es-direct.so es-mesa.so)
BENCH_ES_SCENES = benches/build.c benches/fail.c $(wildcard benches/es/*.c) examples/pfd/maths.c

.PHONY: bench test-bench

bench: $(BENCH_PROGRAM)
	set -f; $(BENCH_DIR)/bench $(BENCH)

test-all: test-bench

test-bench: $(BENCH_PROGRAM)
	$(BENCH_DIR)/bench --check

$(BENCH_DIR)/bench: $(wildcard benches/driver/*.c) benches/fail.c $(BENCH_HEADERS) | setup-bench
	@mkdir -p $(@D)
	@$(BENCH_CC) $(filter %.c,$^) -pthread -ldl -o $@

$(BENCH_DIR)/layer.so: $(BENCH_SCENES) $(BENCH_HEADERS) | $(BUILT)/libGLSC.so.1 setup-bench
	@mkdir -p $(@D)
	@$(BENCH_SHARED) $(filter %.c,$^) $(BUILT)/libGLSC.so.1 -Wl,-rpath,'$$ORIGIN/..' -lm -o $@

$(BENCH_DIR)/direct.so: $(BENCH_SCENES) benches/direct/shim.c $(BENCH_HEADERS) | setup-bench
	@mkdir -p $(@D)
	@$(BENCH_SHARED) -DDIRECT -include benches/direct/shim.h $(filter %.c,$^) \
	    -lEGL -lOpenGL -lm -o $@

# Our ES libraries have the system's names, so the build names them by path. The linker takes a
# path only from an empty library that has it as its name.
$(BENCH_DIR)/es-layer.so: $(BENCH_ES_SCENES) $(BENCH_HEADERS) | es setup-bench
	@mkdir -p $(@D)
	@set -e; for name in libEGL.so.1 libGLESv1_CM.so.1; do \
	    $(CC) -shared -xc /dev/null -Wl,-soname,'$$ORIGIN/../es/'$$name -o $@.$$name; done
	@$(BENCH_SHARED) -DES $(filter %.c,$^) -Wl,-z,undefs,--no-as-needed $@.lib* -lm -o $@
	@rm $@.lib*

$(BENCH_DIR)/es-direct.so: $(BENCH_ES_SCENES) $(BENCH_HEADERS) | setup-bench
	@mkdir -p $(@D)
	@$(BENCH_SHARED) -DES -DDIRECT $(filter %.c,$^) -lEGL -lOpenGL -lm -o $@

$(BENCH_DIR)/es-mesa.so: $(BENCH_ES_SCENES) $(BENCH_HEADERS) | setup-bench
	@mkdir -p $(@D)
	@$(BENCH_SHARED) -DES $(filter %.c,$^) -lEGL -lGLESv1_CM -lm -o $@
