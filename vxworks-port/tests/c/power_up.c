/* power_up WORD... > TAPE: starts as a board does, on Mesa, and reports on standard error. */
#include <GLSC/port.h>

#include "host.h"

/* The test has left the program its whole surface, its state and its pools. */
static void checkUntouched(GLint side)
{
    static const GLint POOLS[] = {GLSC_TEXTURES, GLSC_LISTS, GLSC_LIST_MEMORY, GLSC_INDEX_MEMORY};
    GLint viewport[4], scissor[4];
    GLSCusage usage;

    for (size_t i = 0; i < COUNT(POOLS); i++) {
        CHECK(glscGetUsage(glscGetCurrentContext(), POOLS[i], &usage) == GLSC_SUCCESS);
        CHECK(usage.peak == 0);
    }
    glGetIntegerv(GL_VIEWPORT, viewport);
    glGetIntegerv(GL_SCISSOR_BOX, scissor);
    CHECK(viewport[2] == side && scissor[2] == side && glGetError() == GL_NO_ERROR);
}

int main(int argc, char **argv)
{
    const char *what = NULL;
    GLSCstatus status;
    GLint viewport[4];

    mesaOpen(argc - 1, argv + 1, stdout);
    ((void (*)(GLenum, GLint *))mesaLoad(NULL, "glGetIntegerv"))(GL_VIEWPORT, viewport);
    status = glscBoardStart(mesaLoad, NULL, &what);
    if (status == GLSC_SUCCESS) {
        checkUntouched(viewport[2]);
    } else {
        CHECK(glscGetCurrentContext() == NULL);
    }
    fprintf(stderr, "%s: %s", glscStatusString(status), what);
    return 0;
}
