/* The gauge on OpenGL SC, through EGL. On a board only the window differs. Ctrl-C ends it. */
#include <stdio.h>
#include <stdlib.h>

#include <EGL/egl.h>
#include <X11/Xlib.h>

#include "gauge.h"

static int fail(const char *step)
{
    fprintf(stderr, "gauge: cannot %s\n", step);
    return EXIT_FAILURE;
}

int main(void)
{
    static const EGLint WANTED[] = { EGL_RED_SIZE, 8, EGL_GREEN_SIZE, 8, EGL_BLUE_SIZE, 8, EGL_NONE };
    Display *x = XOpenDisplay(NULL);
    Window window;
    EGLDisplay display;
    EGLConfig config;
    EGLSurface surface;
    EGLContext context;
    EGLint count;
    long frame = 0;

    if (x == NULL) {
        return fail("open the X display");
    }
    window = XCreateSimpleWindow(x, DefaultRootWindow(x), 0, 0, GAUGE_SIDE, GAUGE_SIDE, 0, 0, 0);
    XMapWindow(x, window);

    display = eglGetDisplay((EGLNativeDisplayType)x);
    if (!eglInitialize(display, NULL, NULL)
        || !eglChooseConfig(display, WANTED, &config, 1, &count) || count == 0) {
        return fail("start EGL");
    }
    surface = eglCreateWindowSurface(display, config, window, NULL);
    context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    if (!eglMakeCurrent(display, surface, surface, context)) {
        return fail("make a context current");
    }

    gaugeInit();
    do {
        gaugeDraw(frame++);
    } while (eglSwapBuffers(display, surface));
    return fail("show a frame");
}
