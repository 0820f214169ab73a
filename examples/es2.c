/* An OpenGL ES 2.0 program: an attitude indicator, drawn off screen and written as a PPM.
 * One shader draws the horizon into a texture, and another turns that and cuts it to a disc.
 * It is built against the system's libraries, and knows nothing of glsc.
 *
 *     cc es2.c -lGLESv2 -lEGL && glsc run --es -- ./a.out >attitude.ppm
 */
#include <stdio.h>
#include <stdlib.h>

#include <EGL/egl.h>
#include <GLES2/gl2.h>

#define ONE           65536
#define PITCH_DEGREES 7.0f
#define ROLL_DEGREES  20.0f

#define BEST_PRECISION \
    "#ifdef GL_FRAGMENT_PRECISION_HIGH\n" \
    "precision highp float;\n" \
    "#else\n" \
    "precision mediump float;\n" \
    "#endif\n"

enum { SURFACE_SIDE = 256, CORNER = 0, LOG_ROOM = 1024 };

static const char SQUARE_SHADER[] =
    "attribute vec2 corner;\n"
    "varying vec2 place;\n"
    "void main() {\n"
    "    place = corner;\n"
    "    gl_Position = vec4(corner, 0.0, 1.0);\n"
    "}\n";

/* Sky and ground, with a rung for every ten degrees. */
static const char HORIZON_SHADER[] =
    BEST_PRECISION
    "uniform float pitch;\n"
    "varying vec2 place;\n"
    "void main() {\n"
    "    float angle = pitch + 35.0 * place.y;\n"
    "    float offset = abs(mod(angle + 5.0, 10.0) - 5.0);\n"
    "    bool rung = offset < 0.3 && (abs(place.x) < 0.2 || abs(angle) < 1.0);\n"
    "    vec3 ground = vec3(0.5, 0.3, 0.1), sky = vec3(0.1, 0.45, 0.85);\n"
    "    gl_FragColor = vec4(rung ? vec3(1.0) : mix(ground, sky, step(0.0, angle)), 1.0);\n"
    "}\n";

/* The horizon behind the aircraft's wings. */
static const char DIAL_SHADER[] =
    BEST_PRECISION
    "uniform sampler2D horizon;\n"
    "uniform float roll;\n"
    "varying vec2 place;\n"
    "void main() {\n"
    "    float c = cos(radians(roll)), s = sin(radians(roll));\n"
    "    vec3 colour = texture2D(horizon, mat2(c, -s, s, c) * place * 0.5 + 0.5).rgb;\n"
    "    if (abs(place.y) < 0.02 && abs(abs(place.x) - 0.35) < 0.22) {\n"
    "        colour = vec3(1.0, 0.85, 0.0);\n"
    "    }\n"
    "    gl_FragColor = vec4(colour * (1.0 - smoothstep(0.93, 0.95, length(place))), 1.0);\n"
    "}\n";

static void require(int succeeded, const char *step)
{
    if (!succeeded) {
        fprintf(stderr, "es2: cannot %s\n", step);
        exit(EXIT_FAILURE);
    }
}

static void openSurface(EGLDisplay display)
{
    static const EGLint wanted[] = {
        EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT, EGL_SURFACE_TYPE, EGL_PBUFFER_BIT,
        EGL_ALPHA_SIZE, 8, EGL_NONE
    };
    static const EGLint size[] = { EGL_WIDTH, SURFACE_SIDE, EGL_HEIGHT, SURFACE_SIDE, EGL_NONE };
    static const EGLint version[] = { EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE };
    EGLConfig config;
    EGLint count = 0;

    require(eglInitialize(display, NULL, NULL), "start EGL");
    eglChooseConfig(display, wanted, &config, 1, &count);
    require(count == 1, "find a config for ES 2");
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, version);
    require(eglMakeCurrent(display, surface, surface, context), "make a context current");
}

static void attach(GLuint program, GLenum kind, const char *source)
{
    GLuint shader = glCreateShader(kind);
    char log[LOG_ROOM] = "";

    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    fputs(log, stderr);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

/* Runs a fragment shader over the whole framebuffer, with a value for one of its uniforms. */
static void shade(const char *source, const char *uniform, GLfloat value)
{
    static const GLfixed corners[][2] = { { -ONE, -ONE }, { ONE, -ONE }, { -ONE, ONE }, { ONE, ONE } };
    GLuint program = glCreateProgram();
    GLint linked = GL_FALSE;

    attach(program, GL_VERTEX_SHADER, SQUARE_SHADER);
    attach(program, GL_FRAGMENT_SHADER, source);
    glBindAttribLocation(program, CORNER, "corner");
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    require(linked, "link a program");

    glUseProgram(program);
    glUniform1f(glGetUniformLocation(program, uniform), value);
    glVertexAttribPointer(CORNER, 2, GL_FIXED, GL_FALSE, 0, corners);
    glEnableVertexAttribArray(CORNER);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glDeleteProgram(program);
}

/* Leaves the texture bound, and the surface as the framebuffer. */
static void drawHorizon(GLfloat pitch)
{
    GLuint texture, framebuffer;

    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SURFACE_SIDE, SURFACE_SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    require(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE, "draw in a texture");
    shade(HORIZON_SHADER, "pitch", pitch);
    glDeleteFramebuffers(1, &framebuffer);
}

static void writePicture(void)
{
    GLubyte row[SURFACE_SIDE][4];

    printf("P6 %d %d 255\n", SURFACE_SIDE, SURFACE_SIDE);
    for (int y = SURFACE_SIDE - 1; y >= 0; y--) {
        glReadPixels(0, y, SURFACE_SIDE, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
        for (int x = 0; x < SURFACE_SIDE; x++) {
            fwrite(row[x], 1, 3, stdout);
        }
    }
    require(glGetError() == GL_NO_ERROR, "draw the indicator");
    require(fflush(stdout) == 0 && !ferror(stdout), "write the picture");
}

int main(void)
{
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);

    openSurface(display);
    fprintf(stderr, "%s\n", (const char *)glGetString(GL_VERSION));
    drawHorizon(PITCH_DEGREES);
    shade(DIAL_SHADER, "roll", ROLL_DEGREES);
    writePicture();

    eglReleaseThread();
    eglTerminate(display);
    return EXIT_SUCCESS;
}
