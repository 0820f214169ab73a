/* Shared objects (appendix C), and ES 2.0 beside ES 1.1. */
#include <pthread.h>

#include "drawing.h"

CASE(what_one_context_deletes_lasts_while_another_uses_it)
{
    GLuint program = use(PLAIN_VERTEX, FLAT_FRAGMENT);
    GLuint texture = newImage(GL_RGB, GL_UNSIGNED_BYTE, 1, "\0\xFF");
    GLuint buffer = newBuffer(GL_ARRAY_BUFFER, sizeof SQUARE, SQUARE);
    GLuint renderbuffer = newRenderbuffer(GL_RGBA4, SIDE, SIDE), framebuffer = newFramebuffer();
    EGLContext other = newContext(context);

    attachRenderbuffer(GL_COLOR_ATTACHMENT0, renderbuffer);
    setArray(0, 2, GL_FLOAT, 0, OFFSET(0));
    makeCurrent(other);
    CHECK(glIsTexture(texture) && glIsRenderbuffer(renderbuffer) && !glIsFramebuffer(framebuffer));
    glDeleteProgram(program);
    glDeleteTextures(1, &texture);
    glDeleteBuffers(1, &buffer);
    glDeleteRenderbuffers(1, &renderbuffer);
    makeCurrent(context);
    drawStrip();
    EQUAL(area(GREEN), ALL);

    makeCurrent(other);
    CHECK(glIsProgram(program) && eglDestroyContext(display, context) && !glIsProgram(program));
    context = other;
}

DRAWS_ON_THREADS

static void *linkAndDraw(void *shared)
{
    EGLSurface own = newPbuffer();
    EGLContext mine = newContext(context);

    CHECK(eglMakeCurrent(display, own, own, mine));
    for (int i = 0; i < 5; i++) {
        glDeleteProgram(use(PLAIN_VERTEX, FRAGMENT("", "vec4(1)")));
        EQUAL(filled(), WHITE);
        glUseProgram(*(GLuint *)shared);
        EQUAL(filled(), GREEN);
    }
    EQUAL(glGetError(), GL_NO_ERROR);
    eglReleaseThread();
    eglDestroyContext(display, mine);
    return NULL;
}

CASE(threads_share_programs)
{
    GLuint shared = use(PLAIN_VERTEX, GREEN_FRAGMENT);
    pthread_t threads[2];

    glFinish();
    for (int i = 0; i < COUNT(threads); i++) {
        pthread_create(&threads[i], NULL, linkAndDraw, &shared);
    }
    for (int i = 0; i < COUNT(threads); i++) {
        pthread_join(threads[i], NULL);
    }
}

CASE(each_version_refuses_the_commands_of_the_other)
{
    REFUSED(EXTENSION(void (*)(void), glLoadIdentity)(), GL_INVALID_OPERATION);
    CHECK(!eglCreateContext(display, config, context, NULL) && eglGetError() == EGL_BAD_MATCH);
    makeCurrent(eglCreateContext(display, config, EGL_NO_CONTEXT, NULL));
    CHECK(strstr((const char *)glGetString(GL_VERSION), "ES-CM 1.1"));
    REFUSED(EQUAL(glCreateProgram(), 0), GL_INVALID_OPERATION);
}

CASE(there_is_no_later_version)
{
    CHECK(!eglCreateContext(display, config, NULL, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE}));
    CHECK(!eglCreateContext(display, config, NULL,
                            (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_CONTEXT_MINOR_VERSION, 1, EGL_NONE}));
}
