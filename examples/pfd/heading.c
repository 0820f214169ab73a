/* The compass card, and the heading indicator under the attitude ball. */
#include "draw.h"
#include "font.h"
#include "instruments.h"

#define TICK_DEGREES 5
#define RADIUS       196.0f
#define CARD_Y       (-58.0f)
#define BOTTOM       12.0f

enum { LIST_SHORT_TICK, LIST_LONG_TICK, LIST_COUNT };

static GLuint lists;

void compassInit(void)
{
    lists = glGenLists(LIST_COUNT);
    glNewList(lists + LIST_SHORT_TICK, GL_COMPILE);
    drawLine(0.0f, 0.0f, 0.0f, -7.0f);
    glEndList();
    glNewList(lists + LIST_LONG_TICK, GL_COMPILE);
    drawLine(0.0f, 0.0f, 0.0f, -14.0f);
    glEndList();
}

void compassDraw(float radius, float heading, float span)
{
    int last = mathFloor((heading + span) / TICK_DEGREES);
    int tick;

    drawInk(INK_WHITE);
    for (tick = mathFloor((heading - span) / TICK_DEGREES) + 1; tick <= last; tick++) {
        int degrees = mathRound(mathWrap((float)(tick * TICK_DEGREES), 360.0f));

        glPushMatrix();
        drawTurn((float)degrees - heading);
        glTranslatef(0.0f, radius, 0.0f);
        drawWeight(NORMAL);
        drawList(lists + (degrees % 10 == 0 ? LIST_LONG_TICK : LIST_SHORT_TICK));
        if (degrees % 10 == 0) {
            fontNumber(0.0f, -28.0f, degrees % 30 == 0 ? MEDIUM : SMALL, CENTRE, "#0",
                       degrees / 10);
        }
        glPopMatrix();
    }
}

void compassDrawBug(float radius, const Flight *flight)
{
    static const Point BUG[] = {{-14.0f, 0.0f}, {-14.0f, 10.0f}, {-7.0f, 10.0f}, {0.0f, 1.0f},
                                {7.0f, 10.0f},  {14.0f, 10.0f},  {14.0f, 0.0f}};

    glPushMatrix();
    drawTurn(flight->selectedHeading - flight->heading);
    glTranslatef(0.0f, radius + 1.0f, 0.0f);
    drawPen(INK_MAGENTA, NORMAL);
    drawPoints(GL_LINE_LOOP, BUG, COUNT(BUG));
    glPopMatrix();
}

void headingDraw(const Flight *flight)
{
    static const Point POINTER[] = {
        {0.0f, RADIUS + 1.0f}, {10.0f, RADIUS + 18.0f}, {-10.0f, RADIUS + 18.0f}};

    drawClip(0.0f, BOTTOM, NAV_LEFT, CENTRE_Y);
    drawPushAt(CENTRE_X, CARD_Y);
    drawPen(INK_PANEL, NORMAL);
    glBegin(GL_TRIANGLE_FAN);
    drawArcVertices(0.0f, 0.0f, RADIUS, -75.0f, 75.0f);
    glEnd();
    glBegin(GL_LINE_STRIP);
    drawArcVertices(0.0f, 0.0f, RADIUS, -75.0f, 75.0f);
    glEnd();
    compassDraw(RADIUS, flight->heading, 75.0f);
    compassDrawBug(RADIUS, flight);
    drawPen(INK_WHITE, NORMAL);
    drawPoints(GL_LINE_LOOP, POINTER, COUNT(POINTER));
    drawLine(0.0f, 0.0f, 0.0f, RADIUS - 44.0f);
    drawLine(-6.0f, RADIUS - 62.0f, 6.0f, RADIUS - 62.0f);
    glPopMatrix();
    drawUnclip();

    drawInk(INK_MAGENTA);
    fontNumber(CENTRE_X - 26.0f, 36.0f, MEDIUM, RIGHT, "000 H", mathRound(flight->selectedHeading));
    drawInk(INK_GREEN);
    fontText(CENTRE_X + 34.0f, 36.0f, MEDIUM, LEFT, "MAG");
}
