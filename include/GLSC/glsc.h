/* glsc's own interface: contexts over a host that the program brings, limits, diagnostics and
 * reports. A program that uses EGL needs none of it. docs/c-interface.md is the manual. */
#ifndef GLSC_GLSC_H
#define GLSC_GLSC_H

#include <stddef.h>

#include <GLSC/gl.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Status ---------------------------------------------------------------------------------- */

typedef int GLSCstatus;

#define GLSC_SUCCESS                 0
#define GLSC_NULL_ARGUMENT           1
#define GLSC_UNKNOWN_KEY             2
#define GLSC_LIMIT_OUT_OF_RANGE      3
#define GLSC_MEMORY_TOO_SMALL        4
#define GLSC_MEMORY_MISALIGNED       5
#define GLSC_NO_HOST_CONTEXT         6
#define GLSC_HOST_UNSUITABLE         7
#define GLSC_HOST_LACKS_MULTITEXTURE 8
#define GLSC_HOST_IS_GLSC            9
#define GLSC_HOST_OUT_OF_MEMORY      10
#define GLSC_BAD_CONTEXT             11
#define GLSC_CONTEXT_BUSY            12
#define GLSC_SELF_TEST_FAILED        13
#define GLSC_SELF_TEST_CANNOT_RUN    14

/* Each function that a host can lack has a status of its own, whose string names it. */
#define GLSC_HOST_LACKS_FUNCTION(status) (((status) & ~0xFF) == 0x100)

/* A sentence for any value. Never NULL. */
const char *glscStatusString(GLSCstatus status);

/* ---- Limits ---------------------------------------------------------------------------------- */

/*      key                                default      range           */
#define GLSC_TEXTURE_UNITS    0x6001    /* 2            1 to 4          */
#define GLSC_LIGHTS           0x6002    /* 2            2 to 8          */
#define GLSC_MODELVIEW_STACK  0x6003    /* 32           16 to 1024      */
#define GLSC_PROJECTION_STACK 0x6004    /* 4            2 to 1024       */
#define GLSC_TEXTURE_SIDE     0x6005    /* 2048         64 to 16384, a power of two */
#define GLSC_TEXTURES         0x6006    /* 1024         0 to 65536      */
#define GLSC_LISTS            0x6007    /* 8192         0 to 1048576    */
#define GLSC_LIST_MEMORY      0x6008    /* 16 MiB       0 to 1 GiB      */
#define GLSC_INDEX_MEMORY     0x6009    /* 32 MiB       0 to 1 GiB      */
#define GLSC_LIST_NESTING     0x600A    /* 4            1 to 64         */
#define GLSC_LIST_COMMANDS    0x600B    /* 16,000,000   1 to 2^31 - 1   */
#define GLSC_SHARED_PALETTE   0x600C    /* 1            0 hides EXT_shared_texture_palette */
#define GLSC_FAST_PATHS       0x600D    /* 1            0 sends each draw as it comes */
/* 1 lets draws wait for later ones to join them. The program then promises a glFlush before each
 * swap and before it changes the host's current context. Default 0. */
#define GLSC_JOIN_DRAWS       0x600E
#define GLSC_LIST_WORK        0x600F    /* 50,000,000   1 to 2^31 - 1   */
/* Bytes of the driver's memory, 0 to 1 GiB, in which it may keep the geometry of large display
 * lists. Default 0. Geometry that does not fit is sent at each call. */
#define GLSC_HOST_LIST_MEMORY 0x6010

/* ---- Contexts -------------------------------------------------------------------------------- */

typedef struct GLSCcontext GLSCcontext;
typedef void (*GLSCproc)(void);
typedef GLSCproc (*GLSCloader)(void *user, const char *name);

/* The bytes that a context needs, or 0 if the limits are not valid.
 * limits: key and value pairs ending in 0; NULL for the defaults. */
size_t glscContextSize(const GLint *limits);

/* Makes a context in memory, over the host context that is current, which it then owns. memory is
 * aligned as malloc's and need not be zeroed. load is called during this call only. On failure
 * *context is NULL. */
GLSCstatus glscCreateContext(void *memory, size_t size, const GLint *limits, GLSCloader load,
                             void *user, GLSCcontext **context);

/* Binds a context to the calling thread, or none for NULL. Draws that wait in the context that it
 * replaces are sent first. */
GLSCstatus glscMakeCurrent(GLSCcontext *context);

/* The calling thread's context, whether glscMakeCurrent or eglMakeCurrent bound it, or NULL. */
GLSCcontext *glscGetCurrentContext(void);

/* Ends a context; its memory is the program's again. If it is the calling thread's current one, its
 * host context must be current too: its textures are deleted there, and it is unbound. Otherwise
 * the host is not called, and the textures go when the host context does. */
GLSCstatus glscDestroyContext(GLSCcontext *context);

/* ---- Diagnostics ----------------------------------------------------------------------------- */

/* Valid until the callback returns. */
typedef struct GLSCdiagnostic {
    const char *command;     /* "glBlendFunc" */
    const char *requirement; /* "HLR-BLEND" */
    const char *message;     /* one line with all of it, the offending value and what SC allows */
    GLenum error;            /* GL_NO_ERROR for a call that is ignored without an error */
} GLSCdiagnostic;

/* Runs inside the refused call, and must return. GL calls that it makes do nothing. */
typedef void (*GLSCdiagnosticCallback)(void *user, const GLSCdiagnostic *diagnostic);

/* A NULL callback turns diagnostics off. */
GLSCstatus glscSetDiagnosticCallback(GLSCcontext *context, GLSCdiagnosticCallback callback,
                                     void *user);

/* ---- Reports --------------------------------------------------------------------------------- */

typedef struct GLSCusage {
    GLint limit; /* as enforced: the host can lower GLSC_TEXTURE_UNITS and GLSC_TEXTURE_SIDE */
    GLint used;  /* now, for the pools and stacks; for other keys the same as peak */
    GLint peak;  /* the least value that would have served every accepted call so far */
} GLSCusage;

/* key: any limit above. */
GLSCstatus glscGetUsage(GLSCcontext *context, GLint key, GLSCusage *usage);

/* What SC needs beyond OpenGL 1.1 with multitexture. */
#define GLSC_FEATURE_CLAMP_TO_EDGE   0
#define GLSC_FEATURE_RESCALE_NORMAL  1
#define GLSC_FEATURE_TEXTURE_ENV_ADD 2
#define GLSC_FEATURE_SIZE_RANGES     3
#define GLSC_FEATURE_MAX_ELEMENTS    4
#define GLSC_FEATURE_COUNT           5

#define GLSC_NATIVE   0
#define GLSC_STAND_IN 1
#define GLSC_MISSING  2

typedef struct GLSChostFeature {
    const char *name;   /* "CLAMP_TO_EDGE" */
    const char *detail; /* what provides it, what stands in for it, or what would provide it */
    GLint support;      /* GLSC_NATIVE, GLSC_STAND_IN or GLSC_MISSING */
} GLSChostFeature;

/* One line of the host report. Its strings live as long as the program. */
GLSCstatus glscGetHostFeature(GLSCcontext *context, GLint feature, GLSChostFeature *report);

/* ---- Self-test ------------------------------------------------------------------------------- */

/* The least limits with which it runs, as pairs for glscCreateContext. */
#define GLSC_SELF_TEST_LIMITS \
    GLSC_TEXTURES, 6, GLSC_LISTS, 1, GLSC_LIST_MEMORY, 1024, GLSC_INDEX_MEMORY, 4

/* Draws a known pattern through each feature of the current context, and reads it back. It needs a
 * surface of 8 by 8 pixels. It clears the surface, changes any state and keeps its textures and its
 * list, so run it on a context made for the purpose, and destroy that.
 *
 * *what names the first feature that fails (GLSC_SELF_TEST_FAILED) or what the test lacks
 * (GLSC_SELF_TEST_CANNOT_RUN), and is otherwise "". It lives as long as the program. what may be
 * NULL. docs/porting.md lists the features. */
GLSCstatus glscSelfTest(const char **what);

#ifdef __cplusplus
}
#endif

#endif
