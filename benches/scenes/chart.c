/* A moving map: contours and borders as lines in display lists, under a track-up view. */
#include "scenes.h"

#define FEATURES 200
#define VERTICES 300
#define EXTENT   (1.5f * WINDOW)

static GLuint names[FEATURES];

/* Each feature wanders from a place of its own, in strips of `length` vertices. */
static void survey(int size, int length)
{
    viewFlat(WINDOW);
    for (int i = 0; i < size; i++) {
        float x = EXTENT * (randomAt(i, 0) - 0.5f), y = EXTENT * (randomAt(i, 1) - 0.5f);
        float heading = 360 * randomAt(i, 2);
        GLfloat colour[4];

        randomColour(i, colour);
        names[i] = glGenLists(1);
        glNewList(names[i], GL_COMPILE);
        glColor4fv(colour);
        for (int first = 0; first < VERTICES; first += length) {
            glBegin(GL_LINE_STRIP);
            for (int point = first; point < first + length; point++) {
                heading += 60 * (randomAt(i, 3 + point) - 0.5f);
                x += 1.5f * mathCos(heading);
                y += 1.5f * mathSin(heading);
                glVertex2f(x, y);
            }
            glEnd();
        }
        glEndList();
    }
}

static void initLong(int size)
{
    survey(size, VERTICES);
}

static void initShort(int size)
{
    survey(size, VERTICES / 10);
}

static void draw(int size, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glPushMatrix();
    glTranslatef(WINDOW / 2, WINDOW / 2, 0);
    glRotatef((float)frame, 0, 0, 1);
    for (int i = 0; i < size; i++) {
        glCallLists(1, GL_UNSIGNED_INT, &names[i]);
    }
    glPopMatrix();
}

const Scene CHART[] = {
    {"chart", "200 lists of a colour and a strip of 300 vertices, partly out of view", KIND_SCENE,
     WINDOW, WINDOW, FEATURES, initLong, draw, .target = {0.72, 1.25}},
    {"chart-short", "the same in strips of 30 vertices", KIND_SCENE, WINDOW, WINDOW, FEATURES,
     initShort, .draw = draw},
    {0}};
