/* Mesa off screen, as a host that can be described as a bare board or broken on purpose.
 *
 *     bare            reports OpenGL 1.1 with multitexture alone
 *     borders=kept    Mesa drops texture borders. This gives it the interior, and CLAMP_TO_EDGE for
 *                     CLAMP: the same picture, if the border repeats the edge
 *     borders=ignored gives it the interior, and leaves CLAMP
 *     side=N          the surface is N by N
 *     rgb565          the surface has 16 bits of colour, and no alpha, depth or stencil
 *     skip=NAME       that function does nothing
 *     stuck=HEX       that capability cannot be enabled
 *     error=HEX       enabling that capability works, but raises an error
 *     bgr             red and blue change places in RGB textures
 *     swap-expanded   the same, when RGBA texels are stored as RGB
 *     no-offsets      a sub-image goes to the level's corner
 *     no-w            glVertex4fv ignores w
 *     signed-colors   an array's unsigned bytes are read as signed
 *     nearest         LINEAR filters as NEAREST
 *     no-mipmaps      only level 0 is sampled
 *     no-add          ADD acts as MODULATE
 */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>

#include "host.h"

/* A program may hold glsc's functions under the same names, so Mesa's are always looked up. */
#define MESA(name) ((__typeof__(&name))eglGetProcAddress(#name))

static int wordCount;
static char **words;
static FILE *tape;

/* What follows the start of a word, or NULL if no word starts so. */
static const char *option(const char *start)
{
    for (int i = 0; i < wordCount; i++) {
        if (strncmp(words[i], start, strlen(start)) == 0) {
            return words[i] + strlen(start);
        }
    }
    return NULL;
}

static int isToken(const char *start, GLenum token)
{
    return option(start) != NULL && strtoul(option(start), NULL, 16) == token;
}

static EGLConfig chooseConfig(EGLDisplay display)
{
    static const EGLint NAMES[] = {EGL_RED_SIZE, EGL_ALPHA_SIZE, EGL_DEPTH_SIZE, EGL_STENCIL_SIZE};
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                             EGL_OPENGL_BIT,   EGL_NONE};
    const EGLint *bits = option("rgb565") ? (EGLint[]){5, 0, 0, 0} : (EGLint[]){8, 8, 24, 8};
    EGLConfig configs[256];
    EGLint count = 0, seen[COUNT(NAMES)];

    CHECK(eglChooseConfig(display, wanted, configs, COUNT(configs), &count));
    for (EGLint i = 0;; i++) {
        CHECK(i < count);
        for (size_t name = 0; name < COUNT(NAMES); name++) {
            CHECK(eglGetConfigAttrib(display, configs[i], NAMES[name], &seen[name]));
        }
        if (memcmp(seen, bits, sizeof seen) == 0) {
            return configs[i];
        }
    }
}

void mesaOpen(int count, char **description, FILE *pixels)
{
    wordCount = count;
    words = description;
    tape = pixels;

    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    CHECK(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    EGLConfig config = chooseConfig(display);
    int side = option("side=") ? atoi(option("side=")) : 0;
    EGLint size[] = {EGL_WIDTH, side ? side : WIDTH, EGL_HEIGHT, side ? side : HEIGHT, EGL_NONE};
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    CHECK(surface && context && eglMakeCurrent(display, surface, surface, context));
}

void mesaSave(FILE *out)
{
    static B pixels[HEIGHT][WIDTH][3];

    MESA(glReadPixels)(0, 0, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    CHECK(MESA(glGetError)() == GL_NO_ERROR);
    fprintf(out, "P6\n%d %d\n255\n", WIDTH, HEIGHT);
    for (int y = HEIGHT - 1; y >= 0; y--) {
        fwrite(pixels[y], 1, sizeof pixels[y], out);
    }
}

static const GLubyte *getString(GLenum name)
{
    if (option("bare") && (name == GL_VERSION || name == GL_EXTENSIONS)) {
        return (const GLubyte *)(name == GL_VERSION ? "1.1" : "GL_ARB_multitexture");
    }
    return MESA(glGetString)(name);
}

static void enable(GLenum capability)
{
    if (!isToken("stuck=", capability)) {
        MESA(glEnable)(capability);
    }
    if (isToken("error=", capability)) {
        MESA(glEnable)(0);
    }
}

static void texParameteri(GLenum target, GLenum name, GLint value)
{
    if (value == GL_CLAMP && option("borders=kept")) {
        value = GL_CLAMP_TO_EDGE;
    } else if ((value == GL_LINEAR && option("nearest")) ||
               (value == GL_NEAREST_MIPMAP_NEAREST && option("no-mipmaps"))) {
        value = GL_NEAREST;
    }
    MESA(glTexParameteri)(target, name, value);
}

static void texEnvi(GLenum target, GLenum name, GLint value)
{
    MESA(glTexEnvi)(target, name, value == GL_ADD && option("no-add") ? GL_MODULATE : value);
}

static void vertex4fv(const GLfloat *position)
{
    (option("no-w") ? MESA(glVertex3fv) : MESA(glVertex4fv))(position);
}

static void colorPointer(GLint size, GLenum type, GLsizei stride, const void *colors)
{
    type = type == GL_UNSIGNED_BYTE && option("signed-colors") ? GL_BYTE : type;
    MESA(glColorPointer)(size, type, stride, colors);
}

/* Cuts a run of texels to those inside the level, and gives how many it lost at its start. */
static GLint cut(GLint *start, GLsizei *length, GLint level, GLenum side)
{
    GLint size, lost = *start < 0 ? -*start : 0;

    MESA(glGetTexLevelParameteriv)(GL_TEXTURE_2D, level, side, &size);
    CHECK(*start >= -1 && *start + *length <= size + 1);
    *length -= lost + (*start + *length > size);
    *start += lost;
    return lost;
}

static void setWindow(GLint rowLength, GLint skipPixels, GLint skipRows)
{
    MESA(glPixelStorei)(GL_UNPACK_ROW_LENGTH, rowLength);
    MESA(glPixelStorei)(GL_UNPACK_SKIP_PIXELS, skipPixels);
    MESA(glPixelStorei)(GL_UNPACK_SKIP_ROWS, skipRows);
}

static void texSubImage2D(GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                          GLsizei height, GLenum format, GLenum type, const void *texels)
{
    if (option("borders=")) {
        GLint rowLength = width, left = cut(&x, &width, level, GL_TEXTURE_WIDTH);

        setWindow(rowLength, left, cut(&y, &height, level, GL_TEXTURE_HEIGHT));
    }
    if (option("no-offsets")) {
        x = y = 0;
    }
    MESA(glTexSubImage2D)(target, level, x, y, width, height, format, type, texels);
    setWindow(0, 0, 0);
}

static void texImage2D(GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height,
                       GLint border, GLenum format, GLenum type, const void *texels)
{
    if (option("borders=") && target != GL_PROXY_TEXTURE_2D) {
        CHECK(border == 1);
        setWindow(width, 1, 1);
        width -= 2;
        height -= 2;
        border = 0;
    }
    format = format == GL_RGB && option("bgr") ? GL_BGR : format;
    format = format == GL_RGBA && internal == GL_RGB && option("swap-expanded") ? GL_BGRA : format;
    MESA(glTexImage2D)(target, level, internal, width, height, border, format, type, texels);
    setWindow(0, 0, 0);
}

static void readPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                       void *out)
{
    MESA(glReadPixels)(x, y, width, height, format, type, out);
    if (tape != NULL) {
        fwrite(out, rowBytes(format, width), height, tape);
    }
}

/* The caller clears up the arguments, so this serves for any function that returns nothing. */
static void nothing(void) {}

Proc mesaLoad(void *user, const char *name)
{
    static const struct {
        const char *name;
        Proc function;
    } WRAPPERS[] = {
        {"glColorPointer", (Proc)colorPointer},
        {"glEnable", (Proc)enable},
        {"glGetString", (Proc)getString},
        {"glReadPixels", (Proc)readPixels},
        {"glTexEnvi", (Proc)texEnvi},
        {"glTexImage2D", (Proc)texImage2D},
        {"glTexParameteri", (Proc)texParameteri},
        {"glTexSubImage2D", (Proc)texSubImage2D},
        {"glVertex4fv", (Proc)vertex4fv},
    };

    (void)user;
    if (option("skip=") && strcmp(option("skip="), name) == 0) {
        return nothing;
    }
    for (size_t i = 0; i < COUNT(WRAPPERS); i++) {
        if (strcmp(WRAPPERS[i].name, name) == 0) {
            return WRAPPERS[i].function;
        }
    }
    return eglGetProcAddress(name);
}
