/* A loader for a driver that is linked into the image under the plain names.
 *
 * It includes no GL header: glsc's would rename the functions, and only their addresses are needed.
 *
 * A plain reference fails the link if the driver lacks the function, and a weak one takes no member
 * from an archive. So which functions are named, and how, depends on two macros:
 *
 *   GLSC_BOARD_SEARCH      The linker has been told which may be missing, as glsc.mk tells GNU ld.
 *                          All are plain. A kernel module's own loader cannot be told.
 *   GLSC_BOARD_CORE_NAMES  Otherwise, multitexture has OpenGL 1.3's names, not ARB_multitexture's.
 *
 * @relation(DR-BOARD-PREFIX, DR-BOARD-LOADER, scope=file)
 */
#include <stddef.h>

typedef void (*GLSCproc)(void);
GLSCproc glscBoardLoad(void *user, const char *name);

#if defined(GLSC_BOARD_SEARCH) && !defined(_WRS_KERNEL)
#define CORE_NAMES \
    FUNCTION(glActiveTexture) FUNCTION(glClientActiveTexture) FUNCTION(glMultiTexCoord2fv)
#define MAY_BE_MISSING
#else
#define CORE_NAMES
#ifdef __GNUC__
#define MAY_BE_MISSING __attribute__((weak))
#endif
#ifdef GLSC_BOARD_CORE_NAMES
#define glActiveTextureARB glActiveTexture
#define glClientActiveTextureARB glClientActiveTexture
#define glMultiTexCoord2fvARB glMultiTexCoord2fv
#endif
#endif

#define FUNCTION(name) void name(void);
#define HOST_FUNCTION(name) void name(void);
#ifdef MAY_BE_MISSING
#define OPTIONAL_FUNCTION(name) void name(void) MAY_BE_MISSING;
#endif
#include "host_functions.h"
CORE_NAMES
#undef FUNCTION
#undef HOST_FUNCTION
#undef OPTIONAL_FUNCTION

/* The layer asks for multitexture under both of its names, so either row serves. */
static const struct {
    const char *name;
    GLSCproc function;
} FUNCTIONS[] = {
#define FUNCTION(name) {#name, name},
#define HOST_FUNCTION(name) {#name, name},
#ifdef MAY_BE_MISSING
#define OPTIONAL_FUNCTION(name) {#name, name},
#endif
#include "host_functions.h"
    CORE_NAMES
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
