/* Draws one frame of the flight display off screen, and saves it as a PPM picture.
 *
 *     cc -std=c89 *.c $(pkg-config --cflags --libs glsc) -lm -o pfd
 *     ./pfd pfd.ppm [SECONDS]
 */
#include <stdio.h>
#include <stdlib.h>

#include <EGL/egl.h>
#include <GLSC/gl.h>

#include "pfd.h"

static GLubyte pixels[PFD_HEIGHT][PFD_WIDTH][4];

/* Makes an SC context current on a pbuffer. Returns 0 if EGL refuses. */
static int openContext(EGLDisplay display)
{
    static const EGLint WANTED[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT,
                                    EGL_RED_SIZE,     8,
                                    EGL_GREEN_SIZE,   8,
                                    EGL_BLUE_SIZE,    8,
                                    EGL_STENCIL_SIZE, 8,
                                    EGL_NONE};
    static const EGLint SIZE[] = {EGL_WIDTH, PFD_WIDTH, EGL_HEIGHT, PFD_HEIGHT, EGL_NONE};
    EGLConfig config;
    EGLint count = 0;
    EGLSurface surface;
    EGLContext context;

    if (!eglInitialize(display, NULL, NULL) ||
        !eglChooseConfig(display, WANTED, &config, 1, &count) || count == 0) {
        return 0;
    }
    surface = eglCreatePbufferSurface(display, config, SIZE);
    if (surface == EGL_NO_SURFACE) {
        return 0;
    }
    context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    return context != EGL_NO_CONTEXT && eglMakeCurrent(display, surface, surface, context);
}

/* Returns 0 if the file cannot be written. */
static int savePixels(const char *path)
{
    FILE *file = fopen(path, "wb");
    int x, y, failed;

    if (file == NULL) {
        return 0;
    }
    fprintf(file, "P6\n%d %d\n255\n", PFD_WIDTH, PFD_HEIGHT);
    for (y = PFD_HEIGHT - 1; y >= 0; y--) {
        for (x = 0; x < PFD_WIDTH; x++) {
            fwrite(pixels[y][x], 1, 3, file);
        }
    }
    failed = ferror(file);
    return fclose(file) == 0 && !failed;
}

/* Returns 0 unless all of the text is a number. */
static int parseSeconds(const char *text, float *seconds)
{
    char *end;

    *seconds = (float)strtod(text, &end);
    return end != text && *end == '\0';
}

int main(int argc, char **argv)
{
    float seconds = PFD_STILL_SECONDS;
    EGLDisplay display;
    GLenum error;

    if (argc < 2 || argc > 3 || argv[1][0] == '-' ||
        (argc == 3 && !parseSeconds(argv[2], &seconds))) {
        fprintf(stderr, "usage: pfd FILE.ppm [SECONDS]\n");
        return EXIT_FAILURE;
    }
    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    if (!openContext(display)) {
        fprintf(stderr, "pfd: no context with a stencil buffer (EGL error 0x%04X)\n",
                (unsigned)eglGetError());
        return EXIT_FAILURE;
    }
    pfdInit();
    pfdDraw(PFD_WIDTH, PFD_HEIGHT, seconds);
    glReadPixels(0, 0, PFD_WIDTH, PFD_HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    error = glGetError();
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);

    if (error != GL_NO_ERROR) {
        fprintf(stderr, "pfd: GL error 0x%04X; GLSC_DEBUG=1 explains it\n", error);
        return EXIT_FAILURE;
    }
    if (!savePixels(argv[1])) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
