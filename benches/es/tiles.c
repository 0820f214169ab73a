/* Many draws of four vertices, where the cost of each call counts most. */
#include <stddef.h>
#include <string.h>

#include "scenes.h"

enum { ACROSS = 32, TILE_COUNT = ACROSS * ACROSS };

static struct Corner {
    Real position[2], texel[2];
    GLubyte colour[4];
} corners[TILE_COUNT][4];

void useChequers(void)
{
    static const GLubyte TEXELS[2][2][4] = {{{255, 230, 150, 255}, {70, 120, 220, 255}},
                                            {{70, 120, 220, 255}, {255, 230, 150, 255}}};

    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, TEXELS);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

static void init(int size, size_t start)
{
    for (int i = 0; i < 4 * size; i++) {
        int tile = i / 4, right = i % 2, top = i / 2 % 2;
        corners[tile][i % 4] = (struct Corner){
            {REAL((2 * (tile % ACROSS) + 1.5f * right) / ACROSS - 1),
             REAL((2 * (tile / ACROSS) + 1.5f * top) / ACROSS - 1)},
            {REAL(right), REAL(top)},
            {(GLubyte)(128 + 7 * tile % 128), 255, (GLubyte)(255 - tile / 8), 255}};
    }
    useChequers();
    glVertexPointer(2, GL_REAL, sizeof **corners, (void *)start);
    glTexCoordPointer(2, GL_REAL, sizeof **corners,
                      (void *)(start + offsetof(struct Corner, texel)));
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof **corners,
                   (void *)(start + offsetof(struct Corner, colour)));
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
}

static void initArrays(int size)
{
    init(size, (size_t)corners);
}

static struct {
    Real positions[4 * TILE_COUNT][2], texels[4 * TILE_COUNT][2];
    GLubyte colours[4 * TILE_COUNT][4];
} packed;

static void pointPacked(int first)
{
    glVertexPointer(2, GL_REAL, 0, packed.positions[first]);
    glTexCoordPointer(2, GL_REAL, 0, packed.texels[first]);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, packed.colours[first]);
}

static void initPacked(int size)
{
    initArrays(size);
    for (int i = 0; i < 4 * size; i++) {
        const struct Corner *corner = &corners[i / 4][i % 4];
        memcpy(packed.positions[i], corner->position, sizeof corner->position);
        memcpy(packed.texels[i], corner->texel, sizeof corner->texel);
        memcpy(packed.colours[i], corner->colour, sizeof corner->colour);
    }
    pointPacked(0);
}

static void initBuffer(int size)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    init(size, 0);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
}

static void draw(int size, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    for (int tile = 0; tile < size; tile++) {
        glLoadIdentity();
        translate((tile + frame) % 3 * REAL(2.0f / WINDOW), 0, 0);
        glDrawArrays(GL_TRIANGLE_STRIP, 4 * tile, 4);
    }
}

static void drawPointed(int size, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    for (int tile = 0; tile < size; tile++) {
        glLoadIdentity();
        translate((tile + frame) % 3 * REAL(2.0f / WINDOW), 0, 0);
        pointPacked(4 * tile);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
}

const Scene TILES[] = {
    {"es-tiles", "ES 1.1: 1,024 moved quads with byte colours, one draw each, from a buffer",
     KIND_SCENE, WINDOW, WINDOW, TILE_COUNT, initBuffer, draw, .target = {BUFFER_TARGET}},
    {"es-tiles-arrays", "the same, from client memory", KIND_SCENE, WINDOW, WINDOW, TILE_COUNT,
     initArrays, draw, .target = {ARRAY_TARGET}},
    {"es-tiles-packed", "the same, from three client arrays", KIND_SCENE, WINDOW, WINDOW,
     TILE_COUNT, initPacked, draw, .target = {ARRAY_TARGET}},
    {"es-tiles-pointed", "the same, with the three pointers set for each draw", KIND_SCENE, WINDOW,
     WINDOW, TILE_COUNT, initPacked, drawPointed, .target = {ARRAY_TARGET}},
    {0}};
