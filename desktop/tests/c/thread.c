/* One current context and one error for each thread: sections 3.1, 3.7.3 and 3.11. */
#include <pthread.h>

#include "harness.h"

static void inThread(void *(*run)(void *))
{
    pthread_t thread;

    EQUAL(pthread_create(&thread, NULL, run, NULL), 0);
    EQUAL(pthread_join(thread, NULL), 0);
}

static void *tryToTakeOver(void *unused)
{
    EGLSurface own;

    EQUAL(eglGetError(), EGL_SUCCESS);
    CHECK(!eglGetCurrentContext() && !glGetString(GL_VERSION));
    own = newPbuffer(SIDE, SIDE);
    FAILS(eglMakeCurrent(display, own, own, context), EGL_BAD_ACCESS);
    FAILS(eglMakeCurrent(display, surface, own, newContext()), EGL_BAD_ACCESS);
    FAILS(eglMakeCurrent(display, own, surface, newContext()), EGL_BAD_ACCESS);
    FAILS(eglSwapBuffers(display, surface), EGL_BAD_SURFACE);
    return unused;
}

CASE(another_thread_sees_neither_our_error_nor_our_context)
{
    start();
    eglBindAPI(0);
    inThread(tryToTakeOver);
    EQUAL(eglGetError(), EGL_BAD_PARAMETER);
    paint(RED);
    EQUAL(pixel(0, 0), RED);
}

static void *drawAndEnd(void *unused)
{
    WORKS(eglMakeCurrent(display, surface, surface, context));
    paint(GREEN);
    return unused;
}

CASE(a_thread_that_ends_releases_its_context_and_its_draws)
{
    start();
    paint(RED);
    release();
    inThread(drawAndEnd);
    WORKS(eglMakeCurrent(display, surface, surface, context));
    EQUAL(pixel(0, 0), GREEN);
}

static void *terminate(void *unused)
{
    WORKS(eglTerminate(display));
    return unused;
}

CASE(a_context_outlives_termination_by_another_thread)
{
    start();
    inThread(terminate);
    paint(BLUE);
    EQUAL(pixel(0, 0), BLUE);
    WORKS(eglReleaseThread());
}

enum { THREADS = 4, FRAMES = 50 };
static pthread_barrier_t allBound;

static void *drawFrames(void *number)
{
    EGLSurface own = newPbuffer(SIDE, SIDE);

    WORKS(eglMakeCurrent(display, own, own, newContext()));
    pthread_barrier_wait(&allBound);
    for (long frame = 0; frame < FRAMES; frame++) {
        long colour = (intptr_t)number << 16 | frame;
        paint(colour);
        WORKS(eglSwapBuffers(display, own));
        EQUAL(pixel(0, 0), colour);
    }
    return NULL;
}

CASE(several_threads_draw_at_once)
{
    pthread_t threads[THREADS];

    chooseDriverForThreads();
    openDisplay(EGL_DEFAULT_DISPLAY, EGL_PBUFFER_BIT);
    pthread_barrier_init(&allBound, NULL, THREADS);
    for (intptr_t i = 0; i < THREADS; i++) {
        EQUAL(pthread_create(&threads[i], NULL, drawFrames, (void *)i), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        EQUAL(pthread_join(threads[i], NULL), 0);
    }
}
