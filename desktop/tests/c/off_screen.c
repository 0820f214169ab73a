/* With no window system. */
#include "harness.h"

CASE(the_default_config_is_one_for_pbuffers)
{
    EGLint count;

    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    WORKS(eglInitialize(display, NULL, NULL));
    WORKS(eglChooseConfig(display, NULL, &config, 1, &count));
    EQUAL(count, 1);
    startOn(newPbuffer(SIDE, SIDE));
    paint(GREEN);
    EQUAL(pixel(0, 0), GREEN);
}

CASE(windows_are_refused)
{
    EGLint count;

    start();
    WORKS(eglChooseConfig(display, LIST(EGL_SURFACE_TYPE, EGL_WINDOW_BIT), NULL, 0, &count));
    EQUAL(count, 0);
    FAILS(eglCreateWindowSurface(display, config, 1, NULL), EGL_BAD_MATCH);
}
