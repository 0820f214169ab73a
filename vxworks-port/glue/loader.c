/* A loader for a driver that is linked into the image under the plain names.
 *
 * It includes no GL header: glsc's would rename the functions, and only their addresses are needed.
 *
 * @relation(DR-BOARD-PREFIX, scope=file)
 */
#include <stddef.h>

typedef void (*GLSCproc)(void);
GLSCproc glscBoardLoad(void *user, const char *name);

#define HOST_FUNCTION(name) void name(void);
#include "host_functions.h"
#undef HOST_FUNCTION

static const struct {
    const char *name;
    GLSCproc function;
} FUNCTIONS[] = {
#define HOST_FUNCTION(name) {#name, name},
#include "host_functions.h"
#undef HOST_FUNCTION
};

static int isSame(const char *a, const char *b)
{
    while (*a != '\0' && *a == *b) {
        a++;
        b++;
    }
    return *a == *b;
}

GLSCproc glscBoardLoad(void *user, const char *name)
{
    size_t i;

    (void)user;
    for (i = 0; i < sizeof FUNCTIONS / sizeof FUNCTIONS[0]; i++) {
        if (isSame(FUNCTIONS[i].name, name)) {
            return FUNCTIONS[i].function;
        }
    }
    return NULL;
}
