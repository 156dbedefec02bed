/* Asks the disk for what a stage is about to read, all at once instead of a page at a time. It does
 * so only once the query has had to wait for the disk, and never changes a result. */
#ifndef IRLS_FETCH_H
#define IRLS_FETCH_H

#include "graph/graph.h"

typedef struct {
    const irls_graph *graph; /* NULL if it is small enough to be read ahead as a whole */
    long faults_before;
    bool is_cold, has_all_degrees;
} fetcher;

fetcher fetch_begin(const irls_graph *graph);

/* Of `count` nodes: those that `picks` indexes in `nodes`, or without `picks` the first ones. */
void fetch_degrees(fetcher *disk, const irls_node *nodes, const uint32_t *picks, uint32_t count);
void fetch_rows(fetcher *disk, const irls_node *nodes, const uint32_t *picks, uint32_t count);
void fetch_ids(fetcher *disk, const irls_node *nodes, uint32_t count);

#endif
