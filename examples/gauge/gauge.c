/* A round gauge in desktop OpenGL. It is not SC yet: docs/guide.md takes it there. */
#include <GL/gl.h>
#include <GL/glu.h>

#include "gauge.h"

enum { TICK_COUNT = 11, SWEEP_DEGREES = 270 };

static GLuint tick, dial;

void gaugeInit(void)
{
    int i;

    glMatrixMode(GL_PROJECTION);
    gluOrtho2D(-1.0, 1.0, -1.0, 1.0);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);

    tick = glGenLists(2);
    glNewList(tick, GL_COMPILE);
    glBegin(GL_QUADS);
    glVertex2f(-0.015f, 0.75f);
    glVertex2f(0.015f, 0.75f);
    glVertex2f(0.015f, 0.9f);
    glVertex2f(-0.015f, 0.9f);
    glEnd();
    glRotatef((GLfloat)-SWEEP_DEGREES / (TICK_COUNT - 1), 0.0f, 0.0f, 1.0f);
    glEndList();

    dial = tick + 1;
    glNewList(dial, GL_COMPILE);
    glColor3f(1.0f, 1.0f, 1.0f);
    for (i = 0; i < TICK_COUNT; i++) {
        glCallList(tick);
    }
    glEndList();
}

static void drawNeedle(GLfloat degrees)
{
    glRotatef(-degrees, 0.0f, 0.0f, 1.0f);
    glColor3f(0.0f, 1.0f, 0.0f);
    glBegin(GL_TRIANGLES);
    glVertex2f(-0.04f, -0.1f);
    glVertex2f(0.04f, -0.1f);
    glVertex2f(0.0f, 0.8f);
    glEnd();
}

void gaugeDraw(long frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glLoadIdentity();
    glRotatef(SWEEP_DEGREES / 2.0f, 0.0f, 0.0f, 1.0f);
    glPushMatrix();
    glCallList(dial);
    glPopMatrix();
    drawNeedle((GLfloat)(frame % SWEEP_DEGREES));
}
