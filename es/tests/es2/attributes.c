/* Attributes, arrays, indices and mapped buffers (sections 2.7 to 2.9). */
#include "drawing.h"

#define ONE 65536

static const GLfixed FIXED_SQUARE[4][2] = {{-ONE, -ONE}, {ONE, -ONE}, {-ONE, ONE}, {ONE, ONE}};

static GLint ofAttribute(GLuint index, GLenum name)
{
    GLint value = -12345;

    glGetVertexAttribiv(index, name, &value);
    return value;
}

static void useLocations(GLuint position, GLuint colour)
{
    GLuint program = use(COLOUR_VERTEX, COLOUR_FRAGMENT);

    glBindAttribLocation(program, position, "position");
    glBindAttribLocation(program, colour, "colour");
    glLinkProgram(program);
    setArray(position, 2, GL_FLOAT, 0, SQUARE);
}

CASE(attribute_0_has_a_current_value)
{
    GLfloat value[4], farSquare[1004][2];

    useLocations(1, 0);
    glVertexAttrib2f(0, 0, 1);
    drawStrip();
    EQUAL(area(GREEN), ALL);
    glGetVertexAttribfv(0, GL_CURRENT_VERTEX_ATTRIB, value);
    CHECK(value[0] == 0 && value[1] == 1 && value[2] == 0 && value[3] == 1);
    EQUAL(ofAttribute(0, GL_VERTEX_ATTRIB_ARRAY_ENABLED), GL_FALSE);

    memcpy(farSquare + 1000, SQUARE, sizeof SQUARE);
    setArray(1, 2, GL_FLOAT, 0, farSquare);
    glVertexAttrib1f(0, 1);
    glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_SHORT, (GLushort[]){1000, 1001, 1002, 1003});
    EQUAL(area(RED), ALL);
}

CASE(a_program_need_not_read_attribute_0)
{
    useLocations(3, 2);
    glEnableVertexAttribArray(0);
    glVertexAttrib3f(2, 0, 0, 1);
    drawStrip();
    EQUAL(area(BLUE), ALL);
}

CASE(every_form_of_a_current_value_fills_in_the_rest)
{
    static const GLfloat V[] = {2, 3, 4, 5};
#define GIVES(call, ...)                                                 \
    do {                                                                 \
        GLfloat value[4];                                                \
        glVertexAttrib4f(1, 9, 9, 9, 9);                                 \
        call;                                                            \
        glGetVertexAttribfv(1, GL_CURRENT_VERTEX_ATTRIB, value);         \
        CHECK(memcmp(value, (GLfloat[]){__VA_ARGS__}, sizeof value) == 0); \
    } while (0)
    GIVES(glVertexAttrib1f(1, 2), 2, 0, 0, 1);
    GIVES(glVertexAttrib2f(1, 2, 3), 2, 3, 0, 1);
    GIVES(glVertexAttrib3f(1, 2, 3, 4), 2, 3, 4, 1);
    GIVES(glVertexAttrib4f(1, 2, 3, 4, 5), 2, 3, 4, 5);
    GIVES(glVertexAttrib1fv(1, beforeGuard(V, 4)), 2, 0, 0, 1);
    GIVES(glVertexAttrib2fv(1, beforeGuard(V, 8)), 2, 3, 0, 1);
    GIVES(glVertexAttrib3fv(1, beforeGuard(V, 12)), 2, 3, 4, 1);
    GIVES(glVertexAttrib4fv(1, V), 2, 3, 4, 5);
}

CASE(a_current_value_outlasts_a_draw_from_its_array)
{
    static const GLubyte REDS[4][3] = {{255}, {255}, {255}, {255}};

    use(COLOUR_VERTEX, COLOUR_FRAGMENT);
    glVertexAttrib3f(1, 0, 1, 0);
    EQUAL(filled(), GREEN);
    setArray(1, 3, GL_UNSIGNED_BYTE, 0, REDS);
    EQUAL(filled(), RED);
    glDisableVertexAttribArray(1);
    EQUAL(filled(), GREEN);
}

CASE(only_integers_are_normalized)
{
    static const GLubyte BYTES[] = {0x40, 0x40, 0x40, 0x40};
    static const GLfixed FIFTHS[] = {ONE / 5, ONE / 5, ONE / 5, ONE / 5};

    use(COLOUR_VERTEX, COLOUR_FRAGMENT);
    setArray(1, 1, GL_UNSIGNED_BYTE, 0, BYTES);
    EQUAL(filled(), RED);
    glVertexAttribPointer(1, 1, GL_UNSIGNED_BYTE, GL_TRUE, 0, BYTES);
    EQUAL(filled(), 0x400000);
    glVertexAttribPointer(1, 1, GL_FIXED, GL_TRUE, 0, FIFTHS);
    EQUAL(filled(), 0x330000);
}

CASE(a_matrix_takes_a_location_for_each_column)
{
    use("attribute vec4 position; attribute mat2 colour; varying vec4 shade;"
        "void main() { gl_Position = position; shade = vec4(colour[0], colour[1]); }", COLOUR_FRAGMENT);
    glVertexAttrib2f(1, 1, 0);
    setArray(2, 1, GL_SHORT, 0, (GLshort[]){1, 1, 1, 1});
    EQUAL(filled(), RED | BLUE);
}

CASE(fixed_point_is_read_from_client_memory_at_each_draw)
{
    GLfixed *corners = beforeGuard(FIXED_SQUARE, sizeof FIXED_SQUARE);

    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    setArray(0, 2, GL_FIXED, 0, corners);
    corners[2] = corners[6] = 0;
    drawStrip();
    EQUAL(area(GREEN), ALL / 2);
    corners[2] = corners[6] = ONE;
    drawStrip();
    EQUAL(area(GREEN), ALL);
    EQUAL(ofAttribute(0, GL_VERTEX_ATTRIB_ARRAY_TYPE), GL_FIXED);
}

CASE(fixed_point_and_bytes_interleave_in_a_buffer_that_changes)
{
    struct { GLfixed position[2]; GLubyte colour[4]; } vertices[4] = {0};

    for (int i = 0; i < 4; i++) {
        memcpy(vertices[i].position, FIXED_SQUARE[i], sizeof *FIXED_SQUARE);
        vertices[i].colour[2] = 1;
    }
    use(COLOUR_VERTEX, COLOUR_FRAGMENT);
    GLuint buffer = newBuffer(GL_ARRAY_BUFFER, sizeof vertices, vertices);
    setArray(0, 2, GL_FIXED, sizeof *vertices, OFFSET(0));
    setArray(1, 4, GL_UNSIGNED_BYTE, sizeof *vertices, OFFSET(8));
    drawStrip();
    EQUAL(area(BLUE), ALL);
    clearTo(BLACK);
    glBufferSubData(GL_ARRAY_BUFFER, 12, 4, &(GLfixed){0});
    glBufferSubData(GL_ARRAY_BUFFER, 36, 4, &(GLfixed){0});
    drawStrip();
    EQUAL(area(BLUE), ALL / 2);

    void *pointer;
    glGetVertexAttribPointerv(1, GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);
    CHECK(pointer == OFFSET(8));
    EQUAL(ofAttribute(1, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING), buffer);
    EQUAL(ofAttribute(1, GL_VERTEX_ATTRIB_ARRAY_STRIDE), 12);
    EQUAL(ofAttribute(0, GL_VERTEX_ATTRIB_ARRAY_SIZE), 2);
    EQUAL(ofAttribute(1, GL_VERTEX_ATTRIB_ARRAY_NORMALIZED), GL_FALSE);
}

CASE(indices_have_up_to_32_bits)
{
    static GLfloat corners[70004][2];
    static const GLuint INDICES[] = {70000, 70001, 70002, 70003};

    memcpy(corners + 70000, SQUARE, sizeof SQUARE);
    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    newBuffer(GL_ARRAY_BUFFER, sizeof corners, corners);
    setArray(0, 2, GL_FLOAT, 0, OFFSET(0));
    newBuffer(GL_ELEMENT_ARRAY_BUFFER, sizeof INDICES, INDICES);
    glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_INT, OFFSET(0));
    EQUAL(area(GREEN), ALL);
}

static GLint isMapped(void)
{
    GLint value;

    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_MAPPED_OES, &value);
    return value;
}

CASE(a_mapped_buffer_keeps_what_is_not_written_and_cannot_be_drawn)
{
    void *pointer;

    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    newBuffer(GL_ARRAY_BUFFER, sizeof FIXED_SQUARE, FIXED_SQUARE);
    setArray(0, 2, GL_FIXED, 0, OFFSET(0));
    drawStrip();
    clearTo(BLACK);
    GLfixed *corners = mapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY_OES);
    getBufferPointer(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER_OES, &pointer);
    CHECK(isMapped() && pointer == corners);
    REFUSED(drawStrip(), GL_INVALID_OPERATION);
    REFUSED(glBufferSubData(GL_ARRAY_BUFFER, 0, 4, SQUARE), GL_INVALID_OPERATION);
    REFUSED(CHECK(!mapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY_OES)), GL_INVALID_OPERATION);
    corners[2] = corners[6] = 0;
    CHECK(unmapBuffer(GL_ARRAY_BUFFER));
    drawStrip();
    EQUAL(area(GREEN), ALL / 2);
    REFUSED(CHECK(!unmapBuffer(GL_ARRAY_BUFFER)), GL_INVALID_OPERATION);

    mapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY_OES);
    glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STREAM_DRAW);
    getBufferPointer(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER_OES, &pointer);
    CHECK(!isMapped() && !pointer);
}

CASE(indices_written_through_a_mapping_are_checked_again)
{
    use(PLAIN_VERTEX, GREEN_FRAGMENT);
    newBuffer(GL_ARRAY_BUFFER, sizeof SQUARE, SQUARE);
    setArray(0, 2, GL_FLOAT, 0, OFFSET(0));
    newBuffer(GL_ELEMENT_ARRAY_BUFFER, 3, "\0\1\2");
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, OFFSET(0));
    GLubyte *indices = mapBuffer(GL_ELEMENT_ARRAY_BUFFER, GL_WRITE_ONLY_OES);
    REFUSED(glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, OFFSET(0)), GL_INVALID_OPERATION);
    indices[2] = 4;
    unmapBuffer(GL_ELEMENT_ARRAY_BUFFER);
    REFUSED(glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, OFFSET(0)), GL_INVALID_OPERATION);
}
