#include "harness.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_CASES = 64, SECONDS_BEFORE_A_HANG = 300 };

EGLDisplay display;
EGLConfig config;
EGLSurface surface;
EGLContext context;

static struct {
    const char *name;
    void (*run)(void);
} cases[MOST_CASES];
static int caseCount;

void addCase(const char *name, void (*run)(void))
{
    CHECK(caseCount < MOST_CASES);
    cases[caseCount].name = name;
    cases[caseCount++].run = run;
}

void compare(intptr_t got, intptr_t want, const char *text, const char *file, int line)
{
    if (got != want) {
        fprintf(stderr, "%s:%d: %s is %#lx, not %#lx\n", file, line, text, (long)got, (long)want);
        _exit(EXIT_FAILURE);
    }
}

void chooseDriverForThreads(void)
{
    EQUAL(setenv("GALLIUM_DRIVER", "softpipe", 1), 0);
}

void openDisplay(EGLNativeDisplayType native, EGLint surfaceBits)
{
    const EGLint *wanted =
        LIST(EGL_SURFACE_TYPE, surfaceBits, EGL_RED_SIZE, 8, EGL_GREEN_SIZE, 8, EGL_BLUE_SIZE, 8);
    EGLint count;

    WORKS(display = eglGetDisplay(native));
    WORKS(eglInitialize(display, NULL, NULL));
    WORKS(eglChooseConfig(display, wanted, &config, 1, &count));
    EQUAL(count, 1);
}

void start(void)
{
    openDisplay(EGL_DEFAULT_DISPLAY, EGL_PBUFFER_BIT);
    startOn(newPbuffer(SIDE, SIDE));
}

void startOn(EGLSurface target)
{
    WORKS(surface = target);
    context = newContext();
    WORKS(eglMakeCurrent(display, surface, surface, context));
}

void release(void)
{
    WORKS(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
}

EGLSurface newPbuffer(EGLint width, EGLint height)
{
    EGLSurface made;

    WORKS(made = eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, width, EGL_HEIGHT, height)));
    return made;
}

EGLContext newContext(void)
{
    EGLContext made;

    WORKS(made = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL));
    return made;
}

EGLint configValue(EGLConfig of, EGLint name)
{
    EGLint value;

    WORKS(eglGetConfigAttrib(display, of, name, &value));
    return value;
}

EGLint surfaceValue(EGLSurface of, EGLint name)
{
    EGLint value = EGL_DONT_CARE;

    WORKS(eglQuerySurface(display, of, name, &value));
    return value;
}

GLSCproc loadFromSystem(void *unused, const char *name)
{
    GLSCproc (*getProcAddress)(const char *), function;

    (void)unused;
    *(void **)&getProcAddress = dlsym(dlopen("libEGL.so.1", RTLD_NOW), "eglGetProcAddress");
    function = getProcAddress(name);
    if (function == NULL) {
        /* The EGL of narrow_egl.c gives no core function. */
        *(void **)&function = dlsym(dlopen("libGL.so.1", RTLD_NOW), name);
    }
    return function;
}

void paint(long colour)
{
    glColor4ub((GLubyte)(colour >> 16), (GLubyte)(colour >> 8), (GLubyte)colour, 255);
    glBegin(GL_TRIANGLES);
    glVertex2f(-1.0f, -1.0f);
    glVertex2f(3.0f, -1.0f);
    glVertex2f(-1.0f, 3.0f);
    glEnd();
}

long pixel(int x, int y)
{
    GLubyte rgba[4] = { 1, 2, 3, 4 };

    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    EQUAL(glGetError(), GL_NO_ERROR);
    return rgba[0] << 16 | rgba[1] << 8 | rgba[2];
}

int main(int argc, char **argv)
{
    alarm(SECONDS_BEFORE_A_HANG);
    for (int i = 0; i < caseCount; i++) {
        if (argc == 1) {
            puts(cases[i].name);
        } else if (strcmp(argv[1], cases[i].name) == 0) {
            cases[i].run();
            return EXIT_SUCCESS;
        }
    }
    return argc == 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
