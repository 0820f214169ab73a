/* The families of scenes, and what they share. A scene is an ordinary SC program, and does its
 * arithmetic at set-up where it can, so that a frame's time is the time of its GL calls. */
#ifndef BENCH_SCENES_H
#define BENCH_SCENES_H

#include <GLSC/gl.h>

#include "../build.h"
#include "maths.h"

extern const Scene GEARS[], CLOCK[], SPIN[], CITY[], SYMBOLS[], TEXT[], DISPLAY[], MAPS[],
    TERRAIN[], CHART[], LABELS[], OBJECTS[], CALLS[];

#define WINDOW 512

/* No classic scene may be slower than this on llvmpipe. */
#define CLASSIC_TARGET 1.03

/* For a few large meshes in display lists. */
#define MESH_TARGET .target = {1.02, 1.5}

/* Coordinates in pixels, over a square of this side. */
void viewFlat(float side);

/* A perspective view of a unit sphere from `distance`, with depth test, culling and one light. */
void viewLit(float distance);

/* The whole of the bound texture, on a square. */
void drawTexturedSquare(float left, float bottom, float side);

/* A number in [0, 1) that depends on the arguments alone. */
float randomAt(int index, int salt);

/* An opaque colour, bright enough to show on black. */
void randomColour(int index, GLfloat rgba[4]);

#endif
