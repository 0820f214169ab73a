/* The benchmark's command line. benches/README.md describes the method. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../fail.h"
#include "machine.h"
#include "race.h"
#include "suite.h"

#define DEFAULT_FRAMES 200
#define MOST_FRAMES    100000

static const char USAGE[] =
    "usage: bench [OPTION]... [SCENE]...\n"
    "Times each scene on the layer and directly on desktop OpenGL. A SCENE may be a pattern: city*\n"
    "\n"
    "  --driver NAME    llvmpipe or null; both by default\n"
    "  --frames COUNT   timed frames on each side, 10 to 100000; 200 by default\n"
    "  --plain-malloc   let malloc return memory to the system, as it does by default\n"
    "  --check          compare the pictures, and time nothing\n"
    "  --pictures DIR   save the compared pictures in an existing folder\n"
    "  --list           describe the scenes\n";

typedef enum Task { TIME, CHECK, LIST } Task;

static int parseFrames(const char *text)
{
    char *end;
    long frames = strtol(text, &end, 10);

    if (*end || frames < ROUNDS || frames > MOST_FRAMES) {
        fail("--frames takes a number from %d to %d, not \"%s\"", ROUNDS, MOST_FRAMES, text);
    }
    return (int)frames;
}

static Driver parseDriver(const char *text)
{
    for (Driver driver = 0; driver < DRIVERS; driver++) {
        if (strcmp(text, DRIVER_NAMES[driver]) == 0) {
            return driver;
        }
    }
    fail("--driver takes llvmpipe or null, not \"%s\"", text);
}

/* A process can have only one of Mesa's drivers, so each task gets its own. */
static void runApart(Task task, const Options *options, Driver driver)
{
    int status;
    pid_t child = fork();

    if (child == 0) {
        machineSelect(driver);
        if (task == CHECK) {
            suiteCheck(options);
        } else {
            suiteTime(options, driver);
        }
        exit(EXIT_SUCCESS);
    }
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        fail("cannot run a process");
    }
    if (WIFSIGNALED(status)) {
        fail("the run on %s ended with: %s", DRIVER_NAMES[driver], strsignal(WTERMSIG(status)));
    }
    if (WEXITSTATUS(status) != 0) {
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv)
{
    static const struct option FLAGS[] = {
        {"driver", required_argument, NULL, 'd'},   {"frames", required_argument, NULL, 'f'},
        {"pictures", required_argument, NULL, 'p'}, {"check", no_argument, NULL, 'c'},
        {"list", no_argument, NULL, 'l'},           {"help", no_argument, NULL, 'h'},
        {"plain-malloc", no_argument, NULL, 'm'},   {0}};
    Options options = {.frames = DEFAULT_FRAMES};
    Driver first = LLVMPIPE, last = NULL_DRIVER;
    Task task = TIME;
    int plainMalloc = 0;

    setvbuf(stdout, NULL, _IOLBF, 0);
    for (int flag; (flag = getopt_long(argc, argv, "h", FLAGS, NULL)) != -1;) {
        switch (flag) {
        case 'd': first = last = parseDriver(optarg); break;
        case 'f': options.frames = parseFrames(optarg); break;
        case 'p': options.pictures = optarg; break;
        case 'm': plainMalloc = 1; break;
        case 'c': task = CHECK; break;
        case 'l': task = LIST; break;
        case 'h': fputs(USAGE, stdout); return EXIT_SUCCESS;
        default: fputs(USAGE, stderr); return EXIT_FAILURE;
        }
    }
    options.patterns = argv + optind;
    options.patternCount = argc - optind;
    suiteValidate(&options);
    if (task == LIST) {
        suiteList(&options);
        return EXIT_SUCCESS;
    }
    if (task == TIME) {
        machinePrint(machinePin());
        printf("Heap: %s\n", plainMalloc ? "malloc's defaults" : "freed memory is kept");
        if (!plainMalloc) {
            machineHoldHeap();
        }
    }
    /* The null driver draws nothing, so the pictures are always compared on llvmpipe. */
    runApart(CHECK, &options, LLVMPIPE);
    for (Driver driver = first; task == TIME && driver <= last; driver++) {
        runApart(TIME, &options, driver);
    }
    return EXIT_SUCCESS;
}
