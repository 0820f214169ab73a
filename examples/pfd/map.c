/* The navigation display: terrain, route and compass, with the heading at the top. */
#include "draw.h"
#include "font.h"
#include "instruments.h"
#include "terrain.h"

#define BOTTOM      176.0f
#define TOP         708.0f
#define OWN_X       (0.5f * (NAV_LEFT + NAV_RIGHT))
#define OWN_Y       236.0f
#define RADIUS      400.0f
#define SPAN        44.0f /* degrees of the compass to each side */
#define BAND        42.0f
#define RANGE_MILES 30
#define PER_MILE    (RADIUS / RANGE_MILES)
#define LEGS        40 /* straight pieces of the route, of LEG_SECONDS each */
#define LEG_SECONDS 2.0f

#define IN_MAP 4 /* a stencil value */

/* Where a position on the ground lies on the display, from the aircraft's symbol. */
static Point project(const Flight *flight, Point position)
{
    float x = (position.x - flight->position.x) * PER_MILE;
    float y = (position.y - flight->position.y) * PER_MILE;
    float sine = mathSin(flight->gridHeading);
    float cosine = mathCos(flight->gridHeading);
    Point point;

    point.x = x * cosine - y * sine;
    point.y = x * sine + y * cosine;
    return point;
}

static void markStencil(void)
{
    glStencilFunc(GL_ALWAYS, IN_MAP, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    drawInk(INK_BLACK);
    glBegin(GL_TRIANGLE_FAN);
    drawArcVertices(0.0f, 0.0f, RADIUS, -SPAN, SPAN);
    glVertex2f(RADIUS * mathSin(SPAN), BOTTOM - OWN_Y);
    glVertex2f(-RADIUS * mathSin(SPAN), BOTTOM - OWN_Y);
    glEnd();
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glStencilFunc(GL_EQUAL, IN_MAP, 0xFF);
}

static void drawGround(const Flight *flight)
{
    glPushMatrix();
    drawTurn(-flight->gridHeading);
    glScalef(PER_MILE, PER_MILE, 1.0f);
    glTranslatef(-flight->position.x, -flight->position.y, 0.0f);
    terrainDraw(flight, RANGE_MILES);
    glPopMatrix();
}

/* A dark band keeps the compass legible over any terrain. */
static void drawCompassBand(void)
{
    int degrees;

    drawInk(INK_SHADE);
    glBegin(GL_TRIANGLE_STRIP);
    for (degrees = -48; degrees <= 48; degrees += 3) {
        float sine = mathSin((float)degrees);
        float cosine = mathCos((float)degrees);
        glVertex2f((RADIUS + 1.0f) * sine, (RADIUS + 1.0f) * cosine);
        glVertex2f((RADIUS - BAND) * sine, (RADIUS - BAND) * cosine);
    }
    glEnd();
}

static void drawRangeRings(void)
{
    int ring;

    for (ring = 1; ring <= 2; ring++) {
        float radius = RADIUS * (float)ring / 3.0f;
        drawPen(INK_WHITE, THIN);
        glLineStipple(2, 0x0F0F);
        glEnable(GL_LINE_STIPPLE);
        glBegin(GL_LINE_STRIP);
        drawArcVertices(0.0f, 0.0f, radius, -120.0f, 120.0f);
        glEnd();
        glDisable(GL_LINE_STIPPLE);

        drawPushAt(radius * mathSin(-50.0f), radius * mathCos(-50.0f));
        drawInk(INK_SHADE);
        drawBox(-14.0f, -10.0f, 14.0f, 10.0f);
        drawInk(INK_WHITE);
        fontNumber(0.0f, 0.0f, SMALL, CENTRE, "#0", RANGE_MILES * ring / 3);
        glPopMatrix();
    }
}

static void drawRoute(const Flight *flight)
{
    Point line[LEGS];
    int i;

    for (i = 0; i < LEGS; i++) {
        line[i] = project(flight, flightPosition(flight->seconds + (float)i * LEG_SECONDS));
    }
    drawPen(INK_SHADE, 2.0f * BOLD);
    drawPoints(GL_LINE_STRIP, line, LEGS);
    drawPen(INK_MAGENTA, BOLD);
    drawPoints(GL_LINE_STRIP, line, LEGS);
}

static void drawWaypoints(const Flight *flight)
{
    static const Point STAR[] = {{3.0f, 3.0f},   {12.0f, 0.0f},  {3.0f, -3.0f}, {0.0f, -12.0f},
                                 {-3.0f, -3.0f}, {-12.0f, 0.0f}, {-3.0f, 3.0f}, {0.0f, 12.0f}};
    int ahead;

    for (ahead = 0; ahead < 3; ahead++) {
        Waypoint waypoint = flightWaypoint(flight, ahead);
        Point at = project(flight, waypoint.position);

        if (mathDistance(waypoint.position, flight->position) * PER_MILE > RADIUS - BAND) {
            continue;
        }
        drawPushAt(at.x, at.y);
        drawInk(INK_SHADE);
        drawBox(15.0f, -24.0f, 83.0f, 0.0f);
        drawShape(STAR, COUNT(STAR), INK_BLACK, ahead == 0 ? INK_MAGENTA : INK_WHITE);
        fontText(49.0f, -12.0f, MEDIUM, CENTRE, waypoint.name);
        glPopMatrix();
    }
}

static void drawCompass(const Flight *flight)
{
    static const Point POINTER[] = {
        {0.0f, RADIUS + 1.0f}, {9.0f, RADIUS + 16.0f}, {-9.0f, RADIUS + 16.0f}};
    static const Point AIRCRAFT[] = {{0.0f, 0.0f}, {13.0f, -36.0f}, {-13.0f, -36.0f}};

    drawPen(INK_WHITE, NORMAL);
    glBegin(GL_LINE_STRIP);
    drawArcVertices(0.0f, 0.0f, RADIUS, -SPAN, SPAN);
    glEnd();
    drawPoints(GL_LINE_LOOP, POINTER, COUNT(POINTER));
    compassDraw(RADIUS, flight->heading, SPAN);
    compassDrawBug(RADIUS, flight);
    drawPen(INK_WHITE, THIN);
    drawLine(0.0f, 0.0f, 0.0f, RADIUS - BAND);
    drawShape(AIRCRAFT, COUNT(AIRCRAFT), INK_SHADE, INK_WHITE);
}

static void drawHeadingBox(const Flight *flight)
{
    const float y = OWN_Y + RADIUS + 38.0f;

    drawPen(INK_WHITE, NORMAL);
    drawFrame(OWN_X - 38.0f, y - 20.0f, OWN_X + 38.0f, y + 20.0f);
    fontNumber(OWN_X, y, GIANT, CENTRE, "000", mathRound(flight->heading));
    drawInk(INK_GREEN);
    fontText(OWN_X - 47.0f, y, MEDIUM, RIGHT, "HDG");
    fontText(OWN_X + 47.0f, y, MEDIUM, LEFT, "MAG");
}

static void drawAirData(const Flight *flight)
{
    static const Point ARROW[] = {
        {0.0f, 15.0f}, {0.0f, -15.0f}, {-5.0f, -6.0f}, {5.0f, -6.0f}, {0.0f, -15.0f}};

    drawInk(INK_WHITE);
    fontText(NAV_LEFT + 2.0f, TOP - 12.0f, SMALL, LEFT, "GS");
    fontNumber(NAV_LEFT + 23.0f, TOP - 10.0f, MEDIUM, LEFT, "##0", mathRound(flight->groundSpeed));
    fontText(NAV_LEFT + 70.0f, TOP - 12.0f, SMALL, LEFT, "TAS");
    fontNumber(NAV_LEFT + 100.0f, TOP - 10.0f, MEDIUM, LEFT, "##0",
               mathRound(flight->trueAirspeed));
    fontNumber(NAV_LEFT + 2.0f, TOP - 36.0f, MEDIUM, LEFT, "000*/", mathRound(flight->windFrom));
    fontNumber(NAV_LEFT + 62.0f, TOP - 36.0f, MEDIUM, LEFT, "#0", mathRound(flight->windSpeed));
    drawPushAt(NAV_LEFT + 20.0f, TOP - 72.0f);
    drawTurn(flight->windFrom - flight->heading);
    drawPoints(GL_LINE_STRIP, ARROW, COUNT(ARROW));
    glPopMatrix();
}

static void drawNextWaypoint(const Flight *flight)
{
    Waypoint next = flightWaypoint(flight, 0);
    float miles = mathDistance(next.position, flight->position);

    drawInk(INK_MAGENTA);
    fontText(NAV_RIGHT - 2.0f, TOP - 10.0f, MEDIUM, RIGHT, next.name);
    drawInk(INK_WHITE);
    fontNumber(NAV_RIGHT - 36.0f, TOP - 36.0f, MEDIUM, RIGHT, "#0.0", mathRound(10.0f * miles));
    fontText(NAV_RIGHT - 2.0f, TOP - 38.0f, SMALL, RIGHT, "NM");
    fontNumber(NAV_RIGHT - 36.0f, TOP - 62.0f, MEDIUM, RIGHT, "#0.0",
               mathRound(600.0f * miles / flight->groundSpeed));
    fontText(NAV_RIGHT - 2.0f, TOP - 64.0f, SMALL, RIGHT, "MIN");
}

static void drawLegend(const Flight *flight)
{
    drawInk(INK_SHADE);
    drawBox(NAV_LEFT, BOTTOM, NAV_LEFT + 66.0f, BOTTOM + 48.0f);
    drawInk(INK_CYAN);
    fontText(NAV_LEFT + 9.0f, BOTTOM + 32.0f, MEDIUM, LEFT, "TERR");
    fontText(NAV_LEFT + 9.0f, BOTTOM + 12.0f, SMALL, LEFT, flight->night < 0.5f ? "DAY" : "NIGHT");
}

void mapDraw(const Flight *flight)
{
    drawPen(INK_PANEL, NORMAL);
    drawLine(NAV_LEFT - 14.0f, 12.0f, NAV_LEFT - 14.0f, TOP);

    drawClip(NAV_LEFT, BOTTOM, NAV_RIGHT, TOP);
    drawPushAt(OWN_X, OWN_Y);
    glEnable(GL_STENCIL_TEST);
    markStencil();
    drawGround(flight);
    drawRangeRings();
    drawRoute(flight);
    drawWaypoints(flight);
    drawCompassBand();
    glDisable(GL_STENCIL_TEST);
    drawCompass(flight);
    glPopMatrix();
    drawUnclip();

    drawHeadingBox(flight);
    drawAirData(flight);
    drawNextWaypoint(flight);
    drawLegend(flight);
}
