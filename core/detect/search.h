/* One query in progress: what every step of every method needs. */
#ifndef IRLS_SEARCH_H
#define IRLS_SEARCH_H

#include "base/arena.h"
#include "base/base.h"
#include "base/order.h"
#include "base/random.h"
#include "graph/graph.h"

/* Nodes of the graph, or of a sample. */
typedef struct {
    uint32_t *nodes;
    uint32_t size;
} node_set;

/* Steps take their memory from `memory` and return IRLS_NO_MEMORY or IRLS_STOPPED bare;
 * irls_detect words the message. */
typedef struct {
    const irls_graph *graph;
    const irls_query *query;
    const irls_params *params;
    node_set seeds, excluded; /* ascending */
    arena *memory;
    random_source random;
    irls_answer *answer;
} search;

static inline irls_status search_poll(const search *job)
{
    const irls_query *query = job->query;
    return query->should_stop && query->should_stop(query->context) ? IRLS_STOPPED : IRLS_OK;
}

static inline bool set_contains(node_set ascending, uint32_t node)
{
    return ascending.size && order_contains(ascending.nodes, ascending.size, node);
}

static inline uint32_t set_overlap(node_set a, node_set b)
{
    return (uint32_t)order_overlap(a.nodes, a.size, b.nodes, b.size);
}

/* A weight in units of the graph's typical one. Rounding to single precision removes what
 * multiplying every weight by a constant does to the last bits. */
static inline double search_relative(const search *job, double weight)
{
    double ratio = weight / job->graph->header.typical_weight;
    return (float)MIN(MAX(ratio, 1e-15), 1e15);
}

static inline double search_weight(const search *job, const irls_edges *edges, uint32_t position)
{
    return edges->weights ? search_relative(job, edges->weights[position]) : 1;
}

/* Adds a static string to the answer's warnings, once. */
void search_warn(search *job, const char *warning);

#endif
