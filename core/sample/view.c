#include "sample/view.h"

#include "base/base.h"

enum {
    MOST_TRIMMED_ROWS = 1 << 17,
    MOST_TRIMMED_DEGREE = 1 << 16,
    MOST_RECORDS_OF_ROW = 1 << 18,
    SUMMED_WEIGHTS = 256
};

static bool make_row_cache(graph_view *view)
{
    uint32_t capacity =
        view_is_trimmed(view) ? (uint32_t)MIN(view->graph->header.nodes, MOST_TRIMMED_ROWS) : 0;
    view->rows = ARENA_NEW(view->memory, irls_edges, capacity);
    return view->rows && node_map_init(&view->trimmed, view->memory, capacity);
}

static bool take_aliases(graph_view *view, const irls_filter *filter)
{
    irls_filter *aliases = ARENA_ZEROED(view->memory, irls_filter, 1);
    view->folded = ARENA_NEW(view->memory, graph_view, 1);
    if (!aliases || !view->folded)
        return false;
    aliases->same_count = filter->same_count;
    memcpy(aliases->same, filter->same, sizeof filter->same);
    view->aliases = aliases;
    *view->folded = (graph_view){.graph = view->graph, .aliases = aliases, .memory = view->memory};
    return make_row_cache(view->folded);
}

bool view_open_rows(graph_view *view, const irls_graph *graph, node_set excluded,
                    const irls_filter *filter, arena *memory)
{
    *view = (graph_view){.graph = graph,
                         .excluded = excluded,
                         .disk = fetch_begin(graph),
                         .filter = filter && filter_is_set(filter) ? filter : NULL,
                         .memory = memory,
                         .rows_exact = true};
    return (!filter || filter->same_count == 0 || take_aliases(view, filter)) &&
           make_row_cache(view);
}

/* Whether aliases change the node's row. */
static bool is_folded(const graph_view *view, irls_node node)
{
    return view->aliases && aliases_touch(view->graph, view->aliases, node);
}

irls_edges view_whole_edges(graph_view *view, irls_node node)
{
    if (!view->folded)
        return graph_edges(view->graph, node);
    irls_edges edges = view_trimmed_row(view->folded, node);
    view->out_of_memory |= view->folded->out_of_memory;
    return edges;
}

static uint32_t count_excluded(const graph_view *view, const irls_edges *whole)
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

/* Returns a row without `neighbours` when out of memory. */
static irls_edges copy_row(graph_view *view, irls_node node, arena *memory)
{
    if (is_folded(view, node))
        return aliases_row(view->graph, view->filter ? view->filter : view->aliases, node,
                           MOST_RECORDS_OF_ROW, memory, &view->rows_exact);
    irls_edges whole = graph_edges(view->graph, node);
    uint32_t room =
        view->filter ? records_row_room(view->graph, node, MOST_RECORDS_OF_ROW) : whole.degree;
    irls_node *neighbours = ARENA_NEW(memory, irls_node, room);
    double *weights = ARENA_NEW(memory, double, whole.weights || view->filter ? room : 0);
    if (!neighbours || !weights)
        return (irls_edges){0};
    if (view->filter)
        return (irls_edges){records_filter_row(view->graph, view->filter, node, MOST_RECORDS_OF_ROW,
                                               neighbours, weights, &view->rows_exact),
                            neighbours, weights, 1};
    memcpy(neighbours, whole.neighbours, room * sizeof *neighbours);
    if (whole.weights)
        memcpy(weights, whole.weights, room * sizeof *weights);
    return (irls_edges){room, neighbours, whole.weights ? weights : NULL, whole.uniform_weight};
}

irls_edges view_make_row(graph_view *view, irls_node node, arena *memory)
{
    irls_edges whole = copy_row(view, node, memory);
    if (!whole.neighbours) {
        view->out_of_memory = true;
        return (irls_edges){.neighbours = view->graph->neighbours};
    }
    if (view->excluded.size == 0)
        return whole;
    irls_node *neighbours = (irls_node *)whole.neighbours; /* the copy is ours to close up */
    double *weights = (double *)whole.weights;
    irls_edges row = {0, neighbours, weights, whole.uniform_weight};
    for (uint32_t i = 0; i < whole.degree; i++) {
        neighbours[row.degree] = whole.neighbours[i];
        if (whole.weights)
            weights[row.degree] = whole.weights[i];
        row.degree += !set_contains(view->excluded, whole.neighbours[i]);
    }
    return row;
}

static irls_edges remember(graph_view *view, irls_node node, irls_edges row)
{
    node_map_reserve(&view->trimmed, 1);
    uint32_t number = node_map_add(&view->trimmed, node);
    if (number != NODE_ABSENT)
        view->rows[number] = row;
    return row;
}

irls_edges view_trimmed_row(graph_view *view, irls_node node)
{
    uint32_t number = node_map_find(&view->trimmed, node);
    if (number != NODE_ABSENT && view->rows[number].neighbours)
        return view->rows[number];
    irls_edges whole = graph_edges(view->graph, node);
    if (!view->filter && !is_folded(view, node) &&
        (whole.degree > MOST_TRIMMED_DEGREE || count_excluded(view, &whole) == 0))
        return whole;
    return remember(view, node, view_make_row(view, node, view->memory));
}

uint32_t view_trimmed_degree(graph_view *view, irls_node node)
{
    uint32_t number = node_map_find(&view->trimmed, node);
    if (number != NODE_ABSENT)
        return view->rows[number].degree;
    if (is_folded(view, node))
        return view_trimmed_row(view, node).degree;
    irls_edges whole = graph_edges(view->graph, node);
    uint32_t excluded = count_excluded(view, &whole);
    if (!view->filter)
        return whole.degree - excluded;
    if (excluded > 0)
        return view_trimmed_row(view, node).degree;
    uint32_t degree = records_filter_row(view->graph, view->filter, node, MOST_RECORDS_OF_ROW, NULL,
                                         NULL, &view->rows_exact);
    return remember(view, node, (irls_edges){.degree = degree}).degree;
}

double view_strength(graph_view *view, irls_node node)
{
    bool is_summed = view->filter || is_folded(view, node);
    irls_edges edges = is_summed ? view_trimmed_row(view, node) : graph_edges(view->graph, node);
    double strength = is_summed ? 0 : graph_strength(view->graph, node);
    for (uint32_t i = 0; is_summed && i < edges.degree; i++)
        strength += irls_edge_weight(&edges, i);
    for (uint32_t i = 0; !is_summed && i < view->excluded.size; i++)
        strength -= edges_weight_to(&edges, view->excluded.nodes[i]);
    return MAX(strength, 0);
}

double view_damped_strength(graph_view *view, irls_node node)
{
    if (!view->totals.weighted)
        return view_degree(view, node);
    irls_edges edges = view_edges(view, node);
    uint32_t taken = MIN(edges.degree, SUMMED_WEIGHTS);
    double sum = 0;
    for (uint32_t i = 0; i < taken; i++)
        sum += view_damped(view, irls_edge_weight(&edges, spaced(i, taken, edges.degree)));
    return taken ? sum * edges.degree / taken : 0;
}
