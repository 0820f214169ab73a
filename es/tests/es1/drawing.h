/* What the cases of ES 1.1 share. */
#ifndef ES1_DRAWING_H
#define ES1_DRAWING_H

#include <string.h>

#include "harness.h"

#define ONE      65536
#define X(value) ((GLfixed)((value) * ONE))

enum { ALL = SIDE * SIDE };

/* Vertices are in pixels, and their array is enabled. */
static inline void usePixels(void)
{
    glMatrixMode(GL_PROJECTION);
    glOrthox(0, X(SIDE), 0, X(SIDE), -ONE, ONE);
    glMatrixMode(GL_MODELVIEW);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static inline void clear(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

static inline void useNearest(void)
{
    glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
}

/* Red and green below, blue and white above. */
static inline void loadQuarters(void)
{
    static const GLubyte TEXELS[] = {255, 0, 0,   255, 0,   255, 0,   255,
                                     0,   0, 255, 255, 255, 255, 255, 255};

    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, TEXELS);
    useNearest();
}

/* After usePixels: the whole texture on a rectangle at the origin, from floats. */
static inline void drawRectangle(GLfloat width, GLfloat height)
{
    static const GLfloat CORNERS[] = {0, 0, 1, 0, 0, 1, 1, 1};

    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexPointer(2, GL_FLOAT, 0, CORNERS);
    glTexCoordPointer(2, GL_FLOAT, 0, CORNERS);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glPushMatrix();
    glScalef(width, height, 1);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glPopMatrix();
}

#endif
