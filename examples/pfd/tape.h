/* What the speed and altitude tapes share: the moving scale and the rolling readout. */
#ifndef PFD_TAPE_H
#define PFD_TAPE_H

#include "instruments.h"

#define TAPE_REACH    232.0f
#define TAPE_TOP      (CENTRE_Y + TAPE_REACH)
#define TAPE_BOTTOM   (CENTRE_Y - TAPE_REACH)
#define READOUT_REACH 31.0f

typedef struct Tape {
    float left, right;
    float tickFrom, tickTo;
    float perUnit; /* length on the display of a knot or a foot */
    int tickUnits; /* every second tick is labelled */
    void (*label)(float y, int value);
} Tape;

/* The height of `mark` on a tape that reads `value`. */
float tapeY(const Tape *tape, float value, float mark);

/* The same, but it stops at the tape's ends, as a bug does. */
float tapeParkedY(const Tape *tape, float value, float mark);

void tapeDraw(const Tape *tape, float value);

/* A green arrow from the middle to `y`. One too short to matter is left out. */
void tapeDrawTrend(float x, float y);

/* The black window of a readout, from its flat side to the side that points at the scale. */
void tapeDrawWindow(float flat, float pointed);

/* A counter with drums, as in a mechanical instrument. */
typedef struct Counter {
    float right;
    int drums;
    int step;            /* between the figures of the last drum */
    int turn;            /* what one turn of the last drum counts */
    const char *pattern; /* of the last drum's figures */
    float lastSize;
    int smallDrums; /* how many, from the right, have that size */
} Counter;

void tapeDrawCounter(const Counter *counter, float value);

#endif
