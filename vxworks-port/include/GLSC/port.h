/* What a board adds to glsc.h: the hooks that libGLSC.a calls, and the glue that ships beside it.
 * docs/porting.md is the guide. */
#ifndef GLSC_PORT_H
#define GLSC_PORT_H

#include <GLSC/glsc.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Hooks: glue/vxworks.c, posix.c, single_task.c, or your own -------------------------------- */

/* What the calling task last gave to glscOsSetContext, and NULL before that. Every GL call asks. */
void *glscOsGetContext(void);
void glscOsSetContext(void *context);

/* Whether the calling task may use the floating-point registers. If not, glscCreateContext and
 * glscMakeCurrent return GLSC_TASK_LACKS_FLOAT. */
int glscOsTaskHasFloat(void);

#define GLSC_TASK_LACKS_FLOAT 0x80

/* Two more, which only glscBoardStart calls, and which your own hooks may leave out. The first names
 * its new context, before any task has it. The second says whether that is the current context of a
 * task that has been deleted or restarted. In any doubt it must say 0. */
void glscOsWatchContext(void *context);
int glscOsContextIsAbandoned(void);

/* ---- A static block ---------------------------------------------------------------------------- */

/* A constant that is at least glscContextSize for these limits, whatever the others are,
 * but for GLSC_HOST_LIST_MEMORY. matrices is GLSC_MODELVIEW_STACK plus GLSC_PROJECTION_STACK.
 * Arguments are evaluated repeatedly. */
#define GLSC_CONTEXT_BYTES(matrices, textures, lists, listMemory, indexMemory)             \
    (400ul * 1024ul + 72ul * (matrices) + 3840ul * (textures) + 96ul * (lists) +           \
     800ul * ((lists) < (listMemory) / 512 ? (lists) : (listMemory) / 512) +               \
     (listMemory) + (indexMemory) + (indexMemory) / 32ul)

/* What to add to it for a GLSC_HOST_LIST_MEMORY, which brings a cache of bitmap labels. */
#define GLSC_LABEL_CACHE_BYTES(hostListMemory) \
    (2208ul * ((hostListMemory) < 1048576 ? (hostListMemory) / 4096 : 256))

/* glue/start.c. With the driver's context current, runs the self-test, then makes the program's
 * context in a static block and binds it to the calling task. what is as in glscSelfTest. On failure
 * no context is made. A second call ends the first one's context, unless a live task has it.
 * Only one task at a time may be in this function. */
GLSCstatus glscBoardStart(GLSCloader load, void *user, const char **what);

/* ---- A driver that is linked in ---------------------------------------------------------------- */

/* glue/loader.c. Gives the driver's functions of the plain names. It needs a prefixed libGLSC.a. */
GLSCproc glscBoardLoad(void *user, const char *name);

#ifdef __cplusplus
}
#endif

#endif
