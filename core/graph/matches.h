/* What a search finds beyond its exact matches. The list never depends on the page that is asked
 * for, so that pages agree even when the budget runs out. */
#ifndef IRLS_MATCHES_H
#define IRLS_MATCHES_H

#include "graph/words.h"

enum { MOST_MATCHES = 1000, MOST_SCORED = 4096 };

typedef struct {
    irls_node node;
    irls_match how;
    uint32_t cost;
} match;

typedef struct {
    const irls_graph *graph;
    const char *text;
    const folded *wanted;
    uint64_t steps, reads; /* budget left: branches of a table, and entries of a list of nodes */
    uint32_t count, scored;
    match found[MOST_MATCHES];
    irls_node seen[2 * MOST_SCORED]; /* a hash set of 1 + node */
} matches;

bool matches_have_room(const matches *list);

/* Whether the node may be added: it is asked about for the first time, and is no exact match.
 * If so, its words are left in `own`. */
bool matches_admit(matches *list, irls_node node, folded *own);

/* Adds the node just admitted. Keeps the list in the order of cost, and then of arrival. */
void matches_add(matches *list, match found);

#endif
