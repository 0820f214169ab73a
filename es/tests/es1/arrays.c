/* Arrays of the types that the host lacks, in client memory and in buffers (sections 2.8, 2.9). */
#include "drawing.h"

/* Two squares of 8 pixels, as strips, at (0, 0) and at (16, 16). */
static const GLfixed SQUARES[8][2] = {{0, 0},         {X(8), 0},      {0, X(8)},
                                      {X(8), X(8)},   {X(16), X(16)}, {X(24), X(16)},
                                      {X(16), X(24)}, {X(24), X(24)}};
static const GLenum SIGNED_TYPES[] = {GL_BYTE, GL_SHORT, GL_FIXED, GL_FLOAT};

static int widthOf(GLenum type)
{
    return type == GL_BYTE ? 1 : type == GL_SHORT ? 2 : 4;
}

static void put(GLubyte *to, GLenum type, int value)
{
    union { GLbyte b; GLshort s; GLfixed x; GLfloat f; } as;

    switch (type) {
    case GL_BYTE: as.b = (GLbyte)value; break;
    case GL_SHORT: as.s = (GLshort)value; break;
    case GL_FIXED: as.x = X(value); break;
    default: as.f = (GLfloat)value;
    }
    memcpy(to, &as, (size_t)widthOf(type));
}

/* A square from -3 to 5, as positions and as texture coordinates, with nothing readable after it. */
static void drawLaidOut(GLenum type, int size, int gap, int skew, int inBuffer, int indexed)
{
    static const GLubyte ORDER[] = {2, 3, 4, 5};
    static GLubyte bytes[6 * 4096];
    int width = widthOf(type), step = size * width + gap, length = skew + 5 * step + size * width;

    memset(bytes, 0x7F, sizeof bytes);
    for (int corner = 0; corner < 4; corner++) {
        const int values[] = {corner % 2 ? 5 : -3, corner / 2 ? 5 : -3, 0, 1};
        for (int i = 0; i < size; i++) {
            put(bytes + skew + (2 + corner) * step + i * width, type, values[i]);
        }
    }
    const void *start = OFFSET(skew);
    if (inBuffer) {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, length, bytes, GL_DYNAMIC_DRAW);
    } else {
        glBindBuffer(GL_ARRAY_BUFFER, 0);
        start = (GLubyte *)beforeGuard(bytes, (size_t)length) + skew;
    }
    glVertexPointer(size, type, gap ? step : 0, start);
    glTexCoordPointer(size, type, gap ? step : 0, start);
    clear();
    if (indexed) {
        glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_BYTE, ORDER);
    } else {
        glDrawArrays(GL_TRIANGLE_STRIP, 2, 4);
    }
    CHECK(area(RED) == 9 && area(GREEN) == 15 && area(BLUE) == 15 && area(WHITE) == 25);
    CHECK(pixel(7, 7) == RED && pixel(14, 14) == WHITE);
}

CASE(every_type_size_and_layout_draws_the_same)
{
    static const int GAPS[] = {0, 1, 4, 20, 3000};

    usePixels();
    loadQuarters();
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glTranslatex(X(10), X(10), 0);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0.5f, 0.5f, 0);
    glScalef(0.1f, 0.1f, 1);
    for (int type = 0; type < COUNT(SIGNED_TYPES); type++) {
        for (int size = 2; size <= 4; size++) {
            for (int gap = 0; gap < COUNT(GAPS); gap++) {
                for (int way = 0; way < 8; way++) {
                    drawLaidOut(SIGNED_TYPES[type], size, GAPS[gap], way & 1, way & 2, way & 4);
                }
            }
        }
    }
}

CASE(fixed_positions_interleaved_with_byte_colours_follow_a_partial_update)
{
    struct Vertex { GLfixed at[2]; GLubyte colour[4]; } vertices[8];
    static const GLushort INDICES[] = {0, 1, 2, 2, 1, 3, 4, 5, 6, 6, 5, 7};

    for (int i = 0; i < 8; i++) {
        vertices[i] = (struct Vertex){{SQUARES[i][0], SQUARES[i][1]}, {i < 4 ? 255 : 0, 0, i < 4 ? 0 : 255, 255}};
    }
    usePixels();
    newBuffer(GL_ARRAY_BUFFER, sizeof vertices, vertices);
    newBuffer(GL_ELEMENT_ARRAY_BUFFER, sizeof INDICES, INDICES);
    glVertexPointer(2, GL_FIXED, sizeof *vertices, OFFSET(0));
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *vertices, OFFSET(offsetof(struct Vertex, colour)));
    glEnableClientState(GL_COLOR_ARRAY);
    glDrawElements(GL_TRIANGLES, 12, GL_UNSIGNED_SHORT, OFFSET(0));
    CHECK(area(RED) == 64 && area(BLUE) == 64 && pixel(16, 16) == BLUE);

    for (int i = 4; i < 8; i++) {
        vertices[i] = (struct Vertex){{SQUARES[i][0] + X(8), SQUARES[i][1]}, {0, 255, 0, 255}};
    }
    glBufferSubData(GL_ARRAY_BUFFER, sizeof vertices / 2, sizeof vertices / 2, vertices + 4);
    clear();
    glDrawElements(GL_TRIANGLES, 12, GL_UNSIGNED_SHORT, OFFSET(0));
    CHECK(area(RED) == 64 && area(GREEN) == 64 && pixel(31, 16) == GREEN);

    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, sizeof INDICES / 2, INDICES + 6);
    clear();
    glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, OFFSET(0));
    CHECK(area(RED) == 0 && area(GREEN) == 64);
}

/* Records of a position and a colour in every pair of types, with a word to spare or none. */
static void drawRecords(GLenum placeType, GLenum colourType, int colourFirst, int spare, int indexed)
{
    static const GLubyte ORDER[] = {0, 1, 2, 3, 4, 5, 6, 7};
    int placeWidth = (2 * widthOf(placeType) + 3) / 4 * 4, isBytes = colourType == GL_UNSIGNED_BYTE;
    int colourWidth = isBytes ? 4 : 16, step = placeWidth + colourWidth + spare;
    int place = colourFirst ? colourWidth : 0, colour = colourFirst ? 0 : placeWidth;
    GLubyte bytes[8 * 28] = {0};

    for (int i = 0; i < 8 * 4; i++) {
        GLubyte *record = bytes + i / 4 * step;
        int lane = i % 4, isLit = lane == 3 || lane == (i < 16 ? 0 : 2);
        if (lane < 2) {
            put(record + place + lane * widthOf(placeType), placeType, SQUARES[i / 4][lane] / ONE);
        }
        isBytes ? put(record + colour + lane, GL_BYTE, -isLit)
                : put(record + colour + 4 * lane, colourType, isLit);
    }
    const GLubyte *start = beforeGuard(bytes, (size_t)(8 * step - spare));
    glVertexPointer(2, placeType, step, start + place);
    glColorPointer(4, colourType, step, start + colour);
    clear();
    for (int first = 0; first < 8; first += 4) {
        indexed ? glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_BYTE, ORDER + first)
                : glDrawArrays(GL_TRIANGLE_STRIP, first, 4);
    }
    CHECK(area(RED) == 64 && pixel(0, 0) == RED && area(BLUE) == 64 && pixel(16, 16) == BLUE);
}

CASE(interleaved_client_arrays_keep_each_field_in_its_type)
{
    static const GLenum COLOUR_TYPES[] = {GL_UNSIGNED_BYTE, GL_FIXED, GL_FLOAT};

    usePixels();
    glEnableClientState(GL_COLOR_ARRAY);
    for (int types = 0; types < 4 * 3; types++) {
        for (int way = 0; way < 8; way++) {
            drawRecords(SIGNED_TYPES[types / 3], COLOUR_TYPES[types % 3], way & 1, way & 4, way & 2);
        }
    }
}

CASE(arrays_may_move_between_draws_that_are_short_or_long)
{
    static GLfixed places[2][100][2];
    static GLubyte colours[2][100][4], order[100];

    for (int i = 0; i < 2 * 100; i++) {
        /* The last four vertices of a strip are a square, and the others add nothing to it. */
        int which = i / 100, corner = i % 100 < 96 ? 0 : i % 4;
        memcpy(places[which][i % 100], SQUARES[4 * which + corner], sizeof *SQUARES);
        memcpy(colours[which][i % 100], which ? "\0\0\xFF\xFF" : "\xFF\0\0\xFF", 4);
        order[i % 100] = (GLubyte)(i % 100);
    }
    usePixels();
    glEnableClientState(GL_COLOR_ARRAY);
    for (int round = 0; round < 4 * 97; round++) {
        int count = 4 + round / 4, which = round & 1;

        glVertexPointer(2, GL_FIXED, 0, places[which][100 - count]);
        glColorPointer(4, GL_UNSIGNED_BYTE, 0, colours[which][100 - count]);
        clear();
        round & 2 ? glDrawElements(GL_TRIANGLE_STRIP, count, GL_UNSIGNED_BYTE, order)
                  : glDrawArrays(GL_TRIANGLE_STRIP, 0, count);
        CHECK(area(which ? BLUE : RED) == 64 && pixel(16 * which, 16 * which) != BLACK);
    }
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glVertexPointer(2, GL_FIXED, 0, NULL);
    REFUSED(glDrawArrays(GL_TRIANGLES, 0, 3), GL_INVALID_OPERATION);
    glVertexPointer(2, GL_FIXED, 0, places);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    REFUSED(glDrawArrays(GL_TRIANGLES, 0x7FFFFFF0, 3), GL_OUT_OF_MEMORY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    newBuffer(GL_ARRAY_BUFFER, sizeof SQUARES, SQUARES);
    glVertexPointer(2, GL_FIXED, 0, OFFSET(0));
    clear();
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    EQUAL(area(BLUE), 64);
}

CASE(the_same_bytes_may_be_a_fixed_position_and_a_colour)
{
    /* As bytes, each x has a green of 0x40 or a blue of 0x40, by the order of the machine. */
    static const GLfixed WORDS[] = {0x4000, 0, X(8) + 0x4000, 0, 0x4000, X(8), X(8) + 0x4000, X(8)};
    const GLubyte *last = (const GLubyte *)&WORDS[6];

    usePixels();
    glShadeModel(GL_FLAT);
    glVertexPointer(2, GL_FIXED, 8, WORDS);
    glColorPointer(4, GL_UNSIGNED_BYTE, 8, WORDS);
    glEnableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    EQUAL(pixel(7, 7), last[0] << 16 | last[1] << 8 | last[2]);
}

static long squareColour(void)
{
    clear();
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    return pixel(6, 1);
}

CASE(each_change_between_two_draws_counts)
{
    static const struct Vertex { GLfixed at[2], texel[2]; GLubyte colour[4]; } START[] = {
        {{0, 0}, {0, 0}, {0, 255, 255, 255}},         {{X(8), 0}, {ONE, 0}, {0, 255, 255, 255}},
        {{0, X(8)}, {0, ONE}, {0, 255, 255, 255}}, {{X(8), X(8)}, {ONE, ONE}, {0, 255, 255, 255}}};

    usePixels();
    loadQuarters();
    glLightModelxv(GL_LIGHT_MODEL_AMBIENT, (GLfixed[]){ONE, ONE, ONE, ONE});
    for (int inBuffer = 0; inBuffer < 2; inBuffer++) {
        struct Vertex now[4];
        memcpy(now, START, sizeof now);
        uintptr_t start = inBuffer ? (newBuffer(GL_ARRAY_BUFFER, sizeof now, now), 0) : (uintptr_t)now;

        glDisable(GL_TEXTURE_2D);
        glVertexPointer(2, GL_FIXED, sizeof *now, OFFSET(start));
        glTexCoordPointer(2, GL_FIXED, sizeof *now, OFFSET(start + offsetof(struct Vertex, texel)));
        glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *now, OFFSET(start + offsetof(struct Vertex, colour)));
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        glDisableClientState(GL_COLOR_ARRAY);
        glColor4x(ONE, ONE, ONE, ONE);
        EQUAL(squareColour(), WHITE);
        glEnableClientState(GL_COLOR_ARRAY);
        EQUAL(squareColour(), GREEN | BLUE);
        glEnable(GL_TEXTURE_2D);
        EQUAL(squareColour(), GREEN);
        glDisable(GL_TEXTURE_2D);
        glEnable(GL_LIGHTING);
        glMaterialxv(GL_FRONT_AND_BACK, GL_AMBIENT, (GLfixed[]){ONE, 0, 0, ONE});
        EQUAL(squareColour(), RED);
        glEnable(GL_COLOR_MATERIAL);
        EQUAL(squareColour(), GREEN | BLUE);
        glDisable(GL_COLOR_MATERIAL);
        squareColour();
        glDisable(GL_LIGHTING);
        EQUAL(squareColour(), GREEN | BLUE);
        for (int i = 0; i < 4; i++) {
            now[i].colour[1] = 0;
        }
        if (inBuffer) {
            glBufferData(GL_ARRAY_BUFFER, sizeof now, now, GL_STATIC_DRAW);
        }
        EQUAL(squareColour(), BLUE);
        glDisableClientState(GL_VERTEX_ARRAY);
        EQUAL(squareColour(), BLACK);
        glEnableClientState(GL_VERTEX_ARRAY);
    }
}

CASE(an_update_may_split_a_fixed_value)
{
    GLfixed wider[4][2] = {{0, 0}, {X(16), 0}, {0, X(8)}, {X(16), X(8)}};

    usePixels();
    newBuffer(GL_ARRAY_BUFFER, sizeof SQUARES, SQUARES);
    glVertexPointer(2, GL_FIXED, 0, OFFSET(0));
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    for (size_t byte = 0; byte < sizeof wider; byte++) {
        glBufferSubData(GL_ARRAY_BUFFER, (GLintptr)byte, 1, (GLubyte *)wider + byte);
    }
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    EQUAL(area(WHITE), 128);
}

CASE(fixed_coordinates_on_one_unit_and_floats_on_the_other_are_both_sampled)
{
    static const GLfixed PLAIN[] = {0, 0, ONE, 0, 0, ONE, ONE, ONE};
    static const GLfloat UPSIDE_DOWN[] = {0, 1, 1, 1, 0, 0, 1, 0};

    usePixels();
    glVertexPointer(2, GL_FIXED, 0, SQUARES);
    for (int fixedUnit = 0; fixedUnit < 2; fixedUnit++) {
        for (int unit = 0; unit < 2; unit++) {
            glActiveTexture(GL_TEXTURE0 + unit);
            glClientActiveTexture(GL_TEXTURE0 + unit);
            loadQuarters();
            glTexEnvx(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, unit ? GL_ADD : GL_REPLACE);
            glEnableClientState(GL_TEXTURE_COORD_ARRAY);
            glTexCoordPointer(2, unit == fixedUnit ? GL_FIXED : GL_FLOAT, 0,
                              unit == fixedUnit ? (const void *)PLAIN : UPSIDE_DOWN);
        }
        clear();
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        CHECK(area(RED | BLUE) == 32 && area(WHITE) == 32 && pixel(7, 0) == WHITE);
    }
}

CASE(two_draws_over_different_ranges_each_draw_their_own)
{
    usePixels();
    glVertexPointer(2, GL_FIXED, 0, SQUARES);
    glColor4x(ONE, 0, 0, ONE);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glColor4x(0, ONE, 0, ONE);
    glDrawArrays(GL_TRIANGLE_STRIP, 4, 4);
    CHECK(area(RED) == 64 && pixel(0, 0) == RED && area(GREEN) == 64 && pixel(16, 16) == GREEN);
}

CASE(a_client_array_is_read_at_the_draw_and_only_over_the_range_drawn)
{
    static const GLushort FAR_INDICES[] = {60000, 60001, 60002, 60003};
    GLfixed(*square)[2] = afterGuard(SQUARES, sizeof SQUARES / 2);

    usePixels();
    glVertexPointer(2, GL_FIXED, 0, OFFSET((uintptr_t)square - 60000 * sizeof *square));
    glDrawArrays(GL_TRIANGLE_STRIP, 60000, 4);
    EQUAL(area(WHITE), 64);
    memcpy(square, SQUARES + 4, sizeof SQUARES / 2);
    glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_SHORT, FAR_INDICES);
    EQUAL(area(WHITE), 128);
    clear();
    glVertexPointer(2, GL_FIXED, 0, OFFSET((uintptr_t)square - 50000000 * sizeof *square));
    glDrawArrays(GL_TRIANGLE_STRIP, 50000000, 4);
    EQUAL(area(WHITE), 64);
}

CASE(fixed_colours_and_normals_and_byte_normals_are_scaled)
{
    GLfixed colours[4][4], normals[4][3];
    GLbyte bytes[4][3];

    for (int i = 0; i < 4; i++) {
        memcpy(colours[i], (GLfixed[]){ONE, X(0.2), -ONE, ONE}, sizeof *colours);
        memcpy(normals[i], (GLfixed[]){0, 0, X(0.5)}, sizeof *normals);
        memcpy(bytes[i], (GLbyte[]){0, 0, 32}, sizeof *bytes);
    }
    usePixels();
    glVertexPointer(2, GL_FIXED, 0, SQUARES);
    glColorPointer(4, GL_FIXED, 0, colours);
    glEnableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    EQUAL(pixel(4, 4), 0xFF3300);

    /* The default material has 0.2 * 0.2 of ambient light and 0.8 of diffuse. */
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnableClientState(GL_NORMAL_ARRAY);
    glNormalPointer(GL_FIXED, 0, normals);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    NEAR(pixel(4, 4) & 255, 255 * (0.04 + 0.8 * 0.5), 1);
    glNormalPointer(GL_BYTE, 0, bytes);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    NEAR(pixel(4, 4) & 255, 255 * (0.04 + 0.8 * 65 / 255), 1);
}

CASE(an_array_that_cannot_change_the_picture_is_not_read)
{
    const GLubyte *unreadable = (GLubyte *)beforeGuard("", 1) + 1;

    usePixels();
    glVertexPointer(2, GL_FIXED, 0, SQUARES);
    glNormalPointer(GL_FIXED, 0, unreadable);
    glTexCoordPointer(2, GL_BYTE, 0, unreadable);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glEnableClientState(GL_POINT_SIZE_ARRAY_OES);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    EQUAL(area(WHITE), 64);
}

CASE(one_buffer_may_hold_the_indices_the_positions_and_the_sizes)
{
    static const struct { GLfixed size; GLbyte at[2]; GLubyte index[2]; } ALL_IN_ONE = {X(4), {8, 8}, {0}};

    usePixels();
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, newBuffer(GL_ARRAY_BUFFER, 8, &ALL_IN_ONE));
    glPointSizePointerOES(GL_FIXED, 0, OFFSET(0));
    glVertexPointer(2, GL_BYTE, 0, OFFSET(4));
    glEnableClientState(GL_POINT_SIZE_ARRAY_OES);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, OFFSET(6));
    EQUAL(area(WHITE), 16);
}

CASE(a_fixed_position_far_from_the_origin_is_exact)
{
    static const GLfixed FAR[] = {X(30000), 0, X(30008.25), 0, X(30000), X(8), X(30008.25), X(8)};

    usePixels();
    glTranslatex(X(-30000), 0, 0);
    glVertexPointer(2, GL_FIXED, 0, FAR);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    EQUAL(area(WHITE), 64);
}
