/* A spinning torus of 16,384 triangles, given vertex by vertex. */
#include <string.h>

#include "scenes.h"

#define RINGS 128
#define SIDES 64

typedef struct Vertex {
    GLfloat position[3], normal[3], colour[4];
} Vertex;

static Vertex mesh[RINGS + 1][SIDES + 1];
static GLuint list;

static void init(int rings)
{
    for (int ring = 0; ring <= rings; ring++) {
        for (int side = 0; side <= SIDES; side++) {
            float around = 360.0f * (float)ring / (float)rings, tube = 360.0f * (float)side / SIDES;
            float x = mathCos(around), y = mathSin(around), out = mathCos(tube), up = mathSin(tube);
            float radius = 0.65f + 0.28f * out;
            mesh[ring][side] = (Vertex){{radius * x, radius * y, 0.28f * up},
                                        {out * x, out * y, up},
                                        {0.5f + x / 2, 0.5f + y / 2, 0.5f + up / 2, 1}};
        }
    }
    viewLit(4);
}

static void strips(int rings)
{
    for (int ring = 0; ring < rings; ring++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int side = 0; side <= SIDES; side++) {
            glNormal3fv(mesh[ring][side].normal);
            glVertex3fv(mesh[ring][side].position);
            glNormal3fv(mesh[ring + 1][side].normal);
            glVertex3fv(mesh[ring + 1][side].position);
        }
        glEnd();
    }
}

static void colouredTriangles(int rings)
{
    static const int CORNERS[6][2] = {{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}};

    glBegin(GL_TRIANGLES);
    for (int ring = 0; ring < rings; ring++) {
        for (int side = 0; side < SIDES; side++) {
            for (int i = 0; i < 6; i++) {
                const Vertex *at = &mesh[ring + CORNERS[i][0]][side + CORNERS[i][1]];
                glColor4f(at->colour[0], at->colour[1], at->colour[2], at->colour[3]);
                glVertex3f(at->position[0], at->position[1], at->position[2]);
            }
        }
    }
    glEnd();
}

static void calledList(int rings)
{
    (void)rings;
    glCallLists(1, GL_UNSIGNED_INT, &list);
}

static void spin(void (*torus)(int rings), int rings, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushMatrix();
    glRotatef(30.0f + 3.0f * (float)frame, 1, 0.6f, 0.2f);
    torus(rings);
    glPopMatrix();
}

static void initUnlit(int rings)
{
    init(rings);
    glDisable(GL_LIGHTING);
}

static void initList(int rings)
{
    init(rings);
    list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    strips(rings);
    glEndList();
}

static void initArrayList(int rings)
{
    static GLfloat positions[2 * (SIDES + 1)][3], normals[2 * (SIDES + 1)][3];

    init(rings);
    glVertexPointer(3, GL_FLOAT, 0, positions);
    glNormalPointer(GL_FLOAT, 0, normals);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    for (int ring = 0; ring < rings; ring++) {
        for (int i = 0; i < COUNT(positions); i++) {
            const Vertex *at = &mesh[ring + i % 2][i / 2];
            memcpy(positions[i], at->position, sizeof positions[i]);
            memcpy(normals[i], at->normal, sizeof normals[i]);
        }
        glDrawArrays(GL_TRIANGLE_STRIP, 0, COUNT(positions));
    }
    glEndList();
}

static void drawStrips(int rings, int frame)
{
    spin(strips, rings, frame);
}

static void drawColoured(int rings, int frame)
{
    spin(colouredTriangles, rings, frame);
}

static void drawList(int rings, int frame)
{
    spin(calledList, rings, frame);
}

const Scene SPIN[] = {
    {"spin", "16,384 lit triangles in glBegin/glEnd strips", KIND_CLASSIC, WINDOW, WINDOW, RINGS,
     init, drawStrips, .target = {CLASSIC_TARGET, 1.0}},
    {"spin-colours", "the same, unlit, as coloured triangles in one glBegin", KIND_SCENE, WINDOW,
     WINDOW, RINGS, initUnlit, drawColoured, .target = {CLASSIC_TARGET, 1.0}},
    {"spin-list", "the lit strips in a display list", KIND_SCENE, WINDOW, WINDOW, RINGS, initList,
     drawList, MESH_TARGET},
    {"spin-list-arrays", "the same, compiled from vertex arrays", KIND_SCENE, WINDOW, WINDOW, RINGS,
     initArrayList, drawList, MESH_TARGET},
    {0}};
