/* The gauge on desktop OpenGL, in a GLUT window. */
#include <GL/glut.h>

#include "gauge.h"

static void display(void)
{
    static long frame;

    gaugeDraw(frame++);
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE);
    glutInitWindowSize(GAUGE_SIDE, GAUGE_SIDE);
    glutCreateWindow("gauge");
    gaugeInit();
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
