/* What links look like by chance: each lands on a node in proportion to its degree.
 *
 * Weights count, but damped, so that one very heavy edge is not taken for many. They are then
 * scaled so that their sum has the variance of a count, and are called links throughout. */
#ifndef IRLS_CHANCE_H
#define IRLS_CHANCE_H

#include "sample/search.h"

typedef struct {
    double nodes;
    double edge_links;  /* what the average edge counts for: 1 on an unweighted graph */
    double total_links; /* twice the edges, times edge_links */
    double scale;       /* from a damped weight to links */
} chance_model;

chance_model chance_of_graph(const search *job);

static inline double chance_links(const search *job, const chance_model *chance, double weight)
{
    return job->graph->weights ? chance->scale * damped(search_relative(job, weight)) : 1;
}

/* An upper bound on ln P(X >= count) for X of `draws` draws that each hit with chance `share`.
 * The counts need not be whole. */
double log_binomial_tail(double count, double draws, double share);

/* ln of a bound on the chance that, with edges rewired at random and degrees kept, any choice of
 * `searched` nodes, at this volume, has `inner` links inside (each edge twice). May exceed 0. */
double log_group_tail(const chance_model *chance, double searched, double volume, double inner);

#endif
