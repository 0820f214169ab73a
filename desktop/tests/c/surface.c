/* Pbuffers, posting and waiting: sections 3.5, 3.6, 3.8 and 3.9. */
#include "harness.h"

CASE(a_pbuffer_has_the_initial_values_of_table_3_5)
{
    openDisplay(EGL_DEFAULT_DISPLAY, EGL_PBUFFER_BIT);
    surface = newPbuffer(5, 7);
    EQUAL(surfaceValue(surface, EGL_WIDTH), 5);
    EQUAL(surfaceValue(surface, EGL_HEIGHT), 7);
    EQUAL(surfaceValue(surface, EGL_CONFIG_ID), configValue(config, EGL_CONFIG_ID));
    EQUAL(surfaceValue(surface, EGL_RENDER_BUFFER), EGL_BACK_BUFFER);
    EQUAL(surfaceValue(surface, EGL_LARGEST_PBUFFER), EGL_FALSE);
    EQUAL(surfaceValue(surface, EGL_TEXTURE_FORMAT), EGL_NO_TEXTURE);
    EQUAL(surfaceValue(surface, EGL_TEXTURE_TARGET), EGL_NO_TEXTURE);
    EQUAL(surfaceValue(surface, EGL_MIPMAP_TEXTURE), EGL_FALSE);
    EQUAL(surfaceValue(surface, EGL_MIPMAP_LEVEL), 0);
    EQUAL(surfaceValue(surface, EGL_PIXEL_ASPECT_RATIO), EGL_UNKNOWN);
    EQUAL(surfaceValue(surface, EGL_MULTISAMPLE_RESOLVE), EGL_MULTISAMPLE_RESOLVE_DEFAULT);
    EQUAL(surfaceValue(surface, EGL_VG_COLORSPACE), EGL_VG_COLORSPACE_sRGB);
    EQUAL(surfaceValue(surface, EGL_VG_ALPHA_FORMAT), EGL_VG_ALPHA_FORMAT_NONPRE);
    WORKS(eglSurfaceAttrib(display, surface, EGL_SWAP_BEHAVIOR, EGL_BUFFER_DESTROYED));
    EQUAL(surfaceValue(surface, EGL_SWAP_BEHAVIOR), EGL_BUFFER_DESTROYED);
}

CASE(a_pbuffer_keeps_its_mipmap_attributes)
{
    openDisplay(EGL_DEFAULT_DISPLAY, EGL_PBUFFER_BIT);
    WORKS(surface = eglCreatePbufferSurface(display, config, LIST(EGL_MIPMAP_TEXTURE, EGL_TRUE)));
    WORKS(eglSurfaceAttrib(display, surface, EGL_MIPMAP_LEVEL, 2));
    EQUAL(surfaceValue(surface, EGL_MIPMAP_TEXTURE), EGL_TRUE);
    EQUAL(surfaceValue(surface, EGL_MIPMAP_LEVEL), 2);
}

CASE(an_empty_pbuffer_can_be_current)
{
    openDisplay(EGL_DEFAULT_DISPLAY, EGL_PBUFFER_BIT);
    startOn(eglCreatePbufferSurface(display, config, NULL));
    EQUAL(surfaceValue(surface, EGL_WIDTH), 0);
    paint(RED);
    glFinish();
    EQUAL(glGetError(), GL_NO_ERROR);
}

static EGLSurface pbuffer(const EGLint *list)
{
    return eglCreatePbufferSurface(display, config, list);
}

CASE(a_pbuffer_past_the_limit_fails_or_is_the_largest)
{
    openDisplay(EGL_DEFAULT_DISPLAY, EGL_PBUFFER_BIT);
    FAILS(pbuffer(LIST(EGL_WIDTH, INT32_MAX, EGL_HEIGHT, 1)), EGL_BAD_ALLOC);
    WORKS(surface = pbuffer(LIST(EGL_WIDTH, INT32_MAX, EGL_HEIGHT, 1, EGL_LARGEST_PBUFFER, EGL_TRUE)));
    EQUAL(surfaceValue(surface, EGL_WIDTH), configValue(config, EGL_MAX_PBUFFER_WIDTH));
    EQUAL(surfaceValue(surface, EGL_HEIGHT), 1);
    CHECK(configValue(config, EGL_MAX_PBUFFER_PIXELS) >= surfaceValue(surface, EGL_WIDTH));
}

CASE(what_is_wrong_or_not_offered_has_its_error)
{
    EGLint value;

    start();
    FAILS(pbuffer(LIST(EGL_HEIGHT, -1)), EGL_BAD_PARAMETER);
    FAILS(pbuffer(LIST(EGL_RED_SIZE, 8)), EGL_BAD_ATTRIBUTE);
    FAILS(pbuffer(LIST(EGL_RENDER_BUFFER, EGL_BACK_BUFFER)), EGL_BAD_ATTRIBUTE);
    FAILS(pbuffer(LIST(EGL_TEXTURE_FORMAT, EGL_TEXTURE_RGB)), EGL_BAD_MATCH);
    FAILS(pbuffer(LIST(EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_LINEAR)), EGL_BAD_MATCH);
    FAILS(eglCreatePbufferFromClientBuffer(display, EGL_OPENVG_IMAGE, &value, config, NULL),
          EGL_BAD_PARAMETER);
    FAILS(eglCreateWindowSurface(display, config, 0, NULL), EGL_BAD_NATIVE_WINDOW);
    FAILS(eglCreatePixmapSurface(display, config, 1, NULL), EGL_BAD_MATCH);
    FAILS(eglCopyBuffers(display, surface, 1), EGL_BAD_NATIVE_PIXMAP);
    FAILS(eglBindTexImage(display, surface, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    FAILS(eglReleaseTexImage(display, surface, EGL_SINGLE_BUFFER), EGL_BAD_PARAMETER);
    FAILS(eglQuerySurface(display, surface, EGL_RED_SIZE, &value), EGL_BAD_ATTRIBUTE);
    FAILS(eglQuerySurface(display, surface, EGL_WIDTH, NULL), EGL_BAD_PARAMETER);
    FAILS(eglSurfaceAttrib(display, surface, EGL_WIDTH, 1), EGL_BAD_ATTRIBUTE);
    FAILS(eglWaitNative(0), EGL_BAD_PARAMETER);
    FAILS(eglSwapBuffers(display, newPbuffer(1, 1)), EGL_BAD_SURFACE);
}

CASE(a_bad_surface_is_refused_everywhere)
{
    EGLint value;

    start();
    EGLSurface bad[] = { newPbuffer(1, 1), (void *)1, (void *)-1, &value, display, config, context };
    WORKS(eglDestroySurface(display, bad[0]));
    newPbuffer(1, 1);
    for (int i = 0; i < COUNT(bad); i++) {
        FAILS(eglDestroySurface(display, bad[i]), EGL_BAD_SURFACE);
        FAILS(eglQuerySurface(display, bad[i], EGL_WIDTH, &value), EGL_BAD_SURFACE);
        FAILS(eglSurfaceAttrib(display, bad[i], EGL_MIPMAP_LEVEL, 0), EGL_BAD_SURFACE);
        FAILS(eglBindTexImage(display, bad[i], EGL_BACK_BUFFER), EGL_BAD_SURFACE);
        FAILS(eglReleaseTexImage(display, bad[i], EGL_BACK_BUFFER), EGL_BAD_SURFACE);
        FAILS(eglSwapBuffers(display, bad[i]), EGL_BAD_SURFACE);
        FAILS(eglCopyBuffers(display, bad[i], 1), EGL_BAD_SURFACE);
        FAILS(eglMakeCurrent(display, bad[i], surface, context), EGL_BAD_SURFACE);
        FAILS(eglMakeCurrent(display, surface, bad[i], context), EGL_BAD_SURFACE);
    }
}

CASE(swaps_and_waits_keep_a_pbuffer_and_leave_only_the_programs_own_gl_errors)
{
    start();
    paint(RED);
    WORKS(eglSwapInterval(display, 0));
    WORKS(eglSwapBuffers(display, surface));
    WORKS(eglWaitClient());
    WORKS(eglWaitGL());
    WORKS(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
    EQUAL(pixel(0, 0), RED);
    glEnable(0);
    WORKS(eglSwapBuffers(display, surface));
    EQUAL(glGetError(), GL_INVALID_ENUM);
}

/* What the driver has, read behind the layer's back. */
static long hostPixel(void)
{
    void (*readPixels)(GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, GLvoid *);
    GLubyte rgba[4];

    readPixels = (__typeof__(readPixels))loadFromSystem(NULL, "glReadPixels");
    readPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    return rgba[0] << 16 | rgba[1] << 8 | rgba[2];
}

CASE(swaps_and_waits_hold_no_draw_back)
{
    start();
    paint(RED);
    WORKS(eglSwapBuffers(display, surface));
    EQUAL(hostPixel(), RED);
    paint(GREEN);
    WORKS(eglWaitClient());
    EQUAL(hostPixel(), GREEN);
    paint(BLUE);
    WORKS(eglWaitGL());
    EQUAL(hostPixel(), BLUE);
    paint(RED);
    WORKS(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
    EQUAL(hostPixel(), RED);
}

CASE(with_no_context_waits_succeed_and_swaps_fail)
{
    start();
    release();
    WORKS(eglWaitClient());
    WORKS(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
    FAILS(eglSwapBuffers(display, surface), EGL_BAD_SURFACE);
    FAILS(eglSwapInterval(display, 1), EGL_BAD_CONTEXT);
}

CASE(drawing_goes_to_one_surface_and_reading_comes_from_the_other)
{
    EGLSurface other;

    start();
    other = newPbuffer(SIDE, SIDE);
    paint(RED);
    WORKS(eglMakeCurrent(display, other, surface, context));
    EQUAL(eglGetCurrentSurface(EGL_DRAW), other);
    EQUAL(eglGetCurrentSurface(EGL_READ), surface);
    paint(GREEN);
    EQUAL(pixel(0, 0), RED);
    FAILS(eglSwapBuffers(display, surface), EGL_BAD_SURFACE);
    WORKS(eglMakeCurrent(display, surface, other, context));
    EQUAL(pixel(0, 0), GREEN);
}
