/* Plays a recorded stream on Mesa, with no glsc in between.
 *
 *     replay WORD... < STREAM > PICTURE
 *
 * @relation(DR-BOARD-STREAM, scope=file)
 */
#include <GL/gl.h>

#include "host.h"

#define TYPED(name) ((__typeof__(&name))mesaLoad(NULL, #name))

enum { MOST_ELEMENTS = 1 << 16, MOST_BYTES = 2050 * 2050 * 4 };

static char *next;

static U getDigits(int count)
{
    U value = 0;

    for (; count > 0; count--, next++) {
        CHECK((*next >= '0' && *next <= '9') || (*next >= 'a' && *next <= 'f'));
        value = value << 4 | (U)(*next <= '9' ? *next - '0' : *next - 'a' + 10);
    }
    return value;
}

static U getU(void)
{
    CHECK(*next++ == ' ');
    return getDigits(8);
}

static const U *getWords(int count)
{
    static U words[16];

    for (int i = 0; i < count; i++) {
        words[i] = getU();
    }
    return words;
}

static const F *getFloats(int count)
{
    static F floats[16];

    return memcpy(floats, getWords(count), sizeof floats);
}

static D getD(void)
{
    const U *halves = getWords(2);
    uint64_t bits = (uint64_t)halves[0] << 32 | halves[1];
    D value;

    memcpy(&value, &bits, 8);
    return value;
}

#define getS getU
#define getB getU
#define getF() *getFloats(1)
#define getF2() getFloats(2)
#define getF3() getFloats(3)
#define getF4() getFloats(4)
#define getF16() getFloats(16)

static const B *getPixels(U format, U width, U height)
{
    static B pixels[MOST_BYTES];
    size_t bytes = rowBytes(format, width) * height;
    int present = getU();

    CHECK(*next++ == ' ' && bytes <= sizeof pixels);
    for (size_t i = 0; present && i < bytes; i++) {
        pixels[i] = getDigits(2);
    }
    TYPED(glPixelStorei)(GL_UNPACK_ALIGNMENT, 1);
    return present ? pixels : NULL;
}

static void pointAt(int slot, U size, U type, const void *elements)
{
    static const GLenum ARRAYS[] = {GL_VERTEX_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY};
    GLenum array = slot < COORDS ? ARRAYS[slot] : GL_TEXTURE_COORD_ARRAY;

    if (slot >= COORDS) {
        TYPED(glClientActiveTextureARB)(GL_TEXTURE0 + slot - COORDS);
    }
    if (size == 0) {
        TYPED(glDisableClientState)(array);
        return;
    }
    TYPED(glEnableClientState)(array);
    switch (slot) {
    case POSITIONS: TYPED(glVertexPointer)(size, type, 16, elements); break;
    case COLORS: TYPED(glColorPointer)(size, type, 16, elements); break;
    case NORMALS: TYPED(glNormalPointer)(type, 16, elements); break;
    default: TYPED(glTexCoordPointer)(size, type, 16, elements);
    }
}

/* Rebuilds the arrays from the elements in the stream. */
static void draw(int indexed)
{
    static U elements[SLOTS][MOST_ELEMENTS][4], indices[MOST_ELEMENTS];
    U mode = getU(), count = getU(), firstOrType = getU(), sizes[SLOTS], types[SLOTS];

    CHECK(count <= MOST_ELEMENTS);
    for (int slot = 0; slot < SLOTS; slot++) {
        sizes[slot] = getU();
        types[slot] = getU();
        pointAt(slot, sizes[slot], types[slot], elements[slot]);
    }
    for (U i = 0; i < count; i++) {
        CHECK((indices[i] = getU()) < MOST_ELEMENTS);
        for (int slot = 0; slot < SLOTS; slot++) {
            for (U part = 0, *element = elements[slot][indices[i]]; part < sizes[slot]; part++) {
                if (types[slot] == GL_FLOAT) {
                    element[part] = getU();
                } else {
                    ((B *)element)[part] = getU();
                }
            }
        }
    }
    if (indexed) {
        TYPED(glDrawElements)(mode, count, GL_UNSIGNED_INT, indices);
    } else {
        TYPED(glDrawArrays)(mode, firstOrType, count);
    }
}

#define IS(text) (strcmp(name, #text) == 0)

static int playValues(const char *name)
{
#define CALL(n, gets, types, values) \
    if (IS(n)) { gets; ((void (*) types)mesaLoad(NULL, #n)) values; return 1; }
#define GET(T, value) T value = get##T();
#define CALL0(n) CALL(n, , (void), ())
#define CALL1(n, A) CALL(n, GET(A, a), (A), (a))
#define CALL2(n, A, B) CALL(n, GET(A, a) GET(B, b), (A, B), (a, b))
#define CALL3(n, A, B, C) CALL(n, GET(A, a) GET(B, b) GET(C, c), (A, B, C), (a, b, c))
#define CALL4(n, A, B, C, D) \
    CALL(n, GET(A, a) GET(B, b) GET(C, c) GET(D, d), (A, B, C, D), (a, b, c, d))
#define CALL5(n, A, B, C, D, E) \
    CALL(n, GET(A, a) GET(B, b) GET(C, c) GET(D, d) GET(E, e), (A, B, C, D, E), (a, b, c, d, e))
#define CALL6(n, A, B, C, D, E, F)                                       \
    CALL(n, GET(A, a) GET(B, b) GET(C, c) GET(D, d) GET(E, e) GET(F, f), \
         (A, B, C, D, E, F), (a, b, c, d, e, f))
#include "calls.h"
    return 0;
}

static int playPixels(const char *name)
{
    const U *w;

    if (IS(glBitmap)) {
        U width = getU(), height = getU();
        const F *f = getFloats(4);

        TYPED(glBitmap)(width, height, f[0], f[1], f[2], f[3], getPixels(GL_BITMAP, width, height));
    } else if (IS(glPolygonStipple)) {
        TYPED(glPolygonStipple)(getPixels(GL_BITMAP, 32, 32));
    } else if (IS(glDrawPixels)) {
        w = getWords(4);
        TYPED(glDrawPixels)(w[0], w[1], w[2], w[3], getPixels(w[2], w[0], w[1]));
    } else if (IS(glTexImage2D)) {
        w = getWords(8);
        TYPED(glTexImage2D)(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7],
                            getPixels(w[6], w[3], w[4]));
    } else if (IS(glTexSubImage2D)) {
        w = getWords(8);
        TYPED(glTexSubImage2D)(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7],
                               getPixels(w[6], w[4], w[5]));
    } else {
        return 0;
    }
    return 1;
}

/* Queries change nothing, a texture or a list is made when it is first named, and draws and pixels
 * bring their own layout. */
static int needsNoPlaying(const char *name)
{
    return strncmp(name, "glGet", 5) == 0 || strstr(name, "Pointer") || strstr(name, "Client") ||
           IS(glGenLists) || IS(glGenTextures) || IS(glPixelStorei);
}

int main(int argc, char **argv)
{
    char *line = NULL, name[32];
    size_t room = 0;

    mesaOpen(argc - 1, argv + 1, NULL);
    while (getline(&line, &room, stdin) > 0) {
        if (sscanf(line, "%31s", name) != 1 || needsNoPlaying(name)) {
            continue;
        }
        next = line + strlen(name);
        if (IS(glDrawArrays) || IS(glDrawElements)) {
            draw(IS(glDrawElements));
        } else {
            CHECK(playValues(name) || playPixels(name));
        }
        CHECK(*next == '\n' || *next == '\0');
    }
    mesaSave(stdout);
    return 0;
}
