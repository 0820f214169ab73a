/* An ETC1 image for either version of ES, whose texels follow from the extension's text. */
#ifndef ES_ETC1_H
#define ES_ETC1_H

#include "harness.h"

/* Four blocks, for an image of 5 to 8 texels each way.
 * The first two have individual colours, EE3388 and 001122, with the tables 2 and 7.
 * The others have the differential colours E72118 and C63118, with the tables 0 and 4.
 * The second of each pair is flipped. Down each column the indices are 0, 1, 2 and 3. */
static const GLubyte ETC1_BLOCKS[4][8] = {{0xE0, 0x31, 0x82, 0x5C, 0xCC, 0xCC, 0xAA, 0xAA},
                                          {0xE0, 0x31, 0x82, 0x5D, 0xCC, 0xCC, 0xAA, 0xAA},
                                          {0xE4, 0x22, 0x18, 0x12, 0xCC, 0xCC, 0xAA, 0xAA},
                                          {0xE4, 0x22, 0x18, 0x13, 0xCC, 0xCC, 0xAA, 0xAA}};

/* As 0xRRGGBB. */
static inline long etc1Texel(int x, int y)
{
    static const long BASES[2][2] = {{0xEE3388, 0x001122}, {0xE72118, 0xC63118}};
    static const int MODIFIERS[2][2][4] = {{{9, 29, -9, -29}, {47, 183, -47, -183}},
                                           {{2, 8, -2, -8}, {18, 60, -18, -60}}};
    int half = (x < 4 ? x : y % 4) / 2;
    long texel = 0;

    for (int shift = 0; shift < 24; shift += 8) {
        long value = (BASES[y / 4][half] >> shift & 255) + MODIFIERS[y / 4][half][y % 4];
        texel |= (value < 0 ? 0 : value > 255 ? 255 : value) << shift;
    }
    return texel;
}

static inline void loadEtc1(GLenum target, int level, int width, int height)
{
    int size = 8 * ((width + 3) / 4) * ((height + 3) / 4);

    glCompressedTexImage2D(target, level, GL_ETC1_RGB8_OES, width, height, 0, size,
                           beforeGuard(ETC1_BLOCKS, (size_t)size));
}

/* After the image has been drawn at the origin, one texel to a pixel. */
static inline void checkEtc1(int width, int height)
{
    for (int i = 0; i < width * height; i++) {
        EQUAL(pixel(i % width, i / width), etc1Texel(i % width, i / width));
    }
}

/* With an ETC1 image of 8 by 8 texels at level 0, which these leave as it is. */
static inline void misuseEtc1(void)
{
    const GLenum T2 = GL_TEXTURE_2D, ETC1 = GL_ETC1_RGB8_OES;
    const void *shorter = beforeGuard(ETC1_BLOCKS, 31);

    REFUSED(glCompressedTexImage2D(T2, 0, ETC1, 8, 8, 0, 31, shorter), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, 0, ETC1, 8, 4, 0, 24, shorter), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, 0, ETC1, 4, 4, 0, -8, shorter), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, -1, ETC1, 4, 4, 0, 8, shorter), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, 0, ETC1, 4, 4, 1, 8, shorter), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, 0, ETC1, 1 << 30, 1 << 30, 0, 0, shorter), GL_INVALID_VALUE);
    REFUSED(glCompressedTexSubImage2D(T2, 0, 0, 0, 8, 8, ETC1, 32, ETC1_BLOCKS), GL_INVALID_OPERATION);
    REFUSED(glTexSubImage2D(T2, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, shorter), GL_INVALID_OPERATION);
    REFUSED(glCopyTexSubImage2D(T2, 0, 0, 0, 0, 0, 4, 4), GL_INVALID_OPERATION);
    glCompressedTexImage2D(T2, 1, ETC1, 4, 4, 0, 8, NULL);
    glCompressedTexImage2D(T2, 1, ETC1, 0, 4, 0, 0, shorter);
}

#endif
