/* The flight display, and cases of palettes and lists in which word size or byte order could show.
 * Each case keeps a tile of the picture. */
#include <GLSC/glsc.h>

#include "host.h"
#include "pfd.h"

enum { TILE = 160, SIDE = 512 };

static GLubyte noise[SIDE * SIDE];

void startContext(GLSCloader load)
{
    static const GLint LIMITS[] = {GLSC_JOIN_DRAWS, 1, GLSC_HOST_LIST_MEMORY, 1 << 22, 0};
    size_t size = glscContextSize(LIMITS);
    GLSCcontext *context;

    CHECK(glscCreateContext(malloc(size), size, LIMITS, load, NULL, &context) == GLSC_SUCCESS);
    CHECK(glscMakeCurrent(context) == GLSC_SUCCESS);
}

static void nextTile(void)
{
    static int tile;

    glViewport(tile % (WIDTH / TILE) * TILE, tile / (WIDTH / TILE) * TILE, TILE - 4, TILE - 4);
    tile++;
}

/* Coordinates run a little past the texture, where the wrap mode shows. */
static void drawTile(void)
{
    nextTile();
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        GLfloat x = corner & 1 ? 1.0f : -1.0f, y = corner & 2 ? 1.0f : -1.0f;

        glMultiTexCoord2f(GL_TEXTURE0, 0.5f + 0.625f * x, 0.5f + 0.625f * y);
        glMultiTexCoord2f(GL_TEXTURE1, y, x);
        glVertex2f(x, y);
    }
    glEnd();
}

static void loadIndices(GLint level, GLsizei width, GLsizei height)
{
    glTexImage2D(GL_TEXTURE_2D, level, GL_COLOR_INDEX8_EXT, width, height, 0, GL_COLOR_INDEX,
                 GL_UNSIGNED_BYTE, noise + level);
}

static void newPaletted(GLsizei width, GLsizei height, GLenum format)
{
    GLuint name;

    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    loadIndices(0, width, height);
    glColorTableEXT(GL_TEXTURE_2D, format, 256, GL_RGBA, GL_UNSIGNED_BYTE, noise + 1001);
    glEnable(GL_TEXTURE_2D);
}

static void palettes(void)
{
    static const GLenum FORMATS[] = {GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA};
    GLubyte readBack[256 * 3];

    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    /* Each format, with rows that are padded; then a wrap mode that is set after the upload. */
    for (size_t i = 0; i < COUNT(FORMATS); i++) {
        newPaletted(2, 8, FORMATS[i]);
        drawTile();
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        drawTile();
    }
    /* A texture that is sent in strips, then one entry, then indices at a corner. */
    newPaletted(SIDE, SIDE, GL_RGB);
    drawTile();
    glColorSubTableEXT(GL_TEXTURE_2D, 77, 1, GL_RGB, GL_UNSIGNED_BYTE, "\xff\x00\xff");
    drawTile();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, SIDE - 201, 0, 201, 99, GL_COLOR_INDEX, GL_UNSIGNED_BYTE,
                    noise + 3);
    drawTile();
    /* An entry that only a small patch uses. */
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, SIDE, SIDE, 0, GL_COLOR_INDEX,
                 GL_UNSIGNED_BYTE, NULL);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 100, 300, 70, 40, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, noise);
    drawTile();
    glColorSubTableEXT(GL_TEXTURE_2D, 1, 255, GL_LUMINANCE, GL_UNSIGNED_BYTE, noise);
    drawTile();
    /* Mip levels, under the texture's own palette and then a shared one that is read from it. */
    newPaletted(256, 128, GL_RGBA);
    for (GLint level = 1; level <= 8; level++) {
        loadIndices(level, 256 >> level, level < 8 ? 128 >> level : 1);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    drawTile();
    glGetColorTableEXT(GL_TEXTURE_2D, GL_RGB, GL_UNSIGNED_BYTE, readBack);
    glColorTableEXT(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, 16, GL_RGB, GL_UNSIGNED_BYTE, readBack);
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    drawTile();
    glActiveTexture(GL_TEXTURE1);
    newPaletted(4, 4, GL_RGB);
    drawTile();
}

/* Draws from arrays of each type, one of them at an odd address, with indices of each type. */
static void drawArrays(void)
{
    static const GLfloat POSITIONS[] = {-1, -1, 0.9f, -0.8f, -0.7f, 0.9f, 1, 1};
    static const GLubyte BYTES[] = {0, 1, 2};
    static const GLuint INTS[] = {3, 2, 1};

    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, POSITIONS);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, noise + 5);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, BYTES);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, INTS);
    glDisableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_LINE_LOOP, 1, 3);
}

/* Long enough to reach the host as arrays, whatever the paths. */
static void drawLongArrays(void)
{
    static GLfloat positions[300][3], colors[300][4];
    static GLuint indices[201];

    for (size_t i = 0; i < COUNT(positions); i++) {
        for (size_t part = 0; part < 4; part++) {
            positions[i][part % 3] = (GLfloat)noise[4 * i + part] / 128.0f - 1.0f;
            colors[i][part] = (GLfloat)noise[4 * i + part + 9] / 255.0f;
        }
        indices[i % COUNT(indices)] = i;
    }
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, positions);
    glColorPointer(4, GL_FLOAT, 0, colors);
    glDrawElements(GL_TRIANGLES, COUNT(indices), GL_UNSIGNED_INT, indices);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, noise + 1);
    glDrawElements(GL_LINES, 100, GL_UNSIGNED_BYTE, noise);
    glDrawArrays(GL_POINTS, 7, 250);
    glDisableClientState(GL_COLOR_ARRAY);
}

/* More vertices than are staged at once, and more bytes than one block of a list. */
static void drawLitRibbon(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_RESCALE_NORMAL);
    glPushMatrix();
    glRotatef(33.0f, 0.1f, 0.2f, 1.0f);
    glScalef(0.7f, 0.7f, 0.7f);
    glNormal3f(0.0f, 0.0f, 1.0f);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 2500; i++) {
        glColor4ub(noise[i], noise[i + 1], noise[i + 2], 255);
        glVertex3f((GLfloat)i / 1250.0f - 1.0f, i & 1 ? 0.9f : -0.9f, 0.25f);
    }
    glEnd();
    glPopMatrix();
    glDisable(GL_LIGHTING);
}

static void drawPixels(void)
{
    glRasterPos3f(-0.9f, -0.9f, 0.0f);
    glBitmap(13, 50, 0.0f, 0.0f, 20.0f, 3.0f, noise);
    glDrawPixels(61, 90, GL_RGBA, GL_UNSIGNED_BYTE, noise + 7);
}

/* In a list these are merged, across the ends of words. The third gets a list of the host's. */
static void drawLabels(void)
{
    for (int row = 0; row < 3; row++) {
        glRasterPos3f(-0.9f, 0.6f * (GLfloat)row - 0.9f, 0.0f);
        for (int letter = 0; letter < 7; letter++) {
            glBitmap(19, 21, 0.0f, (GLfloat)letter, 20.0f, 0.0f, noise + letter);
        }
    }
}

static void drawStippled(void)
{
    glEnable(GL_POLYGON_STIPPLE);
    glPolygonStipple(noise);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x1C47);
    drawArrays();
    glDisable(GL_POLYGON_STIPPLE);
    glDisable(GL_LINE_STIPPLE);
}

static void drawPaletted(void)
{
    newPaletted(16, 16, GL_RGB);
    drawArrays();
    glDisable(GL_TEXTURE_2D);
}

static void lists(void)
{
    static void (*const CASES[])(void) = {drawArrays, drawLitRibbon, drawLongArrays, drawPixels,
                                          drawLabels, drawStippled,  drawPaletted};
    /* Four different bytes, so that no other order names the same list. */
    static const GLuint FAR_NAME = 0x81020304;
    GLuint base = glGenLists(COUNT(CASES));

    for (GLubyte i = 0; i < COUNT(CASES); i++) {
        nextTile();
        CASES[i]();
        glNewList(base + i, GL_COMPILE);
        CASES[i]();
        glEndList();
        nextTile();
        glListBase(base);
        glCallLists(1, GL_UNSIGNED_BYTE, &i);
    }
    /* A list that calls others is redefined, so its blocks are used again. */
    for (GLuint i = 0; i < COUNT(CASES); i++) {
        const GLuint names[] = {base + 1, base + i};

        glNewList(FAR_NAME, GL_COMPILE);
        glCallLists(2, GL_UNSIGNED_INT, names);
        glEndList();
        nextTile();
        glListBase(0);
        glCallLists(1, GL_UNSIGNED_INT, &FAR_NAME);
    }
    /* A refusal is stored, and raised when the list runs. */
    glNewList(FAR_NAME, GL_COMPILE);
    glLineWidth(-1.0f);
    glBegin(0x0007);
    glEndList();
    CHECK(glGetError() == GL_NO_ERROR);
    glCallLists(1, GL_UNSIGNED_INT, &FAR_NAME);
    CHECK(glGetError() == GL_INVALID_VALUE);
}

void drawScene(const char *name)
{
    U seed = 1;

    for (size_t i = 0; i < sizeof noise; i++) {
        seed = seed * 1664525u + 1013904223u;
        noise[i] = seed >> 24;
    }
    glClear(GL_COLOR_BUFFER_BIT);
    if (strcmp(name, "palettes") == 0) {
        palettes();
    } else if (strcmp(name, "lists") == 0) {
        lists();
    } else {
        CHECK(strcmp(name, "pfd") == 0);
        pfdInit();
        pfdDraw(WIDTH, HEIGHT, 0.0f);
        pfdDraw(WIDTH, HEIGHT, 75.0f);
        pfdDraw(WIDTH, HEIGHT, PFD_STILL_SECONDS);
    }
    glFinish();
    CHECK(glGetError() == GL_NO_ERROR);
}
