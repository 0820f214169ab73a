/* X windows. Pixels are read from the X server, never through the library. */
#include <pthread.h>

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include "harness.h"

static Display *server;
static XVisualInfo *visual;

static void connectToServer(void)
{
    XVisualInfo wanted;
    int count;

    CHECK(server = XOpenDisplay(NULL));
    openDisplay(server, EGL_WINDOW_BIT);
    wanted.visualid = (VisualID)configValue(config, EGL_NATIVE_VISUAL_ID);
    CHECK(visual = XGetVisualInfo(server, VisualIDMask, &wanted, &count));
}

static Window startOnWindow(void)
{
    XSetWindowAttributes attributes;
    Window root, window;

    connectToServer();
    root = DefaultRootWindow(server);
    attributes.colormap = XCreateColormap(server, root, visual->visual, AllocNone);
    attributes.border_pixel = 0;
    window = XCreateWindow(server, root, 0, 0, SIDE, SIDE, 0, visual->depth, InputOutput,
                           visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(server, window);
    XSync(server, False);
    startOn(eglCreateWindowSurface(display, config, window, NULL));
    return window;
}

static long shown(Drawable drawable, int x, int y)
{
    XImage *image = XGetImage(server, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    long colour = (long)XGetPixel(image, 0, 0) & 0xFFFFFF;

    XDestroyImage(image);
    return colour;
}

CASE(a_swap_shows_every_draw_with_no_flush)
{
    Window window = startOnWindow();
    const long colours[] = { RED, GREEN, BLUE };

    for (int i = 0; i < COUNT(colours); i++) {
        paint(BLACK);
        paint(colours[i]);
        WORKS(eglSwapBuffers(display, surface));
        EQUAL(shown(window, SIDE - 1, 0), colours[i]);
        EQUAL(glGetError(), GL_NO_ERROR);
    }
}

CASE(the_surface_follows_its_window)
{
    Window window = startOnWindow();

    paint(RED);
    XResizeWindow(server, window, 3 * SIDE, 2 * SIDE);
    XSync(server, False);
    WORKS(eglSwapBuffers(display, surface));
    EQUAL(surfaceValue(surface, EGL_WIDTH), 3 * SIDE);
    EQUAL(surfaceValue(surface, EGL_HEIGHT), 2 * SIDE);
    glViewport(0, 0, 3 * SIDE, 2 * SIDE);
    paint(GREEN);
    WORKS(eglSwapBuffers(display, surface));
    EQUAL(shown(window, 3 * SIDE - 1, 0), GREEN);
}

CASE(a_window_has_one_surface_at_a_time)
{
    Window window = startOnWindow();

    EQUAL(surfaceValue(surface, EGL_TEXTURE_FORMAT), EGL_DONT_CARE);
    FAILS(eglBindTexImage(display, surface, EGL_BACK_BUFFER), EGL_BAD_SURFACE);
    FAILS(eglCreateWindowSurface(display, config, window, NULL), EGL_BAD_ALLOC);
    release();
    WORKS(eglDestroySurface(display, surface));
    FAILS(eglCreateWindowSurface(display, config, window, LIST(EGL_WIDTH, 1)), EGL_BAD_ATTRIBUTE);
    WORKS(eglCreateWindowSurface(display, config, window, LIST(EGL_RENDER_BUFFER, EGL_BACK_BUFFER)));
}

CASE(a_window_that_does_not_exist_is_refused_on_either_kind_of_display)
{
    Window live = startOnWindow(), gone = XCreateSimpleWindow(server, live, 0, 0, 1, 1, 0, 0, 0);

    XDestroyWindow(server, gone);
    FAILS(eglCreateWindowSurface(display, config, gone, NULL), EGL_BAD_NATIVE_WINDOW);
    release();
    WORKS(eglTerminate(display));
    openDisplay(EGL_DEFAULT_DISPLAY, EGL_WINDOW_BIT);
    FAILS(eglCreateWindowSurface(display, config, gone, NULL), EGL_BAD_NATIVE_WINDOW);
    WORKS(eglCreateWindowSurface(display, config, live, NULL));
}

CASE(handles_belong_to_their_display)
{
    EGLDisplay other = eglGetDisplay(EGL_DEFAULT_DISPLAY);

    startOnWindow();
    CHECK(other != display);
    WORKS(eglInitialize(other, NULL, NULL));
    FAILS(eglSwapBuffers(other, surface), EGL_BAD_SURFACE);
    FAILS(eglDestroyContext(other, context), EGL_BAD_CONTEXT);
    FAILS(eglCreatePbufferSurface(other, config, NULL), EGL_BAD_CONFIG);
    WORKS(eglTerminate(other));
    WORKS(eglSwapBuffers(display, surface));
}

static void *closeWithoutReleasing(void *unused)
{
    startOnWindow();
    paint(RED);
    WORKS(eglTerminate(display));
    XCloseDisplay(server);
    return unused;
}

CASE(a_thread_may_end_after_closing_its_connection_with_a_context_still_current)
{
    pthread_t thread;

    EQUAL(pthread_create(&thread, NULL, closeWithoutReleasing, NULL), 0);
    EQUAL(pthread_join(thread, NULL), 0);
    start();
    paint(GREEN);
    EQUAL(pixel(0, 0), GREEN);
}
