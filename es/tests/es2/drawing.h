/* What the cases of ES 2.0 draw with. */
#ifndef ES2_DRAWING_H
#define ES2_DRAWING_H

#include <stdio.h>
#include <string.h>

#include "harness.h"

#define ALL       (SIDE * SIDE)
#define PRECISION "precision mediump float;\n"
#define PLAIN_VERTEX \
    "attribute vec4 position; varying vec2 place;" \
    "void main() { gl_Position = position; place = position.xy * 0.5 + 0.5; }"
#define FRAGMENT(declarations, colour) \
    PRECISION "varying vec2 place;" declarations " void main() { gl_FragColor = " colour "; }"
#define GREEN_FRAGMENT FRAGMENT("", "vec4(0, 1, 0, 1)")
#define FLAT_FRAGMENT  FRAGMENT("uniform sampler2D image;", "texture2D(image, place)")
#define COLOUR_VERTEX \
    "attribute vec4 position, colour; varying vec4 shade;" \
    "void main() { gl_Position = position; shade = colour; }"
#define COLOUR_FRAGMENT PRECISION "varying vec4 shade; void main() { gl_FragColor = shade; }"

#define mapBuffer        EXTENSION(PFNGLMAPBUFFEROESPROC, glMapBufferOES)
#define unmapBuffer      EXTENSION(PFNGLUNMAPBUFFEROESPROC, glUnmapBufferOES)
#define getBufferPointer EXTENSION(PFNGLGETBUFFERPOINTERVOESPROC, glGetBufferPointervOES)
#define texImage3D       EXTENSION(PFNGLTEXIMAGE3DOESPROC, glTexImage3DOES)
#define texSubImage3D    EXTENSION(PFNGLTEXSUBIMAGE3DOESPROC, glTexSubImage3DOES)
#define copyTexSubImage3D    EXTENSION(PFNGLCOPYTEXSUBIMAGE3DOESPROC, glCopyTexSubImage3DOES)
#define framebufferTexture3D EXTENSION(PFNGLFRAMEBUFFERTEXTURE3DOESPROC, glFramebufferTexture3DOES)

/* A strip that fills the viewport. */
static const GLfloat SQUARE[4][2] = {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}};

static inline GLint ofShader(GLuint shader, GLenum name)
{
    GLint value = -12345;

    glGetShaderiv(shader, name, &value);
    return value;
}

static inline GLint ofProgram(GLuint program, GLenum name)
{
    GLint value = -12345;

    glGetProgramiv(program, name, &value);
    return value;
}

static inline GLuint newShader(GLenum kind, const char *source)
{
    GLuint shader = glCreateShader(kind);

    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    return shader;
}

/* Linked if it can be, with `position` at 0 and `colour` at 1. The shaders end with it. */
static inline GLuint newProgram(const char *vertex, const char *fragment)
{
    GLuint program = glCreateProgram();
    GLuint shaders[] = {newShader(GL_VERTEX_SHADER, vertex), newShader(GL_FRAGMENT_SHADER, fragment)};

    for (int i = 0; i < COUNT(shaders); i++) {
        glAttachShader(program, shaders[i]);
        glDeleteShader(shaders[i]);
    }
    glBindAttribLocation(program, 0, "position");
    glBindAttribLocation(program, 1, "colour");
    glLinkProgram(program);
    return program;
}

static inline GLuint use(const char *vertex, const char *fragment)
{
    GLuint program = newProgram(vertex, fragment);

    CHECK(ofProgram(program, GL_LINK_STATUS));
    glUseProgram(program);
    return program;
}

/* In the current program. */
static inline GLint at(const char *uniform)
{
    return glGetUniformLocation(integer(GL_CURRENT_PROGRAM), uniform);
}

static inline void setArray(GLuint index, GLint size, GLenum type, GLsizei stride, const void *data)
{
    glVertexAttribPointer(index, size, type, GL_FALSE, stride, data);
    glEnableVertexAttribArray(index);
}

static inline void drawStrip(void)
{
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

static inline void fill(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    setArray(0, 2, GL_FLOAT, 0, SQUARE);
    drawStrip();
}

/* The colour that a fill gives. */
static inline long filled(void)
{
    fill();
    return pixel(SIDE / 2, SIDE / 2);
}

/* Left bound, with no mipmapping. */
static inline GLuint newTexture(GLenum target)
{
    GLuint name;

    glGenTextures(1, &name);
    glBindTexture(target, name);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return name;
}

static inline GLuint newImage(GLenum format, GLenum type, GLsizei side, const void *texels)
{
    GLuint name = newTexture(GL_TEXTURE_2D);

    glTexImage2D(GL_TEXTURE_2D, 0, format, side, side, 0, format, type, texels);
    return name;
}

static inline GLuint newRenderbuffer(GLenum format, GLsizei width, GLsizei height)
{
    GLuint name;

    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorage(GL_RENDERBUFFER, format, width, height);
    return name;
}

static inline GLuint newFramebuffer(void)
{
    GLuint name;

    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    return name;
}

static inline void attachRenderbuffer(GLenum point, GLuint name)
{
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, name);
}

static inline void attachTexture(GLenum point, GLuint name)
{
    glFramebufferTexture2D(GL_FRAMEBUFFER, point, GL_TEXTURE_2D, name, 0);
}

static inline GLenum status(void)
{
    return glCheckFramebufferStatus(GL_FRAMEBUFFER);
}

#endif
