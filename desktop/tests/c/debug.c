/* Cases whose output messages.rs judges. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "harness.h"

/* The allocator of the whole process, counted for each thread. */
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
static _Thread_local volatile int allocations;

void *malloc(size_t size)
{
    allocations++;
    return __libc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
    allocations++;
    return __libc_calloc(count, size);
}

void *realloc(void *block, size_t size)
{
    allocations++;
    return __libc_realloc(block, size);
}

static void refuseWithoutAllocating(void)
{
    int before = allocations;

    glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    EQUAL(allocations, before);
    EQUAL(glGetError(), GL_INVALID_ENUM);
}

static void printMessage(void *stream, const GLSCdiagnostic *diagnostic)
{
    fprintf(stream, "%s\n", diagnostic->message);
}

static void setCallback(GLSCdiagnosticCallback callback)
{
    setvbuf(stdout, NULL, _IONBF, 0);
    EQUAL(glscSetDiagnosticCallback(glscGetCurrentContext(), callback, stdout), GLSC_SUCCESS);
}

CASE(refusal)
{
    start();
    CHECK(allocations > 0);
    refuseWithoutAllocating();
}

CASE(refusal_with_a_callback)
{
    start();
    setCallback(printMessage);
    refuseWithoutAllocating();
}

CASE(refusal_after_a_callback)
{
    start();
    setCallback(printMessage);
    setCallback(NULL);
    refuseWithoutAllocating();
}

static void *bindRefuseAndEnd(void *own)
{
    EQUAL(glscMakeCurrent(own), GLSC_SUCCESS);
    refuseWithoutAllocating();
    return NULL;
}

/* EGL serves only to make a host context current. */
CASE(refusal_in_an_own_context)
{
    size_t size = glscContextSize(NULL);
    GLSCcontext *own;
    pthread_t thread;

    start();
    EQUAL(glscCreateContext(malloc(size), size, NULL, loadFromSystem, NULL, &own), GLSC_SUCCESS);
    EQUAL(pthread_create(&thread, NULL, bindRefuseAndEnd, own), 0);
    EQUAL(pthread_join(thread, NULL), 0);
    EQUAL(glscMakeCurrent(own), GLSC_SUCCESS);
    EQUAL(glscDestroyContext(own), GLSC_SUCCESS);
}

CASE(no_context)
{
    eglBindAPI(EGL_OPENGL_API);
    glClear(GL_COLOR_BUFFER_BIT);
    glFlush();
}

CASE(switches)
{
    GLSCusage fast, join, lists;

    start();
    EQUAL(glscGetUsage(glscGetCurrentContext(), GLSC_FAST_PATHS, &fast), GLSC_SUCCESS);
    EQUAL(glscGetUsage(glscGetCurrentContext(), GLSC_JOIN_DRAWS, &join), GLSC_SUCCESS);
    EQUAL(glscGetUsage(glscGetCurrentContext(), GLSC_HOST_LIST_MEMORY, &lists), GLSC_SUCCESS);
    printf("fast %d, join %d, host lists %d MiB\n", fast.limit, join.limit, lists.limit >> 20);
}
