/* The altitude tape, with its bug, trend and pressure setting. */
#include "draw.h"
#include "font.h"
#include "tape.h"

#define LEFT_EDGE     556.0f
#define RIGHT_EDGE    650.0f
#define TREND_MINUTES 0.1f
#define HECTOPASCALS  1013

/* Thousands in figures of `size`, and the rest smaller. */
static void drawFeet(float right, float y, float size, float restSize, int feet)
{
    fontNumber(right, y, restSize, RIGHT, "000", feet);
    fontNumber(right - 3.0f * restSize * FONT_PITCH, y, size, RIGHT, "##", feet / 1000);
}

static void label(float y, int feet)
{
    drawFeet(RIGHT_EDGE - 9.0f, y, LARGE, MEDIUM, feet);
    if (feet % 1000 == 0) {
        drawWeight(THIN);
        drawLine(LEFT_EDGE + 26.0f, y + 15.0f, RIGHT_EDGE - 6.0f, y + 15.0f);
        drawLine(LEFT_EDGE + 26.0f, y - 15.0f, RIGHT_EDGE - 6.0f, y - 15.0f);
    }
}

static const Tape TAPE = {LEFT_EDGE, RIGHT_EDGE, LEFT_EDGE, LEFT_EDGE + 14.0f, 0.56f, 100, label};
static const Counter COUNTER = {RIGHT_EDGE + 11.0f, 4, 20, 100, "00", LARGE, 2};

void altitudeDraw(const Flight *flight)
{
    static const Point BUG[] = {{-6.0f, 9.0f},   {-6.0f, 24.0f},  {18.0f, 24.0f}, {18.0f, -24.0f},
                                {-6.0f, -24.0f}, {-6.0f, -9.0f}, {4.0f, 0.0f}};
    float feet = flight->altitude;

    tapeDraw(&TAPE, feet);
    tapeDrawTrend(LEFT_EDGE - 13.0f,
                  tapeParkedY(&TAPE, feet, feet + TREND_MINUTES * flight->verticalSpeed));

    drawClip(CENTRE_X, TAPE_BOTTOM - 2.0f, RIGHT_EDGE, TAPE_TOP + 2.0f);
    drawPen(INK_MAGENTA, BOLD);
    drawPushAt(LEFT_EDGE, tapeParkedY(&TAPE, feet, flight->selectedAltitude));
    drawPoints(GL_LINE_LOOP, BUG, COUNT(BUG));
    glPopMatrix();
    drawUnclip();
    drawFeet(RIGHT_EDGE - 10.0f, TAPE_TOP + 34.0f, GIANT, LARGE,
             mathRound(flight->selectedAltitude));

    tapeDrawWindow(RIGHT_EDGE + 19.0f, LEFT_EDGE + 20.0f);
    tapeDrawCounter(&COUNTER, feet);

    drawInk(INK_GREEN);
    fontNumber(LEFT_EDGE + 60.0f, TAPE_BOTTOM - 32.0f, LARGE, RIGHT, "###0", HECTOPASCALS);
    fontText(LEFT_EDGE + 69.0f, TAPE_BOTTOM - 36.0f, SMALL, LEFT, "HPA");
}
