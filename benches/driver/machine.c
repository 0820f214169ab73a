#include "machine.h"

#include <limits.h>
#include <malloc.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "../fail.h"

const char *const DRIVER_NAMES[DRIVERS] = {"llvmpipe", "null"};

int machinePin(void)
{
    int core = sched_getcpu();
    cpu_set_t cores;

    CPU_ZERO(&cores);
    CPU_SET(core, &cores);
    if (sched_setaffinity(0, sizeof cores, &cores) != 0) {
        fail("cannot pin the process to core %d", core);
    }
    return core;
}

void machineHoldHeap(void)
{
    /* One arena, because those of other threads shrink whatever the threshold. */
    if (!mallopt(M_ARENA_MAX, 1) || !mallopt(M_TRIM_THRESHOLD, INT_MAX) ||
        !mallopt(M_MMAP_MAX, 0)) {
        fail("cannot stop malloc from returning memory; --plain-malloc does without");
    }
}

int machineHasVbmi(void)
{
#ifdef __x86_64__
    return __builtin_cpu_supports("avx512vbmi");
#else
    return 0;
#endif
}

void machinePrint(int core)
{
    FILE *file = fopen("/proc/cpuinfo", "r");
    char line[256], model[128] = "unknown";
    struct utsname system;

    while (file && fgets(line, sizeof line, file)) {
        sscanf(line, "model name : %127[^\n]", model);
    }
    if (file) {
        fclose(file);
    }
    uname(&system);
    printf("Processor: %s, %s, %s AVX-512 VBMI; on core %d of %ld\n", model, system.machine,
           machineHasVbmi() ? "with" : "without", core, sysconf(_SC_NPROCESSORS_ONLN));
    printf("System: %s %s; scenes compiled by C compiler %s\n", system.sysname, system.release,
           __VERSION__);
}

void machineSelect(Driver driver)
{
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    setenv("EGL_PLATFORM", "surfaceless", 1);
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    setenv("LP_NUM_THREADS", "0", 1);
    setenv("GALLIUM_NOOP", driver == NULL_DRIVER ? "1" : "0", 1);
}
