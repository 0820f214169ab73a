/* A program of cases. With no argument it lists them; with a name it runs that one.
 * Expected values are those of the EGL 1.4 specification. */
#ifndef HARNESS_H
#define HARNESS_H

#include <stdint.h>

#include <EGL/egl.h>
#include <GLSC/glsc.h>

#define CASE(name)                                                                    \
    static void name(void);                                                           \
    __attribute__((constructor)) static void add_##name(void) { addCase(#name, name); } \
    static void name(void)

#define EQUAL(got, want) compare((intptr_t)(got), (intptr_t)(want), #got, __FILE__, __LINE__)
#define CHECK(condition) EQUAL(!!(condition), 1)
/* For an EGL call: its result, and then the thread's error. */
#define WORKS(call) (CHECK(call), EQUAL(eglGetError(), EGL_SUCCESS))
#define FAILS(call, error) (EQUAL(call, 0), EQUAL(eglGetError(), error))

#define LIST(...) ((const EGLint[]){ __VA_ARGS__, EGL_NONE })
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { SIDE = 32 };
enum { BLACK = 0x000000, RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF };

/* Set by the functions below. */
extern EGLDisplay display;
extern EGLConfig config;
extern EGLSurface surface;
extern EGLContext context;

void addCase(const char *name, void (*run)(void));
void compare(intptr_t got, intptr_t want, const char *text, const char *file, int line);

/* Before display is opened. llvmpipe can crash when two threads use it at once (docs/limits.md). */
void chooseDriverForThreads(void);
/* Initialises display, and picks a config with 8 bits a colour for these kinds of surface. */
void openDisplay(EGLNativeDisplayType native, EGLint surfaceBits);
/* Opens the default display, and makes context current on surface, a pbuffer SIDE pixels square. */
void start(void);
/* Makes a new context current on a surface. */
void startOn(EGLSurface target);
void release(void);
EGLSurface newPbuffer(EGLint width, EGLint height);
EGLContext newContext(void);
EGLint configValue(EGLConfig of, EGLint name);
EGLint surfaceValue(EGLSurface of, EGLint name);
/* A GLSCloader for the system's own OpenGL. */
GLSCproc loadFromSystem(void *unused, const char *name);

/* Covers the viewport with a primitive, which the layer is free to hold back. */
void paint(long colour);
long pixel(int x, int y);

#endif
