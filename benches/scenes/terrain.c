/* A synthetic-vision terrain in lit tiles, seen from above as the aircraft crosses it. */
#include "scenes.h"

#define ACROSS 16
#define TILES  (ACROSS * ACROSS)
#define CELLS  15

static GLuint names[TILES];

static float heightAt(float x, float y)
{
    return 0.25f * mathSin(47 * x) * mathCos(61 * y) + 0.06f * mathSin(290 * x + 170 * y);
}

static void post(int tile, int column, int row)
{
    const float step = 0.01f;
    float x = (float)(tile % ACROSS) + (float)column / CELLS;
    float y = (float)(tile / ACROSS) + (float)row / CELLS;
    float z = heightAt(x, y);

    glNormal3f((z - heightAt(x + step, y)) / step, (z - heightAt(x, y + step)) / step, 1);
    glVertex3f(x - ACROSS / 2, y - ACROSS / 2, z);
}

static void init(int size)
{
    viewLit(12);
    glScalef(0.44f, 0.44f, 0.44f);
    glEnable(GL_NORMALIZE);
    glEnable(GL_COLOR_MATERIAL);
    for (int tile = 0; tile < size; tile++) {
        names[tile] = glGenLists(1);
        glNewList(names[tile], GL_COMPILE);
        glColor4f(0.3f + 0.3f * randomAt(tile, 0), 0.6f, 0.2f, 1);
        for (int row = 0; row < CELLS; row++) {
            glBegin(GL_TRIANGLE_STRIP);
            for (int column = 0; column <= CELLS; column++) {
                post(tile, column, row + 1);
                post(tile, column, row);
            }
            glEnd();
        }
        glEndList();
    }
}

static void draw(int size, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushMatrix();
    glTranslatef(3 * mathCos(2.0f * (float)frame), 3 * mathSin(2.0f * (float)frame), 0);
    glCallLists(size, GL_UNSIGNED_INT, names);
    glPopMatrix();
}

const Scene TERRAIN[] = {{"terrain", "256 lit tiles of 480 vertices in lists, a ninth in view",
                          KIND_SCENE, WINDOW, WINDOW, TILES, init, draw, .target = {0.8, 1.25}},
                         {0}};
