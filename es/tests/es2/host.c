/* What reaches a strict host, and what its failures become. */
#include "drawing.h"

CASE(fixed_point_in_a_buffer_is_converted_once)
{
    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    hostUploaded();
    newBuffer(GL_ARRAY_BUFFER, 4096, NULL);
    for (int i = 0; i < 3; i++) {
        setArray(0, 2, GL_FIXED, 0, OFFSET(32 * i));
        drawStrip();
    }
    EQUAL(hostUploaded(), 4096);
}

CASE(an_image_that_the_host_has_no_memory_for_is_absent)
{
    newFramebuffer();
    hostFail("glTexImage2D");
    REFUSED(attachTexture(GL_COLOR_ATTACHMENT0, newImage(GL_RGB, GL_UNSIGNED_BYTE, 4, NULL)),
            GL_OUT_OF_MEMORY);
    EQUAL(status(), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    hostFail("glRenderbufferStorage");
    REFUSED(attachRenderbuffer(GL_COLOR_ATTACHMENT0, newRenderbuffer(GL_RGBA4, 4, 4)), GL_OUT_OF_MEMORY);
    EQUAL(status(), GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA4, 4, 4);
    EQUAL(status(), GL_FRAMEBUFFER_COMPLETE);
}

/* interface.rs has what these print. */
CASE(refusals)
{
    use(COLOUR_VERTEX, FRAGMENT("uniform vec4 tint; varying vec4 shade;", "tint * shade"));
    REFUSED(glUniform3f(at("tint"), 0, 0, 0), GL_INVALID_OPERATION);
    glEnableVertexAttribArray(1);
    REFUSED(fill(), GL_INVALID_OPERATION);
    newFramebuffer();
    REFUSED(clearTo(RED), GL_INVALID_FRAMEBUFFER_OPERATION);
}
