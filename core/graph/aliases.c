#include "graph/aliases.h"

#include "base/base.h"
#include "base/order.h"

irls_node irls_filter_resolve(const irls_filter *filter, irls_node node)
{
    for (uint32_t i = 0; i < filter->same_count && filter->same[i].alias <= node; i++)
        if (filter->same[i].alias == node)
            return filter->same[i].node;
    return node;
}

irls_status irls_filter_add_alias(const irls_graph *graph, irls_filter *filter, irls_node node,
                                  irls_node alias, irls_error *error)
{
    if (MAX(node, alias) >= graph->header.nodes)
        return FAIL(error, IRLS_BAD_QUERY, "same: the graph has no node %u", MAX(node, alias));
    /* Lists that share an id are one person, so whoever the alias is taken for comes along. */
    node = irls_filter_resolve(filter, node);
    alias = irls_filter_resolve(filter, alias);
    if (node == alias)
        return IRLS_OK;
    if (filter->same_count >= IRLS_MAX_ALIASES)
        return FAIL(error, IRLS_BAD_QUERY, "same may take at most %d ids for others",
                    IRLS_MAX_ALIASES);
    uint32_t place = filter->same_count++;
    for (; place > 0 && filter->same[place - 1].alias > alias; place--)
        filter->same[place] = filter->same[place - 1];
    filter->same[place] = (irls_alias){alias, node};
    for (uint32_t i = 0; i < filter->same_count; i++)
        if (filter->same[i].node == alias)
            filter->same[i].node = node;
    return IRLS_OK;
}

void identity_of(const irls_filter *filter, irls_node node, identity *own)
{
    own->nodes[0] = node;
    own->count = irls_filter_resolve(filter, node) == node;
    for (uint32_t i = 0; i < filter->same_count; i++)
        if (filter->same[i].node == node)
            own->nodes[own->count++] = filter->same[i].alias;
}

bool aliases_touch(const irls_graph *graph, const irls_filter *filter, irls_node node)
{
    irls_edges edges = graph_edges(graph, node);
    for (const irls_alias *same = filter->same; same < filter->same + filter->same_count; same++)
        if (same->alias == node || same->node == node ||
            order_contains(edges.neighbours, edges.degree, same->alias))
            return true;
    return false;
}

irls_record record_at(const irls_graph *graph, uint64_t place, irls_node source, irls_node target)
{
    stamp bits = record_stamp(graph, place);
    return (irls_record){.source = source,
                         .target = target,
                         .time = stamp_time(bits),
                         .kind = irls_graph_kind(graph, stamp_kind(bits), NULL),
                         .weight = record_weight(graph, place),
                         .place = place};
}

bool record_walk_next_row(record_walk *walk)
{
    if (walk->row + 1 >= walk->own.count)
        return false;
    irls_node node = walk->own.nodes[++walk->row];
    walk->edges = graph_edges(walk->graph, node);
    walk->left = records_of_node(walk->graph, node);
    walk->opened = 0;
    return true;
}

uint64_t record_walk_begin(record_walk *walk, const irls_graph *graph, const irls_filter *filter,
                           irls_node node)
{
    walk->graph = graph;
    walk->filter = filter;
    walk->row = walk->opened = 0;
    identity_of(filter, node, &walk->own);
    walk->edges = graph_edges(graph, node);
    walk->left = walk->own.count ? records_of_node(graph, node) : (record_range){0};
    uint64_t count = walk->left.end - walk->left.first;
    for (uint32_t i = 1; i < walk->own.count; i++) {
        record_range row = records_of_node(graph, walk->own.nodes[i]);
        count += row.end - row.first;
    }
    return count;
}

void pair_walk_begin(pair_walk *walk, const irls_graph *graph, const irls_filter *filter,
                     irls_node a, irls_node b)
{
    walk->graph = graph;
    walk->filter = filter;
    walk->next = 0;
    identity_of(filter, irls_filter_resolve(filter, a), &walk->sides[0]);
    identity_of(filter, irls_filter_resolve(filter, b), &walk->sides[1]);
    if (walk->sides[0].nodes[0] == walk->sides[1].nodes[0])
        walk->sides[0].count = 0;
}

static bool next_ends(pair_walk *walk)
{
    uint32_t width = walk->sides[1].count;
    if (walk->next >= walk->sides[0].count * width)
        return false;
    walk->ends[0] = walk->sides[0].nodes[walk->next / width];
    walk->ends[1] = walk->sides[1].nodes[walk->next++ % width];
    return true;
}

bool pair_walk_next(pair_walk *walk)
{
    while (next_ends(walk)) {
        walk->range = records_between(walk->graph, walk->filter, walk->ends[0], walk->ends[1]);
        if (walk->range.first < walk->range.end)
            return true;
    }
    return false;
}

uint64_t pair_record_count(const irls_graph *graph, const irls_filter *filter, irls_node a,
                           irls_node b)
{
    pair_walk walk;
    uint64_t count = 0;
    for (pair_walk_begin(&walk, graph, filter, a, b); pair_walk_next(&walk);)
        count += walk.range.end - walk.range.first;
    return count;
}

/* How many records stand behind an edge's mean weight; estimated if they are many. */
static double count_passing(const pair_walk *walk)
{
    enum { MOST_READ = 1 << 16 };
    record_range range = records_between(walk->graph, walk->filter, walk->ends[0], walk->ends[1]);
    uint64_t count = range.end - range.first, read = MIN(count, MOST_READ), passed = 0;
    for (uint64_t i = 0; i < read; i++)
        passed += filter_passes(walk->graph, walk->filter, range.first + i * count / read);
    return passed ? (double)passed * (double)count / (double)read : 1;
}

double irls_graph_weight(const irls_graph *graph, const irls_filter *filter, irls_node a,
                         irls_node b)
{
    if (filter->same_count == 0)
        return records_weight_between(graph, filter, a, b);
    irls_duplicates rule = graph->summary.duplicates;
    double merged = 0, records = 0;
    uint64_t count = 0;
    pair_walk walk;
    /* From the lower end, so that both ends round alike. */
    for (pair_walk_begin(&walk, graph, filter, MIN(a, b), MAX(a, b)); next_ends(&walk);) {
        double weight = records_weight_between(graph, filter, walk.ends[0], walk.ends[1]);
        if (weight > 0 && rule == IRLS_DUPLICATES_MEAN) {
            double more = count_passing(&walk);
            records += more;
            merged += (weight - merged) * (more / records);
        } else if (weight > 0) {
            merged = merge_weight(rule, merged, weight, ++count);
        }
    }
    return merged;
}

/* A row being put together, with room for all that goes into it. A weight of 0 marks an edge that
 * is several of the file's, until it is weighed anew. */
typedef struct {
    irls_node *neighbours;
    double *weights;
    uint32_t degree;
} draft_row;

/* From the back, so that it needs no second row. */
static void merge_into(draft_row *row, const irls_edges *more)
{
    uint32_t own = row->degree, other = more->degree;
    row->degree += other - (uint32_t)order_overlap(row->neighbours, own, more->neighbours, other);
    for (uint32_t place = row->degree; other > 0 && place-- > 0;) {
        bool has_own = own > 0 && row->neighbours[own - 1] >= more->neighbours[other - 1];
        bool has_other = own == 0 || row->neighbours[own - 1] <= more->neighbours[other - 1];
        own -= has_own;
        other -= has_other;
        row->neighbours[place] = has_own ? row->neighbours[own] : more->neighbours[other];
        row->weights[place] = !has_other ? row->weights[own]
                              : has_own  ? 0
                                         : irls_edge_weight(more, other);
    }
}

/* Returns false if there is no such edge. */
static bool take_out(draft_row *row, irls_node neighbour, double *weight)
{
    size_t place = order_position(row->neighbours, row->degree, neighbour);
    if (place == row->degree || row->neighbours[place] != neighbour)
        return false;
    *weight = row->weights[place];
    size_t after = --row->degree - place;
    memmove(row->neighbours + place, row->neighbours + place + 1, after * sizeof(irls_node));
    memmove(row->weights + place, row->weights + place + 1, after * sizeof(double));
    return true;
}

static bool make_room(draft_row *row, arena *memory, size_t room)
{
    *row = (draft_row){ARENA_NEW(memory, irls_node, room), ARENA_NEW(memory, double, room), 0};
    return row->neighbours && row->weights;
}

irls_edges aliases_row(const irls_graph *graph, const irls_filter *filter, irls_node node,
                       uint64_t most, arena *memory, bool *exact)
{
    bool is_filtered = filter_is_set(filter);
    identity own;
    identity_of(filter, node, &own);
    size_t room = 0;
    for (uint32_t i = 0; i < own.count; i++)
        room += records_row_room(graph, own.nodes[i], is_filtered ? most : UINT64_MAX);
    draft_row row, part;
    if (!make_room(&row, memory, room))
        return (irls_edges){0};
    arena_mark mark = memory->top;
    if (!make_room(&part, memory, is_filtered ? room : 0))
        return (irls_edges){0};
    for (uint32_t i = 0; i < own.count; i++) {
        irls_edges more = graph_edges(graph, own.nodes[i]);
        if (is_filtered)
            more = (irls_edges){records_filter_row(graph, filter, own.nodes[i], most,
                                                   part.neighbours, part.weights, exact),
                                part.neighbours, part.weights, 1};
        merge_into(&row, &more);
    }
    arena_release(memory, mark);
    double weight;
    for (const irls_alias *same = filter->same; same < filter->same + filter->same_count; same++)
        if (take_out(&row, same->alias, &weight))
            merge_into(&row, &(irls_edges){1, &same->node, NULL, weight});
    take_out(&row, node, &weight);
    for (uint32_t i = 0; i < row.degree; i++)
        if (row.weights[i] == 0)
            row.weights[i] = irls_graph_weight(graph, filter, node, row.neighbours[i]);
    return (irls_edges){row.degree, row.neighbours, row.weights, 1};
}
