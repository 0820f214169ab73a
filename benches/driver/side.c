#include "side.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "../fail.h"

typedef void (*Job)(Side *side);

struct Side {
    const Build *build;
    const Scene *scene;
    int size;
    const char *version, *renderer;
    pthread_t thread;
    sem_t asked, done;
    Job job;
    int frame;
    double seconds;
    unsigned char *picture;
};

const Build *loadBuild(const char *name)
{
    char program[PATH_MAX] = "";
    char *path;

    if (readlink("/proc/self/exe", program, sizeof program - 1) < 0 ||
        asprintf(&path, "%.*s/%s.so", (int)(strrchr(program, '/') - program), program, name) < 0) {
        fail("cannot find this program's folder");
    }
    /* Local, so that each build's gl and egl names bind to its own libraries. */
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const Build *build = library ? dlsym(library, BUILD_SYMBOL) : NULL;
    if (!build) {
        fail("%s", dlerror());
    }
    free(path);
    return build;
}

/* The whole process's, so that it holds any work of the driver's threads and none of other
 * programs on the core. */
static double processorSeconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void openJob(Side *side)
{
    side->build->open(side->scene->width, side->scene->height);
    side->version = side->build->version();
    side->renderer = side->build->renderer();
    if (!side->version || !side->renderer) {
        fail("%s: a build's GL calls do not reach its context", side->scene->name);
    }
    side->scene->init(side->size);
    side->build->finish();
}

static void drawJob(Side *side)
{
    double start = processorSeconds();

    side->scene->draw(side->size, side->frame);
    side->build->finish();
    side->seconds = processorSeconds() - start;
}

static void readJob(Side *side)
{
    const Scene *scene = side->scene;

    if (scene->reveal) {
        scene->reveal();
    }
    side->picture = allocate(4 * (size_t)scene->width * (size_t)scene->height);
    side->build->read(scene->width, scene->height, side->picture);
}

static void closeJob(Side *side)
{
    unsigned error = side->build->error();

    if (error) {
        fail("%s: GL error 0x%04X on %s", side->scene->name, error, side->version);
    }
    side->build->close();
}

static void await(sem_t *semaphore)
{
    while (sem_wait(semaphore) != 0) {
        /* A signal, such as a profiler's, ended the wait early. */
    }
}

static void *serve(void *argument)
{
    Side *side = argument;
    Job job;

    do {
        await(&side->asked);
        job = side->job;
        job(side);
        sem_post(&side->done);
    } while (job != closeJob);
    return NULL;
}

static void run(Side *side, Job job)
{
    side->job = job;
    sem_post(&side->asked);
    await(&side->done);
}

Side *sideOpen(const Build *build, const Scene *scene, int size)
{
    Side *side = allocate(sizeof *side);

    *side = (Side){.build = build, .scene = scene, .size = size};
    if (sem_init(&side->asked, 0, 0) || sem_init(&side->done, 0, 0) ||
        pthread_create(&side->thread, NULL, serve, side)) {
        fail("cannot start a thread");
    }
    run(side, openJob);
    return side;
}

void sideClose(Side *side)
{
    run(side, closeJob);
    pthread_join(side->thread, NULL);
    sem_destroy(&side->asked);
    sem_destroy(&side->done);
    free(side);
}

double sideDraw(Side *side, int frame)
{
    side->frame = frame;
    run(side, drawJob);
    return side->seconds;
}

unsigned char *sideRead(Side *side)
{
    run(side, readJob);
    return side->picture;
}

const char *sideVersion(const Side *side)
{
    return side->version;
}

const char *sideRenderer(const Side *side)
{
    return side->renderer;
}
