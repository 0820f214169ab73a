#include "font.h"

#include <string.h>

#include "draw.h"

#define CHARACTERS     128
#define GRID_WIDTH     8.0f
#define GRID_HEIGHT    12.0f
#define GRID_ADVANCE   11.6f
#define CURVE_STEPS    3
#define LONGEST_NUMBER 15

/* A path is points on a grid 8 wide and 12 high, each two hexadecimal digits. The character before
 * a point says how the pen gets there: 'M' moves, ' ' draws a line, and '~' draws a curve that the
 * point pulls on and the following point ends. */
static const struct {
    char character;
    const char *path;
} GLYPHS[] = {
    {' ', ""},
    {'-', "M16 76"},
    {'+', "M06 86M42 4a"},
    {'.', "M40 42"},
    {'/', "M10 7c"},
    {'*', "M4c~6c 6a~68 48~28 2a~2c 4c"}, /* the degree sign */
    {'0', "M4c~8c 87 85~80 40~00 05 07~0c 4c"},
    {'1', "M19 5c 50"},
    {'2', "M09~1c 4c~8c 89~87 55 00 80"},
    {'3', "M0a~1c 4c~7c 79~77 37M37~87 84~80 40~10 02"},
    {'4', "M60 6c 03 83"},
    {'5', "M7c 1c 06~28 48~88 84~80 40~10 02"},
    {'6', "M7b~6c 4c~0c 06 04~00 40~80 84~87 47~17 05"},
    {'7', "M0c 8c 30"},
    {'8', "M47~17 19~1c 4c~7c 79~77 47~06 03~00 40~80 83~86 47"},
    {'9', "M11~20 40~80 86 88~8c 4c~0c 08~05 45~75 87"},
    {'A', "M00 4c 80M14 74"},
    {'B', "M00 0c 4c~7c 79~76 46 06M46~86 83~80 40 00"},
    {'C', "M8a~7c 4c~0c 07 05~00 40~70 82"},
    {'D', "M00 0c 3c~8c 87 85~80 30 00"},
    {'E', "M8c 0c 00 80M06 66"},
    {'F', "M8c 0c 00M06 66"},
    {'G', "M8a~7c 4c~0c 07 05~00 40~80 83 86 46"},
    {'H', "M00 0cM80 8cM06 86"},
    {'I', "M40 4cM10 70M1c 7c"},
    {'J', "M7c 74~70 40~10 03"},
    {'K', "M00 0cM8c 04M37 80"},
    {'L', "M0c 00 80"},
    {'M', "M00 0c 44 8c 80"},
    {'N', "M00 0c 80 8c"},
    {'O', "M4c~8c 88 84~80 40~00 04 08~0c 4c"},
    {'P', "M00 0c 4c~8c 89~85 45 05"},
    {'Q', "M4c~8c 88 84~80 40~00 04 08~0c 4cM44 80"},
    {'R', "M00 0c 4c~8c 89~86 46 06M46 80"},
    {'S', "M8a~7c 4c~0c 09~07 46~85 83~80 40~10 02"},
    {'T', "M0c 8cM4c 40"},
    {'U', "M0c 04~00 40~80 84 8c"},
    {'V', "M0c 40 8c"},
    {'W', "M0c 10 48 70 8c"},
    {'X', "M00 8cM0c 80"},
    {'Y', "M0c 45 8cM45 40"},
    {'Z', "M0c 8c 00 80"}};

static GLuint firstList;

static float hexDigit(char digit)
{
    return (float)(digit >= 'a' ? digit - 'a' + 10 : digit - '0');
}

static Point pointOf(const char *step)
{
    Point point;

    point.x = hexDigit(step[1]);
    point.y = hexDigit(step[2]);
    return point;
}

/* The points of a quadratic curve between its ends. */
static void traceCurve(Point from, Point pull, Point to)
{
    int i;

    for (i = 1; i < CURVE_STEPS; i++) {
        float t = (float)i / CURVE_STEPS;
        glVertex2f(mathMix(mathMix(from.x, pull.x, t), mathMix(pull.x, to.x, t), t),
                   mathMix(mathMix(from.y, pull.y, t), mathMix(pull.y, to.y, t), t));
    }
}

/* Draws up to the next move, and returns the rest of the path. */
static const char *traceStroke(const char *path)
{
    glBegin(GL_LINE_STRIP);
    do {
        Point point = pointOf(path);
        if (path[0] == '~') {
            traceCurve(pointOf(path - 3), point, pointOf(path + 3));
        } else {
            glVertex2f(point.x, point.y);
        }
        path += 3;
    } while (path[0] != '\0' && path[0] != 'M');
    glEnd();
    return path;
}

void fontInit(void)
{
    int i;

    firstList = glGenLists(CHARACTERS);
    for (i = 0; i < COUNT(GLYPHS); i++) {
        const char *path = GLYPHS[i].path;
        glNewList(firstList + (GLubyte)GLYPHS[i].character, GL_COMPILE);
        while (path[0] != '\0') {
            path = traceStroke(path);
        }
        glTranslatef(GRID_ADVANCE, 0.0f, 0.0f);
        glEndList();
    }
}

void fontText(float x, float y, float size, Align align, const char *text)
{
    GLsizei length = (GLsizei)strlen(text);
    float across = size * FONT_PITCH / GRID_ADVANCE;
    float width = ((float)(length - 1) * GRID_ADVANCE + GRID_WIDTH) * across;
    float before = align == LEFT ? 0.0f : align == CENTRE ? 0.5f : 1.0f;

    drawWeight(size < MEDIUM ? THIN : size < GIANT ? NORMAL : BOLD);
    drawPushAt(x - before * width, y - 0.5f * size);
    glScalef(across, size / GRID_HEIGHT, 1.0f);
    glListBase(firstList);
    glCallLists(length, GL_UNSIGNED_BYTE, text);
    glPopMatrix();
}

void fontNumber(float x, float y, float size, Align align, const char *pattern, int value)
{
    char text[LONGEST_NUMBER + 1];
    int from = (int)strlen(pattern);
    int to = LONGEST_NUMBER;

    text[to] = '\0';
    while (from > 0 && to > 0) {
        char wanted = pattern[--from];
        if (wanted == '0' || (wanted == '#' && value > 0)) {
            text[--to] = (char)('0' + value % 10);
            value /= 10;
        } else if (wanted != '#') {
            text[--to] = wanted;
        }
    }
    fontText(x, y, size, align, &text[to]);
}
