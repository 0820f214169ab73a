/* A page of messages in the flight display's stroke font, and that display itself. */
#include "draw.h"
#include "font.h"
#include "pfd.h"
#include "scenes.h"

#define GLYPHS  2000
#define COLUMNS 80
#define ROWS    25

#define FRAMES_A_SECOND 30.0f

static char page[ROWS][COLUMNS + 1];

static void initText(int size)
{
    static const char ALPHABET[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    (void)size;
    fontInit();
    for (int i = 0; i < ROWS * COLUMNS; i++) {
        page[i / COLUMNS][i % COLUMNS] = ALPHABET[(int)(randomAt(i, 0) * (sizeof ALPHABET - 1))];
    }
}

/* The page scrolls by a line each frame. Lines past the last row overprint the first ones. */
static void drawLines(int glyphs, int frame)
{
    for (int line = 0; line < glyphs / COLUMNS; line++) {
        drawInk(line % 3 == 0 ? INK_GREEN : INK_WHITE);
        fontText(200.3f + (float)(line / ROWS), 60.3f + 24.0f * (float)(line % ROWS), SMALL, LEFT,
                 page[(line + frame) % ROWS]);
    }
}

static void drawSmooth(int glyphs, int frame)
{
    drawBeginFrame(PFD_WIDTH, PFD_HEIGHT, 0);
    drawLines(glyphs, frame);
}

static void drawPlain(int glyphs, int frame)
{
    drawBeginFrame(PFD_WIDTH, PFD_HEIGHT, 0);
    glDisable(GL_LINE_SMOOTH);
    glDisable(GL_BLEND);
    drawLines(glyphs, frame);
}

static void initDisplay(int size)
{
    (void)size;
    pfdInit();
}

static void drawDisplay(int size, int frame)
{
    (void)size;
    pfdDraw(PFD_WIDTH, PFD_HEIGHT, PFD_STILL_SECONDS + (float)frame / FRAMES_A_SECOND);
}

const Scene TEXT[] = {
    {"text", "2,000 stroke glyphs through glCallLists", KIND_SCALING, PFD_WIDTH, PFD_HEIGHT, GLYPHS,
     initText, drawPlain, .target = {0.85, 0.25}},
    {"text-smooth", "the same in smooth, blended lines", KIND_SCENE, PFD_WIDTH, PFD_HEIGHT, GLYPHS,
     initText, drawSmooth, .target = {0.85, 0.25}},
    {0}};

const Scene DISPLAY[] = {{"pfd", "the flight display in a climbing turn", KIND_SCENE, PFD_WIDTH,
                          PFD_HEIGHT, 1, initDisplay, drawDisplay, .target = {1.0, 0.5}},
                         {0}};
