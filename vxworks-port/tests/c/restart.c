/* A drawing task ends with the context current, and another starts the graphics again. Threads stand
 * for tasks. Standard input has the pixels of as many self-tests as are run.
 *
 *     VXWORKS      stands in for the functions that tests/vxworks declares
 *     SINGLE_TASK  only one task runs at a time
 *     OWN_HOOKS    has the three hooks that the archive needs, and no others
 */
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>

#include <GLSC/port.h>

#include "host.h"

enum { TASKS = 3 };
enum Ending { BETWEEN_CALLS, IN_A_CALL, IN_A_PRIMITIVE, ENDINGS };

static struct TestTask {
    int isAlive;
    void (*work)(void);
} tasks[TASKS];
static __thread struct TestTask *self;
static __thread jmp_buf deletion;
static GLSCcontext *drawing;
static enum Ending ending;
static int hasNoContext, lacksEnd, inPrimitive, ends;
static void (*duringFinish)(void);

#ifdef VXWORKS
#include <intLib.h>
#include <taskLib.h>

static void (*duringVerify)(void);

TASK_ID taskIdSelf(void)
{
    return self;
}

STATUS taskIdVerify(TASK_ID task)
{
    if (duringVerify != NULL) {
        duringVerify();
    }
    return task->isAlive ? OK : !OK;
}

STATUS taskOptionsGet(TASK_ID task, int *options)
{
    (void)task;
    *options = VX_FP_TASK;
    return OK;
}

BOOL intContext(void)
{
    return 0;
}
#endif

#ifdef OWN_HOOKS
static __thread void *current;

void *glscOsGetContext(void)
{
    return current;
}

void glscOsSetContext(void *context)
{
    current = context;
}

int glscOsTaskHasFloat(void)
{
    return 1;
}
#endif

/* ---- The recorder, as a driver that outlives its tasks ---- */

static void begin(U mode)
{
    (void)mode;
    inPrimitive = 1;
}

static void end(void)
{
    CHECK(inPrimitive || hasNoContext);
    inPrimitive = 0;
    ends++;
}

static const char *getString(U name)
{
    const char *(*recorders)(U) = (const char *(*)(U))recorderLoad(NULL, "glGetString");

    return inPrimitive || hasNoContext ? NULL : recorders(name);
}

static void finish(void)
{
    void (*work)(void) = duringFinish;

    duringFinish = NULL;
    if (work != NULL) {
        work();
    }
}

static Proc load(void *user, const char *name)
{
    return strcmp(name, "glBegin") == 0       ? (Proc)begin
           : strcmp(name, "glEnd") == 0       ? (lacksEnd ? NULL : end)
           : strcmp(name, "glGetString") == 0 ? (Proc)getString
           : strcmp(name, "glFinish") == 0    ? finish
                                              : recorderLoad(user, name);
}

/* ---- Tasks ---- */

static void *taskMain(void *task)
{
    self = task;
    if (setjmp(deletion) == 0) {
        self->work();
    }
    return NULL;
}

static pthread_t spawn(int id, void (*work)(void))
{
    pthread_t thread;

    tasks[id] = (struct TestTask){1, work};
    CHECK(pthread_create(&thread, NULL, taskMain, &tasks[id]) == 0);
    return thread;
}

static void await(int id, pthread_t thread)
{
    CHECK(pthread_join(thread, NULL) == 0);
    tasks[id].isAlive = 0;
}

static void run(int id, void (*work)(void))
{
    await(id, spawn(id, work));
}

static void beDeleted(void)
{
    longjmp(deletion, 1);
}

static GLfloat lineWidth(void)
{
    GLfloat width = 0.0f;

    glGetFloatv(GL_LINE_WIDTH, &width);
    return width;
}

static GLSCstatus start(void)
{
    return glscBoardStart(load, NULL, NULL);
}

static void isRefused(void)
{
    CHECK(start() == GLSC_CONTEXT_BUSY);
}

static void drawUntilDeleted(void)
{
#ifdef SINGLE_TASK
    glscOsSetContext(NULL);
#endif
    CHECK(start() == GLSC_SUCCESS && lineWidth() == 1.0f);
    drawing = glscGetCurrentContext();
    glLineWidth(3.0f);
    /* A task cannot take the context from its own call. */
    duringFinish = isRefused;
    glFinish();
    if (ending == IN_A_CALL) {
        duringFinish = beDeleted;
        glFinish();
        CHECK(!"the task went on");
    } else if (ending == IN_A_PRIMITIVE) {
        glBegin(GL_POINTS);
        glVertex2f(0.0f, 0.0f);
        /* The layer may hold the vertex back, so the driver's primitive is opened here. */
        begin(GL_POINTS);
    }
}

#ifndef OWN_HOOKS
static void findNoDriver(void)
{
    int before = ends;

    CHECK(start() == GLSC_NO_HOST_CONTEXT && ends == before);
}

static void findNoDriverToEnd(void)
{
#ifdef SINGLE_TASK
    glscOsSetContext(NULL);
#endif
    lacksEnd = 1;
    findNoDriver();
    lacksEnd = 0;
}

#ifndef SINGLE_TASK
static void haveNoContext(void)
{
    CHECK(glscMakeCurrent(NULL) == GLSC_SUCCESS);
}
#endif

static void startAgainAfterEachEnding(void)
{
    /* Before any context is watched, none is abandoned. */
#ifndef SINGLE_TASK
    run(0, haveNoContext);
    CHECK(!glscOsContextIsAbandoned());
#endif
    hasNoContext = 1;
    run(0, findNoDriver);
    hasNoContext = 0;
    /* A restarted task has the old one's ID, and a new task has another. */
    for (int ids = 1; ids <= 2; ids++) {
        for (ending = 0; ending < ENDINGS; ending++) {
            run(ending % ids, drawUntilDeleted);
        }
    }
    /* An attempt that fails does not spoil the next. */
    run(1, findNoDriverToEnd);
    ending = BETWEEN_CALLS;
    run(1, drawUntilDeleted);
}
#endif

#if !defined(SINGLE_TASK) && !defined(OWN_HOOKS)
static sem_t hasIt, mayEnd;
static pthread_t keeper;

static void startAndRelease(void)
{
    drawUntilDeleted();
    CHECK(glscMakeCurrent(NULL) == GLSC_SUCCESS);
}

static void keepUntilTold(void)
{
    CHECK(glscMakeCurrent(drawing) == GLSC_SUCCESS);
    CHECK(sem_post(&hasIt) == 0 && sem_wait(&mayEnd) == 0);
    CHECK(lineWidth() == 3.0f);
}

static void keepAndRelease(void)
{
    keepUntilTold();
    CHECK(glscMakeCurrent(NULL) == GLSC_SUCCESS);
}

static void handTo(int id, void (*work)(void))
{
    keeper = spawn(id, work);
    CHECK(sem_wait(&hasIt) == 0);
}

static void endKeeper(int id)
{
    CHECK(sem_post(&mayEnd) == 0);
    await(id, keeper);
}

static void endWithAnotherContext(void)
{
    startContext(load);
}

#ifdef VXWORKS
static void changeHands(void)
{
    duringVerify = NULL;
    endKeeper(0);
    handTo(1, keepUntilTold);
}

static void findNoHolder(void)
{
    CHECK(!glscOsContextIsAbandoned());
}
#else
static pthread_key_t programsKey;

static void release(void *unused)
{
    (void)unused;
    CHECK(lineWidth() == 3.0f && glscMakeCurrent(NULL) == GLSC_SUCCESS);
}

static void releaseInADestructor(void)
{
    drawUntilDeleted();
    CHECK(pthread_key_create(&programsKey, release) == 0);
    CHECK(pthread_setspecific(programsKey, &programsKey) == 0);
}
#endif

/* The task that started the graphics has ended, but not the one that has them now. */
static void leaveALiveTaskAlone(void)
{
    CHECK(sem_init(&hasIt, 0, 0) == 0 && sem_init(&mayEnd, 0, 0) == 0);
#ifdef VXWORKS
    run(0, startAndRelease);
    run(0, findNoHolder);
#else
    run(0, releaseInADestructor);
    run(0, startAndRelease);
#endif
    handTo(1, keepAndRelease);
    run(0, endWithAnotherContext);
    run(0, isRefused);
    run(2, isRefused);
    endKeeper(1);
#ifdef VXWORKS
    handTo(0, keepAndRelease);
    duringVerify = changeHands;
    run(2, isRefused);
#else
    handTo(1, keepUntilTold);
#endif
    endKeeper(1);
    run(2, drawUntilDeleted);
}
#endif

int main(int argc, char **argv)
{
    pthread_key_t key;

    recorderOpen(0, NULL, stdin);
    if (argc > 1) {
        /* Hooks that cannot tell: the program's own, or POSIX's with no key left. */
        while (strcmp(argv[1], "no-keys") == 0 && pthread_key_create(&key, NULL) == 0) {
        }
        run(0, drawUntilDeleted);
        run(1, isRefused);
        return 0;
    }
#ifndef OWN_HOOKS
    startAgainAfterEachEnding();
#ifndef SINGLE_TASK
    leaveALiveTaskAlone();
#endif
#endif
    return 0;
}
