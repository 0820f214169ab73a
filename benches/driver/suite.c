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

/* A scene in both builds. */
typedef struct Pair {
    const Scene *layer, *direct;
} Pair;

typedef struct Suite {
    const Build *layer, *direct;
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

static Suite load(const Options *options)
{
    Suite suite = {.layer = loadBuild("layer"), .direct = loadBuild("direct")};

    for (int family = 0; suite.layer->families[family]; family++) {
        Pair pair = {suite.layer->families[family], suite.direct->families[family]};
        for (; pair.layer->name; pair.layer++, pair.direct++) {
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
        if (load(&one).count == 0) {
            fail("no scene matches \"%s\"; --list names them", options->patterns[i]);
        }
    }
}

void suiteList(const Options *options)
{
    Suite suite = load(options);

    for (int i = 0; i < suite.count; i++) {
        const Scene *scene = suite.pairs[i].layer;
        printf("%-16s %4dx%-4d %s\n", scene->name, scene->width, scene->height, scene->about);
    }
}

typedef struct Sides {
    Side *layer, *direct;
} Sides;

static Sides openSides(const Suite *suite, Pair pair)
{
    Side *layer = sideOpen(suite->layer, pair.layer, pair.layer->size);
    Side *direct = sideOpen(suite->direct, pair.direct, pair.direct->size);

    if (!strstr(sideVersion(layer), "OpenGL SC") || strstr(sideVersion(direct), "OpenGL SC")) {
        fail("the builds are on \"%s\" and \"%s\", not on SC and desktop OpenGL",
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
    Suite suite = load(options);
    int checked = 0, most = 0;

    for (int i = 0; i < suite.count; i++) {
        const Scene *scene = suite.pairs[i].layer;
        if (scene->kind != KIND_CALL) {
            Sides sides = openSides(&suite, suite.pairs[i]);
            int differing = checkPictures(scene, sides.layer, sides.direct, 0, options->pictures);
            most = differing > most ? differing : most;
            checked++;
            closeSides(sides);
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

static Race raceSizes(const Build *build, const Scene *scene, int frames)
{
    Side *large = sideOpen(build, scene, SCALE * scene->size);
    Side *small = sideOpen(build, scene, scene->size);
    Race result = race(large, small, frames);

    sideClose(large);
    sideClose(small);
    return result;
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

void suiteTime(const Options *options, Driver driver)
{
    Suite suite = load(options);

    printDriver(&suite, driver, options->frames);
    timeScenes(&suite, options, driver);
    timeCalls(&suite, options);
    timeScaling(&suite, options);
}
