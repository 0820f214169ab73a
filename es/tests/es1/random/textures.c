/* Texture objects, their images and the environments. */
#include "random.h"

/* In one of the six forms of a command. */
#define SET_TOKEN(command, target, name, token)                                  \
    do {                                                                         \
        GLenum which = (name);                                                   \
        GLint value = (GLint)(token);                                            \
        switch (below(6)) {                                                      \
        case 0: DO(command##f(target, which, value)); break;                     \
        case 1: DO(command##i(target, which, value)); break;                     \
        case 2: DO(command##x(target, which, value)); break;                     \
        case 3: DO(command##fv(target, which, (GLfloat[]){value})); break;       \
        case 4: DO(command##iv(target, which, &value)); break;                   \
        default: DO(command##xv(target, which, &value));                         \
        }                                                                        \
    } while (0)
#define PARAMETER(name, token)   SET_TOKEN(glTexParameter, GL_TEXTURE_2D, name, token)
#define ENVIRONMENT(name, token) SET_TOKEN(glTexEnv, GL_TEXTURE_ENV, name, token)

static void changeCrop(void)
{
    /* With odd sides, no pixel's centre falls between two texels. */
    GLint crop[] = {whole(-2, 2), whole(-2, 2), whole(-4, 8) | 1, whole(-4, 8) | 1};
    GLfixed words[] = {X(crop[0]), X(crop[1]), X(crop[2]), X(crop[3])};

    EITHER(glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, crop),
           glTexParameterxv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, words));
}

void changeTexture(void)
{
    switch (below(12)) {
    case 0: DO(glActiveTexture(MOSTLY(GL_TEXTURE0, GL_TEXTURE1))); break;
    case 1: DO(glBindTexture(MOSTLY(GL_TEXTURE_2D), whole(0, TEXTURES))); break;
    case 2: DO(glDeleteTextures(whole(-1, 1), (GLuint[]){whole(0, TEXTURES)})); break;
    case 3: PARAMETER(GL_TEXTURE_MIN_FILTER, MOSTLY(FILTERS)); break;
    case 4: PARAMETER(GL_TEXTURE_MAG_FILTER, MOSTLY(FILTERS)); break;
    case 5: PARAMETER(MOSTLY(GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T),
                      MOSTLY(GL_REPEAT, GL_CLAMP_TO_EDGE, 0x2900)); break;
    case 6: PARAMETER(GL_GENERATE_MIPMAP, whole(0, 1)); break;
    case 7: changeCrop(); break;
    case 8: DO(glPixelStorei(MOSTLY(GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT), PICK(1, 2, 3, 4, 8)));
            break;
    case 9: EITHER(glMultiTexCoord4f(GL_TEXTURE0 + whole(0, 1), real(-2, 2), real(-2, 2), 0, 1),
                   glMultiTexCoord4x(GL_TEXTURE0 + whole(0, 1), fixed(-2, 2), fixed(-2, 2), ONE,
                                     fixed(1, 2))); break;
    default: oneIn(4) ? DO(glDisable(GL_TEXTURE_2D)) : DO(glEnable(GL_TEXTURE_2D));
    }
}

void changeEnvironment(void)
{
    switch (below(10)) {
    case 0: case 1: ENVIRONMENT(GL_TEXTURE_ENV_MODE, MOSTLY(TEXTURE_FUNCTIONS, GL_COMBINE)); break;
    case 2: ENVIRONMENT(PICK(GL_COMBINE_RGB, GL_COMBINE_ALPHA), MOSTLY(RGB_COMBINERS)); break;
    case 3: ENVIRONMENT(MOSTLY(SOURCE_NAMES), MOSTLY(SOURCES)); break;
    case 4: ENVIRONMENT(GL_OPERAND0_RGB + whole(0, 2), MOSTLY(RGB_OPERANDS)); break;
    case 5: ENVIRONMENT(GL_OPERAND0_ALPHA + whole(0, 2), MOSTLY(RGB_OPERANDS)); break;
    case 6: EITHER(glTexEnvf(GL_TEXTURE_ENV, PICK(GL_RGB_SCALE, GL_ALPHA_SCALE), whole(1, 4)),
                   glTexEnvx(GL_TEXTURE_ENV, PICK(GL_RGB_SCALE, GL_ALPHA_SCALE), X(whole(1, 4))));
            break;
    case 7: EITHER(glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, reals(0, 1)),
                   glTexEnvxv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, fixeds(0, 1))); break;
    default: SET_TOKEN(glTexEnv, GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, PICK(0, 1, 1, 2));
    }
}

/* The levels from 0 on: all of them, or only the first. */
static int levelsOf(int width, int height)
{
    return oneIn(3) ? 1 : 32 - __builtin_clz((unsigned)(width | height));
}

static void loadPlain(int width, int height)
{
    GLenum type = PICK(GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, PIXEL_TYPES);
    GLenum format = type == GL_UNSIGNED_BYTE || oneIn(8) ? PICK(FORMATS)
                    : type == GL_UNSIGNED_SHORT_5_6_5    ? GL_RGB
                                                         : GL_RGBA;

    for (int level = 0, levels = levelsOf(width, height); level < levels; level++) {
        DO(glTexImage2D(GL_TEXTURE_2D, level, format, halved(width, level), halved(height, level),
                        0, format, type, noise()));
    }
    /* Mesa lets a part have any format, so parts go only into an image that is known. */
    if (type == GL_UNSIGNED_BYTE && oneIn(2)) {
        EITHER(glTexSubImage2D(GL_TEXTURE_2D, 0, whole(-1, 2), whole(0, 1), whole(0, width),
                               whole(-1, height), format, type, noise()),
               glCopyTexSubImage2D(GL_TEXTURE_2D, 0, whole(0, 1), whole(-1, 2), whole(0, 16),
                                   whole(0, 16), whole(0, width), whole(0, height)));
    }
}

static void loadPaletted(int width, int height)
{
    GLenum format = PICK(PALETTES);
    int levels = levelsOf(width, height), bytes = palettedBytes(format, width, height, levels);

    /* Mesa derives levels from a compressed image. */
    DO(glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_FALSE));
    DO(glCompressedTexImage2D(GL_TEXTURE_2D, 1 - levels, format, width, height, 0, bytes - oneIn(8),
                              noise()));
}

/* Any bits are a block, but a differential colour must stay within its five bits. */
static void loadEtc(int width, int height)
{
    DO(glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_FALSE));
    for (int level = 0, levels = levelsOf(width, height); level < levels; level++) {
        int across = halved(width, level), up = halved(height, level);
        GLubyte blocks[4][8];

        memcpy(blocks, noise(), sizeof blocks);
        for (int i = 0; i < 4 * 3; i++) {
            GLubyte *colour = &blocks[i / 3][i % 3];
            if (blocks[i / 3][3] & 2 && (*colour < 32 || *colour >= 224)) {
                *colour ^= 64;
            }
        }
        DO(glCompressedTexImage2D(GL_TEXTURE_2D, level, GL_ETC1_RGB8_OES, across, up, 0,
                                  8 * ((across + 3) / 4) * ((up + 3) / 4), blocks));
    }
}

/* With one fault, since the choice among several errors is free. */
static void loadFaulty(void)
{
    int fault = whole(0, 5);

    DO(glTexImage2D(fault == 0 ? 0x0DE0 : GL_TEXTURE_2D, fault == 1 ? -1 : fault == 2 ? 40 : 0,
                    fault == 3 ? GL_RGB : GL_RGBA, fault == 4 ? -2 : 2, 2, fault == 5, GL_RGBA,
                    GL_UNSIGNED_BYTE, noise()));
}

void loadImage(void)
{
    int width = 1 << whole(0, 3), height = 1 << whole(0, 3);

    /* Mesa lets plain levels complete a paletted image, so no old one may stay. */
    for (int level = 1; level <= 3; level++) {
        DO(glTexImage2D(GL_TEXTURE_2D, level, GL_RGB, 0, 0, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL));
    }
    switch (below(7)) {
    case 0: case 1: loadPaletted(width, height); break;
    case 2: DO(glCopyTexImage2D(GL_TEXTURE_2D, 0, MOSTLY(FORMATS), whole(0, 16), whole(0, 16),
                                width, height, 0)); break;
    case 3: loadFaulty(); break;
    case 4: loadEtc(width, height); break;
    default: loadPlain(width, height);
    }
}
