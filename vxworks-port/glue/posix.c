/* The hooks for a POSIX system whose compiler has thread-local storage.
 *
 * @relation(DR-BOARD-HOOKS, scope=file)
 */
#include <GLSC/port.h>

static __thread void *current;

void *glscOsGetContext(void)
{
    return current;
}

void glscOsSetContext(void *context)
{
    current = context;
}

/* Every POSIX thread has its own floating-point state. */
int glscOsTaskHasFloat(void)
{
    return 1;
}
