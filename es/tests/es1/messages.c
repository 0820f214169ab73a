/* Each case provokes what interface.rs expects on standard error. */
#include "drawing.h"

CASE(refusals)
{
    REFUSED(glMaterialf(GL_FRONT, GL_SHININESS, 1), GL_INVALID_ENUM);
    newBuffer(GL_ARRAY_BUFFER, 16, NULL);
    glVertexPointer(2, GL_FIXED, 0, OFFSET(0));
    glEnableClientState(GL_VERTEX_ARRAY);
    REFUSED(glDrawArrays(GL_TRIANGLES, 0, 3), GL_INVALID_OPERATION);
}

CASE(no_context)
{
    eglReleaseThread();
    CHECK(glGetString(GL_VERSION) == NULL);
    glFlush();
}

CASE(sprites)
{
    usePixels();
    glEnable(GL_POINT_SPRITE_OES);
    glEnable(GL_POINT_SPRITE_OES);
    glTexEnvi(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, GL_TRUE);
    CHECK(glIsEnabled(GL_POINT_SPRITE_OES));
    glPointSizex(X(4));
    glVertexPointer(2, GL_BYTE, 0, "\10\10");
    glDrawArrays(GL_POINTS, 0, 1);
    EQUAL(area(WHITE), 16);
}
