/* Makes a context over a linked-in driver. Then prints each name on the command line that the loader
 * has a function for. */
#include <GLSC/port.h>

#include "host.h"

/* For the driver's glGetString. */
#ifdef LISTS_ARB
const char *driverVersion = "1.1", *driverExtensions = "GL_ARB_multitexture";
#else
const char *driverVersion = "1.3", *driverExtensions = "";
#endif

int main(int argc, char **argv)
{
    size_t size = glscContextSize(NULL);
    GLSCcontext *context;

    CHECK(glscCreateContext(malloc(size), size, NULL, glscBoardLoad, NULL, &context) == GLSC_SUCCESS);
    for (int i = 1; i < argc; i++) {
        if (glscBoardLoad(NULL, argv[i]) != NULL) {
            puts(argv[i]);
        }
    }
    return 0;
}
