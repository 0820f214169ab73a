#include "relief.h"

#include "flight.h"

#define OCTAVES        7
#define POSTS_PER_MILE (RELIEF_SIDE / GROUND_MILES)

static unsigned short posts[RELIEF_SIDE][RELIEF_SIDE];

/* The slope that a lattice point has along (x, y): one of eight, chosen by a hash. */
static float latticeSlope(int column, int row, int cells, float x, float y)
{
    static const Point SLOPES[8] = {{0.92f, 0.38f},   {0.38f, 0.92f},  {-0.38f, 0.92f},
                                    {-0.92f, 0.38f},  {-0.92f, -0.38f}, {-0.38f, -0.92f},
                                    {0.38f, -0.92f},  {0.92f, -0.38f}};
    unsigned long hash = (unsigned long)(column % cells + 1031 * (row % cells) + 7919 * cells);

    hash = (hash * 0x9E3779B1UL) & 0xFFFFFFFFUL;
    hash = ((hash ^ (hash >> 15)) * 0x85EBCA77UL) & 0xFFFFFFFFUL;
    return SLOPES[hash >> 29].x * x + SLOPES[hash >> 29].y * y;
}

/* Gradient noise with `cells` cells across the unit square, for u and v above -1. */
static float noise(float u, float v, int cells)
{
    float x = (u + 1.0f) * (float)cells;
    float y = (v + 1.0f) * (float)cells;
    int column = (int)x;
    int row = (int)y;
    float across, below, above;

    x -= (float)column;
    y -= (float)row;
    across = x * x * (3.0f - 2.0f * x);
    below = mathMix(latticeSlope(column, row, cells, x, y),
                    latticeSlope(column + 1, row, cells, x - 1.0f, y), across);
    above = mathMix(latticeSlope(column, row + 1, cells, x, y - 1.0f),
                    latticeSlope(column + 1, row + 1, cells, x - 1.0f, y - 1.0f), across);
    return mathMix(below, above, y * y * (3.0f - 2.0f * y));
}

/* From 0 to about 1. Folding the noise makes crests, and each finer layer grows only on the crests
 * of the one before, which leaves the valley floors smooth. */
static float ridges(float u, float v)
{
    static const int CELLS[OCTAVES] = {7, 13, 25, 47, 89, 149, 227};
    float height = 0.0f;
    float amplitude = 0.44f;
    float weight = 1.0f;
    int octave;

    for (octave = 0; octave < OCTAVES; octave++) {
        float crest = 1.0f - 1.7f * mathAbs(noise(u, v, CELLS[octave]));
        crest *= crest * weight;
        height += amplitude * crest;
        weight = mathClamp(1.8f * crest, 0.4f, 1.0f);
        amplitude *= 0.56f;
    }
    return height;
}

static float heightAt(float u, float v, float routeU)
{
    float bentU = u + 0.025f * noise(u, v, 6);
    float bentV = v + 0.025f * noise(v, u, 7);
    float aside = mathAbs(mathWrap(bentU - routeU + 0.46f, 1.0f) - 0.5f);
    float massif = mathEase(-0.30f, 0.36f, aside + 0.22f * noise(u, v, 4));
    float height = massif * (0.10f + 0.86f * ridges(bentU, bentV));

    return mathClamp(height * RELIEF_HIGHEST_FEET, RELIEF_LAKE_FEET, RELIEF_HIGHEST_FEET);
}

void reliefInit(void)
{
    int column, row;

    for (row = 0; row < RELIEF_SIDE; row++) {
        float v = (float)row / RELIEF_SIDE;
        float routeU = flightPosition(v * FLIGHT_LOOP_SECONDS).x / GROUND_MILES;
        for (column = 0; column < RELIEF_SIDE; column++) {
            posts[row][column] = (unsigned short)heightAt((float)column / RELIEF_SIDE, v, routeU);
        }
    }
}

float reliefPost(int column, int row)
{
    return (float)posts[(unsigned)row % RELIEF_SIDE][(unsigned)column % RELIEF_SIDE];
}

float reliefAt(Point position)
{
    float x = position.x * POSTS_PER_MILE - 0.5f;
    float y = position.y * POSTS_PER_MILE - 0.5f;
    int column = mathFloor(x);
    int row = mathFloor(y);
    float across = x - (float)column;

    return mathMix(mathMix(reliefPost(column, row), reliefPost(column + 1, row), across),
                   mathMix(reliefPost(column, row + 1), reliefPost(column + 1, row + 1), across),
                   y - (float)row);
}
