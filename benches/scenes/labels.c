/* Labels on a map: words of bitmap glyphs, and boxed words from a texture atlas. */
#include "scenes.h"

#define WORDS   200
#define BOXES   300
#define LETTERS 26
#define LONGEST 8

/* A glyph's size, and the atlas's, in pixels. */
#define WIDE  8
#define HIGH  13
#define ATLAS 256

static struct {
    GLfloat x, y, colour[4];
    GLubyte text[LONGEST];
    int length;
} labels[BOXES];

/* One row of a made-up letter. */
static GLubyte rowOf(int letter, int row)
{
    return (GLubyte)(256 * randomAt(letter, row)) & 0x7E;
}

static void scatter(int size)
{
    viewFlat(WINDOW);
    for (int i = 0; i < size; i++) {
        labels[i].x = 0.3f + (float)(int)((WINDOW - WIDE * LONGEST) * randomAt(i, 0));
        labels[i].y = 0.3f + (float)(int)((WINDOW - 2 * HIGH) * randomAt(i, 1));
        labels[i].length = 3 + (int)((LONGEST - 2) * randomAt(i, 2));
        randomColour(i, labels[i].colour);
        for (int place = 0; place < LONGEST; place++) {
            labels[i].text[place] = (GLubyte)(LETTERS * randomAt(i, 3 + place));
        }
    }
}

static void defineFont(int size, float advance)
{
    GLuint font = glGenLists(LETTERS);

    scatter(size);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int letter = 0; letter < LETTERS; letter++) {
        GLubyte rows[HIGH];
        for (int row = 0; row < HIGH; row++) {
            rows[row] = rowOf(letter, row);
        }
        glNewList(font + (GLuint)letter, GL_COMPILE);
        glBitmap(WIDE, HIGH, 0, 2, advance, 0, rows);
        glEndList();
    }
    glListBase(font);
}

static void initWords(int size)
{
    defineFont(size, WIDE);
}

static void initUneven(int size)
{
    defineFont(size, WIDE + 0.3f);
}

static void drawWords(int size, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < size; i++) {
        glColor4fv(labels[i].colour);
        glRasterPos3f(labels[i].x, labels[i].y + (float)(frame % HIGH), 0);
        glCallLists(labels[i].length, GL_UNSIGNED_BYTE, labels[i].text);
    }
}

static void drawReadouts(int size, int frame)
{
    for (int i = 0; i < size; i++) {
        for (int place = 0, rest = size * frame + i; place < 3; place++, rest /= LETTERS) {
            labels[i].text[place] = (GLubyte)(rest % LETTERS);
        }
    }
    drawWords(size, frame);
}

static void initBoxes(int size)
{
    static GLubyte texels[16][ATLAS];

    scatter(size);
    for (int row = 0; row < HIGH; row++) {
        for (int column = 0; column < LETTERS * WIDE; column++) {
            texels[row][column] = rowOf(column / WIDE, row) & 0x80 >> column % WIDE ? 255 : 0;
        }
    }
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, ATLAS, COUNT(texels), 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                 texels);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
}

/* A strip of two triangles. With texturing on, it shows the letter. */
static void rectangle(float left, float bottom, float width, int letter)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        float right = (float)(corner % 2), top = (float)(corner / 2);
        glMultiTexCoord2f(GL_TEXTURE0, ((float)letter + right) * WIDE / ATLAS, top);
        glVertex2f(left + right * width, bottom + top * 16);
    }
    glEnd();
}

static void drawBoxes(int size, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < size; i++) {
        float x = labels[i].x, y = labels[i].y + (float)(frame % HIGH);

        glColor4f(0.1f, 0.1f, 0.3f, 1);
        rectangle(x, y, 4 * WIDE, 0);
        glEnable(GL_TEXTURE_2D);
        glColor4fv(labels[i].colour);
        for (int place = 0; place < 4; place++) {
            rectangle(x + (float)(place * WIDE), y, WIDE, labels[i].text[place]);
        }
        glDisable(GL_TEXTURE_2D);
    }
}

const Scene LABELS[] = {
    {"labels", "200 words of bitmap glyphs in lists, each with a raster position and a colour",
     KIND_SCENE, WINDOW, WINDOW, WORDS, initWords, drawWords, .target = {0.42, 1.1}},
    {"labels-changing", "the same with other words in each frame", KIND_SCENE, WINDOW, WINDOW, WORDS,
     initWords, .draw = drawReadouts},
    {"labels-uneven", "the same words, with glyphs that are not whole pixels apart", KIND_SCENE,
     WINDOW, WINDOW, WORDS, initUneven, .draw = drawWords},
    {"boxes", "300 boxes, each with four letters from a texture atlas", KIND_SCENE, WINDOW, WINDOW,
     BOXES, initBoxes, drawBoxes, .target = {1.02, 0.8}},
    {0}};
