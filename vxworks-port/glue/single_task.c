/* The hooks for a board on which one task, or one main loop, makes every call. Its start-up code
 * has turned the floating-point unit on.
 *
 * @relation(DR-BOARD-HOOKS, DR-BOARD-RESTART, scope=file)
 */
#include <GLSC/port.h>

static void *only, *watched;

void *glscOsGetContext(void)
{
    return only;
}

void glscOsSetContext(void *context)
{
    only = context;
}

int glscOsTaskHasFloat(void)
{
    return 1;
}

void glscOsWatchContext(void *context)
{
    watched = context;
}

/* No other task can have it. A task that starts again says so with glscOsSetContext(NULL). */
int glscOsContextIsAbandoned(void)
{
    return only != watched;
}
