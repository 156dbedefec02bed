#include "sample/view.h"

#include "base/base.h"

#include <math.h>

enum {
    MOST_TRIMMED_ROWS = 1 << 17,
    MOST_TRIMMED_DEGREE = 1 << 16,
    PROBED_NODES = 64,
    PROBED_WEIGHTS = 16,
    SUMMED_WEIGHTS = 256
};

uint32_t view_count_excluded(const graph_view *view, const irls_edges *whole)
{
    uint32_t count = 0;
    if (whole->degree < view->excluded.size)
        for (uint32_t i = 0; i < whole->degree; i++)
            count += set_contains(view->excluded, whole->neighbours[i]);
    else
        for (uint32_t i = 0; i < view->excluded.size; i++)
            count += order_contains(whole->neighbours, whole->degree, view->excluded.nodes[i]);
    return count;
}

irls_edges view_trim(graph_view *view, irls_node node, irls_edges whole)
{
    uint32_t number = node_map_find(&view->trimmed, node);
    if (number != NODE_ABSENT)
        return view->rows[number];
    if (whole.degree > MOST_TRIMMED_DEGREE || view_count_excluded(view, &whole) == 0)
        return whole;
    irls_node *neighbours = ARENA_NEW(view->memory, irls_node, whole.degree);
    double *weights = ARENA_NEW(view->memory, double, whole.weights ? whole.degree : 0);
    if (!neighbours || !weights) {
        view->out_of_memory = true;
        return whole;
    }
    irls_edges row = {0, neighbours, whole.weights ? weights : NULL, whole.uniform_weight};
    for (uint32_t i = 0; i < whole.degree; i++) {
        neighbours[row.degree] = whole.neighbours[i];
        if (whole.weights)
            weights[row.degree] = whole.weights[i];
        row.degree += !set_contains(view->excluded, whole.neighbours[i]);
    }
    node_map_reserve(&view->trimmed, 1);
    number = node_map_add(&view->trimmed, node);
    if (number != NODE_ABSENT)
        view->rows[number] = row;
    return row;
}

static double weight_to_excluded(const graph_view *view, irls_node node)
{
    irls_edges edges = graph_edges(view->graph, node);
    double weight = 0;
    for (uint32_t i = 0; i < view->excluded.size; i++)
        weight += edges_weight_to(&edges, view->excluded.nodes[i]);
    return weight;
}

double view_strength(const graph_view *view, irls_node node)
{
    return MAX(graph_strength(view->graph, node) - weight_to_excluded(view, node), 0);
}

double view_damped_strength(graph_view *view, irls_node node)
{
    if (!view->graph->weights)
        return view_degree(view, node);
    irls_edges edges = view_edges(view, node);
    uint32_t taken = MIN(edges.degree, SUMMED_WEIGHTS);
    double sum = 0;
    for (uint32_t i = 0; i < taken; i++)
        sum += view_damped(view, edges.weights[spaced(i, taken, edges.degree)]);
    return taken ? sum * edges.degree / taken : 0;
}

typedef struct {
    double weight;
    double arcs; /* that it stands for */
} weight_probe;

/* The same weights as in a graph imported without the excluded nodes. */
static uint32_t probe_weights(graph_view *view, weight_probe *probes)
{
    uint32_t nodes = (uint32_t)view->nodes, probed = MIN(nodes, PROBED_NODES), count = 0;
    for (uint32_t i = 0, skipped = 0; i < probed; i++) {
        uint32_t rank = spaced(i, probed, nodes);
        while (skipped < view->excluded.size && view->excluded.nodes[skipped] <= rank + skipped)
            skipped++;
        irls_edges edges = view_edges(view, rank + skipped);
        uint32_t taken = MIN(edges.degree, PROBED_WEIGHTS);
        /* Each row starts elsewhere, or in a complete graph all would meet the same nodes. */
        for (uint32_t j = 0; j < taken; j++)
            probes[count++] =
                (weight_probe){edges.weights[(spaced(j, taken, edges.degree) + i) % edges.degree],
                               (double)edges.degree / taken};
    }
    return count;
}

static void summarise_weights(graph_view *view)
{
    weight_probe probes[PROBED_NODES * PROBED_WEIGHTS];
    uint32_t count = probe_weights(view, probes);
    double arcs = 0, logs = 0, damped = 0;
    for (uint32_t i = 0; i < count; i++) {
        arcs += probes[i].arcs;
        logs += probes[i].arcs * log(view_relative(view, probes[i].weight));
    }
    if (count == 0)
        return;
    view->unit = exp(logs / arcs);
    for (uint32_t i = 0; i < count; i++) {
        damped += probes[i].arcs * view_damped(view, probes[i].weight);
        for (unsigned level = 1; level < WEIGHT_LEVELS; level++)
            if (probes[i].weight > view_level_bar(view, level))
                view->level_shares[level] += probes[i].arcs / arcs;
    }
    view->mean_damped = damped / arcs;
}

bool view_open(graph_view *view, const irls_graph *graph, node_set excluded, arena *memory)
{
    *view = (graph_view){.graph = graph,
                         .excluded = excluded,
                         .nodes = (double)(graph->header.nodes - excluded.size),
                         .total_weight = graph->header.total_weight,
                         .arcs = 2 * (double)graph->header.edges,
                         .level_shares = {1},
                         .unit = 1,
                         .mean_damped = 1,
                         .memory = memory};
    for (uint32_t i = 0; i < excluded.size; i++) {
        irls_node node = excluded.nodes[i];
        view->arcs -= (double)graph_edges(graph, node).degree + view_degree(view, node);
        view->total_weight -= (graph_strength(graph, node) + view_strength(view, node)) / 2;
    }
    uint32_t capacity = excluded.size ? (uint32_t)MIN(graph->header.nodes, MOST_TRIMMED_ROWS) : 0;
    view->rows = ARENA_NEW(memory, irls_edges, capacity);
    if (!view->rows || !node_map_init(&view->trimmed, memory, capacity))
        return false;
    if (graph->weights)
        summarise_weights(view);
    return true;
}
