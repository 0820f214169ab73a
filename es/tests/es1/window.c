/* An X window, through the platform functions. The picture is read back from the X server. */
#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include "drawing.h"

#include <EGL/eglext.h>

CASE(a_swapped_frame_reaches_the_window)
{
    const EGLint wanted[] = {EGL_RED_SIZE, 8, EGL_NONE};
    Display *server = XOpenDisplay(NULL);
    Window window = XCreateSimpleWindow(server, DefaultRootWindow(server), 0, 0, SIDE, SIDE, 0, 0, 0);
    EGLDisplay shown = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, server, NULL);
    EGLConfig chosen;
    EGLint count;

    XMapWindow(server, window);
    XSync(server, False);
    CHECK(eglInitialize(shown, NULL, NULL) && eglChooseConfig(shown, wanted, &chosen, 1, &count));
    EGLSurface target = eglCreatePlatformWindowSurface(shown, chosen, &window, NULL);
    CHECK(eglMakeCurrent(shown, target, target, eglCreateContext(shown, chosen, NULL, NULL)));
    usePixels();
    loadQuarters();
    drawRectangle(SIDE, SIDE);
    CHECK(eglSwapBuffers(shown, target) && eglWaitGL());
    XImage *image = XGetImage(server, window, 0, 0, SIDE, SIDE, WHITE, ZPixmap);
    CHECK(XGetPixel(image, 0, 0) == BLUE && XGetPixel(image, SIDE - 1, SIDE - 1) == GREEN);
}
