/* record full|bare SCENE > STREAM
 * The scene "start" is glscBoardStart, with the pixels that it reads on standard input. */
#include <GLSC/port.h>

#include "host.h"

#ifndef LOADER
#define LOADER recorderLoad
#endif

int main(int argc, char **argv)
{
    CHECK(argc == 3);
    recorderOpen(strcmp(argv[1], "bare") == 0, stdout, stdin);
    if (strcmp(argv[2], "start") == 0) {
        CHECK(glscBoardStart(LOADER, NULL, NULL) == GLSC_SUCCESS);
    } else {
        startContext(LOADER);
        drawScene(argv[2]);
    }
    return 0;
}
