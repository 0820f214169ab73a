/* The check that both builds draw the same thing. */
#ifndef BENCH_PICTURE_H
#define BENCH_PICTURE_H

#include "side.h"

/* Draws a few frames from `first` on, on both sides, and fails unless the pictures agree. It also
 * fails if a frame agrees with the one before, since a stale picture would then pass. Returns the
 * most pixels that differed. With a folder, it saves the pictures there as PPM files. */
int checkPictures(const Scene *scene, Side *layer, Side *direct, int first, const char *folder);

#endif
