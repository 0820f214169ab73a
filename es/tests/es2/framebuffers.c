/* Framebuffer objects (section 4.4), by ES's rules. */
#include "drawing.h"

static const GLenum POINTS[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT};
enum { COLOUR = 1, DEPTH = 2, STENCIL = 4 };

static GLint ofColour(GLenum name)
{
    GLint value = -12345;

    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, name, &value);
    return value;
}

static GLint ofRenderbuffer(GLenum name)
{
    GLint value = -12345;

    glGetRenderbufferParameteriv(GL_RENDERBUFFER, name, &value);
    return value;
}

CASE(each_format_is_complete_at_its_own_points_only)
{
    /* A renderbuffer has no type. */
    static const struct { GLenum format, type; int points; } ROWS[] = {
        {GL_RGBA4, 0, COLOUR}, {GL_RGB5_A1, 0, COLOUR}, {GL_RGB565, 0, COLOUR},
        {GL_RGB8_OES, 0, COLOUR}, {GL_RGBA8_OES, 0, COLOUR}, {GL_DEPTH_COMPONENT16, 0, DEPTH},
        {GL_DEPTH_COMPONENT24_OES, 0, DEPTH}, {GL_STENCIL_INDEX8, 0, STENCIL},
        {GL_DEPTH24_STENCIL8_OES, 0, DEPTH | STENCIL},
        {GL_RGBA, GL_UNSIGNED_BYTE, COLOUR}, {GL_RGB, GL_UNSIGNED_BYTE, COLOUR},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, COLOUR}, {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, COLOUR},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, COLOUR}, {GL_LUMINANCE, GL_UNSIGNED_BYTE, 0},
        {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, 0}, {GL_ALPHA, GL_UNSIGNED_BYTE, 0},
        {GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, DEPTH}, {GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, DEPTH},
        {GL_DEPTH_STENCIL_OES, GL_UNSIGNED_INT_24_8_OES, DEPTH | STENCIL}};

    for (int row = 0; row < COUNT(ROWS); row++) {
        for (int point = 0; point < COUNT(POINTS); point++) {
            newFramebuffer();
            if (ROWS[row].type) {
                attachTexture(POINTS[point], newImage(ROWS[row].format, ROWS[row].type, 4, NULL));
            } else {
                attachRenderbuffer(POINTS[point], newRenderbuffer(ROWS[row].format, 4, 4));
                EQUAL(ofRenderbuffer(GL_RENDERBUFFER_INTERNAL_FORMAT), ROWS[row].format);
            }
            EQUAL(status(), ROWS[row].points >> point & 1 ? GL_FRAMEBUFFER_COMPLETE
                                                          : GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
        }
    }
}

CASE(an_incomplete_framebuffer_is_neither_drawn_in_nor_read)
{
    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    newFramebuffer();
    EQUAL(status(), GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    attachTexture(GL_COLOR_ATTACHMENT0, newImage(GL_RGBA, GL_UNSIGNED_BYTE, SIDE, NULL));
    attachRenderbuffer(GL_DEPTH_ATTACHMENT, newRenderbuffer(GL_DEPTH_COMPONENT16, SIDE, SIDE + 1));
    EQUAL(status(), GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS);
    newImage(GL_RGB, GL_UNSIGNED_BYTE, 1, NULL);
    REFUSED(fill(), GL_INVALID_FRAMEBUFFER_OPERATION);
    REFUSED(glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, ""), GL_INVALID_FRAMEBUFFER_OPERATION);
    REFUSED(clearTo(RED), GL_INVALID_FRAMEBUFFER_OPERATION);
    REFUSED(pixel(0, 0), GL_INVALID_FRAMEBUFFER_OPERATION);
    REFUSED(glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0), GL_INVALID_FRAMEBUFFER_OPERATION);
    REFUSED(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1), GL_INVALID_FRAMEBUFFER_OPERATION);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, SIDE, SIDE);
    EQUAL(filled(), GREEN);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, 0, SIDE);
    REFUSED(fill(), GL_INVALID_FRAMEBUFFER_OPERATION);
}

CASE(depths_are_drawn_with_no_colour_buffer_and_then_sampled)
{
    GLuint depths = newImage(GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, SIDE, NULL), shadow = newFramebuffer();

    attachTexture(GL_DEPTH_ATTACHMENT, depths);
    CHECK(integer(GL_DEPTH_BITS) >= 16 && integer(GL_RED_BITS) == 0);
    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    glEnable(GL_DEPTH_TEST);
    glDepthRangef(0, 0.4f);
    glClear(GL_DEPTH_BUFFER_BIT | GL_COLOR_BUFFER_BIT);
    fill();
    REFUSED(pixel(0, 0), GL_INVALID_OPERATION);
    glDeleteFramebuffers(1, &shadow);
    CHECK(integer(GL_FRAMEBUFFER_BINDING) == 0 && !glIsFramebuffer(shadow));
    use(PLAIN_VERTEX, FLAT_FRAGMENT);
    EQUAL(filled(), 0x333333);
}

CASE(a_packed_image_is_both_depth_and_stencil)
{
    GLuint packed = newRenderbuffer(GL_DEPTH24_STENCIL8_OES, SIDE, SIDE);

    newFramebuffer();
    attachRenderbuffer(GL_DEPTH_ATTACHMENT, packed);
    attachRenderbuffer(GL_STENCIL_ATTACHMENT, packed);
    EQUAL(status(), GL_FRAMEBUFFER_COMPLETE);
    attachRenderbuffer(GL_COLOR_ATTACHMENT0, newRenderbuffer(GL_RGB565, SIDE, SIDE));
    CHECK(integer(GL_DEPTH_BITS) == 24 && integer(GL_STENCIL_BITS) == 8 && !integer(GL_ALPHA_BITS));
    CHECK(ofRenderbuffer(GL_RENDERBUFFER_GREEN_SIZE) >= 6 && !ofRenderbuffer(GL_RENDERBUFFER_ALPHA_SIZE));
    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    clearTo(RED);
    glClearStencil(3);
    glClear(GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 2, 255);
    EQUAL(filled(), RED);
    glStencilFunc(GL_EQUAL, 3, 255);
    EQUAL(filled(), GREEN);
}

CASE(a_stencil_reference_is_clamped_to_the_bits_that_are_attached_now)
{
    GLuint packed = newRenderbuffer(GL_DEPTH24_STENCIL8_OES, SIDE, SIDE);
    const GLenum names[] = {GL_STENCIL_REF, GL_STENCIL_BACK_REF};

    glStencilFunc(GL_LESS, 1000, 255);
    for (int i = 0; i < COUNT(names); i++) {
        newFramebuffer();
        attachRenderbuffer(GL_STENCIL_ATTACHMENT, packed);
        EQUAL(integer(names[i]), 255);
    }
}

CASE(an_attachment_is_level_0_of_an_object_of_the_right_kind)
{
    GLuint cube = newTexture(GL_TEXTURE_CUBE_MAP), unbound;
    const GLenum face = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y;

    glTexImage2D(face, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    REFUSED(attachTexture(GL_COLOR_ATTACHMENT0, 0), GL_INVALID_OPERATION);
    newFramebuffer();
    EQUAL(ofColour(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_NONE);
    REFUSED(ofColour(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), GL_INVALID_ENUM);
    REFUSED(attachTexture(GL_COLOR_ATTACHMENT0, cube), GL_INVALID_OPERATION);
    glGenRenderbuffers(1, &unbound);
    REFUSED(attachRenderbuffer(GL_COLOR_ATTACHMENT0, unbound), GL_INVALID_OPERATION);
    REFUSED(glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, face, cube, 1), GL_INVALID_VALUE);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, face, cube, 0);
    EQUAL(ofColour(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_TEXTURE);
    EQUAL(ofColour(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), cube);
    EQUAL(ofColour(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE), face);
    clearTo(BLUE);
    EQUAL(pixel(0, 0), BLUE);
}

CASE(a_deleted_image_leaves_only_the_bound_framebuffer)
{
    GLuint texture = newImage(GL_RGBA, GL_UNSIGNED_BYTE, SIDE, NULL);
    GLuint depths = newRenderbuffer(GL_DEPTH_COMPONENT16, SIDE, SIDE), framebuffers[2];

    for (int i = 0; i < 2; i++) {
        framebuffers[i] = newFramebuffer();
        attachTexture(GL_COLOR_ATTACHMENT0, texture);
        attachRenderbuffer(GL_DEPTH_ATTACHMENT, depths);
    }
    clearTo(RED);
    glDeleteTextures(1, &texture);
    glDeleteRenderbuffers(1, &depths);
    CHECK(integer(GL_RENDERBUFFER_BINDING) == 0 && !glIsRenderbuffer(depths));
    EQUAL(status(), GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    glBindTexture(GL_TEXTURE_CUBE_MAP, texture);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
    EQUAL(area(RED), ALL);
    CHECK(integer(GL_DEPTH_BITS) >= 16);
}

CASE(a_new_renderbuffer_has_no_pixels)
{
    glBindRenderbuffer(GL_RENDERBUFFER, 7);
    CHECK(glIsRenderbuffer(7));
    EQUAL(ofRenderbuffer(GL_RENDERBUFFER_INTERNAL_FORMAT), GL_RGBA4);
    EQUAL(ofRenderbuffer(GL_RENDERBUFFER_WIDTH), 0);
    EQUAL(ofRenderbuffer(GL_RENDERBUFFER_RED_SIZE), 0);
}
