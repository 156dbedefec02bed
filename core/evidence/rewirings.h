/* How good a group a search finds in a small graph by chance. The graph is rewired at random with
 * every degree kept, and searched from random seeds. The result depends on the view alone, so a
 * workspace keeps it for the next query. All zero is a memory of nothing. */
#ifndef IRLS_REWIRINGS_H
#define IRLS_REWIRINGS_H

#include "sample/search.h"

enum { REWIRED_NODES = 512, REWIRED_SEARCHES = 199 };

typedef struct {
    bool ready;
    uint32_t nodes, arcs;              /* of the level; nodes without edges are left out */
    float mean[REWIRED_NODES / 2 + 1]; /* by size: the best log likelihood ratio found */
    float spread[REWIRED_NODES / 2 + 1];
    float best[REWIRED_SEARCHES]; /* each search's best at any size, in spreads above the mean */
} rewired_level;

typedef struct rewirings {
    uint64_t view_key[2];
    rewired_level levels[WEIGHT_LEVELS];
} rewirings;

/* The share of searches that did as well as a group with these counts at that level of weight;
 * 1 on a graph of more than REWIRED_NODES. */
irls_status rewirings_p(search *job, unsigned level, uint32_t size, double volume, double inner,
                        double *p);

#endif
