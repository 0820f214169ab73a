/* Point size arrays and sprites (section 3.3). */
#include <math.h>

#include "drawing.h"

static const GLshort PLACES[4][3] = {{8, 8, 0}, {24, 8, 0}, {8, 24, 0}, {24, 24, 0}};
static const GLubyte COLOURS[4][4] = {{255}, {0, 255}, {0, 0, 255}, {255, 255, 255}};

static void start(void)
{
    usePixels();
    glVertexPointer(3, GL_SHORT, 0, PLACES);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, COLOURS);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_POINT_SIZE_ARRAY_OES);
}

#define SIZES_ARE(red, green, blue, white)                                 \
    (EQUAL(area(RED), red * red), EQUAL(area(GREEN), green * green),       \
     EQUAL(area(BLUE), blue * blue), EQUAL(area(WHITE), white * white), clear())

CASE(each_point_has_its_own_size)
{
    static const GLfloat FLOATS[] = {2, 4, 4, 8};
    static const GLfixed SPACED[] = {X(6), 0, X(2), 0, X(8), 0, X(4)};
    static const GLushort ORDER[] = {3, 1, 2};

    start();
    glPointSizex(X(10));
    glPointSizePointerOES(GL_FLOAT, 0, beforeGuard(FLOATS, sizeof FLOATS));
    glDrawArrays(GL_POINTS, 0, 4);
    SIZES_ARE(2, 4, 4, 8);
    glDrawArrays(GL_POINTS, 2, 2);
    SIZES_ARE(0, 0, 4, 8);
    newBuffer(GL_ARRAY_BUFFER, sizeof SPACED, SPACED);
    glPointSizePointerOES(GL_FIXED, 8, OFFSET(0));
    glDrawElements(GL_POINTS, 3, GL_UNSIGNED_SHORT, ORDER);
    SIZES_ARE(0, 2, 8, 4);
    glDisableClientState(GL_POINT_SIZE_ARRAY_OES);
    glDrawArrays(GL_POINTS, 0, 1);
    SIZES_ARE(10, 0, 0, 0);
}

CASE(sizes_from_the_array_are_attenuated_and_then_clamped)
{
    start();
    glPointSizePointerOES(GL_FLOAT, 0, (GLfloat[]){2, 8, 12, 60});
    glPointParameterx(GL_POINT_SIZE_MIN, X(3));
    glPointParameterx(GL_POINT_SIZE_MAX, X(10));
    glDrawArrays(GL_POINTS, 0, 4);
    SIZES_ARE(3, 8, 10, 10);

    /* All four are 1000 from the eye, to within a part in a thousand. */
    glMatrixMode(GL_PROJECTION);
    glTranslatex(0, 0, X(1000));
    glMatrixMode(GL_MODELVIEW);
    glTranslatex(0, 0, X(-1000));
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (GLfloat[]){1, 1e-3f, 2e-6f});
    glDrawArrays(GL_POINTS, 0, 4);
    SIZES_ARE(3, 4, 6, 10);
}

CASE(a_size_that_is_not_positive_is_clamped)
{
    start();
    glPointSizePointerOES(GL_FLOAT, 0, (GLfloat[]){0, -5, NAN, 4});
    glPointParameterx(GL_POINT_SIZE_MIN, X(2));
    glDrawArrays(GL_POINTS, 0, 4);
    SIZES_ARE(2, 2, 2, 4);
}

CASE(smooth_points_have_their_own_sizes_too)
{
    start();
    glEnable(GL_POINT_SMOOTH);
    glPointSizePointerOES(GL_FIXED, 0, (GLfixed[]){X(6), X(12)});
    glDrawArrays(GL_POINTS, 0, 2);
    NEAR(area(RED), M_PI * 3 * 3, 6);
    NEAR(area(GREEN), M_PI * 6 * 6, 12);
}

/* Programs leave the coordinates of their last quad enabled. */
CASE(a_sprite_has_its_texture_from_the_top_down_and_reads_no_coordinates)
{
    start();
    glDisableClientState(GL_COLOR_ARRAY);
    glPointSizePointerOES(GL_FIXED, 0, (GLfixed[]){X(4), X(8)});
    newBuffer(GL_ARRAY_BUFFER, 0, NULL);
    glTexCoordPointer(2, GL_FIXED, 0, OFFSET(0));
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    loadQuarters();
    glEnable(GL_POINT_SPRITE_OES);
    glTexEnvi(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, GL_TRUE);
    glDrawArrays(GL_POINTS, 0, 2);
    CHECK(pixel(7, 8) == RED && pixel(8, 8) == GREEN && pixel(7, 7) == BLUE);
    EQUAL(area(WHITE), 2 * 2 + 4 * 4);
}

CASE(sprites_leave_the_coordinates_of_other_primitives_alone)
{
    usePixels();
    loadQuarters();
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, (GLint[]){0, 0, 2, 2});
    glEnable(GL_POINT_SPRITE_OES);
    glTexEnvi(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, GL_TRUE);
    glPointSizex(X(8));
    drawRectangle(8, 8);
    EQUAL(area(GREEN), 16);
    glVertexPointer(3, GL_SHORT, 0, PLACES);
    glDrawArrays(GL_POINTS, 3, 1);
    EQUAL(area(GREEN), 32);
    EXTENSION(PFNGLDRAWTEXIOESPROC, glDrawTexiOES)(16, 0, 0, 8, 8);
    EQUAL(area(GREEN), 48);
}
