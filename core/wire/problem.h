/* Errors as RFC 9457 describes them. */
#ifndef IRLS_WIRE_PROBLEM_H
#define IRLS_WIRE_PROBLEM_H

#include "irls.h"

#include <jansson.h>

typedef enum {
    PROBLEM_NONE,
    PROBLEM_BAD_JSON,
    PROBLEM_BAD_FIELD,
    PROBLEM_UNKNOWN_FIELD,
    PROBLEM_BAD_REQUEST,
    PROBLEM_UNAUTHORIZED,
    PROBLEM_FORBIDDEN_HOST,
    PROBLEM_UNKNOWN_ID,
    PROBLEM_NO_ROUTE,
    PROBLEM_BAD_METHOD,
    PROBLEM_TOO_LARGE,
    PROBLEM_URL_TOO_LONG,
    PROBLEM_HEADERS_TOO_LARGE,
    PROBLEM_RATE_LIMITED,
    PROBLEM_CLIENT_GONE,
    PROBLEM_NO_MEMORY,
    PROBLEM_AUDIT_FAILED,
    PROBLEM_GRAPH_DAMAGED,
    PROBLEM_QUEUE_FULL,
    PROBLEM_STOPPING,
    PROBLEM_DEADLINE,
    PROBLEM_COUNT
} problem_kind;

enum { MAX_SUGGESTIONS = 5 };

typedef struct {
    problem_kind kind;
    char detail[1200];
    const irls_graph *graph; /* set for an unknown id, with the nodes that may have been meant */
    irls_node suggestions[MAX_SUGGESTIONS];
    uint32_t suggestion_count;
} problem;

/* Records the problem and evaluates to false. */
#define REFUSE(failure, kind, ...) (problem_set(failure, kind, __VA_ARGS__), false)
#define REFUSE_MEMORY(failure) REFUSE(failure, PROBLEM_NO_MEMORY, "out of memory")

void problem_set(problem *failure, problem_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Whether the library's status is IRLS_OK; if not, records the matching problem. */
bool problem_check(problem *failure, irls_status status, const irls_error *error);

unsigned problem_status(problem_kind kind);
const char *problem_code(problem_kind kind);
json_t *problem_json(const problem *failure);

#endif
