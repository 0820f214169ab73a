/* Draws a paletted texture off screen, changes one entry of its palette, and reads the new colour.
 * The texture is never loaded again.
 *
 *     cc palette.c $(pkg-config --cflags --libs glsc) && ./a.out
 */
#include <stdio.h>
#include <stdlib.h>

#include <EGL/egl.h>
#include <GLSC/gl.h>

enum { SURFACE_SIDE = 64, TEXTURE_SIDE = 2 };
enum { WATER, LAND, ENTRY_COUNT };

static void require(int succeeded, const char *step)
{
    if (!succeeded) {
        fprintf(stderr, "palette: cannot %s\n", step);
        exit(EXIT_FAILURE);
    }
}

static EGLDisplay startEgl(void)
{
    static const EGLint wanted[] = {
        EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 8, EGL_GREEN_SIZE, 8, EGL_BLUE_SIZE, 8,
        EGL_NONE
    };
    static const EGLint size[] = { EGL_WIDTH, SURFACE_SIDE, EGL_HEIGHT, SURFACE_SIDE, EGL_NONE };
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLConfig config;
    EGLSurface surface;
    EGLContext context;
    EGLint count;

    require(eglInitialize(display, NULL, NULL), "start EGL");
    require(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1, "find a config");
    surface = eglCreatePbufferSurface(display, config, size);
    context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    require(eglMakeCurrent(display, surface, surface, context), "make a context current");
    return display;
}

/* Water on the left, land on the right. */
static void loadMap(void)
{
    static const GLubyte indices[TEXTURE_SIDE][TEXTURE_SIDE] = { { WATER, LAND }, { WATER, LAND } };
    static const GLubyte palette[ENTRY_COUNT][3] = { { 0, 0, 255 }, { 0, 255, 0 } };
    GLuint texture;

    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glColorTableEXT(GL_TEXTURE_2D, GL_RGB, ENTRY_COUNT, GL_RGB, GL_UNSIGNED_BYTE, palette);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, TEXTURE_SIDE, TEXTURE_SIDE, 0,
                 GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices);
    glEnable(GL_TEXTURE_2D);
}

static void corner(GLfloat s, GLfloat t)
{
    glMultiTexCoord2f(GL_TEXTURE0, s, t);
    glVertex2f(2.0f * s - 1.0f, 2.0f * t - 1.0f);
}

static void drawMap(void)
{
    glBegin(GL_TRIANGLE_STRIP);
    corner(0.0f, 0.0f);
    corner(1.0f, 0.0f);
    corner(0.0f, 1.0f);
    corner(1.0f, 1.0f);
    glEnd();
}

static void printColours(const char *when)
{
    GLubyte water[4], land[4];

    glReadPixels(SURFACE_SIDE / 4, SURFACE_SIDE / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, water);
    glReadPixels(SURFACE_SIDE * 3 / 4, SURFACE_SIDE / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, land);
    require(glGetError() == GL_NO_ERROR, "draw the map; GLSC_DEBUG=1 says why");
    printf("%s: water %d %d %d, land %d %d %d\n", when, water[0], water[1], water[2], land[0],
           land[1], land[2]);
}

int main(void)
{
    static const GLubyte warningRed[3] = { 255, 0, 0 };
    EGLDisplay display = startEgl();

    loadMap();
    drawMap();
    printColours("before");

    glColorSubTableEXT(GL_TEXTURE_2D, LAND, 1, GL_RGB, GL_UNSIGNED_BYTE, warningRed);
    drawMap();
    printColours("after");

    eglReleaseThread();
    eglTerminate(display);
    return EXIT_SUCCESS;
}
