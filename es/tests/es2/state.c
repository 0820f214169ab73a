/* The state tables (section 6.2), every token of every command, and the fragment operations. */
#include "drawing.h"
#include "sweep.h"

#define CAPABILITIES GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST, GL_DITHER, GL_POLYGON_OFFSET_FILL, \
    GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_COVERAGE, GL_SCISSOR_TEST, GL_STENCIL_TEST
#define FACES       GL_FRONT, GL_BACK, GL_FRONT_AND_BACK
#define COMPARISONS GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS
#define FACTORS GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_DST_COLOR, \
    GL_ONE_MINUS_DST_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA, \
    GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR, GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA
#define TARGETS GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_3D_OES
#define IMAGE_TARGETS GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_TEXTURE_CUBE_MAP_NEGATIVE_X, \
    GL_TEXTURE_CUBE_MAP_POSITIVE_Y, GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, GL_TEXTURE_CUBE_MAP_POSITIVE_Z, \
    GL_TEXTURE_CUBE_MAP_NEGATIVE_Z
#define FORMATS GL_ALPHA, GL_RGB, GL_RGBA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_DEPTH_COMPONENT, \
    GL_DEPTH_STENCIL_OES

typedef struct Row {
    GLenum name;
    int count;
    GLfloat values[4];
} Row;

#define IS(name, value) {GL_##name, 1, {value}}
#define STENCIL(face) IS(face##_FUNC, GL_ALWAYS), IS(face##_REF, 0), IS(face##_FAIL, GL_KEEP), \
    IS(face##_PASS_DEPTH_FAIL, GL_KEEP), IS(face##_PASS_DEPTH_PASS, GL_KEEP)

static const Row INITIAL[] = {
    IS(ARRAY_BUFFER_BINDING, 0), IS(ELEMENT_ARRAY_BUFFER_BINDING, 0), IS(LINE_WIDTH, 1),
    {GL_VIEWPORT, 4, {0, 0, SIDE, SIDE}}, {GL_SCISSOR_BOX, 4, {0, 0, SIDE, SIDE}},
    {GL_DEPTH_RANGE, 2, {0, 1}}, IS(CULL_FACE, 0), IS(CULL_FACE_MODE, GL_BACK), IS(FRONT_FACE, GL_CCW),
    IS(POLYGON_OFFSET_FACTOR, 0), IS(POLYGON_OFFSET_UNITS, 0), IS(POLYGON_OFFSET_FILL, 0),
    IS(SAMPLE_ALPHA_TO_COVERAGE, 0), IS(SAMPLE_COVERAGE, 0), IS(SAMPLE_COVERAGE_VALUE, 1),
    IS(SAMPLE_COVERAGE_INVERT, 0), IS(TEXTURE_BINDING_2D, 0), IS(TEXTURE_BINDING_CUBE_MAP, 0),
    IS(TEXTURE_BINDING_3D_OES, 0), IS(ACTIVE_TEXTURE, GL_TEXTURE0), {GL_COLOR_WRITEMASK, 4, {1, 1, 1, 1}},
    IS(DEPTH_WRITEMASK, 1), {GL_COLOR_CLEAR_VALUE, 4, {0}}, IS(DEPTH_CLEAR_VALUE, 1),
    IS(STENCIL_CLEAR_VALUE, 0), IS(SCISSOR_TEST, 0), IS(STENCIL_TEST, 0), STENCIL(STENCIL),
    STENCIL(STENCIL_BACK), IS(DEPTH_TEST, 0), IS(DEPTH_FUNC, GL_LESS), IS(BLEND, 0),
    IS(BLEND_SRC_RGB, GL_ONE), IS(BLEND_SRC_ALPHA, GL_ONE), IS(BLEND_DST_RGB, GL_ZERO),
    IS(BLEND_DST_ALPHA, GL_ZERO), IS(BLEND_EQUATION_RGB, GL_FUNC_ADD),
    IS(BLEND_EQUATION_ALPHA, GL_FUNC_ADD), {GL_BLEND_COLOR, 4, {0}}, IS(DITHER, 1),
    IS(UNPACK_ALIGNMENT, 4), IS(PACK_ALIGNMENT, 4), IS(CURRENT_PROGRAM, 0),
    IS(GENERATE_MIPMAP_HINT, GL_DONT_CARE), IS(FRAGMENT_SHADER_DERIVATIVE_HINT_OES, GL_DONT_CARE),
    IS(RENDERBUFFER_BINDING, 0), IS(FRAMEBUFFER_BINDING, 0),
    IS(COMPRESSED_TEXTURE_FORMATS, GL_ETC1_RGB8_OES), IS(NUM_COMPRESSED_TEXTURE_FORMATS, 1),
    {GL_SHADER_BINARY_FORMATS, 0, {0}}, IS(NUM_SHADER_BINARY_FORMATS, 0), IS(SHADER_COMPILER, 1)};

static const Row AT_LEAST[] = {
    IS(STENCIL_WRITEMASK, 255), IS(STENCIL_BACK_WRITEMASK, 255), IS(STENCIL_VALUE_MASK, 255),
    IS(STENCIL_BACK_VALUE_MASK, 255), IS(SUBPIXEL_BITS, 4), IS(MAX_TEXTURE_SIZE, 64),
    IS(MAX_CUBE_MAP_TEXTURE_SIZE, 16), IS(MAX_3D_TEXTURE_SIZE_OES, 16), IS(MAX_RENDERBUFFER_SIZE, 1),
    {GL_MAX_VIEWPORT_DIMS, 2, {SIDE, SIDE}}, {GL_ALIASED_POINT_SIZE_RANGE, 2, {0, 1}},
    {GL_ALIASED_LINE_WIDTH_RANGE, 2, {0, 1}}, IS(SAMPLE_BUFFERS, 0), IS(SAMPLES, 0),
    IS(MAX_VERTEX_ATTRIBS, 8), IS(MAX_VERTEX_UNIFORM_VECTORS, 128), IS(MAX_VARYING_VECTORS, 8),
    IS(MAX_COMBINED_TEXTURE_IMAGE_UNITS, 8), IS(MAX_VERTEX_TEXTURE_IMAGE_UNITS, 0),
    IS(MAX_TEXTURE_IMAGE_UNITS, 8), IS(MAX_FRAGMENT_UNIFORM_VECTORS, 16), IS(RED_BITS, 8),
    IS(GREEN_BITS, 8), IS(BLUE_BITS, 8), IS(ALPHA_BITS, 8), IS(DEPTH_BITS, 24), IS(STENCIL_BITS, 8),
    IS(IMPLEMENTATION_COLOR_READ_FORMAT, 1), IS(IMPLEMENTATION_COLOR_READ_TYPE, 1)};

static GLint integers[16];
static GLubyte bytes[64];

CASE(the_tables_have_their_initial_values_and_there_is_no_other_state)
{
    GLenum names[COUNT(INITIAL) + COUNT(AT_LEAST) + 1];

    for (int i = 0; i < COUNT(names) - 1; i++) {
        int exact = i < COUNT(INITIAL);
        const Row *row = exact ? &INITIAL[i] : &AT_LEAST[i - COUNT(INITIAL)];
        GLfloat values[5] = {-7, -7, -7, -7, -7};

        glGetFloatv(names[i] = row->name, values);
        for (int k = 0; k < row->count; k++) {
            int right = exact ? values[k] == row->values[k] : values[k] >= row->values[k];
            EQUAL(right ? 0 : row->name, 0);
        }
        EQUAL(values[row->count], -7);
    }
    names[COUNT(names) - 1] = END;
    SWEEP(glGetIntegerv(t, integers), GL_INVALID_ENUM, names);
    SWEEP(glGetBooleanv(t, bytes), GL_INVALID_ENUM, names);
}

CASE(the_strings_name_es_and_glsc)
{
    CHECK(strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES 2.0 glsc ", 19) == 0);
    CHECK(strncmp((const char *)glGetString(GL_SHADING_LANGUAGE_VERSION), "OpenGL ES GLSL ES 1.00", 22) == 0);
    CHECK(strstr((const char *)glGetString(GL_EXTENSIONS), " GL_OES_texture_3D "));
    TAKES(glGetString(t), GL_VENDOR, GL_RENDERER, GL_VERSION, GL_SHADING_LANGUAGE_VERSION, GL_EXTENSIONS);
}

CASE(a_viewport_keeps_its_corner_and_is_clamped_in_size)
{
    glViewport(-100000, 100000, 5, 0x7FFFFFFF);
    glGetIntegerv(GL_VIEWPORT, integers);
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, integers + 4);
    CHECK(integers[0] == -100000 && integers[1] == 100000);
    CHECK(integers[2] == 5 && integers[3] == integers[5]);
}

CASE(blending_has_separate_factors_and_equations_and_a_colour)
{
    use(PLAIN_VERTEX, FRAGMENT("", "vec4(1)"));
    clearTo(WHITE);
    glEnable(GL_BLEND);
    glBlendColor(0.2f, 7, -7, 0);
    glBlendFuncSeparate(GL_CONSTANT_COLOR, GL_ONE, GL_ONE, GL_ZERO);
    glBlendEquationSeparate(GL_FUNC_REVERSE_SUBTRACT, GL_FUNC_ADD);
    fill();
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    CHECK(memcmp(bytes, "\xCC\x00\xFF\xFF", 4) == 0);
    glGetIntegerv(GL_BLEND_COLOR, integers);
    CHECK(integers[1] == 0x7FFFFFFF && integers[2] == 0);
}

CASE(each_face_has_its_own_stencil_and_it_wraps)
{
    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    glEnable(GL_STENCIL_TEST);
    glStencilOpSeparate(GL_BACK, GL_KEEP, GL_KEEP, GL_DECR_WRAP);
    glStencilMaskSeparate(GL_BACK, 0x0F);
    glFrontFace(GL_CW);
    fill();
    clearTo(RED);
    glStencilFuncSeparate(GL_FRONT, GL_EQUAL, 0x0F, 0xFF);
    glStencilFuncSeparate(GL_BACK, GL_NEVER, 0, 0);
    EQUAL(filled(), RED);
    glFrontFace(GL_CCW);
    EQUAL(filled(), GREEN);
}

CASE(tokens_of_fragment_operations)
{
    TAKES(glEnable(t), CAPABILITIES);
    TAKES(glDisable(t), CAPABILITIES);
    TAKES(glIsEnabled(t), CAPABILITIES);
    TAKES(glStencilFunc(t, 0, 0), COMPARISONS);
    TAKES(glStencilFuncSeparate(t, GL_LESS, 0, 0), FACES);
    TAKES(glStencilMaskSeparate(t, 0), FACES);
    TAKES(glStencilOpSeparate(t, GL_KEEP, GL_KEEP, GL_KEEP), FACES);
    TAKES(glStencilOp(GL_KEEP, GL_KEEP, t), GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT,
          GL_INCR_WRAP, GL_DECR_WRAP);
    TAKES(glBlendEquation(t), GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT);
    TAKES(glBlendFunc(t, GL_ONE), FACTORS, GL_SRC_ALPHA_SATURATE);
    TAKES(glBlendFuncSeparate(GL_ONE, GL_ONE, GL_ONE, t), FACTORS);
    TAKES(glHint(t, GL_NICEST), GL_GENERATE_MIPMAP_HINT, GL_FRAGMENT_SHADER_DERIVATIVE_HINT_OES);
    TAKES(glPixelStorei(t, 1), GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT);
}

CASE(tokens_of_vertices_and_programs)
{
    GLuint program = use(PLAIN_VERTEX, GREEN_FRAGMENT), shader = glCreateShader(GL_VERTEX_SHADER);

    TAKES(glVertexAttribPointer(1, 1, t, GL_FALSE, 0, bytes), GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT,
          GL_UNSIGNED_SHORT, GL_FIXED, GL_FLOAT);
    TAKES(glDrawArrays(t, 0, 3), GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP, GL_TRIANGLES,
          GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN);
    TAKES(glDrawElements(GL_LINES, 2, t, bytes), GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT);
    newBuffer(GL_ARRAY_BUFFER, 4, NULL);
    TAKES(glBufferData(GL_ARRAY_BUFFER, 4, NULL, t), GL_STREAM_DRAW, GL_STATIC_DRAW, GL_DYNAMIC_DRAW);
    TAKES(glGetBufferParameteriv(GL_ARRAY_BUFFER, t, integers), GL_BUFFER_SIZE, GL_BUFFER_USAGE,
          GL_BUFFER_ACCESS_OES, GL_BUFFER_MAPPED_OES);
    TAKES(glCreateShader(t), GL_VERTEX_SHADER, GL_FRAGMENT_SHADER);
    TAKES(glGetShaderiv(shader, t, integers), GL_SHADER_TYPE, GL_DELETE_STATUS, GL_COMPILE_STATUS,
          GL_INFO_LOG_LENGTH, GL_SHADER_SOURCE_LENGTH);
    TAKES(glGetProgramiv(program, t, integers), GL_DELETE_STATUS, GL_LINK_STATUS, GL_VALIDATE_STATUS,
          GL_INFO_LOG_LENGTH, GL_ATTACHED_SHADERS, GL_ACTIVE_ATTRIBUTES, GL_ACTIVE_UNIFORMS,
          GL_ACTIVE_ATTRIBUTE_MAX_LENGTH, GL_ACTIVE_UNIFORM_MAX_LENGTH);
}

CASE(tokens_of_textures_and_framebuffers)
{
    TAKES(glBindTexture(t, 0), TARGETS);
    TAKES(glGenerateMipmap(t), TARGETS);
    TAKES(glTexImage2D(t, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, bytes), IMAGE_TARGETS);
    TAKES(glCopyTexSubImage2D(t, 0, 0, 0, 0, 0, 1, 1), IMAGE_TARGETS);
    TAKES(glCopyTexImage2D(GL_TEXTURE_2D, 0, t, 0, 0, 1, 1, 0), FORMATS);
    TAKES(glTexImage2D(GL_TEXTURE_2D, 0, t, 1, 1, 0, t, GL_UNSIGNED_BYTE, bytes), FORMATS);
    TAKES(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, t, bytes), GL_UNSIGNED_BYTE,
          GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_5_5_5_1,
          GL_UNSIGNED_SHORT, GL_UNSIGNED_INT, GL_UNSIGNED_INT_24_8_OES);
    TAKES(glCompressedTexImage2D(GL_TEXTURE_2D, 0, t, 4, 4, 0, 8, bytes), GL_ETC1_RGB8_OES);
    TAKES(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, t), GL_REPEAT, GL_CLAMP_TO_EDGE,
          GL_MIRRORED_REPEAT);
    TAKES(glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, t), GL_NEAREST, GL_LINEAR);
    TAKES(glGetTexParameteriv(GL_TEXTURE_2D, t, integers), GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER,
          GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R_OES);
    TAKES(glBindFramebuffer(t, 1), GL_FRAMEBUFFER);
    TAKES(glBindRenderbuffer(t, 1), GL_RENDERBUFFER);
    TAKES(glRenderbufferStorage(GL_RENDERBUFFER, t, 1, 1), GL_RGBA4, GL_RGB5_A1, GL_RGB565, GL_RGB8_OES,
          GL_RGBA8_OES, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24_OES, GL_STENCIL_INDEX8,
          GL_DEPTH24_STENCIL8_OES);
    TAKES(attachRenderbuffer(t, 1), GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT);
}
