/* An OpenGL ES 1.1 program with no floating point: a dial, drawn off screen and written as a PPM.
 * It has a buffer of fixed-point vertices, a compressed paletted texture and an array of point sizes.
 * It is built against the system's libraries, and knows nothing of glsc.
 *
 *     cc es1.c -lGLESv1_CM -lEGL && glsc run --es -- ./a.out >dial.ppm
 */
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#include <EGL/egl.h>
#include <GLES/gl.h>

#define ONE             65536
#define PERCENT(amount) ((amount) * ONE / 100)

enum { SURFACE_SIDE = 256, SWEEP_DEGREES = 270, SCALE_STEPS = 9, READING_PERCENT = 62 };

/* The first of each shape's four vertices. */
enum { BAND = 0, NEEDLE = 4 };

typedef struct Vertex {
    GLfixed position[2], texel[2];
} Vertex;

static const Vertex VERTICES[] = {
    { { PERCENT(-80), PERCENT(-90) }, { 0, 0 } }, { { PERCENT(80), PERCENT(-90) }, { ONE, 0 } },
    { { PERCENT(-80), PERCENT(-80) }, { 0, 0 } }, { { PERCENT(80), PERCENT(-80) }, { ONE, 0 } },
    { { 0, PERCENT(-15) }, { 0, 0 } },            { { PERCENT(5), 0 }, { 0, 0 } },
    { { PERCENT(-5), 0 }, { 0, 0 } },             { { 0, PERCENT(65) }, { 0, 0 } }
};

static void require(int succeeded, const char *step)
{
    if (!succeeded) {
        fprintf(stderr, "es1: cannot %s\n", step);
        exit(EXIT_FAILURE);
    }
}

static void openSurface(EGLDisplay display)
{
    static const EGLint wanted[] = {
        EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT, EGL_SURFACE_TYPE, EGL_PBUFFER_BIT,
        EGL_ALPHA_SIZE, 8, EGL_NONE
    };
    static const EGLint size[] = { EGL_WIDTH, SURFACE_SIDE, EGL_HEIGHT, SURFACE_SIDE, EGL_NONE };
    EGLConfig config;
    EGLint count = 0;

    require(eglInitialize(display, NULL, NULL), "start EGL");
    eglChooseConfig(display, wanted, &config, 1, &count);
    require(count == 1, "find a config for ES 1");
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    require(eglMakeCurrent(display, surface, surface, context), "make a context current");
}

/* Eight texels of four bits each: five green, two amber and one red. */
static void loadBand(void)
{
    static const struct {
        GLubyte palette[16][3], indices[4];
    } image = { { { 0, 160, 60 }, { 255, 176, 0 }, { 220, 30, 30 } }, { 0x00, 0x00, 0x01, 0x12 } };

    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_PALETTE4_RGB8_OES, 8, 1, 0, sizeof image, &image);
    glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

static GLuint loadShapes(void)
{
    GLuint buffer;

    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof VERTICES, VERTICES, GL_STATIC_DRAW);
    return buffer;
}

/* Turns clockwise to a place on the scale, from 0 to ONE. */
static void turnTo(GLfixed place)
{
    glLoadIdentity();
    glRotatex(SWEEP_DEGREES * (ONE / 2 - place), 0, 0, ONE);
}

/* Each step of the scale is a large mark with a small one inside it. */
static void drawScale(void)
{
    static const GLfixed marks[][2] = { { 0, PERCENT(80) }, { 0, PERCENT(71) } };
    static const GLfixed sizes[] = { 8 * ONE, 3 * ONE };

    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexPointer(2, GL_FIXED, 0, marks);
    glPointSizePointerOES(GL_FIXED, 0, sizes);
    glEnableClientState(GL_POINT_SIZE_ARRAY_OES);
    for (int step = 0; step <= SCALE_STEPS; step++) {
        turnTo(step * ONE / SCALE_STEPS);
        glDrawArrays(GL_POINTS, 0, 2);
    }
    glDisableClientState(GL_POINT_SIZE_ARRAY_OES);
}

static void drawShapes(GLuint buffer, GLfixed reading)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexPointer(2, GL_FIXED, sizeof(Vertex), (const void *)offsetof(Vertex, position));
    glTexCoordPointer(2, GL_FIXED, sizeof(Vertex), (const void *)offsetof(Vertex, texel));
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glEnable(GL_TEXTURE_2D);
    glLoadIdentity();
    glDrawArrays(GL_TRIANGLE_STRIP, BAND, 4);
    glDisable(GL_TEXTURE_2D);
    glDisableClientState(GL_TEXTURE_COORD_ARRAY);

    turnTo(reading);
    glDrawArrays(GL_TRIANGLE_STRIP, NEEDLE, 4);
}

static void writePicture(void)
{
    GLubyte row[SURFACE_SIDE][4];

    printf("P6 %d %d 255\n", SURFACE_SIDE, SURFACE_SIDE);
    for (int y = SURFACE_SIDE - 1; y >= 0; y--) {
        glReadPixels(0, y, SURFACE_SIDE, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
        for (int x = 0; x < SURFACE_SIDE; x++) {
            fwrite(row[x], 1, 3, stdout);
        }
    }
    require(glGetError() == GL_NO_ERROR, "draw the dial");
    require(fflush(stdout) == 0 && !ferror(stdout), "write the picture");
}

int main(void)
{
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);

    openSurface(display);
    fprintf(stderr, "%s\n", (const char *)glGetString(GL_VERSION));
    loadBand();
    GLuint shapes = loadShapes();

    glClearColorx(PERCENT(6), PERCENT(8), PERCENT(12), ONE);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnableClientState(GL_VERTEX_ARRAY);
    drawScale();
    drawShapes(shapes, PERCENT(READING_PERCENT));
    writePicture();

    eglReleaseThread();
    eglTerminate(display);
    return EXIT_SUCCESS;
}
