/* What the driver sees of a build of the scenes. layer.so calls libGLSC, and direct.so, made from
 * the same sources, desktop OpenGL. The scenes of ES 1.1 have es-layer.so, es-direct.so and, on
 * Mesa's own ES, es-mesa.so. */
#ifndef BENCH_BUILD_H
#define BENCH_BUILD_H

typedef enum Kind {
    KIND_CLASSIC, /* counts towards the mean of the four classic scenes */
    KIND_SCENE,
    KIND_CALL,   /* repeats one call `size` times, and has no picture */
    KIND_SCALING /* also run at ten times its size */
} Kind;

typedef enum Driver { LLVMPIPE, NULL_DRIVER, DRIVERS } Driver;

typedef struct Scene {
    const char *name, *about;
    Kind kind;
    int width, height;
    int size; /* how many things it draws */
    void (*init)(int size);
    void (*draw)(int size, int frame);
    /* If a frame shows only part of the scene's work, this draws all of it, untimed. */
    void (*reveal)(void);
    double target[DRIVERS]; /* the highest layer/direct that is wanted; 0 for none */
    double vbmiTarget;      /* replaces llvmpipe's on a processor with AVX-512 VBMI */
    const char *unkept;     /* the scene that draws the same with no kept copy of a buffer */
} Scene;

/* The functions act on the calling thread's context. */
typedef struct Build {
    /* Ends with NULL, and each family with a scene that has no name. */
    const Scene *const *families;
    void (*open)(int width, int height);
    void (*close)(void);
    void (*finish)(void);
    void (*read)(int width, int height, unsigned char *rgba);
    unsigned (*error)(void);
    const char *(*version)(void);
    const char *(*renderer)(void);
} Build;

#define BUILD_SYMBOL "benchBuild"

#endif
