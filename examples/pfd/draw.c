#include "draw.h"

#include "pfd.h"

#define ARC_STEP_DEGREES 4.0f
#define THINNEST_PIXELS  0.6f

static const struct {
    GLfloat red, green, blue, alpha;
    float atNight; /* the share of the brightness that is left */
} INKS[INK_COUNT] = {
    {0.00f, 0.00f, 0.00f, 1.0f, 1.00f}, /* black */
    {1.00f, 1.00f, 1.00f, 1.0f, 0.84f}, /* white */
    {0.52f, 0.55f, 0.62f, 1.0f, 0.75f}, /* grey */
    {0.22f, 0.23f, 0.29f, 1.0f, 0.60f}, /* panel */
    {0.00f, 0.00f, 0.00f, 0.7f, 1.00f}, /* shade */
    {0.20f, 1.00f, 0.30f, 1.0f, 0.84f}, /* green */
    {1.00f, 0.36f, 1.00f, 1.0f, 0.88f}, /* magenta */
    {0.15f, 0.88f, 1.00f, 1.0f, 0.84f}, /* cyan */
    {1.00f, 0.75f, 0.05f, 1.0f, 0.84f}, /* amber */
    {1.00f, 0.13f, 0.10f, 1.0f, 0.88f}, /* red */
    {0.00f, 0.22f, 0.68f, 1.0f, 0.45f}, /* zenith */
    {0.13f, 0.56f, 0.96f, 1.0f, 0.50f}, /* sky */
    {0.56f, 0.33f, 0.10f, 1.0f, 0.55f}, /* ground */
    {0.27f, 0.14f, 0.04f, 1.0f, 0.50f}  /* nadir */
};

/* Where the display lies in the window, for the frame being drawn. */
static struct {
    GLint left, bottom;
    float scale, night;
} frame;

void drawBeginFrame(int width, int height, float night)
{
    float across = (float)width / PFD_WIDTH;
    float up = (float)height / PFD_HEIGHT;
    GLsizei fittedWidth, fittedHeight;

    frame.scale = across < up ? across : up;
    frame.night = night;
    fittedWidth = mathRound(PFD_WIDTH * frame.scale);
    fittedHeight = mathRound(PFD_HEIGHT * frame.scale);
    frame.left = (width - fittedWidth) / 2;
    frame.bottom = (height - fittedHeight) / 2;

    glViewport(frame.left, frame.bottom, fittedWidth, fittedHeight);
    glClearColor(0.0f, 0.0f, 0.0f, 1.0f);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    /* Blending would otherwise leave the window translucent along every smooth line. */
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE);

    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrthof(0.0f, PFD_WIDTH, 0.0f, PFD_HEIGHT, -1.0f, 1.0f);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();

    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_LINE_SMOOTH);
    glHint(GL_LINE_SMOOTH_HINT, GL_NICEST);
}

void drawInk(Ink ink)
{
    float level = mathMix(1.0f, INKS[ink].atNight, frame.night);

    glColor4f(INKS[ink].red * level, INKS[ink].green * level, INKS[ink].blue * level,
              INKS[ink].alpha);
}

void drawWeight(float weight)
{
    float pixels = weight * frame.scale;

    glLineWidth(pixels > THINNEST_PIXELS ? pixels : THINNEST_PIXELS);
}

void drawPen(Ink ink, float weight)
{
    drawInk(ink);
    drawWeight(weight);
}

void drawPushAt(float x, float y)
{
    glPushMatrix();
    glTranslatef(x, y, 0.0f);
}

void drawTurn(float degrees)
{
    glRotatef(-degrees, 0.0f, 0.0f, 1.0f);
}

void drawLine(float x0, float y0, float x1, float y1)
{
    glBegin(GL_LINES);
    glVertex2f(x0, y0);
    glVertex2f(x1, y1);
    glEnd();
}

void drawPoints(GLenum mode, const Point *points, int count)
{
    int i;

    glBegin(mode);
    for (i = 0; i < count; i++) {
        glVertex2f(points[i].x, points[i].y);
    }
    glEnd();
}

static void drawCorners(GLenum mode, float left, float bottom, float right, float top)
{
    glBegin(mode);
    glVertex2f(left, bottom);
    glVertex2f(right, bottom);
    glVertex2f(right, top);
    glVertex2f(left, top);
    glEnd();
}

void drawBox(float left, float bottom, float right, float top)
{
    drawCorners(GL_TRIANGLE_FAN, left, bottom, right, top);
}

void drawFrame(float left, float bottom, float right, float top)
{
    drawCorners(GL_LINE_LOOP, left, bottom, right, top);
}

void drawGradient(float left, float bottom, float right, float top, Ink below, Ink above)
{
    glBegin(GL_TRIANGLE_STRIP);
    drawInk(below);
    glVertex2f(left, bottom);
    glVertex2f(right, bottom);
    drawInk(above);
    glVertex2f(left, top);
    glVertex2f(right, top);
    glEnd();
}

void drawShape(const Point *points, int count, Ink fill, Ink edge)
{
    drawInk(fill);
    drawPoints(GL_TRIANGLE_FAN, points, count);
    drawPen(edge, NORMAL);
    drawPoints(GL_LINE_LOOP, points, count);
}

void drawArcVertices(float x, float y, float radius, float from, float to)
{
    /* A small circle looks round with fewer sides. */
    float step = radius < 50.0f ? 4.0f * ARC_STEP_DEGREES : ARC_STEP_DEGREES;
    int steps = 1 + mathFloor(mathAbs(to - from) / step);
    int i;

    for (i = 0; i <= steps; i++) {
        float angle = mathMix(from, to, (float)i / (float)steps);
        glVertex2f(x + radius * mathSin(angle), y + radius * mathCos(angle));
    }
}

void drawClip(float left, float bottom, float right, float top)
{
    GLint x = mathRound(left * frame.scale);
    GLint y = mathRound(bottom * frame.scale);

    glScissor(frame.left + x, frame.bottom + y, mathRound(right * frame.scale) - x,
              mathRound(top * frame.scale) - y);
    glEnable(GL_SCISSOR_TEST);
}

void drawUnclip(void)
{
    glDisable(GL_SCISSOR_TEST);
}

void drawList(GLuint list)
{
    glListBase(0);
    glCallLists(1, GL_UNSIGNED_INT, &list);
}
