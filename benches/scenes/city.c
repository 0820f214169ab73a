/* A city of lit boxes in vertex arrays, cut into draws in five ways. */
#include <string.h>

#include "scenes.h"

#define STREETS   24
#define BUILDINGS (STREETS * STREETS)
#define PLOT      (1.6f / STREETS)
#define FACES     5
#define CORNERS   (4 * FACES)
#define VERTICES  (6 * FACES)
#define DISTRICTS 4
#define BLOCKS    120
#define BLOCK     (10 * VERTICES)

/* Each about its own origin, as triangles and as indexed corners. */
typedef struct Building {
    GLfloat x, y, colour[4];
    GLfloat positions[VERTICES][3], normals[VERTICES][3];
    GLfloat cornerPositions[CORNERS][3], cornerNormals[CORNERS][3];
} Building;

static Building buildings[BUILDINGS];
static GLubyte indices[VERTICES];

/* All of them in place. */
static struct {
    GLfloat positions[BUILDINGS * VERTICES][3], normals[BUILDINGS * VERTICES][3];
    GLfloat colours[BUILDINGS * VERTICES][4];
} whole;

static void shape(Building *building, float height)
{
    static const GLfloat PLAN[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    static const GLfloat NORMALS[FACES][3] = {{0, -1, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0},
                                              {0, 0, 1}};

    for (int i = 0; i < CORNERS; i++) {
        int face = i / 4, corner = i % 4, roof = face == 4;
        const GLfloat *plan = PLAN[roof ? corner : (face + (corner == 1 || corner == 2)) % 4];
        building->cornerPositions[i][0] = 0.35f * PLOT * plan[0];
        building->cornerPositions[i][1] = 0.35f * PLOT * plan[1];
        building->cornerPositions[i][2] = roof || corner >= 2 ? height : 0;
        memcpy(building->cornerNormals[i], NORMALS[face], sizeof NORMALS[face]);
    }
}

static void place(int index)
{
    Building *building = &buildings[index];

    building->x = PLOT * ((float)(index % STREETS) - 0.5f * (STREETS - 1));
    building->y = PLOT * ((float)(index / STREETS) - 0.5f * (STREETS - 1));
    randomColour(index, building->colour);
    shape(building, 0.03f + 0.3f * randomAt(index, 0) * randomAt(index, 1));
    for (int i = 0; i < VERTICES; i++) {
        int at = index * VERTICES + i;
        for (int axis = 0; axis < 3; axis++) {
            building->positions[i][axis] = building->cornerPositions[indices[i]][axis];
            building->normals[i][axis] = building->cornerNormals[indices[i]][axis];
            whole.positions[at][axis] = building->positions[i][axis];
            whole.normals[at][axis] = building->normals[i][axis];
        }
        whole.positions[at][0] += building->x;
        whole.positions[at][1] += building->y;
        memcpy(whole.colours[at], building->colour, sizeof building->colour);
    }
}

static void init(int size)
{
    static const GLubyte QUAD[] = {0, 1, 2, 0, 2, 3};

    for (int i = 0; i < VERTICES; i++) {
        indices[i] = (GLubyte)(i / 6 * 4 + QUAD[i % 6]);
    }
    for (int i = 0; i < size; i++) {
        place(i);
    }
    viewLit(3);
    glRotatef(-55, 1, 0, 0);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
}

static void initWhole(int size)
{
    init(size);
    glEnable(GL_COLOR_MATERIAL);
    glVertexPointer(3, GL_FLOAT, 0, whole.positions);
    glNormalPointer(GL_FLOAT, 0, whole.normals);
    glColorPointer(4, GL_FLOAT, 0, whole.colours);
}

static void beginFrame(int frame)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushMatrix();
    glRotatef(20.0f + (float)frame, 0, 0, 1);
}

static void drawEach(int size, int frame, int indexed)
{
    beginFrame(frame);
    for (const Building *building = buildings; building < buildings + size; building++) {
        glPushMatrix();
        glTranslatef(building->x, building->y, 0);
        glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, building->colour);
        glVertexPointer(3, GL_FLOAT, 0, indexed ? building->cornerPositions : building->positions);
        glNormalPointer(GL_FLOAT, 0, indexed ? building->cornerNormals : building->normals);
        if (indexed) {
            glDrawElements(GL_TRIANGLES, VERTICES, GL_UNSIGNED_BYTE, indices);
        } else {
            glDrawArrays(GL_TRIANGLES, 0, VERTICES);
        }
        glPopMatrix();
    }
    glPopMatrix();
}

static void drawArrays(int size, int frame)
{
    drawEach(size, frame, 0);
}

static void drawElements(int size, int frame)
{
    drawEach(size, frame, 1);
}

static void drawFaces(int size, int frame)
{
    beginFrame(frame);
    for (int i = 0; i < size; i++) {
        glColor4fv(buildings[i].colour);
        for (int face = 0; face < FACES; face++) {
            glDrawArrays(GL_TRIANGLES, i * VERTICES + 6 * face, 6);
        }
    }
    glPopMatrix();
}

static void drawDistricts(int size, int frame)
{
    int count = size / DISTRICTS * VERTICES;

    beginFrame(frame);
    glEnableClientState(GL_COLOR_ARRAY);
    for (int i = 0; i < DISTRICTS; i++) {
        glDrawArrays(GL_TRIANGLES, i * count, count);
    }
    glDisableClientState(GL_COLOR_ARRAY);
    glPopMatrix();
}

/* Each block is ten buildings of the whole. Blocks overlap, so that there are enough of them. */
static void drawBlocks(int size, int frame)
{
    beginFrame(frame);
    for (int i = 0; i < BLOCKS; i++) {
        int first = i * (size * VERTICES - BLOCK) / BLOCKS / VERTICES * VERTICES;

        glPushMatrix();
        glTranslatef(0, 0, 0.002f * (float)i);
        glVertexPointer(3, GL_FLOAT, 0, whole.positions[first]);
        glNormalPointer(GL_FLOAT, 0, whole.normals[first]);
        glDrawArrays(GL_TRIANGLES, 0, BLOCK);
        glPopMatrix();
    }
    glPopMatrix();
}

#define CITY_TARGET .target = {CLASSIC_TARGET, 1.10}

const Scene CITY[] = {
    {"city", "576 lit arrays of 30 vertices, each with a matrix and a material", KIND_CLASSIC,
     WINDOW, WINDOW, BUILDINGS, init, drawArrays, CITY_TARGET},
    {"city-elements", "the same through glDrawElements", KIND_SCENE, WINDOW, WINDOW, BUILDINGS,
     init, drawElements, CITY_TARGET},
    {"city-small", "2,880 draws of 6 vertices from one array", KIND_SCENE, WINDOW, WINDOW,
     BUILDINGS, initWhole, drawFaces, CITY_TARGET},
    {"city-large", "4 draws of 4,320 vertices, with a colour array", KIND_SCENE, WINDOW, WINDOW,
     BUILDINGS, initWhole, drawDistricts, CITY_TARGET},
    {"city-blocks", "120 lit arrays of 300 vertices, each with new pointers and a matrix",
     KIND_SCENE, WINDOW, WINDOW, BUILDINGS, init, drawBlocks, .target = {1.02, 1.10}},
    {0}};
