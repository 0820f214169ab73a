/* One context in a static block, behind the power-up self-test. Set its limits with -D.
 *
 * @relation(DR-BOARD-BLOCK, DR-BOARD-START, scope=file)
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
/* Pairs for any keys but those above. */
#ifndef GLSC_BOARD_OTHER_LIMITS
#define GLSC_BOARD_OTHER_LIMITS GLSC_JOIN_DRAWS, 0
#endif

#define LIMITS                                                                                    \
    GLSC_BOARD_OTHER_LIMITS, GLSC_MODELVIEW_STACK, GLSC_BOARD_MODELVIEW_STACK,                    \
        GLSC_PROJECTION_STACK, GLSC_BOARD_PROJECTION_STACK, GLSC_TEXTURES, GLSC_BOARD_TEXTURES,   \
        GLSC_LISTS, GLSC_BOARD_LISTS, GLSC_LIST_MEMORY, GLSC_BOARD_LIST_MEMORY,                   \
        GLSC_INDEX_MEMORY, GLSC_BOARD_INDEX_MEMORY
#define MATRICES (GLSC_BOARD_MODELVIEW_STACK + GLSC_BOARD_PROJECTION_STACK)

static const GLint PROGRAM_LIMITS[] = {LIMITS, 0};
/* A later pair overrides an earlier one, so the test has its own pools and the program's units. */
static const GLint TEST_LIMITS[] = {LIMITS, GLSC_SELF_TEST_LIMITS, 0};

/* The two contexts take turns in it. */
static union {
    unsigned char program[GLSC_CONTEXT_BYTES(MATRICES, GLSC_BOARD_TEXTURES, GLSC_BOARD_LISTS,
                                             GLSC_BOARD_LIST_MEMORY, GLSC_BOARD_INDEX_MEMORY)];
    unsigned char test[GLSC_CONTEXT_BYTES(MATRICES, 6, 1, 1024, 4)];
    double alignment;
} block;

static GLSCcontext *context;

/* Ends whatever context is in the block, and makes a new one current. */
static GLSCstatus replaceContext(const GLint *limits, GLSCloader load, void *user)
{
    GLSCstatus status;

    if (!glscOsTaskHasFloat()) {
        return GLSC_TASK_LACKS_FLOAT;
    }
    if (glscDestroyContext(context) == GLSC_CONTEXT_BUSY) {
        return GLSC_CONTEXT_BUSY;
    }
    status = glscCreateContext(&block, sizeof block, limits, load, user, &context);
    return status == GLSC_SUCCESS ? glscMakeCurrent(context) : status;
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
