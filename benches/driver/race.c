#include "race.h"

#include <stdlib.h>

#include "../fail.h"

/* Untimed, while the driver compiles its shaders. */
#define WARM_UP_FRAMES 4

static int ascending(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;

    return (x > y) - (x < y);
}

static double sum(const double *values, int from, int to)
{
    double total = 0;

    for (int i = from; i < to; i++) {
        total += values[i];
    }
    return total;
}

static Times summarise(double *seconds, int frames)
{
    qsort(seconds, (size_t)frames, sizeof *seconds, ascending);
    return (Times){sum(seconds, 0, frames) / frames, seconds[(99 * frames + 99) / 100 - 1]};
}

Race race(Side *first, Side *second, int frames)
{
    Side *sides[2] = {first, second};
    double *seconds[2];
    double ratios[ROUNDS];

    for (int i = 0; i < 2; i++) {
        seconds[i] = allocate((size_t)frames * sizeof(double));
        for (int frame = 0; frame < WARM_UP_FRAMES; frame++) {
            sideDraw(sides[i], frame);
        }
    }
    /* Strictly in turn: every frame finds the caches as the other side left them. */
    for (int frame = 0; frame < frames; frame++) {
        for (int i = 0; i < 2; i++) {
            seconds[i][frame] = sideDraw(sides[i], WARM_UP_FRAMES + frame);
        }
    }
    for (int round = 0; round < ROUNDS; round++) {
        int from = round * frames / ROUNDS, to = (round + 1) * frames / ROUNDS;
        ratios[round] = sum(seconds[0], from, to) / sum(seconds[1], from, to);
    }
    qsort(ratios, ROUNDS, sizeof *ratios, ascending);

    double median = (ratios[ROUNDS / 2 - 1] + ratios[ROUNDS / 2]) / 2;
    Race result = {summarise(seconds[0], frames), summarise(seconds[1], frames), median,
                   ratios[1], ratios[ROUNDS - 2]};
    free(seconds[0]);
    free(seconds[1]);
    return result;
}
