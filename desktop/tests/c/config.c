/* Configs: section 3.4. */
#include "harness.h"

enum { ROOM = 1024 };
static EGLConfig all[ROOM], chosen[ROOM];

static int getAll(void)
{
    EGLint count;

    openDisplay(EGL_DEFAULT_DISPLAY, EGL_PBUFFER_BIT);
    WORKS(eglGetConfigs(display, all, ROOM, &count));
    CHECK(count > 1 && count < ROOM);
    return count;
}

static int choose(const EGLint *list)
{
    EGLint count = -1;

    WORKS(eglChooseConfig(display, list, chosen, ROOM, &count));
    return count;
}

CASE(a_null_array_counts_and_a_short_one_is_not_overrun)
{
    const EGLint *any = LIST(EGL_SURFACE_TYPE, 0);
    int total = getAll();
    EGLint count;

    WORKS(eglGetConfigs(display, NULL, 1, &count));
    EQUAL(count, total);
    WORKS(eglChooseConfig(display, any, NULL, 0, &count));
    EQUAL(count, total);
    WORKS(eglChooseConfig(display, any, chosen, -1, &count));
    CHECK(count == 0 && chosen[0] == NULL);
    WORKS(eglChooseConfig(display, any, chosen, 1, &count));
    CHECK(count == 1 && chosen[0] != NULL && chosen[1] == NULL);
    FAILS(eglGetConfigs(display, all, ROOM, NULL), EGL_BAD_PARAMETER);
    FAILS(eglChooseConfig(display, any, all, ROOM, NULL), EGL_BAD_PARAMETER);
}

CASE(sizes_are_minimums)
{
    const EGLint names[] = { EGL_RED_SIZE, EGL_ALPHA_SIZE, EGL_BUFFER_SIZE, EGL_DEPTH_SIZE,
                             EGL_STENCIL_SIZE, EGL_SAMPLES };
    int total = getAll();

    for (int n = 0; n < COUNT(names); n++) {
        for (EGLint least = 0; least <= 33; least++) {
            int expected = 0;
            for (int i = 0; i < total; i++) {
                expected += configValue(all[i], names[n]) >= least;
            }
            EQUAL(choose(LIST(EGL_SURFACE_TYPE, EGL_DONT_CARE, names[n], least)), expected);
        }
    }
}

/* Rules 3 to 8 of section 3.4.1.2, as one number. */
static long long rank(EGLConfig of, int redCounts)
{
    const EGLint smaller[] = { EGL_BUFFER_SIZE, EGL_SAMPLE_BUFFERS, EGL_SAMPLES, EGL_DEPTH_SIZE,
                               EGL_STENCIL_SIZE };
    long long key = redCounts ? 100 - configValue(of, EGL_RED_SIZE) : 0;

    for (int i = 0; i < COUNT(smaller); i++) {
        key = key * 100 + configValue(of, smaller[i]);
    }
    return key;
}

CASE(more_bits_of_the_colours_asked_for_come_first_and_then_smaller_buffers)
{
    getAll();
    for (int red = 0; red <= 1; red++) {
        int count = choose(LIST(EGL_SURFACE_TYPE, 0, EGL_CONFIG_CAVEAT, EGL_NONE, EGL_RED_SIZE, red));
        CHECK(count > 1);
        for (int i = 1; i < count; i++) {
            CHECK(rank(chosen[i - 1], red) <= rank(chosen[i], red));
        }
    }
    EQUAL(configValue(chosen[0], EGL_RED_SIZE), 8);
}

CASE(an_id_overrides_every_other_attribute)
{
    int total = getAll();

    for (int i = 0; i < total; i++) {
        EQUAL(choose(LIST(EGL_RED_SIZE, 99, EGL_CONFIG_ID, configValue(all[i], EGL_CONFIG_ID))), 1);
        EQUAL(chosen[0], all[i]);
    }
    EQUAL(choose(LIST(EGL_CONFIG_ID, total + 1)), 0);
}

CASE(the_defaults_mean_sc_and_no_other_api_matches)
{
    int usual;

    getAll();
    CHECK((usual = choose(NULL)) > 0);
    EQUAL(choose(LIST(EGL_NONE)), usual);
    EQUAL(choose(LIST(EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT)), usual);
    EQUAL(choose(LIST(EGL_MAX_PBUFFER_WIDTH, 1 << 30, EGL_NATIVE_VISUAL_ID, 12345)), usual);
    EQUAL(choose(LIST(EGL_TRANSPARENT_RED_VALUE, 7)), usual);
    EQUAL(choose(LIST(EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT)), 0);
    EQUAL(choose(LIST(EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT)), 0);
    EQUAL(choose(LIST(EGL_BIND_TO_TEXTURE_RGB, EGL_TRUE)), 0);
    EQUAL(choose(LIST(EGL_LEVEL, 1)), 0);
    EQUAL(choose(LIST(EGL_SURFACE_TYPE, EGL_PIXMAP_BIT)), 0);
    EQUAL(choose(LIST(EGL_MATCH_NATIVE_PIXMAP, 1)), 0);
}

CASE(unknown_attributes_and_values_are_refused)
{
    const EGLint *bad[] = {
        LIST(0x1234, 1), LIST(EGL_WIDTH, 1), LIST(EGL_RED_SIZE, -2), LIST(EGL_LEVEL, EGL_DONT_CARE),
        LIST(EGL_CONFIG_CAVEAT, 5), LIST(EGL_NATIVE_RENDERABLE, 2), LIST(EGL_COLOR_BUFFER_TYPE, 0),
        LIST(EGL_MATCH_NATIVE_PIXMAP, EGL_DONT_CARE),
    };
    EGLint value = 77;

    getAll();
    for (int i = 0; i < COUNT(bad); i++) {
        FAILS(eglChooseConfig(display, bad[i], chosen, ROOM, &value), EGL_BAD_ATTRIBUTE);
    }
    FAILS(eglGetConfigAttrib(display, config, EGL_MATCH_NATIVE_PIXMAP, &value), EGL_BAD_ATTRIBUTE);
    FAILS(eglGetConfigAttrib(display, config, EGL_RED_SIZE, NULL), EGL_BAD_PARAMETER);
    FAILS(eglGetConfigAttrib(display, &value, EGL_RED_SIZE, &value), EGL_BAD_CONFIG);
    FAILS(eglCreateContext(display, NULL, EGL_NO_CONTEXT, NULL), EGL_BAD_CONFIG);
    EQUAL(value, 77);
}

CASE(every_pbuffer_config_draws_and_has_the_stencil_that_it_says)
{
    GLint bits;

    getAll();
    for (int i = choose(LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT)) - 1; i >= 0; i--) {
        config = chosen[i];
        startOn(newPbuffer(SIDE, SIDE));
        paint(GREEN);
        EQUAL(pixel(1, 1), GREEN);
        glGetIntegerv(GL_STENCIL_BITS, &bits);
        EQUAL(bits, configValue(config, EGL_STENCIL_SIZE));
        WORKS(eglDestroyContext(display, context));
        WORKS(eglDestroySurface(display, surface));
    }
}
