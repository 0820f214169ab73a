/* measure block [KEY VALUE]...   prints glscContextSize and GLSC_CONTEXT_BYTES
 * measure stack SCENE            prints the most stack used, the scene's and the recorder's included
 */
#include <pthread.h>

#include <GLSC/port.h>

#include "host.h"

enum { PAINT = 0xA5, MOST_PAIRS = 32 };

static _Alignas(4096) B stack[1 << 20];

static void *run(void *scene)
{
    B *top = __builtin_frame_address(0), *reached = stack;

    if (strcmp(scene, "start") == 0) {
        CHECK(glscBoardStart(recorderLoad, NULL, NULL) == GLSC_SUCCESS);
    } else {
        drawScene(scene);
    }
    while (*reached == PAINT) {
        reached++;
    }
    printf("%td\n", top - reached);
    return NULL;
}

static void *adopt(void *arguments)
{
    void **pair = arguments;

    CHECK(glscMakeCurrent(pair[0]) == GLSC_SUCCESS);
    return run(pair[1]);
}

static void measureStack(char *scene)
{
    pthread_attr_t attributes;
    pthread_t thread;
    void *pair[] = {NULL, scene};

    recorderOpen(1, NULL, stdin);
    startContext(recorderLoad);
    pair[0] = glscGetCurrentContext();
    CHECK(glscMakeCurrent(NULL) == GLSC_SUCCESS);
    memset(stack, PAINT, sizeof stack);
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstack(&attributes, stack, sizeof stack) == 0);
    CHECK(pthread_create(&thread, &attributes, adopt, pair) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
}

static unsigned long limit(const GLint *pairs, GLint key)
{
    for (; *pairs != key; pairs += 2) {
        CHECK(*pairs != 0);
    }
    return pairs[1];
}

int main(int argc, char **argv)
{
    GLint pairs[2 * MOST_PAIRS + 1] = {0};

    CHECK(argc >= 3 && argc - 2 <= 2 * MOST_PAIRS);
    if (strcmp(argv[1], "stack") == 0) {
        measureStack(argv[2]);
        return 0;
    }
    for (int i = 2; i < argc; i++) {
        pairs[i - 2] = strtol(argv[i], NULL, 0);
    }
    printf("%zu %lu\n", glscContextSize(pairs),
           GLSC_CONTEXT_BYTES(limit(pairs, GLSC_MODELVIEW_STACK) + limit(pairs, GLSC_PROJECTION_STACK),
                              limit(pairs, GLSC_TEXTURES), limit(pairs, GLSC_LISTS),
                              limit(pairs, GLSC_LIST_MEMORY), limit(pairs, GLSC_INDEX_MEMORY)) +
               GLSC_LABEL_CACHE_BYTES(limit(pairs, GLSC_HOST_LIST_MEMORY)));
    return 0;
}
