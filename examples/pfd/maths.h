/* Arithmetic that gives the same bits everywhere. Only exactly rounded operations are used, since
 * the C libraries' sines differ in the last place. Angles are in degrees. */
#ifndef PFD_MATHS_H
#define PFD_MATHS_H

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef struct Point {
    float x, y;
} Point;

float mathSin(float degrees);
float mathCos(float degrees);
float mathAbs(float value);
float mathClamp(float value, float low, float high);
float mathMix(float from, float to, float share);
float mathDistance(Point a, Point b);
int mathFloor(float value);
int mathRound(float value);

/* The value brought into [0, period). */
float mathWrap(float value, float period);

/* 0 up to `from`, 1 from `to` on, and between them a curve with no jump in slope or curvature. */
float mathEase(float from, float to, float value);

#endif
