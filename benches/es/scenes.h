/* The scenes of ES 1.1. Their numbers are fixed point, and in the direct build the same values as
 * floats. */
#ifndef BENCH_ES_SCENES_H
#define BENCH_ES_SCENES_H

#include "../build.h"
#include "maths.h"

#ifdef DIRECT
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
typedef GLfloat Real;
#define GL_REAL     GL_FLOAT
#define REAL(value) ((GLfloat)(GLint)(65536 * (value)) / 65536)
#define translate   glTranslatef
#define rotate      glRotatef
#else
#include <GLES/gl.h>
typedef GLfixed Real;
#define GL_REAL     GL_FIXED
#define REAL(value) ((GLfixed)(65536 * (value)))
#define translate   glTranslatex
#define rotate      glRotatex
#endif

extern const Scene RINGS[], TILES[];

#define WINDOW 512

/* On llvmpipe. */
#define BUFFER_TARGET 1.02
#define ARRAY_TARGET  1.05

/* Binds and enables a texture of light and dark squares. */
void useChequers(void);

#endif
