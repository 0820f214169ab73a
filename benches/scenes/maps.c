/* A 1024x1024 paletted map whose palette changes each frame.
 *
 * These scenes measure the change, so a timed frame draws the map as a thumbnail: a software
 * rasteriser takes longer to fill the window than either side takes to recolour the map, as
 * recolour-full shows. The pictures are compared at full size. */
#include "scenes.h"

#define SIDE      1024
#define THUMBNAIL 64
#define ENTRIES   256
#define BLINKING  (ENTRIES - 1)

typedef int (*Blinks)(int x, int y);

/* Twice over, so that any rotation of the colours is one run of bytes. */
static GLubyte rgba[2 * ENTRIES][4], rgb[2 * ENTRIES][3];

/* Three storm cells, which together cover 1% of the map. */
static int inCell(int x, int y)
{
    static const int CELLS[][3] = {{300, 690, 44}, {410, 610, 30}, {770, 270, 22}};

    for (int i = 0; i < COUNT(CELLS); i++) {
        int dx = x - CELLS[i][0], dy = y - CELLS[i][1];
        if (dx * dx + dy * dy < CELLS[i][2] * CELLS[i][2]) {
            return 1;
        }
    }
    return 0;
}

static int byChance(int x, int y)
{
    return randomAt(y * SIDE + x, 1) < 0.01f;
}

/* Rolling, slightly rough ground that uses the rest of the indices. */
static void load(Blinks blinks)
{
    static GLubyte indices[SIDE][SIDE];
    static float wave[2 * SIDE];

    for (int i = 0; i < 2 * SIDE; i++) {
        wave[i] = mathSin(0.9f * (float)i) + 0.4f * mathSin(2.3f * (float)i);
    }
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            float rough = 6 * randomAt(y * SIDE + x, 0);
            float height = 125 + 32 * (wave[x] + wave[y] + wave[x + y]) + rough;
            indices[y][x] = blinks(x, y) ? BLINKING : (GLubyte)mathClamp(height, 0, BLINKING - 1);
        }
    }
    for (int i = 0; i < 2 * ENTRIES; i++) {
        for (int channel = 0; channel < 3; channel++) {
            rgba[i][channel] = rgb[i][channel] = (GLubyte)(i * (2 * channel + 1));
        }
        rgba[i][3] = 255;
    }
    viewFlat(1);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, SIDE, SIDE, 0, GL_COLOR_INDEX,
                 GL_UNSIGNED_BYTE, indices);
    glColorTableEXT(GL_TEXTURE_2D, GL_RGBA, ENTRIES, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_2D);
}

static void initClustered(int size)
{
    (void)size;
    load(inCell);
}

static void initScattered(int size)
{
    (void)size;
    load(byChance);
}

static void show(int pixels)
{
    glViewport(0, 0, pixels, pixels);
    drawTexturedSquare(0, 0, 1);
}

static void reveal(void)
{
    show(SIDE);
}

static void recolour(int pixels, int frame)
{
    glColorTableEXT(GL_TEXTURE_2D, GL_RGBA, ENTRIES, GL_RGBA, GL_UNSIGNED_BYTE,
                    rgba[(frame + 1) % ENTRIES]);
    show(pixels);
}

static void recolourRgb(int pixels, int frame)
{
    glColorTableEXT(GL_TEXTURE_2D, GL_RGB, ENTRIES, GL_RGB, GL_UNSIGNED_BYTE, rgb[frame % ENTRIES]);
    show(pixels);
}

static void blink(int pixels, int frame)
{
    static const GLubyte COLOURS[2][4] = {{255, 0, 0, 255}, {0, 0, 0, 255}};

    glColorSubTableEXT(GL_TEXTURE_2D, BLINKING, 1, GL_RGBA, GL_UNSIGNED_BYTE, COLOURS[frame % 2]);
    show(pixels);
}

const Scene MAPS[] = {
    {"recolour", "every entry of a 1024x1024 map's palette changes; drawn at 64x64", KIND_SCENE,
     SIDE, SIDE, THUMBNAIL, initClustered, recolour, reveal, {0.9}, .vbmiTarget = 0.7},
    {"recolour-rgb", "the same with an RGB palette", KIND_SCENE, SIDE, SIDE, THUMBNAIL,
     initClustered, recolourRgb, reveal, {0.9}, .vbmiTarget = 0.7},
    {"recolour-full", "the same drawn at 1024x1024", KIND_SCENE, SIDE, SIDE, SIDE, initClustered,
     recolour, .reveal = reveal},
    {"blink", "one entry changes, used by 1% of that map, in three patches", KIND_SCENE, SIDE, SIDE,
     THUMBNAIL, initClustered, blink, reveal, .target = {0.1}},
    {"blink-scattered", "the same, with that 1% spread evenly", KIND_SCENE, SIDE, SIDE, THUMBNAIL,
     initScattered, blink, .reveal = reveal},
    {0}};
