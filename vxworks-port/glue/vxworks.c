/* The hooks for VxWorks 7, in a kernel module (_WRS_KERNEL) or a real-time process.
 * A kernel needs thread-local storage (INCLUDE_TLS).
 *
 * @relation(DR-BOARD-HOOKS, DR-BOARD-FLOAT, scope=file)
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
    current = context;
}

int glscOsTaskHasFloat(void)
{
    int options = 0;

    return inTask() && taskOptionsGet(taskIdSelf(), &options) == OK &&
           (options & GLSC_FLOAT_OPTION) == GLSC_FLOAT_OPTION;
}
