/* The processor, and the choice of Mesa's driver. */
#ifndef BENCH_MACHINE_H
#define BENCH_MACHINE_H

#include "../build.h"

extern const char *const DRIVER_NAMES[DRIVERS];

/* Keeps this process and its children on the core that it is on. Returns that core. */
int machinePin(void);

/* Stops malloc from returning memory to the system. llvmpipe frees megabytes after a frame of many
 * draws, and whether the next one faults them in again depends on what the process did before. */
void machineHoldHeap(void);

void machinePrint(int core);
int machineHasVbmi(void);

/* Mesa reads its settings once, so this must come before the process opens any context. */
void machineSelect(Driver driver);

#endif
