#include <stdint.h>

#include "scenes.h"

void viewFlat(float side)
{
    glMatrixMode(GL_PROJECTION);
    glOrthof(0, side, 0, side, -1, 1);
    glMatrixMode(GL_MODELVIEW);
}

void viewLit(float distance)
{
    static const GLfloat SUN[] = {0.4f, 0.6f, 0.7f, 0};
    float zNear = distance - 1.5f;
    float half = zNear / distance;

    glMatrixMode(GL_PROJECTION);
    glFrustumf(-half, half, -half, half, zNear, distance + 1.5f);
    glMatrixMode(GL_MODELVIEW);
    glLightfv(GL_LIGHT0, GL_POSITION, SUN);
    glTranslatef(0, 0, -distance);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
}

float randomAt(int index, int salt)
{
    uint32_t bits = (uint32_t)index * 0x9E3779B1u + (uint32_t)salt * 0x7F4A7C15u;

    bits = (bits ^ bits >> 16) * 0x85EBCA6Bu;
    bits = (bits ^ bits >> 13) * 0xC2B2AE35u;
    return (float)(bits >> 8) / (1 << 24);
}

void randomColour(int index, GLfloat rgba[4])
{
    for (int i = 0; i < 3; i++) {
        rgba[i] = 0.25f + 0.75f * randomAt(index, 100 + i);
    }
    rgba[3] = 1;
}

void drawTexturedSquare(float left, float bottom, float side)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        float s = (float)(corner % 2), t = (float)(corner / 2);
        glMultiTexCoord2f(GL_TEXTURE0, s, t);
        glVertex2f(left + s * side, bottom + t * side);
    }
    glEnd();
}
