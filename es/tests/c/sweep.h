/* Tries a parameter with every token below 0x10000. Each list of tokens ends in END. */
#ifndef ES_SWEEP_H
#define ES_SWEEP_H

#include <stdio.h>

#include "harness.h"

#define END         0xFFFFFFFFu
#define TOKENS(...) ((const GLenum[]){__VA_ARGS__, END})

static inline int isAmong(GLenum token, const GLenum *tokens)
{
    while (*tokens != END && *tokens != token) {
        tokens++;
    }
    return *tokens == token;
}

/* A token that is allowed may still get another error, from the other arguments. */
static inline void judge(GLenum token, const GLenum *allowed, GLenum refusal, const char *call)
{
    int refused = glGetError() == refusal;

    if (refused == isAmong(token, allowed)) {
        fprintf(stderr, "%s %s 0x%04X\n", call, refused ? "refuses" : "takes", token);
        CHECK(0);
    }
}

#define SWEEP(call, refusal, list)                  \
    do {                                            \
        const GLenum *allowed = list;               \
        for (GLenum t = 0; t < 0x10000; t++) {      \
            call;                                   \
            judge(t, allowed, refusal, #call);      \
        }                                           \
    } while (0)
#define TAKES(call, ...) SWEEP(call, GL_INVALID_ENUM, TOKENS(__VA_ARGS__))

#endif
