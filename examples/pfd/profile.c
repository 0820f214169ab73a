/* The vertical situation display: the ground along the route ahead, seen from the side. */
#include "draw.h"
#include "font.h"
#include "instruments.h"
#include "relief.h"

#define LEFT_EDGE      (NAV_LEFT + 56.0f)
#define OWN_X          (LEFT_EDGE + 32.0f)
#define BOTTOM         34.0f
#define TOP            164.0f
#define TOP_FEET       12000.0f
#define RANGE_MILES    32.0f
#define PER_MILE       ((NAV_RIGHT - OWN_X) / RANGE_MILES)
#define SWATH_MILES    0.6f
#define MILES_A_SECOND (GROUND_MILES / FLIGHT_LOOP_SECONDS)
#define SAMPLES        90

static float yOf(float feet)
{
    return BOTTOM + feet * (TOP - BOTTOM) / TOP_FEET;
}

static float xOf(const Flight *flight, float seconds)
{
    return OWN_X + (seconds - flight->seconds) * MILES_A_SECOND * PER_MILE;
}

/* The highest ground across the swath that the aircraft might use. */
static float highestNear(Point position)
{
    float highest = 0.0f;
    int i;

    for (i = -2; i <= 2; i++) {
        Point aside = position;
        float feet;

        aside.x += 0.5f * (float)i * SWATH_MILES;
        feet = reliefAt(aside);
        highest = feet > highest ? feet : highest;
    }
    return highest;
}

static void drawGround(const Flight *flight)
{
    /* The samples keep their places on the ground, so the outline slides and does not shimmer. */
    int first = mathFloor(flight->seconds) - 7;
    Point outline[SAMPLES];
    int i;

    glBegin(GL_TRIANGLE_STRIP);
    for (i = 0; i < SAMPLES; i++) {
        float seconds = (float)(first + i);
        outline[i].x = xOf(flight, seconds);
        outline[i].y = yOf(highestNear(flightPosition(seconds)));
        drawInk(INK_GROUND);
        glVertex2f(outline[i].x, outline[i].y);
        drawInk(INK_NADIR);
        glVertex2f(outline[i].x, BOTTOM);
    }
    glEnd();
    drawPen(INK_GREEN, THIN);
    drawPoints(GL_LINE_STRIP, outline, SAMPLES);
}

static void drawPlan(const Flight *flight)
{
    Point path[SAMPLES / 2];
    int i;

    for (i = 0; i < 3; i++) {
        Waypoint waypoint = flightWaypoint(flight, i);
        float x = xOf(flight, waypoint.seconds);

        if (x > NAV_RIGHT - 2.5f * SMALL) {
            break;
        }
        drawPen(INK_GREY, THIN);
        drawLine(x, BOTTOM, x, TOP - 20.0f);
        drawInk(i == 0 ? INK_MAGENTA : INK_WHITE);
        fontText(x, TOP - 10.0f, SMALL, CENTRE, waypoint.name);
    }
    for (i = 0; i < COUNT(path); i++) {
        float seconds = flight->seconds + 2.0f * (float)i;
        path[i].x = xOf(flight, seconds);
        path[i].y = yOf(flightAltitude(seconds));
    }
    drawPen(INK_MAGENTA, NORMAL);
    drawPoints(GL_LINE_STRIP, path, COUNT(path));
}

static void drawScales(void)
{
    int feet, miles;

    drawInk(INK_PANEL);
    drawBox(NAV_LEFT, BOTTOM, LEFT_EDGE, TOP);
    drawBox(NAV_LEFT, BOTTOM - 22.0f, NAV_RIGHT, BOTTOM);
    drawInk(INK_WHITE);
    for (feet = 2000; feet < TOP_FEET; feet += 2000) {
        float y = yOf((float)feet);
        fontNumber(LEFT_EDGE - 9.0f, y, SMALL, RIGHT, "####0", feet);
        drawLine(LEFT_EDGE - 5.0f, y, LEFT_EDGE, y);
    }
    for (miles = 0; miles < RANGE_MILES; miles += 10) {
        float x = OWN_X + (float)miles * PER_MILE;
        fontNumber(x, BOTTOM - 13.0f, SMALL, CENTRE, "#0", miles);
        drawLine(x, BOTTOM - 4.0f, x, BOTTOM);
    }
}

void profileDraw(const Flight *flight)
{
    static const Point AIRCRAFT[] = {{0.0f, 0.0f}, {-24.0f, 10.0f}, {-24.0f, 0.0f}};

    drawClip(LEFT_EDGE, BOTTOM, NAV_RIGHT, TOP);
    drawGround(flight);
    drawPlan(flight);
    drawUnclip();
    drawScales();
    drawPushAt(OWN_X, yOf(flight->altitude));
    drawShape(AIRCRAFT, COUNT(AIRCRAFT), INK_BLACK, INK_WHITE);
    glPopMatrix();
}
