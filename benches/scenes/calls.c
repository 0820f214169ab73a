/* One call, over and over. Each call that sets a value sets a new one. */
#include "scenes.h"

#define REPEATS 12000

static void init(int size)
{
    (void)size;
    viewFlat(1);
}

static void colour(int size, int frame)
{
    for (int i = 0; i < size; i++) {
        glColor4f((float)((i + frame) & 1), 0, 0, 1);
    }
}

/* Off screen, so that nothing is rasterised. */
static void vertex(int size, int frame)
{
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < size; i++) {
        glVertex2f((float)(i + frame), -5);
    }
    glEnd();
}

static void translate(int size, int frame)
{
    for (int i = 0; i < size; i++) {
        glTranslatef((i + frame) & 1 ? 1 : -1, 0, 0);
    }
}

static void enable(int size, int frame)
{
    (void)frame;
    for (int i = 0; i < size; i += 2) {
        glEnable(GL_BLEND);
        glDisable(GL_BLEND);
    }
}

static void query(int size, int frame)
{
    GLint mode;

    (void)frame;
    for (int i = 0; i < size; i++) {
        glGetIntegerv(GL_MATRIX_MODE, &mode);
    }
}

#define CALL(name, about, body) {name, about, KIND_CALL, 64, 64, REPEATS, init, .draw = body}

const Scene CALLS[] = {CALL("call-colour", "glColor4f", colour),
                       CALL("call-vertex", "glVertex2f, with its share of the draw", vertex),
                       CALL("call-translate", "glTranslatef", translate),
                       CALL("call-enable", "glEnable or glDisable", enable),
                       CALL("call-query", "glGetIntegerv", query),
                       {0}};
