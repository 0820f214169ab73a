/* The drawing vocabulary of the instruments. Lengths are in the units of PFD_WIDTH and PFD_HEIGHT,
 * from the bottom left. Angles are in degrees, clockwise from the top. */
#ifndef PFD_DRAW_H
#define PFD_DRAW_H

#include <GLSC/gl.h>

#include "maths.h"

/* Line weights. */
#define THIN   1.3f
#define NORMAL 1.9f
#define BOLD   2.8f

typedef enum Ink {
    INK_BLACK,
    INK_WHITE,
    INK_GREY,
    INK_PANEL,
    INK_SHADE, /* translucent, to lay under text on the map */
    INK_GREEN,
    INK_MAGENTA,
    INK_CYAN,
    INK_AMBER,
    INK_RED,
    INK_ZENITH,
    INK_SKY,
    INK_GROUND,
    INK_NADIR,
    INK_COUNT
} Ink;

/* Clears the window, fits the display into it, and dims the inks for the night. */
void drawBeginFrame(int width, int height, float night);

void drawInk(Ink ink);
void drawWeight(float weight);
void drawPen(Ink ink, float weight);

/* Pushes the matrix and moves the origin. glPopMatrix undoes it. */
void drawPushAt(float x, float y);

/* Turns what follows clockwise about the origin. */
void drawTurn(float degrees);

void drawLine(float x0, float y0, float x1, float y1);
void drawPoints(GLenum mode, const Point *points, int count);
void drawBox(float left, float bottom, float right, float top);
void drawFrame(float left, float bottom, float right, float top);
void drawGradient(float left, float bottom, float right, float top, Ink below, Ink above);

/* A filled and outlined shape, all of which can be seen from its first point. */
void drawShape(const Point *points, int count, Ink fill, Ink edge);

/* Gives the vertices of an arc, between glBegin and glEnd. */
void drawArcVertices(float x, float y, float radius, float from, float to);

/* Confines drawing to a box of the display, whatever the matrix. */
void drawClip(float left, float bottom, float right, float top);
void drawUnclip(void);

void drawList(GLuint list);

#endif
