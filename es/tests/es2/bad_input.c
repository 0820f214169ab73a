/* What no program should do. Each gets an error, and the context goes on working. */
#include <limits.h>

#include "drawing.h"

static void stillDraws(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    EQUAL(filled(), GREEN);
}

CASE(draws_past_the_end_of_a_buffer)
{
    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    newBuffer(GL_ARRAY_BUFFER, sizeof SQUARE, SQUARE);
    for (int fixed = 0; fixed <= 1; fixed++) {
        setArray(0, 2, fixed ? GL_FIXED : GL_FLOAT, 0, OFFSET(0));
        REFUSED(glDrawArrays(GL_TRIANGLE_STRIP, 1, 4), GL_INVALID_OPERATION);
        REFUSED(glDrawArrays(GL_POINTS, INT_MAX, INT_MAX), GL_INVALID_OPERATION);
        REFUSED(glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, (GLuint[]){0, UINT_MAX}), GL_INVALID_OPERATION);
        setArray(0, 2, fixed ? GL_FIXED : GL_FLOAT, INT_MAX, OFFSET(0));
        REFUSED(drawStrip(), GL_INVALID_OPERATION);
        setArray(0, 2, fixed ? GL_FIXED : GL_FLOAT, 0, OFFSET(-4));
        REFUSED(drawStrip(), GL_INVALID_OPERATION);
    }
    EQUAL(area(BLACK), ALL);
    setArray(0, 2, GL_FLOAT, 0, OFFSET(0));
    drawStrip();
    glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STATIC_DRAW);
    REFUSED(drawStrip(), GL_INVALID_OPERATION);
    newBuffer(GL_ELEMENT_ARRAY_BUFFER, 4, NULL);
    REFUSED(glDrawElements(GL_POINTS, INT_MAX, GL_UNSIGNED_INT, OFFSET(0)), GL_INVALID_OPERATION);
    stillDraws();
}

CASE(arrays_with_no_memory_matter_only_if_the_program_reads_them)
{
    GLuint buffer = newBuffer(GL_ARRAY_BUFFER, 4096, NULL);

    use(COLOUR_VERTEX, COLOUR_FRAGMENT);
    setArray(1, 4, GL_FLOAT, 0, OFFSET(64));
    fill();
    glDeleteBuffers(1, &buffer);
    REFUSED(fill(), GL_INVALID_OPERATION);
    setArray(1, 4, GL_FLOAT, 0, NULL);
    REFUSED(fill(), GL_INVALID_OPERATION);
    stillDraws();
}

CASE(a_draw_with_no_program_does_nothing)
{
    fill();
    EQUAL(area(BLACK), ALL);
}

CASE(null_pointers)
{
    GLuint program = use(PLAIN_VERTEX, FRAGMENT("uniform vec4 tint;", "tint"));
    GLuint shader = newShader(GL_VERTEX_SHADER, PLAIN_VERTEX);
    GLint kept[2] = {7, 7};

    REFUSED(glShaderSource(shader, 1, NULL, NULL), GL_INVALID_VALUE);
    REFUSED(glShaderSource(shader, 2, (const char *[]){"x", NULL}, NULL), GL_INVALID_VALUE);
    EQUAL(ofShader(shader, GL_SHADER_SOURCE_LENGTH), sizeof PLAIN_VERTEX);
    REFUSED(glGetShaderSource(shader, 10, NULL, NULL), GL_INVALID_VALUE);
    REFUSED(glGetShaderiv(shader, GL_SHADER_TYPE, NULL), GL_INVALID_VALUE);
    REFUSED(glGetShaderPrecisionFormat(GL_VERTEX_SHADER, GL_LOW_INT, NULL, kept), GL_INVALID_VALUE);
    REFUSED(glGetShaderPrecisionFormat(GL_VERTEX_SHADER, GL_LOW_INT, kept, NULL), GL_INVALID_VALUE);
    EQUAL(kept[0], 7);
    REFUSED(glGetProgramInfoLog(program, 10, NULL, NULL), GL_INVALID_VALUE);
    REFUSED(glGetAttachedShaders(program, 2, NULL, NULL), GL_INVALID_VALUE);
    REFUSED(glGetActiveAttrib(program, 0, 10, NULL, NULL, NULL, NULL), GL_INVALID_VALUE);
    REFUSED(glBindAttribLocation(program, 0, NULL), GL_INVALID_VALUE);
    REFUSED(EQUAL(glGetAttribLocation(program, NULL), -1), GL_INVALID_VALUE);
    REFUSED(EQUAL(at(NULL), -1), GL_INVALID_VALUE);
    REFUSED(glUniform4fv(at("tint"), 1, NULL), GL_INVALID_VALUE);
    REFUSED(glGetUniformfv(program, at("tint"), NULL), GL_INVALID_VALUE);
    REFUSED(glVertexAttrib4fv(0, NULL), GL_INVALID_VALUE);
    REFUSED(glGetVertexAttribPointerv(0, GL_VERTEX_ATTRIB_ARRAY_POINTER, NULL), GL_INVALID_VALUE);
    REFUSED(glGenFramebuffers(1, NULL), GL_INVALID_VALUE);
    REFUSED(glDeleteRenderbuffers(1, NULL), GL_INVALID_VALUE);
    REFUSED(glGetIntegerv(GL_VIEWPORT, NULL), GL_INVALID_VALUE);
    REFUSED(glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, NULL), GL_INVALID_OPERATION);
    texImage3D(GL_TEXTURE_3D_OES, 0, GL_RGB, 1, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    REFUSED(texSubImage3D(GL_TEXTURE_3D_OES, 0, 0, 0, 0, 1, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, NULL),
            GL_INVALID_VALUE);
    stillDraws();
}

CASE(values_that_are_not_aligned)
{
    char room[17];

    use(PLAIN_VERTEX, FRAGMENT("uniform vec4 tint;", "tint"));
    glUniform4fv(at("tint"), 1, memcpy(room + 1, (GLfloat[]){0, 0, 1, 1}, 16));
    EQUAL(filled(), BLUE);
}

CASE(huge_numbers)
{
    static const GLint HUGE[] = {INT_MAX, INT_MIN, -1, 1 << 20};
    GLint solid = integer(GL_MAX_3D_TEXTURE_SIZE_OES);
    GLuint program = use(PLAIN_VERTEX, GREEN_FRAGMENT);

    newImage(GL_RGB, GL_UNSIGNED_BYTE, 4, NULL);
    newRenderbuffer(GL_RGBA4, 4, 4);
    for (int i = 0; i < COUNT(HUGE); i++) {
        GLint n = HUGE[i];
        REFUSED(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, n, n, 0, GL_RGB, GL_UNSIGNED_BYTE, ""), GL_INVALID_VALUE);
        REFUSED(glTexImage2D(GL_TEXTURE_2D, n, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, ""), GL_INVALID_VALUE);
        REFUSED(glTexSubImage2D(GL_TEXTURE_2D, 0, n, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, ""), GL_INVALID_VALUE);
        REFUSED(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 0, 0, n, n), GL_INVALID_VALUE);
        REFUSED(texImage3D(GL_TEXTURE_3D_OES, 0, GL_RGB, 1, 1, n, 0, GL_RGB, GL_UNSIGNED_BYTE, ""), GL_INVALID_VALUE);
        REFUSED(glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA4, 1, n), GL_INVALID_VALUE);
        REFUSED(glEnableVertexAttribArray(n), GL_INVALID_VALUE);
        REFUSED(glVertexAttribPointer(0, n, GL_FLOAT, GL_FALSE, 0, SQUARE), GL_INVALID_VALUE);
        REFUSED(glBindAttribLocation(program, n, "x"), GL_INVALID_VALUE);
        REFUSED(glGetActiveUniform(program, n, 0, NULL, NULL, NULL, NULL), GL_INVALID_VALUE);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, n, n, 4, 4);
    }
    REFUSED(texImage3D(GL_TEXTURE_3D_OES, 0, GL_RGB, solid, solid, solid, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL),
            GL_OUT_OF_MEMORY);
    REFUSED(glDrawArrays(GL_POINTS, 0, INT_MAX), GL_OUT_OF_MEMORY);
    REFUSED(glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, (GLuint[]){0, UINT_MAX}), GL_OUT_OF_MEMORY);
    stillDraws();
}

/* Section 4.4.4 leaves the texels undefined, and no more. */
CASE(a_texture_that_is_its_own_source)
{
    newFramebuffer();
    attachTexture(GL_COLOR_ATTACHMENT0, newImage(GL_RGBA, GL_UNSIGNED_BYTE, SIDE, NULL));
    use(PLAIN_VERTEX, FLAT_FRAGMENT);
    fill();
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 0, 0, 8, 8);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 2 * SIDE, 2 * SIDE, 0);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 2, 2, 0);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 0, 0, 4, 4, 0);
    EQUAL(status(), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    stillDraws();
}
