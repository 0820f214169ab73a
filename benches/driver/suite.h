/* The runs over the chosen scenes, and their tables. */
#ifndef BENCH_SUITE_H
#define BENCH_SUITE_H

#include "../build.h"

typedef struct Options {
    char **patterns; /* of scene names; none chooses all */
    int patternCount;
    int frames;
    const char *pictures; /* a folder, or NULL */
} Options;

/* Fails if a pattern matches no scene. */
void suiteValidate(const Options *options);

void suiteList(const Options *options);

/* Compares the pictures, and times nothing. */
void suiteCheck(const Options *options);

void suiteTime(const Options *options, Driver driver);

#endif
