# OpenGL ES: the libraries of lib/glsc/es. docs/es.md describes them.

PACKAGES_test += libgles-dev libgles1 libgl-dev

ES_DIR = $(BUILT)/es
ES_SOURCES := $(shell find es -name tests -prune -o -type f -print)

.PHONY: es es-folder

all: es

es: $(ES_DIR)/libEGL.so.1

# For the tests.
es-folder: es
	@echo $(ES_DIR)

$(ES_DIR)/libEGL.so.1: $(SOURCES) $(ES_SOURCES) | setup-build
	$(CARGO) rustc --profile $(CARGO_PROFILE) --package glsc-es --lib --crate-type staticlib
	es/link $(BUILT)/libglsc_es.a $(ES_DIR)
