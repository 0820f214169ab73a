/* Textures (section 3.7), with OES_texture_3D, OES_texture_npot and OES_depth_texture. */
#include "drawing.h"
#include "etc1.h"

#define CUBE_FRAGMENT FRAGMENT("uniform samplerCube image;", "textureCube(image, vec3(0, 0, -1))")
#define SOLID_FRAGMENT "#extension GL_OES_texture_3D : require\n" \
    FRAGMENT("uniform lowp sampler3D image; uniform float r;", "texture3D(image, vec3(place, r))")

static GLubyte whites[256];

static void whiteLevel(GLenum target, int level, int width, int height, GLenum format, GLenum type)
{
    memset(whites, 255, sizeof whites);
    glTexImage2D(target, level, format, width, height, 0, format, type, whites);
}

CASE(each_format_gives_its_components)
{
    use(PLAIN_VERTEX, FRAGMENT("uniform sampler2D image;", "texture2D(image, place).rbaa"));
#define GIVES(format, type, texel, rba) (newImage(format, type, 1, texel), EQUAL(filled(), rba))
    GIVES(GL_RGBA, GL_UNSIGNED_BYTE, "\x10\x20\x30\x40", 0x103040);
    GIVES(GL_RGB, GL_UNSIGNED_BYTE, "\x10\x20\x30", 0x1030FF);
    GIVES(GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, "\x10\x20", 0x101020);
    GIVES(GL_LUMINANCE, GL_UNSIGNED_BYTE, "\x10", 0x1010FF);
    GIVES(GL_ALPHA, GL_UNSIGNED_BYTE, "\x10", 0x000010);
    GIVES(GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, &(GLushort){0x1234}, 0x113344);
    GIVES(GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, &(GLushort){0xF801}, 0xFF00FF);
    GIVES(GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &(GLushort){0x001F}, 0x00FFFF);
    GIVES(GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, &(GLushort){0x4040}, 0x4040FF);
    GIVES(GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, &(GLuint){0x40404040}, 0x4040FF);
    GIVES(GL_DEPTH_STENCIL_OES, GL_UNSIGNED_INT_24_8_OES, &(GLuint){0x404040FF}, 0x4040FF);
}

CASE(nothing_is_converted)
{
    REFUSED(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL),
            GL_INVALID_OPERATION);
    REFUSED(whiteLevel(GL_TEXTURE_2D, 0, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5), GL_INVALID_OPERATION);
    REFUSED(whiteLevel(GL_TEXTURE_2D, 0, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT), GL_INVALID_OPERATION);
    whiteLevel(GL_TEXTURE_2D, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE);
    REFUSED(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, whites),
            GL_INVALID_OPERATION);
}

CASE(an_incomplete_texture_is_opaque_black)
{
    use(PLAIN_VERTEX, FRAGMENT("uniform sampler2D image;", "texture2D(image, place).rgaa"));
    EQUAL(filled(), BLUE);
    whiteLevel(GL_TEXTURE_2D, 0, 3, 2, GL_RGB, GL_UNSIGNED_BYTE);
    EQUAL(filled(), BLUE);
    whiteLevel(GL_TEXTURE_2D, 1, 2, 1, GL_RGB, GL_UNSIGNED_BYTE);
    EQUAL(filled(), BLUE);
    whiteLevel(GL_TEXTURE_2D, 1, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE);
    EQUAL(filled(), BLUE);
    whiteLevel(GL_TEXTURE_2D, 1, 1, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5);
    EQUAL(filled(), BLUE);
    whiteLevel(GL_TEXTURE_2D, 1, 1, 1, GL_RGB, GL_UNSIGNED_BYTE);
    EQUAL(filled(), WHITE);
}

CASE(etc1_is_decoded_at_any_size_and_can_only_be_sampled)
{
    use(PLAIN_VERTEX, FLAT_FRAGMENT);
    GLuint name = newTexture(GL_TEXTURE_2D);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    for (int side = 5; side <= 8; side++) {
        loadEtc1(GL_TEXTURE_2D, 0, side, side);
        if (side == 8) {
            misuseEtc1();
        }
        glViewport(0, 0, side, side);
        fill();
        checkEtc1(side, side);
    }
    REFUSED(glGenerateMipmap(GL_TEXTURE_2D), GL_INVALID_OPERATION);
    REFUSED(EXTENSION(PFNGLCOMPRESSEDTEXIMAGE3DOESPROC, glCompressedTexImage3DOES)(
                GL_TEXTURE_3D_OES, 0, GL_ETC1_RGB8_OES, 4, 4, 1, 0, 8, ETC1_BLOCKS),
            GL_INVALID_OPERATION);
    newFramebuffer();
    attachTexture(GL_COLOR_ATTACHMENT0, name);
    EQUAL(status(), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}

CASE(etc1_is_opaque_and_completes_only_its_own_levels)
{
    use(PLAIN_VERTEX, FRAGMENT("uniform sampler2D image;", "texture2D(image, vec2(0.25)).rgaa"));
    loadEtc1(GL_TEXTURE_2D, 0, 2, 1);
    whiteLevel(GL_TEXTURE_2D, 1, 1, 1, GL_RGB, GL_UNSIGNED_BYTE);
    EQUAL(filled(), BLUE);
    whiteLevel(GL_TEXTURE_2D, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE);
    EQUAL(filled(), BLUE);
    loadEtc1(GL_TEXTURE_2D, 1, 1, 1);
    EQUAL(filled(), etc1Texel(0, 0) | BLUE);
}

CASE(a_cube_map_needs_six_like_faces)
{
    use(PLAIN_VERTEX, CUBE_FRAGMENT);
    GLuint cube = newTexture(GL_TEXTURE_CUBE_MAP);
    for (GLenum face = GL_TEXTURE_CUBE_MAP_NEGATIVE_Z; face >= GL_TEXTURE_CUBE_MAP_POSITIVE_X; face--) {
        EQUAL(filled(), BLACK);
        REFUSED(glGenerateMipmap(GL_TEXTURE_CUBE_MAP), GL_INVALID_OPERATION);
        whiteLevel(face, 0, 2, 2, GL_RGB, GL_UNSIGNED_BYTE);
    }
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    EQUAL(filled(), WHITE);
    REFUSED(whiteLevel(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, 2, 1, GL_RGB, GL_UNSIGNED_BYTE), GL_INVALID_VALUE);
    REFUSED(glBindTexture(GL_TEXTURE_2D, cube), GL_INVALID_OPERATION);
}

CASE(any_size_repeats_and_has_mipmaps)
{
    use(PLAIN_VERTEX, FRAGMENT("uniform sampler2D image; uniform float s;",
                               "texture2D(image, vec2(s, 0))"));
    newTexture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 3, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "\xFF\0\0\0\xFF\0\0\0\xFF");
    glUniform1f(at("s"), 1.1f);
    EQUAL(filled(), RED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT);
    EQUAL(filled(), BLUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glGenerateMipmap(GL_TEXTURE_2D);
    EQUAL(filled(), BLUE);
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, whites);
    REFUSED(glTexSubImage2D(GL_TEXTURE_2D, 2, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, whites),
            GL_INVALID_OPERATION);
}

static long atDepth(float r)
{
    glUniform1f(at("r"), r);
    return filled();
}

/* Left to itself, Mesa 22.3 generates nothing here. */
CASE(generated_mipmaps_replace_levels_that_do_not_fit)
{
    GLubyte white[4 * 4][4];

    memset(white, 255, sizeof white);
    use(PLAIN_VERTEX, FRAGMENT("uniform sampler2D image;", "texture2D(image, place * 64.0)"));
    for (int level = 1; level <= 3; level++) {
        newImage(GL_RGBA, GL_UNSIGNED_BYTE, 4, white);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, 1, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glGenerateMipmap(GL_TEXTURE_2D);
        EQUAL(filled(), WHITE);
    }
}

CASE(a_solid_texture_is_loaded_copied_into_and_drawn_in_by_slices)
{
    use(PLAIN_VERTEX, SOLID_FRAGMENT);
    GLuint solid = newTexture(GL_TEXTURE_3D_OES);
    texImage3D(GL_TEXTURE_3D_OES, 0, GL_RGB, 1, 1, 2, 0, GL_RGB, GL_UNSIGNED_BYTE,
               beforeGuard("\xFF\0\0-\0\xFF\0", 7));
    EQUAL(atDepth(0.25f), RED);
    EQUAL(atDepth(0.75f), GREEN);
    copyTexSubImage3D(GL_TEXTURE_3D_OES, 0, 0, 0, 0, 0, 0, 1, 1);
    texSubImage3D(GL_TEXTURE_3D_OES, 0, 0, 0, 1, 1, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, "\0\0\xFF");
    EQUAL(atDepth(1.25f), GREEN);
    glTexParameteri(GL_TEXTURE_3D_OES, GL_TEXTURE_WRAP_R_OES, GL_CLAMP_TO_EDGE);
    EQUAL(atDepth(1.25f), BLUE);
    REFUSED(copyTexSubImage3D(GL_TEXTURE_3D_OES, 0, 0, 0, 2, 0, 0, 1, 1), GL_INVALID_VALUE);

    newFramebuffer();
    framebufferTexture3D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_3D_OES, solid, 0, 2);
    EQUAL(status(), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    framebufferTexture3D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_3D_OES, solid, 0, 1);
    clearTo(WHITE);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    EQUAL(atDepth(0.25f), GREEN);
    EQUAL(atDepth(0.75f), WHITE);
}

CASE(depths_are_flat_and_are_neither_copied_nor_filtered_down)
{
    newImage(GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, 2, NULL);
    REFUSED(glGenerateMipmap(GL_TEXTURE_2D), GL_INVALID_OPERATION);
    REFUSED(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1), GL_INVALID_OPERATION);
    REFUSED(glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 0, 0, 1, 1, 0), GL_INVALID_OPERATION);
    REFUSED(whiteLevel(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, 1, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT),
            GL_INVALID_OPERATION);
}

CASE(a_copy_drops_components_and_adds_none)
{
    use(PLAIN_VERTEX, FLAT_FRAGMENT);
    newFramebuffer();
    attachRenderbuffer(GL_COLOR_ATTACHMENT0, newRenderbuffer(GL_RGB565, 4, 4));
    clearTo(RED);
    newTexture(GL_TEXTURE_2D);
    REFUSED(glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 4, 4, 0), GL_INVALID_OPERATION);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 0, 0, 4, 4, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    EQUAL(filled(), WHITE);
}

CASE(a_deleted_texture_leaves_every_unit_to_the_default)
{
    GLint last = integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;

    use(PLAIN_VERTEX, FLAT_FRAGMENT);
    whiteLevel(GL_TEXTURE_2D, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE);
    glActiveTexture(GL_TEXTURE0 + last);
    GLuint red = newImage(GL_RGB, GL_UNSIGNED_BYTE, 1, "\xFF\0");
    glUniform1i(at("image"), last);
    glActiveTexture(GL_TEXTURE1);
    EQUAL(filled(), RED);
    glDeleteTextures(1, &red);
    EQUAL(filled(), WHITE);
    CHECK(!glIsTexture(red) && integer(GL_ACTIVE_TEXTURE) == GL_TEXTURE1);
}
