/* Displays, strings and addresses: sections 3.1 to 3.3 and 3.10. */
#include <string.h>

#include "harness.h"

CASE(the_version_is_1_4)
{
    EGLint major, minor;

    WORKS(display = eglGetDisplay(EGL_DEFAULT_DISPLAY));
    EQUAL(eglGetDisplay(EGL_DEFAULT_DISPLAY), display);
    WORKS(eglInitialize(display, &major, &minor));
    CHECK(major == 1 && minor == 4);
    CHECK(strncmp(eglQueryString(display, EGL_VERSION), "1.4 ", 4) == 0);
    CHECK(strcmp(eglQueryString(display, EGL_CLIENT_APIS), "OpenGL_ES") == 0);
    WORKS(eglQueryString(display, EGL_VENDOR));
    WORKS(eglQueryString(display, EGL_EXTENSIONS));
    FAILS(eglQueryString(display, EGL_WIDTH), EGL_BAD_PARAMETER);
}

CASE(the_error_is_that_of_the_last_call_and_reading_resets_it)
{
    EQUAL(eglGetError(), EGL_SUCCESS);
    FAILS(eglTerminate(EGL_NO_DISPLAY), EGL_BAD_DISPLAY);
    EQUAL(eglGetError(), EGL_SUCCESS);
    eglTerminate(EGL_NO_DISPLAY);
    WORKS(eglQueryAPI());
}

static void everyFunctionRefuses(EGLDisplay bad, EGLint error)
{
    EGLint n = 77;

    FAILS(eglQueryString(bad, EGL_VERSION), error);
    FAILS(eglGetConfigs(bad, NULL, 0, &n), error);
    FAILS(eglChooseConfig(bad, NULL, NULL, 0, &n), error);
    FAILS(eglGetConfigAttrib(bad, config, EGL_RED_SIZE, &n), error);
    FAILS(eglCreateWindowSurface(bad, config, 1, NULL), error);
    FAILS(eglCreatePixmapSurface(bad, config, 1, NULL), error);
    FAILS(eglCreatePbufferSurface(bad, config, NULL), error);
    FAILS(eglCreatePbufferFromClientBuffer(bad, EGL_OPENVG_IMAGE, NULL, config, NULL), error);
    FAILS(eglDestroySurface(bad, surface), error);
    FAILS(eglQuerySurface(bad, surface, EGL_WIDTH, &n), error);
    FAILS(eglSurfaceAttrib(bad, surface, EGL_MIPMAP_LEVEL, 0), error);
    FAILS(eglBindTexImage(bad, surface, EGL_BACK_BUFFER), error);
    FAILS(eglReleaseTexImage(bad, surface, EGL_BACK_BUFFER), error);
    FAILS(eglCreateContext(bad, config, EGL_NO_CONTEXT, NULL), error);
    FAILS(eglDestroyContext(bad, context), error);
    FAILS(eglQueryContext(bad, context, EGL_CONFIG_ID, &n), error);
    FAILS(eglMakeCurrent(bad, surface, surface, &n), error);
    FAILS(eglSwapBuffers(bad, surface), error);
    FAILS(eglCopyBuffers(bad, surface, 1), error);
    FAILS(eglSwapInterval(bad, 1), error);
    EQUAL(n, 77);
}

CASE(a_bad_display_is_refused_everywhere)
{
    start();
    EGLDisplay bad[] = { EGL_NO_DISPLAY, (void *)1, (void *)-1, &display, config, surface, context };
    for (int i = 0; i < COUNT(bad); i++) {
        everyFunctionRefuses(bad[i], EGL_BAD_DISPLAY);
        FAILS(eglInitialize(bad[i], NULL, NULL), EGL_BAD_DISPLAY);
        FAILS(eglTerminate(bad[i]), EGL_BAD_DISPLAY);
    }
}

CASE(a_display_serves_only_while_initialised)
{
    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    everyFunctionRefuses(display, EGL_NOT_INITIALIZED);
    WORKS(eglTerminate(display));
    start();
    WORKS(eglInitialize(display, NULL, NULL));
    EQUAL(surfaceValue(surface, EGL_WIDTH), SIDE);
    WORKS(eglTerminate(display));
    everyFunctionRefuses(display, EGL_NOT_INITIALIZED);
    release();
}

CASE(a_terminated_context_lives_while_current_and_its_handles_stay_invalid)
{
    start();
    WORKS(eglTerminate(display));
    paint(RED);
    EQUAL(pixel(0, 0), RED);
    EQUAL(eglGetCurrentContext(), context);
    WORKS(eglInitialize(display, NULL, NULL));
    FAILS(eglDestroyContext(display, context), EGL_BAD_CONTEXT);
    FAILS(eglDestroySurface(display, surface), EGL_BAD_SURFACE);
    FAILS(eglCreatePbufferSurface(display, config, NULL), EGL_BAD_CONFIG);
    start();
    paint(GREEN);
    EQUAL(pixel(0, 0), GREEN);
}

CASE(the_only_api_is_the_default_one)
{
    EQUAL(eglQueryAPI(), EGL_OPENGL_ES_API);
    WORKS(eglBindAPI(EGL_OPENGL_ES_API));
    FAILS(eglBindAPI(EGL_OPENGL_API), EGL_BAD_PARAMETER);
    FAILS(eglBindAPI(EGL_OPENVG_API), EGL_BAD_PARAMETER);
    start();
    EQUAL(eglQueryAPI(), EGL_OPENGL_ES_API);
}

CASE(addresses_are_given_for_our_functions_only)
{
    const char *foreign[] = { "glColor3f", "glOrtho", "glBeginOES", "glOrthofOESOES", "OES", "",
                              "eglCreateSync", "eglGetPlatformDisplayEXT", "malloc", "gl\xff" };

    start();
    for (int i = 0; i < COUNT(foreign); i++) {
        EQUAL(eglGetProcAddress(foreign[i]), NULL);
    }
    FAILS(eglGetProcAddress(NULL), EGL_BAD_PARAMETER);
    EQUAL(eglGetProcAddress("glOrthofOES"), eglGetProcAddress("glOrthof"));
    EQUAL(eglGetProcAddress("glFrustumfOES"), eglGetProcAddress("glFrustumf"));
    EQUAL(eglGetProcAddress("glDepthRangefOES"), eglGetProcAddress("glDepthRangef"));
    EQUAL(eglGetProcAddress("glClearDepthfOES"), eglGetProcAddress("glClearDepthf"));
}
