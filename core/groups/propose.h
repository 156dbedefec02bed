/* Proposers: each offers the pool some sets of nodes that might be the seeds' next layer. */
#ifndef IRLS_PROPOSE_H
#define IRLS_PROPOSE_H

#include "groups/pool.h"
#include "paper/spectral.h"

/* The sample with the layers so far weakened, and its small clusters. */
typedef struct {
    network graph;
    partition clusters;
} reduced_sample;

typedef irls_status proposer(candidate_pool *pool, const reduced_sample *reduced);

/* The seeds' neighbours, and the clusters among them. */
proposer propose_neighbours;
/* The paper's local spectral community. */
proposer propose_spectral;
/* The sample's clusters that the seeds link to. */
proposer propose_clusters;
/* The seeds' Louvain community at each resolution above the usual one; and at it and below. */
proposer propose_finer, propose_coarser;
/* The sweep of personalised PageRank with the lowest conductance, in each range of sizes. */
proposer propose_pagerank;
/* Clusters among the unexplained neighbours and the nodes that they share; and small groups grown
 * from those one node at a time. */
proposer propose_residual, propose_expansions;

#endif
