/* One side of a comparison: a scene of one build, in a context of its own.
 *
 * Each side has a thread, so that taking turns costs no change of context. Only one runs at a time:
 * every function here waits for its side to finish. */
#ifndef BENCH_SIDE_H
#define BENCH_SIDE_H

#include "../build.h"

typedef struct Side Side;

/* Loads NAME.so from the folder of this program. */
const Build *loadBuild(const char *name);

Side *sideOpen(const Build *build, const Scene *scene, int size);

/* Fails if the scene raised a GL error. */
void sideClose(Side *side);

/* Draws a frame and waits for it with glFinish. Returns the processor time, in seconds. */
double sideDraw(Side *side, int frame);

/* The last frame as RGBA, from the bottom up. The caller frees it. */
unsigned char *sideRead(Side *side);

const char *sideVersion(const Side *side);
const char *sideRenderer(const Side *side);

#endif
