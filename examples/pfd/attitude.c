/* The attitude ball: horizon, pitch ladder, bank scale, slip and flight director. */
#include "draw.h"
#include "font.h"
#include "instruments.h"

#define HALF_WIDTH    186.0f
#define HALF_HEIGHT   196.0f
#define CORNER        46.0f
#define WORLD         620.0f /* sky and ground reach past the ball at any pitch flown */
#define HAZE          260.0f
#define PER_DEGREE    8.6f
#define RUNG_DEGREES  2.5f
#define BANK_RADIUS   176.0f
#define BAR_LENGTH    104.0f

/* Stencil values. */
#define IN_BALL   1
#define IN_LADDER 2

enum { LIST_BALL, LIST_RIM, LIST_BANK_SCALE, LIST_COUNT };

static GLuint lists;

static void compileBall(GLuint list, GLenum mode)
{
    const float x = HALF_WIDTH - CORNER;
    const float y = HALF_HEIGHT - CORNER;

    glNewList(list, GL_COMPILE);
    glBegin(mode);
    drawArcVertices(x, y, CORNER, 0.0f, 90.0f);
    drawArcVertices(x, -y, CORNER, 90.0f, 180.0f);
    drawArcVertices(-x, -y, CORNER, 180.0f, 270.0f);
    drawArcVertices(-x, y, CORNER, 270.0f, 360.0f);
    glEnd();
    glEndList();
}

static void compileBankScale(void)
{
    static const struct {
        float angle, length;
    } MARKS[] = {{10.0f, 10.0f}, {20.0f, 10.0f}, {30.0f, 20.0f}, {45.0f, 10.0f}, {60.0f, 20.0f}};
    int i, side;

    glNewList(lists + LIST_BANK_SCALE, GL_COMPILE);
    for (i = 0; i < COUNT(MARKS); i++) {
        for (side = -1; side <= 1; side += 2) {
            glPushMatrix();
            drawTurn((float)side * MARKS[i].angle);
            drawLine(0.0f, BANK_RADIUS, 0.0f, BANK_RADIUS + MARKS[i].length);
            glPopMatrix();
        }
    }
    glBegin(GL_LINE_STRIP);
    drawArcVertices(0.0f, 0.0f, BANK_RADIUS, -60.0f, 60.0f);
    glEnd();
    glEndList();
}

void attitudeInit(void)
{
    lists = glGenLists(LIST_COUNT);
    compileBall(lists + LIST_BALL, GL_TRIANGLE_FAN);
    compileBall(lists + LIST_RIM, GL_LINE_LOOP);
    compileBankScale();
}

/* Leaves the stencil test passing inside the ball alone. */
static void clipToBall(void)
{
    drawInk(INK_BLACK);
    glStencilFunc(GL_ALWAYS, IN_BALL, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    drawList(lists + LIST_BALL);
    glStencilFunc(GL_EQUAL, IN_BALL, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
}

/* Narrows that to a window that rolls with the ladder and keeps it clear of the bank pointer. */
static void clipToLadder(void)
{
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    drawBox(-100.0f, -172.0f, 100.0f, 142.0f);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE);
    glStencilFunc(GL_EQUAL, IN_LADDER, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
}

static void drawHorizon(float pitch)
{
    drawPushAt(0.0f, -pitch * PER_DEGREE);
    drawGradient(-WORLD, 0.0f, WORLD, HAZE, INK_SKY, INK_ZENITH);
    drawBox(-WORLD, HAZE, WORLD, WORLD);
    drawGradient(-WORLD, 0.0f, WORLD, -HAZE, INK_GROUND, INK_NADIR);
    drawBox(-WORLD, -WORLD, WORLD, -HAZE);
    drawPen(INK_WHITE, NORMAL);
    drawLine(-WORLD, 0.0f, WORLD, 0.0f);
    glPopMatrix();
}

static void drawLadder(float pitch)
{
    const int reach = 9;
    int nearest = mathRound(pitch / RUNG_DEGREES);
    int rung;

    for (rung = nearest - reach; rung <= nearest + reach; rung++) {
        int steps = rung < 0 ? -rung : rung;
        float y = ((float)rung * RUNG_DEGREES - pitch) * PER_DEGREE;
        float half = steps % 4 == 0 ? 62.0f : steps % 2 == 0 ? 31.0f : 14.0f;

        if (steps == 0) {
            continue;
        }
        drawPen(INK_WHITE, NORMAL);
        drawLine(-half, y, half, y);
        if (steps % 4 == 0) {
            fontNumber(-half - 9.0f, y, MEDIUM, RIGHT, "00", steps / 4 * 10);
            fontNumber(half + 9.0f, y, MEDIUM, LEFT, "00", steps / 4 * 10);
        }
    }
}

static void drawBank(const Flight *flight)
{
    static const Point INDEX[] = {{0.0f, 0.0f}, {9.0f, 14.0f}, {-9.0f, 14.0f}};
    static const Point POINTER[] = {{0.0f, -2.0f}, {12.0f, -18.0f}, {-12.0f, -18.0f}};
    float slip = 8.0f * mathClamp(flight->slip, -2.0f, 2.0f);

    drawPen(INK_WHITE, NORMAL);
    drawList(lists + LIST_BANK_SCALE);
    drawPushAt(0.0f, BANK_RADIUS);
    drawShape(INDEX, COUNT(INDEX), INK_WHITE, INK_WHITE);
    glPopMatrix();

    glPushMatrix();
    drawTurn(-flight->roll);
    glTranslatef(0.0f, BANK_RADIUS, 0.0f);
    drawPoints(GL_LINE_LOOP, POINTER, COUNT(POINTER));
    drawFrame(slip - 12.0f, -27.0f, slip + 12.0f, -21.5f);
    glPopMatrix();
}

static void drawAircraft(void)
{
    static const Point WING[] = {{64.0f, -5.0f}, {64.0f, -24.0f}, {54.0f, -24.0f},
                                 {54.0f, 5.0f},  {142.0f, 5.0f},  {142.0f, -5.0f}};

    drawShape(WING, COUNT(WING), INK_BLACK, INK_WHITE);
    glPushMatrix();
    glScalef(-1.0f, 1.0f, 1.0f);
    drawShape(WING, COUNT(WING), INK_BLACK, INK_WHITE);
    glPopMatrix();
    drawInk(INK_BLACK);
    drawBox(-6.0f, -6.0f, 6.0f, 6.0f);
}

static void drawDirector(const Flight *flight)
{
    float x = mathClamp(4.0f * flight->rollCommand, -70.0f, 70.0f);
    float y = mathClamp(2.0f * PER_DEGREE * flight->pitchCommand, -70.0f, 70.0f);
    int pass;

    /* A dark edge first, so that the bars show against sky and ground alike. */
    for (pass = 0; pass < 2; pass++) {
        drawPen(pass == 0 ? INK_SHADE : INK_MAGENTA, pass == 0 ? 2.0f * BOLD : 1.2f * BOLD);
        drawLine(x, -BAR_LENGTH, x, BAR_LENGTH);
        drawLine(-BAR_LENGTH, y, BAR_LENGTH, y);
    }
    drawPen(INK_WHITE, NORMAL);
    drawFrame(-6.0f, -6.0f, 6.0f, 6.0f);
}

void attitudeDraw(const Flight *flight)
{
    drawPushAt(CENTRE_X, CENTRE_Y);
    glEnable(GL_STENCIL_TEST);
    clipToBall();

    glPushMatrix();
    drawTurn(-flight->roll);
    drawHorizon(flight->pitch);
    clipToLadder();
    drawLadder(flight->pitch);
    glPopMatrix();
    glDisable(GL_STENCIL_TEST);

    /* The stencil's edge is jagged; a smooth line hides it. */
    drawPen(INK_BLACK, BOLD);
    drawList(lists + LIST_RIM);
    drawBank(flight);
    drawAircraft();
    drawDirector(flight);
    glPopMatrix();
}
