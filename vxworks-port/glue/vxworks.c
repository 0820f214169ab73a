/* The hooks for VxWorks 7, in a kernel module (_WRS_KERNEL) or a real-time process.
 * A kernel needs thread-local storage (INCLUDE_TLS).
 *
 * @relation(DR-BOARD-HOOKS, DR-BOARD-FLOAT, DR-BOARD-RESTART, scope=file)
 */
#include <vxWorks.h>

#include <taskLib.h>
#ifdef _WRS_KERNEL
#include <intLib.h>
#endif

#include <GLSC/port.h>

/* The task option with which the system saves the floating-point registers. */
#ifndef GLSC_FLOAT_OPTION
#define GLSC_FLOAT_OPTION VX_FP_TASK
#endif

static __thread void *current;

/* The context of glscBoardStart, the task whose current context it is, and how often that has
 * changed. Only the task that has the context writes the last two. */
static void *volatile watched;
static volatile TASK_ID holder;
static volatile unsigned changes;
#define NO_TASK ((TASK_ID)0)

/* An interrupt handler would otherwise pass for the task that it interrupted. */
static int inTask(void)
{
#ifdef _WRS_KERNEL
    return !intContext();
#else
    return 1;
#endif
}

void *glscOsGetContext(void)
{
    return inTask() ? current : NULL;
}

void glscOsSetContext(void *context)
{
    if (watched != NULL && (context == watched || current == watched)) {
        changes++;
        holder = context == watched ? taskIdSelf() : NO_TASK;
    }
    current = context;
}

void glscOsWatchContext(void *context)
{
    holder = NO_TASK;
    watched = context;
}

int glscOsContextIsAbandoned(void)
{
    unsigned before = changes;
    TASK_ID task = holder;

    if (task == NO_TASK) {
        return 0;
    }
    /* A restarted task keeps its ID, and a new one may get a deleted one's. Its storage is new. */
    if (task == taskIdSelf()) {
        return current != watched;
    }
    /* A task that handed the context on and then ended has not abandoned it. */
    return taskIdVerify(task) != OK && changes == before;
}

int glscOsTaskHasFloat(void)
{
    int options = 0;

    return inTask() && taskOptionsGet(taskIdSelf(), &options) == OK &&
           (options & GLSC_FLOAT_OPTION) == GLSC_FLOAT_OPTION;
}
