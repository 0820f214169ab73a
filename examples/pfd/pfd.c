#include "pfd.h"

#include "draw.h"
#include "flight.h"
#include "font.h"
#include "instruments.h"
#include "terrain.h"

void pfdInit(void)
{
    flightInit();
    fontInit();
    terrainInit();
    attitudeInit();
    compassInit();
}

void pfdDraw(int width, int height, float seconds)
{
    Flight flight;

    if (width <= 0 || height <= 0) {
        return;
    }
    flightAt(seconds, &flight);
    drawBeginFrame(width, height, flight.night);
    attitudeDraw(&flight);
    airspeedDraw(&flight);
    altitudeDraw(&flight);
    verticalSpeedDraw(&flight);
    headingDraw(&flight);
    modesDraw(&flight);
    mapDraw(&flight);
    profileDraw(&flight);
}
