/* One context in a static block, behind the power-up self-test. Set its limits with -D.
 *
 * @relation(DR-BOARD-BLOCK, DR-BOARD-START, DR-BOARD-RESTART, scope=file)
 */
#include <GLSC/port.h>

#ifndef GLSC_BOARD_MODELVIEW_STACK
#define GLSC_BOARD_MODELVIEW_STACK 32
#endif
#ifndef GLSC_BOARD_PROJECTION_STACK
#define GLSC_BOARD_PROJECTION_STACK 4
#endif
#ifndef GLSC_BOARD_TEXTURES
#define GLSC_BOARD_TEXTURES 32
#endif
#ifndef GLSC_BOARD_LISTS
#define GLSC_BOARD_LISTS 512
#endif
#ifndef GLSC_BOARD_LIST_MEMORY
#define GLSC_BOARD_LIST_MEMORY (1024 * 1024)
#endif
#ifndef GLSC_BOARD_INDEX_MEMORY
#define GLSC_BOARD_INDEX_MEMORY (2 * 1024 * 1024)
#endif
#ifndef GLSC_BOARD_HOST_LIST_MEMORY
#define GLSC_BOARD_HOST_LIST_MEMORY 0
#endif
/* Pairs for any keys but those above. */
#ifndef GLSC_BOARD_OTHER_LIMITS
#define GLSC_BOARD_OTHER_LIMITS GLSC_JOIN_DRAWS, 0
#endif

#define LIMITS                                                                                    \
    GLSC_BOARD_OTHER_LIMITS, GLSC_MODELVIEW_STACK, GLSC_BOARD_MODELVIEW_STACK,                    \
        GLSC_PROJECTION_STACK, GLSC_BOARD_PROJECTION_STACK, GLSC_TEXTURES, GLSC_BOARD_TEXTURES,   \
        GLSC_LISTS, GLSC_BOARD_LISTS, GLSC_LIST_MEMORY, GLSC_BOARD_LIST_MEMORY,                   \
        GLSC_INDEX_MEMORY, GLSC_BOARD_INDEX_MEMORY,                                               \
        GLSC_HOST_LIST_MEMORY, GLSC_BOARD_HOST_LIST_MEMORY
#define MATRICES (GLSC_BOARD_MODELVIEW_STACK + GLSC_BOARD_PROJECTION_STACK)
#define LABELS   GLSC_LABEL_CACHE_BYTES(GLSC_BOARD_HOST_LIST_MEMORY)

static const GLint PROGRAM_LIMITS[] = {LIMITS, 0};
/* A later pair overrides an earlier one, so the test has its own pools and the program's units. */
static const GLint TEST_LIMITS[] = {LIMITS, GLSC_SELF_TEST_LIMITS, 0};

/* The two contexts take turns in it. */
static union {
    unsigned char program[GLSC_CONTEXT_BYTES(MATRICES, GLSC_BOARD_TEXTURES, GLSC_BOARD_LISTS,
                                             GLSC_BOARD_LIST_MEMORY, GLSC_BOARD_INDEX_MEMORY) +
                          LABELS];
    unsigned char test[GLSC_CONTEXT_BYTES(MATRICES, 6, 1, 1024, 4) + LABELS];
    double alignment;
} block;

static GLSCcontext *context;
/* Since a context was last made, one has been taken from a task that had ended. */
static int wasAbandoned;

/* For hooks that leave these two out. Without weak symbols, define GLSC_BOARD_HAS_WATCH if yours,
 * or those beside this file, have them. */
#if defined(__GNUC__)
#define DEFAULT_HOOK __attribute__((weak))
#elif !defined(GLSC_BOARD_HAS_WATCH)
#define DEFAULT_HOOK static
#define glscOsWatchContext watchNothing
#define glscOsContextIsAbandoned isNeverAbandoned
#endif

#ifdef DEFAULT_HOOK
DEFAULT_HOOK void glscOsWatchContext(void *watched)
{
    (void)watched;
}

DEFAULT_HOOK int glscOsContextIsAbandoned(void)
{
    return 0;
}
#endif

static GLSCstatus createContext(const GLint *limits, GLSCloader load, void *user)
{
    GLSCstatus status = glscCreateContext(&block, sizeof block, limits, load, user, &context);
    GLSCproc end;

    /* A driver that was left between glBegin and glEnd answers nothing, as if it had no context. */
    if (status == GLSC_NO_HOST_CONTEXT && wasAbandoned && (end = load(user, "glEnd")) != NULL) {
        end();
        status = glscCreateContext(&block, sizeof block, limits, load, user, &context);
    }
    return status;
}

/* Ends whatever context is in the block, and makes a new one current. */
static GLSCstatus replaceContext(const GLint *limits, GLSCloader load, void *user)
{
    GLSCstatus status;

    if (!glscOsTaskHasFloat()) {
        return GLSC_TASK_LACKS_FLOAT;
    }
    if (glscDestroyContext(context) == GLSC_CONTEXT_BUSY) {
        if (!glscOsContextIsAbandoned()) {
            return GLSC_CONTEXT_BUSY;
        }
        /* Its task may have ended in the midst of a change, so nothing in the block is read. */
        wasAbandoned = 1;
    }
    status = createContext(limits, load, user);
    if (status != GLSC_SUCCESS) {
        return status;
    }
    wasAbandoned = 0;
    glscOsWatchContext(context);
    return glscMakeCurrent(context);
}

GLSCstatus glscBoardStart(GLSCloader load, void *user, const char **what)
{
    GLSCstatus status = replaceContext(TEST_LIMITS, load, user);

    if (what != NULL) {
        *what = "";
    }
    if (status != GLSC_SUCCESS) {
        return status;
    }
    status = glscSelfTest(what);
    if (status != GLSC_SUCCESS) {
        (void)glscDestroyContext(context);
        return status;
    }
    return replaceContext(PROGRAM_LIMITS, load, user);
}
