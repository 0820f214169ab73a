/* Three meshing gears: lit meshes in display lists. */
#include "scenes.h"

#define RADIUS_PER_TOOTH 0.022f
#define TOOTH_HEIGHT     0.035f
#define HALF_DEPTH       0.07f
#define BORE             0.09f

static const struct {
    int teeth;
    float x, y, direction, phase;
} WHEELS[] = {{22, -0.33f, -0.30f, 1, 0}, {12, 0.43f, -0.30f, -1, 10}, {14, -0.33f, 0.50f, -1, 9}};

static GLuint lists;

/* Each tooth has four corners, two at the root and two at the tip. They run anticlockwise. */
static Point corner(int teeth, int index, int onBore)
{
    float angle = 90.0f * (float)index / (float)teeth;
    float rim = RADIUS_PER_TOOTH * (float)teeth + (index % 4 < 2 ? -TOOTH_HEIGHT : TOOTH_HEIGHT);
    float radius = onBore ? BORE : rim;

    return (Point){radius * mathCos(angle), radius * mathSin(angle)};
}

static void face(int teeth, float side)
{
    glNormal3f(0, 0, side);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i <= 4 * teeth; i++) {
        Point first = corner(teeth, i, side > 0), second = corner(teeth, i, side < 0);
        glVertex3f(first.x, first.y, side * HALF_DEPTH);
        glVertex3f(second.x, second.y, side * HALF_DEPTH);
    }
    glEnd();
}

static void wall(int teeth, int onBore)
{
    float side = onBore ? -1 : 1;

    glShadeModel(onBore ? GL_SMOOTH : GL_FLAT);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 1; i <= 4 * teeth + 1; i++) {
        Point from = corner(teeth, i - 1, onBore), to = corner(teeth, i, onBore);
        float scale = side / mathDistance(from, to);
        glNormal3f((to.y - from.y) * scale, (from.x - to.x) * scale, 0);
        glVertex3f(to.x, to.y, side * HALF_DEPTH);
        glVertex3f(to.x, to.y, -side * HALF_DEPTH);
    }
    glEnd();
}

static void init(int size)
{
    viewLit(5);
    glRotatef(-25, 1, 0.8f, 0);
    lists = glGenLists(size);
    for (int i = 0; i < size; i++) {
        GLfloat colour[4];
        randomColour(i, colour);
        glNewList(lists + i, GL_COMPILE);
        glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, colour);
        face(WHEELS[i].teeth, 1);
        face(WHEELS[i].teeth, -1);
        wall(WHEELS[i].teeth, 0);
        wall(WHEELS[i].teeth, 1);
        glEndList();
    }
}

static void draw(int size, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int i = 0; i < size; i++) {
        GLuint list = lists + i;
        float turn = WHEELS[i].direction * 40.0f * (float)frame / (float)WHEELS[i].teeth;
        glPushMatrix();
        glTranslatef(WHEELS[i].x, WHEELS[i].y, 0);
        glRotatef(turn + WHEELS[i].phase, 0, 0, 1);
        glCallLists(1, GL_UNSIGNED_INT, &list);
        glPopMatrix();
    }
}

const Scene GEARS[] = {{"gears", "three lit meshes in lists", KIND_CLASSIC, WINDOW, WINDOW,
                        COUNT(WHEELS), init, draw, MESH_TARGET},
                       {0}};
