/* The strict host. support/strict.rs describes it and writes generated.h, whose rows are read here
 * once for each use. */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <EGL/egl.h>
#include <GL/gl.h>

typedef void (*Function)(void);

enum { LEAST_UNITS = 2, LEAST_MODELVIEWS = 32, LEAST_OTHER_MATRICES = 2, LEAST_SIDE = 64 };

static _Thread_local const char *running;
static _Thread_local int inPrimitive;
static _Thread_local const char *failing;
static _Thread_local GLenum pendingError;
static _Thread_local long uploaded;

static void require(int holds, const char *fault, long value)
{
    if (!holds) {
        fprintf(stderr, "strict host: %s: %s: 0x%lX\n", running, fault, value);
        abort();
    }
}

static void *systems(const char *name)
{
    return dlsym(dlopen(SYSTEM_EGL, RTLD_NOW | RTLD_LOCAL), name);
}

static Function mesas(const char *name)
{
    return ((Function(*)(const char *))systems("eglGetProcAddress"))(name);
}

/* Mesa's function, found once at each place of use. */
#define MESA(type, name)                                \
    ({                                                  \
        static _Thread_local Function found;            \
        (type)(found ? found : (found = mesas(#name))); \
    })

static void token(GLenum value);

/* False if the test wants this call to run out of memory. */
static int enter(const char *name)
{
    running = name;
    if (failing && strcmp(failing, name) == 0) {
        failing = NULL;
        pendingError = GL_OUT_OF_MEMORY;
        return 0;
    }
    return 1;
}

static void leave(void)
{
    GLenum error = inPrimitive ? GL_NO_ERROR : MESA(GLenum(*)(void), glGetError)();

    require(error == GL_NO_ERROR, "Mesa refused it", error);
}

#define TOKEN(name)
#define COMMAND(result, name, parameters, arguments, checks) \
    static void checked_##name parameters                    \
    {                                                        \
        if (enter(#name)) {                                  \
            checks MESA(void(*) parameters, name) arguments; \
            leave();                                         \
        }                                                    \
    }
#define FUNCTION(result, name, parameters, arguments, checks)       \
    static result checked_##name parameters                         \
    {                                                               \
        running = #name;                                            \
        checks result answer = MESA(result(*) parameters, name) arguments; \
        leave();                                                    \
        return answer;                                              \
    }
#define FORWARD(result, name, parameters, arguments)             \
    result name parameters                                       \
    {                                                            \
        return ((result(*) parameters)systems(#name)) arguments; \
    }
#include "generated.h"
#undef TOKEN
#undef COMMAND
#undef FUNCTION
#undef FORWARD
#define FUNCTION COMMAND
#define FORWARD(...)

static char isToken[0x10000];

__attribute__((constructor)) static void listTokens(void)
{
    static const GLenum TOKENS[] = {
#define TOKEN(name) name,
#define COMMAND(...)
#include "generated.h"
#undef TOKEN
#undef COMMAND
    };
    for (size_t i = 0; i < sizeof TOKENS / sizeof *TOKENS; i++) {
        isToken[TOKENS[i] < sizeof isToken ? TOKENS[i] : 0] = 1;
    }
    if (LEAST) {
        memset(isToken + GL_TEXTURE0 + LEAST_UNITS, 0, 32 - LEAST_UNITS);
    }
}

static void token(GLenum value)
{
    require(value < sizeof isToken && isToken[value], "a token that this host lacks", value);
}

static void strict_glBegin(GLenum mode)
{
    inPrimitive = 1;
    checked_glBegin(mode);
}

static void strict_glEnd(void)
{
    inPrimitive = 0;
    checked_glEnd();
}

static GLenum strict_glGetError(void)
{
    GLenum error = pendingError;

    pendingError = GL_NO_ERROR;
    return error;
}

static const GLubyte *strict_glGetString(GLenum name)
{
    switch (name) {
    case GL_VERSION: return (const GLubyte *)VERSION " strict";
    case GL_EXTENSIONS: return (const GLubyte *)EXTENSIONS;
    case GL_RENDERER: return (const GLubyte *)"strict host";
    default: return checked_glGetString(name);
    }
}

static void strict_glGetIntegerv(GLenum name, GLint *values)
{
    checked_glGetIntegerv(name, values);
    switch (LEAST ? name : GL_NONE) {
    case GL_MAX_TEXTURE_UNITS: *values = LEAST_UNITS; break;
    case GL_MAX_TEXTURE_SIZE: *values = LEAST_SIDE; break;
    case GL_MAX_MODELVIEW_STACK_DEPTH: *values = LEAST_MODELVIEWS; break;
    case GL_MAX_PROJECTION_STACK_DEPTH:
    case GL_MAX_TEXTURE_STACK_DEPTH: *values = LEAST_OTHER_MATRICES; break;
    }
}

static void strict_glPushMatrix(void)
{
    GLint mode, depth;

    checked_glGetIntegerv(GL_MATRIX_MODE, &mode);
    checked_glGetIntegerv(GL_MODELVIEW_STACK_DEPTH + (mode - GL_MODELVIEW), &depth);
    checked_glPushMatrix();
    require(!LEAST || mode == GL_MODELVIEW || depth < LEAST_OTHER_MATRICES, "a full stack", mode);
}

static void strict_glTexImage2D(GLenum target, GLint level, GLint internal, GLsizei width,
                                GLsizei height, GLint border, GLenum format, GLenum type,
                                const void *pixels)
{
    int powers = (width & (width - 1)) == 0 && (height & (height - 1)) == 0;

    checked_glTexImage2D(target, level, internal, width, height, border, format, type, pixels);
    require(powers || VERSION[0] > '1', "a side that is not a power of two", width);
    require(!LEAST || (width <= LEAST_SIDE && height <= LEAST_SIDE), "too large an image", width);
}

static void strict_glBufferData(GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    uploaded += data ? size : 0;
    checked_glBufferData(target, size, data, usage);
}

static void strict_glBufferSubData(GLenum target, GLintptr at, GLsizeiptr size, const void *data)
{
    uploaded += size;
    checked_glBufferSubData(target, at, size, data);
}

#ifdef HAS_SHADERS
/* In these Mesa gives more than OpenGL 2.1 promises. */

static void requireVertices(void)
{
    GLint enabled;

    checked_glGetVertexAttribiv(0, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &enabled);
    require(enabled || checked_glIsEnabled(GL_VERTEX_ARRAY), "a draw with no array 0", 0);
}

static void strict_glDrawArrays(GLenum mode, GLint first, GLsizei count)
{
    requireVertices();
    checked_glDrawArrays(mode, first, count);
}

static void strict_glDrawElements(GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    requireVertices();
    checked_glDrawElements(mode, count, type, indices);
}

static void strict_glDrawRangeElements(GLenum mode, GLuint low, GLuint high, GLsizei count,
                                       GLenum type, const void *indices)
{
    requireVertices();
    checked_glDrawRangeElements(mode, low, high, count, type, indices);
}

static void strict_glVertexAttrib4f(GLuint index, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    checked_glVertexAttrib4f(index, x, y, z, w);
    require(index != 0, "a current value for attribute 0", 0);
}

static void strict_glShaderSource(GLuint shader, GLsizei count, const GLchar *const *strings,
                                  const GLint *lengths)
{
    checked_glShaderSource(shader, count, strings, lengths);
    require(strncmp(strings[0], "#version 120\n", 13) == 0, "not GLSL 1.20", shader);
}

/* OpenGL 2.1 may leave "[0]" off the name of an array. */
static void strict_glGetActiveUniform(GLuint program, GLuint index, GLsizei room, GLsizei *length,
                                      GLint *size, GLenum *type, GLchar *name)
{
    checked_glGetActiveUniform(program, index, room, length, size, type, name);
    if (name[*length - 1] == ']') {
        name[*length -= 3] = '\0';
    }
}
#endif

/* The first row of a name counts. */
static const struct {
    const char *name;
    Function function;
} FUNCTIONS[] = {
#define STRICT(name) {#name, (Function)strict_##name},
    STRICT(glBegin) STRICT(glEnd) STRICT(glGetError) STRICT(glGetString) STRICT(glGetIntegerv)
    STRICT(glPushMatrix) STRICT(glTexImage2D) STRICT(glBufferData) STRICT(glBufferSubData)
#ifdef HAS_SHADERS
    STRICT(glDrawArrays) STRICT(glDrawElements) STRICT(glDrawRangeElements)
    STRICT(glVertexAttrib4f) STRICT(glShaderSource) STRICT(glGetActiveUniform)
#endif
#define TOKEN(name)
#define COMMAND(result, name, ...) {#name, (Function)checked_##name},
#include "generated.h"
};

Function eglGetProcAddress(const char *name)
{
    for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++) {
        if (strcmp(FUNCTIONS[i].name, name) == 0) {
            return FUNCTIONS[i].function;
        }
    }
    return strncmp(name, "egl", 3) == 0 ? mesas(name) : NULL;
}

EGLContext eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                            const EGLint *list)
{
    running = __func__;
    require(eglQueryAPI() == EGL_OPENGL_API, "not desktop OpenGL", eglQueryAPI());
    return ((__typeof__(&eglCreateContext))systems(__func__))(display, config, share, list);
}

/* For the tests: see harness.h. */

long strictUploaded(void)
{
    long bytes = uploaded;

    uploaded = 0;
    return bytes;
}

void strictFail(const char *command)
{
    failing = command;
}
