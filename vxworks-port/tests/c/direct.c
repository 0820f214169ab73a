/* direct SCENE > PICTURE: the scene through glsc, straight on Mesa. */
#include "host.h"

int main(int argc, char **argv)
{
    CHECK(argc == 2);
    mesaOpen(0, NULL, NULL);
    startContext(mesaLoad);
    drawScene(argv[1]);
    mesaSave(stdout);
    return 0;
}
