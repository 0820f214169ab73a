/* What the test hosts share. It includes no GL header, so both sides of the layer can use it. */
#ifndef HOST_H
#define HOST_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define CHECK(condition)                                                          \
    ((condition) ? (void)0                                                        \
                 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))

enum { WIDTH = 1280, HEIGHT = 720, UNITS = 4 };

/* The kinds of calls.h. */
typedef uint32_t U;
typedef uint16_t S;
typedef uint8_t B;
typedef float F;
typedef double D;
typedef const float *F2, *F3, *F4, *F16;

/* The arrays of a draw, in the order of a stream. Each unit has texture coordinates. */
enum { POSITIONS, COLORS, NORMALS, COORDS, SLOTS = COORDS + UNITS };

typedef void (*Proc)(void);

/* The bytes in a row of pixels; format is GL_BITMAP for bits. */
static inline size_t rowBytes(U format, U width)
{
    switch (format) {
    case 0x1A00: return (width + 7) / 8; /* BITMAP */
    case 0x1907: return width * 3;       /* RGB */
    case 0x1908: return width * 4;       /* RGBA */
    case 0x190A: return width * 2;       /* LUMINANCE_ALPHA */
    default: return width;
    }
}

/* The recording host. A bare one is OpenGL 1.1 with multitexture alone. It writes its stream to
 * out, and takes the pixels that are read from tape. Either may be NULL. */
void recorderOpen(int bare, FILE *out, FILE *tape);
Proc recorderLoad(void *user, const char *name);

/* Mesa. mesa.c lists the words that can describe it. Pixels that are read also go to tape. */
void mesaOpen(int wordCount, char **words, FILE *tape);
Proc mesaLoad(void *user, const char *name);
/* Writes the surface as a PPM picture. Mesa has raised no error. */
void mesaSave(FILE *out);

/* Draws the scene of this name in the current context. */
void drawScene(const char *name);
/* Makes a current context, with draws joined. */
void startContext(Proc (*load)(void *, const char *));

#endif
