/* Draws with one change between each and the next, since the layer reuses what it can of the last.
 * The expected pictures come from the same elements as floats, sent anew and in order each time. */
#include "dice.h"
#include "drawing.h"

/* The layer gathers draws of up to 32 elements. */
enum { STEPS = 4000, ELEMENTS = 48, MOST_STEP = 16 + 12 };
enum { VERTEX, NORMAL, COLOUR, SIZE, TEXTURE, ARRAY_COUNT = TEXTURE + 2 };
enum { INDEX_BUFFER = ARRAY_COUNT + 1 };

static struct Array {
    GLenum type;
    int size, step, isEnabled;
    GLubyte *client;
    GLfloat values[ELEMENTS][4];
} arrays[ARRAY_COUNT];

static int isReference;

/* llvmpipe would compile each mixture of types. */
__attribute__((constructor)) static void chooseDriver(void)
{
    setenv("GALLIUM_DRIVER", "softpipe", 0);
    setenv("DRAW_USE_LLVM", "0", 0);
}

static int widthOf(GLenum type)
{
    return type == GL_FIXED || type == GL_FLOAT ? 4 : type == GL_SHORT ? 2 : 1;
}

/* Every type of the array holds it exactly. */
static int valueOf(int which, int component)
{
    switch (which) {
    case NORMAL: return 2 * below(2) - 1;
    case COLOUR: return below(2);
    case SIZE: return 1 + below(3);
    default: return component < 2 ? below(SIDE) : component - 2;
    }
}

static void put(GLubyte *to, int which, int value)
{
    GLenum type = arrays[which].type;
    union { GLbyte b; GLshort s; GLfixed x; GLfloat f; } as;

    switch (type) {
    case GL_UNSIGNED_BYTE: as.b = (GLbyte)-value; break;
    case GL_BYTE: as.b = (GLbyte)(which != NORMAL ? value : value > 0 ? 127 : -128); break;
    case GL_SHORT: as.s = (GLshort)(which != NORMAL ? value : value > 0 ? 32767 : -32768); break;
    case GL_FIXED: as.x = X(value); break;
    default: as.f = (GLfloat)value;
    }
    memcpy(to, &as, (size_t)widthOf(type));
}

/* Gives the array new values, and the length of their bytes. */
static size_t fill(int which, GLubyte *to)
{
    struct Array *array = &arrays[which];
    int width = widthOf(array->type);

    for (int i = 0; i < ELEMENTS * array->size; i++) {
        int element = i / array->size, component = i % array->size;
        int value = valueOf(which, component);

        array->values[element][component] = (GLfloat)value;
        put(to + element * array->step + component * width, which, value);
    }
    return (size_t)((ELEMENTS - 1) * array->step + array->size * width);
}

static GLenum choose(int which)
{
    static const GLenum NAMES[] = {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY,
                                   GL_POINT_SIZE_ARRAY_OES};

    glClientActiveTexture(GL_TEXTURE0 + (which > TEXTURE));
    return which < TEXTURE ? NAMES[which] : GL_TEXTURE_COORD_ARRAY;
}

static void point(int which, GLenum type, int stride, const void *at)
{
    choose(which);
    switch (which) {
    case VERTEX: glVertexPointer(arrays[which].size, type, stride, at); break;
    case NORMAL: glNormalPointer(type, stride, at); break;
    case COLOUR: glColorPointer(4, type, stride, at); break;
    case SIZE: glPointSizePointerOES(type, stride, at); break;
    default: glTexCoordPointer(arrays[which].size, type, stride, at);
    }
}

/* To a new place and stride, with the same size and type. */
static void move(int which)
{
    struct Array *array = &arrays[which];
    GLubyte bytes[ELEMENTS * MOST_STEP] = {0};
    int gap = below(2) ? 0 : below(13), inBuffer = below(12) == 0;

    array->step = array->size * widthOf(array->type) + gap;
    size_t length = fill(which, bytes);
    glBindBuffer(GL_ARRAY_BUFFER, inBuffer ? which + 1 : 0);
    if (inBuffer) {
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)length, bytes, GL_DYNAMIC_DRAW);
    }
    array->client = inBuffer ? NULL : beforeGuard(bytes, length);
    point(which, array->type, gap ? array->step : 0, array->client);
}

static void reshape(int which)
{
    static const GLenum TYPES[] = {GL_FIXED, GL_FLOAT, GL_FIXED, GL_FIXED, GL_SHORT, GL_BYTE};
    GLenum type = TYPES[below(which == SIZE ? 2 : COUNT(TYPES))];

    arrays[which].type = which == COLOUR && widthOf(type) < 4 ? GL_UNSIGNED_BYTE : type;
    arrays[which].size = which == NORMAL ? 3 : which == COLOUR ? 4 : which == SIZE ? 1 : 2 + below(3);
    move(which);
}

static void rewrite(int which)
{
    GLubyte bytes[ELEMENTS * MOST_STEP] = {0};

    if (arrays[which].client) {
        fill(which, arrays[which].client);
    } else {
        glBindBuffer(GL_ARRAY_BUFFER, which + 1);
        glBufferSubData(GL_ARRAY_BUFFER, 0, (GLsizeiptr)fill(which, bytes), bytes);
    }
}

static void enableArray(int which, int on)
{
    arrays[which].isEnabled = on;
    (on ? glEnableClientState : glDisableClientState)(choose(which));
}

static void toggle(void)
{
    static const GLenum CAPABILITIES[] = {GL_LIGHTING, GL_COLOR_MATERIAL, GL_TEXTURE_2D};
    GLenum capability = CAPABILITIES[below(COUNT(CAPABILITIES))];

    /* A colour array leaves the current colour, and so the material, indeterminate. */
    glColor4f(1, 0.5f, 0.25f, 1);
    glActiveTexture(GL_TEXTURE0 + below(2));
    (glIsEnabled(capability) ? glDisable : glEnable)(capability);
}

static void drawInAnotherContext(void)
{
    EGLContext own = eglGetCurrentContext();

    makeCurrent(context);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    makeCurrent(own);
}

static void change(void)
{
    int which = below(ARRAY_COUNT);

    switch (below(16)) {
    case 0: case 1: reshape(which); break;
    case 2: case 3: rewrite(which); break;
    case 4: enableArray(which, which == VERTEX || below(3)); break;
    case 5: case 6: toggle(); break;
    case 7: drawInAnotherContext(); break;
    case 8: EXTENSION(PFNGLDRAWTEXIOESPROC, glDrawTexiOES)(0, 0, 0, 8, 8); break;
    case 9: glBindBuffer(GL_ARRAY_BUFFER, below(INDEX_BUFFER)); break;
    default: move(which);
    }
}

static void drawAsFloats(GLenum mode, int count, const GLushort *order)
{
    static GLfloat floats[ARRAY_COUNT][ELEMENTS][4];

    glBindBuffer(GL_ARRAY_BUFFER, 0);
    for (int which = 0; which < ARRAY_COUNT; which++) {
        for (int i = 0; i < count; i++) {
            memcpy(floats[which][i], arrays[which].values[order[i]], sizeof **floats);
        }
        point(which, GL_FLOAT, sizeof **floats, floats[which]);
        enableArray(which, arrays[which].isEnabled);
    }
    glDrawArrays(mode, 0, count);
}

static void draw(void)
{
    static const GLenum MODES[] = {GL_POINTS, GL_LINE_LOOP, GL_TRIANGLES, GL_TRIANGLE_STRIP,
                                   GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN};
    GLenum mode = MODES[below(COUNT(MODES))];
    int span = below(4) ? 3 + below(6) : 30 + below(5), first = below(ELEMENTS - span + 1);
    int count = below(16) ? span : 0, way = below(6), isIndexed = way < 3;
    GLushort shorts[ELEMENTS] = {0};
    GLubyte bytes[ELEMENTS];

    first = below(3) ? first : 0;
    for (int i = 0; i < count; i++) {
        shorts[i] = bytes[i] = (GLubyte)(first + (isIndexed ? below(span) : i));
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, way == 0 ? INDEX_BUFFER : 0);
    if (isReference) {
        drawAsFloats(mode, count, shorts);
    } else if (way == 0) {
        glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, sizeof shorts, shorts);
        glDrawElements(mode, count, GL_UNSIGNED_SHORT, OFFSET(0));
    } else if (way == 1) {
        glDrawElements(mode, count, GL_UNSIGNED_SHORT, shorts);
    } else if (way == 2) {
        glDrawElements(mode, count, GL_UNSIGNED_BYTE, bytes);
    } else {
        glDrawArrays(mode, first, count);
    }
}

static void start(void)
{
    usePixels();
    glEnable(GL_LIGHT0);
    for (int unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        loadQuarters();
        glMatrixMode(GL_TEXTURE);
        glScalef(0.07f, 0.07f, 1);
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, INDEX_BUFFER);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, ELEMENTS * sizeof(GLushort), NULL, GL_DYNAMIC_DRAW);
    for (int which = 0; which < ARRAY_COUNT; which++) {
        reshape(which);
        enableArray(which, 1);
    }
}

CASE(a_draw_after_any_one_change_is_as_if_it_were_the_first)
{
    static const GLfixed OTHER[] = {0, 0, ONE, 0, 0, ONE};
    static GLubyte pictures[2][STEPS][ALL * 4];
    int drawn = 0;

    glVertexPointer(2, GL_FIXED, 0, OTHER);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (isReference = 0; isReference < 2; isReference++) {
        EGLContext own = newContext(EGL_NO_CONTEXT);

        makeCurrent(own);
        memcpy(dice, (unsigned short[]){1, 2, 3}, sizeof dice);
        start();
        for (int step = 0; step < STEPS; step++) {
            change();
            clear();
            glColor4f(1, 0.5f, 0.25f, 1);
            glNormal3f(0, 0, 1);
            glMultiTexCoord4f(GL_TEXTURE0, 10, 10, 0, 1);
            glMultiTexCoord4f(GL_TEXTURE1, 10, 10, 0, 1);
            draw();
            glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pictures[isReference][step]);
            drawn += area(BLACK) < ALL;
        }
        EQUAL(glGetError(), GL_NO_ERROR);
        makeCurrent(context);
        eglDestroyContext(display, own);
    }
    int same = 0;
    while (same < STEPS && memcmp(pictures[0][same], pictures[1][same], ALL * 4) == 0) {
        same++;
    }
    EQUAL(same, STEPS);
    CHECK(drawn > STEPS);
}
