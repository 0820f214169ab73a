/* Redefines lists and palettes in every frame, and shows that neither memory nor frame time grows.
 * Memory that grows fails the run. Time is only printed.
 *
 *     soak FRAMES
 */
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <EGL/egl.h>
#include <GLSC/gl.h>
#include <GLSC/glsc.h>

enum { PARTS = 10, LISTS = 64, MOST_VERTICES = 400, MAPS = 4, MAP_SIDE = 64, ENTRIES = 256 };
/* Mesa's own buffers, of 1 MiB each, come and go. */
enum { HEAP_SLACK = 3 << 20 };

static void require(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "soak: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

static unsigned below(unsigned bound)
{
    static unsigned long long state = 1;

    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (unsigned)(state >> 33) % bound;
}

static void fill(GLubyte *bytes, size_t count)
{
    for (size_t at = 0; at < count; at++) {
        bytes[at] = (GLubyte)below(256);
    }
}

static void openContext(void)
{
    static const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE};
    static const EGLint size[] = {EGL_WIDTH, 64, EGL_HEIGHT, 64, EGL_NONE};
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLConfig config;
    EGLint count;

    require(eglInitialize(display, NULL, NULL), "EGL does not start");
    require(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1, "no config");
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    require(eglMakeCurrent(display, surface, surface, context), "no context");
}

static void loadMaps(void)
{
    GLubyte indices[MAP_SIDE * MAP_SIDE];

    for (GLuint map = 0; map < MAPS; map++) {
        fill(indices, sizeof indices);
        glBindTexture(GL_TEXTURE_2D, map);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, MAP_SIDE, MAP_SIDE, 0, GL_COLOR_INDEX,
                     GL_UNSIGNED_BYTE, indices);
    }
    glEnable(GL_TEXTURE_2D);
}

static void definePalette(void)
{
    GLubyte entries[ENTRIES][4];
    GLenum format = below(8) ? GL_RGBA : GL_LUMINANCE;

    fill(entries[0], sizeof entries);
    glColorTableEXT(GL_TEXTURE_2D, format, ENTRIES, format, GL_UNSIGNED_BYTE, entries);
}

/* Of any length, so that an allocator that could fragment would. Some hold a palette. */
static void defineList(GLuint name)
{
    glNewList(name, GL_COMPILE);
    if (below(8) == 0) {
        definePalette();
    }
    glBegin(GL_LINE_STRIP);
    for (unsigned left = below(below(2) ? MOST_VERTICES : 20); left > 0; left--) {
        glVertex2f((GLfloat)below(100) / 100, (GLfloat)below(100) / 100);
    }
    glEnd();
    glEndList();
}

static void drawFrame(void)
{
    GLubyte names[4], entry[4];

    glClear(GL_COLOR_BUFFER_BIT);
    glBindTexture(GL_TEXTURE_2D, below(MAPS));
    definePalette();
    for (int n = 0; n < 4; n++) {
        names[n] = (GLubyte)(1 + below(LISTS));
        defineList(names[n]);
    }
    glCallLists(2, GL_UNSIGNED_BYTE, names);
    fill(entry, sizeof entry);
    glColorSubTableEXT(GL_TEXTURE_2D, (GLsizei)below(ENTRIES), 1, GL_RGBA, GL_UNSIGNED_BYTE, entry);
    glCallLists(2, GL_UNSIGNED_BYTE, names + 2);
    glFinish();
    require(glGetError() == GL_NO_ERROR, "a frame raised an error; GLSC_DEBUG=1 says why");
}

static GLSCusage listMemory(void)
{
    GLSCusage usage;

    require(glscGetUsage(glscGetCurrentContext(), GLSC_LIST_MEMORY, &usage) == GLSC_SUCCESS,
            "no usage");
    return usage;
}

static size_t heapBytes(void)
{
    struct mallinfo2 heap = mallinfo2();

    return heap.uordblks + heap.hblkhd;
}

static long residentPages(void)
{
    FILE *file = fopen("/proc/self/statm", "r");
    long pages = 0;

    require(file && fscanf(file, "%*d %ld", &pages) == 1, "cannot read /proc/self/statm");
    fclose(file);
    return pages;
}

int main(int argc, char **argv)
{
    long frames = argc == 2 ? atol(argv[1]) / PARTS : 0;
    size_t firstHeap = 0;

    require(frames > 0, "usage: soak FRAMES");
    openContext();
    loadMaps();
    printf("   frames  us a frame  heap bytes  resident pages  list memory's peak\n");
    for (int part = 1; part <= PARTS; part++) {
        clock_t start = clock();

        for (long frame = 0; frame < frames; frame++) {
            drawFrame();
        }
        double each = (double)(clock() - start) * 1e6 / CLOCKS_PER_SEC / (double)frames;
        printf("%9ld %11.1f %11zu %15ld %19d\n", part * frames, each, heapBytes(), residentPages(),
               listMemory().peak);
        firstHeap = part == 1 ? heapBytes() : firstHeap;
        require(heapBytes() <= firstHeap + HEAP_SLACK, "the heap has grown");
    }
    for (GLuint name = 1; name <= LISTS; name++) {
        glNewList(name, GL_COMPILE);
        glEndList();
    }
    require(listMemory().used == 0, "empty lists still hold memory");
    return EXIT_SUCCESS;
}
