/* Timing two sides against each other. */
#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include "side.h"

#define ROUNDS 10

typedef struct Times {
    double mean, slow; /* seconds a frame: the mean, and the 99th percentile */
} Times;

typedef struct Race {
    Times first, second;
    /* First over second, in each round: the median, and the range of all but the two extremes. */
    double ratio, low, high;
} Race;

/* The sides take turns for `frames` frames each, which is at least ROUNDS. */
Race race(Side *first, Side *second, int frames);

#endif
