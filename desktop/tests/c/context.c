/* Contexts: section 3.7. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness.h"

static EGLint contextValue(EGLint name)
{
    EGLint value;

    WORKS(eglQueryContext(display, context, name, &value));
    return value;
}

CASE(a_context_of_client_version_1_is_sc)
{
    start();
    WORKS(context = eglCreateContext(display, config, NULL, LIST(EGL_CONTEXT_CLIENT_VERSION, 1)));
    EQUAL(contextValue(EGL_RENDER_BUFFER), EGL_NONE);
    WORKS(eglMakeCurrent(display, surface, surface, context));
    CHECK(strcmp((const char *)glGetString(GL_VERSION), "OpenGL SC 1.0") == 0);
    EQUAL(contextValue(EGL_RENDER_BUFFER), EGL_BACK_BUFFER);
    EQUAL(contextValue(EGL_CONTEXT_CLIENT_TYPE), EGL_OPENGL_ES_API);
    EQUAL(contextValue(EGL_CONTEXT_CLIENT_VERSION), 1);
    EQUAL(contextValue(EGL_CONFIG_ID), configValue(config, EGL_CONFIG_ID));
    EQUAL(eglGetCurrentDisplay(), display);
}

CASE(a_refused_call_has_its_error_and_keeps_the_binding)
{
    EGLint value;

    start();
    FAILS(eglCreateContext(display, config, NULL, LIST(EGL_CONTEXT_CLIENT_VERSION, 2)), EGL_BAD_CONFIG);
    FAILS(eglCreateContext(display, config, NULL, LIST(EGL_WIDTH, 1)), EGL_BAD_ATTRIBUTE);
    FAILS(eglCreateContext(display, config, context, NULL), EGL_BAD_MATCH);
    FAILS(eglCreateContext(display, config, surface, NULL), EGL_BAD_CONTEXT);
    FAILS(eglDestroyContext(display, &value), EGL_BAD_CONTEXT);
    FAILS(eglQueryContext(display, NULL, EGL_CONFIG_ID, &value), EGL_BAD_CONTEXT);
    FAILS(eglQueryContext(display, context, EGL_WIDTH, &value), EGL_BAD_ATTRIBUTE);
    FAILS(eglQueryContext(display, context, EGL_CONFIG_ID, NULL), EGL_BAD_PARAMETER);
    FAILS(eglMakeCurrent(display, surface, surface, &value), EGL_BAD_CONTEXT);
    FAILS(eglMakeCurrent(display, surface, surface, EGL_NO_CONTEXT), EGL_BAD_MATCH);
    FAILS(eglMakeCurrent(display, surface, EGL_NO_SURFACE, context), EGL_BAD_MATCH);
    FAILS(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context), EGL_BAD_MATCH);
    FAILS(eglGetCurrentSurface(EGL_WIDTH), EGL_BAD_PARAMETER);
    EQUAL(glscDestroyContext(glscGetCurrentContext()), GLSC_BAD_CONTEXT);

    WORKS(eglChooseConfig(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_DEPTH_SIZE, 16),
                          &config, 1, &value));
    FAILS(eglMakeCurrent(display, surface, surface, newContext()), EGL_BAD_MATCH);
    EQUAL(eglGetCurrentContext(), context);
    paint(RED);
    EQUAL(pixel(0, 0), RED);
}

CASE(only_the_first_binding_sets_the_viewport_and_the_scissor_box)
{
    const GLint first[4] = { 0, 0, 20, 10 };
    GLint box[4];

    openDisplay(EGL_DEFAULT_DISPLAY, EGL_PBUFFER_BIT);
    startOn(newPbuffer(20, 10));
    surface = newPbuffer(SIDE, SIDE);
    WORKS(eglMakeCurrent(display, surface, surface, context));
    glGetIntegerv(GL_VIEWPORT, box);
    CHECK(memcmp(box, first, sizeof box) == 0);
    glGetIntegerv(GL_SCISSOR_BOX, box);
    CHECK(memcmp(box, first, sizeof box) == 0);
}

CASE(each_context_has_its_own_state_and_none_holds_a_draw_back_when_replaced)
{
    start();
    glEnable(GL_SCISSOR_TEST);
    paint(RED);
    WORKS(eglMakeCurrent(display, surface, surface, newContext()));
    CHECK(!glIsEnabled(GL_SCISSOR_TEST));
    EQUAL(pixel(0, 0), RED);
    paint(GREEN);
    WORKS(eglReleaseThread());
    WORKS(eglMakeCurrent(display, surface, surface, context));
    CHECK(glIsEnabled(GL_SCISSOR_TEST));
    EQUAL(pixel(0, 0), GREEN);
}

CASE(after_a_release_commands_do_nothing)
{
    start();
    paint(RED);
    release();
    CHECK(!eglGetCurrentContext() && !eglGetCurrentDisplay() && !eglGetCurrentSurface(EGL_DRAW));
    CHECK(!glscGetCurrentContext() && !glGetString(GL_VERSION) && !glGenLists(1));
    paint(GREEN);
    WORKS(eglMakeCurrent(display, surface, surface, context));
    EQUAL(pixel(0, 0), RED);
}

CASE(what_is_destroyed_while_current_lives_until_released)
{
    start();
    WORKS(eglDestroyContext(display, context));
    WORKS(eglDestroySurface(display, surface));
    paint(BLUE);
    EQUAL(pixel(0, 0), BLUE);
    EQUAL(eglGetCurrentContext(), context);
    EQUAL(eglGetCurrentSurface(EGL_DRAW), surface);
    FAILS(eglDestroyContext(display, context), EGL_BAD_CONTEXT);
    FAILS(eglSwapBuffers(display, surface), EGL_BAD_SURFACE);
    FAILS(eglWaitClient(), EGL_BAD_CURRENT_SURFACE);
    release();
}

static size_t pagesMapped(void)
{
    FILE *file = fopen("/proc/self/statm", "r");
    size_t pages;

    EQUAL(fscanf(file, "%zu", &pages), 1);
    fclose(file);
    return pages;
}

CASE(a_destroyed_context_gives_its_memory_back)
{
    enum { ROUNDS = 20, PAGE = 4096 };
    size_t before;

    start();
    before = pagesMapped();
    for (int i = 0; i < ROUNDS; i++) {
        WORKS(eglDestroyContext(display, context));
        startOn(surface);
    }
    CHECK(pagesMapped() < before + glscContextSize(NULL) / PAGE * ROUNDS / 2);
}

static void releaseFromCallback(void *calls, const GLSCdiagnostic *diagnostic)
{
    (void)diagnostic;
    ++*(int *)calls;
    WORKS(eglDestroyContext(display, context));
    FAILS(eglReleaseThread(), EGL_BAD_ACCESS);
}

CASE(a_callback_cannot_take_the_context_from_under_its_own_call)
{
    int calls = 0;

    start();
    glscSetDiagnosticCallback(glscGetCurrentContext(), releaseFromCallback, &calls);
    glEnable(0);
    EQUAL(calls, 1);
    EQUAL(glGetError(), GL_INVALID_ENUM);
    release();
}

static GLSCproc loadOurOwn(void *user, const char *name)
{
    (void)user;
    return eglGetProcAddress(name);
}

CASE(our_own_functions_are_refused_as_a_host)
{
    size_t size = glscContextSize(NULL);
    GLSCcontext *made;

    start();
    EQUAL(glscCreateContext(malloc(size), size, NULL, loadOurOwn, NULL, &made), GLSC_HOST_IS_GLSC);
}

static void drawAtExit(void)
{
    paint(GREEN);
    EQUAL(pixel(0, 0), GREEN);
    release();
    WORKS(eglTerminate(display));
}

CASE(an_exit_handler_still_has_the_context)
{
    start();
    paint(RED);
    glFinish();
    atexit(drawAtExit);
}
