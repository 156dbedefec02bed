/* Who turns up in the significant groups of several queries of a batch. All zero is empty. */
#ifndef IRLSD_RECURRENCE_H
#define IRLSD_RECURRENCE_H

#include "base/buffer.h"
#include "irls.h"

#include <jansson.h>

typedef struct {
    buffer sightings;
    bool incomplete; /* some were dropped, at a limit or for want of memory */
} recurrence;

/* Notes the members of the significant layers, but for the query's own seeds. */
void recurrence_note(recurrence *seen, uint32_t index, const irls_query *query,
                     const irls_answer *answer);

/* Those seen from two different sets of seeds or more, the most frequent first. NULL when out of
 * memory. */
json_t *recurrence_json(recurrence *seen, const irls_graph *graph);

#endif
