/* One texture whose levels are given in any order, against a model of section 3.7 of either version
 * of ES. The file that includes this defines UNTEXTURED, the colour of an incomplete texture. */
#ifndef ES_LEVELS_H
#define ES_LEVELS_H

#include <stdlib.h>
#include <string.h>

#include "dice.h"
#include "harness.h"

enum { TEXTURES = 2000, STEPS = 40, LEVELS = 4, MOST_TEXELS = 64 };

/* Each image has one colour, which every type holds exactly. */
static struct Level {
    GLenum format;
    int width, height;
    long colour;
} levels[LEVELS];

/* Mesa loses levels whose types differ (docs/es.md), so a texture is packed throughout or not at all. */
static int isPacked, generates;

/* These too are for that file: a change that only its version has, and a draw of the whole texture. */
static void changeOtherwise(struct Level planned);
static void drawTexture(int width, int height);

static long anyColour(GLenum format)
{
    int bits = format == GL_LUMINANCE ? 7 : 1 + below(7);

    return (bits & 4 ? RED : 0) | (bits & 2 ? GREEN : 0) | (bits & 1 ? BLUE : 0);
}

static GLenum typeOf(GLenum format)
{
    if (format == GL_LUMINANCE || !isPacked) {
        return GL_UNSIGNED_BYTE;
    }
    return format == GL_RGB ? GL_UNSIGNED_SHORT_5_6_5 : GL_UNSIGNED_SHORT_4_4_4_4;
}

/* They last until the next call. */
static const void *texelsOf(long colour, GLenum format, GLenum type)
{
    static union { GLubyte bytes[4 * MOST_TEXELS]; GLushort shorts[MOST_TEXELS]; } texels;
    int r = !!(colour & RED), g = !!(colour & GREEN), b = !!(colour & BLUE);
    int width = format == GL_RGBA ? 4 : format == GL_RGB ? 3 : 1;

    for (int i = 0; i < MOST_TEXELS; i++) {
        switch (type) {
        case GL_UNSIGNED_SHORT_5_6_5: texels.shorts[i] = r * 0xF800 | g * 0x7E0 | b * 0x1F; break;
        case GL_UNSIGNED_SHORT_4_4_4_4: texels.shorts[i] = r * 0xF000 | g * 0xF00 | b * 0xF0 | 15; break;
        default: memcpy(texels.bytes + i * width, (GLubyte[]){-r, -g, -b, 255}, (size_t)width);
        }
    }
    return &texels;
}

static int levelsOf(struct Level base)
{
    return 32 - __builtin_clz((unsigned)(base.width | base.height));
}

static struct Level reduced(struct Level base, int level)
{
    int width = base.width >> level, height = base.height >> level;

    return (struct Level){base.format, width ? width : 1, height ? height : 1, base.colour};
}

static void note(int level, struct Level image)
{
    levels[level] = image;
    for (int i = 1; level == 0 && generates && i < levelsOf(image); i++) {
        levels[i] = reduced(image, i);
    }
}

static void load(int level, struct Level image)
{
    GLenum format = image.format, type = typeOf(format);

    image.colour = anyColour(format);
    if (isPacked || below(4)) {
        glTexImage2D(GL_TEXTURE_2D, level, (GLint)format, image.width, image.height, 0, format, type,
                     texelsOf(image.colour, format, type));
    } else {
        clearTo(image.colour);
        glCopyTexImage2D(GL_TEXTURE_2D, level, format, 0, 0, image.width, image.height, 0);
    }
    note(level, image);
}

/* Mesa may misplace a part of another level (docs/es.md). */
static void overwriteLevel0(void)
{
    struct Level image = levels[0];
    GLenum format = image.format, type = typeOf(format);

    if (format != GL_RGB && format != GL_RGBA && format != GL_LUMINANCE) {
        return;
    }
    image.colour = anyColour(format);
    if (below(2)) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, image.width, image.height, format, type,
                        texelsOf(image.colour, format, type));
    } else {
        clearTo(image.colour);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, image.width, image.height);
    }
    note(0, image);
}

static struct Level anyImage(void)
{
    static const GLenum CHOICES[] = {GL_RGB, GL_RGB, GL_RGBA, GL_RGBA, GL_LUMINANCE};
    GLenum format = CHOICES[below(COUNT(CHOICES))];
    int width = 1 << below(LEVELS);

    return (struct Level){format, width, 1 << below(LEVELS), BLACK};
}

/* Most levels fit `planned`. */
static void change(struct Level *planned)
{
    int level = below(levelsOf(*planned));

    switch (below(16)) {
    case 0: *planned = anyImage(); break;
    case 1: load(level, anyImage()); break;
    case 2: case 3: changeOtherwise(*planned); break;
    case 4: case 5: overwriteLevel0(); break;
    default: load(level, reduced(*planned, level));
    }
}

static int isComplete(void)
{
    int fits = levels[0].width > 0;

    for (int level = 1; fits && level < levelsOf(levels[0]); level++) {
        struct Level wanted = reduced(levels[0], level), has = levels[level];
        fits = has.format == wanted.format && has.width == wanted.width && has.height == wanted.height;
    }
    return fits;
}

static long drawn(int level)
{
    struct Level image = reduced(levels[0], level);

    drawTexture(image.width, image.height);
    return pixel(0, 0);
}

static int drawsAsTheModel(void)
{
    int agrees = 1;

    if (below(4) == 0) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        return drawn(1) == (levels[0].width ? levels[0].colour : UNTEXTURED);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    if (!isComplete()) {
        return drawn(0) == UNTEXTURED;
    }
    for (int level = 0; level < levelsOf(levels[0]); level++) {
        agrees &= drawn(level) == levels[level].colour;
    }
    return agrees;
}

static int followsTheModel(int seed)
{
    memcpy(dice, (unsigned short[]){7, 11, (unsigned short)seed}, sizeof dice);
    memset(levels, 0, sizeof levels);
    generates = 0;
    isPacked = seed % 2;
    glBindTexture(GL_TEXTURE_2D, (GLuint)seed + 1);
    struct Level planned = anyImage();
    for (int step = 0; step < STEPS; step++) {
        change(&planned);
        if (below(2) && !drawsAsTheModel()) {
            return 0;
        }
    }
    return 1;
}

static void checkEachSeed(void)
{
    int seed = 0;

    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    while (seed < TEXTURES && followsTheModel(seed)) {
        seed++;
    }
    EQUAL(seed, TEXTURES);
}

#endif
