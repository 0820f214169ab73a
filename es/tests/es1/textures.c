/* Images, compressed ones (sections 3.7.3, 3.7.4), reading (4.3.1) and OES_draw_texture. */
#include <math.h>

#include "drawing.h"
#include "etc1.h"
#include "tables.h"

#define drawTex EXTENSION(PFNGLDRAWTEXFOESPROC, glDrawTexfOES)

/* The bits of red, green, blue and alpha in an entry of each format, from the top. */
static const int BITS[5][4] = {{8, 8, 8, 0}, {8, 8, 8, 8}, {5, 6, 5, 0}, {4, 4, 4, 4}, {5, 5, 5, 1}};

static double component(GLenum format, const GLubyte *entry, int which)
{
    const int *bits = BITS[(format - GL_PALETTE4_RGB8_OES) % 5];
    int shift = 16, most = (1 << bits[which]) - 1;
    GLushort packed;

    if (most == 0 || most == 255) {
        return most ? entry[which] : 255;
    }
    memcpy(&packed, entry, sizeof packed);
    for (int i = 0; i <= which; i++) {
        shift -= bits[i];
    }
    return 255.0 * (packed >> shift & most) / most;
}

/* Draws the level one texel to a pixel. Gives the indices that follow its own. */
static const GLubyte *checkLevel(GLenum format, const GLubyte *palette, const GLubyte *indices,
                                 int width, int height)
{
    GLubyte seen[SIDE * SIDE][4];

    drawRectangle(width, height);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, seen);
    for (int i = 0; i < width * height; i++) {
        int index = indexBits(format) == 8 ? indices[i] : indices[i / 2] >> (i % 2 ? 0 : 4) & 15;
        for (int which = 0; which < 4; which++) {
            NEAR(seen[i][which], component(format, palette + index * entryBytes(format), which), 1);
        }
    }
    return indices + (width * height * indexBits(format) + 7) / 8;
}

CASE(all_ten_palettes_draw_every_level_whatever_the_alignment)
{
    enum { WIDTH = 4, HEIGHT = 16, LEVELS = 5 };
    GLubyte data[2048];

    for (unsigned i = 0; i < sizeof data; i++) {
        data[i] = (GLubyte)(i * 2654435761u >> 13);
    }
    usePixels();
    useNearest();
    glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexParameterx(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    for (const GLenum *format = TOKENS(PALETTES); *format != END; format++) {
        int size = palettedBytes(*format, WIDTH, HEIGHT, LEVELS);
        const GLubyte *indices = data + palettedBytes(*format, WIDTH, HEIGHT, 0);

        glCompressedTexImage2D(GL_TEXTURE_2D, 1 - LEVELS, *format, WIDTH, HEIGHT, 0, size,
                               beforeGuard(data, (size_t)size));
        for (int level = 0; level < LEVELS; level++) {
            indices = checkLevel(*format, data, indices, halved(WIDTH, level), HEIGHT >> level);
        }
    }
    EQUAL(integer(GL_UNPACK_ALIGNMENT), 8);
}

CASE(a_paletted_image_derives_no_levels_and_does_not_complete_plain_ones)
{
    static const GLubyte RED_PALETTE[50] = {255};

    usePixels();
    glEnable(GL_TEXTURE_2D);
    glTexParameterx(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_PALETTE4_RGB8_OES, 2, 2, 0, 50, RED_PALETTE);
    drawRectangle(SIDE, SIDE);
    EQUAL(area(WHITE), ALL);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "\0\0\xFF\0\0\xFF");
    drawRectangle(SIDE, SIDE);
    EQUAL(area(BLUE), ALL);
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, RED_PALETTE);
    drawRectangle(1, 1);
    EQUAL(pixel(0, 0), RED);
    /* Level 1 now has another internal format than level 0. */
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_PALETTE4_RGB8_OES, 2, 1, 0, 49, RED_PALETTE);
    drawRectangle(SIDE, SIDE);
    EQUAL(area(WHITE), ALL);
}

CASE(etc1_is_decoded_and_derives_no_levels)
{
    usePixels();
    glEnable(GL_TEXTURE_2D);
    glTexParameterx(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    loadEtc1(GL_TEXTURE_2D, 0, 8, 8);
    drawRectangle(8, 8);
    EQUAL(area(WHITE), 64);
    misuseEtc1();
    REFUSED(loadEtc1(GL_TEXTURE_2D, 0, 6, 6), GL_INVALID_VALUE);
    useNearest();
    drawRectangle(8, 8);
    checkEtc1(8, 8);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    loadEtc1(GL_TEXTURE_2D, 0, 1, 2);
    drawRectangle(1, 2);
    checkEtc1(1, 2);
}

/* Nearly black, in any format. A palette can only give level 1 together with level 0. */
static void loadDark(GLenum format, int level)
{
    static const GLubyte ZEROS[2048];

    if (format == GL_ETC1_RGB8_OES) {
        glCompressedTexImage2D(GL_TEXTURE_2D, level, format, 2 >> level, 1, 0, 8, ZEROS);
    } else if (isAmong(format, TOKENS(PALETTES))) {
        glCompressedTexImage2D(GL_TEXTURE_2D, -level, format, 2, 1, 0,
                               palettedBytes(format, 2, 1, 1 + level), ZEROS);
    } else {
        glTexImage2D(GL_TEXTURE_2D, level, format, 2 >> level, 1, 0, format, GL_UNSIGNED_BYTE, ZEROS);
    }
}

static int isTextured(void)
{
    drawRectangle(SIDE, SIDE);
    return pixel(0, 0) != WHITE;
}

CASE(levels_are_complete_only_in_one_format)
{
    const GLenum *formats = TOKENS(GL_RGB, GL_RGBA, COMPRESSED);

    usePixels();
    glEnable(GL_TEXTURE_2D);
    for (const GLenum *base = formats; *base != END; base++) {
        for (const GLenum *next = formats; *next != END; next++) {
            loadDark(*next, 1);
            loadDark(*base, 0);
            EQUAL(isTextured(), *base == *next);
            glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
            CHECK(isTextured());
            glTexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
            EQUAL(isTextured(), *base == *next);
        }
    }
    loadDark(GL_RGB, 0);
    glTexParameterx(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    CHECK(!isTextured());
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, "\0\0");
    CHECK(isTextured());
}

CASE(levels_of_one_format_may_differ_in_type_and_in_origin)
{
    static const GLushort ZEROS[4];
    const GLenum T2 = GL_TEXTURE_2D;

    usePixels();
    clear();
    glEnable(T2);
    glTexImage2D(T2, 1, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, ZEROS);
    loadDark(GL_RGB, 0);
    CHECK(isTextured());
    glCopyTexImage2D(T2, 1, GL_RGBA, 0, 0, 1, 1, 0);
    glTexImage2D(T2, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, ZEROS);
    CHECK(isTextured());
}

CASE(images_that_only_the_desktop_allows_are_refused_and_leave_the_old_one)
{
    static const GLubyte DATA[2048];
    const GLenum T2 = GL_TEXTURE_2D, BYTES = GL_UNSIGNED_BYTE;

    usePixels();
    loadQuarters();
    REFUSED(glTexImage2D(T2, 0, GL_RGB, 3, 2, 0, GL_RGB, BYTES, DATA), GL_INVALID_VALUE);
    REFUSED(glTexImage2D(T2, 0, GL_RGB, 4, 4, 1, GL_RGB, BYTES, DATA), GL_INVALID_VALUE);
    REFUSED(glTexImage2D(T2, 0, GL_RGB, 2, 2, 0, GL_RGBA, BYTES, DATA), GL_INVALID_OPERATION);
    REFUSED(glTexImage2D(T2, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, DATA),
            GL_INVALID_OPERATION);
    REFUSED(glTexImage2D(T2, 1, GL_RGB, integer(GL_MAX_TEXTURE_SIZE), 1, 0, GL_RGB, BYTES, NULL),
            GL_INVALID_VALUE);
    for (const GLenum *format = TOKENS(COMPRESSED); *format != END; format++) {
        REFUSED(glTexImage2D(T2, 0, *format, 2, 2, 0, *format, BYTES, DATA), GL_INVALID_VALUE);
    }
    REFUSED(glTexSubImage2D(T2, 0, 0, 0, 2, 2, GL_RGB, BYTES, DATA), GL_INVALID_OPERATION);
    REFUSED(glTexSubImage2D(T2, 1, 0, 0, 1, 1, GL_RGBA, BYTES, DATA), GL_INVALID_OPERATION);
    REFUSED(glCopyTexImage2D(T2, 0, GL_RGB, 0, 0, 2, 6, 0), GL_INVALID_VALUE);
    drawRectangle(SIDE, SIDE);
    CHECK(area(RED) == ALL / 4 && area(WHITE) == ALL / 4);
}

CASE(a_copy_cannot_add_alpha)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE};
    EGLConfig usual = config;
    EGLint count;

    CHECK(eglChooseConfig(display, wanted, &config, 1, &count));
    surface = newPbuffer();
    makeCurrent(newContext(EGL_NO_CONTEXT));
    config = usual;
    EQUAL(integer(GL_ALPHA_BITS), 0);
    REFUSED(glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 2, 2, 0), GL_INVALID_OPERATION);
    loadQuarters();
    REFUSED(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1), GL_INVALID_OPERATION);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 0, 0, 2, 2, 0);
}

CASE(pixels_are_read_in_the_two_formats_only)
{
    GLushort rows[2][2] = {{1, 1}, {1, 1}};

    glClearColorx(ONE, 0, ONE, ONE);
    clear();
    glReadPixels(0, 0, 1, 2, integer(GL_IMPLEMENTATION_COLOR_READ_FORMAT_OES),
                 integer(GL_IMPLEMENTATION_COLOR_READ_TYPE_OES), rows);
    CHECK(rows[0][0] == 0xF81F && rows[0][1] == 1 && rows[1][0] == 0xF81F && rows[1][1] == 1);
    REFUSED(glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, rows), GL_INVALID_OPERATION);
}

static void crop(GLint left, GLint bottom, GLint width, GLint height)
{
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, (GLint[]){left, bottom, width, height});
}

CASE(every_form_of_draw_tex_places_the_crop)
{
    loadQuarters();
    crop(2, 0, -2, 1);
    EXTENSION(PFNGLDRAWTEXSOESPROC, glDrawTexsOES)(0, 0, 0, 4, 2);
    EXTENSION(PFNGLDRAWTEXIOESPROC, glDrawTexiOES)(1, 2, 0, 4, 2);
    EXTENSION(PFNGLDRAWTEXXOESPROC, glDrawTexxOES)(X(2), X(4), 0, X(4), X(2));
    drawTex(3, 6, 0, 4, 2);
    EXTENSION(PFNGLDRAWTEXSVOESPROC, glDrawTexsvOES)((GLshort[]){4, 8, 0, 4, 2});
    EXTENSION(PFNGLDRAWTEXIVOESPROC, glDrawTexivOES)((GLint[]){5, 10, 0, 4, 2});
    EXTENSION(PFNGLDRAWTEXXVOESPROC, glDrawTexxvOES)((GLfixed[]){X(6), X(12), 0, X(4), X(2)});
    EXTENSION(PFNGLDRAWTEXFVOESPROC, glDrawTexfvOES)((GLfloat[]){7, 14, 0, 4, 2});
    for (int form = 0; form < 8; form++) {
        CHECK(pixel(form, 2 * form) == GREEN && pixel(form + 3, 2 * form + 1) == RED);
    }
    CHECK(area(RED) == 32 && area(GREEN) == 32);
    REFUSED(drawTex(0, 0, 0, 0, 1), GL_INVALID_VALUE);
    REFUSED(drawTex(0, 0, 0, 1, NAN), GL_INVALID_VALUE);
}

static void readAllState(GLfloat (*values)[16])
{
    for (int i = 0; i < COUNT(STATE); i++) {
        glGetFloatv(STATE[i].name, *values++);
    }
    for (const GLenum *name = TOKENS(CAPABILITIES, PLANES); *name != END; name++) {
        glGetFloatv(*name, *values++);
    }
    glGetMaterialfv(GL_FRONT, GL_DIFFUSE, *values);
}

CASE(draw_tex_ignores_the_vertex_state_and_leaves_all_state_as_it_was)
{
    static GLfloat before[256][16], after[256][16];

    for (int unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, 1 + unit);
        loadQuarters();
        crop(0, unit, 2, 1);
        glTexEnvx(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, unit ? GL_ADD : GL_MODULATE);
    }
    for (GLenum mode = GL_MODELVIEW; mode <= GL_TEXTURE; mode++) {
        glMatrixMode(mode);
        do {
            glRotatex(X(30), ONE, ONE, 0);
            glPushMatrix();
        } while (glGetError() == GL_NO_ERROR);
    }
    glViewport(5, 5, 1, 1);
    glClipPlanef(GL_CLIP_PLANE0, (GLfloat[]){0, 0, 0, -1});
    glCullFace(GL_FRONT_AND_BACK);
    glFogx(GL_FOG_DENSITY, X(9));
    for (const GLenum *name = TOKENS(GL_CLIP_PLANE0, GL_CULL_FACE, GL_LIGHTING, GL_FOG); *name != END; name++) {
        glEnable(*name);
    }
    readAllState(before);
    drawTex(-48, -1e9f, 0.9f, 128, 2e9f);
    readAllState(after);
    EQUAL(memcmp(before, after, sizeof before), 0);
    CHECK(area(RED | BLUE) == ALL / 2 && area(WHITE) == ALL / 2);
}

CASE(draw_tex_maps_its_depth_into_the_range)
{
    glClearDepthx(X(0.5));
    clear();
    glEnable(GL_DEPTH_TEST);
    glDepthRangex(X(0.25), X(0.625));
    drawTex(0, 0, 0.7f, 1, 1);
    drawTex(1, 0, 0.6f, 1, 1);
    drawTex(2, 0, -9, 1, 1);
    CHECK(pixel(0, 0) == BLACK && pixel(1, 0) == WHITE && pixel(2, 0) == WHITE);
}
