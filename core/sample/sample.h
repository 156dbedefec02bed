/* The subgraph around the seeds (section 4.2 of the paper). */
#ifndef IRLS_SAMPLE_H
#define IRLS_SAMPLE_H

#include "sample/matrix.h"
#include "sample/node_map.h"
#include "sample/search.h"

typedef struct {
    node_map map;        /* the seeds come first, then nodes by falling walk mass */
    uint32_t seed_count; /* so the seeds are nodes 0 to seed_count - 1 */
    cs *matrix;          /* weights in units of the graph's typical weight */
    double loop_weight;  /* of the lazy walk: the sample's typical weight */
} sample;

/* Keeps the sample_size nodes that a walk of bfs_steps steps reaches with the most mass. Work and
 * memory are bounded by sample_size, hubs included. Fills in the answer's sample fields. */
irls_status sample_take(search *job, sample *taken);

/* The subgraph on the nodes of `map`, by their numbers in it. A node with more than `hub_degree`
 * edges is searched instead of scanned. */
irls_status subgraph_induce(search *job, const node_map *map, uint32_t hub_degree, cs **matrix);

#endif
