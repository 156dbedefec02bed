/* A view's totals: the same as those of a graph imported from only what it shows, where that takes
 * bounded work, and otherwise estimated. */
#include "base/base.h"
#include "sample/view.h"

#include <math.h>
#include <xxhash.h>

enum {
    PROBED_NODES = 64,
    PROBED_WEIGHTS = 16,
    COUNTED_RECORDS = 1 << 22,
    COUNTED_NODES = 1 << 18,
    ESTIMATING_NODES = 256
};

typedef struct {
    double weight;
    double arcs; /* that it stands for */
} weight_probe;

static uint32_t probe_weights(graph_view *view, node_set probed, weight_probe *probes)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < probed.size; i++) {
        irls_edges edges = view_edges(view, probed.nodes[i]);
        uint32_t taken = MIN(edges.degree, PROBED_WEIGHTS);
        /* Each row starts elsewhere, or in a complete graph all would meet the same nodes. */
        for (uint32_t j = 0; j < taken; j++)
            probes[count++] = (weight_probe){
                irls_edge_weight(&edges, (spaced(j, taken, edges.degree) + i) % edges.degree),
                (double)edges.degree / taken};
    }
    return count;
}

static void summarise_weights(graph_view *view, node_set probed)
{
    weight_probe probes[PROBED_NODES * PROBED_WEIGHTS];
    uint32_t count = probe_weights(view, probed, probes);
    if (view->filter && count > 0) {
        double weights[COUNT_OF(probes)];
        for (uint32_t i = 0; i < count; i++)
            weights[i] = probes[i].weight;
        view->totals.typical_weight = order_typical(weights, count);
    }
    double arcs = 0, logs = 0, damped = 0;
    for (uint32_t i = 0; i < count; i++) {
        arcs += probes[i].arcs;
        logs += probes[i].arcs * log(view_relative(view, probes[i].weight));
    }
    if (count == 0)
        return;
    view->totals.unit = exp(logs / arcs);
    for (uint32_t i = 0; i < count; i++) {
        damped += probes[i].arcs * view_damped(view, probes[i].weight);
        for (unsigned level = 1; level < WEIGHT_LEVELS; level++)
            if (probes[i].weight > view_level_bar(view, level))
                view->totals.level_shares[level] += probes[i].arcs / arcs;
    }
    view->totals.mean_damped = damped / arcs;
}

/* Adds a row's edges to the totals, or with a sign of -1 takes them off. An edge within `changed`
 * is met from both ends. */
static void count_row(view_totals *totals, const irls_edges *row, node_set changed, double sign)
{
    for (uint32_t i = 0; i < row->degree; i++) {
        double arcs = set_contains(changed, row->neighbours[i]) ? 1 : 2;
        totals->arcs += sign * arcs;
        totals->total_weight += sign * arcs / 2 * irls_edge_weight(row, i);
        totals->weighted |= irls_edge_weight(row, i) != totals->typical_weight;
    }
}

/* Only edges of aliases and of their nodes change. */
static void total_with_aliases(graph_view *view)
{
    node_set changed = {(uint32_t[2 * IRLS_MAX_ALIASES]){0}, 0};
    for (uint32_t i = 0; i < view->aliases->same_count; i++) {
        changed.nodes[changed.size++] = view->aliases->same[i].alias;
        changed.nodes[changed.size++] = view->aliases->same[i].node;
    }
    changed.size = (uint32_t)order_distinct(changed.nodes, changed.size);
    for (uint32_t i = 0; i < changed.size; i++) {
        irls_edges before = graph_edges(view->graph, changed.nodes[i]),
                   after = view_whole_edges(view, changed.nodes[i]);
        count_row(&view->totals, &before, changed, -1);
        count_row(&view->totals, &after, changed, 1);
    }
}

static void total_without_excluded(graph_view *view, node_set *probed)
{
    view_totals *totals = &view->totals;
    node_set absent = {(uint32_t[IRLS_MAX_EXCLUDED + IRLS_MAX_ALIASES]){0}, 0};
    if (view->aliases)
        total_with_aliases(view);
    for (uint32_t i = 0; i < view->excluded.size; i++) {
        irls_node node = absent.nodes[absent.size++] = view->excluded.nodes[i];
        totals->arcs -= (double)view_whole_edges(view, node).degree + view_degree(view, node);
        double whole =
            view->folded ? view_strength(view->folded, node) : graph_strength(view->graph, node);
        totals->total_weight -= (whole + view_strength(view, node)) / 2;
    }
    for (uint32_t i = 0; view->aliases && i < view->aliases->same_count; i++)
        absent.nodes[absent.size++] = view->aliases->same[i].alias;
    absent.size = (uint32_t)order_distinct(absent.nodes, absent.size);
    uint32_t nodes = (uint32_t)view->graph->header.nodes - absent.size;
    totals->nodes = nodes;
    probed->size = MIN(nodes, PROBED_NODES);
    for (uint32_t i = 0, skipped = 0; i < probed->size; i++) {
        uint32_t rank = spaced(i, probed->size, nodes);
        while (skipped < absent.size && absent.nodes[skipped] <= rank + skipped)
            skipped++;
        probed->nodes[i] = rank + skipped;
    }
}

/* A node counts only if some record of its own passes. */
static bool total_of_filter(graph_view *view, node_set *probed)
{
    const irls_graph *graph = view->graph;
    view_totals *totals = &view->totals;
    uint32_t nodes = (uint32_t)graph->header.nodes;
    uint32_t taken = graph->record_count <= COUNTED_RECORDS && nodes <= COUNTED_NODES
                         ? nodes
                         : MIN(nodes, ESTIMATING_NODES);
    node_set active = {ARENA_NEW(view->memory, uint32_t, taken), 0};
    if (!active.nodes)
        return false;
    double whole_arcs = 0, arcs = 0, weight = 0, least = INFINITY, most = 0;
    for (uint32_t i = 0; i < taken; i++) {
        irls_node node = spaced(i, taken, nodes);
        arena_mark mark = view->memory->top;
        irls_edges row = set_contains(view->excluded, node)
                             ? (irls_edges){0}
                             : view_make_row(view, node, view->memory);
        for (uint32_t j = 0; j < row.degree; j++) {
            weight += row.weights[j] / 2;
            least = MIN(least, row.weights[j]);
            most = MAX(most, row.weights[j]);
        }
        arena_release(view->memory, mark);
        whole_arcs += graph_edges(graph, node).degree;
        arcs += row.degree;
        active.nodes[active.size] = node;
        active.size += row.degree > 0;
    }
    /* What the probes miss altogether is taken to be as common as if one had met it. */
    double scale = totals->arcs / MAX(whole_arcs, 1);
    totals->exact = taken == nodes;
    totals->nodes = (double)MAX(active.size, 1) * nodes / taken;
    totals->arcs = MAX(arcs, 1) * scale;
    totals->total_weight = (weight > 0 ? weight : totals->typical_weight / 2) * scale;
    totals->typical_weight = most > 0 ? most : totals->typical_weight;
    totals->weighted = least < most || !totals->exact;
    probed->size = MIN(active.size, PROBED_NODES);
    for (uint32_t i = 0; i < probed->size; i++)
        probed->nodes[i] = active.nodes[spaced(i, probed->size, active.size)];
    return true;
}

static void compute_key(const graph_view *view, uint64_t key[2])
{
    const irls_filter *filter = view->filter;
    uint64_t seed = XXH3_64bits(view->excluded.nodes, view->excluded.size * sizeof(irls_node));
    if (filter) {
        const int64_t period[] = {filter->has_from ? filter->from : INT64_MIN,
                                  filter->has_to ? filter->to : INT64_MAX, filter->has_kinds};
        const double weights[] = {filter->has_min_weight ? filter->min_weight : -INFINITY,
                                  filter->has_max_weight ? filter->max_weight : INFINITY};
        seed = XXH3_64bits_withSeed(period, sizeof period, seed);
        seed = XXH3_64bits_withSeed(weights, sizeof weights, seed);
        seed = XXH3_64bits_withSeed(filter->kinds, sizeof filter->kinds, seed);
        seed =
            XXH3_64bits_withSeed(filter->where, filter->where_count * sizeof *filter->where, seed);
    }
    if (view->aliases)
        seed = XXH3_64bits_withSeed(view->aliases->same,
                                    view->aliases->same_count * sizeof(irls_alias), seed);
    XXH128_hash_t hash = XXH3_128bits_withSeed(view->graph->header.fingerprint,
                                               sizeof view->graph->header.fingerprint, seed);
    key[0] = hash.low64;
    key[1] = hash.high64;
}

bool view_open(graph_view *view, const irls_graph *graph, node_set excluded,
               const irls_filter *filter, arena *memory)
{
    const graph_view before = *view;
    uint64_t key[2];
    if (!view_open_rows(view, graph, excluded, filter, memory))
        return false;
    compute_key(view, key);
    view->totals = before.totals;
    if (memcmp(key, before.key, sizeof key) != 0) {
        view->totals = (view_totals){.total_weight = graph->header.total_weight,
                                     .arcs = 2 * (double)graph->header.edges,
                                     .level_shares = {1},
                                     .typical_weight = graph->header.typical_weight,
                                     .unit = 1,
                                     .mean_damped = 1,
                                     .weighted = graph->weights != NULL,
                                     .exact = true};
        node_set probed = {(uint32_t[PROBED_NODES]){0}, 0};
        if (!view->filter)
            total_without_excluded(view, &probed);
        else if (!total_of_filter(view, &probed))
            return false;
        if (view->totals.weighted)
            summarise_weights(view, probed);
        view->rows_exact = true;
    }
    if (!view->out_of_memory && !irls_graph_is_damaged(graph))
        memcpy(view->key, key, sizeof key);
    return !view->out_of_memory;
}
