#include "tape.h"

#include <string.h>

#include "draw.h"
#include "font.h"

#define SHORTEST_TREND 12.0f
#define HIDDEN         42.0f /* a figure this far from the middle is outside the window */

float tapeY(const Tape *tape, float value, float mark)
{
    return CENTRE_Y + (mark - value) * tape->perUnit;
}

float tapeParkedY(const Tape *tape, float value, float mark)
{
    return mathClamp(tapeY(tape, value, mark), TAPE_BOTTOM, TAPE_TOP);
}

void tapeDraw(const Tape *tape, float value)
{
    int nearest = mathRound(value / (float)tape->tickUnits);
    int reach = 1 + mathRound(TAPE_REACH / (tape->perUnit * (float)tape->tickUnits));
    int tick;

    drawInk(INK_PANEL);
    drawBox(tape->left, TAPE_BOTTOM, tape->right, TAPE_TOP);
    drawClip(tape->left, TAPE_BOTTOM, tape->right, TAPE_TOP);
    for (tick = nearest - reach; tick <= nearest + reach; tick++) {
        float y = tapeY(tape, value, (float)(tick * tape->tickUnits));
        drawPen(INK_WHITE, NORMAL);
        drawLine(tape->tickFrom, y, tape->tickTo, y);
        if (tick % 2 == 0) {
            tape->label(y, tick * tape->tickUnits);
        }
    }
    drawUnclip();
}

void tapeDrawTrend(float x, float y)
{
    float back = y > CENTRE_Y ? y - 11.0f : y + 11.0f;

    if (mathAbs(y - CENTRE_Y) < SHORTEST_TREND) {
        return;
    }
    drawPen(INK_GREEN, NORMAL);
    drawLine(x, CENTRE_Y, x, back);
    glBegin(GL_LINE_LOOP);
    glVertex2f(x, y);
    glVertex2f(x - 5.5f, back);
    glVertex2f(x + 5.5f, back);
    glEnd();
}

void tapeDrawWindow(float flat, float pointed)
{
    static const Point NOSE[] = {{0.0f, 9.0f}, {10.0f, 0.0f}, {0.0f, -9.0f}};
    float depth = mathAbs(pointed - flat);

    drawPushAt(pointed, CENTRE_Y);
    glScalef(pointed > flat ? 1.0f : -1.0f, 1.0f, 1.0f);
    drawInk(INK_BLACK);
    drawBox(-depth, -READOUT_REACH, 0.0f, READOUT_REACH);
    drawPoints(GL_TRIANGLES, NOSE, COUNT(NOSE));
    drawPen(INK_WHITE, NORMAL);
    drawPoints(GL_LINE_STRIP, NOSE, COUNT(NOSE));
    glBegin(GL_LINE_STRIP);
    glVertex2f(0.0f, NOSE[0].y);
    glVertex2f(0.0f, READOUT_REACH);
    glVertex2f(-depth, READOUT_REACH);
    glVertex2f(-depth, -READOUT_REACH);
    glVertex2f(0.0f, -READOUT_REACH);
    glVertex2f(0.0f, NOSE[2].y);
    glEnd();
    glPopMatrix();
}

void tapeDrawCounter(const Counter *counter, float value)
{
    float steps = value / (float)counter->step;
    int shown = mathFloor(steps) * counter->step;
    float roll = steps - (float)mathFloor(steps);
    float spacing = counter->lastSize < GIANT ? 1.4f * counter->lastSize : HIDDEN;
    float x = counter->right;
    int unit = counter->turn;
    int i;

    drawClip(0.0f, CENTRE_Y - READOUT_REACH + 2.0f, NAV_LEFT, CENTRE_Y + READOUT_REACH - 2.0f);
    drawInk(INK_WHITE);
    for (i = -1; i <= 2; i++) {
        fontNumber(x, CENTRE_Y + ((float)i - roll) * spacing, counter->lastSize, RIGHT,
                   counter->pattern, (shown + i * counter->step) % counter->turn);
    }
    x -= (float)strlen(counter->pattern) * counter->lastSize * FONT_PITCH;

    for (i = 1; i < counter->drums; i++) {
        float size = i < counter->smallDrums ? counter->lastSize : GIANT;
        /* A drum turns only while all those to its right pass from their last figure to zero. */
        int carries = (shown + counter->step) % unit == 0;
        float y = CENTRE_Y - (carries ? roll : 0.0f) * HIDDEN;

        fontNumber(x, y, size, RIGHT, "#", shown / unit);
        if (carries) {
            fontNumber(x, y + HIDDEN, size, RIGHT, "#", shown / unit + 1);
        }
        x -= size * FONT_PITCH;
        unit *= 10;
    }
    drawUnclip();
}
