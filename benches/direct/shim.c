/* What a desktop OpenGL program would write for itself in place of SC's extensions: a palette is
 * applied with a plain loop and one upload of the whole texture, and only when it has changed.
 *
 * No draw is intercepted, since that would slow the direct side. The upload is therefore made in
 * the palette command, and a scene gives a texture at most one such command for each draw. */
#undef glBindTexture
#undef glTexImage2D

#include <GL/gl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "../fail.h"

enum { TEXTURES = 2048, ENTRIES = 256, LARGEST_SIDE = 1024 };

typedef struct Paletted {
    GLubyte *indices;
    GLsizei width, height;
    int uploaded;
    uint32_t palette[ENTRIES];
} Paletted;

/* A thread has one context. This model makes them as quick as globals. */
#define PER_CONTEXT static _Thread_local __attribute__((tls_model("initial-exec")))

PER_CONTEXT Paletted *textures;
PER_CONTEXT GLuint bound;

void shimOpen(void)
{
    textures = allocate(TEXTURES * sizeof *textures);
    bound = 0;
}

void shimClose(void)
{
    for (int i = 0; i < TEXTURES; i++) {
        free(textures[i].indices);
    }
    free(textures);
}

void shimOrthof(float left, float right, float bottom, float top, float zNear, float zFar)
{
    glOrtho(left, right, bottom, top, zNear, zFar);
}

void shimFrustumf(float left, float right, float bottom, float top, float zNear, float zFar)
{
    glFrustum(left, right, bottom, top, zNear, zFar);
}

void shimBindTexture(GLenum target, GLuint name)
{
    bound = name;
    glBindTexture(target, name);
}

void shimTexImage2D(GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height,
                    GLint border, GLenum format, GLenum type, const GLvoid *pixels)
{
    if (format != GL_COLOR_INDEX) {
        glTexImage2D(target, level, internal, width, height, border, format, type, pixels);
        return;
    }
    if (bound >= TEXTURES || textures[bound].indices || level != 0 || width < 4 ||
        width > LARGEST_SIDE || height > LARGEST_SIDE) {
        fail("the shim takes one image for a paletted texture, 4 to %d texels wide", LARGEST_SIDE);
    }
    size_t size = (size_t)width * (size_t)height;
    textures[bound] = (Paletted){memcpy(allocate(size), pixels, size), width, height, 0, {0}};
}

/* The texture is RGBA for an RGB palette too, since that is the driver's quickest upload. The
 * picture is the same while the scene's own colour is opaque. */
static void upload(Paletted *texture)
{
    static uint32_t texels[LARGEST_SIDE * LARGEST_SIDE];
    const GLubyte *indices = texture->indices;
    size_t count = (size_t)texture->width * (size_t)texture->height;

    for (size_t i = 0; i < count; i++) {
        texels[i] = texture->palette[indices[i]];
    }
    if (texture->uploaded) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, texture->width, texture->height, GL_RGBA,
                        GL_UNSIGNED_BYTE, texels);
    } else {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, texture->width, texture->height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, texels);
        texture->uploaded = 1;
    }
}

void shimColorSubTable(GLenum target, GLsizei start, GLsizei count, GLenum format, GLenum type,
                       const GLvoid *entries)
{
    if (target != GL_TEXTURE_2D || type != GL_UNSIGNED_BYTE || start + count > ENTRIES ||
        (format != GL_RGB && format != GL_RGBA) || bound >= TEXTURES || !textures[bound].indices) {
        fail("the shim takes an RGB or RGBA palette, after the texture's image");
    }
    Paletted *texture = &textures[bound];
    const GLubyte *from = entries;
    int size = format == GL_RGB ? 3 : 4;
    int changed = !texture->uploaded;

    for (GLsizei i = start; i < start + count; i++, from += size) {
        GLubyte entry[4] = {from[0], from[1], from[2], size == 4 ? from[3] : 255};
        changed |= memcmp(&texture->palette[i], entry, sizeof entry) != 0;
        memcpy(&texture->palette[i], entry, sizeof entry);
    }
    if (changed) {
        upload(texture);
    }
}

void shimColorTable(GLenum target, GLenum internal, GLsizei width, GLenum format, GLenum type,
                    const GLvoid *entries)
{
    if (internal != format) {
        fail("the shim does not convert palettes");
    }
    shimColorSubTable(target, 0, width, format, type, entries);
}
