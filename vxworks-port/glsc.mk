# Include this from a board's GNU makefile, as it lies beside libGLSC.a. Then compile the program and
# GLSC_SOURCES with GLSC_CFLAGS, and link with GLSC_LIBS.
#
# @relation(DR-BOARD-HOOKS, scope=file)

GLSC_DIR := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))

# vxworks (kernel module or real-time process), posix or single_task.
GLSC_OS ?= vxworks
ifeq ($(filter vxworks posix single_task,$(GLSC_OS)),)
$(error GLSC_OS is '$(GLSC_OS)'; it takes vxworks, posix or single_task)
endif

GLSC_CFLAGS = -I$(GLSC_DIR)/include
GLSC_SOURCES = $(GLSC_DIR)/glue/$(GLSC_OS).c $(GLSC_DIR)/glue/start.c
GLSC_LIBS = $(GLSC_DIR)/libGLSC.a

# A prefix leaves the plain names to the driver, and this loader finds them.
ifneq ($(wildcard $(GLSC_DIR)/include/GLSC/names.h),)
GLSC_SOURCES += $(GLSC_DIR)/glue/loader.c

# GNU ld can search the driver's archives for a function and go on without it. GLSC_SEARCH is 1 if
# that is the linker, and 0 if not.
GLSC_SEARCH_OPTIONS := -Wl,@$(GLSC_DIR)/glue/search.options
GLSC_SEARCH ?= $(shell $(CC) $(filter -fuse-ld=%,$(value CFLAGS) $(value LDFLAGS)) \
    $(GLSC_SEARCH_OPTIONS) -Wl,--version 2>/dev/null | grep -c '^GNU ld ')
GLSC_CFLAGS += $(if $(filter 1,$(GLSC_SEARCH)),-DGLSC_BOARD_SEARCH)
GLSC_LIBS += $(if $(filter 1,$(GLSC_SEARCH)),$(GLSC_SEARCH_OPTIONS))
# GLSC_LIBS may be among a rule's prerequisites.
.PHONY: $(GLSC_SEARCH_OPTIONS)
endif
