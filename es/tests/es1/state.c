/* The state tables through every query (sections 6.1 and 6.2), and fixed point in commands (2.3). */
#include <limits.h>
#include <math.h>

#include "drawing.h"
#include "tables.h"

#define UNTOUCHED 77

static double saturated(double value)
{
    return fmax(INT_MIN, fmin(value, INT_MAX));
}

static void checkState(const State *state)
{
    GLfloat floats[17];
    GLint integers[17], fixeds[17];
    GLboolean booleans[17];
    int end = state->count;

    floats[end] = integers[end] = fixeds[end] = booleans[end] = UNTOUCHED;
    glGetFloatv(state->name, floats);
    glGetIntegerv(state->name, integers);
    glGetFixedv(state->name, fixeds);
    glGetBooleanv(state->name, booleans);
    CHECK(floats[end] == UNTOUCHED && integers[end] == UNTOUCHED && fixeds[end] == UNTOUCHED &&
          booleans[end] == UNTOUCHED);
    for (int i = 0; i < end; i++) {
        double value = floats[i];
        CHECK(state->kind == LIMIT ? value >= state->initial[i] : value == state->initial[i]);
        EQUAL(booleans[i], value != 0);
        EQUAL(fixeds[i], state->kind == TOKEN ? value : saturated(round(value * ONE)));
        if (state->kind == FRACTION) {
            NEAR(integers[i], (4294967295.0 * value - 1) / 2, 1);
        } else {
            EQUAL(integers[i], saturated(round(value)));
        }
    }
}

#define STATE_IS(name, kind, ...) \
    checkState(&(State){name, kind, COUNT(((double[]){__VA_ARGS__})), {__VA_ARGS__}})

CASE(the_tables_have_their_initial_values)
{
    for (int i = 0; i < COUNT(STATE); i++) {
        checkState(&STATE[i]);
    }
    for (int i = 0; i < COUNT(CHOSEN_STATE); i++) {
        checkState(&CHOSEN_STATE[i]);
    }
}

CASE(each_enable_starts_as_the_tables_say_and_answers_every_query)
{
    for (const GLenum *name = TOKENS(CAPABILITIES, LIGHTS, PLANES); *name != END; name++) {
        int on = *name == GL_DITHER || *name == GL_MULTISAMPLE;
        STATE_IS(*name, QUANTITY, on);
        if (*name != GL_POINT_SPRITE_OES) {
            on ? glDisable(*name) : glEnable(*name);
            STATE_IS(*name, QUANTITY, !on);
            EQUAL(glIsEnabled(*name), !on);
        }
    }
    for (const GLenum *name = TOKENS(ARRAYS); *name != END; name++) {
        STATE_IS(*name, QUANTITY, 0);
        glEnableClientState(*name);
        STATE_IS(*name, QUANTITY, 1);
    }
}

CASE(the_strings_name_the_profile_and_the_extensions)
{
    static const char *const EXTENSIONS[] = {
        "byte_coordinates", "compressed_paletted_texture", "draw_texture", "fixed_point",
        "matrix_get", "point_size_array", "point_sprite", "query_matrix", "read_format",
        "single_precision", "compressed_ETC1_RGB8_texture"};
    const char *listed = (const char *)glGetString(GL_EXTENSIONS);

    EQUAL(strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES-CM 1.1 glsc ", 22), 0);
    for (int i = 0; i < COUNT(EXTENSIONS); i++) {
        CHECK(strstr(listed, EXTENSIONS[i]));
    }
}

CASE(a_fixed_quantity_is_scaled)
{
    glColor4x(X(0.25), X(0.5), X(0.75), ONE);
    STATE_IS(GL_CURRENT_COLOR, FRACTION, 0.25, 0.5, 0.75, 1);
    glNormal3x(-ONE, 1, X(0.5));
    STATE_IS(GL_CURRENT_NORMAL, FRACTION, -1, 1.0 / ONE, 0.5);
    glClearColorx(-ONE, X(0.5), X(2), 0);
    STATE_IS(GL_COLOR_CLEAR_VALUE, FRACTION, 0, 0.5, 1, 0);
    glAlphaFuncx(GL_LESS, X(1.5));
    STATE_IS(GL_ALPHA_TEST_REF, FRACTION, 1);
    glPolygonOffsetx(X(-2.25), X(300));
    STATE_IS(GL_POLYGON_OFFSET_FACTOR, QUANTITY, -2.25);
    glLineWidthx(X(2.75));
    STATE_IS(GL_LINE_WIDTH, QUANTITY, 2.75);
    glPointParameterxv(GL_POINT_DISTANCE_ATTENUATION, (GLfixed[]){X(0.25), X(2), X(3)});
    STATE_IS(GL_POINT_DISTANCE_ATTENUATION, QUANTITY, 0.25, 2, 3);
    glTranslatex(X(1.25), INT_MIN, X(-3));
    STATE_IS(GL_MODELVIEW_MATRIX, QUANTITY, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1.25, -32768, -3, 1);
}

CASE(a_token_or_a_boolean_is_not_scaled)
{
    GLfixed answer;

    glFogx(GL_FOG_MODE, GL_LINEAR);
    STATE_IS(GL_FOG_MODE, TOKEN, GL_LINEAR);
    glLightModelx(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    STATE_IS(GL_LIGHT_MODEL_TWO_SIDE, QUANTITY, 1);
    glTexParameterx(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glGetTexParameterxv(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, &answer);
    EQUAL(answer, GL_TRUE);
    glTexEnvx(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, GL_TRUE);
    glGetTexEnvxv(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, &answer);
    EQUAL(answer, GL_TRUE);
    glTexEnvx(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGBA);
    glGetTexEnvxv(GL_TEXTURE_ENV, GL_COMBINE_RGB, &answer);
    EQUAL(answer, GL_DOT3_RGBA);
    REFUSED(glTexEnvx(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, X(GL_ADD)), GL_INVALID_ENUM);
    REFUSED(glTexEnvx(GL_TEXTURE_ENV, GL_RGB_SCALE, 2), GL_INVALID_VALUE);
}

CASE(results_saturate)
{
    GLfixed answer[4];

    glScalef(40000, -40000, 1e20f);
    STATE_IS(GL_MODELVIEW_MATRIX, QUANTITY, 40000, 0, 0, 0, 0, -40000, 0, 0, 0, 0, 1e20f, 0, 0, 0, 0, 1);
    glScissor(-70000, 0, 1 << 30, 1);
    STATE_IS(GL_SCISSOR_BOX, QUANTITY, -70000, 0, 1 << 30, 1);
    glStencilMask(0xF0000000);
    STATE_IS(GL_STENCIL_WRITEMASK, QUANTITY, 0xF0000000);
    glStencilFunc(GL_LESS, 0, 0xFFFFFF00);
    STATE_IS(GL_STENCIL_VALUE_MASK, QUANTITY, 0xFFFFFF00);
    glLoadIdentity();
    glLightfv(GL_LIGHT1, GL_POSITION, (GLfloat[]){1e6f, -1e6f, 0.5f, 1});
    glGetLightxv(GL_LIGHT1, GL_POSITION, answer);
    CHECK(answer[0] == INT_MAX && answer[1] == INT_MIN && answer[2] == X(0.5));
    glClipPlanef(GL_CLIP_PLANE0, (GLfloat[]){-1e9f, 32768, 0, 0});
    glGetClipPlanex(GL_CLIP_PLANE0, answer);
    CHECK(answer[0] == INT_MIN && answer[1] == INT_MAX);
}

CASE(matrices_come_back_with_every_bit)
{
    static const GLfloat MATRIX[16] = {1e-20f, -3.1415927f, 1e20f, 0, 0.1f, 1, -65536, 16777215};
    PFNGLQUERYMATRIXXOESPROC query = EXTENSION(PFNGLQUERYMATRIXXOESPROC, glQueryMatrixxOES);
    GLint bits[16], exponents[16];
    GLfixed mantissas[16];

    glActiveTexture(GL_TEXTURE1);
    for (int mode = 0; mode < 3; mode++) {
        glMatrixMode(GL_MODELVIEW + mode);
        glLoadMatrixf(MATRIX);
        glGetIntegerv(GL_MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES + mode, bits);
        EQUAL(memcmp(bits, MATRIX, sizeof bits), 0);
        EQUAL(query(mantissas, exponents), 0);
        for (int i = 0; i < 16; i++) {
            EQUAL(ldexp(mantissas[i], exponents[i] - 16), MATRIX[i]);
        }
        glLoadMatrixf((GLfloat[16]){[1] = INFINITY, [15] = NAN});
        EQUAL(query(mantissas, exponents), 0x8002);
    }
}

CASE(each_stack_is_as_deep_as_it_says)
{
    static const GLenum LIMITS[] = {GL_MAX_MODELVIEW_STACK_DEPTH, GL_MAX_PROJECTION_STACK_DEPTH,
                                    GL_MAX_TEXTURE_STACK_DEPTH};

    for (int mode = 0; mode < 3; mode++) {
        glMatrixMode(GL_MODELVIEW + mode);
        REFUSED(glPopMatrix(), GL_STACK_UNDERFLOW);
        for (int depth = 1; depth < integer(LIMITS[mode]); depth++) {
            glPushMatrix();
        }
        REFUSED(glPushMatrix(), GL_STACK_OVERFLOW);
        EQUAL(integer(GL_MODELVIEW_STACK_DEPTH + mode), integer(LIMITS[mode]));
    }
    glActiveTexture(GL_TEXTURE1);
    REFUSED(glPopMatrix(), GL_STACK_UNDERFLOW);
}

CASE(a_refused_command_has_no_effect_and_the_first_error_stays)
{
    GLfloat shininess = UNTOUCHED;

    glMaterialf(GL_FRONT, GL_SHININESS, 9);
    glVertexPointer(2, GL_BYTE, -1, NULL);
    glGetMaterialfv(GL_FRONT_AND_BACK, GL_SHININESS, &shininess);
    EQUAL(shininess, UNTOUCHED);
    EQUAL(glGetError(), GL_INVALID_ENUM);
    glGetMaterialfv(GL_FRONT, GL_SHININESS, &shininess);
    EQUAL(shininess, 0);
    STATE_IS(GL_VERTEX_ARRAY_TYPE, TOKEN, GL_FLOAT);
}

CASE(a_lit_colour_is_clamped_before_it_is_textured)
{
    usePixels();
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, (GLfloat[]){4, 4, 4, 1});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, "\x33");
    useNearest();
    drawRectangle(SIDE, SIDE);
    EQUAL(area(0x333333), ALL);
}

static void materialIs(GLfloat grey)
{
    GLfloat diffuse[4];

    glGetMaterialfv(GL_FRONT, GL_DIFFUSE, diffuse);
    EQUAL(diffuse[0], grey);
    drawRectangle(SIDE, SIDE);
    NEAR(pixel(0, 0) >> 16, 255 * grey, 1);
}

/* Mesa's desktop OpenGL brings back a material that was set just before the tracking began. */
CASE(the_material_follows_the_colour_from_the_moment_that_tracking_begins)
{
    usePixels();
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){1, 1, 1, 1});
    for (int way = 0; way < 8; way++) {
        glColor4f(0.5f, 0, 0, 1);
        glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){0.25f, 0, 0, 1});
        if (way & 4) {
            materialIs(0.25f);
        }
        glEnable(GL_COLOR_MATERIAL);
        glNormal3f(0, 0, 1);
        if (way & 1) {
            glColor4f(0.75f, 0, 0, 1);
        }
        glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){1, 0, 0, 1});
        if (way & 2) {
            materialIs(way & 1 ? 0.75f : 0.5f);
        }
        glNormal3f(0, 1, 0);
        glDisable(GL_COLOR_MATERIAL);
        glColor4f(0, 0, 0, 1);
        materialIs(way & 1 ? 0.75f : 0.5f);
    }
}
