/* The levels of a texture, with glGenerateMipmap. */
#define UNTEXTURED BLACK

#include "drawing.h"
#include "levels.h"

static void changeOtherwise(struct Level planned)
{
    (void)planned;
    if (levels[0].width > 0) {
        glGenerateMipmap(GL_TEXTURE_2D);
        for (int level = 1; level < levelsOf(levels[0]); level++) {
            levels[level] = reduced(levels[0], level);
        }
    }
}

static void drawTexture(int width, int height)
{
    glViewport(0, 0, width, height);
    fill();
}

CASE(each_level_keeps_its_texels_until_it_is_replaced)
{
    use(PLAIN_VERTEX, FLAT_FRAGMENT);
    checkEachSeed();
}
