/* Contexts that share objects, and what EGL gives ES programs beyond what it gives SC's. */
#include <pthread.h>

#include "drawing.h"

#include <EGL/eglext.h>

#define LIST(...) ((const EGLint[]){__VA_ARGS__, EGL_NONE})

static const GLfixed LEFT[] = {-ONE, -ONE, 0, -ONE, -ONE, ONE, 0, ONE};
static const GLfixed SCREEN[] = {-ONE, -ONE, ONE, -ONE, -ONE, ONE, ONE, ONE};

static void use(GLuint buffer, GLuint texture)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexPointer(2, GL_FIXED, 0, OFFSET(0));
    glEnableClientState(GL_VERTEX_ARRAY);
    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
}

static void loadTexel(const char *rgb)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, rgb);
}

static int drawn(long colour)
{
    clear();
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    return area(colour);
}

CASE(a_change_to_a_shared_object_shows_in_the_other_context)
{
    EGLContext other = newContext(context);
    GLuint buffer = newBuffer(GL_ARRAY_BUFFER, sizeof LEFT, LEFT);

    use(buffer, 1);
    loadTexel("\xFF\0\0");
    EQUAL(drawn(RED), ALL / 2);
    makeCurrent(other);
    use(buffer, 1);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof SCREEN, SCREEN);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, "\0\xFF\0");
    makeCurrent(context);
    use(buffer, 1);
    EQUAL(drawn(GREEN), ALL);
    makeCurrent(other);
    glBufferData(GL_ARRAY_BUFFER, sizeof LEFT, LEFT, GL_STATIC_DRAW);
    EQUAL(drawn(GREEN), ALL / 2);
    makeCurrent(context);
    EQUAL(drawn(GREEN), ALL / 2);
}

CASE(objects_outlive_their_context_and_their_names)
{
    EGLContext maker = newContext(context), deleter = newContext(maker);
    const GLuint texture = 1;

    makeCurrent(maker);
    GLuint buffer = newBuffer(GL_ARRAY_BUFFER, sizeof LEFT, LEFT);
    use(buffer, texture);
    loadTexel("\xFF\0\0");
    makeCurrent(context);
    eglDestroyContext(display, maker);
    use(buffer, texture);
    makeCurrent(deleter);
    glDeleteBuffers(1, &buffer);
    glDeleteTextures(1, &texture);
    use(buffer, texture);
    loadTexel("\0\0\xFF");
    makeCurrent(context);
    EQUAL(drawn(RED), ALL / 2);
}

CASE(the_default_texture_and_the_error_are_a_contexts_own)
{
    use(newBuffer(GL_ARRAY_BUFFER, sizeof LEFT, LEFT), 0);
    loadTexel("\xFF\0\0");
    glEnable(0);
    makeCurrent(newContext(context));
    loadTexel("\0\0\xFF");
    EQUAL(glGetError(), GL_NO_ERROR);
    makeCurrent(context);
    EQUAL(glGetError(), GL_INVALID_ENUM);
    EQUAL(drawn(RED), ALL / 2);
}

CASE(a_context_that_does_not_share_sees_nothing)
{
    GLuint buffer = newBuffer(GL_ARRAY_BUFFER, 0, NULL);

    use(buffer, 1);
    makeCurrent(newContext(EGL_NO_CONTEXT));
    CHECK(!glIsBuffer(buffer) && !glIsTexture(1));
}

DRAWS_ON_THREADS

static void *drawFromSharedBuffer(void *buffer)
{
    EGLSurface own = newPbuffer();

    CHECK(eglMakeCurrent(display, own, own, newContext(context)));
    for (int round = 0; round < 50; round++) {
        GLuint mine = newBuffer(GL_ARRAY_BUFFER, sizeof SCREEN, SCREEN);
        use(mine, 0);
        EQUAL(drawn(WHITE), ALL);
        glDeleteBuffers(1, &mine);
        use(*(GLuint *)buffer, 0);
        EQUAL(drawn(WHITE), ALL / 2);
    }
    EQUAL(glGetError(), GL_NO_ERROR);
    return NULL;
}

CASE(threads_draw_from_one_buffer_and_make_others)
{
    GLuint buffer = newBuffer(GL_ARRAY_BUFFER, sizeof LEFT, LEFT);
    pthread_t threads[3];

    for (int i = 0; i < COUNT(threads); i++) {
        EQUAL(pthread_create(&threads[i], NULL, drawFromSharedBuffer, &buffer), 0);
    }
    for (int i = 0; i < COUNT(threads); i++) {
        pthread_join(threads[i], NULL);
    }
}

static EGLint creationError(const EGLint *list)
{
    EGLContext made = eglCreateContext(display, config, EGL_NO_CONTEXT, list);
    EGLint error = eglGetError();

    EQUAL(made != EGL_NO_CONTEXT, error == EGL_SUCCESS);
    return error;
}

CASE(a_context_can_be_asked_for_by_its_minor_version)
{
    CHECK(strstr(eglQueryString(display, EGL_EXTENSIONS), "EGL_KHR_create_context"));
    EQUAL(creationError(NULL), EGL_SUCCESS);
    EQUAL(creationError(LIST(EGL_CONTEXT_MAJOR_VERSION, 1, EGL_CONTEXT_MINOR_VERSION, 1)), EGL_SUCCESS);
    EQUAL(creationError(LIST(EGL_CONTEXT_MINOR_VERSION, 2)), EGL_BAD_MATCH);
    EQUAL(creationError(LIST(EGL_CONTEXT_MAJOR_VERSION, 0)), EGL_BAD_MATCH);
    EQUAL(creationError(LIST(EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR)), EGL_SUCCESS);
    EQUAL(creationError(LIST(EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR)),
          EGL_BAD_ATTRIBUTE);
    EQUAL(creationError(LIST(EGL_CONTEXT_OPENGL_PROFILE_MASK, 1)), EGL_BAD_ATTRIBUTE);
}

CASE(the_surfaceless_platform_gives_a_display)
{
    EGLDisplay other = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);

    CHECK(strstr(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_MESA_platform_surfaceless"));
    CHECK(eglInitialize(other, NULL, NULL));
    CHECK(!eglCreateWindowSurface(other, NULL, 1, NULL) && eglGetError() == EGL_BAD_NATIVE_WINDOW);
    CHECK(!eglCreatePixmapSurface(other, NULL, 1, NULL) && eglGetError() == EGL_BAD_NATIVE_PIXMAP);
    CHECK(eglTerminate(other));
    CHECK(!eglGetPlatformDisplay(0, NULL, NULL) && eglGetError() == EGL_BAD_PARAMETER);
    clear();
    EQUAL(area(BLACK), ALL);
}

CASE(addresses_are_of_our_commands_only)
{
    EXTENSION(PFNGLLINEWIDTHXOESPROC, glLineWidthxOES)(X(3));
    EQUAL(integer(GL_LINE_WIDTH), 3);
    CHECK(eglGetProcAddress("glOrthofOES") && eglGetProcAddress("glPushMatrix"));
    CHECK(!eglGetProcAddress("glBegin") && !eglGetProcAddress("glPushMatrixOES"));
}
