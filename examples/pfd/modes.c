/* The flight mode annunciator: thrust, roll and pitch modes, and who is flying. */
#include "draw.h"
#include "font.h"
#include "instruments.h"

#define COLUMN 124.0f
#define BOTTOM 654.0f
#define TOP    708.0f

/* A mode that has just changed is boxed. The armed mode waits beneath it. */
static void drawColumn(float x, const char *active, int isNew, const char *armed)
{
    drawInk(INK_PANEL);
    drawBox(x - 0.5f * COLUMN + 1.0f, BOTTOM, x + 0.5f * COLUMN - 1.0f, TOP);
    drawInk(INK_GREEN);
    fontText(x, TOP - 18.0f, MEDIUM, CENTRE, active);
    if (isNew) {
        drawFrame(x - 0.5f * COLUMN + 7.0f, TOP - 32.0f, x + 0.5f * COLUMN - 7.0f, TOP - 4.0f);
    }
    drawInk(INK_WHITE);
    fontText(x, BOTTOM + 11.0f, SMALL, CENTRE, armed);
}

void modesDraw(const Flight *flight)
{
    int isLevel = mathAbs(flight->selectedAltitude - flight->altitude) < 100.0f;

    drawColumn(CENTRE_X - COLUMN, flight->thrustMode, flight->modeIsNew, "");
    drawColumn(CENTRE_X, "LNAV", 0, "");
    drawColumn(CENTRE_X + COLUMN, flight->pitchMode, flight->modeIsNew, isLevel ? "" : "ALT");
    drawInk(INK_GREEN);
    fontText(CENTRE_X, 612.0f, GIANT, CENTRE, "A/P");
}
