#include "cells/link_model.h"

#include "base/linear.h"

enum { MOST_ORIGINS = 2000, MOST_PAIRS = 6000, LINKS_PER_ORIGIN = 48, MOST_EDGES = 500000 };
enum { MOST_LISTED = 1 << 16, MOST_NEWTON_STEPS = 30 };

#define PRIOR_STRENGTH 1 /* in pairs: it matters on tiny graphs alone */
#define SETTLED_STEP 0.01
#define MOST_ODDS 1e7 /* keeps the product of a member's odds finite */

typedef struct {
    double inputs[LINK_INPUTS], weight;
    bool is_linked;
} pair_example;

typedef struct {
    overlap_counter *counter;
    random_source random;
    node_set pool; /* the nodes to draw from; without a list, all */
    pair_example *items;
    uint32_t count;
} pair_sample;

/* The weights of a graph in which degrees alone decide. The fit starts there and is drawn to them.
 */
static const double by_degrees[LINK_INPUTS] = {0, 1};

static void describe_pair(double at_random, common_contacts common, double inputs[LINK_INPUTS])
{
    inputs[0] = 1;
    inputs[1] = log(at_random);
    inputs[2] = common.count > 0 ? log(1 + common.allocation / at_random) : 0;
    inputs[3] = common.count > 0 ? log(1 + common.count) : 0;
}

static double odds_against(const double weights[LINK_INPUTS], const double inputs[LINK_INPUTS])
{
    double log_odds = 0;
    for (int i = 0; i < LINK_INPUTS; i++)
        log_odds += weights[i] * inputs[i];
    return exp(-log_odds);
}

double odds_against_link(const link_model *model, double degrees, common_contacts common)
{
    double inputs[LINK_INPUTS];
    describe_pair(degrees / model->arcs, common, inputs);
    double odds = odds_against(model->weights, inputs);
    return MIN(odds, model->most_odds);
}

/* Listing the nodes that have an edge, where that is cheap, makes a filter give the model that an
 * import of the same records would. */
static bool list_pool(search *job, node_set *pool)
{
    uint32_t nodes = (uint32_t)job->graph->header.nodes;
    *pool = (node_set){NULL, nodes};
    if (nodes > MOST_LISTED || !job->view->totals.exact)
        return true;
    *pool = (node_set){ARENA_NEW(job->memory, irls_node, nodes), 0};
    for (irls_node node = 0; pool->nodes && node < nodes; node++)
        if (!set_contains(job->view->excluded, node) && view_degree(job->view, node) > 0)
            pool->nodes[pool->size++] = node;
    return pool->nodes;
}

static irls_node draw_node(pair_sample *pairs)
{
    uint32_t pick = random_below(&pairs->random, pairs->pool.size);
    return pairs->pool.nodes ? pairs->pool.nodes[pick] : pick;
}

/* A contact of a contact who is no hub, or NODE_ABSENT. */
static irls_node two_steps_from(pair_sample *pairs, const irls_edges *first)
{
    irls_edges second = view_edges(pairs->counter->job->view,
                                   first->neighbours[random_below(&pairs->random, first->degree)]);
    return second.degree && second.degree <= HUB_CONTACTS
               ? second.neighbours[random_below(&pairs->random, second.degree)]
               : NODE_ABSENT;
}

/* Unlinked pairs are too many to read, and nearly all far apart. A third are drawn at random and
 * the rest by two random steps, and each weighs the inverse of its chance of being drawn. */
static void sample_pairs_of(pair_sample *pairs, irls_node origin, const irls_edges *edges)
{
    graph_view *view = pairs->counter->job->view;
    uint32_t nodes = pairs->pool.size;
    uint32_t links = MIN(edges->degree, LINKS_PER_ORIGIN), third = links / 3 + 1;
    for (uint32_t i = 0; i < links + 3 * third; i++) {
        bool is_linked = i < links;
        irls_node other = is_linked ? edges->neighbours[spaced(i, links, edges->degree)]
                          : i % 3   ? two_steps_from(pairs, edges)
                                    : draw_node(pairs);
        if (other == NODE_ABSENT || other == origin || set_contains(view->excluded, other) ||
            (!is_linked && order_contains(edges->neighbours, edges->degree, other)))
            continue;
        double degree = view_degree(view, other);
        if (degree == 0 || degree > HUB_CONTACTS)
            continue;
        common_contacts common = overlap_with(pairs->counter, other);
        pair_example *pair = &pairs->items[pairs->count++];
        describe_pair(edges->degree * degree / view->totals.arcs, common, pair->inputs);
        pair->is_linked = is_linked;
        pair->weight = is_linked
                           ? (double)edges->degree / links
                           : 1 / (third * (1.0 / nodes + 2 * common.allocation / edges->degree));
    }
}

static irls_status sample_pairs(pair_sample *pairs)
{
    overlap_counter *counter = pairs->counter;
    graph_view *view = counter->job->view;
    uint32_t nodes = pairs->pool.size;
    uint64_t allowance = counter->work + MOST_EDGES;
    for (uint32_t i = 0; i < MIN(nodes, MOST_ORIGINS) && counter->work < allowance &&
                         pairs->count + 2 * LINKS_PER_ORIGIN + 3 <= MOST_PAIRS;
         i++) {
        irls_node origin = draw_node(pairs);
        uint32_t degree = set_contains(view->excluded, origin) ? 0 : view_degree(view, origin);
        if (degree == 0 || degree > HUB_CONTACTS)
            continue;
        irls_edges edges = view_edges(view, origin);
        TRY(overlap_start(counter, origin));
        if (edges.degree)
            sample_pairs_of(pairs, origin, &edges);
    }
    return IRLS_OK;
}

/* Returns the largest change. */
static double newton_step(const pair_sample *pairs, double weights[LINK_INPUTS])
{
    double sums[LINK_INPUTS][LINK_INPUTS + 1] = {{0}}, step[LINK_INPUTS], largest = 0;
    for (const pair_example *pair = pairs->items; pair < pairs->items + pairs->count; pair++) {
        double chance = 1 / (1 + odds_against(weights, pair->inputs)),
               error = pair->is_linked - chance;
        /* Where the model is far off its curvature is too small, and a step by it would overshoot.
         */
        double curvature = MAX(chance * (1 - chance), fabs(error) / 2);
        for (int i = 0; i < LINK_INPUTS; i++) {
            for (int j = 0; j < LINK_INPUTS; j++)
                sums[i][j] += pair->weight * curvature * pair->inputs[i] * pair->inputs[j];
            sums[i][LINK_INPUTS] += pair->weight * error * pair->inputs[i];
        }
    }
    for (int i = 0; i < LINK_INPUTS; i++) {
        sums[i][i] += PRIOR_STRENGTH;
        sums[i][LINK_INPUTS] += PRIOR_STRENGTH * (by_degrees[i] - weights[i]);
    }
    linear_solve(LINK_INPUTS, (double *)sums, step);
    for (int i = 0; i < LINK_INPUTS; i++) {
        weights[i] += step[i];
        largest = MAX(largest, fabs(step[i]));
    }
    return largest;
}

irls_status link_model_fit(link_model *model, overlap_counter *counter)
{
    search *job = counter->job;
    graph_view *view = job->view;
    if (model->is_fitted)
        return IRLS_OK;
    bool rows_exact = view->rows_exact; /* an answer must not show whether the model was kept */
    arena_mark mark = job->memory->top;
    pair_sample pairs = {counter, .items = ARENA_NEW(job->memory, pair_example, MOST_PAIRS)};
    if (!pairs.items || !list_pool(job, &pairs.pool))
        return IRLS_NO_MEMORY;
    TRY(sample_pairs(&pairs));
    view->rows_exact = rows_exact;
    if (view->out_of_memory)
        return IRLS_NO_MEMORY;
    /* Anyone may know a stranger or two, so no one link is rarer than that. */
    *model =
        (link_model){true, view->totals.arcs, .most_odds = MIN(view->totals.nodes / 2, MOST_ODDS)};
    memcpy(model->weights, by_degrees, sizeof by_degrees);
    for (int step = 0; step < MOST_NEWTON_STEPS; step++)
        if (newton_step(&pairs, model->weights) < SETTLED_STEP)
            break;
    arena_release(job->memory, mark);
    return IRLS_OK;
}
