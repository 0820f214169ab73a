/* Many lists and many textures, each used once a frame. They exist for the scaling check. */
#include "scenes.h"

#define MOST_LISTS 5000
#define TILE       16

static GLuint names[MOST_LISTS];

static void initLists(int size)
{
    viewFlat(WINDOW);
    for (int i = 0; i < size; i++) {
        float x = WINDOW * randomAt(i, 0), y = WINDOW * randomAt(i, 1);
        GLfloat colour[4];

        randomColour(i, colour);
        /* Far apart, as the names that a program picks for itself can be. */
        names[i] = 1 + 64 * (GLuint)i;
        glNewList(names[i], GL_COMPILE);
        glColor4fv(colour);
        glBegin(GL_TRIANGLES);
        glVertex2f(x, y);
        glVertex2f(x + 6, y);
        glVertex2f(x + 3, y + 6);
        glEnd();
        glEndList();
    }
}

static void drawLists(int size, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glPushMatrix();
    glTranslatef((float)(frame % 8), 0, 0);
    glCallLists(size, GL_UNSIGNED_INT, names);
    glPopMatrix();
}

static void initTextures(int size)
{
    viewFlat(WINDOW);
    for (int i = 0; i < size; i++) {
        GLubyte indices[TILE * TILE], palette[4][3];

        for (int texel = 0; texel < TILE * TILE; texel++) {
            indices[texel] = (GLubyte)(4 * randomAt(i, texel));
        }
        for (int byte = 0; byte < 12; byte++) {
            palette[byte / 3][byte % 3] = (GLubyte)(256 * randomAt(-i, byte));
        }
        glBindTexture(GL_TEXTURE_2D, 1 + (GLuint)i);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, TILE, TILE, 0, GL_COLOR_INDEX,
                     GL_UNSIGNED_BYTE, indices);
        glColorTableEXT(GL_TEXTURE_2D, GL_RGB, 4, GL_RGB, GL_UNSIGNED_BYTE, palette);
    }
    glEnable(GL_TEXTURE_2D);
}

static void drawTextures(int size, int frame)
{
    const int across = WINDOW / TILE;

    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < size; i++) {
        glBindTexture(GL_TEXTURE_2D, 1 + (GLuint)((i + frame) % size));
        drawTexturedSquare((float)(i % across * TILE), (float)(i / across * TILE), TILE);
    }
}

const Scene OBJECTS[] = {
    {"lists", "500 lists of one triangle, in one glCallLists", KIND_SCALING, WINDOW, WINDOW,
     MOST_LISTS / 10, initLists, .draw = drawLists},
    {"textures", "100 small paletted textures, each bound and drawn", KIND_SCALING, WINDOW, WINDOW,
     100, initTextures, .draw = drawTextures},
    {0}};
