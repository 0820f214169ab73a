/* The hooks for a board on which one task, or one main loop, makes every call. Its start-up code
 * has turned the floating-point unit on.
 *
 * @relation(DR-BOARD-HOOKS, scope=file)
 */
#include <GLSC/port.h>

static void *only;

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
