/* One query in progress: what every step of every method needs. */
#ifndef IRLS_SEARCH_H
#define IRLS_SEARCH_H

#include "base/arena.h"
#include "base/base.h"
#include "base/order.h"
#include "base/random.h"
#include "graph/graph.h"

#include <math.h>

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

static inline bool any_contains(const node_set *sets, uint32_t count, uint32_t node)
{
    for (uint32_t i = 0; i < count; i++)
        if (set_contains(sets[i], node))
            return true;
    return false;
}

/* Whether the node is a seed or excluded: either way, not one to search for. */
static inline bool search_sets_aside(const search *job, irls_node node)
{
    return set_contains(job->seeds, node) || set_contains(job->excluded, node);
}

/* Of a node with more edges than this, only this many, evenly spaced, are followed. */
static inline uint32_t search_hub_degree(const search *job)
{
    return MAX(job->params->sample_size, 1024);
}

/* The position of the `index`-th of `taken` evenly spaced items. */
static inline uint32_t spaced(uint32_t index, uint32_t taken, uint32_t count)
{
    return taken == count ? index : (uint32_t)((uint64_t)index * count / taken);
}

/* A weight in units of the graph's typical one. Rounding to single precision removes what
 * multiplying every weight by a constant does to the last bits. */
static inline double search_relative(const search *job, double weight)
{
    double ratio = weight / job->graph->header.typical_weight;
    return (float)MIN(MAX(ratio, 1e-15), 1e15);
}

/* Keeps the typical weight at 1, and lets no edge count for more than two typical ones. */
static inline double damped(double relative)
{
    return 2 * relative / (1 + relative);
}

/* A weight as the sample holds it. The paper's methods take weights at face value. */
static inline double search_weight(const search *job, double weight)
{
    if (!job->graph->weights)
        return 1;
    double relative = search_relative(job, weight);
    return job->query->method == IRLS_METHOD_IRLS ? damped(relative) : relative;
}

/* Adds a static string to the answer's warnings, once. */
void search_warn(search *job, const char *warning);

#endif
