#include "suite.h"

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "../fail.h"
#include "machine.h"
#include "picture.h"
#include "race.h"

#define MOST_SCENES         64
#define CLASSIC_SCENES      4
#define CLASSIC_MEAN_TARGET 1.017
#define SCALE               10
#define SCALING_TARGET      12.0 /* "about ten times": the larger scene also misses more caches */

/* The builds for one API, and what GL_VERSION has on the layer alone. */
typedef struct Api {
    const char *layer, *direct, *mesa, *mark;
} Api;

static const Api APIS[] = {{"layer", "direct", NULL, "OpenGL SC"},
                           {"es-layer", "es-direct", "es-mesa", "OpenGL ES-CM 1.1 glsc"}};
#define FOR_EACH_API(api) for (const Api *api = APIS; api < APIS + sizeof APIS / sizeof *APIS; api++)

/* A scene in each build. */
typedef struct Pair {
    const Scene *layer, *direct, *mesa;
} Pair;

typedef struct Suite {
    const Build *layer, *direct, *mesa;
    const char *mark;
    Pair pairs[MOST_SCENES];
    int count;
} Suite;

static int chosen(const Options *options, const Scene *scene)
{
    for (int i = 0; i < options->patternCount; i++) {
        if (fnmatch(options->patterns[i], scene->name, 0) == 0) {
            return 1;
        }
    }
    return options->patternCount == 0;
}

static Suite load(const Api *api, const Options *options)
{
    Suite suite = {.mark = api->mark};

    /* The layer comes last: its ES libraries have the system's names, and the first keeps a name. */
    suite.direct = loadBuild(api->direct);
    suite.mesa = api->mesa ? loadBuild(api->mesa) : NULL;
    suite.layer = loadBuild(api->layer);
    for (int family = 0; suite.layer->families[family]; family++) {
        for (int row = 0; suite.layer->families[family][row].name; row++) {
            Pair pair = {&suite.layer->families[family][row], &suite.direct->families[family][row],
                         suite.mesa ? &suite.mesa->families[family][row] : NULL};
            if (suite.count == MOST_SCENES) {
                fail("there are more than %d scenes", MOST_SCENES);
            }
            if (chosen(options, pair.layer)) {
                suite.pairs[suite.count++] = pair;
            }
        }
    }
    return suite;
}

void suiteValidate(const Options *options)
{
    for (int i = 0; i < options->patternCount; i++) {
        Options one = {.patterns = &options->patterns[i], .patternCount = 1};
        int count = 0;
        FOR_EACH_API (api) {
            count += load(api, &one).count;
        }
        if (count == 0) {
            fail("no scene matches \"%s\"; --list names them", options->patterns[i]);
        }
    }
}

void suiteList(const Options *options)
{
    FOR_EACH_API (api) {
        Suite suite = load(api, options);
        for (int i = 0; i < suite.count; i++) {
            const Scene *scene = suite.pairs[i].layer;
            printf("%-16s %4dx%-4d %s\n", scene->name, scene->width, scene->height, scene->about);
        }
    }
}

typedef struct Sides {
    Side *layer, *direct;
} Sides;

static Sides openSides(const Suite *suite, Pair pair)
{
    Side *layer = sideOpen(suite->layer, pair.layer, pair.layer->size);
    Side *direct = sideOpen(suite->direct, pair.direct, pair.direct->size);

    if (!strstr(sideVersion(layer), suite->mark) || strstr(sideVersion(direct), "OpenGL ")) {
        fail("the builds are on \"%s\" and \"%s\", not on the layer and desktop OpenGL",
             sideVersion(layer), sideVersion(direct));
    }
    return (Sides){layer, direct};
}

static void closeSides(Sides sides)
{
    sideClose(sides.layer);
    sideClose(sides.direct);
}

void suiteCheck(const Options *options)
{
    int checked = 0, most = 0;

    FOR_EACH_API (api) {
        Suite suite = load(api, options);
        for (int i = 0; i < suite.count; i++) {
            const Scene *scene = suite.pairs[i].layer;
            if (scene->kind != KIND_CALL) {
                Sides sides = openSides(&suite, suite.pairs[i]);
                int differing =
                    checkPictures(scene, sides.layer, sides.direct, 0, options->pictures);
                most = differing > most ? differing : most;
                checked++;
                closeSides(sides);
            }
        }
    }
    printf("Scenes whose pictures agree: %d. Most pixels that differ in a frame: %d.\n", checked,
           most);
}

static void printVerdict(double value, double target)
{
    if (target > 0) {
        printf(" %7.3f  %s", target, value <= target ? "met" : "MISSED");
    }
    putchar('\n');
}

static double targetOf(const Scene *scene, Driver driver)
{
    if (driver == LLVMPIPE && scene->vbmiTarget > 0 && machineHasVbmi()) {
        return scene->vbmiTarget;
    }
    return scene->target[driver];
}

static void printDriver(const Suite *suite, Driver driver, int frames)
{
    const Scene *scene = suite->pairs[0].direct;
    Side *side = sideOpen(suite->direct, scene, scene->size);

    if (!strstr(sideRenderer(side), driver == LLVMPIPE ? "llvmpipe" : "NOOP")) {
        fail("asked for Mesa's %s driver, and got \"%s\"", DRIVER_NAMES[driver],
             sideRenderer(side));
    }
    printf("\n== %s: %s, OpenGL %s; %d frames a side\n", DRIVER_NAMES[driver], sideRenderer(side),
           sideVersion(side), frames);
    sideClose(side);
}

static void timeScenes(const Suite *suite, const Options *options, Driver driver)
{
    double classicSum = 0;
    int rows = 0, classics = 0;

    for (int i = 0; i < suite->count; i++) {
        const Scene *scene = suite->pairs[i].layer;
        if (scene->kind == KIND_CALL) {
            continue;
        }
        if (rows++ == 0) {
            printf("\n%-16s %12s %13s %9s %9s %10s %10s %7s\n", "scene", "layer/direct", "spread",
                   "layer us", "direct us", "layer p99", "direct p99", "target");
        }
        Sides sides = openSides(suite, suite->pairs[i]);
        Race result = race(sides.layer, sides.direct, options->frames);
        if (driver == LLVMPIPE) {
            /* What was timed must still be right after all those frames. */
            checkPictures(scene, sides.layer, sides.direct, options->frames, options->pictures);
        }
        closeSides(sides);
        printf("%-16s %12.3f %7.3f-%5.3f %9.1f %9.1f %10.1f %10.1f", scene->name, result.ratio,
               result.low, result.high, 1e6 * result.first.mean, 1e6 * result.second.mean,
               1e6 * result.first.slow, 1e6 * result.second.slow);
        printVerdict(result.ratio, targetOf(scene, driver));
        if (scene->kind == KIND_CLASSIC) {
            classicSum += result.ratio;
            classics++;
        }
    }
    if (driver == LLVMPIPE && classics == CLASSIC_SCENES) {
        printf("%-16s %12.3f %55s", "classic mean", classicSum / classics,
               "of gears, clock, spin and city");
        printVerdict(classicSum / classics, CLASSIC_MEAN_TARGET);
    }
}

static void timeCalls(const Suite *suite, const Options *options)
{
    int rows = 0;

    for (int i = 0; i < suite->count; i++) {
        const Scene *scene = suite->pairs[i].layer;
        if (scene->kind != KIND_CALL) {
            continue;
        }
        if (rows++ == 0) {
            printf("\n%-43s %9s %9s\n", "one call", "layer ns", "direct ns");
        }
        Sides sides = openSides(suite, suite->pairs[i]);
        Race result = race(sides.layer, sides.direct, options->frames);
        closeSides(sides);
        printf("%-43s %9.1f %9.1f\n", scene->about, 1e9 * result.first.mean / scene->size,
               1e9 * result.second.mean / scene->size);
    }
}

static Race raceScenes(const Build *build, const Scene *first, const Scene *second, int frames)
{
    Sides sides = {sideOpen(build, first, first->size), sideOpen(build, second, second->size)};
    Race result = race(sides.layer, sides.direct, frames);

    closeSides(sides);
    return result;
}

static Race raceSizes(const Build *build, const Scene *scene, int frames)
{
    Scene large = *scene;

    large.size *= SCALE;
    return raceScenes(build, &large, scene, frames);
}

/* The direct build's ratio shows how much of the growth is the driver's own. The large frames are
 * long, so there are fewer. */
static void timeScaling(const Suite *suite, const Options *options)
{
    int frames = options->frames / 5 > ROUNDS ? options->frames / 5 : ROUNDS;
    int rows = 0;

    for (int i = 0; i < suite->count; i++) {
        const Scene *scene = suite->pairs[i].layer;
        if (scene->kind != KIND_SCALING) {
            continue;
        }
        if (rows++ == 0) {
            printf("\n%-16s %12s %13s %9s %9s %10s %10s %7s\n", "ten times the", "large/small",
                   "spread", "large us", "small us", "small size", "direct l/s", "target");
        }
        Race result = raceSizes(suite->layer, scene, frames);
        Race direct = raceSizes(suite->direct, suite->pairs[i].direct, ROUNDS);
        printf("%-16s %12.2f %7.2f-%-5.2f %9.1f %9.1f %10d %10.2f", scene->name, result.ratio,
               result.low, result.high, 1e6 * result.first.mean, 1e6 * result.second.mean,
               scene->size, direct.ratio);
        printVerdict(result.ratio, SCALING_TARGET);
    }
}

/* Mesa's own ES against the same direct build, for what the layer's ratio is worth. */
static void timeMesa(const Suite *suite, const Options *options)
{
    printf("\n%-16s %12s %13s %9s %9s\n", "on Mesa's ES", "Mesa/direct", "spread", "Mesa us",
           "direct us");
    for (int i = 0; i < suite->count; i++) {
        Pair pair = suite->pairs[i];
        Sides sides = {sideOpen(suite->mesa, pair.mesa, pair.mesa->size),
                       sideOpen(suite->direct, pair.direct, pair.direct->size)};
        if (!strstr(sideVersion(sides.layer), "OpenGL ES-CM 1.1 Mesa")) {
            fail("Mesa's build is on \"%s\"", sideVersion(sides.layer));
        }
        Race result = race(sides.layer, sides.direct, options->frames);
        closeSides(sides);
        printf("%-16s %12.3f %7.3f-%5.3f %9.1f %9.1f\n", pair.mesa->name, result.ratio, result.low,
               result.high, 1e6 * result.first.mean, 1e6 * result.second.mean);
    }
}

/* The direct build's ratio shows how much of the saving is the driver's own. */
static void timeKeptCopy(const Api *api, const Suite *suite, const Options *options)
{
    for (int i = 0; i < suite->count; i++) {
        Pair kept = suite->pairs[i];
        char *name = (char *)kept.layer->unkept;
        if (!name) {
            continue;
        }
        Pair unkept = load(api, &(Options){.patterns = &name, .patternCount = 1}).pairs[0];
        Race result = raceScenes(suite->layer, kept.layer, unkept.layer, options->frames);
        Race direct = raceScenes(suite->direct, kept.direct, unkept.direct, options->frames);
        printf("\n%-16s %12s %13s %9s %9s %10s\n", "the kept copy", "kept/unkept", "spread",
               "kept us", "unkept us", "direct k/u");
        printf("%-16s %12.3f %7.3f-%5.3f %9.1f %9.1f %10.3f\n", kept.layer->name, result.ratio,
               result.low, result.high, 1e6 * result.first.mean, 1e6 * result.second.mean,
               direct.ratio);
    }
}

void suiteTime(const Options *options, Driver driver)
{
    FOR_EACH_API (api) {
        Suite suite = load(api, options);
        if (suite.count == 0) {
            continue;
        }
        printDriver(&suite, driver, options->frames);
        timeScenes(&suite, options, driver);
        timeCalls(&suite, options);
        timeScaling(&suite, options);
        if (suite.mesa) {
            timeMesa(&suite, options);
        }
        if (driver == NULL_DRIVER) {
            timeKeptCopy(api, &suite, options);
        }
    }
}
