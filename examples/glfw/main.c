/* OpenGL SC over a context that the program brings, here GLFW's: a needle sweeps round a dial.
 * Esc closes the window. An argument gives the number of frames to show.
 *
 *     cc main.c $(pkg-config --cflags --libs glsc glfw3) && ./a.out
 */
#include <stdio.h>
#include <stdlib.h>

#include <GLSC/glsc.h>
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

enum { WINDOW_SIDE = 400, TICK_COUNT = 12 };
static const GLfloat DEGREES_PER_SECOND = 45.0f;

/* The dial needs little: one list and no paletted texture. */
static const GLint LIMITS[] = {
    GLSC_TEXTURE_SIDE, 64, GLSC_LISTS, 1, GLSC_LIST_MEMORY, 64 * 1024, GLSC_INDEX_MEMORY, 0, 0
};

static GLSCproc loadFromGlfw(void *user, const char *name)
{
    (void)user;
    return glfwGetProcAddress(name);
}

static void printGlfwError(int code, const char *description)
{
    fprintf(stderr, "dial: %s (GLFW error %#x)\n", description, (unsigned)code);
}

static GLuint compileTicks(void)
{
    GLuint list = glGenLists(1);
    int tick;

    glNewList(list, GL_COMPILE);
    glPushMatrix();
    for (tick = 0; tick < TICK_COUNT; tick++) {
        glBegin(GL_LINES);
        glVertex2f(0.0f, 0.8f);
        glVertex2f(0.0f, 0.9f);
        glEnd();
        glRotatef(360.0f / TICK_COUNT, 0.0f, 0.0f, 1.0f);
    }
    glPopMatrix();
    glEndList();
    return list;
}

static void drawDial(GLuint ticks, GLfloat degrees)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glLoadIdentity();
    glColor4f(1.0f, 1.0f, 1.0f, 1.0f);
    glCallLists(1, GL_UNSIGNED_INT, &ticks);

    glRotatef(-degrees, 0.0f, 0.0f, 1.0f);
    glColor4f(0.0f, 1.0f, 0.0f, 1.0f);
    glBegin(GL_TRIANGLES);
    glVertex2f(-0.04f, -0.1f);
    glVertex2f(0.04f, -0.1f);
    glVertex2f(0.0f, 0.75f);
    glEnd();
}

/* Runs until the window is closed, or for that many frames if frames is not 0. */
static void animate(GLFWwindow *window, long frames)
{
    GLuint ticks = compileTicks();
    int width, height;

    do {
        glfwGetFramebufferSize(window, &width, &height);
        glViewport(0, 0, width, height);
        drawDial(ticks, DEGREES_PER_SECOND * (GLfloat)glfwGetTime());
        glfwSwapBuffers(window);
        glfwPollEvents();
    } while (!glfwWindowShouldClose(window) && !glfwGetKey(window, GLFW_KEY_ESCAPE)
             && (frames == 0 || --frames > 0));
}

/* The window's own context is current. */
static int runOnSc(GLFWwindow *window, long frames)
{
    size_t size = glscContextSize(LIMITS);
    void *memory = malloc(size);
    GLSCcontext *context;
    GLSCstatus status = glscCreateContext(memory, size, LIMITS, loadFromGlfw, NULL, &context);
    int result = EXIT_FAILURE;

    if (status == GLSC_SUCCESS) {
        glscMakeCurrent(context);
        printf("%s in %lu bytes\n", (const char *)glGetString(GL_VERSION), (unsigned long)size);
        animate(window, frames);
        result = glGetError() == GL_NO_ERROR ? EXIT_SUCCESS : EXIT_FAILURE;
        glscDestroyContext(context);
    } else {
        fprintf(stderr, "dial: %s\n", glscStatusString(status));
    }
    free(memory);
    return result;
}

int main(int argc, char **argv)
{
    GLFWwindow *window;
    int result = EXIT_FAILURE;

    glfwSetErrorCallback(printGlfwError);
    if (!glfwInit()) {
        return EXIT_FAILURE;
    }
    window = glfwCreateWindow(WINDOW_SIDE, WINDOW_SIDE, "glsc on GLFW", NULL, NULL);
    if (window != NULL) {
        glfwMakeContextCurrent(window);
        glfwSwapInterval(1);
        result = runOnSc(window, argc > 1 ? atol(argv[1]) : 0);
    }
    glfwTerminate();
    return result;
}
