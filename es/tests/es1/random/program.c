/* The dice, the queries and the order of a program. */
#include <stdlib.h>

#include "random.h"

enum { STEPS = 160 };

void announce(const char *call)
{
    printf(" %.*s", (int)strcspn(call, "("), call);
}

int oneIn(int odds)
{
    return below(odds) == 0;
}

int whole(int low, int high)
{
    int value = low + below(high - low + 1);

    printf(" %d", value);
    return value;
}

GLenum pick(const GLenum *tokens)
{
    GLenum token = tokens[below(countOf(tokens))];

    printf(" 0x%X", token);
    return token;
}

GLfloat real(double low, double high)
{
    GLfloat value = (GLfloat)(low + (high - low) * erand48(dice));

    printf(" %.3g", value);
    return value;
}

GLfixed fixed(double low, double high)
{
    return X(real(low, high));
}

const GLfloat *reals(double low, double high)
{
    static GLfloat values[16];

    for (int i = 0; i < COUNT(values); i++) {
        values[i] = (GLfloat)(low + (high - low) * erand48(dice));
    }
    return values;
}

const GLfixed *fixeds(double low, double high)
{
    static GLfixed values[16];
    const GLfloat *from = reals(low, high);

    for (int i = 0; i < COUNT(values); i++) {
        values[i] = X(from[i]);
    }
    return values;
}

const GLubyte *noise(void)
{
    static _Alignas(8) GLubyte bytes[2048];

    for (int i = 0; i < COUNT(bytes); i++) {
        bytes[i] = (GLubyte)below(256);
    }
    return bytes;
}

/* Writes the answer and what follows it, so that a value too many shows. `mark` is "=" where
 * answers must be equal, and "~" where they may round apart by one. */
#define ASK(type, mark, call)                     \
    do {                                          \
        type to[17];                              \
        for (int i = 0; i < COUNT(to); i++) {     \
            to[i] = 77;                           \
        }                                         \
        DO(call);                                 \
        printf("%s", mark);                       \
        for (int i = 0; i < COUNT(to); i++) {     \
            printf(" %.10g", (double)to[i] + 0);  \
        }                                         \
        putchar('\n');                            \
    } while (0)

static void queryTable(void)
{
    const State *state = &STATE[below(COUNT(STATE))];
    GLenum name = state->name;

    if (state->kind == LIMIT) {
        return;
    }
    printf("state 0x%X\n", name);
    ASK(GLfloat, "=", glGetFloatv(name, to));
    ASK(GLboolean, "=", glGetBooleanv(name, to));
    /* Mesa scales a matrix as if it were a colour. */
    if (state->count < 16) {
        ASK(GLint, state->kind == FRACTION ? "~" : "=", glGetIntegerv(name, to));
    }
    /* Mesa scales tokens. */
    if (state->kind != TOKEN) {
        ASK(GLfixed, "~", glGetFixedv(name, to));
    }
}

static void queryLighting(void)
{
    ASK(GLfloat, "=", glGetLightfv(MOSTLY(LIGHTS), MOSTLY(LIGHT_VECTORS, LIGHT_SCALARS), to));
    ASK(GLfixed, "~", glGetLightxv(PICK(LIGHTS), MOSTLY(LIGHT_VECTORS, LIGHT_SCALARS), to));
    ASK(GLfloat, "=", glGetMaterialfv(MOSTLY(GL_FRONT, GL_BACK), MOSTLY(MATERIAL_COLOURS), to));
    ASK(GLfixed, "~", glGetMaterialxv(GL_BACK, MOSTLY(MATERIAL_COLOURS, GL_SHININESS), to));
    ASK(GLfloat, "=", glGetClipPlanef(PICK(PLANES), to));
    ASK(GLfixed, "~", glGetClipPlanex(PICK(PLANES), to));
}

static void queryTexture(void)
{
    GLenum name = MOSTLY(ENVIRONMENT_TOKENS, GL_RGB_SCALE, GL_ALPHA_SCALE, GL_TEXTURE_ENV_COLOR);
    const char *mark = name == GL_TEXTURE_ENV_COLOR ? "~" : "=";

    ASK(GLfloat, "=", glGetTexEnvfv(GL_TEXTURE_ENV, name, to));
    ASK(GLint, mark, glGetTexEnviv(GL_TEXTURE_ENV, name, to));
    ASK(GLfixed, mark, glGetTexEnvxv(GL_TEXTURE_ENV, name, to));
    ASK(GLint, "=", glGetTexEnviv(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, to));
    name = MOSTLY(TEXTURE_SCALARS, GL_TEXTURE_CROP_RECT_OES);
    ASK(GLfloat, "=", glGetTexParameterfv(GL_TEXTURE_2D, name, to));
    ASK(GLint, "=", glGetTexParameteriv(MOSTLY(GL_TEXTURE_2D), name, to));
    ASK(GLfixed, "=", glGetTexParameterxv(GL_TEXTURE_2D, name, to));
}

static void queryTheRest(void)
{
    GLenum capability = MOSTLY(CAPABILITIES, LIGHTS, PLANES, ARRAYS);

    ASK(GLint, "=", *to = glIsEnabled(capability));
    ASK(GLfixed, "=", glGetFixedv(capability, to));
    ASK(GLint, "=", *to = glIsTexture(whole(0, TEXTURES)));
    ASK(GLint, "=", *to = glIsBuffer(whole(0, 4)));
    ASK(GLint, "=",
        glGetBufferParameteriv(PICK(BUFFER_TARGETS), PICK(GL_BUFFER_SIZE, GL_BUFFER_USAGE), to));
}

void query(void)
{
    static void (*const QUERIES[])(void) = {queryTable,    queryTable,   queryTable,
                                            queryLighting, queryTexture, queryTheRest};

    QUERIES[below(COUNT(QUERIES))]();
}

static void run(int seed)
{
    static void (*const ACTIONS[])(void) = {
        changeTransform, changeLighting,    changeLighting, changeRasterization, changeFragments,
        changeTexture,   changeEnvironment, loadImage,      changeArrays,        draw,
        query,           query};

    memcpy(dice, (unsigned short[]){7, (unsigned short)(seed >> 16), (unsigned short)seed},
           sizeof dice);
    printf("seed %d\n", seed);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glOrthof(-4, 4, -4, 4, -8, 8);
    glMatrixMode(GL_MODELVIEW);
    for (int unit = 0; unit < UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        if (oneIn(2)) {
            loadQuarters();
        }
    }
    glLightfv(GL_LIGHT0, GL_DIFFUSE, reals(0, DIM / 2));
    glLightfv(GL_LIGHT0, GL_SPECULAR, reals(0, DIM / 2));
    if (oneIn(3)) {
        glEnable(GL_LIGHTING);
        glEnable(GL_LIGHT0);
    }
    /* Mesa tracks the colour wrongly if a material was set before the tracking began. */
    if (oneIn(2)) {
        glEnable(GL_COLOR_MATERIAL);
    }
    layOutArrays();
    for (int step = 0; step < STEPS; step++) {
        ACTIONS[below(COUNT(ACTIONS))]();
    }
}

CASE(programs)
{
    for (int seed = atoi(getenv("FIRST_SEED")); seed < atoi(getenv("END_SEED")); seed++) {
        EGLContext own = newContext(EGL_NO_CONTEXT);

        makeCurrent(own);
        run(seed);
        makeCurrent(context);
        eglDestroyContext(display, own);
    }
}
