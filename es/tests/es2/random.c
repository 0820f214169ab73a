/* Seeded runs of commands on a few objects that are made, changed and deleted while in use. A strict
 * host ends the test if the layer passes on a call that OpenGL 2.1 refuses. GLSC_TEST_SEEDS sets
 * the number of runs. */
#include <stdlib.h>

#include "drawing.h"

enum { STEPS = 3000, NAMES = 4, SLOTS = 3 };

static unsigned seed;
static GLubyte zeros[1 << 16], sink[1 << 16];
static GLuint programs[NAMES];

static int below(int count)
{
    return rand_r(&seed) % count;
}

#define PICK(...) ((const GLint[]){__VA_ARGS__})[below(COUNT(((GLint[]){__VA_ARGS__})))]
#define SMALL     PICK(0, 1, 1, 2, 4, 4, 4, 4, 7, -1)
#define OFFSET_IN PICK(0, 0, 0, 1, 3, -1)
#define LEVEL     PICK(0, 0, 0, 0, 1, 2)
#define TARGET    PICK(GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_3D_OES)
#define FACE      (below(2) ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP_POSITIVE_X + below(6))
#define POINT     PICK(GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT)
#define BUFFER    PICK(GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER)

static void changeTextures(void)
{
    static const GLenum PAIRS[][2] = {
        {GL_RGBA, GL_UNSIGNED_BYTE}, {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4}, {GL_RGB, GL_UNSIGNED_BYTE},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1}, {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
        {GL_ALPHA, GL_UNSIGNED_BYTE}, {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE},
        {GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT}, {GL_DEPTH_STENCIL_OES, GL_UNSIGNED_INT_24_8_OES}};
    const GLenum *pair = PAIRS[below(COUNT(PAIRS))], format = pair[0], type = pair[1];
    GLint side = SMALL, other = below(4) ? side : SMALL, x = OFFSET_IN, y = OFFSET_IN;
    GLint depth = SMALL, level = LEVEL;
    GLuint name = below(NAMES);

    switch (below(13)) {
    case 0: glActiveTexture(GL_TEXTURE0 + below(SLOTS)); break;
    case 1: glBindTexture(TARGET, name); break;
    case 2: glDeleteTextures(below(4) == 0, &name); break;
    case 3: glTexImage2D(FACE, level, format, side, other, 0, format, type, below(2) ? zeros : NULL); break;
    case 4: glTexSubImage2D(FACE, LEVEL, x, y, side, other, format, type, zeros); break;
    case 5: glCopyTexImage2D(FACE, level, format, x, y, side, other, 0); break;
    case 6: glCopyTexSubImage2D(FACE, LEVEL, x, y, SMALL, SMALL, side, other); break;
    case 7: texImage3D(GL_TEXTURE_3D_OES, level, format, side, other, depth, 0, format, type, zeros); break;
    case 8: texSubImage3D(GL_TEXTURE_3D_OES, LEVEL, x, y, OFFSET_IN, side, other, 1, format, type, zeros); break;
    case 9: copyTexSubImage3D(GL_TEXTURE_3D_OES, LEVEL, x, y, OFFSET_IN, 0, 0, side, other); break;
    case 10: glGenerateMipmap(TARGET); break;
    case 11: glTexParameteri(TARGET, GL_TEXTURE_MIN_FILTER, PICK(GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR)); break;
    default:
        for (int face = 0; face < 6; face++) {
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, side, side, 0, format, type, zeros);
        }
    }
}

static void changeFramebuffers(void)
{
    GLuint name = below(NAMES);
    GLint side = SMALL;

    switch (below(12)) {
    case 0: glBindFramebuffer(GL_FRAMEBUFFER, name); break;
    case 1: glBindRenderbuffer(GL_RENDERBUFFER, name); break;
    case 2: (below(2) ? glDeleteFramebuffers : glDeleteRenderbuffers)(below(3) == 0, &name); break;
    case 3:
        glRenderbufferStorage(GL_RENDERBUFFER, PICK(GL_RGBA4, GL_RGB565, GL_DEPTH_COMPONENT16,
                                                    GL_STENCIL_INDEX8, GL_DEPTH24_STENCIL8_OES), side, side);
        break;
    case 4: attachRenderbuffer(POINT, name); break;
    case 5: attachRenderbuffer(PICK(GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT), 0); break;
    case 6: glFramebufferTexture2D(GL_FRAMEBUFFER, POINT, FACE, name, 0); break;
    case 7: framebufferTexture3D(GL_FRAMEBUFFER, POINT, GL_TEXTURE_3D_OES, name, 0, OFFSET_IN); break;
    case 8: glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT); break;
    case 9: glReadPixels(OFFSET_IN, OFFSET_IN, side, side, GL_RGBA, GL_UNSIGNED_BYTE, sink); break;
    case 10: glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_RED_SIZE, &side); break;
    default: integer(PICK(GL_RED_BITS, GL_STENCIL_BITS, GL_SAMPLES, GL_STENCIL_REF));
    }
}

/* In the buffer that is bound, or else in client memory. */
static const void *somewhere(GLenum binding)
{
    int offset = PICK(0, 0, 4, 6, 1);

    return integer(binding) ? OFFSET(offset) : zeros + offset;
}

static void changeArraysOrDraw(void)
{
    GLuint name = below(NAMES);

    switch (below(10)) {
    case 0: glBindBuffer(BUFFER, name); break;
    case 1: glBufferData(BUFFER, PICK(0, 10, 300, 300), zeros, GL_STREAM_DRAW); break;
    case 2: glBufferSubData(BUFFER, SMALL, SMALL, zeros); break;
    case 3: glDeleteBuffers(below(4) == 0, &name); break;
    case 4: below(8) ? (void)unmapBuffer(BUFFER) : (void)mapBuffer(BUFFER, GL_WRITE_ONLY_OES); break;
    case 5: (below(2) ? glEnableVertexAttribArray : glDisableVertexAttribArray)(below(SLOTS)); break;
    case 6:
        glVertexAttribPointer(below(SLOTS), SMALL, PICK(GL_FLOAT, GL_FIXED, GL_SHORT, GL_BYTE), below(2),
                              PICK(0, 0, 3, 16, 3000), somewhere(GL_ARRAY_BUFFER_BINDING));
        break;
    case 7: glVertexAttrib1f(below(SLOTS), SMALL); break;
    case 8: glDrawArrays(below(7), OFFSET_IN, SMALL); break;
    default:
        glDrawElements(below(7), SMALL, PICK(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT),
                       somewhere(GL_ELEMENT_ARRAY_BUFFER_BINDING));
    }
}

static void changePrograms(void)
{
    GLuint *program = &programs[below(NAMES)];

    if (below(40) == 0) {
        glDeleteProgram(*program);
        *program = newProgram(COLOUR_VERTEX, FRAGMENT("uniform sampler2D image; uniform samplerCube cube[2];"
            "varying vec4 shade;", "texture2D(image, shade.xy) + textureCube(cube[1], shade.xyz)"));
    } else if (below(40) == 0) {
        glBindAttribLocation(*program, below(SLOTS), below(2) ? "position" : "colour");
        glLinkProgram(*program);
    } else if (below(4) == 0) {
        glUseProgram(*program);
    } else {
        glUniform1iv(below(SLOTS), below(3), (GLint[]){below(SLOTS), OFFSET_IN});
    }
}

CASE(no_run_of_commands_upsets_the_host)
{
    static void (*const CHANGES[])(void) = {
        changeTextures, changeFramebuffers, changeArraysOrDraw, changePrograms};
    const char *wanted = getenv("GLSC_TEST_SEEDS");

    for (int run = 0; run < (wanted ? atoi(wanted) : 8); run++) {
        int accepted = 0;

        printf("seed %u\n", seed = run);
        fflush(stdout);
        for (int step = 0; step < STEPS; step++) {
            CHANGES[below(COUNT(CHANGES))]();
            accepted += glGetError() == GL_NO_ERROR;
        }
        CHECK(accepted > STEPS / 4 && accepted < STEPS);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        clearTo(BLACK);
        use(PLAIN_VERTEX, GREEN_FRAGMENT);
        EQUAL(filled(), GREEN);
    }
}
