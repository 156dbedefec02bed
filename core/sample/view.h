/* The graph as one query sees it: without the excluded nodes, in degrees and totals too. Every
 * method reads edges through here. */
#ifndef IRLS_VIEW_H
#define IRLS_VIEW_H

#include "base/order.h"
#include "graph/graph.h"
#include "sample/node_map.h"

/* Nodes of the graph, or of a sample. */
typedef struct {
    uint32_t *nodes;
    uint32_t size;
} node_set;

/* Tests run on all edges, on those above the typical weight, and on those far above it. */
enum { WEIGHT_LEVELS = 3 };

typedef struct {
    const irls_graph *graph;
    node_set excluded; /* ascending */
    double nodes, total_weight;
    double arcs;                        /* each edge twice */
    double level_shares[WEIGHT_LEVELS]; /* of the edges; estimated */
    double unit; /* the geometric mean weight, in the file's typical weights */
    double mean_damped;
    arena *memory;      /* outlives every mark of the query's own arena */
    node_map trimmed;   /* the nodes whose rows had to be copied, */
    irls_edges *rows;   /* and the copies */
    bool out_of_memory; /* a row could not be copied, so the answer is void */
} graph_view;

bool view_open(graph_view *view, const irls_graph *graph, node_set excluded, arena *memory);

irls_edges view_trim(graph_view *view, irls_node node, irls_edges whole);
uint32_t view_count_excluded(const graph_view *view, const irls_edges *whole);

/* Only the row of a vast hub may still list an excluded node. */
static inline irls_edges view_edges(graph_view *view, irls_node node)
{
    irls_edges edges = graph_edges(view->graph, node);
    return view->excluded.size ? view_trim(view, node, edges) : edges;
}

static inline uint32_t view_degree(const graph_view *view, irls_node node)
{
    irls_edges edges = graph_edges(view->graph, node);
    return edges.degree - (view->excluded.size ? view_count_excluded(view, &edges) : 0);
}

/* The sum of a node's weights. */
double view_strength(const graph_view *view, irls_node node);

/* The same of its damped weights, estimated for a node with many. */
double view_damped_strength(graph_view *view, irls_node node);

/* A weight in units of the file's typical one. Rounding to single precision removes what
 * multiplying every weight by a constant does to the last bits. */
static inline double view_relative(const graph_view *view, double weight)
{
    double ratio = weight / view->graph->header.typical_weight;
    return (float)(ratio < 1e-15 ? 1e-15 : ratio > 1e15 ? 1e15 : ratio);
}

/* Keeps an ordinary weight at 1, and lets no edge count for more than a few ordinary ones. */
static inline double view_damped(const graph_view *view, double weight)
{
    enum { MOST = 6 };
    if (!view->graph->weights)
        return 1;
    double relative = view_relative(view, weight);
    return MOST * relative / (relative + (MOST - 1) * view->unit);
}

/* The edges of a level weigh more than this. */
static inline double view_level_bar(const graph_view *view, unsigned level)
{
    static const double bars[WEIGHT_LEVELS] = {0, 1.001, 4.001};
    return bars[level] * view->unit * view->graph->header.typical_weight;
}

/* The position of the `index`-th of `taken` evenly spaced items. */
static inline uint32_t spaced(uint32_t index, uint32_t taken, uint32_t count)
{
    return taken == count ? index : (uint32_t)((uint64_t)index * count / taken);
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

#endif
