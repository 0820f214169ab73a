/* The vertical speed indicator. */
#include "draw.h"
#include "font.h"
#include "instruments.h"

#define LEFT_EDGE     668.0f
#define WIDTH         54.0f
#define REACH         178.0f
#define TICK_X        20.0f
#define PIVOT_X       110.0f /* the needle turns about a point beyond the instrument */
#define LEAST_WRITTEN 400.0f

/* The scale is stretched near zero. Every second mark is labelled, in thousands. */
static const struct {
    float feetPerMinute, y;
} MARKS[] = {{0.0f, 0.0f},      {500.0f, 36.0f},   {1000.0f, 72.0f}, {1500.0f, 98.0f},
             {2000.0f, 124.0f}, {4000.0f, 143.0f}, {6000.0f, 162.0f}};

static float needleY(float feetPerMinute)
{
    float rate = mathAbs(feetPerMinute);
    float y = 0.0f;
    int i;

    for (i = 1; i < COUNT(MARKS); i++) {
        float low = MARKS[i - 1].feetPerMinute;
        float share = mathClamp((rate - low) / (MARKS[i].feetPerMinute - low), 0.0f, 1.0f);
        y += share * (MARKS[i].y - MARKS[i - 1].y);
    }
    return feetPerMinute < 0.0f ? -y : y;
}

static void drawScale(void)
{
    static const Point PANEL[] = {
        {WIDTH, 0.0f},  {WIDTH, 104.0f}, {30.0f, REACH},  {0.0f, REACH},
        {0.0f, 56.0f},  {14.0f, 42.0f},  {14.0f, -42.0f}, {0.0f, -56.0f},
        {0.0f, -REACH}, {30.0f, -REACH}, {WIDTH, -104.0f}};
    int i, side;

    drawShape(PANEL, COUNT(PANEL), INK_PANEL, INK_PANEL);
    drawInk(INK_WHITE);
    drawLine(TICK_X - 4.0f, 0.0f, TICK_X + 16.0f, 0.0f);
    for (i = 1; i < COUNT(MARKS); i++) {
        for (side = -1; side <= 1; side += 2) {
            float y = (float)side * MARKS[i].y;
            drawWeight(i % 2 == 0 ? NORMAL : THIN);
            drawLine(TICK_X, y, TICK_X + 8.0f, y);
            if (i % 2 == 0) {
                fontNumber(10.0f, y, MEDIUM, CENTRE, "0", (int)MARKS[i].feetPerMinute / 1000);
            }
        }
    }
}

void verticalSpeedDraw(const Flight *flight)
{
    const float tipX = TICK_X + 6.0f;
    float rate = flight->verticalSpeed;
    float y = needleY(rate);

    drawPushAt(LEFT_EDGE, CENTRE_Y);
    drawScale();
    drawPen(INK_WHITE, BOLD);
    drawLine(tipX, y, WIDTH, y * (PIVOT_X - WIDTH) / (PIVOT_X - tipX));
    if (mathAbs(rate) >= LEAST_WRITTEN) {
        fontNumber(0.0f, rate > 0.0f ? REACH + 18.0f : -REACH - 18.0f, MEDIUM, LEFT, "###0",
                   50 * mathRound(mathAbs(rate) / 50.0f));
    }
    glPopMatrix();
}
