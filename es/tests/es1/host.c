/* What reaches a strict host, and what its failures do. */
#include "drawing.h"

enum { VERTICES = 40000, BYTES = VERTICES * 2 * sizeof(GLfixed) };

static GLfixed vertices[VERTICES][2] = {{-ONE, -ONE}, {X(3), -ONE}, {-ONE, X(3)}};

static void start(GLenum type)
{
    newBuffer(GL_ARRAY_BUFFER, sizeof vertices, vertices);
    glVertexPointer(2, type, 0, OFFSET(0));
    glEnableClientState(GL_VERTEX_ARRAY);
    hostUploaded();
}

static long uploadedByDraw(void)
{
    glDrawArrays(GL_TRIANGLES, 0, 3);
    return hostUploaded();
}

CASE(a_buffer_converts_once_and_an_update_only_its_part)
{
    start(GL_FIXED);
    EQUAL(uploadedByDraw(), BYTES);
    glVertexPointer(3, GL_FIXED, 16, OFFSET(8));
    EQUAL(uploadedByDraw(), 0);
    glBufferSubData(GL_ARRAY_BUFFER, 1000, 24, vertices);
    EQUAL(uploadedByDraw(), 24);
    glBufferData(GL_ARRAY_BUFFER, 80, vertices, GL_STATIC_DRAW);
    EQUAL(uploadedByDraw(), 80);
}

CASE(data_that_replaces_drawn_data_converts_at_once_and_other_data_waits)
{
    start(GL_FIXED);
    uploadedByDraw();
    glBufferData(GL_ARRAY_BUFFER, 80, vertices, GL_DYNAMIC_DRAW);
    EQUAL(hostUploaded(), 80);
    glBufferData(GL_ARRAY_BUFFER, 40, vertices, GL_DYNAMIC_DRAW);
    EQUAL(hostUploaded(), 0);
    EQUAL(uploadedByDraw(), 40);
}

CASE(bytes_convert_once_to_shorts)
{
    start(GL_BYTE);
    EQUAL(uploadedByDraw(), 2 * BYTES);
    EQUAL(uploadedByDraw(), 0);
    glBufferSubData(GL_ARRAY_BUFFER, 1, 3, vertices);
    EQUAL(uploadedByDraw(), 6);
}

CASE(the_end_of_a_long_buffer_is_converted_too)
{
    memcpy(vertices + VERTICES - 3, vertices, 3 * sizeof *vertices);
    start(GL_FIXED);
    glDrawArrays(GL_TRIANGLES, VERTICES - 3, 3);
    EQUAL(area(WHITE), ALL);
}

CASE(a_host_with_no_memory_is_reported_and_the_next_try_works)
{
    start(GL_FIXED);
    hostFail("glBufferData");
    REFUSED(glDrawArrays(GL_TRIANGLES, 0, 3), GL_OUT_OF_MEMORY);
    hostFail("glTexImage2D");
    REFUSED(loadQuarters(), GL_OUT_OF_MEMORY);
    loadQuarters();
    glDrawArrays(GL_TRIANGLES, 0, 3);
    EQUAL(area(RED), ALL);
}
