/* A clock face in smooth lines, drawn afresh each frame. */
#include "scenes.h"

#define RIM_POINTS 120

static GLfloat rim[RIM_POINTS][2];

static void init(int size)
{
    (void)size;
    viewFlat(2);
    glTranslatef(1, 1, 0);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int i = 0; i < RIM_POINTS; i++) {
        rim[i][0] = 0.95f * mathCos(360.0f * (float)i / RIM_POINTS);
        rim[i][1] = 0.95f * mathSin(360.0f * (float)i / RIM_POINTS);
    }
}

static void spoke(float degrees, float from, float to, float width)
{
    glLineWidth(width);
    glPushMatrix();
    glRotatef(-degrees, 0, 0, 1);
    glBegin(GL_LINES);
    glVertex2f(0, from);
    glVertex2f(0, to);
    glEnd();
    glPopMatrix();
}

static void draw(int size, int frame)
{
    float seconds = 36500.0f + (float)frame;

    glClear(GL_COLOR_BUFFER_BIT);
    glColor4f(1, 1, 1, 1);
    glLineWidth(3);
    glBegin(GL_LINE_LOOP);
    for (int i = 0; i < RIM_POINTS; i++) {
        glVertex2fv(rim[i]);
    }
    glEnd();
    for (int i = 0; i < size; i++) {
        int hour = i % 5 == 0;
        spoke(6.0f * (float)i, hour ? 0.78f : 0.85f, 0.91f, hour ? 4 : 1.5f);
    }
    glColor4f(0.6f, 0.8f, 1, 1);
    spoke(seconds / 120, -0.08f, 0.5f, 7);
    spoke(seconds / 10, -0.1f, 0.74f, 5);
    glColor4f(1, 0.3f, 0.2f, 1);
    spoke(6.0f * (float)(frame % 60), -0.2f, 0.82f, 2);
}

const Scene CLOCK[] = {{"clock", "a dial in smooth lines of several widths", KIND_CLASSIC, WINDOW,
                        WINDOW, 60, init, draw, .target = {CLASSIC_TARGET}},
                       {0}};
