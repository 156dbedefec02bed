/* Threads that share the steps of a long inquiry, one for each processor beyond the first. */
#ifndef IRLS_CREW_H
#define IRLS_CREW_H

#include "base/task.h"

enum { LARGEST_CREW = 15 };

typedef struct {
    task taking;
    irls_workspace *workspace;
    irls_steps *steps;
    const irls_query *query;
} crew_member;

/* All zero is an empty one. */
typedef struct {
    crew_member members[LARGEST_CREW];
} crew;

/* As irls_inquiry's `spread`. Every thread calls the query's `should_stop`. */
void crew_spread(crew *helpers, const irls_query *query, irls_steps *steps,
                 irls_workspace *workspace);
void crew_free(crew *helpers);

#endif
