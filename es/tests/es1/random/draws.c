/* Arrays of every type and layout, and the draws from them. */
#include "random.h"

enum { VERTICES = 12, BLOCKS = 3, INDEX_BUFFER = BLOCKS + 1 };
enum { VERTEX, NORMAL, COLOUR, SIZE, TEXTURE, ARRAY_COUNT = TEXTURE + UNITS };

/* Memory for arrays. Block i goes into buffer i + 1, except that block 0 stays with the client. */
static _Alignas(16) GLubyte blocks[BLOCKS][4096];

static struct Array {
    GLenum type;
    int size, block, offset, step;
} arrays[ARRAY_COUNT];

static int widthOf(GLenum type)
{
    return type == GL_FIXED || type == GL_FLOAT ? 4 : type == GL_SHORT ? 2 : 1;
}

static double valueOf(int which, int component)
{
    GLenum type = arrays[which].type;

    switch (which) {
    case NORMAL: return *reals(-1, 1) * (type == GL_BYTE ? 127 : type == GL_SHORT ? 32767 : 1);
    case COLOUR: return *reals(0.1, 1) * (type == GL_UNSIGNED_BYTE ? 255 : 1);
    case SIZE: return 1 + below(7);
    default: return component == 3 ? *reals(1, 2.2) : *reals(-4.5, 4.5);
    }
}

/* Gives the element's offset. */
static int fillElement(int which, int index)
{
    const struct Array *array = &arrays[which];
    int offset = array->offset + index * array->step;
    void *to = blocks[array->block] + offset;

    for (int i = 0; i < array->size; i++) {
        double value = valueOf(which, i);
        switch (array->type) {
        case GL_BYTE: ((GLbyte *)to)[i] = (GLbyte)value; break;
        case GL_UNSIGNED_BYTE: ((GLubyte *)to)[i] = (GLubyte)value; break;
        case GL_SHORT: ((GLshort *)to)[i] = (GLshort)value; break;
        case GL_FIXED: ((GLfixed *)to)[i] = X(value); break;
        default: ((GLfloat *)to)[i] = (GLfloat)value;
        }
    }
    return offset;
}

static void point(int which)
{
    const struct Array *array = &arrays[which];
    int size = array->size, stride = array->step == size * widthOf(array->type) ? 0 : array->step;
    const void *at = array->block ? OFFSET(array->offset) : blocks[0] + array->offset;
    GLenum name = TOKENS(ARRAYS)[which < TEXTURE ? which : TEXTURE];

    DO(glBindBuffer(GL_ARRAY_BUFFER, array->block ? array->block + 1 : 0));
    switch (which) {
    case VERTEX: DO(glVertexPointer(size, array->type, stride, at)); break;
    case NORMAL: DO(glNormalPointer(array->type, stride, at)); break;
    case COLOUR: DO(glColorPointer(size, array->type, stride, at)); break;
    case SIZE: DO(glPointSizePointerOES(array->type, stride, at)); break;
    default:
        DO(glClientActiveTexture(GL_TEXTURE0 + which - TEXTURE));
        DO(glTexCoordPointer(size, array->type, stride, at));
    }
    which != VERTEX && oneIn(3) ? DO(glDisableClientState(name)) : DO(glEnableClientState(name));
}

void layOutArrays(void)
{
    /* Records are short, and all in client memory. */
    int records = oneIn(4), interleaved = records || whole(0, 1), used[BLOCKS] = {0};
    int step = records ? 60 : 16 * ARRAY_COUNT;

    for (int which = 0; which < ARRAY_COUNT; which++) {
        GLenum type = which == COLOUR ? PICK(COLOUR_TYPES)
                      : which == SIZE ? PICK(GL_FIXED, GL_FLOAT)
                                      : PICK(SIGNED_TYPES);
        int most = !records ? 4 : which == VERTEX ? 3 : 2;
        int size = which == NORMAL ? 3 : which == COLOUR ? 4 : which == SIZE ? 1 : whole(2, most);
        int block = records ? 0 : whole(0, BLOCKS - 1), width = widthOf(type);
        int alignment = records ? 4 : width, offset = (used[block] + alignment - 1) / alignment * alignment;

        arrays[which] = (struct Array){type, size, block, offset, interleaved ? step : size * width};
        used[block] = offset + size * width * (interleaved ? 1 : VERTICES);
        for (int index = 0; index < VERTICES; index++) {
            fillElement(which, index);
        }
    }
    for (int block = 1; block < BLOCKS; block++) {
        DO(glBindBuffer(GL_ARRAY_BUFFER, block + 1));
        DO(glBufferData(GL_ARRAY_BUFFER, used[block] + interleaved * VERTICES * step,
                        blocks[block], PICK(GL_STATIC_DRAW, GL_DYNAMIC_DRAW)));
    }
    for (int which = 0; which < ARRAY_COUNT; which++) {
        point(which);
    }
}

static void rewriteElement(void)
{
    int which = whole(0, ARRAY_COUNT - 1), offset = fillElement(which, whole(0, VERTICES - 1));
    const struct Array *array = &arrays[which];

    DO(glBindBuffer(GL_ARRAY_BUFFER, array->block ? array->block + 1 : 0));
    DO(glBufferSubData(GL_ARRAY_BUFFER, offset, array->size * widthOf(array->type),
                       blocks[array->block] + offset));
}

/* None of these may change an array. Mesa keeps one that it refused for its stride, and takes the
 * arrays of desktop OpenGL. */
static void callFaulty(void)
{
    switch (below(7)) {
    case 0: DO(glVertexPointer(PICK(0, 1, 5), GL_FLOAT, 0, NULL)); break;
    case 1: DO(glTexCoordPointer(2, PICK(GL_UNSIGNED_BYTE, 0x1404, 0x140A), 0, NULL)); break;
    case 2: DO(glColorPointer(3, GL_FIXED, 0, NULL)); break;
    case 3: DO(glNormalPointer(GL_UNSIGNED_BYTE, 0, NULL)); break;
    case 4: DO(glEnableClientState(GL_FOG)); break;
    case 5: DO(glBufferSubData(PICK(BUFFER_TARGETS), whole(-1, 0), 5000, blocks)); break;
    default: DO(glDrawArrays(PICK(7, 8, 9), 0, 4));
    }
}

void changeArrays(void)
{
    switch (below(8)) {
    case 0: DO(glDeleteBuffers(1, (GLuint[]){whole(0, INDEX_BUFFER)})); /* fall through */
    case 1: layOutArrays(); break;
    case 2: callFaulty(); break;
    case 3: point(whole(0, ARRAY_COUNT - 1)); break;
    default: rewriteElement();
    }
}

static void drawIndexed(GLenum mode)
{
    GLenum type = PICK(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT);
    int low = whole(0, 6), skipped = 2 * whole(0, 2), inBuffer = whole(0, 1);
    union { GLubyte bytes[16]; GLushort shorts[16]; } indices = {.shorts = {0}};

    for (int i = 0; i < 16; i++) {
        int index = low + below(VERTICES - low);
        type == GL_UNSIGNED_BYTE ? (indices.bytes[i] = index) : (indices.shorts[i] = index);
    }
    DO(glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, inBuffer ? INDEX_BUFFER : 0));
    DO(glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, &indices, GL_DYNAMIC_DRAW));
    DO(glDrawElements(mode, whole(-1, 12), type,
                      inBuffer ? OFFSET(skipped) : indices.bytes + skipped));
}

static void drawTexture(void)
{
    PFNGLDRAWTEXIOESPROC glDrawTexi = EXTENSION(PFNGLDRAWTEXIOESPROC, glDrawTexiOES);
    PFNGLDRAWTEXXOESPROC glDrawTexx = EXTENSION(PFNGLDRAWTEXXOESPROC, glDrawTexxOES);
    const GLenum *unwanted = TOKENS(PLANES, GL_FOG, GL_CULL_FACE, GL_POLYGON_OFFSET_FILL);

    /* Mesa clips, culls, offsets and fogs the rectangle, and ignores the depth range and unit 1. */
    while (*unwanted != END) {
        DO(glDisable(*unwanted++));
    }
    DO(glDepthRangex(0, ONE));
    DO(glActiveTexture(GL_TEXTURE1));
    DO(glDisable(GL_TEXTURE_2D));
    /* Mesa draws with an old colour unless it has been asked for the current one. */
    DO(integer(GL_CURRENT_COLOR));
    EITHER(glDrawTexi(whole(0, 8), whole(0, 8), whole(0, 1), whole(-1, 24), whole(0, 24)),
           glDrawTexx(X(whole(0, 8)), X(whole(0, 8)), fixed(-0.2, 1.2), X(16), X(8)));
}

void draw(void)
{
    GLubyte picture[SIDE * SIDE * 4];
    GLenum mode = PICK(PRIMITIVES, GL_POINTS, GL_TRIANGLES);

    if (oneIn(2)) {
        DO(glClear(PICK(0x4500, 0x4500, 0x4000, 0x0100, 0x4501)));
    }
    DO(glEnable(GL_NORMALIZE));
    /* Mesa ignores the array of sizes when it attenuates, on softpipe also when it smooths, and
     * never clamps them. */
    if (mode == GL_POINTS && glIsEnabled(GL_POINT_SIZE_ARRAY_OES)) {
        DO(glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, ((GLfloat[]){1, 0, 0})));
        DO(glDisable(GL_POINT_SMOOTH));
        DO(glPointParameterf(GL_POINT_SIZE_MIN, 0));
        DO(glPointParameterf(GL_POINT_SIZE_MAX, 16));
    }
    /* Mesa lets sprites take the coordinates of other primitives. */
    if (mode != GL_POINTS) {
        DO(glDisable(GL_POINT_SPRITE_OES));
    } else {
        /* Mesa's softpipe textures smooth lines wrongly after points drawn with this on. */
        DO(glDisable(GL_LINE_SMOOTH));
    }
    if (oneIn(10)) {
        drawTexture();
    } else if (oneIn(2)) {
        drawIndexed(mode);
    } else {
        DO(glDrawArrays(mode, whole(0, 4), whole(-1, 8)));
    }
    DO(glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, picture));
    fputs("# ", stdout);
    for (int i = 0; i < COUNT(picture); i++) {
        putchar_unlocked("0123456789abcdef"[picture[i] >> 4]);
        putchar_unlocked("0123456789abcdef"[picture[i] & 15]);
    }
    putchar('\n');
}
