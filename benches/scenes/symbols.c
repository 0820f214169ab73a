/* A traffic display: small symbols, each with its own matrix and colour. */
#include "../fail.h"
#include "scenes.h"

#define SYMBOL_COUNT 2000
#define MOST         (10 * SYMBOL_COUNT)

typedef struct Shape {
    GLenum mode;
    float width;
    int count;
    GLfloat points[5][2];
} Shape;

static const Shape SHAPES[] = {
    {GL_LINE_LOOP, 1, 4, {{0, 5}, {3, 0}, {0, -5}, {-3, 0}}},
    {GL_TRIANGLES, 1, 3, {{0, 5}, {-3, -3}, {3, -3}}},
    {GL_LINES, 2, 4, {{-4, 0}, {4, 0}, {0, -4}, {0, 4}}},
    {GL_TRIANGLE_FAN, 1, 4, {{-2, -2}, {2, -2}, {2, 2}, {-2, 2}}},
    {GL_LINE_STRIP, 3, 3, {{-4, -3}, {0, 4}, {4, -3}}},
    {GL_POINTS, 1, 1, {{0, 0}}}};

static struct {
    GLfloat x, y, track, colour[4];
    const Shape *shape;
} symbols[MOST];

/* Each symbol takes one of `choices` shapes, from the first on, at random. */
static void scatter(int size, int first, int choices)
{
    viewFlat(WINDOW);
    glPointSize(3);
    for (int i = 0; i < size; i++) {
        symbols[i].x = WINDOW * randomAt(i, 0);
        symbols[i].y = WINDOW * randomAt(i, 1);
        symbols[i].track = 360 * randomAt(i, 2);
        symbols[i].shape = &SHAPES[first + (int)((float)choices * randomAt(i, 3))];
        randomColour(i, symbols[i].colour);
    }
}

static void initOutlines(int size)
{
    scatter(size, 0, 1);
}

static void initFilled(int size)
{
    scatter(size, 1, 1);
}

static void initMixed(int size)
{
    scatter(size, 0, COUNT(SHAPES));
}

static void place(int symbol, int frame)
{
    glPushMatrix();
    glTranslatef(symbols[symbol].x, symbols[symbol].y, 0);
    glRotatef(symbols[symbol].track + 5.0f * (float)frame, 0, 0, 1);
}

static void trace(const Shape *shape)
{
    glBegin(shape->mode);
    for (int point = 0; point < shape->count; point++) {
        glVertex2f(shape->points[point][0], shape->points[point][1]);
    }
    glEnd();
}

static void drawEach(int size, int frame, int checked)
{
    float width = 0;

    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < size; i++) {
        const Shape *shape = symbols[i].shape;
        if (shape->width != width) {
            width = shape->width;
            glLineWidth(width);
        }
        place(i, frame);
        glColor4fv(symbols[i].colour);
        trace(shape);
        glPopMatrix();
        if (checked && glGetError() != GL_NO_ERROR) {
            fail("symbol %d raised an error", i);
        }
    }
}

static void draw(int size, int frame)
{
    drawEach(size, frame, 0);
}

static void drawChecked(int size, int frame)
{
    drawEach(size, frame, 1);
}

static void drawHalos(int size, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < size; i++) {
        place(i, frame);
        glLineWidth(4);
        glColor4f(0.1f, 0.1f, 0.1f, 1);
        trace(symbols[i].shape);
        glLineWidth(2);
        glColor4fv(symbols[i].colour);
        trace(symbols[i].shape);
        glPopMatrix();
    }
}

#define SYMBOLS_TARGET .target = {0.05, 0.25}

const Scene SYMBOLS[] = {
    {"symbols", "2,000 line loops, each with a matrix and a colour", KIND_SCALING, WINDOW, WINDOW,
     SYMBOL_COUNT, initOutlines, draw, SYMBOLS_TARGET},
    {"symbols-filled", "the same as triangles", KIND_SCENE, WINDOW, WINDOW, SYMBOL_COUNT,
     initFilled, draw, SYMBOLS_TARGET},
    {"symbols-checked", "the line loops, with glGetError after each", KIND_SCENE, WINDOW, WINDOW,
     SYMBOL_COUNT, initOutlines, .draw = drawChecked},
    {"symbols-mixed", "six kinds of primitive and three line widths, shuffled", KIND_SCENE, WINDOW,
     WINDOW, SYMBOL_COUNT, initMixed, .draw = draw},
    {"halos", "500 line loops, each drawn wide and then narrow", KIND_SCENE, WINDOW, WINDOW,
     SYMBOL_COUNT / 4, initOutlines, drawHalos, .target = {1.02, 0.55}},
    {0}};
