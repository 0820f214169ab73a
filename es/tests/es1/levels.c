/* The levels of a texture, with paletted images and GL_GENERATE_MIPMAP. */
#define UNTEXTURED 0x333333

#include "drawing.h"
#include "levels.h"
#include "tables.h"

static void loadPaletted(struct Level base)
{
    int count = 1 + below(levelsOf(base));
    GLubyte data[128] = {0};

    base.format = isPacked ? GL_PALETTE4_R5_G6_B5_OES : GL_PALETTE4_RGB8_OES;
    base.colour = anyColour(GL_RGB);
    memcpy(data, texelsOf(base.colour, GL_RGB, typeOf(GL_RGB)), 3);
    glCompressedTexImage2D(GL_TEXTURE_2D, 1 - count, base.format, base.width, base.height, 0,
                           palettedBytes(base.format, base.width, base.height, count), data);
    for (int level = 0; level < count; level++) {
        levels[level] = reduced(base, level);
    }
}

static void changeOtherwise(struct Level planned)
{
    if (below(2)) {
        loadPaletted(planned);
    } else {
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, generates = !below(3));
    }
}

static void drawTexture(int width, int height)
{
    drawRectangle(width, height);
}

static void start(void)
{
    memset(levels, 0, sizeof levels);
    usePixels();
    glEnable(GL_TEXTURE_2D);
    glColor4ub(0x33, 0x33, 0x33, 255);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
}

CASE(each_level_keeps_its_texels_until_it_is_replaced)
{
    start();
    checkEachSeed();
}

CASE(a_texture_that_derives_its_levels_may_change_size_format_and_type)
{
    start();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, generates = GL_TRUE);
    int step = 0;
    do {
        isPacked = below(2);
        load(0, anyImage());
        if (below(2)) {
            overwriteLevel0();
        }
    } while ((below(2) || drawsAsTheModel()) && ++step < TEXTURES);
    EQUAL(step, TEXTURES);
}
