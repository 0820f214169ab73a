/* Seeded random programs, which write down all that they do and see. random.rs compares the records.
 *
 * No choice depends on an answer, so a seed makes the same calls on any implementation. A note that
 * starts with "Mesa" marks what is left out because Mesa 22.3 departs from the specification there;
 * the other cases of this folder pin those. */
#ifndef ES1_RANDOM_H
#define ES1_RANDOM_H

#include <stdio.h>

#include "dice.h"
#include "../drawing.h"
#include "../tables.h"

/* Writes a line: the command, the choices that its arguments make, and its error. */
#define DO(call) (announce(#call), (call), printf(" -> 0x%X\n", glGetError()))
/* A command in its float or its fixed-point form. */
#define EITHER(floatCall, fixedCall) (oneIn(2) ? DO(floatCall) : DO(fixedCall))

#define PICK(...) pick(TOKENS(__VA_ARGS__))
/* Now and then, a token that the command does not take. */
#define MOSTLY(...) (oneIn(16) ? PICK(GL_VENDOR, 0x0B42, 0x1234, 0xFFFFF) : PICK(__VA_ARGS__))

/* Mesa does not clamp a lit colour. The emission and the scene's ambient light are at most this,
 * and each term of the two lights half of it, so the sum stays below 1. */
#define DIM 0.2

enum { UNITS = 2, TEXTURES = 3 };

void announce(const char *call);

int oneIn(int odds);
/* These write down their choice. */
int whole(int low, int high);
GLenum pick(const GLenum *tokens);
GLfloat real(double low, double high);
GLfixed fixed(double low, double high);
/* Sixteen values, which last until the next call. */
const GLfloat *reals(double low, double high);
const GLfixed *fixeds(double low, double high);
const GLubyte *noise(void);

void changeTransform(void);
void changeLighting(void);
void changeRasterization(void);
void changeFragments(void);
void changeTexture(void);
void changeEnvironment(void);
void loadImage(void);
void layOutArrays(void);
void changeArrays(void);
void draw(void);
void query(void);

#endif
