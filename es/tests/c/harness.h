/* A program of cases for one version of ES, ES_VERSION. It runs those named on its command line, or
 * all of them. Each starts in a new context on a new pbuffer, and must leave no GL error.
 * Expected values are those of the specification. */
#ifndef ES_HARNESS_H
#define ES_HARNESS_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <EGL/egl.h>
#if ES_VERSION == 1
#include <GLES/gl.h>
#include <GLES/glext.h>
#else
#include <GLES2/gl2.h>
#include <GLES2/gl2ext.h>
#endif

typedef struct Case {
    const char *name;
    void (*run)(void);
} Case;

#define CASE(name)                                                                   \
    static void name(void);                                                          \
    __attribute__((used, section("cases"))) static Case case_##name = {#name, name}; \
    static void name(void)

/* For a program whose threads draw at once, which can crash llvmpipe (docs/limits.md). */
#define DRAWS_ON_THREADS                                        \
    __attribute__((constructor)) static void chooseDriver(void) \
    {                                                           \
        setenv("GALLIUM_DRIVER", "softpipe", 1);                \
    }

#define NEAR(got, want, margin) expect((got), (want), (margin), #got, __FILE__, __LINE__)
#define EQUAL(got, want)        NEAR(got, want, 0)
#define CHECK(condition)        EQUAL(!!(condition), 1)
#define REFUSED(call, error)    (EQUAL(glGetError(), GL_NO_ERROR), (call), EQUAL(glGetError(), error))

#define COUNT(array)  ((int)(sizeof(array) / sizeof *(array)))
#define OFFSET(bytes) ((const void *)(uintptr_t)(bytes))
/* A function that the system's library does not export. */
#define EXTENSION(type, name) ((type)eglGetProcAddress(#name))

/* The pbuffer is SIDE pixels square: RGBA8, with depth and stencil. */
enum { SIDE = 32 };
enum { BLACK = 0, RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF, WHITE = 0xFFFFFF };

extern EGLDisplay display;
extern EGLConfig config;
extern EGLSurface surface;
extern EGLContext context;

void expect(double got, double want, double margin, const char *text, const char *file, int line);

EGLSurface newPbuffer(void);
EGLContext newContext(EGLContext share);
/* On `surface`. */
void makeCurrent(EGLContext which);

GLint integer(GLenum name);
/* Colours are 0xRRGGBB. */
void clearTo(long colour);
long pixel(int x, int y);
/* How many pixels have this colour. */
int area(long colour);

/* A new buffer, left bound. */
GLuint newBuffer(GLenum target, GLsizeiptr size, const void *data);

/* A copy that ends at an unreadable page, or starts right after one. */
void *beforeGuard(const void *data, size_t size);
void *afterGuard(const void *data, size_t size);

/* On a strict host only. The bytes that its buffers have got since this was last called. */
long hostUploaded(void);
/* On a strict host only. Its next call of this command runs out of memory. */
void hostFail(const char *command);

#endif
