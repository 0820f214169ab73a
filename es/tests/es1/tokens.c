/* Each parameter that is a token, with every value below 0x10000: ES's are taken, and each other
 * one gets its error. On a strict host this also shows that none of the others reaches the host. */
#include "drawing.h"
#include "tables.h"

static GLfloat floats[16] = {1, 1, 1, 1};
static GLfixed fixeds[16] = {ONE, ONE, ONE, ONE};
static GLint integers[16];
static GLubyte bytes[2048];
static void *pointer;

CASE(enables)
{
    TAKES(glEnable(t), CAPABILITIES, LIGHTS, PLANES);
    TAKES(glDisable(t), CAPABILITIES, LIGHTS, PLANES);
    TAKES(glIsEnabled(t), CAPABILITIES, LIGHTS, PLANES, ARRAYS);
    TAKES(glEnableClientState(t), ARRAYS);
    TAKES(glDisableClientState(t), ARRAYS);
}

CASE(arrays_and_buffers)
{
    TAKES(glVertexPointer(2, t, 0, bytes), SIGNED_TYPES);
    TAKES(glNormalPointer(t, 0, bytes), SIGNED_TYPES);
    TAKES(glTexCoordPointer(2, t, 0, bytes), SIGNED_TYPES);
    TAKES(glColorPointer(4, t, 0, bytes), COLOUR_TYPES);
    TAKES(glPointSizePointerOES(t, 0, bytes), GL_FIXED, GL_FLOAT);
    TAKES(glGetPointerv(t, &pointer), POINTERS);
    glEnableClientState(GL_VERTEX_ARRAY);
    TAKES(glDrawArrays(t, 0, 4), PRIMITIVES);
    TAKES(glDrawElements(t, 4, GL_UNSIGNED_BYTE, bytes), PRIMITIVES);
    TAKES(glDrawElements(GL_LINES, 4, t, bytes), GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT);
    TAKES(glBindBuffer(t, 1), BUFFER_TARGETS);
    TAKES(glBufferData(t, 4, bytes, GL_STATIC_DRAW), BUFFER_TARGETS);
    TAKES(glBufferData(GL_ARRAY_BUFFER, 4, bytes, t), GL_STATIC_DRAW, GL_DYNAMIC_DRAW);
    TAKES(glBufferSubData(t, 0, 4, bytes), BUFFER_TARGETS);
    TAKES(glGetBufferParameteriv(t, GL_BUFFER_SIZE, integers), BUFFER_TARGETS);
    TAKES(glGetBufferParameteriv(GL_ARRAY_BUFFER, t, integers), GL_BUFFER_SIZE, GL_BUFFER_USAGE);
}

CASE(units)
{
    GLenum units[] = {FIRST_OF_8(GL_TEXTURE0), END};

    units[integer(GL_MAX_TEXTURE_UNITS)] = END;
    SWEEP(glActiveTexture(t), GL_INVALID_ENUM, units);
    SWEEP(glClientActiveTexture(t), GL_INVALID_ENUM, units);
    SWEEP(glMultiTexCoord4x(t, 0, 0, 0, ONE), GL_INVALID_ENUM, units);
}

CASE(transforms_and_lighting)
{
    TAKES(glMatrixMode(t), MATRIX_MODES);
    TAKES(glClipPlanex(t, fixeds), PLANES);
    TAKES(glGetClipPlanef(t, floats), PLANES);
    TAKES(glLightxv(t, GL_AMBIENT, fixeds), LIGHTS);
    TAKES(glLightxv(GL_LIGHT0, t, fixeds), LIGHT_VECTORS, LIGHT_SCALARS);
    TAKES(glLightf(GL_LIGHT0, t, 1), LIGHT_SCALARS);
    TAKES(glGetLightfv(t, GL_AMBIENT, floats), LIGHTS);
    TAKES(glGetLightfv(GL_LIGHT0, t, floats), LIGHT_VECTORS, LIGHT_SCALARS);
    TAKES(glLightModelxv(t, fixeds), GL_LIGHT_MODEL_AMBIENT, GL_LIGHT_MODEL_TWO_SIDE);
    TAKES(glLightModelf(t, 1), GL_LIGHT_MODEL_TWO_SIDE);
    TAKES(glMaterialf(t, GL_SHININESS, 1), GL_FRONT_AND_BACK);
    TAKES(glMaterialx(GL_FRONT_AND_BACK, t, 1), GL_SHININESS);
    TAKES(glMaterialxv(GL_FRONT_AND_BACK, t, fixeds), MATERIAL_COLOURS, GL_SHININESS,
          GL_AMBIENT_AND_DIFFUSE);
    TAKES(glGetMaterialfv(t, GL_AMBIENT, floats), GL_FRONT, GL_BACK);
    TAKES(glGetMaterialfv(GL_BACK, t, floats), MATERIAL_COLOURS, GL_SHININESS);
    TAKES(glShadeModel(t), GL_FLAT, GL_SMOOTH);
    TAKES(glFogx(t, GL_EXP), FOG_SCALARS, GL_FOG_MODE);
    TAKES(glFogxv(t, ((GLfixed[4]){GL_EXP})), FOG_SCALARS, GL_FOG_MODE, GL_FOG_COLOR);
    TAKES(glFogf(GL_FOG_MODE, t), FOG_MODES);
}

CASE(rasterization_and_fragments)
{
    TAKES(glPointParameterx(t, ONE), POINT_SCALARS);
    TAKES(glPointParameterxv(t, fixeds), POINT_SCALARS, GL_POINT_DISTANCE_ATTENUATION);
    TAKES(glCullFace(t), GL_FRONT, GL_BACK, GL_FRONT_AND_BACK);
    TAKES(glFrontFace(t), GL_CW, GL_CCW);
    TAKES(glHint(t, GL_NICEST), HINTS);
    TAKES(glHint(GL_FOG_HINT, t), GL_FASTEST, GL_NICEST, GL_DONT_CARE);
    TAKES(glAlphaFuncx(t, 0), COMPARISONS);
    TAKES(glDepthFunc(t), COMPARISONS);
    TAKES(glStencilFunc(t, 0, 0), COMPARISONS);
    TAKES(glStencilOp(t, GL_KEEP, GL_KEEP), STENCIL_ACTIONS);
    TAKES(glStencilOp(GL_KEEP, t, GL_KEEP), STENCIL_ACTIONS);
    TAKES(glStencilOp(GL_KEEP, GL_KEEP, t), STENCIL_ACTIONS);
    TAKES(glBlendFunc(t, GL_ONE), SOURCE_FACTORS);
    TAKES(glBlendFunc(GL_ONE, t), DESTINATION_FACTORS);
    TAKES(glLogicOp(t), LOGIC_OPS);
    SWEEP(glClear(t), GL_INVALID_VALUE, TOKENS(0, 0x100, 0x400, 0x500, 0x4000, 0x4100, 0x4400, 0x4500));
    TAKES(glReadPixels(0, 0, 1, 1, t, GL_UNSIGNED_BYTE, bytes), FORMATS);
    TAKES(glReadPixels(0, 0, 1, 1, GL_RGBA, t, bytes), PIXEL_TYPES);
}

CASE(images)
{
    const GLenum T2 = GL_TEXTURE_2D, BYTES = GL_UNSIGNED_BYTE, P4 = GL_PALETTE4_RGB8_OES;

    TAKES(glPixelStorei(t, 1), GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT);
    SWEEP(glPixelStorei(GL_PACK_ALIGNMENT, t), GL_INVALID_VALUE, TOKENS(1, 2, 4, 8));
    TAKES(glBindTexture(t, 1), T2);
    TAKES(glCompressedTexImage2D(t, 0, P4, 1, 1, 0, 49, bytes), T2);
    TAKES(glCompressedTexImage2D(T2, 0, t, 1, 1, 0, 49, bytes), COMPRESSED);
    TAKES(glCompressedTexSubImage2D(T2, 0, 0, 0, 1, 1, t, 49, bytes), COMPRESSED);
    TAKES(glCopyTexImage2D(t, 0, GL_RGB, 0, 0, 1, 1, 0), T2);
    TAKES(glCopyTexImage2D(T2, 0, t, 0, 0, 1, 1, 0), FORMATS);
    TAKES(glCopyTexSubImage2D(t, 0, 0, 0, 0, 0, 1, 1), T2);
    TAKES(glTexImage2D(t, 0, GL_RGB, 1, 1, 0, GL_RGB, BYTES, bytes), T2);
    SWEEP(glTexImage2D(T2, 0, t, 1, 1, 0, GL_RGB, BYTES, bytes), GL_INVALID_VALUE, TOKENS(FORMATS));
    TAKES(glTexImage2D(T2, 0, GL_RGB, 1, 1, 0, t, BYTES, bytes), FORMATS);
    TAKES(glTexImage2D(T2, 0, GL_RGB, 1, 1, 0, GL_RGB, t, bytes), PIXEL_TYPES);
    TAKES(glTexSubImage2D(t, 0, 0, 0, 1, 1, GL_RGB, BYTES, bytes), T2);
    TAKES(glTexSubImage2D(T2, 0, 0, 0, 1, 1, t, BYTES, bytes), FORMATS);
    TAKES(glTexSubImage2D(T2, 0, 0, 0, 1, 1, GL_RGB, t, bytes), PIXEL_TYPES);
}

CASE(texture_parameters_and_environments)
{
    const GLenum T2 = GL_TEXTURE_2D, ENV = GL_TEXTURE_ENV;

    TAKES(glTexParameterx(t, GL_TEXTURE_WRAP_S, GL_REPEAT), T2);
    TAKES(glTexParameteri(T2, t, GL_LINEAR), GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER,
          GL_GENERATE_MIPMAP);
    TAKES(glTexParameterx(T2, GL_TEXTURE_MIN_FILTER, t), FILTERS);
    TAKES(glTexParameterf(T2, GL_TEXTURE_MAG_FILTER, t), GL_NEAREST, GL_LINEAR);
    TAKES(glTexParameteri(T2, GL_TEXTURE_WRAP_S, t), GL_REPEAT, GL_CLAMP_TO_EDGE);
    TAKES(glTexParameteri(T2, GL_TEXTURE_WRAP_T, t), GL_REPEAT, GL_CLAMP_TO_EDGE);
    TAKES(glGetTexParameterfv(t, GL_TEXTURE_WRAP_S, floats), T2);
    TAKES(glGetTexParameterfv(T2, t, floats), TEXTURE_SCALARS, GL_TEXTURE_CROP_RECT_OES);
    TAKES(glTexEnvi(t, GL_TEXTURE_ENV_MODE, GL_ADD), ENV);
    TAKES(glTexEnvi(GL_POINT_SPRITE_OES, t, GL_TRUE), GL_COORD_REPLACE_OES);
    TAKES(glTexEnvx(ENV, GL_TEXTURE_ENV_MODE, t), TEXTURE_FUNCTIONS);
    TAKES(glTexEnvf(ENV, GL_COMBINE_RGB, t), RGB_COMBINERS);
    TAKES(glTexEnvi(ENV, GL_COMBINE_ALPHA, t), ALPHA_COMBINERS);
    TAKES(glTexEnvi(ENV, GL_SRC2_RGB, t), SOURCES);
    TAKES(glTexEnvi(ENV, GL_SRC0_ALPHA, t), SOURCES);
    TAKES(glTexEnvi(ENV, GL_OPERAND2_RGB, t), RGB_OPERANDS);
    TAKES(glTexEnvi(ENV, GL_OPERAND0_ALPHA, t), ALPHA_OPERANDS);
    SWEEP(glTexEnvi(ENV, GL_RGB_SCALE, t), GL_INVALID_VALUE, TOKENS(1, 2, 4));
    TAKES(glGetTexEnvfv(ENV, t, floats), ENVIRONMENT_TOKENS, GL_TEXTURE_ENV_COLOR, GL_RGB_SCALE,
          GL_ALPHA_SCALE);
}

CASE(queries)
{
    GLenum names[256] = {CAPABILITIES, LIGHTS, PLANES, ARRAYS, END};
    GLenum *end = names + countOf(names);

    for (int i = 0; i < COUNT(STATE) + COUNT(CHOSEN_STATE); i++) {
        *end++ = (i < COUNT(STATE) ? STATE[i] : CHOSEN_STATE[i - COUNT(STATE)]).name;
    }
    *end = END;
    SWEEP(glGetFloatv(t, floats), GL_INVALID_ENUM, names);
    SWEEP(glGetFixedv(t, integers), GL_INVALID_ENUM, names);
    SWEEP(glGetBooleanv(t, bytes), GL_INVALID_ENUM, names);
    memcpy(end, TOKENS(FIRST_OF_3(GL_MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES)), 4 * sizeof *end);
    SWEEP(glGetIntegerv(t, integers), GL_INVALID_ENUM, names);
    TAKES(glGetString(t), GL_VENDOR, GL_RENDERER, GL_VERSION, GL_EXTENSIONS);
}
