#include "evidence/rewirings.h"

#include "evidence/chance.h"
#include "evidence/scan.h"

enum {
    SEARCHES_PER_REWIRING = 5,
    FIRST_SWAPS = 10, /* tried per edge, to forget the real graph, */
    LATER_SWAPS = 2,  /* and the rewiring before */
    LEAST_SIZE = 3,
    SIZES = REWIRED_NODES / 2 + 1
};

/* Keeps a size at which every search does alike from making much of a tiny difference. */
#define LEAST_SPREAD 0.5

typedef struct {
    uint32_t nodes, edges;
    uint16_t (*ends)[2];
    uint8_t *linked; /* nodes by nodes */
    float *degrees;
    random_source random;
} small_graph;

static void set_link(small_graph *graph, uint32_t a, uint32_t b, uint8_t linked)
{
    graph->linked[a * graph->nodes + b] = graph->linked[b * graph->nodes + a] = linked;
}

static irls_status copy_level(search *job, unsigned level, small_graph *graph)
{
    graph_view *view = job->view;
    uint32_t most = (uint32_t)view->totals.nodes, room = most * most / 2;
    node_map numbers;
    *graph = (small_graph){.ends = arena_take(job->memory, room, sizeof *graph->ends),
                           .linked = ARENA_ZEROED(job->memory, uint8_t, most * most),
                           .degrees = ARENA_ZEROED(job->memory, float, most + SCAN_LANES)};
    if (!graph->ends || !graph->linked || !graph->degrees ||
        !node_map_init(&numbers, job->memory, most))
        return IRLS_NO_MEMORY;
    node_map_clear(&numbers, most);
    double bar = view_level_bar(view, level);
    for (irls_node node = 0; node < job->graph->header.nodes; node++) {
        irls_edges edges =
            set_contains(view->excluded, node) ? (irls_edges){0} : view_edges(view, node);
        for (uint32_t i = 0; i < edges.degree && graph->edges < room; i++) {
            if (edges.neighbours[i] <= node || !(irls_edge_weight(&edges, i) > bar))
                continue;
            uint32_t a = node_map_add(&numbers, node),
                     b = node_map_add(&numbers, edges.neighbours[i]);
            if (a == NODE_ABSENT || b == NODE_ABSENT) /* only in a damaged file */
                continue;
            graph->ends[graph->edges][0] = (uint16_t)a;
            graph->ends[graph->edges++][1] = (uint16_t)b;
            graph->degrees[a]++;
            graph->degrees[b]++;
        }
    }
    graph->nodes = numbers.count;
    for (uint32_t i = 0; i < graph->edges; i++)
        set_link(graph, graph->ends[i][0], graph->ends[i][1], 1);
    return IRLS_OK;
}

/* Double edge swaps: a-b and c-d become a-d and c-b, unless that repeats an edge. */
static void rewire(small_graph *graph, uint32_t swaps_per_edge)
{
    for (uint32_t left = swaps_per_edge * graph->edges; left > 0; left--) {
        uint16_t *first = graph->ends[left % graph->edges];
        uint32_t pick = random_below(&graph->random, 2 * graph->edges), side = pick % 2;
        uint16_t *second = graph->ends[pick / 2];
        uint16_t a = first[0], b = first[1], c = second[side], d = second[!side];
        if (a == d || c == b || graph->linked[a * graph->nodes + d] ||
            graph->linked[c * graph->nodes + b])
            continue;
        set_link(graph, a, b, 0);
        set_link(graph, c, d, 0);
        set_link(graph, a, d, 1);
        set_link(graph, c, b, 1);
        first[1] = d;
        second[!side] = b;
    }
}

/* A set that grows and shrinks by one node at a time, and the best seen at each size. */
typedef struct {
    const small_graph *graph;
    uint32_t size;
    double volume, inner;
    float links[REWIRED_NODES];
    float barred[2][REWIRED_NODES]; /* from joining, and from leaving: 0 or minus infinity */
    float *best;
} floating_set;

static double ratio_with(const floating_set *set, uint32_t node, double sign)
{
    return group_log_ratio(2.0 * set->graph->edges, set->volume + sign * set->graph->degrees[node],
                           set->inner + 2 * sign * set->links[node]);
}

static void toggle(floating_set *set, uint32_t node)
{
    const small_graph *graph = set->graph;
    float sign = set->barred[0][node] < 0 ? -1 : 1, ratio = (float)ratio_with(set, node, sign);
    set->barred[sign < 0][node] = -INFINITY;
    set->barred[sign > 0][node] = 0;
    set->size += (uint32_t)(int)sign;
    set->volume += sign * graph->degrees[node];
    set->inner += 2 * sign * set->links[node];
    const uint8_t *row = graph->linked + node * graph->nodes;
    float *restrict links = set->links;
    for (size_t other = 0, nodes = graph->nodes; other < nodes; other++)
        links[other] += sign * (float)row[other];
    set->best[set->size] = MAX(set->best[set->size], ratio);
}

/* The member that adds least to the ratio, or the outsider that would add most. To first order a
 * node adds its links less a share of its degree: the logarithmic mean of members' and outsiders'
 * shares. */
static uint32_t marginal_node(const floating_set *set, bool inside)
{
    const small_graph *graph = set->graph;
    double members = (set->inner + 1) / (set->volume + 1);
    double outsiders = (set->volume - set->inner + 1) / (2.0 * graph->edges - set->volume + 1);
    float share =
        (float)(members > outsiders ? (members - outsiders) / log(members / outsiders) : members);
    float sign = inside ? -1 : 1;
    uint32_t padded = (graph->nodes + SCAN_LANES - 1) / SCAN_LANES * SCAN_LANES;
    return scan_highest(set->links, sign, graph->degrees, -sign * share, set->barred[inside],
                        padded);
}

/* Pudil's floating search, up to half of the graph and back: each step is followed by as many
 * the other way as beat the best of their size. */
static void search_from(const small_graph *graph, uint32_t seed, float best[SIZES])
{
    floating_set set = {.graph = graph, .best = best};
    uint32_t largest = graph->nodes / 2;
    for (uint32_t node = 0; node < REWIRED_NODES; node++) {
        set.barred[0][node] = node < graph->nodes ? 0 : -INFINITY;
        set.barred[1][node] = -INFINITY;
    }
    toggle(&set, seed);
    set.barred[1][seed] = -INFINITY;
    for (int shrinking = 0; shrinking < 2; shrinking++)
        while (shrinking ? set.size > LEAST_SIZE : set.size < largest) {
            toggle(&set, marginal_node(&set, shrinking));
            while (shrinking ? set.size < largest : set.size > LEAST_SIZE) {
                uint32_t node = marginal_node(&set, !shrinking);
                int step = shrinking ? 1 : -1;
                if (!((float)ratio_with(&set, node, step) > best[(int)set.size + step]))
                    break;
                toggle(&set, node);
            }
        }
}

static float standardised(const rewired_level *null, uint32_t size, float ratio)
{
    return (ratio - null->mean[size]) / null->spread[size];
}

static void summarise(float (*found)[SIZES], rewired_level *null)
{
    for (uint32_t i = 0; i < REWIRED_SEARCHES; i++)
        null->best[i] = -INFINITY;
    for (uint32_t size = LEAST_SIZE; size <= null->nodes / 2; size++) {
        double sum = 0, squares = 0;
        for (uint32_t i = 0; i < REWIRED_SEARCHES; i++) {
            sum += found[i][size];
            squares += (double)found[i][size] * found[i][size];
        }
        double mean = sum / REWIRED_SEARCHES, variance = squares / REWIRED_SEARCHES - mean * mean;
        null->mean[size] = (float)mean;
        null->spread[size] = (float)sqrt(MAX(variance, LEAST_SPREAD * LEAST_SPREAD));
        for (uint32_t i = 0; i < REWIRED_SEARCHES; i++)
            null->best[i] = MAX(null->best[i], standardised(null, size, found[i][size]));
    }
}

static irls_status simulate(search *job, unsigned level, rewired_level *null)
{
    arena_mark mark = job->memory->top;
    small_graph graph;
    float(*found)[SIZES] = arena_take_zeroed(job->memory, REWIRED_SEARCHES, sizeof *found);
    if (!found)
        return IRLS_NO_MEMORY;
    TRY(copy_level(job, level, &graph));
    for (uint32_t i = 0; i < REWIRED_SEARCHES && graph.nodes >= 2 * LEAST_SIZE; i++) {
        TRY(search_poll(job));
        if (i % SEARCHES_PER_REWIRING == 0)
            rewire(&graph, i ? LATER_SWAPS : FIRST_SWAPS);
        search_from(&graph, random_below(&graph.random, graph.nodes), found[i]);
    }
    *null = (rewired_level){.nodes = graph.nodes, .arcs = 2 * graph.edges};
    summarise(found, null);
    null->ready = !job->view->out_of_memory && !irls_graph_is_damaged(job->graph);
    arena_release(job->memory, mark);
    return IRLS_OK;
}

static void forget_other_views(const graph_view *view, rewirings *memory)
{
    if (memcmp(view->key, memory->view_key, sizeof view->key) != 0)
        *memory = (rewirings){.view_key = {view->key[0], view->key[1]}};
}

irls_status rewirings_p(search *job, unsigned level, uint32_t size, double volume, double inner,
                        double *p)
{
    *p = 1;
    if (job->view->totals.nodes > REWIRED_NODES || !job->view->totals.exact || size < LEAST_SIZE)
        return IRLS_OK;
    forget_other_views(job->view, job->rewirings);
    rewired_level *null = &job->rewirings->levels[level];
    if (!null->ready)
        TRY(simulate(job, level, null));
    if (null->nodes < 2 * LEAST_SIZE)
        return IRLS_OK;
    /* A set and the rest of the graph have the same ratio, and no size does better than half. */
    float observed = standardised(null, MIN(size, null->nodes / 2),
                                  (float)group_log_ratio(null->arcs, volume, inner));
    uint32_t as_good = 0;
    for (uint32_t i = 0; i < REWIRED_SEARCHES; i++)
        as_good += null->best[i] >= observed;
    *p = (as_good + 1.0) / (REWIRED_SEARCHES + 1);
    return IRLS_OK;
}
