#include "harness.h"

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "dice.h"

EGLDisplay display;
EGLConfig config;
EGLSurface surface;
EGLContext context;
unsigned short dice[3];

/* The linker gives the ends of the section that CASE fills. */
extern Case __start_cases[], __stop_cases[];

static const char *running = "set-up";
static int failures;

void expect(double got, double want, double margin, const char *text, const char *file, int line)
{
    if (!(fabs(got - want) <= margin)) {
        fprintf(stderr, "%s:%d: %s: %s is %.10g (0x%lX), not %.10g (0x%lX)\n", file, line, running,
                text, got, (long)got, want, (long)want);
        failures++;
    }
}

static void openDisplay(void)
{
    const EGLint wanted[] = {
        EGL_RENDERABLE_TYPE, ES_VERSION == 1 ? EGL_OPENGL_ES_BIT : EGL_OPENGL_ES2_BIT,
        EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24,
        EGL_STENCIL_SIZE, 8, EGL_NONE};
    EGLint count = 0;

    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    CHECK(eglInitialize(display, NULL, NULL));
    CHECK(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
}

EGLSurface newPbuffer(void)
{
    const EGLint size[] = {EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE};

    return eglCreatePbufferSurface(display, config, size);
}

EGLContext newContext(EGLContext share)
{
    const EGLint version[] = {EGL_CONTEXT_CLIENT_VERSION, ES_VERSION, EGL_NONE};

    return eglCreateContext(display, config, share, version);
}

void makeCurrent(EGLContext which)
{
    CHECK(eglMakeCurrent(display, surface, surface, which));
}

GLint integer(GLenum name)
{
    GLint values[16] = {-12345};

    glGetIntegerv(name, values);
    return values[0];
}

static long colourOf(const GLubyte *rgba)
{
    return (long)rgba[0] << 16 | rgba[1] << 8 | rgba[2];
}

int below(int bound)
{
    return (int)(erand48(dice) * bound);
}

void clearTo(long colour)
{
    glClearColor((colour >> 16) / 255.f, (colour >> 8 & 255) / 255.f, (colour & 255) / 255.f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

long pixel(int x, int y)
{
    GLubyte rgba[4] = {1, 2, 3};

    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    return colourOf(rgba);
}

int area(long colour)
{
    GLubyte picture[SIDE * SIDE][4];
    int count = 0;

    memset(picture, 1, sizeof picture);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
    for (int i = 0; i < COUNT(picture); i++) {
        count += colourOf(picture[i]) == colour;
    }
    return count;
}

GLuint newBuffer(GLenum target, GLsizeiptr size, const void *data)
{
    GLuint name;

    glGenBuffers(1, &name);
    glBindBuffer(target, name);
    glBufferData(target, size, data, GL_STATIC_DRAW);
    return name;
}

static void *guarded(const void *data, size_t size, int atEnd)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE), room = (size / page + 1) * page;
    char *block = mmap(NULL, room + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    CHECK(mprotect(block + page, room, PROT_READ | PROT_WRITE) == 0);
    return memcpy(block + page + (atEnd ? room - size : 0), data, size);
}

void *beforeGuard(const void *data, size_t size)
{
    return guarded(data, size, 1);
}

void *afterGuard(const void *data, size_t size)
{
    return guarded(data, size, 0);
}

static void *ofHost(const char *name)
{
    return dlsym(dlopen(getenv("STRICT_HOST"), RTLD_NOW | RTLD_NOLOAD), name);
}

long hostUploaded(void)
{
    return ((long (*)(void))ofHost("strictUploaded"))();
}

void hostFail(const char *command)
{
    ((void (*)(const char *))ofHost("strictFail"))(command);
}

static void run(const Case *one)
{
    running = one->name;
    /* If the case crashes, this is the last line. */
    printf("case %s\n", running);
    fflush(stdout);
    surface = newPbuffer();
    makeCurrent(context = newContext(EGL_NO_CONTEXT));
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    one->run();
    EQUAL(glGetError(), GL_NO_ERROR);
    eglReleaseThread();
    eglDestroyContext(display, context);
    eglDestroySurface(display, surface);
}

int main(int argc, char **argv)
{
    int ran = 0;

    openDisplay();
    for (const Case *one = __start_cases; one < __stop_cases; one++) {
        int chosen = argc == 1;
        for (int i = 1; i < argc; i++) {
            chosen |= strcmp(argv[i], one->name) == 0;
        }
        if (chosen) {
            run(one);
            ran++;
        }
    }
    CHECK(ran > 0 && eglTerminate(display));
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
