/* A build's contexts and its catalogue. DIRECT is defined for a build on desktop OpenGL, and ES for
 * one that has the scenes of ES 1.1. */
#include "build.h"

#include <EGL/egl.h>

#include "fail.h"
#ifdef ES
#include "es/scenes.h"
#else
#include "scenes/scenes.h"
#endif

#ifdef DIRECT
#define API_ATTRIBUTES EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
#else
#define API_ATTRIBUTES
#endif

#if defined DIRECT && !defined ES
#define SHIMMED
#define GL_DITHER 0x0BD0
#endif

static void require(int holds, const char *call)
{
    if (!holds) {
        fail("%s failed with EGL error 0x%04X", call, (unsigned)eglGetError());
    }
}

static void openContext(int width, int height)
{
    const EGLint wanted[] = {API_ATTRIBUTES
                             EGL_SURFACE_TYPE, EGL_PBUFFER_BIT,
                             EGL_RED_SIZE,     8,
                             EGL_GREEN_SIZE,   8,
                             EGL_BLUE_SIZE,    8,
                             EGL_ALPHA_SIZE,   8,
                             EGL_DEPTH_SIZE,   24,
                             EGL_STENCIL_SIZE, 8,
                             EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLConfig configs[256];
    EGLint count = 0, chosen = 0, red = 0;

    require(eglInitialize(display, NULL, NULL), "eglInitialize");
#ifdef DIRECT
    require(eglBindAPI(EGL_OPENGL_API), "eglBindAPI");
#endif
    require(eglChooseConfig(display, wanted, configs, COUNT(configs), &count), "eglChooseConfig");
    /* Deeper colour sorts first, and both builds must draw into the same format. */
    while (chosen < count && eglGetConfigAttrib(display, configs[chosen], EGL_RED_SIZE, &red) &&
           red != 8) {
        chosen++;
    }
    require(red == 8, "the search for an RGBA8 configuration");
    EGLSurface surface = eglCreatePbufferSurface(display, configs[chosen], size);
    require(surface != EGL_NO_SURFACE, "eglCreatePbufferSurface");
    EGLContext context = eglCreateContext(display, configs[chosen], EGL_NO_CONTEXT, NULL);
    require(context != EGL_NO_CONTEXT, "eglCreateContext");
    require(eglMakeCurrent(display, surface, surface, context), "eglMakeCurrent");
#ifdef SHIMMED
    glDisable(GL_DITHER);
    shimOpen();
#endif
}

static void closeContext(void)
{
    EGLDisplay display = eglGetCurrentDisplay();
    EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
    EGLContext context = eglGetCurrentContext();

    require(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT) &&
                eglDestroyContext(display, context) && eglDestroySurface(display, surface),
            "closing a context");
#ifdef SHIMMED
    shimClose();
#endif
}

static void readPicture(int width, int height, unsigned char *rgba)
{
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
}

static const char *version(void)
{
    return (const char *)glGetString(GL_VERSION);
}

static const char *renderer(void)
{
    return (const char *)glGetString(GL_RENDERER);
}

#ifdef ES
static const Scene *const FAMILIES[] = {RINGS, TILES, NULL};
#else
static const Scene *const FAMILIES[] = {GEARS,   CLOCK, SPIN,   CITY, SYMBOLS, TEXT,  DISPLAY,
                                        TERRAIN, CHART, LABELS, MAPS, OBJECTS, CALLS, NULL};
#endif

__attribute__((visibility("default"))) const Build benchBuild = {
    FAMILIES, openContext, closeContext, glFinish, readPicture, glGetError, version, renderer};
