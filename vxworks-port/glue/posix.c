/* The hooks for a POSIX system whose compiler has thread-local storage.
 *
 * @relation(DR-BOARD-HOOKS, DR-BOARD-RESTART, scope=file)
 */
#include <pthread.h>

#include <GLSC/port.h>

static __thread void *current;
static __thread int isEnding;

/* The context of glscBoardStart, and whether a thread has ended with it current. */
static void *watched;
static int abandoned;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
/* Its destructor runs when a thread that has had a context exits or is cancelled. */
static pthread_key_t ending;
static int hasKey;

static void endThread(void *value)
{
    /* The program's own destructors get a round in which to use or release the context. */
    if (!isEnding) {
        isEnding = 1;
        (void)pthread_setspecific(ending, value);
        return;
    }
    (void)pthread_mutex_lock(&lock);
    if (current == watched) {
        current = NULL;
        abandoned = 1;
    }
    (void)pthread_mutex_unlock(&lock);
}

static void makeKey(void)
{
    hasKey = pthread_key_create(&ending, endThread) == 0;
}

void *glscOsGetContext(void)
{
    return current;
}

void glscOsSetContext(void *context)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    (void)pthread_once(&once, makeKey);
    if (hasKey) {
        (void)pthread_setspecific(ending, context);
    }
    current = context;
}

void glscOsWatchContext(void *context)
{
    (void)pthread_mutex_lock(&lock);
    watched = context;
    abandoned = 0;
    (void)pthread_mutex_unlock(&lock);
}

int glscOsContextIsAbandoned(void)
{
    int answer;

    (void)pthread_mutex_lock(&lock);
    answer = abandoned;
    (void)pthread_mutex_unlock(&lock);
    return answer;
}

/* Every POSIX thread has its own floating-point state. */
int glscOsTaskHasFloat(void)
{
    return 1;
}
