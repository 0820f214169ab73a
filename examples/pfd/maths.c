#include "maths.h"

#include <math.h>

#define RADIANS_PER_DEGREE 0.017453293f

float mathSin(float degrees)
{
    float angle = mathWrap(degrees + 90.0f, 360.0f) - 90.0f;
    float x = (angle > 90.0f ? 180.0f - angle : angle) * RADIANS_PER_DEGREE;
    float square = x * x;
    float series = 1.0f - square / 72.0f;

    /* Taylor's series to the ninth power: within 4e-6 over a quarter turn. */
    series = 1.0f - square / 42.0f * series;
    series = 1.0f - square / 20.0f * series;
    return x * (1.0f - square / 6.0f * series);
}

float mathCos(float degrees)
{
    return mathSin(degrees + 90.0f);
}

float mathAbs(float value)
{
    return value < 0.0f ? -value : value;
}

float mathClamp(float value, float low, float high)
{
    if (value < low) {
        return low;
    }
    return value > high ? high : value;
}

float mathMix(float from, float to, float share)
{
    return from + (to - from) * share;
}

float mathDistance(Point a, Point b)
{
    float square = (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);

    return (float)sqrt(square);
}

int mathFloor(float value)
{
    int whole = (int)value;

    return (float)whole > value ? whole - 1 : whole;
}

int mathRound(float value)
{
    return mathFloor(value + 0.5f);
}

float mathWrap(float value, float period)
{
    float rest = (float)fmod(value, period);

    if (rest < 0.0f) {
        rest += period;
    }
    /* Also catches what is not a number, so that no caller indexes a table with it. */
    return rest < period ? rest : 0.0f;
}

float mathEase(float from, float to, float value)
{
    float t = mathClamp((value - from) / (to - from), 0.0f, 1.0f);

    return t * t * t * (t * (t * 6.0f - 15.0f) + 10.0f);
}
