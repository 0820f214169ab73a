/* The hooks, with threads for tasks. The pixels that two self-tests read are on standard input.
 * With VXWORKS it also stands in for the functions that tests/vxworks declares. */
#include <pthread.h>

#include <GLSC/port.h>

#include "host.h"

static GLSCcontext *first;

#ifdef VXWORKS
#include <intLib.h>
#include <taskLib.h>

static __thread int taskOptions = VX_FP_TASK;
static int interrupted, optionsUnknown;

TASK_ID taskIdSelf(void)
{
    return (TASK_ID)&taskOptions;
}

STATUS taskIdVerify(TASK_ID task)
{
    (void)task;
    return OK;
}

STATUS taskOptionsGet(TASK_ID task, int *options)
{
    *options = *(int *)task;
    return optionsUnknown ? !OK : OK;
}

BOOL intContext(void)
{
    return interrupted;
}

static void *withoutFloat(void *memory)
{
    GLSCcontext *context = first;

    taskOptions = ~VX_FP_TASK;
    CHECK(glscCreateContext(memory, glscContextSize(NULL), NULL, recorderLoad, NULL, &context) ==
          GLSC_TASK_LACKS_FLOAT);
    CHECK(context == NULL);
    CHECK(glscMakeCurrent(first) == GLSC_TASK_LACKS_FLOAT && glscGetCurrentContext() == NULL);
    CHECK(glscBoardStart(recorderLoad, NULL, NULL) == GLSC_TASK_LACKS_FLOAT);
    CHECK(strstr(glscStatusString(GLSC_TASK_LACKS_FLOAT), "VX_FP_TASK") != NULL);
    return NULL;
}
#endif

static GLfloat lineWidth(void)
{
    GLfloat width = 0.0f;

    glGetFloatv(GL_LINE_WIDTH, &width);
    return width;
}

static void inAnotherTask(void *(*work)(void *), void *argument)
{
    pthread_t thread;

    CHECK(pthread_create(&thread, NULL, work, argument) == 0 && pthread_join(thread, NULL) == 0);
}

#ifndef SINGLE_TASK
static void *withItsOwnContext(void *unused)
{
    CHECK(glscGetCurrentContext() == NULL && lineWidth() == 0.0f);
    CHECK(glscMakeCurrent(first) == GLSC_CONTEXT_BUSY);
    CHECK(glscBoardStart(recorderLoad, NULL, NULL) == GLSC_CONTEXT_BUSY);
    startContext(recorderLoad);
    CHECK(glscGetCurrentContext() != first && lineWidth() == 1.0f);
    glLineWidth(5.0f);
    return unused;
}
#endif

static void *takingOver(void *unused)
{
    CHECK(glscMakeCurrent(first) == GLSC_SUCCESS && lineWidth() == 3.0f);
    CHECK(glscMakeCurrent(NULL) == GLSC_SUCCESS);
    return unused;
}

static GLSCproc loadOurOwn(void *user, const char *name)
{
    return strcmp(name, "glEnd") == 0 ? glEnd : recorderLoad(user, name);
}

int main(void)
{
    #ifdef PREFIXED
    CHECK(glscBoardLoad(NULL, "glEnd") != NULL && glscBoardLoad(NULL, "glEnd") != glEnd);
    CHECK(glscBoardLoad(NULL, "glEn") == NULL && glscBoardLoad(NULL, "glEndless") == NULL);
#endif
    recorderOpen(0, NULL, stdin);
    CHECK(glscBoardStart(loadOurOwn, NULL, NULL) == GLSC_HOST_IS_GLSC);
    CHECK(glscBoardStart(recorderLoad, NULL, NULL) == GLSC_SUCCESS);
    first = glscGetCurrentContext();
    glLineWidth(3.0f);
#ifndef SINGLE_TASK
    inAnotherTask(withItsOwnContext, NULL);
#endif
#ifdef _WRS_KERNEL
    interrupted = 1;
    glLineWidth(7.0f);
    CHECK(glscMakeCurrent(NULL) == GLSC_TASK_LACKS_FLOAT);
    interrupted = 0;
#endif
    CHECK(glscGetCurrentContext() == first && lineWidth() == 3.0f);
    CHECK(glscMakeCurrent(NULL) == GLSC_SUCCESS);
#ifdef VXWORKS
    inAnotherTask(withoutFloat, malloc(glscContextSize(NULL)));
    optionsUnknown = 1;
    CHECK(glscMakeCurrent(first) == GLSC_TASK_LACKS_FLOAT);
    optionsUnknown = 0;
#endif
    inAnotherTask(takingOver, NULL);
    CHECK(glscBoardStart(recorderLoad, NULL, NULL) == GLSC_SUCCESS && lineWidth() == 1.0f);
    return 0;
}
