#include "picture.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../fail.h"

#define FRAMES 3

/* The layer may transform a vertex itself, and round it otherwise than the driver does. That moves
 * a colour by a level or two, or an edge across a pixel's centre. */
#define LEVELS_IGNORED        2
#define DRAWN_PIXELS_PER_MISS 500

typedef struct Difference {
    int drawn, differing;
} Difference;

static Difference compare(const Scene *scene, const unsigned char *a, const unsigned char *b)
{
    Difference difference = {0, 0};

    for (int pixel = 0; pixel < scene->width * scene->height; pixel++, a += 4, b += 4) {
        int differs = 0;
        for (int channel = 0; channel < 4; channel++) {
            differs |= abs(a[channel] - b[channel]) > LEVELS_IGNORED;
        }
        difference.differing += differs;
        difference.drawn += (b[0] | b[1] | b[2]) != 0;
    }
    return difference;
}

/* A scene that reveals its texels one to a pixel has no edges to round. */
static int agree(const Scene *scene, Difference difference)
{
    return difference.differing <= (scene->reveal ? 0 : difference.drawn / DRAWN_PIXELS_PER_MISS);
}

static void save(const char *folder, const Scene *scene, const char *build,
                 const unsigned char *rgba)
{
    char *path;

    if (asprintf(&path, "%s/%s-%s.ppm", folder, scene->name, build) < 0) {
        fail("no memory for a path");
    }
    FILE *file = fopen(path, "wb");
    if (file) {
        fprintf(file, "P6\n%d %d\n255\n", scene->width, scene->height);
        for (int y = scene->height - 1; y >= 0; y--) {
            for (int x = 0; x < scene->width; x++) {
                fwrite(rgba + 4 * (y * scene->width + x), 1, 3, file);
            }
        }
    }
    if (!file || ferror(file) || fclose(file)) {
        fail("%s: %s", path, strerror(errno));
    }
    free(path);
}

int checkPictures(const Scene *scene, Side *layer, Side *direct, int first, const char *folder)
{
    unsigned char *previous = NULL;
    int most = 0;

    for (int frame = first; frame < first + FRAMES; frame++) {
        sideDraw(layer, frame);
        sideDraw(direct, frame);
        unsigned char *ours = sideRead(layer), *theirs = sideRead(direct);
        Difference difference = compare(scene, ours, theirs);

        if (folder) {
            save(folder, scene, "layer", ours);
            save(folder, scene, "direct", theirs);
        }
        if (!agree(scene, difference)) {
            fail("%s: the pictures of frame %d differ in %d pixels, of %d drawn; --pictures saves "
                 "them", scene->name, frame, difference.differing, difference.drawn);
        }
        if (previous && agree(scene, compare(scene, previous, theirs))) {
            fail("%s: frame %d looks like the one before, so the check is blind", scene->name,
                 frame);
        }
        most = difference.differing > most ? difference.differing : most;
        free(ours);
        free(previous);
        previous = theirs;
    }
    free(previous);
    return most;
}
