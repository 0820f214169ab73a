/* Lit, textured rings: much vertex data in few draws, kept in each way that ES offers. */
#include <stddef.h>

#include "scenes.h"

enum { ACROSS = 4, RING_COUNT = ACROSS * ACROSS, AROUND = 48, ABOUT = 24 };
enum { VERTICES = (AROUND + 1) * (ABOUT + 1), INDICES = 6 * AROUND * ABOUT };

#define CELL (2.0f / ACROSS)

typedef struct Vertex {
    Real position[3], normal[3], texel[2];
} Vertex;

static Vertex vertices[RING_COUNT][VERTICES];
static struct {
    Real positions[VERTICES][3], normals[VERTICES][3], texels[VERTICES][2];
} packed[RING_COUNT];
static GLushort indices[INDICES];

static void shapeRing(int ring)
{
    float tube = CELL * (0.08f + 0.004f * (float)ring), radius = CELL * 0.47f - tube;

    for (int i = 0; i < VERTICES; i++) {
        float s = (float)(i / (ABOUT + 1)) / AROUND, t = (float)(i % (ABOUT + 1)) / ABOUT;
        float out[3] = {mathCos(360 * s), mathSin(360 * s), 0};
        Vertex *vertex = &vertices[ring][i];

        for (int axis = 0; axis < 3; axis++) {
            float normal = axis < 2 ? out[axis] * mathCos(360 * t) : mathSin(360 * t);
            packed[ring].normals[i][axis] = vertex->normal[axis] = REAL(normal);
            packed[ring].positions[i][axis] = vertex->position[axis] =
                REAL(radius * out[axis] + tube * normal);
        }
        packed[ring].texels[i][0] = vertex->texel[0] = REAL(6 * s);
        packed[ring].texels[i][1] = vertex->texel[1] = REAL(2 * t);
    }
}

static void initArrays(int size)
{
    static const int CORNERS[6] = {0, ABOUT + 1, 1, 1, ABOUT + 1, ABOUT + 2};
    static const GLenum WANTED[] = {GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST, GL_CULL_FACE};

    for (int ring = 0; ring < size; ring++) {
        shapeRing(ring);
    }
    for (int i = 0; i < INDICES; i++) {
        indices[i] = (GLushort)(i / 6 + i / 6 / ABOUT + CORNERS[i % 6]);
    }
    for (int i = 0; i < COUNT(WANTED); i++) {
        glEnable(WANTED[i]);
    }
    glDepthFunc(GL_LEQUAL);
    glMatrixMode(GL_PROJECTION);
    glScalef(1, 1, -1);
    glMatrixMode(GL_MODELVIEW);
    useChequers();
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
}

/* Ring i is in buffer i + 1. */
static void initBuffers(int size)
{
    initArrays(size);
    for (int ring = 0; ring < size; ring++) {
        glBindBuffer(GL_ARRAY_BUFFER, (GLuint)ring + 1);
        glBufferData(GL_ARRAY_BUFFER, sizeof vertices[ring], vertices[ring], GL_STATIC_DRAW);
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, (GLuint)size + 1);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
}

static void pointInterleaved(size_t start)
{
    glVertexPointer(3, GL_REAL, sizeof(Vertex), (void *)(start + offsetof(Vertex, position)));
    glNormalPointer(GL_REAL, sizeof(Vertex), (void *)(start + offsetof(Vertex, normal)));
    glTexCoordPointer(2, GL_REAL, sizeof(Vertex), (void *)(start + offsetof(Vertex, texel)));
}

static void drawRing(int ring, int frame, const void *from)
{
    if (ring == 0) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    }
    glLoadIdentity();
    translate(REAL(CELL * ((float)(ring % ACROSS) + 0.5f) - 1),
              REAL(CELL * ((float)(ring / ACROSS) + 0.5f) - 1), 0);
    rotate(REAL((7 * frame + 20 * ring) % 360), REAL(1), REAL(0.5f), 0);
    glDrawElements(GL_TRIANGLES, INDICES, GL_UNSIGNED_SHORT, from);
}

static void drawBuffers(int size, int frame)
{
    for (int ring = 0; ring < size; ring++) {
        glBindBuffer(GL_ARRAY_BUFFER, (GLuint)ring + 1);
        pointInterleaved(0);
        drawRing(ring, frame, NULL);
    }
}

/* Each ring takes a tenth of another's vertices. */
static void drawUpdated(int size, int frame)
{
    const int count = VERTICES / 10, first = frame % 10 * count;

    for (int ring = 0; ring < size; ring++) {
        glBindBuffer(GL_ARRAY_BUFFER, (GLuint)ring + 1);
        glBufferSubData(GL_ARRAY_BUFFER, first * sizeof(Vertex), count * sizeof(Vertex),
                        &vertices[(ring + frame) % size][first]);
    }
    drawBuffers(size, frame);
}

static void drawReloaded(int size, int frame)
{
    for (int ring = 0; ring < size; ring++) {
        glBindBuffer(GL_ARRAY_BUFFER, (GLuint)ring + 1);
        glBufferData(GL_ARRAY_BUFFER, sizeof vertices[ring], vertices[ring], GL_DYNAMIC_DRAW);
    }
    drawBuffers(size, frame);
}

static void drawInterleaved(int size, int frame)
{
    for (int ring = 0; ring < size; ring++) {
        pointInterleaved((size_t)vertices[ring]);
        drawRing(ring, frame, indices);
    }
}

static void drawPacked(int size, int frame)
{
    for (int ring = 0; ring < size; ring++) {
        glVertexPointer(3, GL_REAL, 0, packed[ring].positions);
        glNormalPointer(GL_REAL, 0, packed[ring].normals);
        glTexCoordPointer(2, GL_REAL, 0, packed[ring].texels);
        drawRing(ring, frame, indices);
    }
}

#define RING_SCENE KIND_SCENE, WINDOW, WINDOW, RING_COUNT

const Scene RINGS[] = {
    {"es-buffers", "ES 1.1: 16 lit rings of 1,225 vertices, each interleaved in a buffer",
     RING_SCENE, initBuffers, drawBuffers, .target = {BUFFER_TARGET}, .unkept = "es-reloaded"},
    {"es-updated", "the same, with a tenth of each buffer changed in each frame", RING_SCENE,
     initBuffers, drawUpdated, .target = {BUFFER_TARGET}},
    {"es-reloaded", "the same, with each buffer replaced in each frame", RING_SCENE, initBuffers,
     drawReloaded, .target = {BUFFER_TARGET}},
    {"es-arrays", "the same rings, interleaved in client memory", RING_SCENE, initArrays,
     drawInterleaved, .target = {ARRAY_TARGET}},
    {"es-packed", "the same rings, in three client arrays each", RING_SCENE, initArrays, drawPacked,
     .target = {ARRAY_TARGET}},
    {0}};
