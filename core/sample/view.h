/* The graph as one query sees it: without the excluded nodes and the records that its filter
 * leaves out, and with aliases folded into their nodes, in degrees and totals too. Every method
 * reads edges through here. */
#ifndef IRLS_VIEW_H
#define IRLS_VIEW_H

#include "base/base.h"
#include "base/order.h"
#include "graph/aliases.h"
#include "graph/fetch.h"
#include "sample/node_map.h"

/* Nodes of the graph, or of a sample. */
typedef struct {
    uint32_t *nodes;
    uint32_t size;
} node_set;

/* Tests run on all edges, on those above the typical weight, and on those far above it. */
enum { WEIGHT_LEVELS = 3 };

/* Exact, but for a filter on a large graph. */
typedef struct {
    double nodes, total_weight;
    double arcs;                        /* each edge twice */
    double level_shares[WEIGHT_LEVELS]; /* of the edges; always estimated */
    double typical_weight;
    double unit; /* the geometric mean weight, in typical weights */
    double mean_damped;
    bool weighted, exact;
} view_totals;

typedef struct graph_view {
    const irls_graph *graph;
    node_set excluded;          /* ascending */
    const irls_filter *filter;  /* NULL if every record passes */
    const irls_filter *aliases; /* a filter of nothing else, or NULL if there are none */
    struct graph_view *folded;  /* with aliases: the view that has them and leaves nothing out */
    uint64_t key[2];            /* equal for equal views, and 0 while the totals are not known */
    view_totals totals;
    fetcher disk;
    arena *memory;      /* outlives every mark of the query's own arena */
    node_map trimmed;   /* the nodes whose rows had to be worked out, */
    irls_edges *rows;   /* and those rows; without `neighbours` if only the degree was needed */
    bool rows_exact;    /* none had so many records that they were sampled */
    bool out_of_memory; /* a row could not be copied, so the answer is void */
} graph_view;

/* The view must be all zero or have been opened before. It then keeps the totals of an equal one.
 */
bool view_open(graph_view *view, const irls_graph *graph, node_set excluded,
               const irls_filter *filter, arena *memory);

/* The same without the totals, for work that reads only rows. */
bool view_open_rows(graph_view *view, const irls_graph *graph, node_set excluded,
                    const irls_filter *filter, arena *memory);

/* A node's row in `memory`, worked out anew. */
irls_edges view_make_row(graph_view *view, irls_node node, arena *memory);
irls_edges view_trimmed_row(graph_view *view, irls_node node);
uint32_t view_trimmed_degree(graph_view *view, irls_node node);

static inline bool view_is_trimmed(const graph_view *view)
{
    return view->excluded.size || view->filter || view->aliases;
}

/* Only the row of a vast hub may still list an excluded node. */
static inline irls_edges view_edges(graph_view *view, irls_node node)
{
    return view_is_trimmed(view) ? view_trimmed_row(view, node) : graph_edges(view->graph, node);
}

static inline uint32_t view_degree(graph_view *view, irls_node node)
{
    return view_is_trimmed(view) ? view_trimmed_degree(view, node)
                                 : graph_edges(view->graph, node).degree;
}

/* A node's row before the filter and the exclusions. */
irls_edges view_whole_edges(graph_view *view, irls_node node);

/* For the many nodes at which a stage only glances. Under a filter, counting a degree means reading
 * a row of records, so where the view's totals are estimates anyway, so is this. */
static inline double view_rough_degree(graph_view *view, irls_node node)
{
    if (view->totals.exact)
        return view_degree(view, node);
    double passing = view->totals.arcs / (2 * (double)view->graph->header.edges);
    return MAX(passing * view_whole_edges(view, node).degree, 1);
}

/* The sum of a node's weights. */
double view_strength(graph_view *view, irls_node node);

/* The same of its damped weights, estimated for a node with many. */
double view_damped_strength(graph_view *view, irls_node node);

/* A weight in units of the typical one. Rounding to single precision removes what
 * multiplying every weight by a constant does to the last bits. */
static inline double view_relative(const graph_view *view, double weight)
{
    double ratio = weight / view->totals.typical_weight;
    return (float)(ratio < 1e-15 ? 1e-15 : ratio > 1e15 ? 1e15 : ratio);
}

/* Keeps an ordinary weight at 1, and lets no edge count for more than a few ordinary ones. */
static inline double view_damped(const graph_view *view, double weight)
{
    enum { MOST = 6 };
    if (!view->totals.weighted)
        return 1;
    double relative = view_relative(view, weight);
    return MOST * relative / (relative + (MOST - 1) * view->totals.unit);
}

/* The edges of a level weigh more than this. */
static inline double view_level_bar(const graph_view *view, unsigned level)
{
    static const double bars[WEIGHT_LEVELS] = {0, 1.001, 4.001};
    return bars[level] * view->totals.unit * view->totals.typical_weight;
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
