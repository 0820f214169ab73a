/* The speed tape, with its limits, bug, trend and Mach number. */
#include "draw.h"
#include "font.h"
#include "tape.h"

#define LEFT_EDGE  26.0f
#define RIGHT_EDGE 116.0f

/* Knots. */
#define STALL_WARNING 172.0f
#define LEAST_SAFE    188.0f
#define FLAPS_UP      208.0f
#define OVERSPEED     280.0f

static void label(float y, int knots)
{
    fontNumber(RIGHT_EDGE - 25.0f, y, MEDIUM, RIGHT, "##0", knots);
}

static const Tape TAPE = {LEFT_EDGE, RIGHT_EDGE, RIGHT_EDGE - 15.0f, RIGHT_EDGE, 3.9f, 10, label};
static const Counter COUNTER = {RIGHT_EDGE - 31.0f, 3, 1, 10, "0", GIANT, 1};

/* Red blocks from `y` to the end of the tape: upwards for direction 1, downwards for -1. */
static void drawBarberPole(float y, float direction)
{
    const float block = 10.0f;

    drawInk(INK_RED);
    while ((y - CENTRE_Y) * direction < TAPE_REACH) {
        drawBox(RIGHT_EDGE + 1.0f, y, RIGHT_EDGE + 9.0f, y + direction * block);
        y += 2.0f * direction * block;
    }
}

static void drawLimits(float knots)
{
    float stall = tapeY(&TAPE, knots, STALL_WARNING);
    float safe = tapeY(&TAPE, knots, LEAST_SAFE);
    float flaps = tapeY(&TAPE, knots, FLAPS_UP);

    drawClip(LEFT_EDGE, TAPE_BOTTOM, CENTRE_X, TAPE_TOP);
    drawBarberPole(tapeY(&TAPE, knots, OVERSPEED), 1.0f);
    drawBarberPole(stall, -1.0f);
    drawPen(INK_AMBER, NORMAL);
    drawLine(RIGHT_EDGE, safe, RIGHT_EDGE + 8.0f, safe);
    drawLine(RIGHT_EDGE + 8.0f, safe, RIGHT_EDGE + 8.0f, stall);
    drawInk(INK_GREEN);
    drawLine(RIGHT_EDGE - 4.0f, flaps, RIGHT_EDGE + 9.0f, flaps);
    fontText(RIGHT_EDGE + 13.0f, flaps, SMALL, LEFT, "UP");
    drawUnclip();
}

void airspeedDraw(const Flight *flight)
{
    static const Point BUG[] = {
        {-10.0f, 0.0f}, {2.0f, 9.0f}, {22.0f, 9.0f}, {22.0f, -9.0f}, {2.0f, -9.0f}};
    const float middle = 0.5f * (LEFT_EDGE + RIGHT_EDGE);
    float knots = flight->airspeed;

    tapeDraw(&TAPE, knots);
    drawLimits(knots);
    tapeDrawWindow(LEFT_EDGE - 8.0f, RIGHT_EDGE - 23.0f);
    tapeDrawCounter(&COUNTER, knots);
    tapeDrawTrend(RIGHT_EDGE - 8.0f, tapeY(&TAPE, knots, knots + flight->airspeedTrend));

    drawPen(INK_MAGENTA, BOLD);
    drawPushAt(RIGHT_EDGE, tapeParkedY(&TAPE, knots, flight->selectedAirspeed));
    drawPoints(GL_LINE_LOOP, BUG, COUNT(BUG));
    glPopMatrix();
    fontNumber(middle, TAPE_TOP + 34.0f, GIANT, CENTRE, "##0",
               mathRound(flight->selectedAirspeed));

    drawInk(INK_WHITE);
    fontNumber(middle - 4.0f, TAPE_BOTTOM - 32.0f, LARGE, CENTRE, ".000",
               mathRound(1000.0f * flight->mach));
}
