/* Programs for glsc run to watch. The tests find a line by the word in its comment. */
#define _POSIX_C_SOURCE 200809L
#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

enum { QUADS = 7, FOG = 0x0B60 };

static void swap(void)
{
    WORKS(eglSwapBuffers(display, surface));
}

static void frames(int count)
{
    while (count-- > 0) {
        glClear(GL_COLOR_BUFFER_BIT);
        paint(GREEN);
        swap();
    }
}

CASE(clean)
{
    start();
    frames(3);
}

CASE(refusals)
{
    start();
    puts("before");
    for (int frame = 0; frame < 5; frame++) {
        glBlendFunc(GL_ONE, GL_ONE); /* BLEND */
        if (frame >= 3) {
            glEnable(FOG); /* FOG */
        }
        frames(1);
    }
    CHECK(glGetError() != GL_NO_ERROR);
    puts("after");
}

CASE(a_new_bad_value_each_time)
{
    start();
    for (int i = 0; i < 1000; i++) {
        glLineWidth((GLfloat)-i);
    }
    glEnable(FOG); /* LATE */
    glFlush();
}

CASE(no_context)
{
    glClear(GL_COLOR_BUFFER_BIT); /* NO_CONTEXT */
    start();
}

static void callBack(void *count, const GLSCdiagnostic *diagnostic)
{
    (void)diagnostic;
    ++*(int *)count;
    glEnable(GL_BLEND);
}

CASE(a_callback)
{
    int count = 0;

    start();
    EQUAL(glscSetDiagnosticCallback(glscGetCurrentContext(), callBack, &count), GLSC_SUCCESS);
    glEnable(FOG);
    EQUAL(count, 1);
    EQUAL(glIsEnabled(GL_BLEND), GL_FALSE);
    EQUAL(glGetError(), GL_INVALID_ENUM);
}

static void *drawAlone(void *unused)
{
    EGLSurface own = newPbuffer(SIDE, SIDE);

    WORKS(eglMakeCurrent(display, own, own, newContext()));
    for (int i = 0; i < 500; i++) {
        glLoadIdentity();
    }
    return unused;
}

CASE(threads_and_a_fork)
{
    pthread_t threads[4];

    chooseDriverForThreads();
    start();
    for (int i = 0; i < COUNT(threads); i++) {
        EQUAL(pthread_create(&threads[i], NULL, drawAlone, NULL), 0);
    }
    for (int i = 0; i < COUNT(threads); i++) {
        EQUAL(pthread_join(threads[i], NULL), 0);
    }
    if (fork() == 0) {
        raise(SIGTERM);
    }
    wait(NULL);
    glLoadIdentity();
}

/* ---- Endings: each after three frames and a refusal ---- */

static void nearTheEnd(void)
{
    start();
    glEnable(FOG);
    frames(3);
}

CASE(crash)
{
    nearTheEnd();
    glLoadMatrixf((const GLfloat *)16);
}

CASE(assertion)
{
    nearTheEnd();
    abort();
}

static int descend(int depth)
{
    volatile char frame[1024] = { 0 };

    return depth < 0 ? 0 : descend(depth + 1) + frame[0];
}

CASE(stack_overflow)
{
    const struct rlimit most = { 4 << 20, 4 << 20 };

    nearTheEnd();
    setrlimit(RLIMIT_STACK, &most);
    exit(descend(0));
}

CASE(closes_every_descriptor)
{
    start();
    for (int descriptor = 3; descriptor < 1024; descriptor++) {
        close(descriptor);
    }
    for (int i = 0; i < 20; i++) {
        CHECK(open("data", O_WRONLY | O_CREAT, 0666) >= 0);
    }
    glLoadIdentity();
}

CASE(reuses_standard_error)
{
    close(STDERR_FILENO);
    EQUAL(open("data", O_WRONLY | O_CREAT, 0666), STDERR_FILENO);
    nearTheEnd();
}

CASE(waiting)
{
    nearTheEnd();
    printf("%ld\n", (long)getpid());
    fflush(stdout);
    pause();
}

CASE(busy)
{
    nearTheEnd();
    printf("%ld\n", (long)getpid());
    fflush(stdout);
    for (;;) {
        frames(1);
    }
}

/* ---- Limits ---- */

static void printLimits(void)
{
    static const GLenum names[] = {
        GL_MAX_TEXTURE_UNITS, GL_MAX_LIGHTS, GL_MAX_MODELVIEW_STACK_DEPTH,
        GL_MAX_PROJECTION_STACK_DEPTH, GL_MAX_TEXTURE_SIZE, GL_MAX_LIST_NESTING
    };
    GLint value;

    for (int i = 0; i < COUNT(names); i++) {
        glGetIntegerv(names[i], &value);
        printf("%d ", value);
    }
    puts((const char *)glGetString(GL_EXTENSIONS));
}

CASE(limits)
{
    start();
    printLimits();
}

/* A context of the program's own, over the system's EGL. */
static void *startOwn(const GLint *limits)
{
    void *system = dlopen("libEGL.so.1", RTLD_NOW);
    PFNEGLGETPLATFORMDISPLAYPROC getDisplay;
    PFNEGLINITIALIZEPROC initialize;
    PFNEGLBINDAPIPROC bindApi;
    PFNEGLCHOOSECONFIGPROC choose;
    PFNEGLCREATEPBUFFERSURFACEPROC newSurface;
    PFNEGLCREATECONTEXTPROC create;
    PFNEGLMAKECURRENTPROC makeCurrent;
    enum { PLATFORM_SURFACELESS = 0x31DD };
    size_t size = glscContextSize(limits);
    void *memory = malloc(size);
    GLSCcontext *own;
    EGLint count;

    *(void **)&getDisplay = dlsym(system, "eglGetPlatformDisplay");
    *(void **)&initialize = dlsym(system, "eglInitialize");
    *(void **)&bindApi = dlsym(system, "eglBindAPI");
    *(void **)&choose = dlsym(system, "eglChooseConfig");
    *(void **)&newSurface = dlsym(system, "eglCreatePbufferSurface");
    *(void **)&create = dlsym(system, "eglCreateContext");
    *(void **)&makeCurrent = dlsym(system, "eglMakeCurrent");
    display = getDisplay(PLATFORM_SURFACELESS, NULL, NULL);
    CHECK(initialize(display, NULL, NULL) && bindApi(EGL_OPENGL_API));
    CHECK(choose(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                               EGL_RED_SIZE, 8, EGL_BUFFER_SIZE, 24), &config, 1, &count));
    surface = newSurface(display, config, LIST(EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE));
    CHECK(makeCurrent(display, surface, surface, create(display, config, NULL, NULL)));
    EQUAL(glscCreateContext(memory, size, limits, loadFromSystem, NULL, &own), GLSC_SUCCESS);
    EQUAL(glscMakeCurrent(own), GLSC_SUCCESS);
    return memory;
}

CASE(own_context)
{
    static const GLint limits[] = { GLSC_LIGHTS, 4, GLSC_PROJECTION_STACK, 3, 0 };
    void *memory = startOwn(limits);

    printLimits();
    glEnable(FOG); /* OWN */
    EQUAL(glscDestroyContext(glscGetCurrentContext()), GLSC_SUCCESS);
    free(memory);
}

static GLubyte indices[128 * 128];

/* Needs more than the least of every limit but the lights. */
static void useEverything(void)
{
    static const GLubyte palette[2][3] = { { 0, 0, 255 }, { 0, 255, 0 } };
    static const GLuint inner = 1, outer = 2;

    for (int i = 0; i < 19; i++) {
        glPushMatrix();
    }
    glMatrixMode(GL_PROJECTION);
    glPushMatrix();
    glPushMatrix();
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, 8);
    glBindTexture(GL_TEXTURE_2D, 9);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    glColorTableEXT(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, 2, GL_RGB, GL_UNSIGNED_BYTE, palette);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 128, 128, 0, GL_COLOR_INDEX,
                 GL_UNSIGNED_BYTE, indices);
    /* While it is defined again, the old list counts too. */
    for (int i = 0; i < 2; i++) {
        glNewList(inner, GL_COMPILE);
        paint(0xFFFFFF);
        glEndList();
    }
    glNewList(outer, GL_COMPILE);
    glCallLists(1, GL_UNSIGNED_INT, &inner);
    glEndList();
    glCallLists(1, GL_UNSIGNED_INT, &outer);
    EQUAL(pixel(0, 0), BLUE);
}

CASE(everything)
{
    start();
    useEverything();
}

#ifdef BOARD_LIMITS
CASE(everything_on_the_board)
{
    static const GLint limits[] = { BOARD_LIMITS };

    startOwn(limits);
    useEverything();
    printf("%lu\n", (unsigned long)glscContextSize(limits));
}
#endif

/* ---- Textures ---- */

CASE(uploads)
{
    start();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, indices);
    frames(2);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, indices);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, indices);
    frames(1);
}

/* The colour that a coordinate samples. */
static long sample(GLfloat s, GLfloat t)
{
    glMultiTexCoord2f(GL_TEXTURE0, s, t);
    paint(0xFFFFFF);
    return pixel(0, 0);
}

CASE(clamped_edges)
{
    static const GLubyte texels[2][2][4] = {
        { { 255, 0, 0, 255 }, { 0, 255, 0, 255 } }, { { 0, 0, 255, 255 }, { 255, 255, 0, 255 } }
    };
    GLSChostFeature feature;

    start();
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    EQUAL(sample(-1, -1), RED);
    EQUAL(sample(2, -1), GREEN);
    EQUAL(sample(-1, 2), BLUE);
    EQUAL(sample(2, 2), RED | GREEN);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels[1][0]);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels[0][1]);
    EQUAL(sample(2, 2), BLUE);
    EQUAL(sample(-1, -1), GREEN);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
    EQUAL(sample(-1, 1.75f), BLUE);
    EQUAL(glscGetHostFeature(glscGetCurrentContext(), GLSC_FEATURE_CLAMP_TO_EDGE, &feature), 0);
    printf("%d\n", feature.support);
}

CASE(texture_add)
{
    start();
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
}

/* ---- Traces and pictures ---- */

CASE(tokens)
{
    static const GLfloat direction[] = { 0, 0.5f, 1, 0 };
    static const GLubyte text[] = { 72, 105 };

    start();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glBlendFunc(GL_ONE, GL_ZERO);
    glStencilOp(GL_KEEP, GL_ZERO, GL_REPLACE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glLightfv(GL_LIGHT0, GL_POSITION, direction);
    glDepthMask(GL_FALSE);
    glViewport(-1, 0, 4, 1);
    glCallLists(2, GL_UNSIGNED_BYTE, text);
    glBegin(GL_LINES);
    glEnd();
    glBegin(QUADS);
    glGetError();
    glIsEnabled(FOG);
    swap();
}

/* Frame n is n parts red, with a green lower left quarter. */
static void numberedFrame(int number)
{
    glClearColor((GLfloat)number / 255.0f, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glViewport(0, 0, SIDE / 2, SIDE / 2);
    paint(GREEN);
}

CASE(numbered_frames)
{
    start();
    for (int number = 1; number <= 9; number++) {
        numberedFrame(number);
        swap();
    }
    exit(9);
}

CASE(numbered_frames_in_an_own_context)
{
    startOwn(NULL);
    for (int number = 1;; number++) {
        numberedFrame(number);
    }
}

CASE(numbered_frames_and_no_swap)
{
    start();
    glClear(GL_COLOR_BUFFER_BIT);
    for (int number = 1; number <= 200; number++) {
        numberedFrame(number);
        glFinish();
    }
    exit(9);
}

CASE(images_are_prepared_before_the_first_swap)
{
    start();
    for (int number = 50; number < 60; number++) {
        numberedFrame(number);
        pixel(0, 0);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, indices);
    }
    for (int number = 1; number <= 4; number++) {
        numberedFrame(number);
        swap();
    }
}

CASE(one_frame_and_no_swap)
{
    start();
    numberedFrame(1);
}
