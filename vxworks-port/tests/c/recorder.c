/* A host that draws nothing and writes down every call, with the bytes that a driver would read.
 * With PLAIN_NAMES it defines glBegin and the rest, as a board's driver does.
 *
 * @relation(DR-BOARD-STREAM, scope=file)
 */
#include "host.h"

#ifdef PLAIN_NAMES
#define DRIVER(name) name
#else
#define DRIVER(name) recorder_##name
#endif

/* The system's header would declare the functions with other, equivalent types. */
enum {
    UNSIGNED_BYTE = 0x1401, UNSIGNED_SHORT = 0x1403, FLOAT = 0x1406, BITMAP = 0x1A00,
    UNPACK_ALIGNMENT = 0x0CF5, TEXTURE0 = 0x84C0, VERTEX_ARRAY = 0x8074, NORMAL_ARRAY = 0x8075,
    COLOR_ARRAY = 0x8076, TEXTURE_COORD_ARRAY = 0x8078
};

static FILE *stream, *tape;
static int isBare;
static U alignment = 4, clientUnit, lastList, lastTexture, lastWidth;
static struct Array {
    int enabled;
    U size, type, stride;
    const B *address;
} arrays[SLOTS];

void recorderOpen(int bare, FILE *out, FILE *pixels)
{
    isBare = bare;
    stream = out;
    tape = pixels;
}

static void put(const char *text)
{
    if (stream != NULL) {
        fputs(text, stream);
    }
}

static void putDigits(uint64_t value, int digits)
{
    while (stream != NULL && digits-- > 0) {
        putc_unlocked("0123456789abcdef"[value >> digits * 4 & 15], stream);
    }
}

static void putU(U value)
{
    put(" ");
    putDigits(value, 8);
}

static void putFloats(const void *values, U count)
{
    for (U i = 0, bits; i < count; i++) {
        memcpy(&bits, (const B *)values + 4 * i, 4);
        putU(bits);
    }
}

static void putD(D value)
{
    uint64_t bits;

    memcpy(&bits, &value, 8);
    putU(bits >> 32);
    putU((U)bits);
}

#define putS putU
#define putB putU
#define putF(value) putFloats(&value, 1)
#define putF2(values) putFloats(values, 2)
#define putF3(values) putFloats(values, 3)
#define putF4(values) putFloats(values, 4)
#define putF16(values) putFloats(values, 16)

static void putWords(const char *name, size_t count, const U *words)
{
    put("\n");
    put(name);
    for (size_t i = 0; i < count; i++) {
        putU(words[i]);
    }
}
#define LINE(name, ...) putWords(name, COUNT(((U[]){__VA_ARGS__})), (U[]){__VA_ARGS__})

#define CALL(name, parameters, puts) void DRIVER(name) parameters { put("\n" #name); puts; }
#define CALL0(n) CALL(n, (void), (void)0)
#define CALL1(n, A) CALL(n, (A a), put##A(a))
#define CALL2(n, A, B) CALL(n, (A a, B b), put##A(a); put##B(b))
#define CALL3(n, A, B, C) CALL(n, (A a, B b, C c), put##A(a); put##B(b); put##C(c))
#define CALL4(n, A, B, C, D) \
    CALL(n, (A a, B b, C c, D d), put##A(a); put##B(b); put##C(c); put##D(d))
#define CALL5(n, A, B, C, D, E) \
    CALL(n, (A a, B b, C c, D d, E e), put##A(a); put##B(b); put##C(c); put##D(d); put##E(e))
#define CALL6(n, A, B, C, D, E, F)          \
    CALL(n, (A a, B b, C c, D d, E e, F f), \
         put##A(a); put##B(b); put##C(c); put##D(d); put##E(e); put##F(f))
#include "calls.h"

/* ---- Queries ---- */

const char *DRIVER(glGetString)(U name)
{
    LINE("glGetString", name);
    switch (name) {
    case 0x1F02: return isBare ? "1.1" : "1.3"; /* VERSION */
    case 0x1F03: return "GL_ARB_multitexture";  /* EXTENSIONS */
    default: return "recorder";
    }
}

U DRIVER(glGetError)(void)
{
    put("\nglGetError");
    return 0;
}

void DRIVER(glGetIntegerv)(U name, U *out)
{
    LINE("glGetIntegerv", name);
    switch (name) {
    case 0x0BA2: /* VIEWPORT */
    case 0x0C10: memcpy(out, (U[]){0, 0, WIDTH, HEIGHT}, 16); break; /* SCISSOR_BOX */
    case 0x84E2: out[0] = UNITS; break;                              /* MAX_TEXTURE_UNITS */
    case 0x0D33:                                                     /* MAX_TEXTURE_SIZE */
    case 0x0D3A: out[0] = out[1] = 2048; break;                      /* MAX_VIEWPORT_DIMS */
    case 0x0B33:                                                     /* LIST_INDEX */
    case 0x0BB0:                                                     /* ATTRIB_STACK_DEPTH */
    case 0x0C32: out[0] = 0; break;                                  /* DOUBLEBUFFER */
    case 0x0C01:                                                     /* DRAW_BUFFER */
    case 0x0C02: out[0] = 0x0404; break;                             /* READ_BUFFER: FRONT */
    case 0x0D32: out[0] = 6; break;                                  /* MAX_CLIP_PLANES */
    default: out[0] = 8;                                             /* lights, a buffer's bits */
    }
}

/* Every image fits, so a level is as wide as the last one that was given. */
void DRIVER(glGetTexLevelParameteriv)(U target, U level, U name, U *out)
{
    LINE("glGetTexLevelParameteriv", target, level, name);
    *out = lastWidth;
}

/* The layer asks for size ranges and their granularity, and for the raster position. */
void DRIVER(glGetFloatv)(U name, F *out)
{
    LINE("glGetFloatv", name);
    out[0] = 1.0f;
    out[1] = 64.0f;
}

void DRIVER(glReadPixels)(U x, U y, U width, U height, U format, U type, B *out)
{
    LINE("glReadPixels", x, y, width, height, format, type);
    CHECK(tape != NULL && fread(out, rowBytes(format, width), height, tape) == height);
}

U DRIVER(glGenLists)(U count)
{
    LINE("glGenLists", count);
    return (lastList += count) - count + 1;
}

void DRIVER(glGenTextures)(U count, U *names)
{
    LINE("glGenTextures", count);
    for (U i = 0; i < count; i++) {
        names[i] = ++lastTexture;
    }
}

void DRIVER(glDeleteTextures)(U count, const U *names)
{
    putWords("glDeleteTextures", count, names);
}

/* ---- Pixels: a word that says whether there are any, then the rows without their padding ---- */

void DRIVER(glPixelStorei)(U name, U value)
{
    LINE("glPixelStorei", name, value);
    alignment = name == UNPACK_ALIGNMENT ? value : alignment;
}

static void putPixels(U format, U width, U height, const B *pixels)
{
    size_t bytes = rowBytes(format, width);
    size_t stride = (bytes + alignment - 1) / alignment * alignment;

    putU(pixels != NULL);
    put(" ");
    for (size_t row = 0; pixels != NULL && row < height; row++) {
        for (size_t i = 0; i < bytes; i++) {
            putDigits(pixels[row * stride + i], 2);
        }
    }
}

void DRIVER(glBitmap)(U width, U height, F x, F y, F dx, F dy, const B *bits)
{
    LINE("glBitmap", width, height);
    putFloats((F[]){x, y, dx, dy}, 4);
    putPixels(BITMAP, width, height, bits);
}

void DRIVER(glPolygonStipple)(const B *bits)
{
    put("\nglPolygonStipple");
    putPixels(BITMAP, 32, 32, bits);
}

void DRIVER(glDrawPixels)(U width, U height, U format, U type, const B *pixels)
{
    LINE("glDrawPixels", width, height, format, type);
    putPixels(format, width, height, pixels);
}

void DRIVER(glTexImage2D)(U target, U level, U internal, U width, U height, U border, U format,
                          U type, const B *texels)
{
    LINE("glTexImage2D", target, level, internal, width, height, border, format, type);
    lastWidth = width;
    putPixels(format, width, height, texels);
}

void DRIVER(glTexSubImage2D)(U target, U level, U x, U y, U width, U height, U format, U type,
                             const B *texels)
{
    LINE("glTexSubImage2D", target, level, x, y, width, height, format, type);
    putPixels(format, width, height, texels);
}

/* ---- Arrays: an address is never written, but each draw has the elements that it reads ---- */

void DRIVER(glClientActiveTextureARB)(U unit)
{
    LINE("glClientActiveTextureARB", unit);
    clientUnit = unit - TEXTURE0;
    CHECK(clientUnit < UNITS);
}

static void switchArray(const char *name, U array, int on)
{
    LINE(name, array);
    switch (array) {
    case VERTEX_ARRAY: arrays[POSITIONS].enabled = on; break;
    case COLOR_ARRAY: arrays[COLORS].enabled = on; break;
    case NORMAL_ARRAY: arrays[NORMALS].enabled = on; break;
    case TEXTURE_COORD_ARRAY: arrays[COORDS + clientUnit].enabled = on; break;
    default: CHECK(!on);
    }
}

void DRIVER(glEnableClientState)(U array)
{
    switchArray("glEnableClientState", array, 1);
}

void DRIVER(glDisableClientState)(U array)
{
    switchArray("glDisableClientState", array, 0);
}

static void point(const char *name, U slot, U size, U type, U stride, const B *address)
{
    LINE(name, size, type, stride);
    CHECK(type == FLOAT || type == UNSIGNED_BYTE);
    stride = stride != 0 ? stride : size * (type == FLOAT ? 4 : 1);
    arrays[slot] = (struct Array){arrays[slot].enabled, size, type, stride, address};
}

#define POINTER(name, slot)                                       \
    void DRIVER(name)(U size, U type, U stride, const B *address) \
    {                                                             \
        point(#name, slot, size, type, stride, address);          \
    }
POINTER(glVertexPointer, POSITIONS)
POINTER(glColorPointer, COLORS)
POINTER(glTexCoordPointer, COORDS + clientUnit)

void DRIVER(glNormalPointer)(U type, U stride, const B *address)
{
    point("glNormalPointer", NORMALS, 3, type, stride, address);
}

/* For each slot, its size (0 if it is off) and its type. */
static void putLayout(void)
{
    for (struct Array *array = arrays; array < arrays + SLOTS; array++) {
        putU(array->enabled ? array->size : 0);
        putU(array->enabled ? array->type : 0);
    }
}

/* The index, then a word for each component. */
static void putElement(U index)
{
    putU(index);
    for (struct Array *array = arrays; array < arrays + SLOTS; array++) {
        for (U i = 0; array->enabled && i < array->size; i++) {
            const B *element = array->address + (size_t)index * array->stride;

            if (array->type == FLOAT) {
                putFloats(element + 4 * i, 1);
            } else {
                putU(element[i]);
            }
        }
    }
}

void DRIVER(glDrawArrays)(U mode, U first, U count)
{
    LINE("glDrawArrays", mode, count, first);
    putLayout();
    for (U i = 0; i < count; i++) {
        putElement(first + i);
    }
}

void DRIVER(glDrawElements)(U mode, U count, U type, const void *indices)
{
    LINE("glDrawElements", mode, count, type);
    putLayout();
    for (U i = 0; i < count; i++) {
        putElement(type == UNSIGNED_BYTE    ? ((const B *)indices)[i]
                   : type == UNSIGNED_SHORT ? ((const S *)indices)[i]
                                            : ((const U *)indices)[i]);
    }
}

Proc recorderLoad(void *user, const char *name)
{
    (void)user;
#define HOST_FUNCTION(function)           \
    if (strcmp(name, #function) == 0) {   \
        return (Proc)DRIVER(function);    \
    }
#define OPTIONAL_FUNCTION HOST_FUNCTION
#include "host_functions.h"
    return NULL;
}
