/* Mistakes that get an error and leave the context usable. */
#include <limits.h>
#include <math.h>

#include "drawing.h"

static const GLfixed SCREEN[] = {-ONE, -ONE, ONE, -ONE, -ONE, ONE, ONE, ONE};

static GLuint screenInBuffer(void)
{
    GLuint name = newBuffer(GL_ARRAY_BUFFER, sizeof SCREEN, SCREEN);

    glVertexPointer(2, GL_FIXED, 0, OFFSET(0));
    glEnableClientState(GL_VERTEX_ARRAY);
    return name;
}

static void nothingWasDrawnAndTheScreenStillDraws(void)
{
    EQUAL(area(BLACK), ALL);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexPointer(2, GL_FIXED, 0, SCREEN);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    EQUAL(area(WHITE), ALL);
}

CASE(a_draw_past_the_end_of_a_buffer)
{
    static const GLenum TYPES[] = {GL_BYTE, GL_SHORT, GL_FIXED, GL_FLOAT};

    screenInBuffer();
    REFUSED(glDrawArrays(GL_TRIANGLE_STRIP, 0, 5), GL_INVALID_OPERATION);
    REFUSED(glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, "\0\1\4"), GL_INVALID_OPERATION);
    for (int i = 0; i < COUNT(TYPES); i++) {
        glVertexPointer(2, TYPES[i], 0, OFFSET(0));
        REFUSED(glDrawArrays(GL_POINTS, 0, INT_MAX), GL_INVALID_OPERATION);
        REFUSED(glDrawArrays(GL_POINTS, INT_MAX, INT_MAX), GL_INVALID_OPERATION);
        glVertexPointer(2, TYPES[i], INT_MAX, OFFSET(0));
        REFUSED(glDrawArrays(GL_POINTS, 0, 2), GL_INVALID_OPERATION);
        glVertexPointer(2, TYPES[i], 0, OFFSET(-4));
        REFUSED(glDrawArrays(GL_POINTS, 1, 1), GL_INVALID_OPERATION);
        glVertexPointer(2, TYPES[i], 0, OFFSET(sizeof SCREEN - 1));
        REFUSED(glDrawArrays(GL_POINTS, 0, 1), GL_INVALID_OPERATION);
    }
    glVertexPointer(2, GL_FIXED, 0, OFFSET(0));
    glDrawArrays(GL_TRIANGLES, 0, 2);
    REFUSED(glDrawArrays(GL_TRIANGLE_STRIP, 1, 4), GL_INVALID_OPERATION);
    glBufferData(GL_ARRAY_BUFFER, sizeof SCREEN - 1, SCREEN, GL_STATIC_DRAW);
    REFUSED(glDrawArrays(GL_TRIANGLE_STRIP, 0, 4), GL_INVALID_OPERATION);
    nothingWasDrawnAndTheScreenStillDraws();
}

CASE(short_colours_or_sizes)
{
    screenInBuffer();
    glColorPointer(4, GL_FIXED, 0, OFFSET(0));
    glEnableClientState(GL_COLOR_ARRAY);
    REFUSED(glDrawArrays(GL_TRIANGLE_STRIP, 0, 4), GL_INVALID_OPERATION);
    glDisableClientState(GL_COLOR_ARRAY);
    glPointSizePointerOES(GL_FIXED, 16, OFFSET(0));
    glEnableClientState(GL_POINT_SIZE_ARRAY_OES);
    REFUSED(glDrawArrays(GL_POINTS, 0, 4), GL_INVALID_OPERATION);
    nothingWasDrawnAndTheScreenStillDraws();
}

CASE(indices_past_the_end_or_changed_to_point_past_it)
{
    static const GLushort INDICES[] = {0, 0, 0, 4};
    const GLenum SHORTS = GL_UNSIGNED_SHORT;

    screenInBuffer();
    REFUSED(glDrawElements(GL_TRIANGLES, 3, SHORTS, NULL), GL_INVALID_OPERATION);
    newBuffer(GL_ELEMENT_ARRAY_BUFFER, 6, INDICES);
    glDrawElements(GL_TRIANGLES, 3, SHORTS, OFFSET(0));
    REFUSED(glDrawElements(GL_TRIANGLES, 3, SHORTS, OFFSET(2)), GL_INVALID_OPERATION);
    REFUSED(glDrawElements(GL_TRIANGLES, 1, SHORTS, OFFSET(1)), GL_INVALID_OPERATION);
    REFUSED(glDrawElements(GL_TRIANGLES, INT_MAX, SHORTS, OFFSET(-2)), GL_INVALID_OPERATION);
    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 4, 2, INDICES + 3);
    REFUSED(glDrawElements(GL_TRIANGLES, 3, SHORTS, OFFSET(0)), GL_INVALID_OPERATION);
    nothingWasDrawnAndTheScreenStillDraws();
}

CASE(a_deleted_buffer_that_an_array_still_uses)
{
    GLuint name = screenInBuffer();

    glDrawArrays(GL_TRIANGLES, 0, 2);
    glDeleteBuffers(1, &name);
    CHECK(!glIsBuffer(name) && integer(GL_VERTEX_ARRAY_BUFFER_BINDING) == 0);
    REFUSED(glDrawArrays(GL_TRIANGLE_STRIP, 0, 4), GL_INVALID_OPERATION);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glVertexPointer(2, GL_FLOAT, 0, OFFSET(1 << 20));
    glDeleteBuffers(1, &name);
    REFUSED(glDrawArrays(GL_TRIANGLE_STRIP, 0, 4), GL_INVALID_OPERATION);
    nothingWasDrawnAndTheScreenStillDraws();
}

CASE(a_deleted_texture_leaves_the_default_on_every_unit)
{
    const GLuint NAME = 0xFFFFFFFF;

    usePixels();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "\0\xFF\0");
    glBindTexture(GL_TEXTURE_2D, NAME);
    loadQuarters();
    EQUAL((GLuint)integer(GL_TEXTURE_BINDING_2D), NAME);
    glActiveTexture(GL_TEXTURE1);
    glDeleteTextures(2, (GLuint[]){NAME, NAME});
    EQUAL(integer(GL_ACTIVE_TEXTURE), GL_TEXTURE1);
    drawRectangle(SIDE, SIDE);
    EQUAL(area(GREEN), ALL);
}

CASE(a_compressed_image_of_the_wrong_size_or_level)
{
    enum { SIZE = 16 * 3 + 8 + 2 + 1 };
    static const GLubyte DATA[SIZE + 1];
    const GLenum T2 = GL_TEXTURE_2D, P4 = GL_PALETTE4_RGB8_OES;
    const void *shorter = beforeGuard(DATA, SIZE - 1);

    usePixels();
    loadQuarters();
    REFUSED(glCompressedTexImage2D(T2, -2, P4, 4, 4, 0, SIZE - 1, shorter), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, -2, P4, 4, 4, 0, SIZE + 1, DATA), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, -3, P4, 4, 4, 0, SIZE + 1, DATA), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, INT_MIN, P4, 4, 4, 0, SIZE, DATA), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, -2, P4, 0, 4, 0, 50, DATA), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, 2, P4, 4, 4, 0, SIZE, DATA), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, 0, P4, 1 << 30, 1 << 30, 0, 48, DATA), GL_INVALID_VALUE);
    REFUSED(glCompressedTexImage2D(T2, 0, P4, 4, 4, 0, -1, DATA), GL_INVALID_VALUE);
    drawRectangle(SIDE, SIDE);
    EQUAL(area(RED), ALL / 4);
    glCompressedTexImage2D(T2, -2, P4, 4, 4, 0, SIZE, DATA);
    REFUSED(glCompressedTexSubImage2D(T2, 0, 0, 0, 4, 4, P4, 56, DATA), GL_INVALID_OPERATION);
    REFUSED(glTexSubImage2D(T2, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, DATA), GL_INVALID_OPERATION);
}

CASE(null_pointers)
{
    loadQuarters();
    newBuffer(GL_ELEMENT_ARRAY_BUFFER, 4, NULL);
    REFUSED(glGetFixedv(GL_VIEWPORT, NULL), GL_INVALID_VALUE);
    REFUSED(glLoadMatrixx(NULL), GL_INVALID_VALUE);
    REFUSED(glLightxv(GL_LIGHT0, GL_POSITION, NULL), GL_INVALID_VALUE);
    REFUSED(glGenTextures(1, NULL), GL_INVALID_VALUE);
    REFUSED(glDeleteBuffers(1, NULL), GL_INVALID_VALUE);
    REFUSED(glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, 4, NULL), GL_INVALID_VALUE);
    REFUSED(glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL), GL_INVALID_VALUE);
    REFUSED(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL),
            GL_INVALID_VALUE);
    glEnableClientState(GL_VERTEX_ARRAY);
    REFUSED(glDrawArrays(GL_POINTS, 0, 1), GL_INVALID_OPERATION);
}

CASE(numbers_at_the_ends_of_their_types)
{
    static const GLint ENDS[] = {INT_MIN, -1, 0, 1, INT_MAX};
    GLubyte texel[4] = {0};

    screenInBuffer();
    loadQuarters();
    REFUSED(glBufferData(GL_ARRAY_BUFFER, INTPTR_MAX, NULL, GL_STATIC_DRAW), GL_OUT_OF_MEMORY);
    REFUSED(glBufferSubData(GL_ARRAY_BUFFER, INTPTR_MAX, INTPTR_MAX, texel), GL_INVALID_VALUE);
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < 25; i++) {
        GLint a = ENDS[i % 5], b = ENDS[i / 5];
        GLenum inside = a >= 0 && a <= 1 && b >= 0 && b <= 1 ? GL_NO_ERROR : GL_INVALID_VALUE;

        REFUSED(glTexSubImage2D(GL_TEXTURE_2D, 0, a, b, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel), inside);
        REFUSED(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, a, 0, 0, 0, b, 1), inside);
        REFUSED(glViewport(a, a, b, b), b < 0 ? GL_INVALID_VALUE : GL_NO_ERROR);
        REFUSED(glScissor(a, a, b, b), b < 0 ? GL_INVALID_VALUE : GL_NO_ERROR);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, a, b, 2, 2);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, a, b, 2, 2, 0);
        glReadPixels(a, b, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        EXTENSION(PFNGLDRAWTEXIOESPROC, glDrawTexiOES)(a, b, a, INT_MAX, INT_MAX);
        clear();
    }
}

CASE(values_that_are_not_numbers)
{
    const GLfloat odd[] = {NAN, INFINITY, -INFINITY, NAN};

    screenInBuffer();
    for (int i = 0; i < 3; i++) {
        glPointSize(odd[i]);
        glLineWidth(odd[i]);
        glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, odd[i]);
        glFogf(GL_FOG_MODE, odd[i]);
        glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, odd[i]);
        glClearColor(odd[i], 0, 0, 0);
        glPushMatrix();
        glFrustumf(odd[i], 1, 0, 1, odd[i + 1], 2);
        glRotatef(odd[i], 0, 0, 0);
        glDrawArrays(GL_LINE_LOOP, 0, 4);
        glDrawArrays(GL_POINTS, 0, 4);
        glPopMatrix();
        EXTENSION(PFNGLDRAWTEXFOESPROC, glDrawTexfOES)(odd[i], 0, odd[i], odd[i + 1], 1);
    }
    EQUAL(glGetError(), GL_INVALID_VALUE);
    glClearColor(0, 0, 0, 0);
    clear();
    nothingWasDrawnAndTheScreenStillDraws();
}
